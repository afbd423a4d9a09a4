"""Two pools of worker threads, so that heavy requests never hold up a student's submission."""

import time
from dataclasses import dataclass, field
from typing import Any

from django.urls import Resolver404, resolve
from waitress.task import ThreadedTaskDispatcher

from calculations.web.guards import is_heavy
from calculations.web.limits import BUSY_HEADER

QUICK_THREADS = 4
HEAVY_THREADS = 3
LARGE_BODY = 100_000  # bytes; merely reading more is heavy work
LONGEST_QUEUE = 100
LONGEST_WAIT = 30  # seconds


class Lanes:
    """Stands in for waitress's dispatcher. A request waits in its lane without taking a thread."""

    def __init__(self, quick: ThreadedTaskDispatcher) -> None:
        self.quick, self.heavy = quick, ThreadedTaskDispatcher()
        self.heavy.set_thread_count(HEAVY_THREADS)

    def add_task(self, channel: Any) -> None:
        if not _is_heavy(channel.requests[0]):
            self.quick.add_task(channel)
        elif len(self.heavy.queue) < LONGEST_QUEUE:
            self.heavy.add_task(_Waiting(channel))
        else:
            _turn_away(channel)
            self.quick.add_task(channel)

    def shutdown(self, *args: Any, **kwargs: Any) -> None:
        self.quick.shutdown(*args, **kwargs)
        self.heavy.shutdown(*args, **kwargs)


@dataclass
class _Waiting:
    channel: Any
    since: float = field(default_factory=time.monotonic)

    def service(self) -> None:
        if time.monotonic() - self.since > LONGEST_WAIT:
            _turn_away(self.channel)
        self.channel.service()

    def cancel(self) -> None:
        self.channel.cancel()


def _turn_away(channel: Any) -> None:
    """The site itself words the refusal, in the reader's language."""
    channel.requests[0].headers[BUSY_HEADER] = "1"


def _is_heavy(request: Any) -> bool:
    if request.error:
        return False
    if request.body_bytes_received > LARGE_BODY:
        return True
    try:
        return is_heavy(resolve("/" + request.path.lstrip("/")).func)
    except Resolver404:
        return False

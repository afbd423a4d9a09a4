import threading
from types import SimpleNamespace

import pytest
from waitress.task import ThreadedTaskDispatcher

from calculations.management.hosting import lanes
from calculations.web.limits import BUSY_HEADER

SOLVE = "/api/v1/problems/network/solve/"
CHECK = "/api/v1/tasks/1.1/variants/1/check/"


class Channel:
    """A request whose work, unless it is turned away, lasts until `gate` opens."""

    def __init__(self, path, gate=None, size=0):
        self.requests = [
            SimpleNamespace(path=path, error=None, headers={}, body_bytes_received=size)
        ]
        self.gate, self.started, self.done = gate, threading.Event(), threading.Event()

    @property
    def turned_away(self):
        return BUSY_HEADER in self.requests[0].headers

    def service(self):
        self.started.set()
        if self.gate and not self.turned_away:
            self.gate.wait()
        self.done.set()

    def cancel(self):
        self.done.set()


@pytest.fixture
def busy():
    """Lanes with every heavy thread at work."""
    quick, gate = ThreadedTaskDispatcher(), threading.Event()
    quick.set_thread_count(1)
    dispatcher = lanes.Lanes(quick)

    def send(path, **options):
        dispatcher.add_task(channel := Channel(path, **options))
        return channel

    for _ in range(lanes.HEAVY_THREADS):
        assert send(SOLVE, gate=gate).started.wait(30)
    yield send, gate
    gate.set()
    dispatcher.shutdown()


def test_quick_requests_pass_a_full_queue_of_heavy_ones(busy):
    send, gate = busy
    waiting = [send(SOLVE, gate=gate) for _ in range(lanes.LONGEST_QUEUE)]
    for extra in (send(SOLVE, gate=gate), send(CHECK, gate=gate, size=10**6)):
        assert extra.done.wait(30) and extra.turned_away
    for path in ("/healthz", "/no-such-page", CHECK, "/variants/1/tasks/1.1/"):
        assert (quick := send(path)).done.wait(30) and not quick.turned_away
    assert not any(channel.started.is_set() for channel in waiting)
    gate.set()
    assert all(channel.done.wait(30) and not channel.turned_away for channel in waiting)


def test_a_request_that_waited_too_long_is_turned_away(busy, monkeypatch):
    send, gate = busy
    monkeypatch.setattr(lanes, "LONGEST_WAIT", -1)
    late = send(SOLVE)
    gate.set()
    assert late.done.wait(30) and late.turned_away

"""An assignment's deadlines and limits, as they stand for one student."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from calculations.models.coursework import Assignment


@dataclass(frozen=True)
class Terms:
    assignment: Assignment
    due: datetime | None
    attempts: int
    last_due: datetime | None  # in the whole class

    @property
    def closes(self) -> datetime | None:
        return self._after_late_days(self.due)

    def has_opened(self, now: datetime) -> bool:
        return self.assignment.opens is None or now >= self.assignment.opens

    def has_closed(self, now: datetime) -> bool:
        return self.closes is not None and now > self.closes

    def is_late(self, submitted: datetime) -> bool:
        return self.due is not None and submitted > self.due

    def counted(self, score: float, submitted: datetime, by_teacher: bool) -> float:
        """Worked out when read, so that a later extension lifts the penalty."""
        if by_teacher or not self.is_late(submitted):
            return score
        return score * (100 - self.assignment.late_penalty_percent) / 100

    @property
    def release_time(self) -> datetime | None:
        """When the solution comes out, if the clock decides that."""
        match self.assignment.release:
            case "closed":  # a classmate with an extension may have the same variant
                return self._after_late_days(self.last_due)
            case "finished":
                return self.closes
            case "time":
                return _latest([self.assignment.release_time, self.due])
        return None

    def _after_late_days(self, due: datetime | None) -> datetime | None:
        # On the course's own clock, so that a change to summer time does not move the hour.
        local = due and due.astimezone(self.assignment.course.zone)
        return local and local + timedelta(days=self.assignment.late_days)


class ClassTerms:
    """Everyone's terms, from one query."""

    def __init__(self, assignment: Assignment) -> None:
        given = list(assignment.extensions.all())
        last = assignment.due and _latest([assignment.due, *(extension.due for extension in given)])
        self.usual = Terms(assignment, assignment.due, assignment.attempts, last)
        self._extended = {
            extension.student_id: Terms(
                assignment,
                assignment.due and _latest([assignment.due, extension.due]),
                assignment.attempts + extension.extra_attempts,
                last,
            )
            for extension in given
        }

    def of(self, student_id: int) -> Terms:
        return self._extended.get(student_id, self.usual)


def _latest(moments: Iterable[datetime | None]) -> datetime | None:
    return max(filter(None, moments), default=None)

"""The gradebook of 300 students against that of 30, and a stored batch against single calls."""

import time

from .measuring import median_times, set_up_site, show

TASKS = ["1.1", "2.2", "3.1", "3.2", "4.1", "6.2"]
BATCH, SINGLES = 5000, 500


def rows_for(assignment, factors):
    from tests.coursework.classroom import right_answers

    return [
        {"student_id": s.pk, "task": task, "answers": right_answers(assignment, s, task, times)}
        for s in assignment.course.students.all()
        for task in TASKS
        for times in factors
    ]


def gradebooks(teacher):
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from calculations.services.coursework.batches import enter
    from tests.coursework.classroom import browser_of, new_assignment, new_course, numbered

    client, pages = browser_of(teacher), []
    for size in (30, 300):
        assignment = new_assignment(new_course(teacher, numbered(size)), TASKS)
        enter(assignment, rows_for(assignment, (10, 1)))
        pages.append(lambda path=f"/assignments/{assignment.pk}/": client.get(path))
        with CaptureQueriesContext(connection) as queries:
            assert pages[-1]().status_code == 200
        show(f"queries for the gradebook of {size} students", len(queries), target="the same")
    small, large = median_times(*pages)
    show(f"the gradebook of 300 students by {len(TASKS)} tasks", large * 1000, "ms")
    show("its time over that of 30 students", large / small, "×")


def batches(teacher):
    from tests.coursework.classroom import api_of, new_assignment, new_course, numbered

    client, course = api_of(teacher), new_course(teacher, numbered(300))

    def seconds_per_row(count, size):
        assignment = new_assignment(course, TASKS)
        rows, path = (
            rows_for(assignment, (10, 1.03, 1)),
            f"assignments/{assignment.pk}/submissions/",
        )
        start = time.perf_counter()
        for first in range(0, count, size):
            answer = client.post(f"/api/v1/{path}", {"submissions": rows[first : first + size]})
            assert not any("errors" in result for result in answer.json()["results"])
        return (time.perf_counter() - start) / count

    single, batch = seconds_per_row(SINGLES, 1), seconds_per_row(BATCH, BATCH)
    show(f"marking and storing a batch of {BATCH}", batch * BATCH, "s")
    show(f"a row in it against a call of its own (mean of {SINGLES})", single / batch, "×", "≥ 5")


if __name__ == "__main__":
    set_up_site(database=True)
    from django.conf import settings

    from tests.coursework.classroom import new_teacher

    settings.ALLOWED_HOSTS.append("testserver")
    user = new_teacher()
    gradebooks(user)
    batches(user)

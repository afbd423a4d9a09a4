"""The numbers that a student gets in a task, and the marker for them."""

import json
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from django.utils.translation import get_language

from calculations.course import Row, Task
from calculations.course.marking import Marker
from calculations.course.tables import LAYOUTS, variant_row
from calculations.models.coursework import Assignment, Student
from calculations.services.variants import generate_row, stored_tables


def table_rows(assignment: Assignment, number: str) -> Sequence[Row]:
    return assignment.own_tables.get(number) or stored_tables()[number]


def student_inputs(assignment: Assignment, student: Student, task: Task) -> dict[str, Any]:
    if assignment.numbers == "generated":
        return task.build(generate_row(task, f"{assignment.seed}/{student.pk}/{student.variant}"))
    row: dict[str, float] = {}
    for number in task.tables:
        rows = table_rows(assignment, number)
        row |= variant_row({number: rows}, student.row_among(len(rows)))
    return task.build(row)


def shown_variant(assignment: Assignment, student: Student, task: Task) -> int | None:
    """The row of the task's table that the student has; None if the numbers come from no row."""
    tables = [number for number in task.tables if LAYOUTS[number].by_variant]
    if assignment.numbers == "generated" or not tables:
        return None
    return student.row_among(len(table_rows(assignment, tables[0])))


def marker_of(task: Task, inputs: Mapping[str, Any]) -> Marker:
    return _marker(task, json.dumps(inputs, sort_keys=True), get_language())


@lru_cache(maxsize=512)
def _marker(task: Task, inputs: str, language: str) -> Marker:
    return Marker(task.slug, json.loads(inputs), task.asked)

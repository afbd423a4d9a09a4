"""A teacher's own variant tables, in place of the book's."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calculations.course import Row, Task
from calculations.course.tables import LAYOUTS, variant_row
from calculations.files.tables import Column, read_table
from calculations.files.variant_tables import most_rows, read_rows, table_columns
from calculations.models.coursework import Assignment
from calculations.services.variants import task_row
from calculations.worksheet import Fault, InputError, Table, refusal

from .numbers import table_rows

MOST_FAULTS = 20


def columns_for(assignment: Assignment, number: str) -> list[Column]:
    return table_columns(number, needed_columns(assignment, number))


def shown_table(assignment: Assignment, number: str) -> Table:
    layout, rows = LAYOUTS[number], table_rows(assignment, number)
    columns = {key: layout.columns[key] for key in needed_columns(assignment, number)}
    return replace(layout, columns=columns).filled(number, rows)


def file_rows(assignment: Assignment, number: str, source: bytes) -> list[Row]:
    """For use with no preview: a doubt about the file refuses it too."""
    reading = read_table(source, columns_for(assignment, number), most_rows=most_rows(number))
    rows = reading.checked()
    try:
        return checked_rows(assignment, number, rows)
    except InputError as error:
        raise InputError(map(reading.located, error.faults)) from None


def checked_rows(assignment: Assignment, number: str, given: Any) -> list[Row]:
    """The rows in the order of their variants. Each is tried in every task that uses the table."""
    tasks = [task for task in assignment.weights if number in task.tables]
    placed = read_rows(number, given, needed_columns(assignment, number))
    rows = [row for _index, row in placed]
    by_variant = LAYOUTS[number].by_variant
    trials: Sequence[tuple[int | str, list[Row]]]
    trials = [(index, [row]) for index, row in placed] if by_variant else [("", rows)]
    faults: list[Fault] = []
    for index, trial in trials:
        for task in tasks:
            if reason := _why_unsolvable(assignment, task, {number: trial}):
                message = _("Task %(task)s cannot be solved with these numbers. %(reason)s")
                details = {"task": task.id, "reason": reason}
                faults.append(Fault(str(index), "unsolvable", message % details))
                break
        if len(faults) >= MOST_FAULTS:
            break
    if faults:
        raise InputError(faults)
    return rows


def needed_columns(assignment: Assignment, number: str) -> list[str]:
    """Those of the table's columns that the assignment's tasks read."""
    layout, tasks = LAYOUTS[number], [task for task in assignment.weights if number in task.tables]
    if not layout.by_variant:
        return list(layout.columns)

    def matters(task: Task, column: str) -> bool:
        row = task_row(task, 1)
        return task.build(row) != task.build(row | {column: row[column] / 2})

    return [column for column in layout.columns if any(matters(task, column) for task in tasks)]


def check_own_tables(assignment: Assignment) -> None:
    """A table that suited the earlier tasks may not suit a new one."""
    for number, rows in assignment.own_tables.items():
        try:
            checked_rows(assignment, number, rows)
        except InputError:
            message = _(
                "Your table %(number)s lacks numbers that suit these tasks. Remove it first."
            )
            raise refusal("table_unsuited", message % {"number": number}, "tasks") from None


@transaction.atomic
def store_table(assignment: Assignment, number: str, rows: Sequence[Row] | None) -> None:
    """None brings back the book's table."""
    stored = Assignment.objects.select_for_update().filter(pk=assignment.pk)
    tables = stored.values_list("own_tables", flat=True).get() | {number: rows}
    assignment.own_tables = {name: kept for name, kept in tables.items() if kept}
    assignment.save(update_fields=["own_tables"])


def _why_unsolvable(assignment: Assignment, task: Task, trial: dict[str, Sequence[Row]]) -> str:
    tables = {number: table_rows(assignment, number) for number in task.tables} | trial
    try:
        answers = task.solve(variant_row(tables, 1), detailed=False).sheet.answers
    except InputError as error:
        return str(error.faults[0].message)
    for key in task.asked:
        if not all(quantity.defined for quantity in answers[key].quantities):
            return _("This is undefined: %(label)s.") % {"label": answers[key].measure.label}
    return ""

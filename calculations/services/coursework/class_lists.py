"""Importing a class list from a file."""

from dataclasses import replace

from calculations.files.class_lists import COLUMNS, NAME_PARTS, person, read_class_list
from calculations.files.tables import Choices, Reading
from calculations.models.coursework import Course
from calculations.worksheet import Fault

from .roster import MOST_STUDENTS, Outcome, import_students


def read_unseen(source: bytes) -> Reading:
    """For use with no preview: a doubt about the file refuses it too."""
    reading = read_class_list(source, COLUMNS, Choices(), MOST_STUDENTS)
    reading.checked()
    return reading


def import_reading(course: Course, reading: Reading, *, trial: bool = False) -> list[Outcome]:
    """An outcome for each row of the file. Its faults name the row and the column."""
    rows = [person(reading, index) for index in range(len(reading.rows))]
    readable = [row for row in rows if not isinstance(row, Fault)]
    imported = iter(import_students(course, readable, trial=trial))
    outcomes = [Outcome(faults=[row]) if isinstance(row, Fault) else next(imported) for row in rows]
    name_column = next(key for key in ("full_name", *NAME_PARTS) if reading.source_of(key))
    for index, outcome in enumerate(outcomes):
        for place, fault in enumerate(outcome.faults):
            column = name_column if fault.field == "name" else fault.field
            message = reading.located(replace(fault, field=column).under(index)).message
            outcome.faults[place] = replace(fault, message=message)
    return outcomes

"""Lists of numbers, and failure records that a status sorts into two lists."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems.inputs import Choice, Field, Flag, Number, Numbers, missing
from calculations.problems.measures import TIME
from calculations.problems.statistics.restoration import MINUTE
from calculations.problems.units import HOUR
from calculations.worksheet import Fault

from .. import vocabulary
from ..columns import Column
from ..result import Reading
from ..sheets import counted, too_many_rows
from .base import Target, Template

STATES = {"failed": gettext_lazy("failure"), "suspended": gettext_lazy("suspension")}
STATUS = Column("status", Choice(gettext_lazy("Status (1 is a failure)"), options=STATES))
CENSORED = Column("censored", Flag(gettext_lazy("Censored (1 is a suspension)")))
COUNT = Column("count", Number(gettext_lazy("Number of such records"), least=0, whole=True))
TIME_UNITS = {"h": HOUR, "min": MINUTE}
LIMITS = ("least", "above", "most", "below", "whole")
RECORDS = ("failures", "suspensions", "failure_times")
PAIRS = [("failures", "suspensions"), ("uptimes", "restore_times")]  # one file may hold both


class ListTarget(Target):
    @cached_property
    def lists(self) -> list[Column]:
        """This list, and its partner if the problem has one."""
        paired = [name for pair in PAIRS if self.spec.name in pair for name in pair]
        specs = [self.field(name) for name in paired if name != self.spec.name]
        own, *partners = [self._column(spec) for spec in (self.spec, *specs) if spec]
        loose = (*vocabulary.VALUES, *(vocabulary.TIMES if own.own_unit in TIME_UNITS else ()))
        return [replace(own, required=not partners, loose_names=loose), *partners]

    @property
    def columns(self) -> list[Column]:
        return self.lists

    def review(self, reading: Reading) -> None:
        if not self._given(reading):
            reading.faults.append(self.lists[0].not_found())

    def values(self, reading: Reading) -> dict[str, Any]:
        return {k: [row[k] for row in reading.rows if k in row] for k in self._given(reading)}

    def template(self, example: Mapping[str, Any]) -> Template:
        name = self.spec.name
        return self.lists[:1], [{name: value} for value in example.get(name, [])]

    def _given(self, reading: Reading) -> list[str]:
        return [column.key for column in self.lists if reading.source_of(column.key)]

    def _column(self, spec: Field) -> Column:
        assert isinstance(spec.input, Numbers)
        limits = {name: getattr(spec.input, name) for name in LIMITS}
        column = Column(spec.name, Number(spec.input.measure, **limits))
        if self.field("unit"):
            return column.in_unit(TIME_UNITS[self.chosen("unit", TIME_UNITS)])
        return column


class RecordsTarget(ListTarget):
    @property
    def columns(self) -> list[Column]:
        own, *partners = self.lists
        return [own, STATUS, CENSORED, *partners, COUNT]

    def review(self, reading: Reading) -> None:
        super().review(reading)
        if reading.faults:
            return
        is_cut = (re.fullmatch("[0-9.]+,[01]", str(line.cells[0])) for line in reading.lines)
        if reading.separator == "none" and not reading.header_row and all(is_cut):
            message = _("The commas were read as decimal marks, but may set off a status.")
            reading.doubts.append(message)
        reading.add_faults(self._row_faults(reading))
        if sum(row.get("count", 1) for row in reading.rows) > self.most_rows:
            reading.faults += too_many_rows(self.most_rows).faults
        if len(self.lists) == 1 and (left := list(filter(_is_suspended, reading.rows))):
            message = _("This list takes failures only. Suspensions left out: %(count)s.")
            count = counted(sum(row.get("count", 1) for row in left))
            reading.doubts.append(message % {"count": count})

    def values(self, reading: Reading) -> dict[str, Any]:
        """The records take the place of both lists: none of the old suspensions may stay."""
        given, by_status = self._given(reading), _has_status(reading)
        replaced = self.lists if by_status or "failures" in given else self.lists[:1]
        lists: dict[str, list[float]] = {column.key: [] for column in replaced}
        failures = "failures" if len(self.lists) > 1 else self.spec.name
        for row in reading.rows:
            for key in given:
                name = ("suspensions" if _is_suspended(row) else failures) if by_status else key
                if key in row and name in lists:
                    lists[name] += [row[key]] * row.get("count", 1)
        return lists

    def template(self, example: Mapping[str, Any]) -> Template:
        if len(self.lists) == 1:
            return super().template(example)
        return [Column("time", Number(TIME)), STATUS], [
            {"time": value, "status": state}
            for name, state in (("failures", "failed"), ("suspensions", "suspended"))
            for value in example.get(name, [])
        ]

    def _row_faults(self, reading: Reading) -> Iterator[Fault]:
        needed = [c.key for c in (STATUS, CENSORED, COUNT) if reading.source_of(c.key)]
        if needed and len(given := self._given(reading)) == 1:
            needed += given
        for index, row in enumerate(reading.rows if needed else ()):
            for key in needed:
                if key not in row:
                    yield missing(key).under(index)
            if "status" in row and row.get("censored") == (row["status"] == "failed"):
                yield Fault(f"{index}.censored", "conflict", _("This contradicts the status."))


def _has_status(reading: Reading) -> bool:
    return bool(reading.source_of(STATUS.key) or reading.source_of(CENSORED.key))


def _is_suspended(row: Mapping[str, Any]) -> bool:
    return row.get("status") == "suspended" or bool(row.get("censored"))

"""A problem's table or list of numbers, as the place that a file is read into."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from calculations.problems.inputs import Choice, Field, Flag, Inputs, Number, Numbers, Rows, missing
from calculations.problems.measures import TIME
from calculations.problems.units import HOUR
from calculations.worksheet import Fault, Measure, show

from . import vocabulary
from .choices import Choices
from .columns import Column, columns_of
from .reading import MOST_FAULTS, read_table
from .result import Reading
from .sheets import too_many_rows

STATES = {"failed": gettext_lazy("failure"), "suspended": gettext_lazy("suspension")}
STATUS = Column("status", Choice(gettext_lazy("Status (1 is a failure)"), options=STATES))
CENSORED = Column("censored", Flag(gettext_lazy("Censored (1 is a suspension)")))
COUNT = Column("count", Number(gettext_lazy("Number of such records"), least=0, whole=True))
TIME_UNITS = {"h": HOUR, "min": pgettext_lazy("unit", "min")}
LIMITS = ("least", "above", "most", "below", "whole")
RECORDS = ("failures", "suspensions", "failure_times")  # lists that a status column sorts
PAIRS = [("failures", "suspensions"), ("uptimes", "restore_times")]  # one file may hold both


@dataclass(frozen=True)
class Target:
    """`others` are the problem's other inputs, of which some say what this one's numbers mean."""

    inputs: type[Inputs]
    spec: Field
    others: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def all_of(
        cls, inputs: type[Inputs], others: Mapping[str, Any] | None = None
    ) -> dict[str, "Target"]:
        specs = [spec for spec in inputs.fields() if isinstance(spec.input, Rows | Numbers)]
        return {spec.name: cls(inputs, spec, others or {}) for spec in specs}

    @property
    def most_rows(self) -> int:
        assert isinstance(self.spec.input, Rows | Numbers)
        return self.spec.input.longest

    @cached_property
    def columns(self) -> list[Column]:
        if isinstance(self.spec.input, Rows):
            return [
                replace(column, units=("%",)) if self._may_be_percent(column.key) else column
                for column in columns_of(self.spec.input.row)
            ]
        own, *partners = map(self._list_column, self._lists)
        is_time = own.own_unit in ("h", "min")
        loose = (*vocabulary.VALUES, *(vocabulary.TIMES if is_time else ()))
        states = [STATUS, CENSORED] if own.key in RECORDS else []
        own = replace(own, required=not partners, loose_names=loose)
        return [own, *states, *partners, *([COUNT] if own.key in RECORDS else [])]

    def read(self, source: bytes | str, choices: Choices | None = None) -> Reading:
        reading = read_table(source, self.columns, choices, self.most_rows)
        self.review(reading)
        return reading

    def review(self, reading: Reading) -> None:
        """Adds what only the problem can tell about the rows."""
        if reading.faults:
            return
        if self.spec.name in RECORDS:
            self._review_records(reading)
        elif self._percent_in(reading):
            reading.notes.append(_("The failures are percentages of the items tested."))
        elif self._may_be_percent("failed") and self.others.get("in_percent") in (True, "true"):
            reading.doubts.append(_("The header has no % sign, but the form says percentages."))
        if reading.faults:
            reading.rows = []

    def values(self, reading: Reading) -> dict[str, Any]:
        """The inputs that the table gives: this one, and any that go with it."""
        if isinstance(self.spec.input, Rows):
            flags = {"in_percent": True} if self._percent_in(reading) else {}
            return {self.spec.name: reading.rows, **flags}
        sorted_by_status = _has_states(reading) and len(self._lists) > 1
        lists: dict[str, list[float]] = {
            spec.name: []
            for spec in self._lists
            if sorted_by_status or reading.source_of(spec.name)
        }
        for row in reading.rows:
            for spec in self._lists:
                if spec.name in row and (name := self._list_for(row, spec.name)) in lists:
                    lists[name] += [row[spec.name]] * row.get("count", 1)
        return lists

    def template(self, example: Mapping[str, Any]) -> tuple[list[Column], list[dict[str, Any]]]:
        """The columns and the rows of a file to fill in."""
        own = self.columns[0]
        if isinstance(self.spec.input, Rows):
            in_percent = example.get("in_percent")
            columns = [_in_percent(c) if in_percent and c.units else c for c in self.columns]
            return columns, list(example.get(self.spec.name, []))
        if [spec.name for spec in self._lists if spec.name in RECORDS][1:]:
            time = replace(own, input=replace(own.input, about=_as_time(own)))
            return [time, STATUS], [
                {own.key: value, "status": state}
                for name, state in (("failures", "failed"), ("suspensions", "suspended"))
                for value in example.get(name, [])
            ]
        return [own], [{own.key: value} for value in example.get(own.key, [])]

    @cached_property
    def _lists(self) -> list[Field]:
        paired = {name for pair in PAIRS if self.spec.name in pair for name in pair}
        partners = [s for s in self.inputs.fields() if s.name in paired and s is not self.spec]
        return [self.spec, *partners]

    def _list_column(self, spec: Field) -> Column:
        assert isinstance(spec.input, Numbers)
        about, bounds = spec.input.measure, spec.input
        if unit := next((s for s in self.inputs.fields() if s.name == "unit"), None):
            chosen = str(self.others.get("unit") or "").strip().lower()
            about = replace(about, unit=TIME_UNITS.get(chosen) or TIME_UNITS[unit.default])
        limits = {name: getattr(bounds, name) for name in LIMITS}
        return Column(spec.name, Number(about, bounds.help, **limits))

    def _may_be_percent(self, key: str) -> bool:
        return key == "failed" and any(s.name == "in_percent" for s in self.inputs.fields())

    def _percent_in(self, reading: Reading) -> bool:
        source = reading.source_of("failed")
        return bool(source and self._may_be_percent("failed") and source.in_percent)

    def _list_for(self, row: Mapping[str, Any], column: str) -> str:
        if "status" not in row and "censored" not in row:
            return column
        if _is_suspended(row):
            return "suspensions"
        return "failures" if column == "suspensions" else column

    def _review_records(self, reading: Reading) -> None:
        needed = [key for key in ("status", "censored", "count") if reading.source_of(key)]
        times = [spec.name for spec in self._lists if reading.source_of(spec.name)]
        if not times:
            message = _("No column was recognised as “%(name)s”. Choose it, or mend its header.")
            name = self.columns[0].header
            reading.faults.append(Fault("", "missing_column", message % {"name": name}))
            return
        is_cut = (re.fullmatch("[0-9.]+,[01]", str(line.cells[0])) for line in reading.lines)
        if reading.separator == "none" and not reading.header_row and all(is_cut):
            message = _("The commas were read as decimal marks, but may set off a status.")
            reading.doubts.append(message)
        for index, row in enumerate(reading.rows if needed else ()):
            faults = [missing(key) for key in (*needed, *times[:1]) if key not in row]
            if len(times) > 1:
                faults = [fault for fault in faults if fault.field in needed]
            if "status" in row and row.get("censored") == (row["status"] == "failed"):
                faults.append(Fault("censored", "conflict", _("This contradicts the status.")))
            reading.faults += [reading.located(fault.under(index)) for fault in faults]
            if len(reading.faults) >= MOST_FAULTS:
                return
        if sum(row.get("count", 1) for row in reading.rows) > self.most_rows:
            reading.faults += too_many_rows(self.most_rows).faults
        suspended = sum(row.get("count", 1) for row in reading.rows if _is_suspended(row))
        if suspended and len(self._lists) == 1:
            message = _("This list takes failures only. Suspensions left out: %(count)s.")
            reading.doubts.append(message % {"count": show(suspended, digits=9)})


def _has_states(reading: Reading) -> bool:
    return bool(reading.source_of("status") or reading.source_of("censored"))


def _is_suspended(row: Mapping[str, Any]) -> bool:
    return row.get("status") == "suspended" or bool(row.get("censored"))


def _in_percent(column: Column) -> Column:
    about = replace(column.input.measure, unit="%")
    return replace(column, input=replace(column.input, about=about))


def _as_time(column: Column) -> Measure:
    return replace(TIME, unit=column.input.measure.unit)

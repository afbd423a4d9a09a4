"""What a table is expected to hold."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, override

from calculations.problems.inputs import Choice, Input, Inputs, Number
from calculations.render.plain import caption
from calculations.worksheet import Fault, Measure, Words

LANGUAGES = ("en", "ru", "uk")


@dataclass(frozen=True, eq=False)
class Column:
    """`input` checks each cell, and gives the label, the symbol and the unit.

    A header may be the key, the label or the symbol in any language, one of `names`, or a
    name that `vocabulary` lists for the key.
    """

    key: str
    input: Input
    required: bool = False
    _: KW_ONLY
    names: tuple[str, ...] = ()
    loose_names: tuple[str, ...] = ()  # these count only if no other header claims the column
    units: tuple[str, ...] = ()  # in English: more units whose numbers need no converting

    @property
    def label(self) -> str:
        return str(self.input.measure.label)

    @property
    def header(self) -> str:
        return caption(self.input.about)

    @cached_property
    def numeric(self) -> bool:
        return isinstance(self.input, Number)

    @property
    def own_unit(self) -> str:
        with override("en"):
            return str(self.input.measure.unit)

    def in_unit(self, unit: Words) -> "Column":
        about = replace(self.input.measure, unit=unit)
        return replace(self, input=replace(self.input, about=about))

    def not_found(self) -> Fault:
        message = _("No column was recognised as “%(name)s”. Choose it, or mend its header.")
        return Fault("", "missing_column", message % {"name": self.header})

    def written(self, value: Any) -> Any:
        """A value as a person would write it in a cell."""
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        return str(self.input.options[value]) if value and isinstance(self.input, Choice) else value


def columns_of(row: type[Inputs]) -> list[Column]:
    return [Column(field.name, field.input, field.required) for field in row.fields()]


INTERVAL = "interval"
ENDS = ("start", "end")


def with_interval(columns: Sequence[Column]) -> list[Column]:
    """Where a start and an end are expected, one column of "0-1000" may stand for both."""
    ends = [column for column in columns if column.key in ENDS and column.numeric]
    if len(ends) < len(ENDS):
        return list(columns)
    measure = Measure(gettext_lazy("Interval, from–to"), "Δt", ends[0].input.measure.unit)
    return [*columns, Column(INTERVAL, Number(measure))]

"""Elements as a table to read. Its columns are headed by symbols, so that all of them fit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calculations.problems.inputs import Field
from calculations.problems.schemes.equipment import Equipment
from calculations.worksheet import Measure, Words

from .fields import typed_text


@dataclass
class EquipmentTable:
    elements: Sequence[Mapping[str, Any]]

    @cached_property
    def columns(self) -> list[Field]:
        """Those with data, other than the name."""
        used = {name for element in self.elements for name in element} - {"name"}
        return [column for column in Equipment.fields() if column.name in used]

    def headings(self) -> list[tuple[Words, Measure | None]]:
        """Each column's name, and its bare symbol with the unit."""
        measures = (column.input.measure for column in self.columns)
        return [(m.label, replace(m, label="") if m.symbol else None) for m in measures]

    def legend(self) -> list[Measure]:
        return [column.input.measure for column in self.columns if column.input.measure.symbol]

    def rows(self) -> list[list[str]]:
        return [[_text(c, element.get(c.name)) for c in self.columns] for element in self.elements]


def _text(column: Field, value: Any) -> str:
    return str(getattr(column.input, "options", {}).get(value) or typed_text(value))

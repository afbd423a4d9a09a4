"""What the reader understood of a table."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Self

from django.utils.translation import gettext as _

from calculations.worksheet import Fault, InputError, clipped

from .columns import ENDS, INTERVAL, Column
from .sheets import Row, column_letter
from .units import parse_unit

MOST_FAULTS = 20


@dataclass
class FileColumn:
    index: int
    header: str
    unit: str = ""
    column: Column | None = None  # None if it is left out
    factor: Fraction = Fraction(1)
    recognised: bool = False  # by its header, and not loosely

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def title(self) -> str:
        return f"{self.letter} ({clipped(self.header)})" if self.header else self.letter

    def power_of(self, dimension: str) -> int:
        """Of "length" it is −1 in a unit per km."""
        unit = parse_unit(self.unit)
        return dict(unit.dimension).get(dimension, 0) if unit else 0


@dataclass
class Reading:
    """With any fault there are no rows: nothing is half read."""

    columns: Sequence[Column]  # those that a file's column may be
    rows: list[dict[str, Any]] = field(default_factory=list)  # blank cells are left out
    faults: list[Fault] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # guesses that a person must confirm
    notes: list[str] = field(default_factory=list)
    found: list[FileColumn] = field(default_factory=list)
    lines: list[Row] = field(default_factory=list)  # the file's own cells, one for each row
    encoding: str = ""
    separator: str = ""
    sheet: str = ""
    sheets: list[str] = field(default_factory=list)
    header_row: int = 0

    def checked(self) -> list[dict[str, Any]]:
        """The rows, for use with no preview. Raises InputError on a fault or a doubt."""
        if faults := self.faults or [Fault("", "doubt", doubt) for doubt in self.doubts]:
            raise InputError(faults)
        return self.rows

    def reviewed(self, review: Callable[["Reading"], None] | None) -> Self:
        """`review` sees only a reading without faults, and may add some."""
        if review and not self.faults:
            review(self)
        if self.faults:
            self.rows = []
        return self

    def add_faults(self, faults: Iterable[Fault]) -> None:
        """Takes faults with fields like "2.omega", and stops asking once there are enough."""
        for fault in faults:
            if len(self.faults) >= MOST_FAULTS:
                self.faults.append(
                    Fault("", "more", _("The rows below this one were not checked."))
                )
                return
            self.faults.append(self.located(fault))

    def source_of(self, key: str) -> FileColumn | None:
        keys = (key, INTERVAL) if key in ENDS else (key,)
        return next((one for one in self.found if one.column and one.column.key in keys), None)

    def located(self, fault: Fault) -> Fault:
        """Names the file's row and column in a fault whose field is like "2.omega"."""
        index, _dot, key = fault.field.partition(".")
        if not index.isdecimal() or int(index) >= len(self.lines):
            return fault
        place = {"row": self.lines[int(index)].number, "message": fault.message}
        labels = {column.key: column.label for column in self.columns}
        source = self.source_of(key)
        if column := source.title if source else labels.get(key):
            message = _("Row %(row)s, column %(column)s: %(message)s") % {**place, "column": column}
        else:
            message = _("Row %(row)s: %(message)s") % place
        return Fault(fault.field, fault.code, message)

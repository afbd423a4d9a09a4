"""A file's cells before they have any meaning."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculations.worksheet import InputError, refusal
from calculations.worksheet.numerals import GROUP_SPACE

LARGEST_FILE = 10 * 1024 * 1024
MOST_COLUMNS = 200
TOP = 30  # the header is looked for in this many rows


class Marked(str):
    """A workbook's cell that is not what its text says."""

    kind: str  # "date", "error", "formula" or "percent"

    @classmethod
    def of(cls, kind: str, text: str) -> "Marked":
        cell = cls(text)
        cell.kind = kind
        return cell


Cell = str | float


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[Cell]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Sheet:
    rows: list[Row]  # none of them empty, and none with empty cells at its end
    name: str = ""
    separator: str = ""


def cell_text(cell: Cell) -> str:
    """A workbook shows 15 digits; any beyond are the noise of its arithmetic."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def column_letter(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def counted(number: int) -> str:
    return f"{number:,}".replace(",", GROUP_SPACE)


def too_many_rows(limit: int) -> InputError:
    message = _("The table has too many rows: the limit is %(limit)s.")
    return refusal("too_many", message % {"limit": counted(limit)})

"""Opens a file or pasted text, and picks the sheet or the separator that shows the table best."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from calculations.worksheet import clipped, refusal

from . import delimited
from .choices import SEPARATORS, Choices
from .encodings import decode
from .headers import Headers
from .layout import Layout, find_layout, looks_numeric
from .sheets import LARGEST_FILE, Row, Sheet
from .workbooks import is_workbook, read_workbook

# Commas and spaces also stand inside cells, so they must cut a table clearly better.
HANDICAPS = {"comma": 0.1, "gap": 0.1, "space": 0.3}


@dataclass
class Opened:
    layout: Layout
    encoding: str = ""
    sheets: list[str] = field(default_factory=list)
    rivals: list[str] = field(default_factory=list)  # sheets that would do as well


def open_table(
    source: bytes | str, names: Headers, choices: Choices, most_rows: int, one_column: bool
) -> Opened:
    """`one_column` says that a bare list of numbers would do for the table."""
    if len(source) > LARGEST_FILE:
        raise refusal("too_large", _("The file is larger than 10 MB."))
    if isinstance(source, bytes) and is_workbook(source):
        opened = _best_sheet(read_workbook(source, most_rows), names, choices)
    else:
        text, encoding = (
            (source, "") if isinstance(source, str) else decode(source, choices.encoding)
        )
        text, declared = delimited.plain_text(text)
        separator = choices.separator if choices.separator in SEPARATORS else declared
        separator = separator or _best_separator(text, names, one_column)
        sheet = delimited.split(text, separator, most_rows)
        opened = Opened(find_layout(sheet, names, choices.header_row), encoding)
    if one_column:
        _stand_up(opened.layout, names)
    return opened


def _best_sheet(sheets: Sequence[Sheet], names: Headers, choices: Choices) -> Opened:
    titles = [sheet.name for sheet in sheets]
    if choices.sheet and choices.sheet not in titles:
        message = _("The workbook has no sheet “%(name)s” with anything on it.")
        raise refusal("no_sheet", message % {"name": clipped(choices.sheet)})
    layouts = [
        find_layout(sheet, names, choices.header_row)
        for sheet in sheets
        if choices.sheet in ("", sheet.name)
    ]
    best = max(layouts, key=lambda layout: layout.score, default=Layout(Sheet([])))
    rivals = [one.sheet.name for one in layouts if one is not best and one.score == best.score]
    return Opened(best, sheets=titles, rivals=rivals)


def _best_separator(text: str, names: Headers, one_column: bool) -> str:
    def merit(separator: str) -> float:
        layout = find_layout(delimited.top_of(text, separator), names)
        head = layout.sheet.rows[layout.first : layout.first + 1]
        uncut = any(re.search("[\t;]", str(cell)) for row in head for cell in row.cells)
        if uncut and separator not in ("tab", "semicolon"):
            return -1
        cuts = layout.evenness or layout.body == len(layout.sheet.rows)
        return (layout.score if cuts else 0) + layout.evenness - HANDICAPS.get(separator, 0)

    start = text.lstrip("\n")[: delimited.SAMPLE]
    present = [name for name in SEPARATORS if delimited.SIGNS.get(name, "") in start]
    return max((name for name in present if one_column or name != "none"), key=merit)


def _stand_up(layout: Layout, names: Headers) -> None:
    """A list written along one row, perhaps after its name, becomes a column."""
    rows = layout.sheet.rows
    if len(rows) - layout.body != 1 or sum(map(bool, layout.headers)) > 1:
        return
    number, cells = rows[-1].number, [cell for cell in rows[-1].cells if cell != ""]
    if len(cells) < 3 or not all(map(looks_numeric, cells[1:])):
        return
    if not looks_numeric(cells[0]):
        title = str(cells.pop(0))
        rows.insert(-1, Row(number, [title]))
        layout.first, layout.body, layout.headers = len(rows) - 2, len(rows) - 1, [title]
    layout.headers = list(filter(None, layout.headers))
    layout.matches = [names.match(text) for text in layout.headers]
    rows[-1:] = [Row(number, [cell]) for cell in cells]

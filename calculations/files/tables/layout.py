"""Finds a sheet's header, and which of its columns is which."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from .headers import Headers, Match
from .sheets import MOST_COLUMNS, TOP, Cell, Row, Sheet, cell_text
from .units import is_unit
from .vocabulary import BLANKS

NUMBER_LIKE = re.compile(r"[\[(]?[-+−]?[.,]?\d[\d\s.,．，eEеЕ+\-−–—…÷·*×xх^%;)\]⁰¹²³⁴-⁹⁻]*")
WORDED_SPAN = re.compile(r"(from |от |від )?[\d ,.]+ (to|до) [\d ,.]+", re.IGNORECASE)
AMOUNT = re.compile(r"[\d.,]+ ?[^\W\d⁰¹²³⁴-⁹]")  # "10 мин" is a value, not a unit
# Numbers that a separator has failed to part.
SEVERAL = re.compile(r"\d[,;] +\d|\d;\d|\d (?!\d{3}\b)\d|\d( \d{3}){2}|,\d\d?[.,]|\.\d+,")


def looks_numeric(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return True
    return bool(NUMBER_LIKE.fullmatch(cell) or WORDED_SPAN.fullmatch(cell))


@dataclass
class Layout:
    sheet: Sheet
    first: int = 0  # the header's rows are sheet.rows[first:body]
    body: int = 0
    headers: list[str] = field(default_factory=list)
    matches: list[Match] = field(default_factory=list)

    @property
    def header_row(self) -> int:
        return self.sheet.rows[self.first].number if self.headers else 0

    @property
    def score(self) -> float:
        """How many columns the header names. One with an unknown unit counts for less."""
        worth = {
            match.key: 0.5 if match.loose or (match.unit and not is_unit(match.unit)) else 1
            for match in sorted(self.matches, key=lambda match: not match.loose)
            if match.key
        }
        return sum(worth.values())

    @property
    def evenness(self) -> float:
        """How well the separator cuts the rows: into as many cells each, and numbers at that."""
        rows = self.sheet.rows[self.body :][:TOP]
        if not rows:
            return 0
        width, count = Counter(len(row.cells) for row in rows).most_common(1)[0]
        if width == 1 and self.sheet.separator in ("bar", "gap", "space"):
            return 0
        return (count / 4 + sum(map(_parted_share, rows))) / len(rows)


def _parted_share(row: Row) -> float:
    numbers = [cell_text(cell) for cell in row.cells[:TOP] if looks_numeric(cell)]
    return sum(not SEVERAL.search(text) for text in numbers) / (len(numbers) or 1)


def find_layout(sheet: Sheet, names: Headers, header_row: int | None = None) -> Layout:
    rows = sheet.rows
    if header_row == 0 or not rows:
        return Layout(sheet)
    if header_row is not None:
        at = next((i for i, row in enumerate(rows) if row.number >= header_row), len(rows) - 1)
        return _header_at(sheet, at, names)
    found = [_header_at(sheet, at, names) for at, row in enumerate(rows[:TOP]) if _is_wordy(row)]
    data = next((at for at, row in enumerate(rows[:TOP]) if _is_data(row)), None)
    if data is not None:
        # Below the first numbers, one telling word is more likely a name or a status.
        found = [one for one in found if one.first < data or one.score >= 2]
    best = max(found, key=lambda one: (one.score, _width(one)), default=None)
    if best and best.score:
        return best
    if data:  # words above the first numbers are a header, though an unknown one
        return _header_at(sheet, data - 1, names)
    return Layout(sheet)


def _width(layout: Layout) -> int:
    return sum(map(bool, layout.headers))


def _is_data(row: Row) -> bool:
    return any(map(looks_numeric, row.cells[:MOST_COLUMNS]))


def _is_wordy(row: Row) -> bool:
    cells = [cell for cell in row.cells[:MOST_COLUMNS] if cell != ""]
    return 2 * sum(map(looks_numeric, cells)) < len(cells)


def _header_at(sheet: Sheet, at: int, names: Headers) -> Layout:
    """The header may go on in the next row, with units or with the names of subcolumns."""
    upper = _texts(sheet.rows[at], sheet)
    single = Layout(sheet, at, at + 1, upper, [names.match(text) for text in upper])
    if at + 1 == len(sheet.rows):
        return single
    lower = [cell_text(cell) for cell in sheet.rows[at + 1].cells[:MOST_COLUMNS]]
    if any(map(looks_numeric, lower)):
        return single
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    measured = {i for i, match in enumerate(single.matches) if match.key in names.numeric}
    under = [text for i, text in enumerate(lower) if i in measured and text not in BLANKS]
    if any(map(is_unit, under)) and not any(AMOUNT.match(text) for text in under):
        return _with_units(single, lower)
    if any(map(AMOUNT.match, lower)):
        return single
    double = _two_tiers(pairs, names, Layout(sheet, at, at + 2))
    lower_alone = Layout(sheet, matches=[names.match(text) for text in lower])
    return double if double.score > max(single.score, lower_alone.score) else single


def _with_units(layout: Layout, units: list[str]) -> Layout:
    for index, unit in enumerate(units[: len(layout.headers)]):
        if unit not in BLANKS:
            match = layout.matches[index]
            layout.headers[index] += f", {unit}"
            layout.matches[index] = match._replace(
                unit=", ".join(filter(None, [match.unit, unit.lstrip("·*×")]))
            )
    layout.body += 1
    return layout


def _two_tiers(pairs: Sequence[tuple[str, str]], names: Headers, layout: Layout) -> Layout:
    group = ""
    for above, below in pairs:
        group = above or (group if below else "")  # a merged cell keeps its text on the left
        whole, own, over = f"{group} {below}".strip(), names.match(below), names.match(group)
        match = names.match(whole)
        if own.key and (not match.key or (match.unit and not is_unit(match.unit))):
            match = own._replace(unit=own.unit or over.unit)
        layout.headers.append(whole)
        layout.matches.append(match)
    return layout


def _texts(row: Row, sheet: Sheet) -> list[str]:
    texts: list[str] = []
    for cell in row.cells[:MOST_COLUMNS]:
        text = " ".join(cell_text(cell).split())
        # Unquoted, "Тв, ч" falls into two cells, and the header outgrows the rows.
        if texts and sheet.separator in ("comma", "space") and _is_stray_unit(text, row, sheet):
            texts[-1] = f"{texts[-1].rstrip(',')}, {text}"
        else:
            texts.append(text)
    return texts


def _is_stray_unit(text: str, header: Row, sheet: Sheet) -> bool:
    if not is_unit(text):
        return False
    below = [len(row.cells) for row in sheet.rows[: 2 * TOP] if row.number > header.number]
    return len(header.cells) > max(below, default=0)

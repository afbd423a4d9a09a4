"""What a table's preview shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculations.files.tables import Choices, Reading
from calculations.files.tables.choices import DECIMAL_MARKS, ENCODINGS, SEPARATORS
from calculations.files.tables.columns import ENDS, INTERVAL
from calculations.files.tables.result import FileColumn
from calculations.files.tables.sheets import cell_text, counted
from calculations.worksheet import Words, as_typed, clipped

FIRST_ROWS, LAST_ROWS = 8, 2


class Setting(NamedTuple):
    name: str
    label: Words
    options: list[tuple[str, Words]]
    chosen: str


class ShownCell(NamedTuple):
    text: str
    style: str


@dataclass
class Preview:
    reading: Reading
    choices: Choices
    title: str
    hidden: dict[str, str]

    @property
    def carries_file(self) -> bool:
        return "bytes" in self.hidden or "text" in self.hidden

    @property
    def count(self) -> str:
        return counted(len(self.reading.lines))

    def settings(self) -> list[Setting]:
        reading, choices = self.reading, self.choices
        sheets: dict[str, Words] = {name: name for name in reading.sheets}
        is_text = "bytes" in self.hidden and not reading.sheets
        offered: list[tuple[str, Words, Mapping[str, Words], str]] = [
            ("sheet", _("Sheet"), sheets if len(sheets) > 1 else {}, reading.sheet),
            ("encoding", _("Encoding"), ENCODINGS if is_text else {}, reading.encoding),
            (
                "separator",
                _("Separator"),
                SEPARATORS if reading.separator else {},
                reading.separator,
            ),
            ("decimal", _("Decimal mark"), DECIMAL_MARKS if reading.lines else {}, ""),
        ]
        settings = []
        for name, label, options, found in offered:
            chosen = getattr(choices, name)
            guess = options.get(found) if not chosen else None
            first = _("Detected: %(name)s") % {"name": guess} if guess else _("Detect")
            if options:
                settings.append(Setting(name, label, [("", first), *options.items()], chosen))
        return settings

    def columns(self) -> list[dict[str, Any]]:
        """With each, the reader's own guess: what differs from it was chosen by the user."""
        return [
            {
                "found": one,
                "key": one.column.key if one.column else "",
                "key_guessed": one.index not in self.choices.keys,
                "unit_guessed": one.index not in self.choices.units,
            }
            for one in self.reading.found
        ]

    def rows(self) -> list[tuple[str, list[ShownCell]] | None]:
        """The first rows, the faulty ones and the last; None stands for those between."""
        count = len(self.reading.lines)
        places = [fault.field.partition(".") for fault in self.reading.faults]
        bad = {(int(index), key) for index, _dot, key in places if index.isdecimal()}
        wanted = {*range(FIRST_ROWS), *range(count - LAST_ROWS, count), *(i for i, _key in bad)}
        rows: list[tuple[str, list[ShownCell]] | None] = []
        for index in sorted(index for index in wanted if 0 <= index < count):
            if index and index - 1 not in wanted:
                rows.append(None)
            cells = [self._cell(index, one, bad) for one in self.reading.found]
            rows.append((str(self.reading.lines[index].number), cells))
        return rows

    def _cell(self, index: int, one: FileColumn, bad: set[tuple[int, str]]) -> ShownCell:
        """The value as it will be used; while there are faults, the file's own text."""
        column, raw = one.column, self.reading.lines[index].cell(one.index)
        text = clipped(raw if isinstance(raw, str) else as_typed(float(cell_text(raw))))
        if column is None:
            return ShownCell(text, "unused")
        if not self.reading.rows:
            return ShownCell(text, "bad" if bad & {(index, column.key), (index, "")} else "")
        row = self.reading.rows[index]
        keys = ENDS if column.key == INTERVAL else (column.key,)
        values = [column.written(row.get(key)) for key in keys]
        texts = [as_typed(v) if isinstance(v, int | float) else str(v or "") for v in values]
        return ShownCell(clipped(" – ".join(texts)), "")

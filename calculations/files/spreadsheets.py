"""Rows as XLSX and CSV files. Numbers stay numbers, and a text never becomes a formula."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from io import BytesIO, StringIO
from typing import Any, TypeAlias

from calculations.worksheet import Words
from calculations.worksheet.words import decimal_mark, printable

Value: TypeAlias = "Words | float | Decimal | datetime | None"
Rows: TypeAlias = Sequence[Sequence[Value]]

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"

# A spreadsheet would run such a text. One that already has apostrophes gets another, so that
# `unguarded` can always take one away.
FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r])")
LONGEST_TITLE, LONGEST_TEXT = 31, 32767  # Excel's limits
NARROWEST, WIDEST, MEASURED_ROWS = 12, 44, 200


def csv_bytes(rows: Iterable[Sequence[Value]]) -> bytes:
    """UTF-8 with a BOM; semicolons and decimal commas where the reader's Excel expects them."""
    mark, text = decimal_mark(), StringIO()
    writer = csv.writer(text, delimiter=";" if mark == "," else ",")
    writer.writerows([_csv_cell(value, mark) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def unguarded(text: str) -> str:
    """A CSV cell without the apostrophe that `csv_bytes` put before it."""
    return text[1:] if text.startswith("'") and FORMULA.match(text) else text


def xlsx_bytes(sheets: Mapping[Words, Rows] | Iterable[tuple[Words, Rows]]) -> bytes:
    """A sheet for each title. Its first row is the header."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    book.properties.creator = ""
    for title, rows in sheets.items() if isinstance(sheets, Mapping) else sheets:
        sheet = book.create_sheet(_sheet_title(title, book.sheetnames))
        sheet.freeze_panes = "A2"
        for number, width in _widths(rows).items():
            sheet.column_dimensions[get_column_letter(number)].width = width
        for row in rows[:1]:
            header = [_text_cell(sheet, "" if value is None else value) for value in row]
            for cell in header:
                cell.font = Font(name="Calibri", size=11, bold=True)
                cell.alignment = Alignment(wrap_text=True, vertical="top")
            sheet.append(header)
        for row in rows[1:]:
            sheet.append([_xlsx_cell(sheet, value) for value in row])
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _number(value: float | Decimal) -> float | None:
    number = value if isinstance(value, int) else float(value)
    return number if math.isfinite(number) else None


def _csv_cell(value: Value, mark: str) -> str:
    if isinstance(value, int | float | Decimal):
        number = _number(value)
        return "" if number is None else repr(number).removesuffix(".0").replace(".", mark)
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}"
    text = "" if value is None else printable(value)
    return f"'{text}" if FORMULA.match(text) else text


def _xlsx_cell(sheet: Any, value: Value) -> Any:
    if isinstance(value, int | float | Decimal):
        return _number(value)
    if isinstance(value, datetime):
        return value.replace(tzinfo=None, microsecond=0)  # Excel knows no time zones
    return None if value is None or value == "" else _text_cell(sheet, value)


def _text_cell(sheet: Any, value: object) -> Any:
    from openpyxl.cell import WriteOnlyCell

    text = printable(value)[:LONGEST_TEXT]
    cell = WriteOnlyCell(sheet, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text))
    cell.data_type = "s"  # else "=1+1" is a formula and "#N/A" an error
    if FORMULA.match(text):
        cell.quotePrefix = True  # and it stays a text when edited
    return cell


def _sheet_title(title: Words, taken: list[str]) -> str:
    words = re.sub(r"[\\/?*\[\]:'\s\U00010000-\U0010ffff]+", " ", printable(title)).strip() or "1"
    name, number = words[:LONGEST_TITLE].strip(), 1
    while name.casefold() in {"history", *map(str.casefold, taken)}:  # Excel reserves "History"
        number += 1
        name = f"{words[: LONGEST_TITLE - len(str(number)) - 1].strip()} {number}"
    return name


def _widths(rows: Rows) -> dict[int, int]:
    widths: dict[int, int] = {}
    for index, row in enumerate(rows[:MEASURED_ROWS]):
        for number, value in enumerate(row, 1):
            length = 0 if isinstance(value, float | Decimal) else len(str(value))
            wanted = length + 2 if index else min(length, length // 2 + 12) + 2  # a header wraps
            widths[number] = min(WIDEST, max(widths.get(number, NARROWEST), wanted))
    return widths

"""A script: a workbook on standard input becomes JSON on standard output.

The answer is a word that names the trouble, or [[sheet, [[row number, cells], …]], …]. A cell is
a text, a number, or [kind, text] where it is not what it seems.
"""

import contextlib
import io
import json
import posixpath
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

MOST_MEMORY = 1024**3
MOST_CELLS = 5_000_000
Marks = dict[tuple[int, int], str]  # the kinds of cell that calamine does not tell, by place


def unpack(content: bytes, most_rows: int) -> Any:
    import python_calamine as calamine

    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets, cells = [], 0
        for about in book.sheets_metadata:
            shown = about.visible == calamine.SheetVisibleEnum.Visible
            if not shown or about.typ != calamine.SheetTypeEnum.WorkSheet:
                continue
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > MOST_CELLS:
                return "vast"
            values = sheet.to_python(skip_empty_area=False)
            if rows := _rows(values, _marks(content, about.name), most_rows):
                sheets.append([about.name, rows])
    except calamine.PasswordError:
        return "password"
    except MemoryError:
        return "vast"
    except BaseException as error:  # a panic in the library is no Exception
        return "vast" if "limit exceeded" in str(error) else "damaged"
    return sheets


def _rows(values: list[list[Any]], marks: Marks, most: int) -> list[Any]:
    for (down, across), kind in marks.items():
        values += [[] for _row in range(down + 1 - len(values))]
        row = values[down]
        row += [""] * (across + 1 - len(row))
        if kind != "percent":
            row[across] = [kind, "#"]
        elif type(row[across]) in (int, float):
            row[across] = [kind, f"{row[across] * 100:.15g}%"]
    rows: list[Any] = []
    for number, row in enumerate(values, 1):
        cells = list(map(_cell, row))
        while cells and cells[-1] == "":
            cells.pop()
        if cells and len(rows) < most:
            rows.append([number, cells])
    return rows


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return float(value)
    return value if isinstance(value, list) else ["date", str(value)]


def _marks(content: bytes, sheet: str) -> Marks:
    """calamine gives errors and uncomputed formulas as blanks, and 5% as 0.05."""
    if not content.startswith(b"PK"):
        return dict(_xls_marks(content, sheet))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "content.xml" in archive.namelist():
            return dict(_ods_marks(archive.read("content.xml"), sheet))
        if "xl/workbook.xml" in archive.namelist():
            return dict(_xlsx_marks(archive, sheet))
    return {}


def _is_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def _xls_marks(content: bytes, sheet: str) -> Iterator[tuple[tuple[int, int], str]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content,
        logfile=io.StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )
    formats = {key for key, one in book.format_map.items() if _is_percent(one.format_str or "")}
    for down, row in enumerate(book.sheet_by_name(sheet).get_rows()):
        for across, cell in enumerate(row):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                yield (down, across), "error"
            elif (
                cell.ctype == xlrd.XL_CELL_NUMBER
                and book.xf_list[cell.xf_index].format_key in formats
            ):
                yield (down, across), "percent"


def _attribute(element: ElementTree.Element, name: str) -> str:
    """Whatever its namespace; the last, if there are several."""
    found = [value for key, value in element.items() if key.rpartition("}")[2] == name]
    return found[-1] if found else ""


def _xlsx_marks(archive: zipfile.ZipFile, sheet: str) -> Iterator[tuple[tuple[int, int], str]]:
    def part(name: str) -> ElementTree.Element:
        return ElementTree.fromstring(archive.read(name) if name in archive.namelist() else "<a/>")

    sheets = part("xl/workbook.xml").iterfind(".//{*}sheet")
    link = next(_attribute(entry, "id") for entry in sheets if entry.get("name") == sheet)
    targets = {e.get("Id"): e.get("Target", "") for e in part("xl/_rels/workbook.xml.rels")}
    xml = archive.read(posixpath.join("/xl", targets[link]).lstrip("/"))
    styles = part("xl/styles.xml")
    formats = {"9", "10"} | {
        entry.get("numFmtId")
        for entry in styles.iterfind("{*}numFmts/*")
        if _is_percent(entry.get("formatCode", ""))
    }
    percent = {
        str(index)
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
        if style.get("numFmtId") in formats
    }
    if not percent and not re.search(rb"""t=["']e["']|[<:]f[ >]""", xml):
        return
    down = -1
    for _event, row in ElementTree.iterparse(io.BytesIO(xml)):
        if not row.tag.endswith("}row"):
            continue
        down, across = int(row.get("r", down + 2)) - 1, -1
        for cell in row:
            across = _column_index(cell.get("r", "")) if "r" in cell.attrib else across + 1
            valued = bool(cell.findtext("{*}v"))
            if cell.get("t") == "e":
                yield (down, across), "error"
            elif not valued and cell.get("t") != "str" and cell.find("{*}f") is not None:
                yield (down, across), "formula"
            elif valued and cell.get("s") in percent:
                yield (down, across), "percent"
        row.clear()


def _column_index(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789").upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def _ods_marks(xml: bytes, sheet: str) -> Iterator[tuple[tuple[int, int], str]]:
    if not re.search(rb'value-type="(error|percentage)"', xml):
        return
    tables = ElementTree.fromstring(xml).iterfind(".//{*}table")
    table = next(table for table in tables if _attribute(table, "name") == sheet)
    down = 0
    for row in table.iterfind(".//{*}table-row"):
        height, across = int(_attribute(row, "number-rows-repeated") or 1), 0
        for cell in row:
            width = int(_attribute(cell, "number-columns-repeated") or 1)
            if kind := {"error": "error", "percentage": "percent"}.get(
                _attribute(cell, "value-type")
            ):
                for below in range(height):
                    yield from (((down + below, across + right), kind) for right in range(width))
            across += width
        down += height


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS may refuse
            resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    sys.stdout.write(json.dumps(unpack(sys.stdin.buffer.read(), int(sys.argv[1]))))

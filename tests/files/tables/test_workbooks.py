"""tests/data/workbooks holds one workbook as LibreOffice saved it in three formats."""

import io
import zipfile

import pytest
from openpyxl import Workbook

from calculations.files.tables import Choices, columns_of, read_table
from calculations.problems.schemes.elements import ProbabilityElement, SupplyElement
from tests.support import ROOT

SUPPLY, PROBABILITIES = columns_of(SupplyElement), columns_of(ProbabilityElement)


@pytest.fixture(params=["xlsx", "xls", "ods"])
def book(request):
    return (ROOT / "tests" / "data" / "workbooks" / f"book.{request.param}").read_bytes()


def saved(*rows, change=lambda book: None):
    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(file)
    return file.getvalue()


def causes(content, columns=SUPPLY, **choices):
    reading = read_table(content, columns, Choices(**choices))
    assert reading.rows == []
    return "\n".join(str(fault.message) for fault in reading.faults)


def test_the_sheet_with_the_table_is_found_and_a_rival_is_named(book):
    reading = read_table(book, SUPPLY)
    assert reading.rows == [
        {"name": "Трансформатор", "omega": 0.015, "restore_time": 90},
        {"name": "ВЛ 0,4 кВ", "omega": 0.08, "quantity": 12.5, "restore_time": 8},
    ]
    assert (reading.sheet, reading.header_row) == ("Элементы", 3)
    assert reading.doubts[0].endswith("may hold the table too: bad.")


def test_a_cell_shown_as_a_percentage_is_not_divided_twice(book):
    rows = read_table(book, PROBABILITIES).checked()
    assert [row["q"] for row in rows] == [0.05, 0.07, 0.025]


def test_errors_and_dates_are_named_but_an_empty_formula_is_blank(book):
    error, date = causes(book, sheet="bad").splitlines()
    assert error.startswith("Row 2, column C (l): The cell's formula gives an error")
    assert date.startswith("Row 3, column D (Tr): The cell holds a date or a time, “2024-05-01”")


def test_a_cut_workbook_is_refused(book):
    assert "damaged" in causes(book[: len(book) // 3])


def test_a_formula_that_was_never_computed_is_not_a_blank():
    content = saved(["name", "omega", "l", "Tr"], ["A", 1, "=2*6", 5])
    assert "Row 2, column C (l): The cell's formula has no saved value" in causes(content)


def test_numbers_keep_their_meaning_in_any_language(language):
    content = saved(["name", "omega", "Tr"], [1, 0.1 + 0.2, 1.125], [2.5, "0,5", 1e-7])
    assert read_table(content, SUPPLY).checked() == [
        {"name": "1", "omega": 0.3, "restore_time": 1.125},
        {"name": "2.5", "omega": 0.5, "restore_time": 1e-7},
    ]


def test_a_hidden_sheet_is_passed_over():
    def hide(book):
        for row in [["name", "q"], ["shown", 0.2]]:
            (book["new"] if "new" in book else book.create_sheet("new")).append(row)
        book.active = 1
        book.worksheets[0].sheet_state = "hidden"

    content = saved(["name", "q"], ["hidden", 0.1], change=hide)
    assert read_table(content, PROBABILITIES).checked() == [{"name": "shown", "q": 0.2}]


def test_a_stray_cell_in_the_far_corner_does_not_exhaust_the_memory():
    content = saved(["name", "q"], ["A", 0.1], change=lambda b: b.active.cell(2**20, 2**14, "x"))
    assert "too far apart" in causes(content, PROBABILITIES)


def test_a_workbook_that_unpacks_to_too_much_is_refused_unopened():
    file = io.BytesIO(saved(["name", "q"], ["A", 0.1]))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/media/image.bmp", bytes(101 * 2**20))
    assert "unpacks to more than 100 MB" in causes(file.getvalue(), PROBABILITIES)


def test_another_kind_of_archive_is_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    assert "not a workbook" in causes(file.getvalue())

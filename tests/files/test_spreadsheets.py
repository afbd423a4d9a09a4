import csv
from datetime import UTC, datetime
from decimal import Decimal
from io import BytesIO, StringIO

import numpy as np
import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from calculations.files.spreadsheets import csv_bytes, unguarded, xlsx_bytes

NAMES = ["=1+1", "+7", "-2+3", "@SUM(A1)", " =1", "#N/A", "<b>", "007", "_x0041_", "'=1", "Т1"]


def read_xlsx(content):
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def read_csv(content, delimiter=","):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline=""), delimiter=delimiter))


def test_names_stay_text_in_a_workbook():
    content = xlsx_bytes({"A": [NAMES, NAMES]})
    assert read_xlsx(content) == {"A": [NAMES, NAMES]}
    assert {cell.data_type for row in load_workbook(BytesIO(content))["A"] for cell in row} == {"s"}


def test_numbers_and_times_keep_their_kind_in_a_workbook():
    moment = datetime(2025, 3, 1, 9, 30, tzinfo=UTC)
    row = [-1.5, Decimal("1e-21"), np.float64(0.25), None, float("nan"), moment, "a\0b\ud800"]
    [[_header, read]] = read_xlsx(xlsx_bytes({"A": [list("abcdefg"), row]})).values()
    assert read == [-1.5, 1e-21, 0.25, "", "", moment.replace(tzinfo=None), "a b "]


def test_sheet_titles_are_made_acceptable_and_distinct():
    titles = ["P(t): [a/b]?", "x" * 40, "X" * 40, "", "History"]
    read = read_xlsx(xlsx_bytes([(title, [["a"]]) for title in titles]))
    assert list(read) == ["P(t) a b", "x" * 31, "X" * 29 + " 2", "1", "History 2"]


@pytest.mark.parametrize(
    ("code", "line"),
    [("en", '"a,b",-1.5,2e-21,3,,0.5'), ("ru", "a,b;-1,5;2e-21;3;;0,5")],
)
def test_csv_follows_the_readers_convention(code, line):
    with translation.override(code):
        content = csv_bytes([["a,b", -1.5, 2e-21, 3.0, None, np.float64(0.5)]])
    assert content == b"\xef\xbb\xbf" + line.encode() + b"\r\n"


def test_no_csv_text_starts_a_formula():
    [read] = read_csv(csv_bytes([NAMES]))
    assert read[:6] == ["'=1+1", "'+7", "'-2+3", "'@SUM(A1)", "' =1", "#N/A"]


@given(st.lists(st.text("'=+-@ \t\r\n\",;aЯ1"), min_size=2, max_size=4))
def test_csv_texts_read_back(texts):
    [read] = read_csv(csv_bytes([texts]))
    assert [unguarded(text) for text in read] == texts

"""Reads a class list: Moodle's export of participants, a dean's office table, or bare names."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculations.problems.inputs import Input
from calculations.worksheet import Fault, Words, clipped

from .spreadsheets import unguarded
from .tables import Choices, Column, Reading, read_table
from .tables.headers import Headers
from .tables.sheets import Marked, Row, cell_text
from .tables.units import is_unit
from .tables.vocabulary import BLANKS

NAME_PARTS = ("last_name", "first_name", "patronymic")
ROW_NUMBER = re.compile(r"^[0-9]{1,4}(\s*[.)]\s*|\s+|$)")
EMAIL = re.compile(r"[<(]?\b([^\s<(,;@]{1,64}@[^\s>),;]{1,130})[>)]?")
CAPTION = re.compile(
    r"(class list|list of|group|total|список|групп?а|всего|итого|усього|всього|разом)\b"
    r"|(teacher|преподаватель|викладач|староста|куратор)\s*:",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class AnyText(Input):
    """Checked later, row by row, so that a bad cell spoils no other row."""

    kind = "text"

    def read(self, value: Any) -> Any:
        return value


def _column(key: str, label: Words, names: str, loose: str = "") -> Column:
    split = [tuple(filter(None, map(str.strip, text.split(",")))) for text in (names, loose)]
    return Column(key, AnyText(label), names=split[0], loose_names=split[1])


COLUMNS = [
    _column(
        "full_name",
        gettext_lazy("Full name"),
        """student name, first name last name, last name first name, first name surname,
        surname first name, name and surname, ФИО студента, ФИО обучающегося, полное имя,
        фамилия имя, фамилия и имя, имя фамилия, фамилия имя отчество, фамилия ИО,
        фамилия имя отчество студента, фамилия имя отчество обучающегося, фамилия и инициалы,
        фамилия инициалы, ПІП, ПІБ студента, ПІБ здобувача, повне ім'я, прізвище ім'я,
        прізвище та ім'я, прізвище і ім'я, ім'я прізвище, прізвище ім'я по батькові,
        прізвище ім'я та по батькові, прізвище ім'я по батькові студента, прізвище та ініціали,
        прізвище ініціали, прізвище ІБ""",
        """name, names, student, students, participant, студент, студенты, обучающийся, участник,
        студенти, здобувач, учасник""",
    ),
    _column("last_name", gettext_lazy("Last name"), "surname, family name, фамилия, прізвище"),
    _column("first_name", gettext_lazy("First name"), "given name, forename, имя, ім'я"),
    _column("patronymic", gettext_lazy("Patronymic"), "middle name, отчество, по батькові"),
    _column(
        "id_number",
        gettext_lazy("ID number"),
        """student id, student number, ID-номер, идентификационный номер, номер зачётной книжки,
        номер зачетной книжки, № зачётной книжки, № зачетной книжки, зачётная книжка,
        зачетная книжка, зачётка, зачетка, № зачётки, № зачетки, номер зачётки, номер зачетки,
        студенческий билет, номер студенческого билета, індивідуальний номер, залікова книжка,
        номер залікової книжки, № залікової книжки, студентський квиток, № ІНП""",
        "id, identifier, идентификатор, ідентифікатор, шифр",
    ),
    _column(
        "email",
        gettext_lazy("Email address"),
        """mail, почта, эл. почта, электронная почта, электронный адрес, адрес эл. почты, пошта,
        ел. пошта, електронна адреса, адреса електронної пошти""",
    ),
    _column(
        "username",
        gettext_lazy("Moodle user name"),
        "login, логин, имя пользователя, логін, ім'я користувача, ім'я входу",
    ),
    _column(
        "group",
        gettext_lazy("Student group"),
        "groups, группа, группы, номер группы, № группы, група, групи, номер групи, № групи",
    ),
    _column(
        "variant",
        gettext_lazy("Variant"),
        "№ варианта, номер варианта, № варіанта, номер варіанта",
    ),
]


def read_class_list(
    source: bytes | str, columns: Sequence[Column], choices: Choices, most_rows: int
) -> Reading:
    """As `read_table`, but only what is wrong with the whole file is a fault. See `person`."""

    def read(**settled: Any) -> Reading:
        return read_table(source, columns, replace(choices, **settled), most_rows)

    settled: dict[str, Any] = {}
    reading = read()
    cut_by_gaps = reading.separator == "gap" and not _has_header(reading)
    if not choices.separator and (reading.separator == "space" or cut_by_gaps):
        settled["separator"] = "none"  # names are full of spaces
        reading = read(**settled)
    if reading.lines and not _has_header(reading):
        guessed = _by_content(reading)
        reading = read(**settled, keys={**guessed, **choices.keys})
        if reading.header_row or {"id_number", "group"} & set(guessed.values()):
            reading.doubts.append(_("No header is known, so the columns were told by their cells."))
    reading.faults = [f for f in reading.faults if not f.field and f.code != "more"]
    if not reading.faults and not any(map(reading.source_of, ("full_name", *NAME_PARTS))):
        message = _("No column was recognised as “%(name)s”. Choose it, or mend its header.")
        reading.faults.append(Fault("", "missing_column", message % {"name": _("Full name")}))
    reading.rows = [] if reading.faults else [_cells(reading, line) for line in reading.lines]
    _doubt_names(reading)
    for one in reading.found:
        if one.column and is_unit(one.unit):
            message = _("“%(text)s” was read as a header, but a student may be in it.")
            reading.doubts.append(message % {"text": clipped(one.header)})
    return reading


def person(reading: Reading, index: int) -> dict[str, str] | Fault:
    """A row's fields, with the name in one piece; or why the row cannot be read."""
    line, row = reading.lines[index], dict(reading.rows[index])
    headed = [one.index for one in reading.found if one.header]
    if headed and reading.separator and any(line.cells[max(headed) + 1 :]):
        return Fault("", "ragged", _("The row has more cells than the header."))
    for one in reading.found:
        cell = line.cell(one.index)
        if one.column and isinstance(cell, Marked):
            message = _(
                "The spreadsheet has made a date or an error of this cell. Type it as text."
            )
            return Fault(one.column.key, cell.kind, message)
    name = _whole_name(row)
    if CAPTION.match(name):
        return Fault("", "caption", _("“%(text)s” is not a student.") % {"text": clipped(name)})
    if "email" not in row and len(name) < 400 and (found := EMAIL.search(name)):
        row["email"], name = found[1], name.replace(found[0], "").strip(" ,;")
    return {key: row[key] for key in row if key not in ("full_name", *NAME_PARTS)} | {"name": name}


def _has_header(reading: Reading) -> bool:
    names = Headers(reading.columns)
    return any(names.match(one.header).key for one in reading.found)


def _cells(reading: Reading, line: Row) -> dict[str, str]:
    texts = {
        one.column.key: unguarded(cell_text(line.cell(one.index))).strip()
        for one in reading.found
        if one.column
    }
    return {key: text for key, text in texts.items() if text and text not in BLANKS}


def _whole_name(row: dict[str, str]) -> str:
    """Beside “Surname”, “Name” is a first name; beside “Full name”, “Surname” repeats it."""
    full = row.get("full_name", "")
    last, first, patronymic = (row.get(key, "") for key in NAME_PARTS)
    words = set(full.split())
    parts = [part for part in (last, first) if len(words) < 2 or not words >= set(part.split())]
    ending = [] if words >= set(patronymic.split()) else [patronymic]
    return ROW_NUMBER.sub("", " ".join(filter(None, [*parts, full, *ending]))).replace(",", " ")


def _by_content(reading: Reading) -> dict[int, str]:
    keys: dict[int, str] = {}
    names = []
    for one in reading.found:
        texts = [text for line in reading.lines if (text := cell_text(line.cell(one.index)))]
        kind = _kind(texts) if len(reading.found) > 1 else "full_name"
        if kind == "full_name":
            names.append(one.index)
        keys[one.index] = "" if kind in keys.values() else kind
    if len(names) > 1:
        keys |= dict.fromkeys(names, "") | dict(zip(names, NAME_PARTS, strict=False))
    return keys


def _kind(texts: Sequence[str]) -> str:
    def kind(text: str) -> str:
        if "@" in text:
            return "email"
        if ROW_NUMBER.fullmatch(text) and len(text.rstrip(".) ")) < 4:
            return ""
        return "code" if re.search("[0-9]", ROW_NUMBER.sub("", text) or text) else "full_name"

    usual = Counter(map(kind, texts)).most_common(1)[0][0] if texts else ""
    if usual == "code":
        return "id_number" if len(set(texts)) == len(texts) else "group"
    return usual


def _doubt_names(reading: Reading) -> None:
    """A lone word among full names is an unknown header; lone words throughout, half a name."""
    lone = [len(_whole_name(row).split()) == 1 for row in reading.rows]
    if len(lone) > 1 and lone[0] and not any(lone[1:]) and not reading.header_row:
        message = _("“%(text)s” was read as a student. If it is a header, give its row's number.")
        reading.doubts.append(message % {"text": clipped(_whole_name(reading.rows[0]))})
    unused = [one for one in reading.found if not one.column]
    wordy = [o for o in unused if any(map(str.isalpha, cell_text(reading.lines[0].cell(o.index))))]
    if lone and all(lone) and wordy:
        message = _("The names are of one word each. Check whether column %(column)s has the rest.")
        reading.doubts.append(message % {"column": wordy[0].title})

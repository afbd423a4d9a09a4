"""Settles which of a file's columns is which, and what its numbers are multiplied by."""

import re
from collections.abc import Sequence

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.worksheet import Fault, InputError, clipped, refusal, show

from . import vocabulary
from .cells import BETWEEN
from .choices import Choices
from .columns import ENDS, INTERVAL, Column
from .headers import Match, fold, unit_in
from .layout import Layout, looks_numeric
from .result import FileColumn, Reading
from .sheets import TOP, Marked, cell_text
from .units import depends_on_language, factor, is_unit

SAMPLE = 1000  # rows
ROW_NUMBERS = frozenset(map(fold, vocabulary.ROW_NUMBERS))


def map_columns(reading: Reading, layout: Layout, choices: Choices) -> None:
    width = max(len(row.cells) for row in reading.lines)
    filled = {i for i in range(width) if any(row.cell(i) != "" for row in reading.lines)}
    headers, matches = dict(enumerate(layout.headers)), dict(enumerate(layout.matches))
    reading.found = [
        FileColumn(i, headers.get(i, ""), choices.units.get(i, matches.get(i, Match("")).unit))
        for i in sorted(filled | {i for i, match in matches.items() if match.key})
    ]
    keys = _by_header(reading, matches) if layout.score else _by_order(reading, layout, choices)
    named = {index for index, match in matches.items() if match.key and not match.loose}
    by_key = {column.key: column for column in reading.columns}
    for key in set(choices.keys.values()) - {"", *by_key}:
        message = _("“%(text)s” is not a choice. Choose one of: %(options)s.")
        raise refusal("choice", message % {"text": clipped(key), "options": ", ".join(by_key)})
    for one in reading.found:
        one.column = by_key.get(choices.keys.get(one.index, keys.get(one.index, "")))
        one.recognised = one.index in named
    _check_columns(reading)
    _tell_of_unused(reading, choices)
    _convert_units(reading, layout, choices)


def _by_header(reading: Reading, matches: dict[int, Match]) -> dict[int, str]:
    keys = {i: match.key for i, match in matches.items() if match.key and not match.loose}
    loose = [(i, match) for i, match in matches.items() if match.loose]
    headers = {one.index: fold(one.header) for one in reading.found}
    for index, match in sorted(loose, key=lambda item: headers[item[0]] in ROW_NUMBERS):
        taken = set(keys.values())
        if match.key not in taken and not (match.key == INTERVAL and taken.intersection(ENDS)):
            keys[index] = match.key
    # "t, ч" over "0-1000" is an interval, whatever it is called.
    if not {INTERVAL, *ENDS} <= {*keys.values(), INTERVAL} and INTERVAL not in keys.values():
        for one in reading.found:
            if keys.get(one.index, ENDS[0]) in ENDS and _holds_intervals(reading, one):
                return {**keys, one.index: INTERVAL}
    return keys


def _by_order(reading: Reading, layout: Layout, choices: Choices) -> dict[int, str]:
    """With no known header, the columns are taken in the order of the form."""
    found = [one for one in reading.found if fold(one.header) not in ROW_NUMBERS]
    columns = [column for column in reading.columns if column.key != INTERVAL]
    if found and _holds_intervals(reading, found[0]):
        columns = [reading.columns[-1], *(c for c in columns if c.key not in ENDS)]
    required = [column for column in columns if column.required or column.key == INTERVAL]
    if len(found) == len(required):
        columns = required
    if len(found) > 1 and any(one.header for one in found):
        return {}
    if len(found) == 1 and found[0].header and not choices.keys:
        message = _("The header “%(text)s” is not known. Check that it names what is needed.")
        # It may also be a mistyped first value, under the true header or under none.
        is_word = not layout.first and not re.search(r"\d|^#", found[0].header)
        said = reading.notes if is_word else reading.doubts
        said.append(message % {"text": clipped(found[0].header)})
    if len(found) > 1 and not choices.keys:
        reading.doubts.append(_("There is no header, so the columns were taken in order."))
    return {one.index: column.key for one, column in zip(found, columns, strict=False)}


def _holds_intervals(reading: Reading, one: FileColumn) -> bool:
    if reading.columns[-1].key != INTERVAL:
        return False
    cells = [cell_text(row.cell(one.index)) for row in reading.lines[:TOP]]
    spans = [text for text in cells if looks_numeric(text) and BETWEEN.search(text, 1)]
    return 2 * len([text for text in spans if "e-" not in text.lower()]) > len(cells)


def _check_columns(reading: Reading) -> None:
    first: dict[str, FileColumn] = {}
    for one in reading.found:
        if one.column is None:
            continue
        for key in ENDS if one.column.key == INTERVAL else (one.column.key,):
            if (other := first.setdefault(key, one)) is not one:
                message = _("Columns %(first)s and %(second)s both give “%(name)s”. Leave one out.")
                details = {"first": other.title, "second": one.title, "name": one.column.label}
                reading.faults.append(Fault("", "repeated_column", message % details))
                break
    reading.faults += [c.not_found() for c in reading.columns if c.required and c.key not in first]
    if not first and not reading.faults:
        message = _("No column was recognised. Choose the columns, or mend their headers.")
        reading.faults.append(Fault("", "missing_column", message))


def _tell_of_unused(reading: Reading, choices: Choices) -> None:
    """Numbers left out while a column stands empty may be just what belongs in it."""
    free = [c for c in reading.columns if c.key != INTERVAL and not reading.source_of(c.key)]
    for one in reading.found:
        if one.column or one.index in choices.keys or fold(one.header) in ROW_NUMBERS:
            continue
        cells = [cell for row in reading.lines[:SAMPLE] if (cell := row.cell(one.index)) != ""]
        numbers = any(looks_numeric(cell) and not isinstance(cell, Marked) for cell in cells)
        few_words = len(set(cells)) == 2 < len(cells)
        doubtful = any(c.numeric if numbers else few_words and _is_choice(c) for c in free)
        message = _("Column %(column)s was not recognised, and is left out.")
        (reading.doubts if doubtful else reading.notes).append(message % {"column": one.title})


def _is_choice(column: Column) -> bool:
    return column.input.kind in ("choice", "flag")


def _convert_units(reading: Reading, layout: Layout, choices: Choices) -> None:
    titles = [cell_text(c) for row in layout.sheet.rows[: layout.first] for c in row.cells[:TOP]]
    language = _language([*titles, *layout.headers])
    for one in reading.found:
        if one.column is None or not one.column.numeric:
            continue
        try:
            if not one.unit and one.index not in choices.units:
                _check_titles(titles, one.column, language)
            one.factor = factor(one.unit, one.column, language)
        except InputError as error:
            message = _("Column %(column)s: %(message)s")
            details = {"column": one.title, "message": error.faults[0].message}
            reading.faults.append(Fault("", error.faults[0].code, message % details))
            continue
        details = {"column": one.title, "unit": clipped(one.unit)}
        if depends_on_language(one.unit) and (one.factor != 1 or language != get_language()):
            meanings = {
                "ru": _("Column %(column)s: “год” was read as a year, as in Russian."),
                "uk": _("Column %(column)s: “год” was read as an hour, as in Ukrainian."),
            }
            reading.notes.append(meanings[language] % details)
        if one.factor != 1:
            message = _("Column %(column)s is in “%(unit)s”, so it was multiplied by %(by)s.")
            reading.notes.append(message % {**details, "by": show(float(one.factor))})


def _check_titles(titles: Sequence[str], column: Column, language: str) -> None:
    """A unit above the header may or may not be this column's."""
    for unit in filter(is_unit, (unit_in(title) for title in titles if not _is_dated(title))):
        try:
            matters = factor(unit, column, language or "ru") != 1
        except InputError:
            continue
        if matters:
            message = _("The title says “%(unit)s”. Give this column's own unit.")
            raise InputError([Fault("", "ambiguous_unit", message % {"unit": clipped(unit)})])


def _is_dated(title: str) -> bool:
    """ "За 2024 год" and "за 5 лет" name a period, not a unit."""
    words = title.split()
    return len(words) > 1 and words[-2][-1].isdigit()


def _language(texts: Sequence[str]) -> str:
    """The headers' own language, else the reader's; blank if neither settles it."""
    whole = "\n".join(texts).lower()
    signs = {"ru": vocabulary.RUSSIAN, "uk": vocabulary.UKRAINIAN}
    shown = [language for language, sign in signs.items() if sign.search(whole)]
    candidates = shown or [language for language in signs if language == get_language()]
    return candidates[0] if len(candidates) == 1 else ""

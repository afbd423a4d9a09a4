"""Turns a document's parts into numbered items that fit the page, the same for Word and PDF."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import repeat
from typing import NamedTuple, TypeAlias

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.render.cells import text_rows
from calculations.render.diagrams import draw
from calculations.worksheet import (
    Answer,
    Chart,
    Formula,
    Heading,
    Measure,
    Note,
    Step,
    Table,
    Words,
    show,
)
from calculations.worksheet.words import abridged

from .document import Answers, PageBreak, Part, Remark, Section
from .length import LONGEST_CELL, MOST_ROWS, MOST_VALUES, check_length
from .paper import NO_BREAK, Line, Picture
from .pictures import sheets
from .tables import Grid, fitted


class Caption(NamedTuple):
    """Such as “Table”, 3, “ — Elements”. A continued one repeats its number."""

    word: str
    number: int
    rest: str
    continued: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""  # in bold
    introduces: bool = False  # stays on one page with what follows


@dataclass(frozen=True)
class Equation:
    block: Step | Formula


@dataclass(frozen=True)
class NumberedTable:
    caption: Caption
    grid: Grid


@dataclass(frozen=True)
class NumberedFigure:
    caption: Caption
    picture: Chart | Picture


Item: TypeAlias = Section | PageBreak | Paragraph | Equation | NumberedTable | NumberedFigure


def laid_out(parts: Sequence[Part]) -> list[Item]:
    check_length(parts)
    counts: Counter[str] = Counter()
    return [item for part in parts for item in _items(part, counts)]


def _items(part: Part, counts: Counter[str]) -> Iterable[Item]:
    match part:
        case PageBreak():
            return [part]
        case Section():
            counts["step"] = 0
            return [part]
        case Heading():
            return [Section(part.text, 3)]
        case Note():
            return [Paragraph(_tied(part.text))]
        case Remark():
            return [Paragraph(_tied(part.text), str(part.lead))]
        case Step():
            counts["step"] += 1
            text = f"{counts['step']}.{NO_BREAK}{part.title}. {part.why}".strip()
            return [Paragraph(_tied(text), introduces=True), Equation(part)]
        case Formula():
            title = [Paragraph(str(part.title), introduces=True)] if part.title else []
            return [*title, Equation(part)]
        case Answers():
            rows = [[(answer.measure.label_with_unit,), _values(answer)] for answer in part.answers]
            return _tables(_("Calculated values"), [_("Quantity"), _("Value")], rows, counts)
        case Table():
            return _worksheet_table(part, counts)
    counts["figure"] += 1
    captions = _captions(pgettext("caption", "Figure"), counts["figure"], part.title)
    pictures = [part] if isinstance(part, Chart) else sheets(draw(part))
    return map(NumberedFigure, captions, pictures)


def _captions(word: str, number: int, title: Words) -> Iterator[Caption]:
    yield Caption(word, number, f" — {title}")
    yield from repeat(Caption(word, number, " " + _("(continued)"), continued=True))


def _worksheet_table(table: Table, counts: Counter[str]) -> Iterator[Item]:
    rows = [
        [(abridged(text, LONGEST_CELL),) for text in row]
        for row in text_rows(replace(table, rows=table.rows[:MOST_ROWS]))
    ]
    yield from _tables(table.title, table.columns, rows, counts)
    if len(table.rows) > MOST_ROWS:
        yield Paragraph(_first_of(MOST_ROWS, len(table.rows)))


def _tables(
    title: Words,
    columns: Sequence[Measure | Words],
    rows: Sequence[Sequence[Line]],
    counts: Counter[str],
) -> Iterator[Item]:
    if not columns:
        return
    counts["table"] += 1
    captions = _captions(pgettext("caption", "Table"), counts["table"], title)
    yield from map(NumberedTable, captions, fitted(columns, rows))


def _tied(text: Words) -> str:
    """No line starts with a dash or a sign, or breaks at an equals sign."""
    return re.sub(r" (?=[—=+−] )|(?<= =) ", NO_BREAK, str(text))


def _values(answer: Answer) -> Line:
    line: Line = ()
    for quantity in answer.quantities[:MOST_VALUES]:
        value = show(quantity).replace(" ", NO_BREAK)
        # A line would break at the dash of a(0–1000), but not at a minus, which looks the same.
        symbol = quantity.symbol._replace(argument=quantity.symbol.argument.replace("–", "−"))
        named = (symbol, f"{NO_BREAK}={NO_BREAK}") if symbol.letter else ()
        line += (*named, value, "; ")
    if len(answer.quantities) > MOST_VALUES:
        return (*line, "… " + _first_of(MOST_VALUES, len(answer.quantities)))
    return line[:-1]


def _first_of(shown: int, count: int) -> str:
    message = _("These are the first %(shown)s of %(count)s; the spreadsheet has them all.")
    return message % {"shown": shown, "count": show(count, digits=15)}

"""A worksheet's blocks as HTML. Templates would be too slow for a page's thousands of parts."""

import json
from collections.abc import Iterable
from html import escape

from django.utils.translation import gettext as _

from calculations.render.cells import text_rows
from calculations.render.diagrams import draw
from calculations.render.mathml import equation_html, symbol_html, value_html
from calculations.render.plotly_data import plotly_figure
from calculations.worksheet import (
    Answer,
    Block,
    Chart,
    Formula,
    Heading,
    Measure,
    Note,
    Step,
    Table,
    Words,
)

from .vendor import vendor_url

MOST_UNFOLDED = 30  # rows of a table, or values of an answer
MOST_VALUES = 300
SMALLEST_SCALE = 0.62  # a diagram shrinks this far to fit, and then scrolls


def text(words: Words) -> str:
    return escape(str(words))


def blocks_html(blocks: Iterable[Block], level: int = 3) -> str:
    return "".join(block_html(block, level) for block in blocks)


def block_html(block: Block, level: int = 3) -> str:
    match block:
        case Step():
            why = f" {text(block.why)}" if block.why else ""
            lead = f"<p><strong>{text(block.title)}.</strong>{why}</p>"
            return (
                f'<div class="step">{lead}<div class="equation">{equation_html(block)}</div></div>'
            )
        case Formula():
            title = f"<p>{text(block.title)}</p>" if block.title else ""
            return f'{title}<div class="equation">{equation_html(block)}</div>'
        case Heading():
            return f"<h{level}>{text(block.text)}</h{level}>"
        case Note():
            return f"<p>{text(block.text)}</p>"
        case Table():
            return _table(block)
        case Chart():
            figure = escape(json.dumps(plotly_figure(block), separators=(",", ":")), quote=False)
            data = f"""data-figure='{figure.replace("'", "&#39;")}'"""
            chart = f'<div class="chart" data-script="{vendor_url("plotly.js")}" {data}></div>'
            return f"<figure>{chart}<figcaption>{text(block.title)}</figcaption></figure>"
    drawing = draw(block)
    least = f'style="--least:{drawing.width * SMALLEST_SCALE:.0f}px"'
    picture = f'<div class="diagram scroll" tabindex="0" {least}>{drawing.svg}</div>'
    return f"<figure>{picture}<figcaption>{text(block.title)}</figcaption></figure>"


def measure_html(about: Measure | Words) -> str:
    """label symbol, unit"""
    if not isinstance(about, Measure):
        return text(about)
    symbol, unit = symbol_html(about.written()), text(about.unit)
    if not symbol:
        return text(about.label_with_unit)
    return f'{text(about.label)} <span class="sign">{symbol}{unit and ", " + unit}</span>'


def answer_html(answer: Answer) -> str:
    values = "".join(
        f"<span>{value_html(quantity)}</span> " for quantity in answer.quantities[:MOST_VALUES]
    )
    count = len(answer.quantities)
    if count > MOST_VALUES:
        values += text(_("These are the first values; the API and the spreadsheet have them all."))
    if count > MOST_UNFOLDED:
        summary = text(_("Values: %(count)s") % {"count": count})
        values = f"<details><summary>{summary}</summary>{values}</details>"
    return f"<div><dt>{text(answer.measure.label)}</dt><dd>{values or '—'}</dd></div>"


def _table(table: Table) -> str:
    kinds = [' class="number"' if isinstance(c, Measure) else "" for c in table.columns]
    head = "".join(
        f'<th scope="col"{kind}>{measure_html(column)}</th>'
        for column, kind in zip(table.columns, kinds, strict=True)
    )
    body = "".join(
        "<tr>"
        + "".join(f"<td{k}>{escape(c)}</td>" for c, k in zip(row, kinds, strict=True))
        + "</tr>"
        for row in text_rows(table)
    )
    title = text(table.title)
    grid = (
        f'<div class="scroll" tabindex="0"><table aria-label="{title}">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    if len(table.rows) > MOST_UNFOLDED:
        return f"<details><summary>{title} ({len(table.rows)})</summary>{grid}</details>"
    return f'<figure class="table"><figcaption>{title}</figcaption>{grid}</figure>'

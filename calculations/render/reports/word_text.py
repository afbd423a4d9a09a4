"""Paragraphs and tables as Word's XML. Built object by object, they take many times as long."""

from collections.abc import Sequence

from calculations.worksheet import Symbol

from .layout import Caption, NumberedTable
from .omml import xml_text
from .paper import Line
from .tables import MOST_UNDIVIDED, SIZES, Grid

KEEP_WITH_NEXT, NEW_PAGE, CENTRED = (
    "<w:keepNext/>",
    "<w:pageBreakBefore/>",
    '<w:jc w:val="center"/>',
)
TWIPS = 20  # to a point


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def run(text: object, properties: str = "") -> str:
    lines = (f'<w:t xml:space="preserve">{line}</w:t>' for line in xml_text(text).splitlines())
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{'<w:br/>'.join(lines)}</w:r>"


def field(code: str, shown: object) -> str:
    return f'<w:fldSimple w:instr=" {code} ">{run(shown)}</w:fldSimple>'


def caption_runs(caption: Caption) -> str:
    """The number is a field, so Word renumbers when its user adds a table or a figure."""
    code = f"SEQ {caption.word} " + (r"\c" if caption.continued else r"\* ARABIC")
    return run(f"{caption.word} ") + field(code, caption.number) + run(caption.rest)


def table_xml(table: NumberedTable) -> str:
    grid = table.grid
    widths = [int(width * TWIPS) for width in grid.widths]
    # A short table stays in one piece; a long one leaves no single row on a page.
    last = len(grid.rows) - 1
    kept = range(last + bool(grid.legend)) if grid.short else (0, last - 1)
    rows = [_row(grid, grid.header, widths, True, header=True)]
    rows += [_row(grid, row, widths, number in kept) for number, row in enumerate(grid.rows)]
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    thin = "" if grid.legend else '<w:spacing w:before="0" w:after="0"/>'
    return (
        paragraph("TableCaption", caption_runs(table.caption))
        + '<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/>'
        + f'<w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr>'
        + f"<w:tblGrid>{columns}</w:tblGrid>"
        + "".join(rows)
        + "</w:tbl>"
        + paragraph("TableNote", _runs(grid.legend, grid.size), thin)
    )


def _row(
    grid: Grid, cells: Sequence[Line], widths: list[int], keep: bool, header: bool = False
) -> str:
    whole = grid.lines(cells) <= MOST_UNDIVIDED
    middle = '<w:vAlign w:val="center"/>' * header
    content = "".join(
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{middle}</w:tcPr>'
        + paragraph(
            "TableText",
            _runs(cell, grid.size),
            KEEP_WITH_NEXT * (keep and whole) + CENTRED * (numeric or header),
        )
        + "</w:tc>"
        for cell, width, numeric in zip(cells, widths, grid.numeric, strict=True)
    )
    properties = "<w:cantSplit/>" * whole + "<w:tblHeader/>" * header
    return f"<w:tr><w:trPr>{properties}</w:trPr>{content}</w:tr>"


def _runs(line: Line, size: int) -> str:
    sized = "" if size == SIZES[0] else f'<w:sz w:val="{2 * size}"/>'
    return "".join(
        _symbol(part, sized) if isinstance(part, Symbol) else run(part, sized)
        for part in line
        if part
    )


def _symbol(symbol: Symbol, sized: str) -> str:
    letter, subscript, argument = symbol
    return (
        run(letter, f"<w:i/>{sized}")
        + (subscript and run(subscript, f'{sized}<w:vertAlign w:val="subscript"/>'))
        + (argument and run(f"({argument})", sized))
    )

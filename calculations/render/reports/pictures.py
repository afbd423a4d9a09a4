"""Sizes a diagram for the page, and turns diagrams into PNG for Word."""

from collections.abc import Iterable
from typing import NamedTuple

from calculations.render.diagrams import Drawing

from .paper import TEXT_HEIGHT, TEXT_WIDTH
from .typst_engine import compiled, quoted

NATURAL_SCALE = 0.8  # points to a drawing's unit: its labels come out at 11 points
LEGIBLE_SCALE = 0.45
TALLEST = TEXT_HEIGHT - 110  # leaves room for a heading and the caption
PIXELS_PER_UNIT, MOST_PIXELS = 2, 6e6


class Placed(NamedTuple):
    svg: str
    width: float
    height: float


def placed(drawing: Drawing) -> Placed:
    """A drawing too wide to be read across the page is turned to run up it."""
    svg, width, height = drawing
    scale, turned = _scale(width, height), _scale(height, width)
    if scale >= LEGIBLE_SCALE or turned < 1.15 * scale:
        return Placed(svg, width * scale, height * scale)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{height}" height="{width}">'
        f'<g transform="translate(0 {width}) rotate(-90)">{svg}</g></svg>'
    )
    return Placed(svg, height * turned, width * turned)


def _scale(width: float, height: float) -> float:
    return min(NATURAL_SCALE, TEXT_WIDTH / width, TALLEST / height)


def pngs(drawings: Iterable[Drawing]) -> dict[Drawing, bytes]:
    """All in one run. A shrunken drawing keeps its pixels, so that it can be zoomed into."""
    distinct = list(dict.fromkeys(drawings))
    if not distinct:
        return {}
    pages = ["#set page(width: auto, height: auto, margin: 0pt)"]
    for drawing in distinct:
        svg, width, height = placed(drawing)
        pixels = min(drawing.width * drawing.height * PIXELS_PER_UNIT**2, MOST_PIXELS)
        across = (pixels * width / height) ** 0.5
        pages.append(f'#page(image(bytes({quoted(svg)}), format: "svg", width: {across:.0f}pt))')
    images = compiled("\n".join(pages), format="png", ppi=72)
    return dict(zip(distinct, images if isinstance(images, list) else [images], strict=True))

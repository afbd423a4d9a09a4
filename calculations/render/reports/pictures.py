"""Fits a diagram to the page, and turns diagrams into PNG for Word."""

import math
from collections.abc import Iterable

from calculations.render.diagrams import Drawing

from .paper import TEXT_HEIGHT, TEXT_WIDTH, Picture
from .typst_engine import compiled, quoted

NATURAL_SCALE = 0.8  # points to a drawing's unit: its labels come out at 11 points
LEGIBLE_SCALE = 0.42
TALLEST = TEXT_HEIGHT - 110  # leaves room for a heading and the caption
MOST_SHEETS = 4
OVERLAP = 40  # points; what one sheet cuts through, the next one shows whole
PIXELS_PER_POINT = 2.5
AT_ONCE = 8  # Typst holds the pixels of all the pages of a run


def sheets(drawing: Drawing) -> list[Picture]:
    """A drawing that cannot be read on one page is turned, and then continued on further pages."""
    svg, width, height = drawing
    turned = _scale(width, height) < LEGIBLE_SCALE and width > height
    if turned:
        svg = f'<g transform="translate(0 {width}) rotate(-90)">{svg}</g>'
        width, height = height, width
    count = 1
    wanted = min(LEGIBLE_SCALE, TEXT_WIDTH / width)
    while count < MOST_SHEETS and _scale(width, height, count) < wanted:
        count += 1
    scale = _scale(width, height, count)
    tall = (height + (count - 1) * OVERLAP / scale) / count
    tops = [number * (tall - OVERLAP / scale) for number in range(count)]
    if turned:
        tops.reverse()  # it starts at the bottom
    return [Picture(_window(svg, top, width, tall), width * scale, tall * scale) for top in tops]


def _scale(width: float, height: float, count: int = 1) -> float:
    room = count * TALLEST - (count - 1) * OVERLAP
    return min(NATURAL_SCALE, TEXT_WIDTH / width, room / height)


def _window(svg: str, top: float, width: float, height: float) -> bytes:
    size = f'width="{width}" height="{height:.1f}" viewBox="0 {top:.1f} {width} {height:.1f}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{svg}</svg>'.encode()


def as_png(pictures: Iterable[Picture]) -> dict[Picture, Picture]:
    distinct, done = list(dict.fromkeys(pictures)), {}
    for start in range(0, len(distinct), AT_ONCE):
        batch = distinct[start : start + AT_ONCE]
        for picture, png in zip(batch, _pngs(batch), strict=True):
            done[picture] = picture._replace(image=png)
    return done


def _pngs(pictures: list[Picture]) -> list[bytes]:
    """A picture that fills the page is likely shrunken, and gets more pixels."""
    pages = ["#set page(width: auto, height: auto, margin: 0pt)"]
    for svg, width, height in pictures:
        shrunken = math.isclose(width, TEXT_WIDTH) or height > 0.7 * TALLEST
        pixels = math.ceil(width * PIXELS_PER_POINT * (1.5 if shrunken else 1))
        source = f'bytes({quoted(svg.decode())}), format: "svg"'
        pages.append(f"#page(image({source}, width: {pixels}pt))")
    images = compiled("\n".join(pages), format="png", ppi=72)
    return images if isinstance(images, list) else [images]

"""The A4 page, in points, and how much of it a text takes."""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from calculations.worksheet import Symbol

MM = 72 / 25.4
TEXT_WIDTH, TEXT_HEIGHT = 165 * MM, 257 * MM  # margins: 30 mm left, 15 right, 20 above and below
NO_BREAK = "\u00a0"

Line: TypeAlias = tuple[str | Symbol, ...]  # text with symbols in it


class Picture(NamedTuple):
    image: bytes  # SVG or PNG
    width: float
    height: float


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    """The width in Times New Roman or Libertinus Serif, a little on the wide side."""
    return sum(map(_letter_ems, text))


def symbol_ems(symbol: Symbol) -> float:
    argument = symbol.argument and f"({symbol.argument})"
    return ems(symbol.letter + argument) + 0.7 * ems(symbol.subscript)


def _letter_ems(letter: str) -> float:
    if letter in " .,:;·()-/iljtfrіїI\u00a0\u202f":
        return 0.33
    if letter in "⁻⁰¹²³⁴⁵⁶⁷⁸⁹":
        return 0.46  # these often come from another font
    if letter in "MWЖМШЩЮЫФ@%—…" or letter > "\u2300":
        return 1.05
    return 0.76 if letter.isupper() or letter in "mwжмфшщыюω" else 0.52

"""Formulas as plain text."""

import re
import sys

from calculations.worksheet import Measure, Symbol, Words
from calculations.worksheet.numerals import SUPERSCRIPTS

from .typesetting import Notation

SPACED = {"+": " + ", "−": " − ", "=": " = ", ";": "; ", "neg": "−"}
WHOLE_NUMBER = re.compile("−?[0-9]+")


class PlainText(Notation):
    widest = 0
    unbroken = sys.maxsize

    def number(self, text: str) -> str:
        return text

    def words(self, text: str) -> str:
        return text

    def symbol(self, symbol: Symbol) -> str:
        letter, subscript, argument = symbol
        if subscript:
            letter += f"_{subscript}" if subscript.isalnum() else f"_{{{subscript}}}"
        return f"{letter}({argument})" if argument else letter

    def operator(self, sign: str) -> str:
        return SPACED.get(sign, sign)

    def brackets(self, inner: str) -> str:
        return f"({inner})"

    def fraction(self, top: str, bottom: str) -> str:
        return f"({top})/({bottom})"

    def power(self, base: str, exponent: str) -> str:
        if WHOLE_NUMBER.fullmatch(exponent):
            return base + exponent.replace("−", "-").translate(SUPERSCRIPTS)
        return f"{base}^{exponent}" if exponent.isalpha() else f"{base}^({exponent})"

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def binomial(self, n: str, k: str) -> str:
        return f"C({n}; {k})"

    def over(self, sign: str, lower: str, upper: str, body: str) -> str:
        limits = "…".join(filter(None, (lower, upper)))
        return f"{sign}[{limits}] {body}" if limits else f"{sign} {body}"


PLAIN = PlainText()


def caption(about: Measure | Words) -> str:
    """A column's or an axis's title: "Failure rate λ(t), 1/h"."""
    if not isinstance(about, Measure):
        return str(about)
    named = f"{about.label} {PLAIN.symbol(about.written())}".strip()
    return f"{named}, {about.unit}" if about.unit else named

"""How many digits a number shows, and how they are spelled."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from typing import NamedTuple

from .arithmetic import HALF, ONE, WIDE, complement, to_decimal
from .expressions import Expr
from .quantities import Quantity
from .words import decimal_mark

DIGITS = 5
MOST_DIGITS = 30
GROUP_SPACE = "\u202f"
PLAIN_POWERS = range(-3, 6)
MOST_NINES = 12
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Numeral(NamedTuple):
    """mantissa·10^exponent; with `from_one`, 1 less that."""

    mantissa: str
    exponent: int | None = None
    negative: bool = False
    from_one: bool = False

    def __str__(self) -> str:
        sign = "1 − " if self.from_one else "−" if self.negative else ""
        if self.exponent is None:
            return sign + self.mantissa
        return f"{sign}{self.mantissa}·10{str(self.exponent).translate(SUPERSCRIPTS)}"


@cache
def _context(digits: int) -> Context:
    return Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX, traps=[])


def _by_complement(number: Decimal, probability: bool) -> bool:
    return probability and number.is_finite() and HALF < number < ONE


@lru_cache(maxsize=256)  # a result is shown, and then shown again in the steps that use it
def rounded(number: Decimal, probability: bool = False, digits: int = DIGITS) -> Decimal:
    """`digits` significant figures; of the complement, for a probability near 1."""
    if _by_complement(number, probability):
        return complement(rounded(complement(number), digits=digits))
    if number.is_finite() and number.adjusted() in PLAIN_POWERS:
        digits = max(digits, number.adjusted() + 1)
    # A number just one digit longer is shown whole, so none is ever rounded from a tie.
    whole = _context(digits + 1).plus(number)
    if whole == _context(digits + 8).plus(number):
        return whole
    return _context(digits).plus(number)


def shown_value(quantity: Quantity, digits: int = DIGITS) -> Decimal:
    if quantity.given:
        return quantity.exact
    return rounded(quantity.exact, quantity.measure.probability, digits)


def operand_digits(result: Quantity) -> int:
    """The fewest digits of the operands from which a calculator gets the result as shown."""
    if result.definition is None or not result.defined:
        return DIGITS
    shown = shown_value(result)
    near_one = _by_complement(shown, result.measure.probability)
    scale = WIDE.normalize(complement(shown) if near_one else shown)
    last_place = min(scale.adjusted() - DIGITS + 1, int(scale.as_tuple().exponent))
    slack = WIDE.scaleb(HALF, last_place)
    digits = DIGITS

    def displayed(leaf: Expr) -> Decimal:
        assert isinstance(leaf, Quantity)
        return shown_value(leaf, digits)

    while digits < MOST_DIGITS:
        error = WIDE.subtract(result.definition.evaluate(displayed), shown)
        if error.is_finite() and error.copy_abs() < slack:
            break
        digits += 1
    return digits


def spelled(number: Decimal, mark: str, probability: bool = False) -> Numeral:
    """Every digit of `number`, with `mark` as the decimal mark."""
    if not number.is_finite():
        return Numeral("—")
    if not number:
        return Numeral("0")
    if _by_complement(number, probability) and complement(number).adjusted() < -MOST_NINES:
        return spelled(complement(number), mark)._replace(from_one=True)
    negative, size = number.is_signed(), WIDE.normalize(number.copy_abs())
    power = size.adjusted()
    if power in PLAIN_POWERS or 0 < power < len(size.as_tuple().digits):
        text = f"{size:,f}" if power >= 4 else f"{size:f}"
        return Numeral(text.replace(",", GROUP_SPACE).replace(".", mark), None, negative)
    return Numeral(f"{WIDE.scaleb(size, -power):f}".replace(".", mark), power, negative)


def numeral(quantity: Quantity, mark: str, digits: int = DIGITS) -> Numeral:
    return spelled(shown_value(quantity, digits), mark, quantity.measure.probability)


def show(
    number: Expr | float | Decimal | None, probability: bool = False, digits: int = DIGITS
) -> str:
    """A number for a sentence or a table cell, in the reader's convention."""
    if isinstance(number, Quantity):
        return str(numeral(number, decimal_mark(), digits))
    exact = number.exact if isinstance(number, Expr) else to_decimal(number)
    return str(spelled(rounded(exact, probability, digits), decimal_mark(), probability))


def as_typed(number: float) -> str:
    """An input's value for a form field or a subscript. It reads back as the same number."""
    return repr(number).removesuffix(".0").replace("e-0", "e-").replace(".", decimal_mark())

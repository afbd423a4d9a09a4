"""Lays an expression out as pieces between which a line may break. A notation spells them."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from calculations.worksheet import Formula, Quantity, Step, Symbol
from calculations.worksheet.expressions import (
    Binomial,
    Call,
    Const,
    Expr,
    Fraction,
    Over,
    Power,
    Product,
    Sum,
)
from calculations.worksheet.numerals import DIGITS, operand_digits, rounded, spelled
from calculations.worksheet.words import abridged, decimal_mark

MOST_TERMS = 256  # a longer sum or product shows its ends around an ellipsis
TERMS_AT_AN_END = 8
UNIT_SPACE = "\u00a0\u00a0"  # wide, or “0.4 1/yr” would read as 0.41/yr

# How tightly a drawn expression holds together; a looser one than its place needs gets brackets.
SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)


class Notation(ABC):
    """One markup language. Every method takes and gives markup, except where it takes a text."""

    # The widest fraction or bracket, in characters, that is kept whole. 0 stacks no fraction.
    widest = 34
    # The widest sum or product inside which no line breaks.
    unbroken = 16
    # A longer subscript or argument loses its middle, where a line cannot scroll.
    longest_name = 1000

    @abstractmethod
    def number(self, text: str) -> str: ...
    @abstractmethod
    def words(self, text: str) -> str: ...
    @abstractmethod
    def symbol(self, symbol: Symbol) -> str: ...
    @abstractmethod
    def operator(self, sign: str) -> str:
        """One of + − · / = ( ) ; … and "neg", the minus of a negative number."""

    @abstractmethod
    def brackets(self, inner: str) -> str: ...
    @abstractmethod
    def fraction(self, top: str, bottom: str) -> str: ...
    @abstractmethod
    def power(self, base: str, exponent: str) -> str: ...
    @abstractmethod
    def root(self, inner: str) -> str: ...
    @abstractmethod
    def binomial(self, n: str, k: str) -> str: ...
    @abstractmethod
    def over(self, sign: str, lower: str, upper: str, body: str) -> str:
        """∑, ∏ or ∫; `lower` and `upper` are texts, and may be empty."""

    def row(self, parts: Iterable[str]) -> str:
        return "".join(parts)


@dataclass(slots=True)
class Piece:
    markup: str
    width: int


@dataclass(slots=True)
class Drawn:
    pieces: list[Piece]
    binding: int
    width: int

    @classmethod
    def of(cls, pieces: list[Piece], binding: int) -> "Drawn":
        return cls(pieces, binding, sum([piece.width for piece in pieces]))


class Typesetter:
    """Draws quantities as symbols, or with `digits`, as numbers of that many digits."""

    def __init__(self, notation: Notation, digits: int | None = None, mark: str = "") -> None:
        self.notation, self.digits, self.mark = notation, digits, mark or decimal_mark()

    def pieces(self, expr: Expr) -> list[Piece]:
        return self.draw(expr).pieces

    def markup(self, expr: Expr) -> str:
        return self.whole(self.draw(expr))

    def draw(self, expr: Expr) -> Drawn:
        if isinstance(expr, Quantity):
            if self.digits is None:
                return _symbol(self.notation, expr.symbol)
            digits = None if expr.given else self.digits
            return _numeral(self.notation, expr.exact, self.mark, expr.measure.probability, digits)
        if isinstance(expr, Const):
            if expr.name:
                return _symbol(self.notation, Symbol(expr.name))
            return _numeral(self.notation, expr.exact, self.mark, False, None)
        if isinstance(expr, Sum):
            return self.chain(expr.parts, ["−" if minus else "+" for minus in expr.negative], SUM)
        if isinstance(expr, Product):
            return self.chain(expr.parts, ["·"] * len(expr.parts), PRODUCT)
        parts = [self.draw(part) for part in expr.parts]
        if isinstance(expr, Fraction):
            return self.fraction(*parts)
        if isinstance(expr, Power):
            return self.power(*parts)
        if isinstance(expr, Binomial):
            n, k = parts
            return _single(self.notation.binomial(self.whole(n), self.whole(k)), 2 + n.width, ATOM)
        if isinstance(expr, Call):
            return self.call(expr.name, parts)
        assert isinstance(expr, Over)
        body = self.bound(parts[0], PRODUCT)
        markup = self.notation.over(expr.sign, expr.lower, expr.upper, self.whole(body))
        return _single(markup, body.width + 3, PRODUCT)

    def whole(self, drawn: Drawn) -> str:
        if len(drawn.pieces) == 1:
            return drawn.pieces[0].markup
        return self.notation.row([piece.markup for piece in drawn.pieces])

    def chain(self, parts: Sequence[Expr], signs: Sequence[str], binding: int) -> Drawn:
        if len(parts) > MOST_TERMS:
            end = TERMS_AT_AN_END
            dots = _single(self.notation.operator("…"), 2, ATOM)
            members = [*map(self.draw, parts[:end]), dots, *map(self.draw, parts[-end:])]
            signs = [*signs[:end], signs[0], *signs[-end:]]
        else:
            members = [self.draw(part) for part in parts]
        signs = ["neg" if signs[0] == "−" else "", *signs[1:]]
        terms, width = [], 0
        for sign, member in zip(signs, members, strict=True):
            term = member if member.binding >= PRODUCT else self.bracketed(member)
            terms.append((sign, term))
            width += term.width + 2 * bool(sign)
        if width <= self.notation.unbroken:
            return _single(self.unbroken(terms), width, binding)
        pieces: list[Piece] = []
        for sign, term in terms:
            own = term.width + 2 * bool(sign)
            if binding == SUM and own <= self.notation.widest:
                # A line breaks between terms rather than inside one.
                pieces.append(Piece(self.unbroken([(sign, term)]), own))
            else:
                pieces += self.after(sign, term.pieces) if sign else term.pieces
        return Drawn(pieces, binding, width)

    def unbroken(self, terms: list[tuple[str, Drawn]]) -> str:
        parts = []
        for sign, term in terms:
            if sign:
                parts.append(self.notation.operator(sign))
            parts.append(self.whole(term))
        return self.notation.row(parts)

    def after(self, sign: str, pieces: list[Piece]) -> list[Piece]:
        first = pieces[0]
        markup = self.notation.row([self.notation.operator(sign), first.markup])
        return [Piece(markup, first.width + 2), *pieces[1:]]

    def bound(self, drawn: Drawn, binding: int) -> Drawn:
        return drawn if drawn.binding >= binding else self.bracketed(drawn)

    def bracketed(self, drawn: Drawn) -> Drawn:
        width = drawn.width
        if width <= self.notation.widest or len(drawn.pieces) == 1:
            return _single(self.notation.brackets(self.whole(drawn)), width + 2, ATOM)
        *pieces, last = self.after("(", drawn.pieces)
        closed = self.notation.row([last.markup, self.notation.operator(")")])
        return Drawn.of([*pieces, Piece(closed, last.width + 1)], ATOM)

    def fraction(self, top: Drawn, bottom: Drawn) -> Drawn:
        width = max(top.width, bottom.width)
        if width <= self.notation.widest:
            markup = self.notation.fraction(self.whole(top), self.whole(bottom))
            return _single(markup, width + 1, FRACTION)
        divisor = self.after("/", self.bound(bottom, POWER).pieces)
        return Drawn.of([*self.bound(top, PRODUCT).pieces, *divisor], PRODUCT)

    def power(self, base: Drawn, exponent: Drawn) -> Drawn:
        base = self.bound(base, ATOM)
        *pieces, last = base.pieces
        raised = self.notation.power(last.markup, self.whole(exponent))
        return Drawn.of([*pieces, Piece(raised, last.width + exponent.width * 3 // 4)], POWER)

    def call(self, name: str, arguments: list[Drawn]) -> Drawn:
        if name == "sqrt" and 0 < self.notation.widest < arguments[0].width:
            return self.power(arguments[0], self.draw(Const(0.5)))  # unlike a root, this can wrap
        if name == "sqrt":
            return _single(
                self.notation.root(self.whole(arguments[0])), arguments[0].width + 2, POWER
            )
        pieces = list(arguments[0].pieces)
        for argument in arguments[1:]:
            pieces += self.after(";", argument.pieces)
        first, *rest = self.bracketed(Drawn.of(pieces, SUM)).pieces
        named = self.notation.row([self.notation.words(name), first.markup])
        return Drawn.of([Piece(named, first.width + len(name)), *rest], POWER)


def _single(markup: str, width: int, binding: int) -> Drawn:
    return Drawn([Piece(markup, width)], binding, width)


# A symbol or a number stands in a worksheet many times over, so each is drawn once.
@lru_cache(maxsize=1024)
def _symbol(notation: Notation, symbol: Symbol) -> Drawn:
    symbol = Symbol(*[abridged(part, notation.longest_name) for part in symbol])
    width = len(symbol.letter) + len(symbol.subscript) * 3 // 4 + len(symbol.argument) + 1
    return _single(notation.symbol(symbol), width, ATOM)


@lru_cache(maxsize=1024)
def _numeral(
    notation: Notation, exact: Decimal, mark: str, probability: bool, digits: int | None
) -> Drawn:
    shown = exact if digits is None else rounded(exact, probability, digits)
    number = spelled(shown, mark, probability)
    parts, width, binding = [notation.number(number.mantissa)], len(number.mantissa), ATOM
    if number.exponent is not None:
        exponent = notation.number(str(number.exponent).replace("-", "−"))
        parts += [notation.operator("·"), notation.power(notation.number("10"), exponent)]
        width, binding = width + 5, PRODUCT
    if number.from_one:
        parts, binding = [notation.number("1"), notation.operator("−"), *parts], SUM
    elif number.negative:
        parts, binding = [notation.operator("neg"), *parts], SUM
    return _single(notation.row(parts), width + (binding == SUM) * 3, binding)


class Sides(NamedTuple):
    """A step as symbol = formula = substitution = result, unit. An empty side is left out."""

    symbol: list[Piece]
    formula: list[Piece]
    substitution: list[Piece]
    result: list[Piece]
    unit: str


def step_sides(step: Step, notation: Notation, digits: int | None = None, mark: str = "") -> Sides:
    """Pass `digits` from `operand_digits` when drawing one step in several notations."""
    result, mark = step.result, mark or decimal_mark()
    symbols = Typesetter(notation, None, mark)
    formula = step.equation or result.definition
    substitution = []
    if result.definition is not None and result.definition.parts:
        numbers = Typesetter(notation, digits or operand_digits(result), mark)
        substitution = numbers.pieces(result.definition)
    written = [] if formula is None or isinstance(formula, Const) else symbols.pieces(formula)
    return Sides(
        symbols.pieces(result),
        written,
        [] if substitution == written else substitution,
        Typesetter(notation, DIGITS, mark).pieces(result),
        str(result.measure.unit) if result.defined else "",
    )


def equation(block: Step | Formula, notation: Notation) -> list[list[Piece]]:
    """The sides of a step or a general formula, each later one led by its "="."""
    if isinstance(block, Step):
        return joined_sides(step_sides(block, notation), notation)
    setter = Typesetter(notation)
    first, *rest = (setter.pieces(side) for side in block.sides)
    return [first, *(setter.after("=", side) for side in rest)]


def joined_sides(sides: Sides, notation: Notation) -> list[list[Piece]]:
    *result, last = sides.result
    if sides.unit:
        markup = notation.row([last.markup, notation.words(UNIT_SPACE + sides.unit)])
        last = Piece(markup, last.width + len(sides.unit) + 1)
    later = [side for side in (sides.formula, sides.substitution, [*result, last]) if side]
    setter = Typesetter(notation, mark=".")
    return [sides.symbol, *(setter.after("=", side) for side in later)]


def break_lines(sides: Sequence[list[Piece]], notation: Notation, width: int) -> list[str]:
    """Lines of at most `width` characters. A side that does not fit starts a line of its own."""
    pieces = [piece for side in sides for piece in side]
    if sum([piece.width for piece in pieces]) <= width:
        return [notation.row([piece.markup for piece in pieces])]
    lines: list[list[str]] = [[]]
    used = 0
    for index, side in enumerate(sides):
        if index > 1 and used + sum(piece.width for piece in side) > width:
            lines.append([])
            used = 0
        for piece in side:
            if lines[-1] and used + piece.width > width:
                lines.append([])
                used = 0
            lines[-1].append(piece.markup)
            used += piece.width
    return [notation.row(line) for line in lines]

"""A reader with a calculator: works a step out again from nothing but its displayed text."""

import math
import re
from decimal import Decimal, localcontext

from calculations.render.json_data import solution_data

SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
TOKEN = re.compile(r"[0-9][0-9\u202f]*(?:[.,][0-9]+)?|[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+|[A-Za-zΓΦπ√]+|\S")


def _by_floats(function):
    return lambda *values: Decimal(function(*map(float, values)))


FUNCTIONS = {
    "C": lambda n, k: Decimal(math.comb(int(n), int(k))),
    "exp": Decimal.exp,
    "ln": Decimal.ln,
    "√": Decimal.sqrt,
    "Γ": _by_floats(math.gamma),
    "Φ": _by_floats(lambda z: math.erfc(-z / math.sqrt(2)) / 2),
    "min": min,
    "max": max,
}


class Calculator:
    def __init__(self, text, functions):
        self.tokens = ["", *reversed(TOKEN.findall(text))]
        self.functions = FUNCTIONS | functions

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def sum(self):
        value = -self.product() if self.take("−") else self.product()
        while sign := self.take("+", "−"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while sign := self.take("·", "/"):
            value = value * self.power() if sign == "·" else value / self.power()
        return value

    def power(self):
        base = self.atom()
        if self.take("^"):
            exponent = self.atom()
        elif self.tokens[-1].translate(SUPERSCRIPTS) != self.tokens[-1]:
            exponent = Decimal(self.tokens.pop().translate(SUPERSCRIPTS))
        else:
            return base
        return base**exponent if exponent else Decimal(1)

    def atom(self):
        token = self.tokens.pop()
        if token == "π":
            return Decimal(math.pi)
        if token[0].isdigit():
            return Decimal(token.replace("\u202f", "").replace(",", "."))
        assert token == "(" or self.take("("), token
        arguments = [self.sum()]
        while self.take(";"):
            arguments.append(self.sum())
        assert self.take(")")
        return arguments[0] if token == "(" else self.functions[token](*arguments)


def calculate(text, **functions):
    with localcontext(prec=400):
        calculator = Calculator(text, functions)
        value = calculator.sum()
        assert calculator.tokens == [""], text
        return value


def assert_steps_add_up(sheet, **functions):
    """Each step's numbers, as displayed, give its result to the last digit displayed."""
    steps = [step for step in solution_data(sheet)["steps"] if step["value"] is not None]
    assert steps
    for step in steps:
        if "…" in step["substitution"]:
            continue
        with localcontext(prec=400):
            shown = calculate(step["result"])
            digits = shown.normalize()
            # Zeros at the end are dropped, but every result has at least five figures.
            last_place = min(digits.as_tuple().exponent, digits.adjusted() - 4)
            error = abs(calculate(step["substitution"], **functions) - shown)
            assert error <= Decimal("0.5").scaleb(last_place), step

from decimal import Decimal
from fractions import Fraction

import pytest
from django.utils import translation

from calculations.worksheet import Measure, Worksheet, exp, show

TIME = Measure("Time", "T", "h")
CHANCE = Measure("Chance", "P", probability=True)


def test_a_step_is_worked_again_with_other_earlier_results():
    sheet = Worksheet()
    first = sheet.step("", TIME, TIME.given(2) * 3)
    second = sheet.step("", TIME, first + 1)
    third = sheet.step("", TIME, second * first)
    assert sheet.recompute({first: Decimal(10)}) == {first: 6, second: 11, third: 110}
    assert third.value == 42


def test_a_tiny_complement_survives():
    works = 1 - CHANCE.given(1e-21)
    assert Fraction((1 - works * works).exact) == 1 - (1 - Fraction(1, 10**21)) ** 2
    assert (1 - exp(-TIME.given(1e-30))).value == pytest.approx(1e-30, rel=1e-12, abs=0)


def test_an_undefined_answer_comes_with_a_warning():
    sheet = Worksheet()
    sheet.answer("T", sheet.step("", TIME, TIME.given(1) / TIME.given(0)))
    assert sheet.warnings == ["Time is undefined for these inputs."]


@pytest.mark.parametrize(
    ("number", "probability", "text"),
    [
        (0.99999404, True, "0.99999404"),
        (1 - Decimal("2e-15"), True, "1 − 2·10⁻¹⁵"),
        (5.9612345e-6, False, "5.9612·10⁻⁶"),
        (178912345, False, "1.7891·10⁸"),
        (12345.678, False, "12\u202f346"),
        (-0.25, False, "−0.25"),
    ],
)
def test_how_numbers_are_shown(number, probability, text):
    assert show(number, probability) == text
    with translation.override("ru"):
        assert show(number, probability) == text.replace(".", ",")

"""Chapters 5 and R, and task 5.9."""

import pytest

from calculations.course import CHAPTERS, TASKS, VARIANTS
from calculations.render.json_data import answer_value
from calculations.services.variants import generate_row, solve_task
from tests.calculator import assert_steps_add_up
from tests.support import cases, close

TASK = TASKS["5.9"]
EXAMPLES = [*CHAPTERS["5"].examples, *CHAPTERS["R"].examples]
EXPECTED = {case["name"]: case["expect"] for case in [*cases("examples"), *cases("variants")]}
ANSWERS = EXPECTED["task 5.9 variant 1"]


def assert_gives(solution, expected):
    for key, value in expected.items():
        assert answer_value(solution.sheet.answers[key]) == close(value), key
    assert_steps_add_up(solution.sheet)


def test_every_example_of_the_course_is_here():
    numbers = [name.removeprefix("example ") for name in EXPECTED if name.startswith("example")]
    assert [e.id for e in EXAMPLES] == [number for number in numbers if number[0] in "5R"]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.id)
def test_an_example_gives_the_independent_results(example):
    assert_gives(example.solve(), EXPECTED[f"example {example.id}"])


def test_every_variant_has_the_same_answers_for_its_own_number_of_items(db):
    solutions = [solve_task(TASK, variant) for variant in VARIANTS]
    assert len({solution.inputs.tested for solution in solutions}) > 20
    for solution in solutions:
        assert_gives(solution, ANSWERS)


def test_generated_variants_leave_survivors(db):
    for seed in range(30):
        answers = TASK.solve(generate_row(TASK, str(seed)), detailed=False).sheet.answers
        assert 0 < answer_value(answers["P"])[-1] < 1


def test_right_answers_score_in_full_and_n0_for_n_is_named(api):
    route = "/api/v1/tasks/5.9/variants/13/check/"
    assert api.post(route, {"answers": ANSWERS}).json()["score"] == 1
    marks = api.post(route, {"answers": {"lambda": ANSWERS["a"]}}).json()["answers"]["lambda"]
    # In the first interval N(t) is N₀; in the second, 3e-05 is also λ rounded to one figure.
    assert [mark["verdict"] for mark in marks[:2]] == ["correct", "imprecise"]
    assert [mark["slip"] for mark in marks[2:]] == ["initial_count"] * 10


def test_every_answer_is_worked_out_from_the_counts(db):
    sheet = solve_task(TASK, 1).sheet
    reworked = sheet.recompute({sheet.derived[0]: sheet.derived[0].exact + 30})
    assert float(reworked[sheet.answers["Q"].quantities[-1]]) == close(0.53)
    assert float(reworked[sheet.answers["lambda"].quantities[1]]) == close(60 / 900_000)
    assert float(reworked[sheet.answers["T_mean"].quantities[0]]) == close(8840 - 0.03 * 11_500)

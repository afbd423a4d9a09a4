from decimal import Decimal

import pytest

from calculations.course import TASKS, VARIANTS
from calculations.course.marking import Marker, Rules
from calculations.render.json_data import answer_value
from calculations.services.marking import marker_for
from calculations.worksheet import InputError, show

LINE = {"scheme": "L", "elements": [{"name": "L", "omega": 2, "quantity": 3, "restore_time": 7.3}]}


def verdicts(marker, answers, rules=Rules()):  # noqa: B008
    marks = marker.mark(answers, rules).marks
    return {key: [mark.verdict for mark in marks[key]] for key in answers}


def verdict(key, exact_q, typed):
    marker = Marker("structure", {"scheme": "A", "elements": [{"name": "A", "q": exact_q}]}, [key])
    return verdicts(marker, {key: typed})[key][0]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (None, "missing"),
        (" ", "missing"),
        ("about 0.01", "unreadable"),
        (True, "unreadable"),
        (float("nan"), "unreadable"),
        ("0.01244", "correct"),
        ("1,24 %", "correct"),
        (0.01256, "correct"),  # 0.96% off
        ("0.012", "correct"),  # 3.5% off, but rightly rounded to two figures
        ("0.0120", "imprecise"),  # the same value, claiming a third figure
        ("0.013", "imprecise"),  # wrongly rounded, 4.5% off
        ("0.01", "imprecise"),  # 20% off, but rightly rounded to one figure
        ("0.0131", "wrong"),
        ("0.0", "wrong"),
        ("-0.01244", "wrong"),
        ("1e9999", "wrong"),
    ],
)
def test_the_table_of_verdicts(typed, expected):
    assert verdict("Q", 0.01244, typed) == expected


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("0.99999404", "correct"),
        ("0.9999940", "correct"),
        ("1 − 5.96·10⁻⁶", "correct"),
        ("0.9999942", "imprecise"),
        ("0.9999", "wrong"),
        ("1", "wrong"),
        ("1.0000", "wrong"),
    ],
)
def test_a_probability_near_one_is_judged_by_its_complement(typed, expected):
    assert verdict("P", 5.96e-6, typed) == expected


def test_zero_is_not_a_tiny_probability():
    assert verdict("Q", 1e-11, "0") == "wrong"
    assert verdict("Q", 0, "0") == "correct"


@pytest.mark.parametrize(
    ("exact", "typed", "expected"),
    [(1_430_000, "1 400 000", "correct"), (1_430_000, "1.4e6", "correct"), (23, "20", "wrong")],
)
def test_zeros_that_only_hold_places(exact, typed, expected):
    inputs = {"scheme": "L", "elements": [{"name": "L", "omega": 0.001, "restore_time": exact}]}
    marker = Marker("supply-scheme", inputs, ["T_restore"])
    assert verdicts(marker, {"T_restore": typed}) == {"T_restore": [expected]}


def test_an_error_is_carried_forward_once():
    marking = Marker("supply-scheme", LINE, ["omega", "T_restore", "Q"]).mark(
        {"omega": "12", "T_restore": "7.3", "Q": "0.01"}
    )
    assert [marks[0].verdict for marks in marking.marks.values()] == ["wrong", "correct", "carried"]
    assert marking.score == 0.5


def test_nothing_is_carried_from_an_answer_not_given():
    marker = Marker("supply-scheme", LINE, ["omega", "Q"])
    assert verdicts(marker, {"Q": "0.01"}) == {"Q": ["wrong"]}


def test_p_and_q_never_carry_each_other(db):
    for task in ("1.1", "1.2", "1.5"):
        marking = marker_for(TASKS[task], 1).mark({"P": "0.4", "Q": "0.6"})
        assert marking.score == 0


def test_a_teacher_changes_the_rules():
    marker = Marker("supply-scheme", LINE, ["omega", "Q"])
    assert marker.mark({"omega": "6.4"}, Rules(tolerance=0.1)).score == 0.5
    assert marker.mark({"omega": "6.2"}, Rules(imprecise_credit=0.2)).score == 0.1
    assert marker.mark({"omega": "12", "Q": "0.01"}, Rules(carried_credit=1)).score == 0.5


def test_a_list_counts_as_the_mean_of_its_cells():
    inputs = {"blocks": 3, "elements": [{"name": "G", "q": 0.1}]}
    marker = Marker("outage-table", inputs, ["Q_block", "Q_k"])
    assert marker.mark({"Q_block": 0.1, "Q_k": "0.729; 0.243; 0.5"}).score == 0.75
    with pytest.raises(InputError) as refusal:
        marker.mark({"Q_k": [1] * 5, "P": 1})
    assert {fault.field for fault in refusal.value.faults} == {"answers.P", "answers.Q_k"}


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_every_variant(task, db):
    for variant in VARIANTS:
        marker = marker_for(task, variant)
        asked = {key: marker.solution.sheet.answers[key] for key in task.asked}

        def marked(typed, asked=asked, marker=marker):
            return marker.mark({key: list(map(typed, a.quantities)) for key, a in asked.items()})

        assert marker.mark({key: answer_value(a) for key, a in asked.items()}).score == 1
        assert marked(show).score == 1
        for share in ("0.1", "-0.1"):
            marks = marked(lambda quantity, share=share: off_by(quantity, Decimal(share))).marks
            assert all(mark.credit < 1 for cells in marks.values() for mark in cells)
        zeros = marked(lambda quantity: "0").marks
        for key, answer in asked.items():
            earned = [mark.credit > 0 for mark in zeros[key]]
            assert earned == [not quantity.exact for quantity in answer.quantities]


def off_by(quantity, share):
    value = quantity.exact
    scale = min(value, 1 - value) if quantity.measure.probability else value
    return f"{value + share * (scale or 1):.25e}"

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.problems import solve
from calculations.problems.statistics.intervals import equal_intervals
from calculations.worksheet import Chart, Table
from tests.calculator import assert_steps_add_up
from tests.support import close, faults, results

SLUG = "grouped-life-test"


def rows(*triples):
    return [dict(zip(("start", "end", "failed"), row, strict=True)) for row in triples]


TEST = {"tested": 50, "intervals": rows((0, 10, 5), (10, 30, 20), (30, 35, 5))}


@given(
    st.lists(st.tuples(st.integers(1, 50), st.integers(0, 6)), min_size=1, max_size=8),
    st.integers(1, 5),
)
def test_results_agree_with_counting_the_items_one_by_one(table, survivors):
    intervals, lives, end = [], [], 0
    for width, failed in table:
        intervals += rows((end, end + width, failed))
        lives += [end + Fraction(width, 2)] * failed
        end += width
    lives += [end] * survivors
    tested = len(lives)
    ends = [row["end"] for row in intervals]
    found = results(SLUG, {"tested": tested, "intervals": intervals, "times": ends})
    assert found["T_mean"] == close(sum(lives) / tested)
    for index, row in enumerate(intervals):
        entered = sum(life > row["start"] for life in lives)
        left = sum(life >= row["end"] for life in lives)
        hourly = (entered - left) / (row["end"] - row["start"])
        assert found["a"][index] == close(hourly / tested)
        assert found["lambda"][index] == close(hourly / entered)
        assert found["P"][index] == close(left / tested)
        assert found["Q"][index] == close((tested - left) / tested)


def test_failures_are_spread_evenly_inside_an_interval():
    found = results(SLUG, TEST | {"times": [0, 15, 35]})
    assert (found["P"], found["Q"]) == (close([1, 0.8, 0.4]), close([0, 0.2, 0.6]))


def test_the_rate_can_be_counted_on_the_mean_number_working():
    found = results(SLUG, TEST | {"rate_basis": "mean"})
    assert found["lambda"] == close([5 / 475, 20 / 700, 5 / 112.5])


def test_a_survivor_goes_on_with_the_ratio_of_the_counts():
    found = results(SLUG, TEST | {"times": [0, 10, 15], "mission": 20})
    assert found["P_conditional"] == close([35 / 50, 25 / 45, 20 / 40])


def test_percentages_give_unrounded_counts():
    found = results(SLUG, {"tested": 30, "in_percent": True, "intervals": rows((0, 2, 2.5))})
    assert (found["a"], found["T_mean"]) == (close([0.0125]), close(1.975))


@pytest.mark.parametrize("basis", ["start", "mean"])
def test_the_rate_is_undefined_where_nothing_survives(basis):
    data = {"tested": 5, "intervals": equal_intervals(10, [5, 0]), "rate_basis": basis}
    data |= {"times": [15], "mission": 1}
    found, sheet = results(SLUG, data), solve(SLUG, data).sheet
    assert (found["lambda"][1], found["a"][1], found["P_conditional"]) == (None, 0, [None])
    assert any("rate is undefined" in warning for warning in sheet.warnings)
    assert not any("lower bound" in warning for warning in sheet.warnings)
    assert next(f for f in sheet.lead if isinstance(f, Chart)).series[0].y[1] is None


@pytest.mark.parametrize("third", [100 / 3, 33.3333333333333])
def test_a_spreadsheets_thirds_make_a_whole(third):
    intervals = rows((0, 0.1, third), (0.1, 0.1 * 3, third), (0.3, 0.4, third), (0.4, 0.5, 0))
    found = results(SLUG, {"tested": 9, "in_percent": True, "intervals": intervals, "times": [0.4]})
    assert (found["P"], found["Q"], found["lambda"][3]) == ([0], [1], None)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({}, "when the test ended: 20."),
        ({"intervals": rows((100, 200, 5))}, "starts at 100"),
        ({"intervals": rows((0, 10, 2.5))}, "not whole numbers"),
    ],
)
def test_what_was_assumed_is_said(change, said):
    assert said in " ".join(solve(SLUG, TEST | change).sheet.warnings)


@pytest.mark.parametrize(
    ("change", "field", "cause"),
    [
        ({"tested": 24}, "intervals.1.failed", "25 items have failed, but only 24"),
        (
            {"in_percent": True, "intervals": equal_intervals(1, [60, 40.5])},
            "intervals.1.failed",
            "100.5%, over 100%",
        ),
        ({"intervals": rows((0, 10, 1), (8, 20, 1))}, "intervals.1.start", "must not overlap"),
        ({"intervals": rows((10, 20, 1), (0, 10, 1))}, "intervals.1.start", "go in order"),
        ({"intervals": rows((0, 10, 1), (11, 20, 1))}, "intervals.1.start", "gap from 10 to 11"),
        ({"intervals": rows((0, 10, 1), (10, 10, 1))}, "intervals.1.end", "no width"),
        ({"intervals": rows((10, 0, 1))}, "intervals.0.end", "ends before it starts"),
        ({"intervals": rows((0, 10, -1))}, "intervals.0.failed", "at least 0"),
        ({"intervals": equal_intervals(1, [0] * 10_001)}, "intervals", "limit is 10\u202f000"),
        ({"intervals": []}, "intervals", "at least 1"),
        ({"tested": 50.5}, "tested", "whole"),
        ({"times": [35, 35.0001]}, "times.1", "35.0001 is beyond the end of the test, 35"),
        ({"times": [30], "mission": 6}, "mission", "30 + 6 is beyond"),
        ({"mission": 6}, "times", "Give the times"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, field, cause):
    refused = faults(SLUG, TEST | change)
    assert list(refused) == [field]
    assert cause in refused[field]


def test_the_steps_add_up(language):
    data = TEST | {"in_percent": True, "times": [7, 17], "mission": 11, "rate_basis": "mean"}
    assert_steps_add_up(solve(SLUG, data | {"tested": 37}).sheet)


def test_a_long_table_is_drawn_thinned_but_keeps_its_peak():
    failures = [1] * 2000
    failures[1234] = 500
    sheet = solve(SLUG, {"tested": 5000, "intervals": equal_intervals(2, failures)}).sheet
    table, _rates, densities, _chances = sheet.lead
    points = densities.series[0]
    assert len(points.x) <= 600 and (points.x[0], points.x[-1]) == (1, 3999)
    assert points.y[points.x.index(2469)] == close(500 / 10_000)
    assert isinstance(table, Table) and len(table.rows) == 200 and "of 2000" in table.title
    assert len(sheet.answers["a"].quantities) == 2000 and len(sheet.steps) < 20

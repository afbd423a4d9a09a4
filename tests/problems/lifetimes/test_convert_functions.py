import numpy as np
import pytest
from scipy import stats

from calculations.problems import solve
from tests.calculator import assert_steps_add_up
from tests.support import close, faults, results

LAW = stats.rayleigh(scale=1000)
TIMES = 2000 * np.linspace(0, 1, 150) ** 1.3  # unevenly spaced
EXACT = {"P": LAW.sf(TIMES), "Q": LAW.cdf(TIMES), "f": LAW.pdf(TIMES), "lambda": TIMES / 1e6}


def table(function, times, values, **more):
    points = [{"time": float(t), "value": float(v)} for t, v in zip(times, values, strict=True)]
    return {"function": function, "points": points, **more}


@pytest.mark.parametrize("known", EXACT)
def test_any_function_gives_the_other_three(known):
    data = table(known, TIMES, EXACT[known])
    for key, found in results("convert-functions", data).items():
        assert found == pytest.approx(EXACT[key], rel=1e-3, abs=1e-10), key
    sheet = solve("convert-functions", data).sheet
    assert not sheet.warnings
    assert_steps_add_up(sheet)


@pytest.mark.parametrize("known", ["f", "lambda"])
def test_a_table_that_starts_late_needs_p_at_its_start(known):
    data = table(known, TIMES[50:], EXACT[known][50:])
    assert faults("convert-functions", data).keys() == {"initial"}
    found = results("convert-functions", {**data, "initial": float(EXACT["P"][50])})
    assert found["P"] == close(EXACT["P"][50:], 1e-3)


@pytest.mark.parametrize("known", EXACT)
def test_points_too_far_apart_are_warned_of(known):
    law, times = stats.weibull_min(4, scale=1000), np.array([0, 500, 1000, 1500])
    values = {"P": law.sf(times), "Q": law.cdf(times), "f": law.pdf(times)}
    values["lambda"] = values["f"] / values["P"]
    warnings = solve("convert-functions", table(known, times, values[known])).sheet.warnings
    assert any("too far apart" in warning for warning in warnings)


def test_the_rate_is_undefined_where_nothing_survives():
    found = results("convert-functions", table("p", [0, 10, 20], [1, 0.5, 0]))
    assert (found["f"], found["lambda"]) == ([0.05] * 3, [0.05, 0.1, None])


def test_a_slight_overshoot_of_the_area_gives_no_negative_probability():
    found = results("convert-functions", table("f", [0, 50, 102], [0.01] * 3))
    assert found["P"] == [1, 0.5, None]


def test_a_tiny_rate_keeps_its_digits():
    found = results("convert-functions", table("lambda", [0, 1, 2], [1e-21] * 3))
    assert found["Q"] == close([0, 1e-21, 2e-21])


@pytest.mark.parametrize(
    "data, field",
    [
        (table("p", [0, 5, 5], [1, 0.9, 0.8]), "points.2.time"),
        (table("p", [0, 5], [0.1, 0.2]), "points.1.value"),
        (table("q", [0, 5], [0.2, 0.1]), "points.1.value"),
        (table("q", [0, 5], [0, 20]), "points.1.value"),
        (table("f", [0, 100, 200], [0.1, 0.1, 0.1]), "points.1.value"),
        (table("lambda", [0, 5], [1, -1]), "points.1.value"),
        (table("p", [0, 5], [1, 0.9], initial=1), "initial"),
        (table("p", [0], [1]), "points"),
    ],
)
def test_refusals(data, field):
    assert faults("convert-functions", data).keys() == {field}

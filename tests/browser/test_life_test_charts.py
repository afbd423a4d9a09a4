"""What plotly.js has really drawn for a life test."""

import pytest

from tests.browser.checks import assert_usable
from tests.support import cases, close

CASES = {case["name"]: case for case in [*cases("examples"), *cases("variants")]}

# Each marker's place on the screen, turned back into numbers by the chart's own axes.
DRAWN_POINTS = """chart => [...chart.querySelectorAll(".scatterlayer .point")].map(point => {
  const {e, f} = point.transform.baseVal.consolidate().matrix;
  return [chart._fullLayout.xaxis.p2d(e), chart._fullLayout.yaxis.p2d(f)];
})"""


@pytest.mark.parametrize(
    ("path", "name"),
    [("/examples/5.2/", "example 5.2"), ("/variants/13/tasks/5.9/", "task 5.9 variant 13")],
)
def test_the_rate_and_the_density_are_drawn_as_computed(open_page, path, name):
    page, case = open_page(path), CASES[name]
    middles = [(row["start"] + row["end"]) / 2 for row in case["inputs"]["intervals"]]
    for key, title in [("lambda", "Failure rate λ(t), 1/h"), ("a", "Failure density a(t), 1/h")]:
        chart = page.locator(".chart", has=page.locator(".ytitle", has_text=title))
        x, y = zip(*chart.evaluate(DRAWN_POINTS), strict=True)
        assert (x, y) == (close(middles, 1e-3), close(case["expect"][key], 1e-3))
        assert chart.locator(".xtitle").text_content() == "Time t, h"


def test_hovering_shows_the_value_in_the_readers_convention(open_page):
    page = open_page("/examples/5.2/", "ru", width=375)
    chart = page.locator(".chart").first
    chart.locator(".point").nth(1).hover(force=True)
    assert "0,0042105263" in chart.locator(".hovertext").text_content()
    assert_usable(page)


def test_the_glossary_fits_a_phone(open_page):
    assert_usable(open_page("/glossary/", "uk", width=375))

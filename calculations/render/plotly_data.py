"""A chart as the data and layout that plotly.js draws. The page adds its colours."""

import math
from collections.abc import Iterable
from html import escape
from typing import Any

from calculations.worksheet import Chart, Measure, Series, Words
from calculations.worksheet.numerals import GROUP_SPACE
from calculations.worksheet.words import decimal_mark

STYLES: dict[str, dict[str, Any]] = {
    "line": {"type": "scatter", "mode": "lines"},
    "dashed": {"type": "scatter", "mode": "lines", "line": {"dash": "dash"}},
    "points": {"type": "scatter", "mode": "markers"},
    "marked line": {"type": "scatter", "mode": "lines+markers"},
    "steps": {"type": "scatter", "mode": "lines", "line": {"shape": "hv"}},
    "bars": {"type": "bar"},
}


def plotly_figure(chart: Chart) -> dict[str, Any]:
    x_axis, xs = _axis(chart.x_axis, chart.log_x), chart.series[0].x
    if len(xs) and isinstance(xs[0], str):
        x_axis["type"] = "category"
    elif chart.series[0].style == "bars" and len(xs) <= 12:
        x_axis["tickvals"] = list(xs)
    x_axis["minexponent"] = 6  # hours read as 12 000, not as 1.2×10⁴
    y_axis = _axis(chart.y_axis, chart.log_y)
    if chart.log_x:
        x_axis |= _log_ticks(x for series in chart.series for x in series.x)
    if chart.log_y:
        y_axis |= _log_ticks(y for series in chart.series for y in series.y)
    return {
        "data": [_trace(series) for series in chart.series],
        "layout": {
            "xaxis": x_axis,
            "yaxis": y_axis,
            "barmode": "stack" if chart.stacked else "group",
            "showlegend": len(chart.series) > 1,
            "separators": decimal_mark() + GROUP_SPACE,
        },
    }


def _text(words: Words) -> str:
    """Plotly reads tags in its labels, and hands $…$ to MathJax if there is one."""
    return escape(str(words), quote=False).replace("$", "&#36;")


def _axis(about: Measure | Words, logarithmic: bool) -> dict[str, Any]:
    if isinstance(about, Measure):
        letter, subscript, argument = map(_text, about.written())
        symbol = letter + (subscript and f"<sub>{subscript}</sub>") + (argument and f"({argument})")
        # The label would not fit beside a phone's narrow chart; the chart's title carries it.
        name = symbol if symbol and len(str(about.label)) > 24 else f"{_text(about.label)} {symbol}"
        title = f"{name.strip()}, {_text(about.unit)}" if about.unit else name
    else:
        title = _text(about)
    return {
        "title": {"text": title},
        "type": "log" if logarithmic else "linear",
        "exponentformat": "power",
        "hoverformat": ".8~g",
        "automargin": True,
    }


def _log_ticks(values: Iterable[Any]) -> dict[str, Any]:
    """Plotly's own ticks run into each other on a phone, and write 2000 as a lone 2."""
    logs = [math.log10(value) for value in values if value and 0 < value < math.inf] or [0]
    decades = max(logs) - min(logs)
    ticks: dict[str, Any] = {"minorloglabels": "complete"}
    if min(logs) > -3 and max(logs) < 6:
        ticks["exponentformat"] = "none"
    if decades > 0.7:
        ticks["dtick"] = "D2" if decades < 2 else math.ceil(decades / 6)
    return ticks


def _trace(series: Series) -> dict[str, Any]:
    return {
        **STYLES[series.style],
        "name": _text(series.name),
        "x": [_text(x) if isinstance(x, str) else _finite(x) for x in series.x],
        "y": [_finite(y) for y in series.y],
    }


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None

"""A chart as the data and layout that plotly.js draws. The page adds its colours."""

import math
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
    if not chart.log_x:
        x_axis["minexponent"] = 6  # hours read as 12 000, not as 1.2×10⁴
    y_axis = _axis(chart.y_axis, chart.log_y)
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


def _trace(series: Series) -> dict[str, Any]:
    return {
        **STYLES[series.style],
        "name": _text(series.name),
        "x": [_text(x) if isinstance(x, str) else _finite(x) for x in series.x],
        "y": [_finite(y) for y in series.y],
    }


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None

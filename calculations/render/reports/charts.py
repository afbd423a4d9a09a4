"""A chart for paper. Its lines differ by dashes and markers too, for a printer without colour."""

import math
import textwrap
import threading
import warnings
from collections.abc import Sequence
from io import BytesIO
from itertools import cycle
from typing import Any

import numpy as np

from calculations.worksheet import Chart, Measure, Series, Words, clipped, show
from calculations.worksheet.words import printable

WIDTH, HEIGHT = 440, 250  # points
DOTS_PER_INCH = 200
COLOURS = ["#1d4f91", "#c96a1b", "#3b8f63", "#9a5fb5", "#b5494f", "#7a8494"]
DASHES = ["-", "-.", (0, (6, 1.5)), ":"]
MARKERS, HATCHES = "os^Dv", ["", "///", "...", "xxx", "\\\\\\"]
MOST_MARKERS, MOST_BARS, MOST_NAMES, MOST_IN_LEGEND = 1000, 60, 30, 12
STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 11,
    "mathtext.fontset": "stix",
    "text.usetex": False,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#dddddd",
    "grid.linewidth": 0.6,
    "svg.fonttype": "path",
}
ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings and its formula parser are global


def chart_image(chart: Chart, kind: str) -> bytes:
    """`kind` is "png" or "svg"."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with ONE_AT_A_TIME, rc_context(STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # of a letter that the fonts lack
        figure = Figure((WIDTH / 72, HEIGHT / 72), DOTS_PER_INCH, layout="constrained")
        _plot(figure, chart)
        file = BytesIO()
        figure.savefig(file, format=kind)
    return file.getvalue()


def _plot(figure: Any, chart: Chart) -> None:
    axes = figure.add_subplot()
    names = list(dict.fromkeys(x for s in chart.series for x in s.x if isinstance(x, str)))
    places = {name: place for place, name in enumerate(names)}
    xs = [np.array([places[x] for x in s.x] if names else s.x, float) for s in chart.series]
    bars = [n for n, series in enumerate(chart.series) if series.style == "bars"]
    looks = zip(cycle(COLOURS), cycle(DASHES), cycle(MARKERS), cycle(HATCHES))
    handles, floor = [], np.zeros(0)
    for number, (series, x) in enumerate(zip(chart.series, xs, strict=True)):
        colour, dashes, marker, hatch = next(looks)
        y = np.array(series.y, float)
        y[~np.isfinite(y) | (chart.log_y & (y <= 0))] = np.nan
        if series.style != "bars":
            handles += axes.plot(x, y, color=colour, **_line(series, dashes, marker))
            continue
        if not chart.stacked or len(floor) != len(y):
            floor = np.zeros(len(y))
        slot, slots = (0, 1) if chart.stacked else (bars.index(number), len(bars))
        handles.append(_bars(axes, x, y, floor, slot, slots, colour, hatch))
        floor = floor + np.nan_to_num(y)
    _scale(axes.xaxis, axes.set_xscale, chart.log_x)
    _scale(axes.yaxis, axes.set_yscale, chart.log_y)
    if names:
        _name_ticks(axes, names)
    elif bars and len(xs[bars[0]]) <= 12:
        axes.set_xticks(xs[bars[0]])
    axes.xaxis.grid(not bars)
    axes.set_xlabel(_axis_title(chart.x_axis, 80), parse_math=True)
    axes.set_ylabel(_axis_title(chart.y_axis, 38), parse_math=True)
    if len(handles) > 1:
        _legend(figure, handles, chart.series)


def _line(series: Series, dashes: Any, marker: str) -> dict[str, Any]:
    marked = {"marker": marker, "markersize": 4, "markevery": 1 + len(series.x) // MOST_MARKERS}
    looks: dict[str, dict[str, Any]] = {
        "line": {"linestyle": dashes},
        "dashed": {"linestyle": "--"},
        "points": {"linestyle": "", **marked},
        "marked line": marked,
        "steps": {"linestyle": dashes, "drawstyle": "steps-post"},
    }
    return looks[series.style]


def _bars(
    axes: Any, x: Any, y: Any, floor: Any, slot: int, slots: int, colour: str, hatch: str
) -> Any:
    if len(x) > MOST_BARS:  # too thin to tell apart, and slow to draw one by one
        area = axes.fill_between(x, floor, floor + y, step="mid", color=colour, linewidth=0.4)
        area.sticky_edges.y.append(0)
        return area
    gaps = np.diff(np.unique(x))
    width = 0.8 * (gaps.min() if len(gaps) else 1) / slots
    middles = x + (slot - (slots - 1) / 2) * width
    return axes.bar(middles, y, width, floor, color=colour, hatch=hatch, edgecolor="white", lw=0)


def _scale(axis: Any, set_scale: Any, logarithmic: bool) -> None:
    from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

    if logarithmic:
        set_scale("log")
        low, high = axis.get_view_interval()
        decades = math.log10(high) - math.log10(low)
        marks = (1,) if decades > 2.5 else (1, 2, 5)
        axis.set_major_locator(
            LogLocator(subs=marks, numticks=8) if decades > 1 else MaxNLocator(6)
        )
        axis.set_minor_locator(NullLocator())
    else:
        axis.set_major_locator(MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(lambda value, _place: _tick_text(value, axis, logarithmic))


def _tick_text(value: float, axis: Any, logarithmic: bool) -> str:
    """As many digits as tell the ticks apart, without the noise of floats."""
    low, high = axis.get_view_interval()
    span = value if logarithmic else high - low
    places = 3 - math.floor(math.log10(abs(span) or 1))
    return show(round(float(value), places), digits=15).removeprefix("1·")


def _name_ticks(axes: Any, names: Sequence[str]) -> None:
    places = range(0, len(names), math.ceil(len(names) / MOST_NAMES))
    labels = [printable(names[place]) for place in places]
    room = 72 // len(labels)  # letters
    if all(len(word) <= room for label in labels for word in label.split()):
        lines = [textwrap.fill(label, room, max_lines=4, placeholder="…") for label in labels]
        axes.set_xticks(places, lines)
    else:
        labels = [clipped(label, 22) for label in labels]
        axes.set_xticks(places, labels, rotation=45, ha="right", rotation_mode="anchor", size=9)


def _axis_title(about: Measure | Words, longest: int) -> str:
    if not isinstance(about, Measure):
        return _wrapped(about, longest)
    letter, subscript, argument = about.written()
    symbol = _escaped(letter)
    if subscript:
        plain = "".join(sign for sign in subscript if sign.isalnum() or sign in ",.+-/")
        symbol += rf"$_\mathrm{{{plain}}}$" if plain else ""
    symbol += _escaped(argument and f"({argument})")
    unit = _escaped(f", {clipped(about.unit, 24)}") if about.unit else ""
    fits = len(f"{about.label} {letter}{subscript}{argument}{unit}") <= longest
    label = _wrapped(about.label, longest)
    return (f"{label} {symbol}" if fits or not symbol else f"{label}\n{symbol}").strip() + unit


def _wrapped(text: Words, longest: int) -> str:
    return _escaped(textwrap.fill(str(text), longest, max_lines=3, placeholder="…"))


def _escaped(text: str) -> str:
    return printable(text).replace("$", r"\$")


def _legend(figure: Any, handles: list[Any], series: Sequence[Series]) -> None:
    labels = [clipped(printable(one.name), 70) for one in series[:MOST_IN_LEGEND]]
    columns = max(1, min(len(labels), 84 // (max(map(len, labels)) + 9)))
    figure.legend(
        handles[:MOST_IN_LEGEND],
        labels,
        loc="outside upper center",
        ncols=columns,
        frameon=False,
        fontsize=10,
    )

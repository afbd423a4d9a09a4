"""Numbers for variants beyond the book, drawn from within the ranges of its tables."""

import random
from collections.abc import Mapping, Sequence

from .exercises import Row
from .tables import LAYOUTS, variant_row

FIGURES = 3
FIXED_COLUMNS = ("start", "end")


def generated_row(tables: Mapping[str, Sequence[Row]], seed: str) -> dict[str, float]:
    """The same seed gives the same row, in every task that uses a table."""
    drawn = {}
    for number, rows in tables.items():
        chance = random.Random(f"{seed}/{number}")
        ranges = {
            name: (min(row[name] for row in rows), max(row[name] for row in rows))
            for name in LAYOUTS[number].columns
            if name not in FIXED_COLUMNS
        }
        drawn[number] = [
            {**row, **{name: _draw(chance, *limits) for name, limits in ranges.items()}}
            for row in (rows[:1] if LAYOUTS[number].by_variant else rows)
        ]
    return variant_row(drawn, 1)


def _draw(chance: random.Random, low: float, high: float) -> float:
    # Of the generator's methods, only random() is promised to stay the same in later Pythons.
    value = float(f"{low + (high - low) * chance.random():.{FIGURES}g}")
    return min(max(int(value) if value.is_integer() else value, low), high)

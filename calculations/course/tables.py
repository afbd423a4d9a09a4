"""What the variant tables' columns mean. Their numbers live in the database."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext_lazy as _

from calculations.problems.measures import RESTORE_TIME
from calculations.problems.statistics.intervals import END, START, TESTED
from calculations.problems.units import PER_YEAR
from calculations.worksheet import Cell, Measure, Table, Words

from .exercises import Row


@dataclass(frozen=True)
class TableLayout:
    title: Words
    columns: Mapping[str, Measure]
    by_variant: bool = True  # otherwise every variant uses all its rows
    note: Words = ""

    def filled(self, number: str, rows: Sequence[Row]) -> Table:
        title = _("Table %(number)s. %(title)s") % {"number": number, "title": self.title}
        cells: list[list[Cell]] = [
            [str(position), *(measure.given(row[name]) for name, measure in self.columns.items())]
            for position, row in enumerate(rows, 1)
        ]
        first = _("Variant") if self.by_variant else _("Interval")
        return Table(title, [first, *self.columns.values()], cells)


def _q(label: Words) -> Measure:
    return Measure(label, "q", probability=True)


def _omega(label: Words) -> Measure:
    return Measure(label, "ω", PER_YEAR)


def _restore(label: Words) -> Measure:
    return replace(RESTORE_TIME, label=label)


def _length(number: int) -> Measure:
    return Measure(_("Length"), f"l_{number}", _("km"))


LAYOUTS = {
    "1.1": TableLayout(
        _("Probabilities of the elements"),
        {
            "q_generator": _q(_("Generator")),
            "q_transformer1": _q(_("Transformer 1")),
            "q_transformer2": _q(_("Transformer 2")),
            "q_line1": _q(_("Line 1")),
            "q_line2": _q(_("Line 2")),
            "p1": Measure(_("Elements A"), "p", probability=True),
            "p2": Measure(_("Elements B"), "p", probability=True),
        },
    ),
    "2.2": TableLayout(
        _("Motor circuits"),
        {"q_motor": _q(_("Motor")), "q_starter": _q(_("Starter")), "q_fuse": _q(_("Fuse"))},
        note=_("Variant 15 has 0.01 for the starter, as printed; the pattern suggests 0.1."),
    ),
    "3.4": TableLayout(
        _("Failure frequencies and restoration times"),
        {
            "omega_transformer1": _omega(_("Transformer 1")),
            "omega_line_per_km": _omega(_("Line, per km")),
            "length1": _length(1),
            "length2": _length(2),
            "omega_transformer2": _omega(_("Transformer 2")),
            "restore_transformer1": _restore(_("Transformer 1")),
            "restore_line": _restore(_("Line")),
            "restore_transformer2": _restore(_("Transformer 2")),
            "restore_line1": _restore(_("Line 1")),
            "restore_line2": _restore(_("Line 2")),
        },
    ),
    "4.1": TableLayout(
        _("Lines of the network"),
        {
            **{f"length{number}": _length(number) for number in range(1, 6)},
            "omega_per_km": _omega(_("Line, per km")),
            "restore_time": _restore(_("Line")),
        },
    ),
    "5.5": TableLayout(
        _("Failures in the life test"),
        {
            "start": START,
            "end": END,
            "failed_percent": Measure(_("Failed"), "", "%"),
        },
        by_variant=False,
    ),
    "5.6": TableLayout(
        _("Items on test"),
        {"tested": TESTED},
        note=_("The printed table has 20 variants. Variants 21–25 are added by this site."),
    ),
}


def variant_row(tables: Mapping[str, Sequence[Row]], variant: int) -> dict[str, float]:
    """One flat row. A table common to all variants comes whole: `end_1`, `end_2` and so on."""
    merged: dict[str, float] = {}
    for number, rows in tables.items():
        if LAYOUTS[number].by_variant:
            merged |= rows[variant - 1]
        else:
            for position, row in enumerate(rows, 1):
                merged |= {f"{name}_{position}": value for name, value in row.items()}
    return merged

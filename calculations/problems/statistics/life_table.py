"""What both kinds of life test find for each interval, when failed items are not replaced."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from numpy.typing import ArrayLike

from calculations.problems.measures import FAILS, FAILURE_DENSITY, FAILURE_RATE, TIME, WORKS
from calculations.worksheet import Cell, Chart, Expr, Measure, Quantity, Worksheet, as_typed, show

from .figures import curve, interval_chart, interval_table
from .intervals import END, FAILED, FIRST_WRITTEN, NOISE, START, Span, say_the_rest, written

WORKS_UNTIL = replace(WORKS, symbol="P(t)")
FAILS_BY = replace(FAILS, symbol="Q(t)")
WORKING = Measure(_("Items still working"), "N(t)")
MEAN_WORKING = Measure(_("Items working on average"), pgettext_lazy("symbol", "N_mean"))
FAILED_BY = Measure(_("Items failed so far"), "n(t)")
BOTH_CHANCES = Measure(_("Probability"), "")


@dataclass
class LifeTable:
    tested: Quantity
    spans: Sequence[Span]
    working: list[Quantity]  # at each interval's start, and at the last one's end
    densities: list[Quantity]
    rates: list[Quantity]

    def answer(self, sheet: Worksheet) -> None:
        nobody = _("The failure rate is undefined in an interval that no item lives to see.")
        sheet.answer_list("a", FAILURE_DENSITY, self.densities)
        sheet.answer_list("lambda", FAILURE_RATE, self.rates, if_undefined=nobody)

    def draw(self, sheet: Worksheet) -> None:
        columns = [
            START,
            END,
            FAILED,
            replace(WORKING, label=_("Working at the start")),
            FAILURE_DENSITY,
            FAILURE_RATE,
            replace(WORKS_UNTIL, label=_("Share working at the end")),
            replace(FAILS_BY, label=_("Share failed by the end")),
        ]
        middles = [span.middle for span in self.spans]
        sheet.lead += [
            interval_table(_("Results by interval"), columns, len(self.spans), self._row),
            interval_chart(TIME, middles, self.rates),
            interval_chart(TIME, middles, self.densities),
        ]

    def _row(self, index: int) -> list[Cell]:
        span, works = self.spans[index], self.working[index + 1] / self.tested
        return [
            START.given(span.start),
            END.given(span.end),
            span.failed,
            self.working[index],
            self.densities[index],
            self.rates[index],
            works.exact,
            (1 - works).exact,
        ]


def life_table(
    sheet: Worksheet, tested: Quantity, spans: Sequence[Span], by_mean: bool = False
) -> LifeTable:
    table = LifeTable(tested, spans, _working(sheet, tested, spans), [], [])
    shown = written(len(spans))
    sheet.heading(FAILURE_DENSITY.label)
    for index, span in enumerate(spans):
        why = "" if index else _("The share of all the tested items that fails in one hour.")
        with sheet.unshown(index >= shown):
            formula = span.failed / (tested * span.width)
            table.densities.append(interval_step(sheet, FAILURE_DENSITY, span, formula, why))
    say_the_rest(sheet, len(spans))
    sheet.heading(FAILURE_RATE.label)
    for index, span in enumerate(spans):
        why = "" if index else _("The share of the items still working that fails in one hour.")
        with sheet.unshown(index >= shown):
            at_risk = table.working[index]
            if by_mean:
                mean = (at_risk + table.working[index + 1]) / 2
                at_risk = sheet.step(MEAN_WORKING.label, MEAN_WORKING, mean, of=str(index + 1))
            formula = span.failed / (at_risk * span.width)
            table.rates.append(interval_step(sheet, FAILURE_RATE, span, formula, why))
    say_the_rest(sheet, len(spans))
    return table


def _working(sheet: Worksheet, tested: Quantity, spans: Sequence[Span]) -> list[Quantity]:
    working = [tested]
    for index, span in enumerate(spans):
        left = working[-1] - span.failed
        formula = 0 if left.exact and abs(left.value) < NOISE * span.failed.value else left
        why = "" if index else _("Failed items are not replaced.")
        with sheet.unshown(index >= FIRST_WRITTEN):
            at = as_typed(span.end)
            working.append(sheet.step(WORKING.label, WORKING, formula, at=at, why=why))
    if len(spans) > FIRST_WRITTEN:
        sheet.note(_("The other counts are in the table of results."))
    return working


def interval_step(
    sheet: Worksheet, measure: Measure, span: Span, formula: Expr, why: str
) -> Quantity:
    label = span.label
    title = _("Interval %(span)s") % {"span": label} if sheet.detailed else ""
    return sheet.step(title, measure, formula, at=label, why=why)


def chances(sheet: Worksheet, tested: Quantity, failed: Quantity) -> tuple[Quantity, Quantity]:
    """P(t) and Q(t), from the number `failed` by the time t."""
    fails = sheet.step(FAILS_BY.label, FAILS_BY, failed / tested, at=failed.at)
    return sheet.step(WORKS_UNTIL.label, WORKS_UNTIL, 1 - fails, at=failed.at), fails


def answer_chances(sheet: Worksheet, pairs: Sequence[tuple[Quantity, Quantity]]) -> None:
    say_the_rest(sheet, len(pairs))
    sheet.answer_list("P", WORKS_UNTIL, [works for works, _fails in pairs])
    sheet.answer_list("Q", FAILS_BY, [fails for _works, fails in pairs])


def chances_chart(times: ArrayLike, works: ArrayLike, fails: ArrayLike, steps: bool) -> Chart:
    curves = [curve("P(t)", times, works, steps), curve("Q(t)", times, fails, steps)]
    title = _("Probabilities of failure-free operation and of failure")
    return Chart(title, TIME, BOTH_CHANCES, curves)


def warn_of_survivors(sheet: Worksheet, survivors: Expr) -> None:
    if survivors.exact:
        message = _(
            "Items still working when the test ended: %(count)s. Their lives are counted only "
            "up to that moment, so the mean time to failure found here is only a lower bound."
        )
        sheet.warn(message % {"count": show(survivors, digits=15)})

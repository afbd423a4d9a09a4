"""Where stored results differ from those that this release computes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculations.render.json_data import answer_value
from calculations.worksheet import Answer, Cell, Measure, Table, show

TOLERANCE = 1e-6  # fits and searches differ by less from one machine to another
NOISE_NEAR_ONE = 1e-15
DIGITS = 8  # enough to see any difference past the tolerance
MOST_SHOWN = 200  # values of one list
ABSENT: Any = object()


@dataclass(frozen=True)
class Change:
    key: str
    stored: Mapping[str, Any]
    answer: Answer | None
    places: list[int]  # in a list result; [0] in a single one


def changes(results: Mapping[str, Any], answers: Mapping[str, Answer]) -> list[Change]:
    """A result that a release only adds is no change."""
    found = []
    for key, stored in results.items():
        answer = answers.get(key)
        probability = answer is not None and answer.measure.probability
        pairs = enumerate(_pairs(stored, answer))
        if places := [place for place, pair in pairs if not _agree(*pair, probability)]:
            found.append(Change(key, stored, answer, places))
    return found


def _pairs(stored: Mapping[str, Any], answer: Answer | None) -> list[tuple[Any, Any]]:
    sides = stored["value"], answer_value(answer) if answer else []
    then, now = (side if isinstance(side, list) else [side] for side in sides)
    return list(zip_longest(then, now, fillvalue=ABSENT))


def _agree(then: Any, now: Any, probability: bool) -> bool:
    if then in (None, ABSENT) or now in (None, ABSENT):
        return then is now
    if probability and now > 0.5:  # 0.9999999 is not 0.9999998
        return math.isclose(1 - then, 1 - now, rel_tol=TOLERANCE, abs_tol=NOISE_NEAR_ONE)
    return math.isclose(then, now, rel_tol=TOLERANCE)


def changes_table(found: list[Change]) -> Table:
    rows: list[list[Cell]] = []
    for change in found:
        label, unit = change.stored["label"], change.stored["unit"]
        stored_as = Measure(label and _(label), "", unit and pgettext("unit", unit))
        measure = change.answer.measure if change.answer else stored_as
        pairs = _pairs(change.stored, change.answer)
        for place in change.places[:MOST_SHOWN]:
            then, now = pairs[place]
            rows.append(
                [
                    f"{measure.label}{_which(change, place, len(pairs))}",
                    _shown(then, measure.probability, str(stored_as.unit)),
                    _shown(now, measure.probability, str(measure.unit)),
                ]
            )
        if len(change.places) > MOST_SHOWN:
            rows.append([measure.label, "…", "…"])
    return Table(_("Results that differ"), [_("Quantity"), _("As saved"), _("Computed now")], rows)


def _which(change: Change, place: int, count: int) -> str:
    """Names a list's value as the answers do, where it is still among them."""
    if count == 1:
        return ""
    if change.answer and place < len(change.answer.quantities):
        quantity = change.answer.quantities[place]
        if named := quantity.of or quantity.at:
            return f" ({named})"
    return f" [{place + 1}]"


def _shown(value: Any, probability: bool, unit: str) -> str:
    if value in (None, ABSENT):
        return "—"
    return f"{show(float(value), probability, DIGITS)} {unit}".rstrip()

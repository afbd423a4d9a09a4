"""P and Q of a scheme, from its elements' probabilities."""

from typing import Annotated

from django.utils.translation import gettext_lazy as _

from calculations.problems.inputs import Choice, Rows
from calculations.problems.problem import Problem
from calculations.worksheet import Worksheet

from .elements import ProbabilityElement, SchemeInputs, place_elements
from .probabilities import element_chances, solve_probabilities


class StructureInputs(SchemeInputs):
    elements: Annotated[list[ProbabilityElement], Rows(_("Elements"), row=ProbabilityElement)]
    method: Annotated[
        str,
        Choice(
            _("Method"),
            _("Both give the same result. The addition theorem takes a series of up to 10."),
            options={"reduction": _("Reduction by groups"), "addition": _("Addition theorem")},
        ),
    ] = "reduction"


def solve(inputs: StructureInputs, sheet: Worksheet) -> None:
    root, placed = place_elements(sheet, inputs.scheme, inputs.elements)
    elements = {box: element_chances(row.name, row.p, row.q) for box, row in placed.items()}
    solve_probabilities(sheet, root, elements, by_addition=inputs.method == "addition")


PROBLEM = Problem(
    slug="structure",
    title=_("Reliability of a scheme"),
    summary=_("P and Q of elements joined in series, in parallel or as k of n."),
    inputs=StructureInputs,
    example={
        "scheme": "G + T + (L1 | L2)",
        "elements": [
            {"name": "G", "q": 0.05},
            {"name": "T", "q": 0.01},
            {"name": "L1", "q": 0.02},
            {"name": "L2", "q": 0.03},
        ],
    },
    solver=solve,
)

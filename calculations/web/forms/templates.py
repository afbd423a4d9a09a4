"""Which forms' tables have a template to download, and where."""

from collections.abc import Mapping
from typing import Any

from django.urls import reverse

from calculations.files.tables import Target
from calculations.problems import PROBLEMS
from calculations.problems.inputs import Inputs
from calculations.problems.schemes.equipment import ElementSetInputs

# By the name in the address: the inputs, and the example whose rows the template shows.
FORMS: dict[str, tuple[type[Inputs], Mapping[str, Any]]] = {
    **{slug: (problem.inputs, problem.example) for slug, problem in PROBLEMS.items()},
    "element-set": (ElementSetInputs, {}),
}


def template_url(target: Target) -> str:
    slug = next((slug for slug, (inputs, _) in FORMS.items() if inputs is target.inputs), None)
    return reverse("table-template", args=[slug, target.spec.name]) if slug else ""

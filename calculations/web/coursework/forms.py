"""HTML forms for the definitions in `services.coursework.details`."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any, Generic, TypeVar

from django import forms
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.course import CHAPTERS, TASKS
from calculations.problems.inputs import Choice, Field, Flag, Number, Rows
from calculations.services.coursework.details import AssignmentDetails, Details
from calculations.services.coursework.fields import Moment, Zone, time_zones
from calculations.web.accounts.signing import posted
from calculations.worksheet import Fault, InputError, as_typed

Kind = TypeVar("Kind", bound=Details)


class DetailsForm(forms.Form, Generic[Kind]):
    """Only draws the fields and their errors: `kind` does the checking."""

    def __init__(
        self,
        kind: type[Kind],
        request: HttpRequest,
        stored: Mapping[str, Any] | None = None,
    ) -> None:
        self.kind = kind
        values = {field.name: field.default for field in kind.fields()} | dict(stored or {})
        initial = {name: _shown(value) for name, value in values.items()}
        super().__init__(posted(request), initial=initial)
        for field in kind.fields():
            if not isinstance(field.input, Rows):
                self.fields[field.name] = _form_field(field)

    def apply(self, action: Callable[[Kind], object]) -> bool:
        """Calls `action` with what was posted. False when there is a form to show."""
        if not self.is_bound:
            return False
        complete = self.is_valid()
        try:
            details = self.kind.read(self.typed())
            if complete:
                action(details)
        except InputError as error:
            for fault in error.faults:
                self.show(fault)
        return not self.errors

    def typed(self) -> dict[str, Any]:
        return dict(self.cleaned_data)

    def show(self, fault: Fault) -> None:
        if fault.field not in self.errors:
            self.add_error(fault.field if fault.field in self.fields else None, str(fault.message))


class AssignmentForm(DetailsForm[AssignmentDetails]):
    """Its tasks are a tick and a weight for each task of the course."""

    def __init__(self, request: HttpRequest, stored: Mapping[str, Any] | None = None) -> None:
        super().__init__(AssignmentDetails, request, stored)
        weights = {chosen["task"]: chosen["weight"] for chosen in (stored or {}).get("tasks", ())}
        self.fields["tasks"] = forms.MultipleChoiceField(
            choices=[(name, name) for name in TASKS],
            error_messages={"required": _("Choose at least one task.")},
        )
        self.initial["tasks"] = list(weights)
        for name in TASKS:
            self.fields[f"weight-{name}"] = forms.CharField(required=False)
            self.initial[f"weight-{name}"] = as_typed(weights.get(name, 1))

    def chapters(self) -> list[tuple[Any, list[tuple[Any, bool, forms.BoundField]]]]:
        ticked = self["tasks"].value() or ()
        return [
            (chapter, [(t, t.id in ticked, self[f"weight-{t.id}"]) for t in chapter.tasks])
            for chapter in CHAPTERS.values()
            if chapter.tasks
        ]

    def typed(self) -> dict[str, Any]:
        data = super().typed()
        weights = {name: data.pop(f"weight-{name}", "") for name in TASKS}
        self.chosen = list(data.get("tasks", ()))
        return data | {"tasks": [{"task": name, "weight": weights[name]} for name in self.chosen]}

    def show(self, fault: Fault) -> None:
        match fault.field.split("."):
            case ["tasks", index, _name]:
                self.add_error(f"weight-{self.chosen[int(index)]}", str(fault.message))
            case _:
                super().show(fault)


def _form_field(field: Field) -> forms.Field:
    common: dict[str, Any] = {
        "label": field.input.measure.label_with_unit,
        "help_text": field.input.help,
        # A cleared field must not turn into its default unseen.
        "required": field.required or bool(field.default),
        "error_messages": {"required": _("Fill this in.")},
    }
    match field.input:
        case Flag():
            return forms.BooleanField(**common)
        case Choice(options=options):
            return forms.CharField(widget=forms.Select(choices=list(options.items())), **common)
        case Zone():
            zones = [(name, name) for name in time_zones()]
            return forms.CharField(widget=forms.Select(choices=zones), **common)
        case Moment():
            return forms.CharField(widget=forms.TextInput({"type": "datetime-local"}), **common)
        case Number():
            return forms.CharField(widget=forms.TextInput({"inputmode": "decimal"}), **common)
    return forms.CharField(**common)


def _shown(value: Any) -> Any:
    if isinstance(value, datetime):
        local = timezone.localtime(value).replace(tzinfo=None)
        return local.isoformat(timespec="seconds" if local.second else "minutes")
    return as_typed(value) if isinstance(value, float) else value

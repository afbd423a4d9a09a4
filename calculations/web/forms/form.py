"""The whole form: from inputs to typed text, and back."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.http import HttpRequest

from calculations.problems.inputs import Inputs, Rows
from calculations.worksheet import Fault

from .fields import FieldError, TextField, typed_text
from .grid import Grid


@dataclass
class InputsForm:
    fields: dict[str, TextField | Grid]
    submitted: bool = False  # by its main button, not by one that only edits a table
    errors: list[FieldError] = field(default_factory=list)
    refused: bool = False

    @classmethod
    def filled(cls, inputs: type[Inputs], data: Mapping[str, Any]) -> "InputsForm":
        fields: dict[str, TextField | Grid] = {}
        for spec in inputs.fields():
            if isinstance(spec.input, Rows):
                fields[spec.name] = Grid.filled(spec, data.get(spec.name) or [])
            else:
                fields[spec.name] = TextField(spec, typed_text(data.get(spec.name, spec.default)))
        return cls(fields)

    @classmethod
    def posted(cls, inputs: type[Inputs], request: HttpRequest) -> "InputsForm":
        fields: dict[str, TextField | Grid] = {}
        for spec in inputs.fields():
            if isinstance(spec.input, Rows):
                fields[spec.name] = Grid.posted(spec, request.POST)
            else:
                fields[spec.name] = TextField(spec, request.POST.get(spec.name, ""))
        for item in fields.values():
            if isinstance(item, Grid) and item.picker:
                item.picker.act(request)
        return cls(fields, submitted="edit" not in request.POST)

    def data(self) -> dict[str, Any]:
        values = {name: item.value() for name, item in self.fields.items()}
        return {name: value for name, value in values.items() if self._applies(name, values)}

    def _applies(self, name: str, values: Mapping[str, Any]) -> bool:
        when = self.fields[name].spec.input.when
        return when is None or values[when[0]] in when[1]

    def add_faults(self, faults: Iterable[Fault]) -> None:
        self.refused = True
        for fault in faults:
            name, *path = fault.field.split(".")
            if name in self.fields:
                self.fields[name].add_fault(fault, path)
            else:
                self.errors.append(FieldError(str(fault.message)))

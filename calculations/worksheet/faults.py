"""Why an input is refused. Every reader and solver raises the same error."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from .words import Words


@dataclass(frozen=True)
class Fault:
    field: str  # a dotted path such as "elements.2.q"; empty for the input as a whole
    code: str
    message: Words
    position: int | None = None  # the offending character, where the field is a text

    def under(self, *path: str | int) -> "Fault":
        parts = [str(part) for part in (*path, self.field) if part != ""]
        return replace(self, field=".".join(parts))

    def as_data(self) -> dict[str, str | int]:
        data: dict[str, str | int] = {
            "field": self.field,
            "code": self.code,
            "message": str(self.message),
        }
        if self.position is not None:
            data["position"] = self.position
        return data


class InputError(ValueError):
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(
            f"{fault.field}: {fault.message}" if fault.field else str(fault.message)
            for fault in self.faults
        )


def refusal(code: str, message: Words, field: str = "", position: int | None = None) -> InputError:
    return InputError([Fault(field, code, message, position)])

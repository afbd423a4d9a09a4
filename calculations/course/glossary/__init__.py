"""Every indicator with its definition and formula. Call `sections` in the reader's language."""

from . import lives, service, supply
from .terms import Section, Term

__all__ = ["Section", "Term", "sections"]


def sections() -> list[Section]:
    return [
        lives.non_restorable(),
        service.restorable(),
        service.continuous(),
        service.periodic(),
        lives.durability(),
        supply.upkeep(),
        supply.power_supply(),
    ]

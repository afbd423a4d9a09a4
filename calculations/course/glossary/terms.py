"""What the glossary is made of."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.problems import PROBLEMS, Problem
from calculations.worksheet import Expr, Formula, Measure


@dataclass(frozen=True)
class Term:
    id: str  # its anchor on the page
    measure: Measure
    definition: str
    sides: Sequence[Expr]  # of its formula
    slugs: Sequence[str]

    @property
    def formula(self) -> Formula:
        return Formula(self.sides)

    @property
    def calculators(self) -> list[Problem]:
        return [PROBLEMS[slug] for slug in self.slugs]


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    introduction: str
    terms: Sequence[Term]


def term(id: str, measure: Measure, definition: str, *equals: Expr, slugs: Sequence[str]) -> Term:
    """A term whose formula starts with its own symbol."""
    return Term(id, measure, definition, [measure.general(), *equals], slugs)

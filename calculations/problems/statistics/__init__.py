"""Life tests and the indicators found from records."""

from calculations.problems.problem import Problem

PROBLEMS: list[Problem] = []

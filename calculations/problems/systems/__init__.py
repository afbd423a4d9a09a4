"""Feeders, generation adequacy and the choice between options."""

from calculations.problems.problem import Problem

PROBLEMS: list[Problem] = []

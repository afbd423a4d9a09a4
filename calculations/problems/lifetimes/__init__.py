"""Lifetime laws, their fitting, and diagnostics."""

from calculations.problems.problem import Problem

PROBLEMS: list[Problem] = []

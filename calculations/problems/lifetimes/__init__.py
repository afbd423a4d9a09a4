"""Lifetime laws, their fitting, and diagnostics."""

from . import convert_functions, diagnostics, life_fit, lifetime_law

PROBLEMS = [
    lifetime_law.PROBLEM,
    convert_functions.PROBLEM,
    life_fit.PROBLEM,
    diagnostics.PROBLEM,
]

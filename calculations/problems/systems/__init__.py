"""Feeders, generation adequacy and the choice between options."""

from . import adequacy, compare_options, feeder

PROBLEMS = [feeder.PROBLEM, adequacy.PROBLEM, compare_options.PROBLEM]

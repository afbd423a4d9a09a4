"""Feeders, generation adequacy and the choice between options."""

from . import feeder

PROBLEMS = [feeder.PROBLEM]

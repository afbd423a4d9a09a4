"""Life tests and the indicators found from records."""

from . import grouped_life_test

PROBLEMS = [grouped_life_test.PROBLEM]

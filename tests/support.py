"""Helpers that many tests share."""

import json
from pathlib import Path

import pytest

from calculations.problems import solve
from calculations.render.json_data import answer_value
from calculations.worksheet import InputError

ROOT = Path(__file__).parent.parent


def cases(name):
    """Inputs with results that were computed apart from this project."""
    return json.loads((ROOT / "tests" / "data" / f"{name}.json").read_text(encoding="utf-8"))


def results(slug, data, **options):
    answers = solve(slug, data, **options).sheet.answers
    return {key: answer_value(answer) for key, answer in answers.items()}


def faults(slug, data):
    """The messages of a refusal, by field."""
    with pytest.raises(InputError) as refusal:
        solve(slug, data)
    return {fault.field: str(fault.message) for fault in refusal.value.faults}


def close(expected, rel=1e-9):
    """Relative alone: pytest's default would let 0 pass for 1e-21."""
    return pytest.approx(expected, rel=rel, abs=0)

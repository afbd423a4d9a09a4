"""What must hold for every problem type, whichever is added next."""

import json
import re

import pytest

from calculations.problems import PROBLEMS
from calculations.render.json_data import results_data, solution_data
from tests.calculator import assert_steps_add_up

each_problem = pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)


@each_problem
def test_the_example_solves_with_steps(problem, language):
    data = solution_data(problem.solve(problem.example).sheet)
    assert data["results"] and data["steps"]
    json.dumps(data, allow_nan=False)
    titles = " ".join(step["title"] for step in data["steps"])
    assert bool(re.search("[а-я]", titles)) == (language != "en")


@each_problem
def test_each_step_of_the_example_follows_from_the_numbers_shown(problem):
    assert_steps_add_up(problem.solve(problem.example).sheet)


@each_problem
def test_leaving_out_the_steps_changes_no_result(problem):
    full = results_data(problem.solve(problem.example).sheet)
    brief = problem.solve(problem.example, detailed=False).sheet
    assert not brief.steps
    assert results_data(brief).items() <= full.items()


@each_problem
def test_inputs_read_back_as_themselves(problem):
    data = problem.inputs.read(problem.example).as_data()
    assert problem.inputs.read(json.loads(json.dumps(data))).as_data() == data

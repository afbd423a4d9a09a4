from itertools import combinations

import pytest

from calculations.course import TASKS, VARIANTS
from calculations.course.marking import Marker
from calculations.render.json_data import answer_value
from calculations.services.variants import generate_row, task_row

pytestmark = pytest.mark.django_db
each_task = pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)


@each_task
def test_copying_a_classmates_answers_does_not_pay(task):
    markers = [
        Marker(task.slug, task.build(generate_row(task, f"student {n}")), task.asked)
        for n in range(12)
    ]
    scores = []
    for author, copier in combinations(markers, 2):
        answers = {key: answer_value(author.solution.sheet.answers[key]) for key in task.asked}
        assert author.mark(answers).score == 1
        marks = [mark for cells in copier.mark(answers).marks.values() for mark in cells]
        scores.append(sum(mark.verdict == "correct" for mark in marks) / len(marks))
    assert sum(scores) / len(scores) < 0.25


def test_numbers_are_seeded_and_stay_within_the_books_ranges():
    task = TASKS["3.1"]
    book = [task_row(task, variant) for variant in VARIANTS]
    assert generate_row(task, "a") == generate_row(task, "a") != generate_row(task, "b")
    for seed in range(50):
        for name, value in generate_row(task, str(seed)).items():
            assert min(row[name] for row in book) <= value <= max(row[name] for row in book)

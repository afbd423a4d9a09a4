"""Students by tasks, in a number of queries that does not grow with the class."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.course import Task
from calculations.course.marking import SLIPS
from calculations.models.coursework import Assignment, Course, Override, Student, Submission
from calculations.worksheet import Words

from .terms import ClassTerms, Terms


@dataclass
class Grade:
    task: Task
    weight: float
    score: float | None = None  # None: nothing is submitted
    attempts: int = 0
    late: bool = False  # of the attempt that counts
    overridden: bool = False
    comment: str = ""


class Line(NamedTuple):
    student: Student
    terms: Terms
    grades: list[Grade]

    @property
    def total(self) -> float | None:
        """The weighted mean, in which a task that is not done counts as 0."""
        if all(grade.score is None for grade in self.grades):
            return None
        earned = sum(grade.weight * (grade.score or 0) for grade in self.grades)
        return earned / sum(grade.weight for grade in self.grades)


class CourseLine(NamedTuple):
    student: Student
    totals: list[float | None]


class CommonSlip(NamedTuple):
    slip: str
    task: str
    students: int

    @property
    def hint(self) -> Words:
        return SLIPS[self.slip]


def gradebook(assignment: Assignment, students: Sequence[Student] | None = None) -> list[Line]:
    """For the whole class, unless `students` are given."""
    students = list(assignment.course.students.all()) if students is None else students
    terms, weights = ClassTerms(assignment), assignment.weights
    lines = [
        Line(student, terms.of(student.pk), [Grade(*chosen) for chosen in weights.items()])
        for student in students
    ]
    grades = {(line.student.pk, grade.task.id): grade for line in lines for grade in line.grades}
    whose = {"assignment": assignment} | ({"student": students[0]} if len(students) == 1 else {})
    columns = "student", "task", "score", "submitted", "by_teacher"
    attempts = Submission.objects.filter(**whose).values_list(*columns)
    for student_id, task, score, submitted, by_teacher in attempts:
        if grade := grades.get((student_id, task)):
            own = terms.of(student_id)
            counted = own.counted(score, submitted, by_teacher)
            grade.attempts += 1
            if grade.score is None or counted > grade.score:
                grade.score, grade.late = counted, not by_teacher and own.is_late(submitted)
    for override in Override.objects.filter(**whose):
        if grade := grades.get((override.student_id, override.task)):
            grade.score, grade.comment = override.score, override.comment
            grade.overridden, grade.late = True, False
    return lines


def course_gradebook(course: Course) -> tuple[list[Assignment], list[CourseLine]]:
    students, assignments = list(course.students.all()), list(course.assignments.all())
    books = [gradebook(assignment, students) for assignment in assignments]
    return assignments, [
        CourseLine(student, [book[index].total for book in books])
        for index, student in enumerate(students)
    ]


def common_slips(assignment: Assignment) -> list[CommonSlip]:
    """By the number of students who made each slip in a task, in any attempt."""
    made = defaultdict(set)
    tasks = [task.id for task in assignment.weights]
    attempts = Submission.objects.filter(assignment=assignment, task__in=tasks)
    for student_id, task, marks in attempts.values_list("student", "task", "marks"):
        for cells in marks.values():
            for _verdict, slip in cells:
                if slip in SLIPS:
                    made[slip, task].add(student_id)
    slips = [CommonSlip(slip, task, len(students)) for (slip, task), students in made.items()]
    return sorted(slips, key=lambda slip: (-slip.students, tasks.index(slip.task), slip.slip))

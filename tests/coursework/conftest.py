import pytest

from .classroom import new_assignment, new_course, new_teacher


@pytest.fixture
def teacher(db):
    return new_teacher()


@pytest.fixture
def course(teacher):
    return new_course(teacher)


@pytest.fixture
def student(course):
    return course.students.first()


@pytest.fixture
def assignment(course):
    return new_assignment(course)

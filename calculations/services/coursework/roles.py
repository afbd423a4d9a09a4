"""Who may see what. To someone outside a course, all of it is simply not found."""

from typing import Any, Literal

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from calculations.course import TASKS
from calculations.models.coursework import Assignment, Course, Student
from calculations.services.access import is_teacher

Role = Literal["teacher", "student", "member"]


def require_teacher(user: User) -> None:
    if not is_teacher(user):
        raise PermissionDenied(_("This is for teachers. The site's owner can make you one."))


def courses_of(user: User) -> QuerySet[Course]:
    attended = Q(pk__in=Student.objects.filter(user=user).values("course"))
    return Course.objects.filter(attended | Q(teacher=user) if is_teacher(user) else attended)


def admit(user: User, role: Role, address: dict[str, Any]) -> tuple[Course, dict[str, Any]]:
    """The course of an address, and its ids turned into what they name, if `user` has `role`.

    Where students are let in, `student` is the user's own place; for the teacher it is None.
    """
    found = dict(address)
    if "assignment_id" in found:
        assignments = Assignment.objects.select_related("course")
        found["assignment"] = get_object_or_404(assignments, pk=found.pop("assignment_id"))
        course = found["assignment"].course
    else:
        course = found["course"] = get_object_or_404(Course, pk=found.pop("course_id"))
    place = _place(user, role, course)
    if role != "teacher":
        found["student"] = place
    elif "student_id" in found:
        found["student"] = get_object_or_404(course.students, pk=found.pop("student_id"))
    if "task_id" in found:
        found["task"] = TASKS.get(found.pop("task_id"))
        if found["task"] not in found["assignment"].weights:
            raise Http404
    if "number" in found and found["number"] not in found["assignment"].tables:
        raise Http404
    return course, found


def _place(user: User, role: Role, course: Course) -> Student | None:
    if course.teacher_id == user.pk and is_teacher(user):
        if role == "student":
            raise PermissionDenied(_("This is for students. Their work is in the gradebook."))
        return None
    student = get_object_or_404(course.students, user=user)
    if role == "teacher":
        raise PermissionDenied(_("Only the course's teacher can do this."))
    return student

"""The routes of a class list. They are all for the course's teacher."""

from collections.abc import Sequence
from typing import Any

from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from calculations.api.shapes import list_of
from calculations.models.coursework import Course, Student
from calculations.services.coursework import class_lists, links, roster
from calculations.services.coursework.details import DealDetails, StudentDetails
from calculations.services.marking import only_list

from . import shapes
from .base import FILE_BODY, FileParser, described, only, uploaded
from .data import student_data


def _class_list(request: Request, course: Course) -> Response:
    students = course.students.select_related("user")
    return Response([student_data(request, student) for student in students])


def _imported(
    request: Request, outcomes: Sequence[roster.Outcome], notes: Sequence[str] = ()
) -> Response:
    results: list[dict[str, Any]] = [
        {"status": outcome.status, "student": student_data(request, outcome.student)}
        if outcome.student
        else {"status": outcome.status, "errors": [fault.as_data() for fault in outcome.faults]}
        for outcome in outcomes
    ]
    return Response({"results": results, "notes": notes})


class StudentList(APIView):
    @described("students_list", list_of(shapes.STUDENT))
    @only("teacher")
    def get(self, request: Request, course: Course) -> Response:
        """The class, with each student's sign-in link."""
        return _class_list(request, course)

    @described("students_add", shapes.IMPORTED, body=shapes.CLASS_LIST)
    @only("teacher")
    def post(self, request: Request, course: Course) -> Response:
        """Adds students and updates known ones. A bad row gets `errors` and spoils no other."""
        rows = only_list(request.data, "students", roster.MOST_STUDENTS)
        return _imported(request, roster.import_students(course, rows))


class StudentFile(APIView):
    parser_classes = [FileParser]
    heavy = True

    @described("students_import", shapes.IMPORTED, request=FILE_BODY)
    @only("teacher")
    def post(self, request: Request, course: Course) -> Response:
        """The same from a CSV, XLSX, XLS or ODS file, which is the request's body."""
        reading = class_lists.read_unseen(uploaded(request))
        return _imported(request, class_lists.import_reading(course, reading), reading.notes)


class StudentDetail(APIView):
    @described("students_retrieve", shapes.STUDENT)
    @only("teacher")
    def get(self, request: Request, course: Course, student: Student) -> Response:
        """One student."""
        return Response(student_data(request, student))

    @described("students_update", shapes.STUDENT, body=shapes.changes(StudentDetails))
    @only("teacher")
    def patch(self, request: Request, course: Course, student: Student) -> Response:
        """Replaces the fields that are given, such as `variant`."""
        roster.change_student(student, StudentDetails.changing(student, request.data))
        return Response(student_data(request, student))

    @described("students_destroy")
    @only("teacher")
    def delete(self, request: Request, course: Course, student: Student) -> Response:
        """Removes the student with their submissions."""
        roster.remove_student(student)
        return Response(status=204)


class ResetAccess(APIView):
    @described("students_reset", shapes.STUDENT)
    @only("teacher")
    def post(self, request: Request, course: Course, student: Student) -> Response:
        """Makes a new link. The old link, password and tokens no longer open the course."""
        links.reset_access(student)
        return Response(student_data(request, student))


class Variants(APIView):
    @described("students_deal", list_of(shapes.STUDENT), body=DealDetails.json_schema())
    @only("teacher")
    def post(self, request: Request, course: Course) -> Response:
        """Gives out the variants again. Attempts already made keep their numbers."""
        roster.deal_variants(course, DealDetails.read(request.data).order)
        return _class_list(request, course)

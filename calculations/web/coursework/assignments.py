"""Setting an assignment, and its own page."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from calculations.models.coursework import Assignment, Course, Student
from calculations.services.coursework.assignments import save_assignment
from calculations.services.coursework.batches import remark
from calculations.services.coursework.details import RELEASES, AssignmentDetails, RemarkDetails
from calculations.services.coursework.exports import unidentified
from calculations.services.coursework.gradebook import common_slips, gradebook
from calculations.services.coursework.papers import parts_of
from calculations.services.coursework.terms import ClassTerms
from calculations.web.guards import heavy

from .forms import AssignmentForm, DetailsForm
from .pages import FORM, READ, confirmation, course_page
from .solving import own_assignment

MOST_SLIPS = 10


@course_page("teacher", FORM)
def new_assignment(request: HttpRequest, course: Course) -> HttpResponse:
    return _form_page(request, Assignment(course=course), AssignmentForm(request))


@heavy
@course_page("teacher", FORM)
def edit_assignment(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    return _form_page(
        request, assignment, AssignmentForm(request, AssignmentDetails.of(assignment))
    )


def _form_page(request: HttpRequest, assignment: Assignment, form: AssignmentForm) -> HttpResponse:
    if form.apply(lambda details: save_assignment(assignment, details)):
        return redirect("assignment", assignment.pk)
    context = {"assignment": assignment, "form": form, "closed": settings.CALCULATORS_CLOSED}
    return render(
        request, "coursework/assignment_form.html", context | {"course": assignment.course}
    )


@course_page("member", READ)
def assignment(
    request: HttpRequest, assignment: Assignment, student: Student | None
) -> HttpResponse:
    if student:
        return own_assignment(request, assignment, student)
    lines = gradebook(assignment)
    context = {
        "course": assignment.course,
        "assignment": assignment,
        "terms": ClassTerms(assignment).usual,
        "release": RELEASES[assignment.release],
        "lines": lines,
        "parts": [(part[0], part[-1]) for part in parts_of(assignment, len(lines))],
        "unidentified": len(unidentified([line.student for line in lines])),
        "slips": common_slips(assignment)[:MOST_SLIPS],
    }
    return render(request, "coursework/assignment.html", context)


@heavy
@course_page("teacher", FORM)
def mark_again(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    def run(details: RemarkDetails) -> None:
        count = remark(assignment, present_numbers=details.present_numbers)
        message = _("Everything is marked again. Scores changed: %(count)s.")
        messages.success(request, message % {"count": count})

    form = DetailsForm(RemarkDetails, request)
    if form.apply(run):
        return redirect("assignment", assignment.pk)
    context = {"course": assignment.course, "assignment": assignment, "form": form}
    return render(request, "coursework/remark.html", context)


@course_page("teacher", FORM)
def remove_assignment(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    course = assignment.course
    if request.method != "POST":
        warning = _("Its submissions and marks are deleted for good.")
        return confirmation(request, course, _("Delete the assignment"), assignment.title, warning)
    assignment.delete()
    return redirect("course", course.pk)

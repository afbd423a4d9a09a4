"""The ways in: a student's link, a course's code, and a teacher's one-time link."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from calculations.services.coursework import courses, teachers
from calculations.services.coursework.details import JoinDetails
from calculations.services.coursework.links import student_by_link
from calculations.web.accounts.forms import SignUpForm
from calculations.web.accounts.signing import posted, sign_in_as
from calculations.web.errors import error_response
from calculations.web.guards import form_page
from calculations.worksheet import Fault

from .forms import DetailsForm


@form_page
@never_cache
def student_link(request: HttpRequest, token: str) -> HttpResponse:
    """Asks first, so that nobody does their work under a classmate's name unawares."""
    student = student_by_link(token)
    if student is None or student.user is None:
        message = _(
            "This link does not work. If you have set a password, sign in with it. "
            "Otherwise check the link, or ask your teacher for a new one."
        )
        return error_response(request, 404, Fault("", "bad_link", message))
    if request.method == "POST":
        sign_in_as(request, student.user)
    elif request.user != student.user:
        return render(request, "coursework/student_link.html", {"student": student})
    return redirect("course", student.course_id)


@form_page
@never_cache
def join(request: HttpRequest) -> HttpResponse:
    form, joined = DetailsForm(JoinDetails, request), []
    if not form.apply(lambda details: joined.append(courses.join(details, _own_account(request)))):
        return render(request, "coursework/join.html", {"form": form})
    student = joined[0]
    if student.user and student.user != request.user:
        sign_in_as(request, student.user)
        messages.warning(request, _("Save your personal link, shown below. You sign in by it."))
    return redirect("course", student.course_id)


@form_page
@never_cache
@sensitive_post_parameters()
def teacher_link(request: HttpRequest, token: str) -> HttpResponse:
    invitation = teachers.invitation_by_link(token)
    if invitation:
        user = _own_account(request)
        form = None if user else SignUpForm(posted(request))
        if form and (user := form.create_user()):
            sign_in_as(request, user)
        if user is None or request.method != "POST":
            return render(request, "coursework/teacher_link.html", {"form": form})
        if teachers.accept(invitation, user):
            messages.success(request, _("You are a teacher now. Create your first course."))
            return redirect("new-course")
    message = _("This link has been used or has expired. The site's owner can make a new one.")
    return error_response(request, 404, Fault("", "bad_link", message))


def _own_account(request: HttpRequest) -> User | None:
    """Not an account behind a link, which its course's teacher could open too."""
    user = request.user
    return user if isinstance(user, User) and user.has_usable_password() else None

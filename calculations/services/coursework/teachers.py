"""One-time links that make a teacher."""

from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import constant_time_compare

from calculations.models.coursework import TeacherInvitation
from calculations.services.access import TEACHERS, make_teacher

from .links import named_id, signed

INVITATION_LASTS = timedelta(days=7)


def first_teacher_path() -> str | None:
    """The same link at every start, until the site has a teacher."""
    if _has_teacher():
        return None
    waiting = TeacherInvitation.objects.filter(expires=None).first()
    return _path(waiting or TeacherInvitation.objects.create())


def invitation_path() -> str:
    return _path(TeacherInvitation.objects.create(expires=timezone.now() + INVITATION_LASTS))


def invitation_by_link(token: str) -> TeacherInvitation | None:
    found = TeacherInvitation.objects.filter(pk=named_id(token)).first()
    right = found and constant_time_compare(_token(found), token.lower())
    return found if found and right and _is_current(found.expires) else None


@transaction.atomic
def accept(invitation: TeacherInvitation, user: User) -> bool:
    """False if someone else has just used the link."""
    deleted, _kinds = TeacherInvitation.objects.filter(pk=invitation.pk).delete()
    if deleted:
        appoint(user)
    return bool(deleted)


def appoint(user: User) -> None:
    make_teacher(user)
    TeacherInvitation.objects.filter(expires=None).delete()


def _has_teacher() -> bool:
    return User.objects.filter(groups__name=TEACHERS, is_active=True).exists()


def _is_current(expires: datetime | None) -> bool:
    return timezone.now() < expires if expires else not _has_teacher()


def _token(invitation: TeacherInvitation) -> str:
    return signed("teacher invitation", invitation.pk, invitation.seed)


def _path(invitation: TeacherInvitation) -> str:
    return reverse("teacher-link", args=[_token(invitation)])

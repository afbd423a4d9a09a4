"""Who is a teacher, and who may use the calculators."""

from django.conf import settings
from django.contrib.auth.models import AnonymousUser, Group, User
from django.utils.translation import gettext_lazy as _

TEACHERS = "teachers"
CLOSED = _("On this site, calculators, solutions, reports and checks are open only to teachers.")


def is_teacher(user: User | AnonymousUser) -> bool:
    return user.is_authenticated and user.groups.filter(name=TEACHERS).exists()


def make_teacher(user: User) -> None:
    user.groups.add(Group.objects.get_or_create(name=TEACHERS)[0])


def may_calculate(user: User | AnonymousUser) -> bool:
    return not settings.CALCULATORS_CLOSED or is_teacher(user)

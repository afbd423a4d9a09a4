"""Holds a calculator's inputs for a day, while their author signs in or thinks of a name."""

import json
import secrets
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django.contrib.auth.models import AnonymousUser, User
from django.db import transaction
from django.db.models import Q, Sum
from django.utils import timezone
from django.utils.translation import gettext as _

from calculations.models.accounts import CalculationDraft, SavedCalculation
from calculations.problems import Problem, solve
from calculations.worksheet import refusal

from .saved import save_new

LIFETIME = timedelta(days=1)
ROOM = 200_000_000  # bytes for all drafts: anyone can make one


def hold(
    user: User | AnonymousUser, problem: Problem, inputs: Mapping[str, Any]
) -> CalculationDraft:
    text = json.dumps(inputs)
    _make_room()
    return CalculationDraft.objects.create(
        key=secrets.token_urlsafe(24),
        owner_id=user.pk,
        problem=problem.slug,
        inputs=text,
        size=len(text),
    )


def _make_room() -> None:
    drafts = CalculationDraft.objects.defer("inputs")
    drafts.filter(created__lt=timezone.now() - LIFETIME).delete()
    # The largest go first, so that a flood of big drafts does not push ordinary ones out.
    while (drafts.aggregate(size=Sum("size"))["size"] or 0) > ROOM:
        drafts.filter(pk__in=drafts.order_by("-size", "id").values("pk")[:1]).delete()


def find_draft(user: User | AnonymousUser, problem: Problem, key: str) -> CalculationDraft | None:
    """A visitor's draft becomes the property of the first user who opens it."""
    drafts = CalculationDraft.objects.filter(
        key=key, problem=problem.slug, created__gte=timezone.now() - LIFETIME
    )
    if user.is_authenticated:
        drafts.filter(owner=None).update(owner=user)
    return drafts.filter(Q(owner=None) | Q(owner=user.pk)).first()


def draft_inputs(draft: CalculationDraft) -> dict[str, Any]:
    return dict(json.loads(draft.inputs))


def save_draft(owner: User, draft: CalculationDraft, name: str) -> SavedCalculation:
    """Raises InputError, and then the draft stays."""
    solution = solve(draft.problem, draft_inputs(draft), detailed=False)
    with transaction.atomic():
        if not CalculationDraft.objects.filter(pk=draft.pk).delete()[0]:  # as after a double click
            raise refusal("already_saved", _("This calculation is already saved."))
        return save_new(owner, name, solution)

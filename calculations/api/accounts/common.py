"""What the routes of calculations and of element sets share."""

from typing import Any

from django.contrib.auth.models import User
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request

from calculations.models.accounts import Work

SEARCH = OpenApiParameter("q", str, description="Words to look for, in any letter case.")


def owner(request: Request) -> User:
    assert isinstance(request.user, User)
    return request.user


def summary(work: Work) -> dict[str, Any]:
    return {"id": work.pk, "name": work.name, "created": work.created, "modified": work.modified}


def patched(present: dict[str, Any], body: Any) -> Any:
    """A body that is no object is passed on, for its reader to refuse."""
    return present | body if isinstance(body, dict) else body

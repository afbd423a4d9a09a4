"""Decorators for pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase

from calculations.services.access import CLOSED, may_calculate

View = Callable[..., HttpResponseBase]


def calculation(view: View) -> View:
    """Marks a page that solves, marks or reports. The site's owner can close these to students."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not may_calculate(request.user):
            raise PermissionDenied(CLOSED)
        return view(request, *args, **kwargs)

    guarded.__dict__["calculates"] = True
    return guarded

"""Decorators for pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.http import require_http_methods

from calculations.services.access import CLOSED, may_calculate

View = Callable[..., HttpResponseBase]

form_page = require_http_methods(["GET", "HEAD", "POST"])


def closable(view: View) -> View:
    """A page that gives answers away. The site's owner can close these to students."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if not may_calculate(request.user):
            raise PermissionDenied(CLOSED)
        return view(request, *args, **kwargs)

    return guarded


def heavy(view: View) -> View:
    """A page that may take seconds. These run in a lane of their own, and are rate-limited."""
    view.__dict__["heavy"] = True
    return view


def calculation(view: View) -> View:
    """A page that solves or reports on a user's own numbers."""
    return heavy(closable(view))


def is_heavy(view: View) -> bool:
    """An API view says so with `heavy = True` on its class."""
    return bool(getattr(getattr(view, "view_class", view), "heavy", False))

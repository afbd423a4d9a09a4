"""Refuses a request that is too large before any of it is parsed."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from calculations.api.errors import too_large

from .errors import error_response

FORM_OVERHEAD = 256 * 1024  # a file of just 10 MB comes wrapped in its form


def limit_body(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        wrapping = FORM_OVERHEAD if request.content_type == "multipart/form-data" else 0
        if str(length).isdecimal() and int(length) > settings.LARGEST_BODY + wrapping:
            return error_response(request, 413, too_large())
        return respond(request)

    return middleware

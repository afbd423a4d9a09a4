from django.http import HttpResponsePermanentRedirect
from django.middleware.common import CommonMiddleware


class _KeepsTheBody(HttpResponsePermanentRedirect):
    status_code = 308


class AddMissingSlash(CommonMiddleware):
    """Django's 301 would turn a POST to `…/solve` into a GET, and lose its body."""

    response_redirect_class = _KeepsTheBody

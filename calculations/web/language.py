"""Chooses the language: a page's from its reader's choice, the API's from Accept-Language alone."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header

LANGUAGES = dict(settings.LANGUAGES)
A_YEAR = 365 * 24 * 3600


def _accepted(request: HttpRequest) -> str:
    for tag, quality in parse_accept_lang_header(request.META.get("HTTP_ACCEPT_LANGUAGE", "")):
        if quality and (language := tag.partition("-")[0]) in LANGUAGES:
            return language
    return settings.LANGUAGE_CODE


def choose_language(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        asked = kept = ""
        if not request.path.startswith("/api/"):
            asked = request.GET.get("lang", "")
            kept = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        language = next((c for c in (asked, kept) if c in LANGUAGES), "") or _accepted(request)
        with translation.override(language):
            response = respond(request)
        if asked in LANGUAGES:
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME, asked, A_YEAR, samesite="Lax", secure=settings.HTTPS
            )
        response["Content-Language"] = language
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware

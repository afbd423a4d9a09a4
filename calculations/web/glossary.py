"""The glossary: each indicator in the reader's language, with its names in all of them."""

from collections import defaultdict

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import translation
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_safe

from calculations.course.glossary import sections
from calculations.render.mathml import symbol_html


@require_safe
def glossary(request: HttpRequest) -> HttpResponse:
    names = _names()
    parts = [(part, [(term, names[term.id]) for term in part.terms]) for part in sections()]
    return render(request, "course/glossary.html", {"sections": parts})


def _names() -> dict[str, list[dict[str, str]]]:
    """By term: its name, symbol and unit in each language."""
    names = defaultdict(list)
    for code, language in settings.LANGUAGES:
        with translation.override(code):
            for term in (term for section in sections() for term in section.terms):
                names[term.id].append(
                    {
                        "code": code,
                        "language": language,
                        "label": str(term.measure.label),
                        "symbol": mark_safe(symbol_html(term.measure.written())),
                        "unit": str(term.measure.unit),
                    }
                )
    return names


urlpatterns = [path("glossary/", glossary, name="glossary")]

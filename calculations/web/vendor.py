"""Serves the chart script and the math font from the Python packages that carry them."""

import gzip
from functools import cache
from importlib import metadata
from pathlib import Path

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

FILES = {
    "plotly.js": ("plotly", "plotly/package_data/plotly.min.js", "text/javascript"),
    "math.ttf": ("ziamath", "ziamath/fonts/STIXTwoMath-Regular.ttf", "font/ttf"),
}


@cache
def vendor_url(name: str) -> str:
    """With the package's version in it, so that a browser may keep the file for good."""
    return f"{reverse('vendor', args=[name])}?v={metadata.version(FILES[name][0])}"


def _content(name: str) -> bytes:
    package, path, _type = FILES[name]
    return Path(str(metadata.distribution(package).locate_file(path))).read_bytes()


@cache
def _compressed(name: str) -> bytes:
    return gzip.compress(_content(name), compresslevel=6)


@require_safe
def vendor_file(request: HttpRequest, name: str) -> HttpResponse:
    if name not in FILES:
        raise Http404
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return HttpResponse(_content(name), FILES[name][2], headers=headers)
    headers["Content-Encoding"] = "gzip"
    return HttpResponse(_compressed(name), FILES[name][2], headers=headers)

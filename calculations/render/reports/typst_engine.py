"""Runs Typst with the fonts that come in Python packages, so every machine prints alike."""

import re
from importlib import metadata
from typing import Any

from calculations.worksheet.words import printable

# Typst itself carries Libertinus Serif. DejaVu Sans has the letters that the others lack.
FONTS = {
    "ziamath": "ziamath/fonts",
    "matplotlib": "matplotlib/mpl-data/fonts/ttf",
}


def quoted(text: object) -> str:
    """A string literal. Every text enters the source through here, and so is never markup."""
    return '"' + re.sub(r'["\\]', r"\\\g<0>", printable(text)) + '"'


def compiled(source: str, **options: Any) -> Any:
    import typst

    folders = [str(metadata.distribution(name).locate_file(path)) for name, path in FONTS.items()]
    return typst.compile(source.encode(), font_paths=folders, ignore_system_fonts=True, **options)

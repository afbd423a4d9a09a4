"""Splits a typed or pasted list into its numbers, and says where it had to choose."""

import re
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from .words import clipped

SEPARATOR = re.compile(r"[\t;]|,(?=\s|$)")
SPACE_INSIDE_A_POWER = re.compile(r" *([*×xх⋅·^]) *")
SPACE_GROUPED = re.compile(r"[1-9][0-9]{0,2}( [0-9]{3})+([.,][0-9]+)?")
COMMA_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
DOT_GROUPED = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+")
LEADING_ZERO = re.compile(r"[ ,]0[0-9]")


@dataclass
class TypedList:
    items: list[str] = field(default_factory=list)
    doubts: dict[str, str] = field(default_factory=dict)  # the first example of each kind

    def doubt(self, kind: str, message: str, text: str) -> None:
        self.doubts.setdefault(kind, message % {"text": clipped(text)})


def split_numbers(text: str) -> TypedList:
    """Lines, tabs, semicolons and ", " always separate. A no-break space never does."""
    result = TypedList()
    chunks = [
        chunk
        for line in text.splitlines()
        for part in SEPARATOR.split(line)
        if (chunk := part.strip())
    ]
    spaced = [chunk for chunk in chunks if " " in chunk]
    # Spaces group digits only if they can do so wherever they stand.
    may_group = bool(spaced) and all(SPACE_GROUPED.fullmatch(chunk) for chunk in spaced)
    if may_group and (
        any(LEADING_ZERO.search(re.split("[.,]", chunk)[0]) for chunk in spaced)
        or (len(chunks) > 1 and all(chunk.count(" ") == 1 for chunk in spaced))
    ):
        message = _("The space in “%(text)s” was read as part of one number.")
        result.doubt("space", message, spaced[0])
    elif spaced:
        for chunk in spaced:
            if SPACE_GROUPED.search(chunk):
                message = _("The spaces in “%(text)s” were read as separating numbers.")
                result.doubt("space", message, chunk)
                break
        chunks = [
            word
            for chunk in chunks
            for word in SPACE_INSIDE_A_POWER.sub(r"\1", chunk).split(" ")
            if word
        ]
    for chunk in chunks:
        if "," in chunk:
            _split_at_commas(chunk, result, alone=len(chunks) == 1)
        else:
            result.items.append(chunk)
    return result


def _split_at_commas(chunk: str, result: TypedList, alone: bool) -> None:
    is_decimal = (chunk.count(",") == 1 and "." not in chunk) or DOT_GROUPED.fullmatch(chunk)
    is_grouped = COMMA_GROUPED.fullmatch(chunk) and (
        LEADING_ZERO.search(chunk) or ("." in chunk and not alone)
    )
    if is_decimal or is_grouped:
        result.items.append(chunk)
        if "comma" not in result.doubts and not chunk.startswith("0,"):
            message = _("The comma in “%(text)s” was read as part of one number.")
            result.doubt("comma", message, chunk)
    else:
        result.items.extend(item for item in chunk.split(",") if item)
        if "commas" not in result.doubts:
            message = _("The commas in “%(text)s” were read as separating numbers.")
            result.doubt("commas", message, chunk)

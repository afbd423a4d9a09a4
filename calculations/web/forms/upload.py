"""A table from a file or pasted text, shown as it was understood before it is used.

The server keeps nothing between the steps: the file travels back and forth in a hidden field.
"""

import base64
import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Self

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculations.files.tables import LARGEST_FILE, Choices, Column, Reading, read_table
from calculations.files.tables.reading import MOST_ROWS
from calculations.files.tables.sheets import MOST_COLUMNS
from calculations.worksheet import clipped

from .preview import Preview

MOST_CARRIED = 8 * 1024 * 1024  # with the rest of the form, it must fit in one request
LAYOUT = ("encoding", "separator", "sheet", "header_row")  # these change what the columns are


@dataclass
class TableUpload:
    """Draw it with calculators/_upload.html, inside a multipart form that posts to its own page."""

    name: str  # starts the names of its fields
    columns: Sequence[Column]
    most_rows: int = MOST_ROWS
    template_url: str = ""  # answers with `template_response`
    _keywords: KW_ONLY
    reader: Callable[[bytes | str, Sequence[Column], Choices, int], Reading] = read_table
    review: Callable[[Reading], None] | None = None  # may add faults, doubts and notes
    may_append: bool = False
    anchor: str = ""  # the element to scroll to once the rows are taken
    opened: bool = False  # unfolded from the start

    used: bool = False  # the request was for this upload, not for the rest of the form
    preview: Preview | None = None
    accepted: Reading | None = None  # a reading without faults that the user has confirmed
    appends: bool = False
    error: str = ""

    def posted(self, request: HttpRequest) -> Self:
        prefix = f"{self.name}.import."
        post = {
            key.removeprefix(prefix): request.POST[key] for key in request.POST if prefix in key
        }
        action = post.get("do", "")
        file = request.FILES.get(prefix + "file")
        source: bytes | str | None
        if file is not None:
            title, source = clipped(file.name, 80), file.read(LARGEST_FILE + 1)
        elif post.get("pasted", "").strip():
            title, source = "", post["pasted"]
        else:
            title, source = post.get("title", ""), _unpacked(post)
        self.used = bool(action) or source is not None
        if action == "cancel" or not self.used:
            return self
        if source is None:
            self.error = _("Choose a file, or paste the table.")
        else:
            self._read(source, title, post)
        return self

    def _read(self, source: bytes | str, title: str, post: Mapping[str, Any]) -> None:
        choices = _choices(post)
        seen = post.get("seen") == _fingerprint(source, choices)
        if not seen:
            choices = replace(choices, keys={}, units={})
        reading = self.reader(source, self.columns, choices, self.most_rows).reviewed(self.review)
        if seen and post.get("do") in ("use", "append") and not reading.faults:
            self.accepted, self.appends = reading, post["do"] == "append"
        else:
            hidden = {"title": title, "seen": _fingerprint(source, choices), **_packed(source)}
            self.preview = Preview(reading, choices, title, hidden)


def _choices(post: Mapping[str, Any]) -> Choices:
    """Only what the user has changed counts as chosen, so that the reader's doubts stay shown."""

    def changed(kind: str) -> dict[int, str]:
        values = ((index, post.get(f"{kind}.{index}")) for index in range(MOST_COLUMNS))
        return {i: v for i, v in values if v is not None and v != post.get(f"{kind}.{i}.guess")}

    row = post.get("header_row", "").strip()
    return Choices(
        **{name: post.get(name, "") for name in ("encoding", "separator", "decimal", "sheet")},
        header_row=int(row) if row.isdecimal() and len(row) < 8 else None,
        keys=changed("key"),
        units=changed("unit"),
    )


def _as_bytes(source: bytes | str) -> bytes:
    return source.encode(errors="replace") if isinstance(source, str) else source


def _fingerprint(source: bytes | str, choices: Choices) -> str:
    layout = ascii([getattr(choices, name) for name in LAYOUT]).encode()
    return str(zlib.crc32(layout, zlib.crc32(_as_bytes(source))))


def _packed(source: bytes | str) -> dict[str, str]:
    if len(source) > LARGEST_FILE:
        return {}
    packed = base64.urlsafe_b64encode(zlib.compress(_as_bytes(source), 1)).decode()
    kind = "text" if isinstance(source, str) else "bytes"
    return {kind: packed} if len(packed) <= MOST_CARRIED else {}


def _unpacked(post: Mapping[str, Any]) -> bytes | str | None:
    try:
        packed = base64.urlsafe_b64decode(post.get("bytes") or post.get("text", ""))
        content = zlib.decompressobj().decompress(packed, LARGEST_FILE + 1)
    except (ValueError, zlib.error):
        return None
    if not packed:
        return None
    return content if post.get("bytes") else content.decode(errors="replace")

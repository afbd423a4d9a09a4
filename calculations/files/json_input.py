"""Reads JSON that a user wrote."""

import json
from collections import Counter
from typing import Any

from django.utils.translation import gettext as _

from calculations.worksheet import InputError, clipped, refusal


def is_json(content: bytes) -> bool:
    """Whether it starts as an object does, in any encoding of Unicode."""
    return content[:4000].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def read_json(content: bytes | str) -> Any:
    """Takes UTF-8, UTF-16 and UTF-32, with or without a BOM. Raises InputError."""
    try:
        return json.loads(content, object_pairs_hook=_object, parse_float=_float)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON: see line %(line)s, column %(column)s.")
        raise refusal("bad_json", message % {"line": error.lineno, "column": error.colno}) from None
    except UnicodeDecodeError:
        raise refusal("bad_json", _("Save the JSON in the UTF-8 encoding.")) from None
    except (RecursionError, ValueError):
        message = _("The JSON is nested too deeply, or holds a number that is too long.")
        raise refusal("bad_json", message) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        name = Counter(key for key, _value in pairs).most_common(1)[0][0]
        message = _("The field “%(name)s” is given twice.") % {"name": clipped(name)}
        raise refusal("repeated_field", message, clipped(name))
    return data


def _float(text: str) -> float | str:
    """1e-400 would become 0 in silence. Left as text, it is refused by the field that reads it."""
    number = float(text)
    return text if not number and text.lower().partition("e")[0].strip("-0.") else number

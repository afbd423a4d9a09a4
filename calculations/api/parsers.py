"""Reads a JSON body, and refuses one that could be misread."""

from collections.abc import Mapping
from typing import IO, Any

from rest_framework.parsers import BaseParser

from calculations.files.json_input import read_json


class StrictJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[bytes],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        return read_json(stream.read())

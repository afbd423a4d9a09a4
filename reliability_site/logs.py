"""Keeps secrets out of the log."""

import logging
import re

SECRET = re.compile(r"(/link/|://[^/\s:@]*:(?=\S*@))[^\s'\"@]+")


class WithoutSecrets(logging.Formatter):
    """Blanks out personal links, and passwords inside URLs; in tracebacks too."""

    def format(self, record: logging.LogRecord) -> str:
        return SECRET.sub(r"\1…", super().format(record))

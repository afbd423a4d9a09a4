"""The one reader of users' tables: CSV, TSV, XLSX, XLS, ODS and pasted text."""

from .choices import Choices
from .columns import Column, columns_of
from .reading import read_table
from .result import Reading
from .sheets import LARGEST_FILE
from .targets import Target, targets_of

__all__ = [
    "LARGEST_FILE",
    "Choices",
    "Column",
    "Reading",
    "Target",
    "columns_of",
    "read_table",
    "targets_of",
]

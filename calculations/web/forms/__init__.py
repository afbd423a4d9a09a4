"""A problem's form, made from its inputs. It holds what was typed, as text."""

from .form import InputsForm
from .upload import TableUpload

__all__ = ["InputsForm", "TableUpload"]

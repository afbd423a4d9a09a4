"""A problem's form, made from its inputs. It holds what was typed, as text."""

from .form import InputsForm

__all__ = ["InputsForm"]

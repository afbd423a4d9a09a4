"""The fields in which a student types a task's answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.safestring import mark_safe

from calculations.course.marking import Marker, Marking
from calculations.render.mathml import symbol_html
from calculations.worksheet import InputError, read_number
from calculations.worksheet.numerals import spelled
from calculations.worksheet.words import decimal_mark


@dataclass
class AnswerForm:
    """`typed` maps a key to a text, or to a list of them, as `Marker.mark` takes it."""

    marker: Marker
    typed: Mapping[str, Any]
    marking: Marking | None = None

    @classmethod
    def posted(cls, marker: Marker, post: Mapping[str, Any]) -> "AnswerForm":
        typed = {}
        for key, _measure, symbols, is_list in marker.questions:
            cells = [post.get(f"answer.{key}.{index}", "") for index in range(len(symbols))]
            cells = [cell.replace("\x00", "\ufffd") for cell in cells]
            typed[key] = cells if is_list else cells[0]
        return cls(marker, typed)

    def questions(self) -> list[dict[str, Any]]:
        questions = []
        for key, measure, symbols, _is_list in self.marker.questions:
            typed = self.typed.get(key)
            texts = typed if isinstance(typed, list) else [typed]
            cells = []
            for index, symbol in enumerate(symbols):
                text = str(texts[index]) if index < len(texts) and texts[index] is not None else ""
                cells.append(
                    {
                        "name": f"answer.{key}.{index}",
                        "symbol": mark_safe(symbol_html(symbol)),
                        "text": text,
                        "mark": self.marking.marks[key][index] if self.marking else None,
                        **reading(text, measure.probability),
                    }
                )
            questions.append({"measure": measure, "cells": cells})
        return questions


def reading(text: str, probability: bool) -> dict[str, str]:
    """How a field's text is read: as a number (`read`), or not at all (`fault`)."""
    if not text.strip():
        return {}
    try:
        return {"read": str(spelled(read_number(text, probability), decimal_mark(), probability))}
    except InputError as error:
        return {"fault": str(error.faults[0].message)}

"""A solution as parts of a document."""

from django.utils.translation import gettext as _

from calculations.problems import Solution

from .document import Answers, Part, Remark, Section


def solution_parts(solution: Solution) -> list[Part]:
    """What is given, the work, and the answers. The caller puts a level 1 heading above."""
    sheet = solution.sheet
    return [
        *solution.givens(),
        *sheet.lead,
        *([Section(_("Worked solution"), 2), *sheet.blocks] if sheet.blocks else []),
        Section(_("Answers"), 2),
        Answers(list(sheet.answers.values())),
        *(Remark(_("Warning."), warning) for warning in sheet.warnings),
    ]

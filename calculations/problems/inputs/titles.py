"""The name that a user gives to something to keep."""

from dataclasses import dataclass
from typing import Annotated

from django.utils.translation import gettext_lazy as _

from .fields import Name
from .model import Inputs

LONGEST_TITLE = 200


@dataclass(frozen=True, eq=False)
class Line(Name):
    """A text that takes a whole line of its form."""

    kind = "wide"


TITLE_INPUT = Line(_("Title"), _("You will find it by these words."), longest=LONGEST_TITLE)


class Titled(Inputs):
    name: Annotated[str, TITLE_INPUT]

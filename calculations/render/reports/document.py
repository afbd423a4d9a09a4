"""What a document is made of: a worksheet's blocks, and a few parts that only paper has."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from django.utils.translation import gettext as _

from calculations.worksheet import Answer, Block, Words


@dataclass(frozen=True)
class Section:
    """A heading of level 1 to 3. A worksheet's own headings are of level 3."""

    text: Words
    level: int = 1


@dataclass(frozen=True)
class PageBreak:
    pass


@dataclass(frozen=True)
class Remark:
    """A paragraph that opens with a few words in bold."""

    lead: Words
    text: Words


@dataclass(frozen=True)
class Answers:
    answers: Sequence[Answer]


Part: TypeAlias = Section | PageBreak | Remark | Answers | Block


@dataclass(frozen=True)
class TitlePage:
    institution: str = ""
    subject: str = ""
    group: str = ""
    name: str = ""
    variant: str = ""
    teacher: str = ""
    city: str = ""
    year: str = ""

    def about(self) -> list[str]:
        """The lines under the title."""
        return _labelled((_("Subject: %s"), self.subject), (_("Variant %s"), self.variant))

    def people(self) -> list[str]:
        return _labelled(
            (_("Prepared by: %s"), self.name),
            (_("Group: %s"), self.group),
            (_("Checked by: %s"), self.teacher),
        )

    def imprint(self) -> str:
        return f"{self.city} {self.year}".strip()


@dataclass(frozen=True)
class Document:
    """The title stands on the title page and in the file's properties, and nowhere else."""

    title: Words
    parts: Sequence[Part]
    title_page: TitlePage | None = None


def _labelled(*lines: tuple[str, str]) -> list[str]:
    return [pattern % value for pattern, value in lines if value]

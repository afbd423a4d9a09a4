"""Tells whether two lines of a class list are the same person."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher

from django.utils.translation import gettext as _

from calculations.models.accounts import search_key
from calculations.models.coursework import Student
from calculations.worksheet import clipped, refusal

from .details import StudentDetails

IDENTIFIERS = ("id_number", "email", "username")
# Latin letters that get typed inside Cyrillic names, and the many apostrophes.
LOOKALIKES = str.maketrans("aceiopxy", "асеіорху", "'’ʼ`‘")
A_CORRECTION = 0.9  # how alike two spellings of one name are

Person = Student | StudentDetails


def name_key(name: str) -> str:
    """The same for any letter case, punctuation and order of the words."""
    return " ".join(sorted(re.findall(r"\w+", search_key(name).translate(LOOKALIKES))))


def keys(person: Person) -> list[tuple[str, str]]:
    return [(name, value.casefold()) for name in IDENTIFIERS if (value := getattr(person, name))]


def differ(one: Person, other: Person, fields: Iterable[str] = IDENTIFIERS) -> bool:
    """Whether both have one of the fields, with different values."""
    pairs = ((getattr(one, field), getattr(other, field)) for field in fields)
    return any(a and b and a.casefold() != b.casefold() for a, b in pairs)


def may_be_renamed(student: Student, person: Person, shared: str) -> bool:
    """Whether one identifier in common, `shared`, is enough to take the two for one person."""
    old, new = name_key(student.name), name_key(person.name)
    common = set(old.split()) & set(new.split())
    if common in (set(old.split()), set(new.split())):
        return True
    if SequenceMatcher(None, old, new).ratio() >= A_CORRECTION:
        return True
    # A surname may change. But a short number may be just a place in some other group's list.
    return any(len(word) > 1 for word in common) and len(getattr(person, shared)) > 3


class Register:
    """A class, by identifier and by name."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._by_key: dict[tuple[str, str], Student] = {}
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        for student in students:
            self.add(student)

    def add(self, student: Student) -> None:
        self._by_key |= dict.fromkeys(keys(student), student)
        namesakes = self._by_name[name_key(student.name)]
        if not any(student is other for other in namesakes):
            namesakes.append(student)

    def holders(self, person: Person) -> dict[str, Student]:
        """Who has each of the person's identifiers."""
        return {key[0]: self._by_key[key] for key in keys(person) if key in self._by_key}

    def namesakes(self, person: Person) -> list[Student]:
        """Those of the same name whom no identifier tells apart from the person."""
        named = self._by_name.get(name_key(person.name), [])
        return [student for student in named if not differ(student, person)]

    def named(self, text: str) -> Student:
        """The one student with this ID number, email address, user name or full name."""
        holders = (self._by_key.get((field, text.casefold())) for field in IDENTIFIERS)
        found = {student for student in holders if student} or self._by_name.get(name_key(text), [])
        if not found:
            message = _("“%(text)s” is not on the class list.") % {"text": clipped(text)}
            raise refusal("unknown_student", message, "student")
        if len(found) > 1:
            message = _("“%(text)s” fits several students. Give student_id instead.")
            raise refusal("unclear_student", message % {"text": clipped(text)}, "student")
        return next(iter(found))

"""Units and scales as headers write them, and the factor that converts them."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from django.utils.translation import gettext as _
from django.utils.translation import override

from calculations.problems.units import HOURS_A_YEAR
from calculations.worksheet import clipped, refusal
from calculations.worksheet.typed import SUPERSCRIPT, TIDY

from .columns import LANGUAGES, Column


@dataclass(frozen=True)
class Unit:
    size: Fraction = Fraction(1)
    dimension: frozenset[tuple[str, int]] = frozenset()

    def times(self, other: "Unit", power: int = 1) -> "Unit":
        powers = Counter(dict(self.dimension))
        powers.update({name: own * power for name, own in other.dimension})
        kept = frozenset(item for item in powers.items() if item[1])
        return Unit(self.size * other.size**power, kept)


def _unit(size: int | str, *dimension: str) -> Unit:
    return Unit(Fraction(size), frozenset((name, 1) for name in dimension))


HOUR, YEAR = _unit(1, "time"), _unit(HOURS_A_YEAR, "time")
_SPELLINGS = {
    HOUR: "h hr hrs hour hours ч час часа часов часы часах година години годин годинах",
    YEAR: "y yr yrs year years a annum г года году годы годах лет р рік року роки років роках",
    _unit("1/3600", "time"): "s sec second seconds с сек секунд секунды секунди",
    _unit("1/60", "time"): "min mins minute minutes мин минут минуты минутах хв хвилин хвилини",
    _unit(24, "time"): "d day days сут сутки суток дн день дни дней доба доби діб добу днів дні",
    _unit(168, "time"): "week weeks нед недель недели тиж тижнів тижні",
    _unit(730, "time"): "month months мес месяц месяцев міс місяць місяців",
    _unit(1, "length"): "km км",
    _unit("1/1000", "length"): "m м",
    _unit("1.609344", "length"): "mi mile miles",
    _unit("1e-6", "power"): "w вт",
    _unit("1e-3", "power"): "kw квт",
    _unit(1, "power"): "mw мвт",
    _unit(1000, "power"): "gw гвт",
    _unit("1e-3", "power", "time"): "kwh квтч квтгод",
    _unit(1, "power", "time"): "mwh мвтч мвтгод",
    _unit(1, "money"): "money rub uah usd eur руб рублей грн $ € ₽ ₴",
    _unit("1/100", "money"): "коп",
    _unit(1, "person"): "person man чел люд",
    _unit("1/100", "percent"): "% percent pct процент проценты процентах відсотки відсотках",
    _unit(1000): "thousand thousands тыс тис",
    _unit(10**6): "million millions млн",
    _unit(1): "pcs items item units pu f failures occ шт ед од раз отк откл отказ отказов відм"
    " відмов відкл",
}
WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
PHRASES = {
    r"(ден|гр|грош|у)\. ?(ед|од|е|о)\b\.?|money units": "money",
    r"\b(о\. ?е|в\. ?о|p\. ?u|отн\. ?ед|відн\. ?од)\b\.?": "pu",
    r"\b([кмг]вт|чел|люд)\.?[ ·*⋅∙×-]*год(ин)?\b": r"\1·ч",  # an hour in any language
    r"^(in|в|у) ": "",
    r"\b(per|в|на|за)\b": "/",
    r"(?<![^\W\d])[xх](?= ?1)": "·",
    r"\b1[eе]([+-]?\d)": r"10^\1",
    r"(?<=[^\W\d])-1\b": "^-1",
    r"\^ ?[({] ?([+-]?\d+) ?[)}]": r"^\1",
    r"\b10 ?-(?=\d)": "10^-",  # a superscript that lost its place
}
TOKEN = re.compile(
    r"(?P<base>[^\W\d_]+|[%$€₽₴]|10{0,9}(?!\d)|0[.,]0{0,9}1(?!\d))(?: ?\^ ?(?P<power>[+-]?\d\d?))?"
    r"|(?P<sign>[/,;])|[\s·*⋅∙×._()\[\]]|-(?=[^\W\d])"
)
LONGEST = 60
# Units in which the same numbers are also given: ω of a line is per km, T_peak is said in hours.
ALSO = {
    "peak_hours": ("h",),
    "omega": ("1/(km·yr)", "1/km"),
    "quantity": ("km",),
    "running_cost": ("money/yr",),
}


def tidy(text: str) -> str:
    raised = (
        SUPERSCRIPT.sub(lambda run: "^" + run[0], text)
        .replace("^^", "^")
        .replace("**", "^")
        .replace("_", " ")
    )
    return " ".join(unicodedata.normalize("NFKC", raised).translate(TIDY).lower().split())


@lru_cache(1024)
def parse_unit(text: str, language: str = "ru") -> Unit | None:
    """Whatever follows a slash divides, up to a comma: "1/км·год" is per km and per year."""
    if len(text) > LONGEST:
        return None
    text = tidy(text).lstrip(",;([ ")
    if re.match(r"(в|у|in) (год|рік)\b", text):
        text = "1 " + text
    for phrase, plain in PHRASES.items():
        text = re.sub(phrase, plain, text)
    unit, side, at, scale_only = Unit(), 1, 0, False
    while at < len(text):
        token = TOKEN.match(text, at)
        if not token:
            return None
        at = token.end()
        if token["sign"]:
            side = -1 if token["sign"] == "/" else 1
        elif base := token["base"]:
            part = _base_unit(base, language)
            if part is None:
                return None
            power = int(token["power"] or 1)
            # "1/ч ×10⁻⁶" scales the numbers; "1/10⁶ ч" divides.
            scale_only = base == "10" and power < 0
            unit = unit.times(part, power * (1 if scale_only else side))
    return unit


def _base_unit(word: str, language: str) -> Unit | None:
    if word[0] in "01":
        return Unit(Fraction(word.replace(",", ".")))
    if word == "год":
        return HOUR if language == "uk" else YEAR
    return WORDS.get(word)


def is_unit(text: str) -> bool:
    """A bare number is no unit here: it is data."""
    return bool(re.search(r"[^\d\s.,;()\[\]eе+-]", text)) and parse_unit(text) is not None


def is_time(text: str) -> bool:
    unit = parse_unit(text)
    return unit is not None and unit.dimension == HOUR.dimension


def depends_on_language(text: str) -> bool:
    return parse_unit(text, "ru") != parse_unit(text, "uk")


def factor(text: str, column: Column, language: str) -> Fraction:
    """What the column's numbers are multiplied by. `language` is blank if it is not known."""
    if not text.strip():
        return Fraction(1)
    details = {"unit": clipped(text), "wanted": column.input.measure.unit}
    if re.match(r"[·*⋅∙×xх] ?(10\^\+?[1-9]|100)", tidy(text)):
        message = _(
            "“%(unit)s” can mean that the numbers were multiplied by it, or that they must be. "
            "Write the factor to apply after a comma, such as “q, 10^-3”."
        )
        raise refusal("ambiguous_scale", message % details)
    if not language and depends_on_language(text):
        message = _(
            "“год” is a year in Russian and an hour in Ukrainian, and the headers do not show "
            "which is meant. Write “yr” or “h” in its place."
        )
        raise refusal("ambiguous_unit", message)
    found = parse_unit(text, language)
    if found is None:
        if tidy(text) in _own_spellings(column):
            return Fraction(1)
        raise refusal("unknown_unit", _("The unit “%(unit)s” is not known.") % details)
    in_percent = found.dimension == WORDS["%"].dimension
    if _is_scale(text) or (in_percent and column.input.measure.probability):
        return found.size
    for accepted in (column.own_unit, *column.units, *ALSO.get(column.key, ())):
        wanted = parse_unit(accepted)
        if wanted and wanted.dimension == found.dimension:
            return found.size / wanted.size
    if details["wanted"]:
        raise refusal("wrong_unit", _("“%(unit)s” cannot be converted to %(wanted)s.") % details)
    raise refusal("wrong_unit", _("This column takes plain numbers, not “%(unit)s”.") % details)


def _is_scale(text: str) -> bool:
    words = re.findall(r"[^\W\d]+|[%$€₽₴]", re.sub(r"[xх] ?(?=1)|(?<=1)[eе]", "", tidy(text)))
    return all(WORDS.get(word) in (_unit(1000), _unit(10**6)) for word in words)


def _own_spellings(column: Column) -> set[str]:
    spellings = set()
    for language in LANGUAGES:
        with override(language):
            spellings.add(tidy(str(column.input.measure.unit)))
    return spellings

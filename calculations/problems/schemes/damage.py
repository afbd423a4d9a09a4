"""Energy not supplied, and what it costs."""

from dataclasses import replace
from typing import Annotated

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculations.problems.inputs import Inputs, Name, Number, Rows
from calculations.problems.measures import ENERGY, OUTAGE_TIME
from calculations.problems.problem import Problem
from calculations.problems.units import (
    HOURS_A_YEAR,
    HOURS_PER_YEAR,
    MEGAWATT,
    MONEY,
    MONEY_PER_KWH,
    YEAR,
)
from calculations.worksheet import (
    Cell,
    Chart,
    Const,
    Measure,
    Quantity,
    Series,
    Table,
    Worksheet,
)

from .elements import place_elements
from .frequencies import Flow
from .supply_scheme import SupplyInputs, reduce_supply

MOST_WRITTEN = 20  # loads with their own steps

PEAK_LOAD = Measure(_("Peak load"), pgettext_lazy("symbol", "P_peak"), MEGAWATT)
PEAK_HOURS = Measure(_("Hours of peak load use"), pgettext_lazy("symbol", "T_peak"), HOURS_PER_YEAR)
UNIT_DAMAGE = Measure(_("Unit damage"), pgettext_lazy("symbol", "d_0"), MONEY_PER_KWH)
DAMAGE = Measure(_("Yearly damage"), pgettext_lazy("symbol", "D"), MONEY)
LOAD_COLUMNS = {"peak_load": PEAK_LOAD, "peak_hours": PEAK_HOURS, "unit_damage": UNIT_DAMAGE}

PEAK_LOAD_INPUT = Number(PEAK_LOAD, _("The year's greatest load."), least=0)
PEAK_HOURS_INPUT = Number(
    PEAK_HOURS, _("The year's energy over the peak load."), least=0, most=HOURS_A_YEAR
)
UNIT_DAMAGE_INPUT = Number(UNIT_DAMAGE, _("The loss for each kWh not supplied."), least=0)
CURRENCY_INPUT = Name(_("Currency"), _("Optional. Only a label for the results."))


class Load(Inputs):
    peak_load: Annotated[float, PEAK_LOAD_INPUT]
    peak_hours: Annotated[float, PEAK_HOURS_INPUT]
    unit_damage: Annotated[float, UNIT_DAMAGE_INPUT]


class DamageInputs(SupplyInputs):
    loads: Annotated[list[Load], Rows(_("Loads"), _("Each is a separate case."), row=Load)]
    currency: Annotated[str | None, CURRENCY_INPUT] = None


def solve(inputs: DamageInputs, sheet: Worksheet) -> None:
    root, placed = place_elements(sheet, inputs.scheme, inputs.elements)
    outage = outage_time(sheet, reduce_supply(sheet, root, placed)[root])
    if any(element.planned_omega for element in placed.values()):
        sheet.warn(_("Planned outages are left out of the damage."))
    money = replace(DAMAGE, unit=inputs.currency) if inputs.currency else DAMAGE
    energies, damages = [], []
    for number, load in enumerate(inputs.loads, 1):
        label = str(number) if len(inputs.loads) > 1 else ""
        with sheet.unshown(number > MOST_WRITTEN):
            sheet.heading(_("Load %(number)s") % {"number": number} if label else _("Damage"))
            energy, damage = load_damage(sheet, load, outage, money, label, explain=number == 1)
        energies.append(energy)
        damages.append(damage)
    sheet.answer("T_outage", outage)
    sheet.answer_list("energy", ENERGY, energies)
    sheet.answer_list("damage", money, damages)
    if sheet.detailed and len(inputs.loads) > 1:
        _compare_loads(sheet, inputs.loads, energies, damages)


def outage_time(sheet: Worksheet, whole: Flow, of: str = "", explain: bool = True) -> Quantity:
    why = _("The number of failures in a year, times the length of one.") if explain else ""
    formula = whole.omega * whole.time if whole.time.defined else Const(0)
    return sheet.step(OUTAGE_TIME.label, OUTAGE_TIME, formula, of=of, why=why)


def load_damage(
    sheet: Worksheet,
    load: Load,
    outage: Quantity,
    money: Measure,
    label: str,
    explain: bool,
    of: str = "",
) -> tuple[Quantity, Quantity]:
    """The energy that the load goes without in a year, and the damage.

    `label` tells loads apart; `of` names the results instead, where one load has several schemes.
    """
    of = of or label
    peak, hours = PEAK_LOAD.given(load.peak_load, label), PEAK_HOURS.given(load.peak_hours, label)
    why = _("The mean load over the year, times the hours without supply.") if explain else ""
    energy = sheet.step(ENERGY.label, ENERGY, peak * hours * outage / YEAR, of=of, why=why)
    why = _("The unit damage is per kWh, and 1 MWh is 1000 kWh.") if explain else ""
    cost = UNIT_DAMAGE.given(load.unit_damage, label) * energy * 1000
    return energy, sheet.step(money.label, money, cost, of=of, why=why)


def _compare_loads(
    sheet: Worksheet, loads: list[Load], energies: list[Quantity], damages: list[Quantity]
) -> None:
    money = damages[0].measure
    rows: list[list[Cell]] = [
        [str(number), *(m.given(getattr(load, name)) for name, m in LOAD_COLUMNS.items()), *results]
        for number, (load, *results) in enumerate(zip(loads, energies, damages, strict=True), 1)
    ]
    sheet.add(Table(_("Damage by load"), [_("Load"), *LOAD_COLUMNS.values(), ENERGY, money], rows))
    varied = [name for name in LOAD_COLUMNS if len({getattr(load, name) for load in loads}) > 1]
    if len(varied) == 1:
        axis = LOAD_COLUMNS[varied[0]]
        points = sorted(
            (getattr(load, varied[0]), damage.value)
            for load, damage in zip(loads, damages, strict=True)
        )
        line = Series(money.label, [x for x, _y in points], [y for _x, y in points], "marked line")
        sheet.add(Chart(f"{money.label}: {str(axis.label).lower()}", axis, money, [line]))


PROBLEM = Problem(
    slug="damage",
    title=_("Damage from outages"),
    summary=_("The energy that a load goes without in a year, and what that costs."),
    inputs=DamageInputs,
    example={
        "scheme": "T1 + L + T2",
        "elements": [
            {"name": "T1", "omega": 0.01, "restore_time": 190},
            {"name": "L", "omega": 0.17, "quantity": 10, "restore_time": 6},
            {"name": "T2", "omega": 0.012, "restore_time": 80},
        ],
        "loads": [
            {"peak_load": load, "peak_hours": 3000, "unit_damage": 10000} for load in (4, 8, 12)
        ],
    },
    solver=solve,
)

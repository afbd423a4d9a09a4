"""Chapter R: the indicators of items that are repaired."""

from django.utils.translation import gettext_lazy as _

from calculations.course.exercises import Chapter, Example
from calculations.problems.measures import (
    AVAILABILITY,
    OPERATIONAL_AVAILABILITY,
    RESTORE_TIME,
    UTILISATION,
)
from calculations.problems.statistics import availability, maintenance_effort, restoration
from calculations.problems.statistics.failure_flow import BETWEEN_FAILURES, FLOW
from calculations.problems.statistics.life_table import MEAN_WORKING
from calculations.problems.units import YEAR
from calculations.worksheet import Worksheet, exp, letter, sum_over


def theory(sheet: Worksheet) -> None:
    sheet.note(
        _(
            "Most equipment of a power supply is repaired when it fails. So three things "
            "describe it: how often it fails, how soon it is restored, and what share of its "
            "time is left for work."
        )
    )
    _flow(sheet)
    _restoration(sheet)
    _factors(sheet)
    _upkeep(sheet)


def _flow(sheet: Worksheet) -> None:
    sheet.heading(_("Flow of failures"))
    sheet.note(
        _(
            "When failed items are replaced or repaired, all N₀ stay at work, and there may be "
            "more failures than items. The failure frequency is the number of failures of one "
            "item in a unit of time. Its mean ω is stated per year."
        )
    )
    sheet.formula(FLOW.general(), letter("n(Δt)") / (letter("N_0") * letter("Δt")))
    sheet.formula(BETWEEN_FAILURES.general(), YEAR / letter("ω"))


def _restoration(sheet: Worksheet) -> None:
    count, events, width = letter("N"), letter("n(Δt)"), letter("Δt")
    time, restored = RESTORE_TIME.general(), restoration.RESTORED.general()
    sheet.heading(_("Restoration times"))
    sheet.note(
        _(
            "Restoration takes in finding the fault, mending it and checking the item. From N "
            "recorded times come their mean and its inverse, the restoration rate."
        )
    )
    sheet.formula(time, sum_over(letter("t_i"), "i") / count)
    sheet.formula(letter("μ"), 1 / time)
    sheet.note(
        _(
            "The probability of restoration in time is the share of the restorations that took "
            "strictly less than t. G(t) is the share of the rest."
        )
    )
    sheet.formula(restored, letter("n(t)") / count, 1 - restoration.UNRESTORED.general())
    sheet.note(
        _(
            "The restorations n(Δt) that end within an interval give the density and the rate, "
            "as failures do. The rate is counted on the mean of the numbers not yet restored at "
            "the interval's two ends."
        )
    )
    sheet.formula(restoration.DENSITY.general(), events / (count * width))
    sheet.formula(letter("μ(t)"), events / (MEAN_WORKING.general() * width))


def _factors(sheet: Worksheet) -> None:
    uptime, up, down = letter("T"), letter("U"), RESTORE_TIME.general()
    available, maintenance = AVAILABILITY.general(), availability.MAINTENANCE_TIME.general()
    sheet.heading(_("Availability and utilisation"))
    sheet.note(
        _(
            "An item is fit for work while it works and while it stands in reserve. Its "
            "availability is the chance to find it so at a random moment outside planned "
            "maintenance. With no reserve time, this is also μ/(λ + μ)."
        )
    )
    sheet.formula(up, uptime + availability.RESERVE_TIME.general())
    sheet.formula(available, up / (up + down), 1 - availability.UNAVAILABILITY.general())
    sheet.note(
        _(
            "Technical utilisation counts planned maintenance as lost time too, and "
            "serviceability counts the wait for repair. Neither can exceed the availability."
        )
    )
    sheet.formula(UTILISATION.general(), up / (up + down + maintenance))
    sheet.formula(availability.MAINTENANCE.general(), maintenance / (up + down + maintenance))
    waited = up + down + availability.WAIT_TIME.general()
    sheet.formula(availability.SERVICEABILITY.general(), up / waited)
    sheet.note(
        _(
            "An item that is called on from time to time must be fit when called, and then not "
            "fail for the time τ. The last form holds under the exponential law."
        )
    )
    sheet.formula(
        OPERATIONAL_AVAILABILITY.general(),
        available * letter("P(τ)"),
        available * exp(-(letter("τ") / uptime)),
    )


def _upkeep(sheet: Worksheet) -> None:
    sheet.heading(_("Labour and cost of upkeep"))
    sheet.note(
        _(
            "The labour S of maintenance or of repairs is averaged over N like items. Divided by "
            "their mean operating time, it compares items that worked for different times. "
            "Costs are treated in the same way."
        )
    )
    sheet.formula(letter("S"), sum_over(letter("S_i"), "i") / letter("N"))
    sheet.formula(letter("s"), letter("S") / maintenance_effort.MEAN_UPTIME.general())
    sheet.note(_("The load factor tells how hard an item is worked; above 1 it is overloaded."))
    sheet.formula(
        maintenance_effort.LOAD_FACTOR.general(),
        maintenance_effort.WORKING_LOAD.general() / maintenance_effort.RATED_LOAD.general(),
    )


CHAPTER = Chapter(
    id="R",
    title=_("Restorable equipment"),
    theory=theory,
    calculators=["failure-flow", "restoration", "availability", "maintenance-effort"],
    examples=[
        Example(
            id="R.1",
            slug="restoration",
            title=_("Six restorations"),
            statement=_(
                "A device failed six times, and each restoration was timed. Find the mean "
                "restoration time, the probability of restoration within each given time, and "
                "the restoration density and rate by intervals."
            ),
            inputs={
                "restore_times": [10, 14, 21, 19, 28, 15],
                "times": [15, 20],
                "interval": 10,
                "unit": "min",
            },
            notes=[
                _(
                    "The printed course states 21 min for one restoration but puts 22 in the "
                    "sum, and so gets 18 min. The stated times give 17.83 min."
                )
            ],
        ),
        Example(
            id="R.2",
            slug="availability",
            title=_("Availability and unavailability"),
            statement=_(
                "From the mean time between failures of a device and its mean restoration time, "
                "find the chances that it is fit for work and that it is under repair."
            ),
            inputs={"uptime": 45, "restore_time": 1.25},
        ),
        Example(
            id="R.3",
            slug="availability",
            title=_("Utilisation with time in reserve"),
            statement=_(
                "The records of a unit give its total times at work, in reserve, under "
                "emergency repair and under planned maintenance. Find its technical utilisation."
            ),
            inputs={"uptime": 8760, "reserve_time": 40, "restore_time": 9, "maintenance_time": 480},
        ),
    ],
)

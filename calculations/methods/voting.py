"""Large k-of-n groups, by adding one member at a time.

The sums are kept as logarithms: their terms are all positive, but may be far below 1e-308.
"""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from calculations.worksheet import arithmetic


def voting_failure(failures: Sequence[Decimal], fatal: int) -> Decimal:
    """The probability that `fatal` or more members are down."""
    down = np.full(fatal + 1, -np.inf)  # exactly 0, 1, … members; the last is `fatal` or more
    down[0] = 0
    for q in failures:
        one_more = down[:-1] + _log(q)
        down[:-1] += _log(arithmetic.complement(q))
        down[1:] = np.logaddexp(down[1:], one_more)
    fails, works = down[-1], np.logaddexp.reduce(down[:-1])
    return _exp(fails) if fails < works else arithmetic.complement(_exp(works))


def voting_flow(
    rates: Sequence[Decimal], outages: Sequence[Decimal], fatal: int
) -> tuple[Decimal, Decimal]:
    """First-order ω and Q, summed over every set of `fatal` members, from each one's ω and Q."""
    rate, outage = np.full(fatal + 1, -np.inf), np.full(fatal + 1, -np.inf)
    outage[0] = 0
    for own_rate, own_outage in zip(map(_log, rates), map(_log, outages), strict=True):
        with_member = np.logaddexp(rate[:-1] + own_outage, outage[:-1] + own_rate)
        rate[1:] = np.logaddexp(rate[1:], with_member)
        outage[1:] = np.logaddexp(outage[1:], outage[:-1] + own_outage)
    return _exp(rate[-1]), _exp(outage[-1])


def _log(number: Decimal) -> float:
    return float(arithmetic.ln(number)) if number else -math.inf


def _exp(logarithm: float) -> Decimal:
    if logarithm == -math.inf:
        return arithmetic.ZERO
    return arithmetic.exp(arithmetic.to_decimal(logarithm))

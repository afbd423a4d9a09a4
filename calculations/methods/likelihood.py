"""Maximum likelihood for right-censored lives, with likelihood-ratio bounds.

Under the Weibull and the lognormal law, z = b·ln t − a has a fixed distribution. The
log-likelihood is concave in (a, b), so Newton's method with step halving finds its one peak.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from .laws import Values, normal_hazard, special

CHUNK = 16_384  # records at a time: the work stays in the processor's cache
LEAST_SPREAD = 1e-9  # of ln t; closer times count as one
SETTLED = 1e-8  # the rise still to be had; one more step squares it
ROUGHLY_SETTLED = 1e-5  # enough where only the height matters, not the place
NEAR_ENOUGH = 1e-6  # to a bound, in standard errors
MOST_STEPS = 500
BOTH_WAYS = np.eye(2)


class UndeterminedError(ArithmeticError):
    """The likelihood has no peak."""


class Height(NamedTuple):
    value: float
    gradient: Values
    curvature: Values  # minus the Hessian


class LogLifeFit(ABC):
    """ln t = `location` + `spread`·z. Times must be positive, and one at least a failure."""

    def __init__(self, failures: Values, suspensions: Values) -> None:
        failed, suspended = np.log(failures), np.log(suspensions)
        self.count, self.centre = len(failed), float(failed.mean())
        # With every failure at the very last time, a steeper law always fits better.
        self.unit = float(suspended.max(initial=failed.max())) - self.centre
        if self.unit < LEAST_SPREAD:
            raise UndeterminedError
        self.failed = (failed - self.centre) / self.unit
        self.suspended = (suspended - self.centre) / self.unit
        self.peak, self.top = self._climb(BOTH_WAYS, np.array([1.0, 1.0]), SETTLED)
        self.covariance = np.linalg.inv(self._height(self.peak).curvature)
        self.spread = float(self.unit / self.peak[1])
        self.location = float(self.centre + self.peak[0] * self.spread)
        self.log_likelihood = self.top - self.count * (math.log(self.unit) + self.centre)

    @staticmethod
    @abstractmethod
    def score(log_survival: Values) -> Values:
        """The z at which ln P has this value."""

    @staticmethod
    @abstractmethod
    def _terms(z: Values, failed: bool) -> tuple[Values, Values, Values]:
        """Each record's log-likelihood, and minus its first and second derivatives by z."""

    def spread_bounds(self, confidence: float) -> tuple[float, float]:
        a, b = self.peak
        drift = self.covariance[0, 1] / self.covariance[1, 1]

        def profile(shift: float) -> float:
            slope = b * math.exp(shift)
            likely, safe = np.array([[a + drift * (slope - b), slope], [slope, slope]])
            return self._highest(np.array([[1.0], [0.0]]), likely, safe)

        low, high = self._reach(profile, math.sqrt(self.covariance[1, 1]) / b, confidence)
        return self.spread * math.exp(-high), self.spread * math.exp(-low)

    def log_life_bounds(self, z: float, confidence: float) -> tuple[float, float]:
        """Bounds of location + spread·z."""
        a, b = self.peak
        best = (a + z) / b
        gradient = np.array([1, -best]) / b
        variance = gradient @ self.covariance @ gradient
        drift = (self.covariance @ gradient)[1] / variance / b

        def profile(shift: float) -> float:
            life = best + shift
            slopes = b * np.exp(drift * shift), 1 / (1 + abs(life))
            likely, safe = (np.array([slope * life - z, slope]) for slope in slopes)
            return self._highest(np.array([[life], [1.0]]), likely, safe)

        low, high = self._reach(profile, math.sqrt(variance), confidence)
        return self.centre + self.unit * (best + low), self.centre + self.unit * (best + high)

    def _reach(
        self, profile: Callable[[float], float], error: float, confidence: float
    ) -> Iterator[float]:
        """How far a parameter moves, down and then up, before its profile falls by χ²/2."""
        from scipy.optimize import brentq

        wanted = float(special().ndtri((1 + confidence) / 2))

        @cache
        def excess(shift: float) -> float:
            fall = max(self.top - profile(shift), 0) if shift else 0
            gap = math.sqrt(2 * fall) - wanted
            return gap if abs(gap) > NEAR_ENOUGH else 0.0

        for sign in (-1, 1):
            near, far = 0.0, sign * wanted * error
            while excess(far) < 0:
                # The excess is nearly linear in the shift: step twice as far as it suggests.
                near, far = far, far * (1 - 2 * excess(far) / wanted)
            yield brentq(excess, near, far, xtol=error * 1e-7)

    def _highest(self, way: Values, likely: Values, safe: Values) -> float:
        """The greatest height on a line. `safe` replaces a `likely` start that proves poor."""
        start, here = likely, self._height(likely)
        if not here.value > self.top - 30:
            other = self._height(safe)
            if not here.value > other.value:
                start, here = safe, other
        return self._climb(way, start, ROUGHLY_SETTLED, here)[1]

    def _climb(
        self, ways: Values, point: Values, settled: float, here: Height | None = None
    ) -> tuple[Values, float]:
        """The highest point along the columns of `ways`, and its height."""
        here = here or self._height(point)
        for _ in range(MOST_STEPS):
            step = ways @ np.linalg.solve(ways.T @ here.curvature @ ways, ways.T @ here.gradient)
            rise = float(here.gradient @ step) / 2
            if rise < settled:
                return point + step, here.value + rise
            for _ in range(MOST_STEPS):
                there = self._height(point + step)
                if there.value >= here.value - SETTLED:
                    break
                step = step / 2
            point, here = point + step, there
        raise UndeterminedError

    def _height(self, point: Values) -> Height:
        a, b = point
        sums = np.zeros(6)
        for logs, failed in ((self.failed, True), (self.suspended, False)):
            for first in range(0, len(logs), CHUNK):
                y = logs[first : first + CHUNK]
                value, slope, bend = self._terms(b * y - a, failed)
                moment = bend * y
                sums += [part.sum() for part in (value, slope, slope * y, bend, moment, moment * y)]
        value, slope, slope_y, bend, bend_y, bend_yy = sums
        return Height(
            float(value + self.count * np.log(b)),
            np.array([slope, self.count / b - slope_y]),
            np.array([[bend, -bend_y], [-bend_y, bend_yy + self.count / b**2]]),
        )


class WeibullFit(LogLifeFit):
    """shape = 1/spread, scale = exp(location)."""

    @staticmethod
    def score(log_survival: Values) -> Values:
        return np.log(-log_survival)

    @staticmethod
    def _terms(z: Values, failed: bool) -> tuple[Values, Values, Values]:
        hazard = np.exp(z)
        return (z - hazard, hazard - 1, hazard) if failed else (-hazard, hazard, hazard)


class LognormalFit(LogLifeFit):
    """mu = location, sigma = spread."""

    @staticmethod
    def score(log_survival: Values) -> Values:
        return -special().ndtri_exp(log_survival)

    @staticmethod
    def _terms(z: Values, failed: bool) -> tuple[Values, Values, Values]:
        if failed:
            return -(z * z + math.log(2 * math.pi)) / 2, z, np.ones_like(z)
        hazard = normal_hazard(z)
        return special().log_ndtr(-z), hazard, np.clip(hazard * (hazard - z), 0, 1)

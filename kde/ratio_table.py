"""The body of a ratio's law as one table, from which quantiles and curves cost next to nothing.

In logarithms a ratio is a difference, so its law is one convolution of positive terms.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, floats, normal_ppf
from kde.empirical import Empirical
from kde.kernel import KernelDensity
from kde.law import BODY_REACH, Law, checked_probability

LEAST_LEVEL = 1e-4
"""Further into either tail, `Ratio` is the one to ask."""
_STEPS_IN_SCATTER = 32
_LEAST_STEPS, _MOST_STEPS = 96, 6000
_TABLE_REACH = 6.5
_NEGLIGIBLE = 1e-10


@dataclass(frozen=True, eq=False)
class RatioTable(Law):
    """A ratio's distribution function, tabulated once: a fast `Ratio` for all but the far tails."""

    log_ratios: Array
    levels: Array

    @classmethod
    def of(cls, numerator: Law, denominator: Law, scatter: float) -> "RatioTable | None":
        """Tabulate numerator/denominator, or return None if no table of a fair size will do.

        `scatter` is the numerator's std/mean.
        """
        low, high = numerator.knots(_TABLE_REACH)[[0, -1]].tolist()
        if (
            low <= 0
            or isinstance(numerator, Empirical)
            or not isinstance(denominator, KernelDensity)
        ):
            return None
        least, most = denominator.cells.mean[[0, -1]].tolist()
        spread = math.log((most + 2 * denominator.bandwidth) / least) if least > 0 else math.inf
        step = min(scatter / _STEPS_IN_SCATTER, spread / _LEAST_STEPS)
        if max(spread, math.log(high / low)) > _MOST_STEPS * step:
            return None
        points, masses = denominator.point_masses(4 * step * most)
        is_kept = masses > _NEGLIGIBLE
        # What lies this far under the least value only moves the very top of the law.
        logs = np.log(np.maximum(points[is_kept], least / 30))
        places = (logs[-1] - logs) / step
        below = places.astype(np.int64)
        above_share = masses[is_kept] * (places - below)
        inverse = np.bincount(below + 1, above_share)
        inverse[:-1] += np.bincount(below, masses[is_kept] - above_share)
        edges = math.log(low) + step * np.arange(math.log(high / low) / step + 1)
        levels = np.cumsum(np.convolve(np.diff(numerator.cdf(np.exp(edges))).clip(0), inverse))
        log_ratios = edges[0] - logs[-1] + step * np.arange(levels.size + 1)
        return cls(log_ratios, np.append(0, levels / levels[-1]))

    def pdf(self, x: ArrayLike) -> Array:
        return self.pdf_and_cdf(floats(x))[0]

    def cdf(self, x: ArrayLike) -> Array:
        return self.pdf_and_cdf(floats(x))[1]

    def pdf_and_cdf(self, x: Array) -> tuple[Array, Array]:
        x = np.maximum(x, 1e-300)
        half = (self.log_ratios[1] - self.log_ratios[0]) / 2
        before, at, after = np.interp(
            np.add.outer([-half, 0, half], np.log(x)), self.log_ratios, self.levels
        )
        return (after - before) / (2 * half * x), at

    def ppf(self, probability: ArrayLike) -> Array:
        """Return quantiles, taking the distribution as lognormal between two entries."""
        wanted = checked_probability(probability)
        # On a flat stretch, aiming just under the level gives the stretch's lower end.
        wanted = wanted * (1 - 1e-7 * (1 - wanted))
        above = self.levels.searchsorted(wanted).clip(1, self.levels.size - 1)
        low, own, high = normal_ppf(
            np.clip([self.levels[above - 1], wanted, self.levels[above]], 1e-30, 1 - 1e-15)
        )
        share = (own - low) / np.maximum(high - low, 1e-300)
        step = self.log_ratios[1] - self.log_ratios[0]
        return floats(np.exp(self.log_ratios[above - 1] + share * step))

    def knots(self, reach: float = BODY_REACH) -> Array:
        return floats(np.exp(self.log_ratios))

    def moments(self) -> tuple[float, float]:
        """Raise ValueError, since a ratio may have no mean or standard deviation."""
        raise ValueError("A ratio may have no moments: use its quantiles.")

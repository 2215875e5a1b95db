"""The figures to decide on: those that come true as often as they say.

They allow for few coupons, for steel weaker than any tested, and for loads above any seen.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from scipy import special

from integrity.assessment.open_strength import OpenStrength
from integrity.assessment.peaks import LoadPeaks
from kde.arrays import Array, floats, normal_ppf

_CELLS_IN_SCATTER = 10
_MOST_CELLS = 2000
_LOG_REACH = 20.0


def reliability_index(failure_probability: float) -> float | None:
    """Convert a failure probability to the reliability index β = −Φ⁻¹(P); None if infinite.

    >>> round(reliability_index(0.001), 4)
    3.0902
    """
    return -float(normal_ppf(failure_probability)) if 0 < failure_probability < 1 - 1e-9 else None


@dataclass(frozen=True)
class PredictiveQuantile:
    """A quantile to decide on: the real safety factor is below `value` with this probability."""

    probability: float
    value: float


@dataclass(frozen=True)
class Predictive:
    """The safety factor's quantiles and failure probabilities to decide on.

    They allow for few coupons, for steel weaker than any tested, and for loads above any seen.
    """

    quantiles: list[PredictiveQuantile]
    probability_below_threshold: float
    failure_probability: Annotated[float, "P(safety factor < 1) at one moment taken at random."]
    reliability_index: Annotated[float | None, "Of failure_probability here; null at 0 and 1."]
    annual_failure_probability: Annotated[
        float | None,
        "That some load within a year passes the strength. Needs times, or duration_days.",
    ]
    annual_failure_probability_if_protected: Annotated[
        float | None,
        "The same, if no pressure passes 110% of the MAOP. Null once a reading is over the MAOP.",
    ] = None


@dataclass(frozen=True)
class LoadLimits:
    """The stresses at the pipe's pressure limits, at which the tail of the loads may be cut."""

    ceiling_mpa: float | None = None
    """At the pressure that the user says cannot be passed."""
    protected_mpa: float | None = None
    """At 110% of the MAOP, while every reading is within the MAOP."""
    can_state_ceiling: bool = False


@dataclass(frozen=True, eq=False)
class LoadLaw:
    """A discrete distribution of stress: ascending values in MPa, each with its probability."""

    stresses: Array
    masses: Array

    @classmethod
    def of(cls, stresses: Array, weights: Array | None, scatter: float) -> "LoadLaw":
        """Bin weighted stresses into cells far narrower than the strength's `scatter`."""
        logs = np.log(stresses)
        low = logs.min()
        width = max(scatter / _CELLS_IN_SCATTER, (logs.max() - low) / _MOST_CELLS)
        cells = ((logs - low) / width).astype(np.int64)
        masses = np.bincount(cells, weights)
        sums = np.bincount(cells, stresses if weights is None else stresses * weights)
        is_used = masses > 0
        return cls(sums[is_used] / masses[is_used], masses[is_used] / masses.sum())

    def passing(self, levels: Array) -> Array:
        """Return the probability of a stress above each level."""
        from_top = np.append(np.cumsum(self.masses[::-1])[::-1], 0)
        return floats(from_top[np.searchsorted(self.stresses, levels, side="right")])

    def held_to(self, highest: float | None) -> "LoadLaw":
        """Cap the stresses at `highest`, if that is given."""
        return self if highest is None else LoadLaw(np.minimum(self.stresses, highest), self.masses)

    def failure_probability(self, strength: OpenStrength) -> float:
        """Return the probability that the stress exceeds the strength."""
        return min(float(strength.cdf(self.stresses) @ self.masses), 1.0)

    def factor_quantiles(self, strength: OpenStrength, probabilities: Sequence[float]) -> Array:
        """Return the quantiles of the safety factor, strength/stress, at these probabilities.

        On the scale of normal scores the law of ln(factor) is nearly straight, so secants find
        them.
        """
        wanted = special.ndtri(probabilities)

        def scores(log_factors: Array) -> Array:
            below = strength.cdf(np.exp(log_factors)[:, None] * self.stresses) @ self.masses
            return floats(special.ndtri(np.clip(below, 1e-300, 1 - 1e-15)))

        shares = np.cumsum(self.masses)
        places = np.searchsorted(shares, [1 - 1e-4, 0.99, 0.9, 0.5, 0.1]).clip(max=shares.size - 1)
        middles = np.log(strength.median_mpa / self.stresses[places])
        outside = strength.scatter * floats([1.5, 3, 8])
        grid = np.sort(
            [*middles, *(middles[1] - outside), middles[-1] + outside[1], -_LOG_REACH, _LOG_REACH]
        )
        at_grid = np.maximum.accumulate(scores(grid))
        above = np.searchsorted(at_grid, wanted).clip(1, grid.size - 1)
        low, high = grid[above - 1], grid[above]
        short, over = at_grid[above - 1] - wanted, at_grid[above] - wanted
        for step in range(100):
            share = np.clip(-short / np.maximum(over - short, 1e-300), 0, 1)
            # Halving now and then ends a search that a bend or a flat stretch would drag out.
            guess = low + (high - low) * (0.5 if step % 4 == 3 else share)
            miss = scores(guess) - wanted
            if (np.minimum(np.abs(miss) / 10, high - low) < 2e-5).all():
                break
            is_low = miss < 0
            low, short = np.where(is_low, guess, low), np.where(is_low, miss, short)
            high, over = np.where(is_low, high, guess), np.where(is_low, over, miss)
        return floats(np.where(at_grid[0] >= wanted, 0, np.exp(guess)))


@dataclass(frozen=True, eq=False)
class LoadModel:
    """The stresses seen, a tail for higher ones, and the strength: all that `Predictive` needs."""

    seen: LoadLaw
    peaks: LoadPeaks
    share_in_tail: float
    """Of the time under load, the share spent above the peaks' threshold."""
    strength: OpenStrength
    limits: LoadLimits

    @classmethod
    def of(
        cls,
        stresses: Array,
        weights: Array | None,
        peaks: LoadPeaks,
        strength: OpenStrength,
        share: float,
        limits: LoadLimits,
    ) -> "LoadModel":
        """Build the model from weighted stresses and their peaks.

        `share` is the part of the time under load that was spent above the peaks' threshold.
        """
        # A value that stood for months is one peak, and says little of how long the next will last.
        share = min(share, 2 * peaks.fitted / peaks.window_highs.size, 0.25)
        return cls(LoadLaw.of(stresses, weights, strength.scatter), peaks, share, strength, limits)

    @cached_property
    def _steps(self) -> tuple[Array, Array]:
        """Stresses that stand for all, and a level just under each."""
        stresses = self.seen.stresses
        if (tail := self.peaks.tail_levels).size:
            # Past the strongest steel, it no longer matters how high a load is.
            strongest = self.strength.median_mpa * math.exp(4 * self.strength.scatter)
            start, end = tail[0], min(tail[-1], max(strongest, 2 * self.peaks.highest))
            count = math.log(end / start) * _CELLS_IN_SCATTER / 2.5 / self.strength.scatter
            even = np.exp(np.linspace(math.log(start), math.log(end), int(min(count, 200)) + 2))
            stresses = np.unique(np.concatenate([stresses, tail[tail < end], even]))
        return stresses, np.append(0, (stresses[1:] + stresses[:-1]) / 2)

    @cached_property
    def _passing(self) -> Array:
        levels = self._steps[1]
        return np.maximum(
            self.seen.passing(levels), self.share_in_tail * self.peaks.tail_share(levels)
        )

    def _law(self, passing: Array) -> LoadLaw:
        passing = np.maximum.accumulate(passing[::-1])[::-1]
        masses = passing - np.append(passing[1:], 0)
        return LoadLaw(self._steps[0][masses > 0], masses[masses > 0]).held_to(
            self.limits.ceiling_mpa
        )

    def at_any_moment(self) -> LoadLaw:
        """Return the distribution of the stress at one moment taken at random."""
        return self._law(self._passing)

    def highest_within(self, years: float) -> LoadLaw:
        """Return the distribution of the highest stress in so many years.

        It stays under a level if the load starts under it, and then no peak passes it.
        """
        some_peak = -np.expm1(-years * self.peaks.yearly_rate(self._steps[1]))
        return self._law(self._passing + (1 - self._passing) * some_peak)

    @cached_property
    def within_a_year(self) -> LoadLaw:
        """Return the distribution of the highest stress in one year."""
        return self.highest_within(1)

    def figures(self, probabilities: Sequence[float], threshold: float) -> Predictive:
        """Compute the predictive quantiles of the safety factor, and the failure probabilities."""
        law = self.at_any_moment()
        strength = self.strength
        values = law.factor_quantiles(strength, probabilities).tolist()
        failure = law.failure_probability(strength)
        annual = protected = None
        if self.peaks.days:
            annual = self.within_a_year.failure_probability(strength)
            if self.limits.protected_mpa:
                protected = self.within_a_year.held_to(
                    self.limits.protected_mpa
                ).failure_probability(strength)
        return Predictive(
            quantiles=list(map(PredictiveQuantile, probabilities, values)),
            probability_below_threshold=LoadLaw(
                threshold * law.stresses, law.masses
            ).failure_probability(strength),
            failure_probability=failure,
            reliability_index=reliability_index(failure),
            annual_failure_probability=annual,
            annual_failure_probability_if_protected=protected,
        )

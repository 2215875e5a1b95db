"""How often a load peaks above any level, seen or not.

The assessment's predictive figures, `overload` and a ranking's peak pressure all rest on this.
Only the times between loads enter it, so it does not matter where midnight falls.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from integrity.units import DAY_US, DAYS_PER_YEAR
from kde.arrays import Array, floats
from kde.pareto import ParetoTail, expected_shape

_ENOUGH_WINDOWS = 100
_FITTED_RANGE = (10, 60)
_LEAST_FITTED = 2
# In windows. With a higher load nearer than the first, a load is no peak; with none nearer than the
# second, it is a whole one. In between it counts in part, so that no figure jumps.
_SAME_RUN, _OWN_RUN = 1.1, 1.9
_LEAST_SHARE = 0.01
# In scales above the threshold: close together where most peaks fall, and out to the absurd.
_EXCESSES = np.expm1(np.linspace(0, 6.5, 40))


def window_us(days: float) -> float:
    """Choose the window within which high loads count as one peak, for a history of so many days.

    It is a day, or for a short history the half, quarter and so on that gives 100 windows.
    """
    halvings = math.ceil(math.log2(_ENOUGH_WINDOWS / days)) if days < _ENOUGH_WINDOWS else 0
    return DAY_US / 2.0**halvings


@dataclass(frozen=True, eq=False)
class LoadPeaks:
    """The peaks of a load history, with a Pareto tail for peaks higher than any seen.

    High loads come in runs, so a peak is a load that tops all others for a day or two around.
    """

    peaks: Array
    """Descending."""
    passed: Array
    """How many peaks are higher than each, and last how many there are in all."""
    window_highs: Array
    days: float | None

    @classmethod
    def of(
        cls, time_us: Array, highs: Array, origin_us: float, window: float, days: float | None
    ) -> "LoadPeaks":
        """Find the peaks among the highest loads of short blocks of time.

        Windows of `window` microseconds count from `origin_us`.
        """
        labels = np.floor((time_us - origin_us) / window)
        window_highs = np.maximum.reduceat(highs, np.flatnonzero(np.diff(labels, prepend=-np.inf)))
        peaks, shares = _declustered(time_us / window, highs)
        if shares.sum() <= _FITTED_RANGE[0]:  # one slow swing, or very few readings
            peaks = np.unique(window_highs)
            shares = np.ones(peaks.size)
        order = np.argsort(-peaks)
        return cls(peaks[order], np.append(0, np.cumsum(shares[order])), window_highs, days)

    @cached_property
    def fitted(self) -> float:
        """Return how many of the highest peaks the tail is fitted to."""
        least, most = _FITTED_RANGE
        return float(min(max(self.window_highs.size / 10, least), most, self.passed[-1] - 1))

    @property
    def highest(self) -> float:
        """Return the highest load that was seen."""
        return float(self.peaks[0])

    def ranked(self, rank: float) -> float:
        """Return the level of the peak that has `rank` peaks above it."""
        return float(np.interp(rank + 1, self.passed[1:], self.peaks))

    @cached_property
    def threshold(self) -> float:
        """Return the level at which the tail starts: that of the highest peak not fitted."""
        return self.ranked(self.fitted)

    @cached_property
    def _tail(self) -> tuple[Array, Array] | None:
        """Levels, and the logarithm of the share of the fitted peaks that pass each."""
        if self.fitted < _LEAST_FITTED or self.highest - self.threshold <= 1e-9 * self.highest:
            return None
        counts = np.diff(np.minimum(self.passed, self.fitted))
        excesses = np.maximum(self.peaks[counts > 0] - self.threshold, 0)
        law = ParetoTail.fit(excesses, counts[counts > 0], expected_shape(self.window_highs))
        excesses = law.scale * _EXCESSES
        return self.threshold + excesses, np.log(np.maximum(law.sf(excesses), 1e-200))

    @property
    def tail_levels(self) -> Array:
        """Return the levels at which the tail is tabulated, from the threshold up; or none."""
        return self._tail[0] if self._tail else floats([])

    def tail_share(self, levels: Array) -> Array:
        """Return the share of the fitted peaks that pass each level, from the threshold up."""
        if not self._tail:
            return np.zeros_like(levels)
        return floats(np.exp(np.interp(levels, *self._tail, left=-np.inf, right=-np.inf)))

    def yearly_rate(self, levels: Array) -> Array:
        """Return how many peaks a year pass each level: by the tail, and no fewer than seen."""
        assert self.days is not None
        seen = self.passed[np.searchsorted(-self.peaks, -levels)]
        return np.maximum(seen, self.fitted * self.tail_share(levels)) * (DAYS_PER_YEAR / self.days)

    def next_high(self) -> float:
        """Predict the median of the next record load, or of a year's highest if that is higher."""
        if not (self._tail and self.days):
            return self.highest
        levels, logs = self._tail
        of_record = np.interp(self.highest, levels, logs) - math.log(2)
        of_year = math.log(math.log(2) * self.days / (DAYS_PER_YEAR * self.fitted))
        return max(float(np.interp(-min(of_record, of_year), -logs, levels)), self.highest)


def _declustered(windows: Array, highs: Array) -> tuple[Array, Array]:
    """Return the peaks, and how much each counts. Of equal loads, the first is the peak."""
    # Sparse readings are neighbours however far apart they are.
    places = np.cumsum(np.minimum(np.diff(windows, prepend=windows[0]), 1))
    padded = np.concatenate([[-np.inf], highs, [-np.inf]])
    tops = np.flatnonzero((highs > padded[:-2]) & (highs >= padded[2:]))
    reaches = places.searchsorted(places[tops, None] + [-_SAME_RUN, _SAME_RUN])
    tops = tops[highs[tops] == np.maximum.reduceat(padded[1:], reaches.ravel())[::2]]
    first, last = places.searchsorted([places[tops] - _OWN_RUN, places[tops] + _OWN_RUN])
    near = np.minimum(first[:, None] + np.arange((last - first).max()), highs.size - 1)
    own = highs[tops, None]
    is_higher = (highs[near] > own) | ((highs[near] == own) & (near < tops[:, None]))
    distances = np.where(is_higher, np.abs(places[near] - places[tops, None]), np.inf).min(axis=1)
    shares = np.minimum((distances - _SAME_RUN) / (_OWN_RUN - _SAME_RUN), 1)
    return highs[tops][shares > _LEAST_SHARE], shares[shares > _LEAST_SHARE]

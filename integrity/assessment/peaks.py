"""How often a load peaks above any level, seen or not.

The assessment's predictive figures, `overload` and a ranking's peak pressure all rest on this.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from integrity.units import DAY_US, DAYS_PER_YEAR
from kde.arrays import Array, Indices, floats
from kde.pareto import ParetoTail, expected_shape

ENOUGH_BLOCKS = 100
_UNTIMED_BLOCKS = 730
_FITTED_RANGE = (10, 60)
_LEAST_FITTED = 2
# In scales above the threshold: close together where most peaks fall, and out to the absurd.
_EXCESSES = np.expm1(np.linspace(0, 6.5, 40))


def block_length_us(days: float) -> float:
    """A day, or for a short history the half, quarter and so on that gives enough blocks."""
    halvings = math.ceil(math.log2(ENOUGH_BLOCKS / days)) if days < ENOUGH_BLOCKS else 0
    return DAY_US / 2.0**halvings


def block_starts(size: int, time_us: Array | None, days: float | None) -> Indices:
    """Where each block of a series of `size` readings begins."""
    if time_us is None or days is None:
        return np.arange(0, size, max(size // _UNTIMED_BLOCKS, 1))
    labels = np.floor(time_us / block_length_us(days))
    return np.append(0, np.flatnonzero(labels[1:] != labels[:-1]) + 1)


@dataclass(frozen=True, eq=False)
class LoadPeaks:
    """High loads come in runs, so a peak is a block's highest load that tops the blocks beside
    it.
    """

    peaks: Array
    """Ascending."""
    block_highs: Array
    days: float | None
    fitted: int
    """So many of the highest peaks shape the tail. The next one down is its threshold."""

    @classmethod
    def of(cls, block_highs: Array, days: float | None) -> "LoadPeaks":
        padded = np.concatenate([[-np.inf], block_highs, [-np.inf]])
        peaks = np.sort(block_highs[(block_highs > padded[:-2]) & (block_highs >= padded[2:])])
        least, most = _FITTED_RANGE
        if peaks.size <= least:  # one slow swing, or very few readings
            peaks = np.unique(block_highs)
        fitted = min(max(block_highs.size // 10, least), most, peaks.size - 1)
        return cls(peaks, block_highs, days, fitted)

    @property
    def highest(self) -> float:
        return float(self.peaks[-1])

    @property
    def threshold(self) -> float:
        return float(self.peaks[-self.fitted - 1])

    @property
    def excesses(self) -> Array:
        return self.peaks[self.peaks.size - self.fitted :] - self.threshold

    @cached_property
    def _tail(self) -> tuple[Array, Array] | None:
        """Levels, and the logarithm of the share of the fitted peaks that pass each."""
        if self.fitted < _LEAST_FITTED or self.highest - self.threshold <= 1e-9 * self.highest:
            return None
        law = ParetoTail.fit(self.excesses, expected_shape(self.block_highs))
        excesses = law.scale * _EXCESSES
        return self.threshold + excesses, np.log(np.maximum(law.sf(excesses), 1e-200))

    @property
    def tail_levels(self) -> Array:
        """From the threshold to where the tail ends for all purposes. Empty if there is none."""
        return self._tail[0] if self._tail else floats([])

    def tail_share(self, levels: Array) -> Array:
        """Of the fitted peaks, the share that pass each level at or above the threshold."""
        if not self._tail:
            return np.zeros_like(levels)
        return floats(np.exp(np.interp(levels, *self._tail, left=-np.inf, right=-np.inf)))

    def yearly_rate(self, levels: Array) -> Array:
        """Peaks above each level in a year: by the tail, and never fewer than were seen."""
        assert self.days is not None
        seen = self.peaks.size - np.searchsorted(self.peaks, levels, side="right")
        return np.maximum(seen, self.fitted * self.tail_share(levels)) * (DAYS_PER_YEAR / self.days)

    def next_high(self) -> float:
        """The median of the next record, or of a year's highest load if that is higher."""
        if not (self._tail and self.days):
            return self.highest
        levels, logs = self._tail
        of_record = np.interp(self.highest, levels, logs) - math.log(2)
        of_year = math.log(math.log(2) * self.days / (DAYS_PER_YEAR * self.fitted))
        return max(float(np.interp(-min(of_record, of_year), -logs, levels)), self.highest)

"""Binning that keeps each bin's weight, mean and variance.

Only occupied bins exist, so a wide range costs nothing, and a value alone in its bin stays exact.
Sums over them have positive terms only, which keeps far tails accurate where an FFT gives noise.
"""

from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, Indices, chunks, floats, run_lengths


@dataclass(frozen=True)
class Cells:
    """A sample in narrow bins: the total weight, mean and variance of each occupied bin."""

    weight: Array
    mean: Array
    variance: Array

    @classmethod
    def of(cls, ordered: Array, width: float) -> "Cells":
        """Bin values that are in ascending order into bins of this width."""
        starts = _bin_starts(ordered, width)
        counts = run_lengths(starts, ordered.size)
        mean = ordered[starts]
        variance = np.empty_like(mean)
        for part in chunks(starts.size, ordered.size // starts.size):
            first, count = starts[part], counts[part]
            offset = ordered[first[0] : first[-1] + count[-1]] - np.repeat(mean[part], count)
            shift = np.add.reduceat(offset, first - first[0]) / count
            variance[part] = np.add.reduceat(offset * offset, first - first[0]) / count - shift**2
            mean[part] += shift
        return cls(floats(counts), mean, np.maximum(variance, 0))

    @classmethod
    def weighted(cls, ordered: Array, weights: Array, width: float) -> "Cells":
        """Bin values that are in ascending order, each counting by its weight."""
        return cls(weights, ordered, np.zeros_like(ordered)).merged(width)

    def merged(self, width: float) -> "Cells":
        """Merge neighbouring bins into bins of this width, keeping weight, mean and variance."""
        starts = _bin_starts(self.mean, width)
        weight = np.add.reduceat(self.weight, starts)
        mean = np.add.reduceat(self.weight * self.mean, starts) / weight
        offset = self.mean - np.repeat(mean, run_lengths(starts, self.mean.size))
        variance = np.add.reduceat(self.weight * (self.variance + offset**2), starts) / weight
        return Cells(weight, mean, variance)

    def most_within(self, distance: float) -> int:
        """Return the greatest number of cells that any stretch of this length holds."""
        ends = self.mean.searchsorted(self.mean + distance, "right")
        return int((ends - np.arange(self.mean.size)).max())


def _bin_starts(ordered: Array, width: float) -> Indices:
    bins = (ordered[-1] - ordered[0]) / width
    if bins * 16 < ordered.size:
        edges = ordered[0] + width * np.arange(int(bins) + 1)
        starts = np.searchsorted(ordered, edges)
        return np.compress(run_lengths(starts, ordered.size) > 0, starts)
    label = np.floor((ordered - ordered[0]) / width)
    opens = np.ones(ordered.size, dtype=bool)
    np.not_equal(label[1:], label[:-1], out=opens[1:])
    return np.flatnonzero(opens)

"""The law of a sample taken as it stands."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, finite_sample, floats
from kde.law import BODY_REACH, Law, checked_probability
from kde.quadrature import moments_of


@dataclass(frozen=True, eq=False)
class Empirical(Law):
    """The distribution of a sample as it stands, with a point mass on each distinct value.

    There is no density, so `pdf` is zero.

    >>> Empirical.of([4, 4, 4, 7]).cdf([3, 4, 7]).tolist()
    [0.0, 0.75, 1.0]
    """

    values: Array
    counts: Array

    @classmethod
    def of(cls, sample: ArrayLike, weights: Array | None = None) -> "Empirical":
        """Build the distribution of a sample, in which each value counts once or by its weight."""
        if weights is not None:
            values, groups = np.unique(finite_sample(sample), return_inverse=True)
            return cls(values, floats(np.bincount(groups, weights)))
        values, counts = np.unique(finite_sample(sample), return_counts=True)
        return cls(values, floats(counts))

    @property
    def masses(self) -> Array:
        """Return the probability of each distinct value."""
        return floats(self.counts / self.counts.sum())

    @property
    def _levels(self) -> Array:
        return floats(np.append(0, running := np.cumsum(self.counts)) / running[-1])

    def pdf(self, x: ArrayLike) -> Array:
        return np.zeros_like(floats(x))

    def cdf(self, x: ArrayLike) -> Array:
        return floats(self._levels[np.searchsorted(self.values, floats(x), side="right")])

    def ppf(self, probability: ArrayLike) -> Array:
        wanted = checked_probability(probability)
        return floats(self.values[np.searchsorted(self._levels[1:], wanted)])

    def knots(self, reach: float = BODY_REACH) -> Array:
        return self.values

    def moments(self) -> tuple[float, float]:
        return moments_of(self.values, self.counts)

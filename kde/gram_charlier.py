"""The Gram–Charlier law, cut to a range."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, finite_sample, floats, normal_cdf, normal_pdf
from kde.law import BODY_REACH, FULL_REACH, Law, normal_knots
from kde.quadrature import moments_of, panel_nodes


def sample_moments(values: ArrayLike) -> tuple[float, float, float, float]:
    """Return a sample's mean, standard deviation, skewness and excess kurtosis.

    Each sum is divided by one less than the sample's size.
    """
    sample = finite_sample(values)
    if sample.min() == sample.max():
        raise ValueError("A law cannot be fitted to values that are all equal.")
    mean, std = float(sample.mean()), float(sample.std(ddof=1))
    u = (sample - mean) / std
    square, divisor = u * u, sample.size - 1
    return mean, std, float(square @ u) / divisor, float(square @ square) / divisor - 3


@dataclass(frozen=True)
class GramCharlier(Law):
    """A normal distribution corrected for skewness and kurtosis, and cut to [lower, upper].

    Its density is proportional to φ(u)[1 + g₁(u³ − 3u)/6 + g₂(u⁴ − 6u² + 3)/24].

    Here u = (x − mean)/std. `mean` and `std` are the series' parameters; `moments()` gives those
    of the cut law. Where the series is negative it is clipped to zero.

    >>> round(float(GramCharlier(570, 20, 0, 0, 530, 610).ppf(0.5)), 6)
    570.0
    """

    mean: float
    std: float
    skewness: float = 0.0
    excess_kurtosis: float = 0.0
    lower: float = -math.inf
    upper: float = math.inf

    def __post_init__(self) -> None:
        shape = (self.mean, self.std, self.skewness, self.excess_kurtosis)
        if not (all(map(math.isfinite, shape)) and self.std > 0 and self.lower < self.upper):
            raise ValueError("The law needs finite moments, a positive std and lower < upper.")
        if not self._mass > 1e-9:
            raise ValueError("The series has no mass between the bounds.")

    @classmethod
    def fit(cls, values: ArrayLike) -> "GramCharlier":
        """Fit the distribution to a sample's four moments, and cut it at the sample's extremes."""
        sample = finite_sample(values)
        return cls(*sample_moments(sample), float(sample.min()), float(sample.max()))

    @property
    def is_clipped(self) -> bool:
        """Tell whether the series is negative, and so set to zero, somewhere between the bounds."""
        return self._pieces != [self._range]

    def pdf(self, x: ArrayLike) -> Array:
        x = floats(x)
        u = self._standard(x)
        density = np.maximum(self._series(u), 0) * normal_pdf(u) / (self.std * self._mass)
        return floats(density * ((x >= self.lower) & (x <= self.upper)))

    def cdf(self, x: ArrayLike) -> Array:
        u = self._standard(floats(x))
        pieces = zip(self._pieces, self._at_ends, strict=True)
        parts = (self._integral(u.clip(*piece)) - start for piece, (start, _) in pieces)
        return (floats(sum(parts)) / self._mass).clip(0, 1)

    def sf(self, x: ArrayLike) -> Array:
        return self._mirrored.cdf(-floats(x))

    def knots(self, reach: float = BODY_REACH) -> Array:
        ends = floats(self._pieces).ravel()
        steps = normal_knots(reach)
        points = np.clip(np.concatenate([steps, ends]), ends[0], ends[-1])
        points = np.unique(np.clip(points, -reach, reach))
        return floats(np.clip(self.mean + self.std * points, self.lower, self.upper))

    def moments(self) -> tuple[float, float]:
        knots = self.knots()
        nodes, weights = panel_nodes(knots[:-1], knots[1:])
        return moments_of(nodes, weights * self.pdf(nodes))

    def _standard(self, x: Array) -> Array:
        return np.minimum(np.maximum((x - self.mean) / self.std, -FULL_REACH), FULL_REACH)

    @property
    def _coefficients(self) -> list[float]:
        skew, kurtosis = self.skewness / 6, self.excess_kurtosis / 24
        return [kurtosis, skew, -6 * kurtosis, -3 * skew, 1 + 3 * kurtosis]

    def _series(self, u: Array) -> Array:
        a, b, c, d, e = self._coefficients
        return (((a * u + b) * u + c) * u + d) * u + e

    def _integral(self, u: Array) -> Array:
        correction = self.skewness / 6 * (u * u - 1) + self.excess_kurtosis / 24 * u * (u * u - 3)
        return floats(normal_cdf(u) - normal_pdf(u) * correction)

    @cached_property
    def _range(self) -> tuple[float, float]:
        low, high = self._standard(floats([self.lower, self.upper]))
        return float(low), float(high)

    @cached_property
    def _pieces(self) -> list[tuple[float, float]]:
        """The stretches of u on which the series is positive."""
        low, high = self._range
        roots = np.roots([c if abs(c) > 1e-14 else 0 for c in self._coefficients])
        real = roots.real[(roots.imag == 0) & (roots.real > low) & (roots.real < high)]
        edges = np.concatenate([[low], np.sort(real), [high]])
        positive = np.flatnonzero(self._series((edges[1:] + edges[:-1]) / 2) > 0)
        return [(float(edges[i]), float(edges[i + 1])) for i in positive]

    @cached_property
    def _at_ends(self) -> list[list[float]]:
        """The integral at both ends of each piece."""
        ends: list[list[float]] = self._integral(floats(self._pieces)).tolist()
        return ends

    @cached_property
    def _mass(self) -> float:
        return sum(end - start for start, end in self._at_ends)

    @cached_property
    def _mirrored(self) -> "GramCharlier":
        return GramCharlier(
            -self.mean, self.std, -self.skewness, self.excess_kurtosis, -self.upper, -self.lower
        )

"""Normal and lognormal laws, both given by their own mean and standard deviation."""

import math
from abc import abstractmethod
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, floats, normal_cdf, normal_pdf, normal_ppf
from kde.law import BODY_REACH, Law, checked_probability, normal_knots


@dataclass(frozen=True)
class MomentLaw(Law):
    """The base of distributions that are set by their mean and standard deviation."""

    mean: float
    std: float

    def __post_init__(self) -> None:
        if not (math.isfinite(self.mean) and 0 < self.std < math.inf):
            raise ValueError("A law needs a finite mean and a positive standard deviation.")

    @abstractmethod
    def from_normal(self, u: ArrayLike) -> Array:
        """Map a standard normal value to this distribution's, in closed form."""

    def ppf(self, probability: ArrayLike) -> Array:
        return self.from_normal(normal_ppf(checked_probability(probability)))

    def knots(self, reach: float = BODY_REACH) -> Array:
        return self.from_normal(normal_knots(reach))

    def moments(self) -> tuple[float, float]:
        return self.mean, self.std


@dataclass(frozen=True)
class Normal(MomentLaw):
    """The normal (Gaussian) distribution of this mean and standard deviation.

    >>> float(Normal(420, 40).cdf(420))
    0.5
    """

    def pdf(self, x: ArrayLike) -> Array:
        return normal_pdf((floats(x) - self.mean) / self.std) / self.std

    def cdf(self, x: ArrayLike) -> Array:
        return normal_cdf((floats(x) - self.mean) / self.std)

    def sf(self, x: ArrayLike) -> Array:
        return normal_cdf((self.mean - floats(x)) / self.std)

    def from_normal(self, u: ArrayLike) -> Array:
        return self.mean + self.std * floats(u)


@dataclass(frozen=True)
class Lognormal(MomentLaw):
    """The lognormal distribution, set by its own mean and standard deviation, not its logarithm's.

    >>> round(float(Lognormal(5, 3.75).ppf(0.5)), 9)
    4.0
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mean <= 0:
            raise ValueError("A lognormal law needs a positive mean.")

    @property
    def log_std(self) -> float:
        """Return the standard deviation of the variable's natural logarithm."""
        return math.sqrt(math.log1p((self.std / self.mean) ** 2))

    @property
    def log_mean(self) -> float:
        """Return the mean of the variable's natural logarithm."""
        return math.log(self.mean) - self.log_std**2 / 2

    def pdf(self, x: ArrayLike) -> Array:
        return normal_pdf(self._to_normal(x)) / (self.log_std * np.maximum(floats(x), 1e-200))

    def cdf(self, x: ArrayLike) -> Array:
        return normal_cdf(self._to_normal(x))

    def sf(self, x: ArrayLike) -> Array:
        return normal_cdf(-self._to_normal(x))

    def from_normal(self, u: ArrayLike) -> Array:
        return np.exp(self.log_mean + self.log_std * floats(u))

    def _to_normal(self, x: ArrayLike) -> Array:
        return floats((np.log(np.maximum(floats(x), 1e-300)) - self.log_mean) / self.log_std)

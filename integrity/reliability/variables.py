"""Uncertain inputs: a fixed number, or any law. Each law here is set by its mean and std."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from integrity.findings import InputError
from kde import Law, Lognormal, Normal
from kde.arrays import Array, floats, normal_cdf
from kde.parametric import MomentLaw

Uncertain = float | Law
LawName = Literal["normal", "lognormal", "uniform", "gumbel", "weibull"]


@dataclass(frozen=True)
class Uniform(MomentLaw):
    """The uniform distribution, set by its mean and standard deviation, or by `between`.

    >>> round(float(Uniform.between(10, 50).ppf(0.25)), 9)
    20.0
    """

    @classmethod
    def between(cls, low: float, high: float) -> "Uniform":
        """Build the uniform distribution from `low` to `high`."""
        return cls((low + high) / 2, (high - low) / math.sqrt(12))

    @property
    def width(self) -> float:
        """Return the distance between the distribution's two ends."""
        return self.std * math.sqrt(12)

    def pdf(self, x: ArrayLike) -> Array:
        return floats((np.abs(floats(x) - self.mean) <= self.width / 2) / self.width)

    def cdf(self, x: ArrayLike) -> Array:
        return np.clip(0.5 + (floats(x) - self.mean) / self.width, 0, 1)

    def from_normal(self, u: ArrayLike) -> Array:
        return self.mean + self.width * (normal_cdf(u) - 0.5)


@dataclass(frozen=True)
class Gumbel(MomentLaw):
    """The Gumbel distribution of maxima, set by its mean and standard deviation."""

    @property
    def scale(self) -> float:
        """Return the scale parameter, std·√6/π."""
        return self.std * math.sqrt(6) / math.pi

    @property
    def mode(self) -> float:
        """Return the likeliest value, which is the location parameter."""
        return self.mean - np.euler_gamma * self.scale

    def pdf(self, x: ArrayLike) -> Array:
        return self._rate(x) * self.cdf(x) / self.scale

    def cdf(self, x: ArrayLike) -> Array:
        return np.exp(-self._rate(x))

    def sf(self, x: ArrayLike) -> Array:
        return -np.expm1(-self._rate(x))

    def from_normal(self, u: ArrayLike) -> Array:
        return floats(self.mode - self.scale * np.log(-_log_cdf(u)))

    def _rate(self, x: ArrayLike) -> Array:
        return floats(np.exp(np.minimum((self.mode - floats(x)) / self.scale, 700)))


@dataclass(frozen=True)
class Weibull(MomentLaw):
    """The two-parameter Weibull distribution, set by its mean and standard deviation.

    >>> round(Weibull(3, 3).shape, 6)
    1.0
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.mean * 1e-4 <= self.std <= self.mean * 10:
            raise ValueError(
                "A Weibull distribution needs a positive mean, and std/mean from 1e-4 to 10."
            )

    @cached_property
    def shape(self) -> float:
        """Return the shape parameter k that gives this ratio of std to mean."""

        def excess(k: float) -> float:
            second = math.lgamma(1 + 2 / k) - 2 * math.lgamma(1 + 1 / k)
            return second - math.log1p((self.std / self.mean) ** 2)

        return float(optimize.brentq(excess, 0.1, 1e5))

    @property
    def scale(self) -> float:
        """Return the scale parameter, below which 63.2% of the values lie."""
        return self.mean / math.gamma(1 + 1 / self.shape)

    def pdf(self, x: ArrayLike) -> Array:
        return floats(self.shape * self._hazard(x) * self.sf(x) / np.maximum(floats(x), 1e-200))

    def cdf(self, x: ArrayLike) -> Array:
        return -np.expm1(-self._hazard(x))

    def sf(self, x: ArrayLike) -> Array:
        return np.exp(-self._hazard(x))

    def from_normal(self, u: ArrayLike) -> Array:
        return floats(self.scale * (-_log_cdf(-floats(u))) ** (1 / self.shape))

    def _hazard(self, x: ArrayLike) -> Array:
        highest = math.exp(min(7 / self.shape, 700))
        return floats(np.clip(floats(x) / self.scale, 0, highest) ** self.shape)


def _log_cdf(u: ArrayLike) -> Array:
    return floats(special.log_ndtr(np.minimum(floats(u), 37)))


LAWS: dict[str, type[MomentLaw]] = {
    "normal": Normal,
    "lognormal": Lognormal,
    "uniform": Uniform,
    "gumbel": Gumbel,
    "weibull": Weibull,
}


def uncertain(mean: float, std: float, law: LawName = "normal") -> Uncertain:
    """Build the named distribution of this mean and std, or with no scatter return the mean."""
    try:
        return LAWS[law](mean, std) if std > 1e-12 * abs(mean) + 1e-100 else mean
    except ValueError as error:
        raise InputError("law", str(error)) from error


def moments(value: Uncertain) -> tuple[float, float]:
    """Return the mean and standard deviation of a distribution, or a fixed number and zero."""
    return value.moments() if isinstance(value, Law) else (float(value), 0.0)


def mean_of(value: Uncertain) -> float:
    """Return the mean of a distribution, or a fixed number itself."""
    return moments(value)[0]


def from_normal(value: Uncertain, u: ArrayLike) -> Array:
    """Map standard normal values to a distribution's; a fixed number is repeated for each."""
    return value.from_normal(u) if isinstance(value, Law) else np.full(np.shape(u), float(value))


def described(value: Uncertain) -> float | dict[str, str | float]:
    """Write a distribution or a fixed number in the form in which the API takes it.

    >>> described(Lognormal(2, 1))
    {'law': 'lognormal', 'mean': 2, 'std': 1}
    """
    if isinstance(value, Uniform):
        half = value.width / 2
        return {"law": "uniform", "min": value.mean - half, "max": value.mean + half}
    if isinstance(value, Law):
        mean, std = value.moments()
        return {"law": type(value).__name__.lower(), "mean": mean, "std": std}
    return value

"""Kernel densities of measured series, with a warning for each data rule that fires."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from integrity.findings import Caution, InputError, counted, require
from integrity.strength import Strength
from kde import Bandwidth, Curve, Law, curve_of, fit_density
from kde.arrays import Array, floats
from kde.bandwidth import MIN_DISTINCT

_DOMINANT_SHARE = 0.2


@dataclass(frozen=True)
class Density:
    """A smooth distribution fitted to the values sent, by Gaussian kernels.

    The bandwidth is that of the greatest leave-one-out likelihood.
    """

    bandwidth: Annotated[float, "In the values' unit. Zero means the empirical distribution."]
    count: int
    density: Curve
    warnings: list[Caution]
    method: str = "gaussian_kernel_likelihood_cross_validation"


def fit_series(
    values: ArrayLike, field: str, lower: float = -math.inf, weights: Array | None = None
) -> tuple[Law, Bandwidth]:
    """Fit a kernel density as `fit_density` does, but refuse with an `InputError` on `field`."""
    try:
        return fit_density(values, lower=lower, weights=weights)
    except ValueError as error:
        raise InputError(field, str(error)) from error


def estimate_density(values: ArrayLike, lower: float = -math.inf) -> Density:
    """Fit a kernel density to any values, and return its curve with warnings about the data.

    No mass lies below `lower`.
    """
    sample = floats(values)
    require(sample.min() >= lower, "lower", f"The values go down to {sample.min():g}.")
    law, bandwidth = fit_series(sample, "values", lower)
    warnings = bandwidth_warnings(bandwidth)
    distinct, counts = np.unique(sample, return_counts=True)
    if (
        bandwidth.value
        and (share := counts.max() / sample.size) > _DOMINANT_SHARE
        and counts.max() > 4
    ):
        message = (
            f"{share:.0%} of the values are {distinct[counts.argmax()]:g}, and the kernels smear "
            "that spike. If it is a shutdown or a frozen sensor, leave it out. If it is a bound, "
            "give lower."
        )
        warnings.insert(0, Caution("dominant_value", message))
    return Density(bandwidth.value, sample.size, curve_of(law), warnings)


def bandwidth_warnings(bandwidth: Bandwidth) -> list[Caution]:
    """Warn of each rule that shaped a bandwidth: few, rounded, repeated or isolated values."""
    rules = [
        (
            bandwidth.value == 0,
            "few_distinct_values",
            f"Under {MIN_DISTINCT} distinct readings: they are used as they stand, unsmoothed.",
        ),
        (
            bandwidth.at_tie_floor,
            "rounded_readings",
            "The readings are rounded, so the bandwidth was held at half the step between them.",
        ),
        (
            bandwidth.held,
            "held_readings",
            f"{counted(bandwidth.held, 'reading')} only repeated the one before. Each run counted "
            "once in choosing the bandwidth, and in full in the density.",
        ),
        (
            bandwidth.isolated,
            "isolated_readings",
            f"{counted(bandwidth.isolated, 'reading')} far from any other stayed in the density, "
            "but not in the choice of the bandwidth.",
        ),
    ]
    return [Caution(code, message) for fired, code, message in rules if fired]


@dataclass(frozen=True)
class Sample:
    """Synthetic values, drawn at random from a fitted distribution."""

    values: Annotated[Array, "In MPa for a strength, otherwise in the unit of the values sent."]
    law: str
    warnings: list[Caution]
    seed: int
    method: str = "inverse_distribution_function"


def extend_sample(
    size: int, seed: int, strength: Strength | None = None, values: Array | None = None
) -> Sample:
    """Draw `size` synthetic values from a strength, or from the kernel density of `values`."""
    if strength is not None and values is None:
        return Sample(strength.law.rvs(size, seed), strength.law_name, strength.warnings(), seed)
    if strength is None and values is not None:
        law, bandwidth = fit_series(values, "values")
        return Sample(law.rvs(size, seed), "kde", bandwidth_warnings(bandwidth), seed)
    raise InputError("strength", "Give either strength or values.")

"""Exponential and Weibull laws fitted to times between failures."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from kde.arrays import Array, floats

MIN_FITTED = 5
_REPLICATES = 1999
_LARGEST_REPLICATE = 200  # the statistic's law has settled by this size


@dataclass(frozen=True)
class LifetimeFit:
    """A distribution fitted to the times between failures, with a test of the fit.

    Survival is exp(−(t/scale)^shape), by maximum likelihood. The exponential has shape 1.
    """

    shape: float
    scale_days: float
    statistic: Annotated[float, "Anderson–Darling."]
    p_value: Annotated[
        float, "By simulation, refitting each time. Under 0.05 the distribution is rejected."
    ]


def _weibull_shapes(logs: Array, ended: int) -> Array:
    """Fit a Weibull shape to each row, whose first `ended` times are failures; the rest run on."""
    centred = logs - logs[:, :ended].mean(axis=1, keepdims=True)
    top = centred.max(axis=1, keepdims=True)
    shape = 1 / top  # never above the root
    for _ in range(100):
        weights = np.exp(shape * (centred - top))
        weights /= weights.sum(axis=1, keepdims=True)
        mean = (weights * centred).sum(axis=1, keepdims=True)
        variance = (weights * (centred - mean) ** 2).sum(axis=1, keepdims=True)
        step = (1 / shape - mean) / (1 / shape**2 + variance)
        shape = np.maximum(shape + step, shape / 2)
        if (np.abs(step) < 1e-9 * shape).all():
            return floats(shape)
    raise ArithmeticError("the Weibull fit did not converge")


def _unit_shapes(logs: Array, ended: int) -> Array:
    return np.ones((len(logs), 1))


def _log_scales(logs: Array, shape: Array, ended: int) -> Array:
    return floats(
        (np.logaddexp.reduce(shape * logs, axis=1, keepdims=True) - math.log(ended)) / shape
    )


def _statistics(logs: Array, shapes_of: Callable[[Array, int], Array]) -> Array:
    size = logs.shape[1]
    shape = shapes_of(logs, size)
    hazard = np.exp(shape * (np.sort(logs) - _log_scales(logs, shape, size)))
    terms = np.log(np.maximum(-np.expm1(-hazard), 1e-300)) - hazard[:, ::-1]
    return floats(-size - terms @ (2 * np.arange(size) + 1) / size)


def fit_lifetimes(days: Array, running_days: float, is_weibull: bool, seed: int) -> LifetimeFit:
    """Fit a Weibull or an exponential distribution to uptimes, and test it by Anderson–Darling.

    Time still running counts in the fit, but cannot in the test.
    """
    shapes_of = _weibull_shapes if is_weibull else _unit_shapes
    times = np.append(days, running_days) if running_days > 0 else days
    logs = np.log(times)[None]
    shape = shapes_of(logs, days.size)
    statistic = float(_statistics(logs[:, : days.size], shapes_of)[0])
    # In logarithms both laws only shift and scale, so one standard sample serves any parameters.
    draws = np.random.default_rng(seed).exponential(
        size=(_REPLICATES, min(days.size, _LARGEST_REPLICATE))
    )
    worse = int((_statistics(np.log(draws), shapes_of) >= statistic).sum())
    scale = math.exp(_log_scales(logs, shape, days.size).item())
    return LifetimeFit(shape.item(), scale, statistic, (worse + 1) / (_REPLICATES + 1))

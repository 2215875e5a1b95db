"""The law of Q = pressure / (model error × flow stress), by convolution of its logarithms.

A defect bursts when Q exceeds (2t/D)/ψ. Direct convolution adds only positive terms, so tails keep
their relative accuracy to about 1e-12.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from integrity.corrosion.model_error import DepthError
from integrity.corrosion.models import YieldModel, flow_rule
from integrity.reliability.variables import Uncertain, from_normal
from kde import Law
from kde.arrays import Array, floats

_REACH = 7.5  # normal deviations
_WIDEST_RATIO = math.exp(5)  # mass further from the median stays in the end cells
_CELLS_PER_STD = 80
_MAX_CELLS = 8000
_DEEPEST = 0.8
_DEPTH_KNOTS, _DEPTH_ROWS, _DEPTH_COLUMNS = 17, 401, 800


@dataclass(frozen=True, eq=False)
class Demand:
    """The tabulated distribution of Q = pressure / (model error × flow stress).

    A defect bursts when Q exceeds (2t/D)/ψ. The table holds ln P(ln Q > start + i·step) for each i,
    in one row or in one for each depth up to 80%.
    """

    start: float
    step: float
    log_exceedance: Array

    def exceeds(self, log_level: Array, depth_of_wall: Array) -> Array:
        """Return the probability that ln Q exceeds each level, for a defect of that depth."""
        rows, width = self.log_exceedance.shape
        table = self.log_exceedance.ravel()
        place = np.clip((log_level - self.start) / self.step, 0, width - 1.000001)
        index = place.astype(np.int64)
        share = place - index
        if rows > 1:
            index += (depth_of_wall * ((rows - 1) / _DEEPEST) + 0.5).astype(np.int64) * width
        below = table[index]
        return floats(np.exp(below + share * (table[index + 1] - below)))

    def scaled(self, factor: float) -> "Demand":
        """Return the distribution for a pressure that is `factor` times as high."""
        return replace(self, start=self.start + math.log(factor))


@dataclass(frozen=True)
class _Factor:
    """The factor scale·value + addend."""

    value: Uncertain
    scale: float = 1.0
    addend: float = 0.0

    def logs(self) -> Array:
        """Return the factor's logarithm at −REACH, −1, 0, 1 and REACH normal deviations."""
        values = self.scale * from_normal(self.value, [-_REACH, -1, 0, 1, _REACH]) + self.addend
        median = max(values[2], 1e-9)
        return np.log(np.clip(values, median / _WIDEST_RATIO, median * _WIDEST_RATIO))

    def cells(self, step: float) -> tuple[float, Array]:
        """Bin the logarithm around its median: return the first cell's centre, and the masses."""
        low, _, median, _, high = self.logs()
        if not isinstance(self.value, Law):
            return median, np.ones(1)
        before, after = (math.ceil(span / step) + 1 for span in (median - low, high - median))
        edges = median + step * (np.arange(-before, after) + 0.5)
        values = (np.exp(edges) - self.addend) / self.scale
        below, above = self.value.cdf(values[:before]), self.value.sf(values[before:])
        masses = [np.diff(below, prepend=0), 1 - below[-1:] - above[0], -np.diff(above, append=0)]
        return median - step * before, np.maximum(np.concatenate(masses), 0)


def demand_of(
    model: YieldModel,
    pressure: Uncertain,
    error: Uncertain | DepthError,
    strength: Law,
    steel_share: float = 1.0,
) -> Demand:
    """Tabulate the distribution of pressure / (model error × flow stress).

    The steel's yield strength is `steel_share` times `strength`.
    """
    from scipy.interpolate import make_interp_spline  # slow to load

    if not isinstance(error, DepthError):
        return _convolved(model, pressure, error, strength, steel_share)
    knots = np.linspace(0, _DEEPEST, _DEPTH_KNOTS)
    parts = [_convolved(model, pressure, error.at(x), strength, steel_share) for x in knots]
    start = min(part.start for part in parts)
    end = max(part.start + part.step * part.log_exceedance.size for part in parts)
    levels = np.linspace(start, end, _DEPTH_COLUMNS)
    # Normal scores are nearly straight in depth, where the probabilities themselves are not.
    scores = [
        np.interp(
            levels,
            part.start + part.step * np.arange(part.log_exceedance.size),
            special.ndtri_exp(np.minimum(part.log_exceedance[0], -1e-16)),
        )
        for part in parts
    ]
    by_depth = make_interp_spline(knots, scores, k=1)(np.linspace(0, _DEEPEST, _DEPTH_ROWS))
    return Demand(start, float(levels[1] - start), np.ascontiguousarray(special.log_ndtr(by_depth)))


def _convolved(
    model: YieldModel,
    pressure: Uncertain,
    error: Uncertain,
    strength: Law,
    steel_share: float,
) -> Demand:
    factor, addend = flow_rule(model)
    factors = [_Factor(pressure), _Factor(error), _Factor(strength, factor * steel_share, addend)]
    logs = floats([factor.logs() for factor in factors])
    spread = float(np.linalg.norm(logs[:, 3] - logs[:, 1])) / 2
    step = max(spread / _CELLS_PER_STD, float((logs[:, 4] - logs[:, 0]).sum()) / _MAX_CELLS, 1e-9)
    start, masses = factors[0].cells(step)
    for divisor in factors[1:]:
        first, parts = divisor.cells(step)
        start, masses = start - first - step * (parts.size - 1), np.convolve(masses, parts[::-1])
    exceedance = np.append(np.cumsum(masses[::-1])[::-1], [0, 0]) / masses.sum()
    return Demand(start - step / 2, step, np.log(np.clip(exceedance, 1e-200, 1))[None, :])

"""How likely a defect is to have failed by each year, for many defects at once.

Failure is the true depth passing a critical depth. The first is the measured depth plus a deviation
(sizing error and growth), whose law is the same for all defects in one wall. The second has the
distribution function P(Q > (2t/D)/ψ(depth)), cut off at the leak depth. So each probability is a
sum over cells of the deviation, and all of them together are one matrix product.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from integrity.corrosion.conditions import Conditions
from integrity.corrosion.demand import Demand
from integrity.defect import DEPTH_ROUNDING, DefectModel, concentration_factor
from kde import Law
from kde.arrays import Array, floats, normal_cdf

LEAK_DEPTH = 0.8
_LEAST_DEVIATION = -1.0
_STEP = 1e-3  # of the wall
_SIZING_REACH = 8.0
_SUBSAMPLES = (np.arange(4) - 1.5) / 4
_NEGLIGIBLE = 1e-30


@dataclass(frozen=True, eq=False)
class Deviation:
    """P(sizing error + growth ≥ y) by year and by y, a share of the wall."""

    conditions: Conditions
    wall_mm: float
    steps_in_cell: int

    @cached_property
    def _step(self) -> float:
        """A fine sizing error has steep tails, which need finer steps."""
        return _STEP if self.conditions.sizing.std_of_wall > 0.03 else _STEP / 4

    @cached_property
    def _points(self) -> Array:
        count = round((LEAK_DEPTH - _LEAST_DEVIATION) / self._step)
        return _LEAST_DEVIATION + self._step * np.arange(count + 1.0)

    @cached_property
    def edges(self) -> Array:
        return self._points[:: self.steps_in_cell]

    @cached_property
    def in_cells(self) -> Array:
        """Averaged over each cell, by cell and year."""
        table = self._table if self._is_convolved else self._without_convolution(self._middles)
        middles = np.sqrt(table[:, 1:] * table[:, :-1]) if self._is_convolved else table
        by_cell = middles.reshape(len(table), -1, self.steps_in_cell)
        return floats(by_cell.mean(axis=2).T)

    def at(self, deviations: Array) -> Array:
        """By deviation and year."""
        if not self._is_convolved:
            return self._without_convolution(deviations - DEPTH_ROUNDING).T
        logs = np.log(self._table)
        return floats(np.exp([np.interp(deviations, self._points, row) for row in logs]).T)

    @property
    def _middles(self) -> Array:
        return self._points[:-1] + self._step / 2

    @property
    def _is_convolved(self) -> bool:
        return isinstance(self.conditions.growth, Law) and self.conditions.sizing.std_of_wall > 0

    def _without_convolution(self, y: Array) -> Array:
        """Where only one of the two is random."""
        growth, std = self.conditions.growth, self.conditions.sizing.std_of_wall
        years = np.arange(self.conditions.years + 1.0)[:, None]
        if isinstance(growth, Law):
            return floats([self._grown(growth, y, year) for year in years[:, 0]])
        return normal_cdf((growth * years / self.wall_mm - y) / max(std, 1e-15))

    def _grown(self, growth: Law, y: Array, year: float) -> Array:
        """A negative rate counts as none: metal does not come back."""
        result = floats(y <= 0)
        if year:
            result[y > 0] = growth.sf(y[y > 0] * self.wall_mm / year)
        return result

    @cached_property
    def _table(self) -> Array:
        growth, std, step = self.conditions.growth, self.conditions.sizing.std_of_wall, self._step
        assert isinstance(growth, Law)
        side = math.ceil(_SIZING_REACH * std / step)
        half = np.diff(normal_cdf((np.arange(-side, 1) - 0.5) * step / std))
        kernel = np.concatenate([half, [1 - 2 * half.sum()], half[::-1]])
        wide = _LEAST_DEVIATION + step * np.arange(-side, self._points.size + side)
        samples = wide[:, None] + step * _SUBSAMPLES
        rows = [normal_cdf(-self._points / std)]
        for year in range(1, self.conditions.years + 1):
            rows.append(
                np.convolve(self._grown(growth, samples, year).mean(axis=1), kernel, "valid")
            )
        return np.clip(rows, 1e-150, 1)


@dataclass(frozen=True, eq=False)
class GrowingDefects:
    """Defects that share one law of deviation, with x = depth/t and z = length²/(Dt) for each."""

    deviation: Deviation
    model: DefectModel
    slenderness: float | Array
    x: Array
    z: Array

    @cached_property
    def leak(self) -> Array:
        """By defect and year."""
        return _tidy(self.deviation.at(LEAK_DEPTH - np.minimum(self.x, 1)))

    @cached_property
    def _depths(self) -> Array:
        return np.clip(np.minimum(self.x, 1)[:, None] + self.deviation.edges, 0, LEAK_DEPTH)

    @cached_property
    def _log_capacity(self) -> Array:
        return -np.log(
            concentration_factor(self.model, self._depths, self.z[:, None]) * self.slenderness / 2
        )

    def critical(self, demand: Demand, log_load: Array | float = 0.0) -> Array:
        """By defect and deviation, the probability that it bursts at that depth or before."""
        found = demand.exceeds(self._log_capacity - log_load, self._depths)
        # A model error that changes with depth must not make a deeper defect stronger.
        return np.maximum.accumulate(found, axis=-1) if len(demand.log_exceedance) > 1 else found

    def burst_and_failure(
        self, demand: Demand, log_load: Array | float = 0.0
    ) -> tuple[Array, Array]:
        """With the pressure multiplied by exp(`log_load`). Burst is at no more than leak depth."""
        critical = self.critical(demand, log_load)
        burst = critical[:, :1] + np.diff(critical) @ self.deviation.in_cells
        return _tidy(burst), _tidy(burst + (1 - critical[:, -1:]) * self.leak)

    def burst_already(self, demand: Demand, log_load: float) -> Array:
        critical = self.critical(demand, log_load)
        return floats(critical[:, :1] + np.diff(critical) @ self.deviation.in_cells[:, :1])


def _tidy(by_year: Array) -> Array:
    return np.maximum.accumulate(np.minimum(by_year, 1) * (by_year > _NEGLIGIBLE), axis=-1)


def annual(cumulative: Array) -> Array:
    """The probability of failing in each year, for a defect that has lasted until it.

    >>> annual(np.array([0.5, 0.75, 1.0, 1.0])).tolist()
    [0.5, 0.5, 1.0, 1.0]
    """
    step = np.diff(cumulative, prepend=0)
    lasting = 1 - cumulative + step
    return np.where(lasting > 1e-9, np.minimum(step / np.maximum(lasting, 1e-9), 1), 1)

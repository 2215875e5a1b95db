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
from integrity.defect import DEPTH_ROUNDING, DefectModel, area_and_bulging, concentration_factor
from kde import Law
from kde.arrays import Array, floats, normal_cdf

LEAK_DEPTH = 0.8
_LEAST_DEVIATION = -1.0
_STEP = 1e-3  # of the wall
_SIZING_REACH = 8.0
_SUBSAMPLES = (np.arange(4) - 1.5) / 4
_NEGLIGIBLE = 1e-30
# Past 80% the burst model is stretched to the last of the wall, in two steps.
_LAST_DEPTHS, _LAST_MIDDLES = floats([0.9, 0.99]), floats([0.85, 0.95, 1.0])


@dataclass(frozen=True, eq=False)
class Deviation:
    """The distribution, by year, of true depth less measured depth: sizing error plus growth.

    It gives P(deviation ≥ y), with y a share of the wall.
    """

    conditions: Conditions
    wall_mm: float
    steps_in_cell: int

    @cached_property
    def _step(self) -> float:
        """A fine sizing error has steep tails, which need finer steps."""
        return _STEP if self.conditions.sizing.std_of_wall > 0.03 else _STEP / 4

    @cached_property
    def _points(self) -> Array:
        count = round((1 - _LEAST_DEVIATION) / self._step)
        return _LEAST_DEVIATION + self._step * np.arange(count + 1.0)

    @cached_property
    def _steps_to_leak(self) -> int:
        return round((LEAK_DEPTH - _LEAST_DEVIATION) / self._step)

    @cached_property
    def edges(self) -> Array:
        """Return the deviations that bound the cells, from −100% to 80% of the wall."""
        return self._points[: self._steps_to_leak + 1 : self.steps_in_cell]

    @cached_property
    def _logs(self) -> Array:
        return floats(np.log(self._table))

    @cached_property
    def in_cells(self) -> Array:
        """The chance that true depth exceeds measured depth by so much, by cell and year.

        Each is averaged over its cell, whose bounds are `edges`.
        """
        table = self._table if self._is_convolved else self._without_convolution(self._middles)
        middles = np.sqrt(table[:, 1:] * table[:, :-1]) if self._is_convolved else table
        by_cell = middles[:, : self._steps_to_leak].reshape(len(table), -1, self.steps_in_cell)
        return floats(by_cell.mean(axis=2).T)

    def at(self, deviations: Array) -> Array:
        """Return the probability of reaching each of these deviations, by deviation and year."""
        if not self._is_convolved:
            return self._without_convolution(deviations - DEPTH_ROUNDING).T
        places = np.clip((deviations - _LEAST_DEVIATION) / self._step, 0, self._points.size - 1.001)
        below, above = (self._logs[:, places.astype(np.int64) + side] for side in (0, 1))
        return floats(np.exp(below + places % 1 * (above - below)).T)

    @property
    def _middles(self) -> Array:
        return self._points[:-1] + self._step / 2

    @property
    def _is_convolved(self) -> bool:
        return isinstance(self.conditions.growth, Law) and self.conditions.sizing.std_of_wall > 0

    def _without_convolution(self, y: Array) -> Array:
        """Return P(deviation ≥ y) by year, where only the sizing or only the growth is random."""
        growth, std = self.conditions.growth, self.conditions.sizing.std_of_wall
        years = np.arange(self.conditions.years + 1.0)[:, None]
        if isinstance(growth, Law):
            return floats([self._grown(growth, y, year) for year in years[:, 0]])
        return normal_cdf((growth * years / self.wall_mm - y) / max(std, 1e-15))

    def _grown(self, growth: Law, y: Array, year: float) -> Array:
        """Return P(growth ≥ y) by a year. A negative rate counts as no growth."""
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
class Outcomes:
    """The probabilities of each way of having failed, by defect and year.

    The last three exclude each other, and in each of them product escapes.
    """

    burst: Array
    """At no more than 80% of the wall."""
    failure: Array
    """That, or passing 80%."""
    pinhole: Array
    """It corrodes through."""
    opening: Array
    """It bursts, but is too short to run."""
    rupture: Array

    def given_no_burst(self, gone: Array) -> "Outcomes":
        """Condition the probabilities on the defect's having held a pressure.

        `gone` is the probability that it would have burst under that pressure.
        """

        def lessened(chances: Array) -> Array:
            return floats(np.maximum(chances - gone, 0) / (1 - gone))

        bursts = self.opening + self.rupture
        share = lessened(bursts) / np.maximum(bursts, 1e-300)
        return Outcomes(
            lessened(self.burst),
            lessened(self.failure),
            self.pinhole / (1 - gone),
            self.opening * share,
            self.rupture * share,
        )


@dataclass(frozen=True, eq=False)
class GrowingDefects:
    """Corroding defects that share one sizing error and growth rate, to be forecast together.

    Each has x = depth/t and z = length²/(Dt). `slenderness` is D/t.
    """

    deviation: Deviation
    model: DefectModel
    slenderness: float | Array
    x: Array
    z: Array

    @cached_property
    def leak(self) -> Array:
        """Return the probability of having reached 80% of the wall, by defect and year."""
        return _as_cumulative(self.deviation.at(LEAK_DEPTH - np.minimum(self.x, 1)))

    @cached_property
    def _depths(self) -> Array:
        return np.clip(np.minimum(self.x, 1)[:, None] + self.deviation.edges, 0, LEAK_DEPTH)

    @cached_property
    def _log_capacity(self) -> Array:
        return -np.log(
            concentration_factor(self.model, self._depths, self.z[:, None]) * self.slenderness / 2
        )

    def critical(self, demand: Demand, log_load: Array | float = 0.0) -> Array:
        """Return the probability of bursting at or before each depth, by defect and deviation."""
        found = demand.exceeds(self._log_capacity - log_load, self._depths)
        # A model error that changes with depth must not make a deeper defect stronger.
        return np.maximum.accumulate(found, axis=-1) if len(demand.log_exceedance) > 1 else found

    def burst_and_failure(
        self, demand: Demand, log_load: Array | float = 0.0
    ) -> tuple[Array, Array]:
        """Return P(burst) and P(burst or 80% deep), by defect and year.

        The pressure is multiplied by exp(`log_load`). A burst counts at no more than 80% of the
        wall.
        """
        return self._by_year(self.critical(demand, log_load))

    def _burst(self, critical: Array) -> Array:
        return floats(critical[:, :1] + np.diff(critical) @ self.deviation.in_cells)

    def _by_year(self, critical: Array) -> tuple[Array, Array]:
        burst = self._burst(critical)
        return _as_cumulative(burst), _as_cumulative(burst + (1 - critical[:, -1:]) * self.leak)

    def outcomes(self, demand: Demand, log_load: Array | float = 0.0) -> Outcomes:
        """Split the probability of failure into pinholes, short bursts and ruptures.

        A burst is a rupture if a slit of the defect's length would run: hoop stress times the
        bulging factor passes the flow stress (Kiefner et al.). Both go with a weak steel and a high
        pressure, so they are taken to come together as far as they can.
        """
        critical = self.critical(demand, log_load)
        burst, failure = self._by_year(critical)
        z, half_slenderness = self.z[:, None], self.slenderness / 2
        capacity = 1 / (concentration_factor(self.model, _LAST_DEPTHS, z) * half_slenderness)
        last = demand.exceeds(np.log(capacity) - log_load, np.full(capacity.shape, LEAK_DEPTH))
        last = np.maximum.accumulate(np.hstack([critical[:, -1:], last]), axis=1)
        gaps = _LAST_MIDDLES - np.minimum(self.x, 1)[:, None]
        reached = self.deviation.at(gaps.ravel()).reshape(*gaps.shape, -1)
        bulging = area_and_bulging("modified_b31g", z)[1]
        runs = demand.exceeds(-np.log(bulging * half_slenderness) - log_load, np.zeros_like(z))

        def late(chances: Array) -> Array:
            return floats((np.diff(chances)[:, :, None] * reached[:, :-1]).sum(axis=1))

        rupture = self._burst(np.minimum(critical, runs)) + late(np.minimum(last, runs))
        opened = np.maximum(burst + late(last) - rupture, 0)
        return Outcomes(burst, failure, (1 - last[:, -1:]) * reached[:, -1], opened, rupture)

    def burst_already(self, demand: Demand, log_load: Array | float) -> Array:
        """Return each defect's probability of bursting in year 0, at exp(`log_load`) × the load."""
        critical = self.critical(demand, log_load)
        return floats(critical[:, :1] + np.diff(critical) @ self.deviation.in_cells[:, :1])


def _as_cumulative(by_year: Array) -> Array:
    return np.maximum.accumulate(np.minimum(by_year, 1) * (by_year > _NEGLIGIBLE), axis=-1)


def annual(cumulative: Array) -> Array:
    """Convert cumulative failure probabilities to each year's, given survival until that year.

    >>> annual(np.array([0.5, 0.75, 1.0, 1.0])).tolist()
    [0.5, 0.5, 1.0, 1.0]
    """
    step = np.diff(cumulative, prepend=0)
    lasting = 1 - cumulative + step
    return np.where(lasting > 1e-9, np.minimum(step / np.maximum(lasting, 1e-9), 1), 1)

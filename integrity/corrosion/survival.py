"""The forecast of a defect that is known to have held a pressure."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from integrity.corrosion.conditions import Conditions, Sizing
from integrity.corrosion.demand import Demand, demand_of
from integrity.corrosion.growth import LEAK_DEPTH, Deviation, GrowingDefects
from integrity.findings import require
from integrity.reliability.nodes import mapped_rule
from kde import Law
from kde.arrays import Array, floats, normal_cdf

_DEPTH_CELLS = 80
_PRESSURE_NODES = 5


@dataclass(frozen=True, eq=False)
class ProofTestedDefect:
    """A defect that is known to have held a pressure, which lowers its probability of bursting.

    For each true depth, the steels and model errors that would have burst are ruled out.

    What is left is summed over the depths. Holding pressure says nothing of the 80% limit.
    """

    conditions: Conditions
    wall_mm: float
    slenderness: float
    x: float
    z: float

    @cached_property
    def _depth_cells(self) -> tuple[Array, Array]:
        """True depths and their weights. One border lies at the leak depth."""
        if not (std := self.conditions.sizing.std_of_wall):
            return floats([self.x]), np.ones(1)
        step = 14 * std / _DEPTH_CELLS
        first = np.floor((self.x - 7 * std - LEAK_DEPTH) / step)
        borders = LEAK_DEPTH + step * (first + np.arange(_DEPTH_CELLS + 2))
        return (borders[1:] + borders[:-1]) / 2, -np.diff(normal_cdf((self.x - borders) / std))

    @cached_property
    def _exact(self) -> GrowingDefects:
        depths = self._depth_cells[0]
        deviation = Deviation(replace(self.conditions, sizing=Sizing(0)), self.wall_mm, 16)
        return GrowingDefects(
            deviation, self.conditions.model, self.slenderness, depths, np.full(depths.size, self.z)
        )

    @cached_property
    def _demand(self) -> Demand:
        return demand_of(
            self.conditions.model, 1.0, self.conditions.model_error, self.conditions.strength.law
        )

    @cached_property
    def _ruled_out(self) -> Array:
        critical = self._exact.critical(
            self._demand, float(np.log(self.conditions.survived_mpa or 1e-9))
        )
        found = critical[:, np.abs(self._exact.deviation.edges).argmin(), None]
        message = "By its size, the defect could hardly have held that. Check both."
        require(self._depth_cells[1] @ found < 0.999, "survived_pressure_mpa", message)
        return found

    def probabilities(self, log_load: float = 0.0) -> tuple[Array, Array, Array]:
        """Return the probabilities of reaching 80% of the wall, of burst and of either, by year.

        The peak pressure is multiplied by exp(`log_load`).
        """
        peak, exact, ruled_out = self.conditions.peak_pressure, self._exact, self._ruled_out
        nodes = mapped_rule(peak, _PRESSURE_NODES) if isinstance(peak, Law) else ([peak], [1.0])
        critical = floats(
            sum(
                weight
                * np.maximum(
                    exact.critical(self._demand, np.log(max(pressure, 1e-9)) + log_load)
                    - ruled_out,
                    0,
                )
                for pressure, weight in zip(*nodes, strict=True)
            )
        )
        burst = critical[:, :1] + np.diff(critical) @ exact.deviation.in_cells
        leak, unburst = (
            (1 - ruled_out) * exact.leak,
            (1 - ruled_out - critical[:, -1:]) * exact.leak,
        )
        weights = self._depth_cells[1] / (self._depth_cells[1] @ (1 - ruled_out))
        found = np.clip([weights @ part for part in (leak, burst, burst + unburst)], 0, 1)
        return found[0], found[1], found[2]

"""The pressure that wall loss can bear as it grows, by modified B31G and the vendor's own sizes."""

from dataclasses import dataclass

import numpy as np

from integrity.corrosion import models
from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import area_and_bulging
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask, floats

FAST_DEVIATIONS = 2  # fast growth is so many deviations above the mean rate


@dataclass(frozen=True, eq=False)
class Growth:
    """Each defect's growth rate and depth tolerance, in shares of its wall (a year)."""

    rate: Array
    rate_std: Array
    tolerance: Array
    before_recoat: Array
    """What it grew between the inspection and a recoat that stopped it."""

    @classmethod
    def none(cls, count: int) -> "Growth":
        """Make the growth of `count` defects that do not grow and have no tolerance."""
        return cls(*np.broadcast_to(0.0, (4, count)))

    @property
    def fast_rate(self) -> Array:
        """The mean rate plus two deviations."""
        return self.rate + FAST_DEVIATIONS * self.rate_std

    def after(self, rows: Indices, years: Array | float) -> Array:
        """Compute the depth that some defects gain in so many years.

        That is fast growth, but never more than the tool's tolerance plus growth at the mean rate.
        """
        fast = (self.rate[rows] + FAST_DEVIATIONS * self.rate_std[rows]) * years
        usual = self.tolerance[rows] + self.rate[rows] * years
        return floats(self.before_recoat[rows] + np.minimum(fast, usual))


@dataclass(frozen=True, eq=False)
class WallLoss:
    """Defects as arrays. The deepest member of a cluster has the length of the whole."""

    pipe: Pipe
    walls_mm: Array
    smys_mpa: Array
    smts_mpa: Array
    depths: Array
    """As shares of the wall."""
    lengths_mm: Array
    leaders: Indices
    """For each defect: the deepest of its cluster where that governs, or else itself."""
    offsets_mpa: Array
    """By how much the pressure at each is above the gauge's."""

    def safe_mpa(
        self, rows: Indices, growth: Growth | None = None, years: Array | float = 0.0
    ) -> Array:
        """Compute some defects' safe pressures at the gauge, `years` after the inspection.

        A depth past the model's range counts as 80%, so there this is only an upper bound.
        """

        def of(chosen: Indices) -> Array:
            grown = growth.after(chosen, years) if growth else 0.0
            return self._safe_at(chosen, np.minimum(self.depths[chosen] + grown, LEAK_DEPTH))

        return floats(np.minimum(of(rows), of(self.leaders[rows])) - self.offsets_mpa[rows])

    def is_past_range(self, rows: Indices, growth: Growth, years: Array | float) -> Mask:
        """Mark those of some defects that their mean rate takes past 80% in so many years."""
        grown = growth.before_recoat[rows] + growth.rate[rows] * years
        return np.asarray(is_too_deep(self.depths[rows] + grown))

    def years_to_limit(self, growth: Growth) -> Array:
        """Compute the years until call plus tolerance is 80% deep, or just bears the MAOP."""
        deepest = np.fmin(self._depths_that_bear(1), LEAK_DEPTH)
        years = self.years_to_depth(growth, deepest - growth.tolerance)
        return floats(np.minimum(years, years[self.leaders]))

    def years_to_fail_by(self, growth: Growth, times_maop: float) -> Array:
        """Compute the years until each defect would burst at so many times the MAOP."""
        deepest = self._depths_that_bear(times_maop * self.pipe.design_factor)
        years = self.years_to_depth(growth, np.where(deepest <= LEAK_DEPTH, deepest, np.inf))
        return floats(np.minimum(years, years[self.leaders]))

    def years_to_depth(self, growth: Growth, depths: Array | float) -> Array:
        """Compute the years in which each defect reaches a depth, at its mean rate."""
        room = depths - self.depths - growth.before_recoat
        years = np.where(growth.rate > 0, room / np.maximum(growth.rate, 1e-12), np.inf)
        return np.where(room < -1e-9, 0, np.maximum(years, 0))

    def _depths_that_bear(self, times_maop: float) -> Array:
        """Find the depth at which each defect's safe pressure is so many times the MAOP."""
        rows = np.arange(self.depths.size)
        local_maop = self.pipe.maop_mpa + self.offsets_mpa if self.pipe.maop_mpa else 0
        needed = np.clip(times_maop * local_maop / self._safe_at(rows, 0 * self.depths), 0, 1)
        share, bulging = area_and_bulging("modified_b31g", self._length_parameters(rows))
        # (1 − A)/(1 − A/M) = needed, solved for A.
        return floats((1 - needed) / np.maximum(1 - needed / bulging, 1e-12) / share)

    def _length_parameters(self, rows: Indices) -> Array:
        return self.lengths_mm[rows] ** 2 / (self.pipe.outside_diameter_mm * self.walls_mm[rows])

    def _safe_at(self, rows: Indices, depths: Array) -> Array:
        burst = models.b31g(
            "modified_b31g",
            self.pipe.outside_diameter_mm / self.walls_mm[rows],
            self.smys_mpa[rows],
            depths,
            self._length_parameters(rows),
            self.smts_mpa[rows],
        )
        return self.pipe.design_factor * burst

"""What a history says of the stress at a defect: all that an assessment needs of it."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.assessment.density import fit_series
from integrity.assessment.open_strength import OpenStrength
from integrity.assessment.peaks import LoadPeaks
from integrity.assessment.predictive import LoadLimits, LoadModel
from integrity.assessment.stress import ReadingCounts
from integrity.findings import Caution
from kde import Bandwidth, Law
from kde.arrays import Array, floats
from kde.bandwidth import select_for_counts
from kde.empirical import Empirical
from kde.kernel import KernelDensity


@dataclass(frozen=True, eq=False)
class RisenLoads:
    """The latest period, where it stands out from the earlier ones."""

    stresses_mpa: Array
    weights: Array | None
    since: str


@dataclass(frozen=True, eq=False)
class Grouping:
    """For a record whose every stress is the mean of a cell of readings."""

    runs: Array
    held: int
    cell_width_mpa: float


@dataclass(frozen=True, eq=False)
class StressRecord:
    governing_mpa: Array
    hoop_mpa: Array | None
    weights: Array | None
    peaks: LoadPeaks
    concentration_factor: float | None
    counts: ReadingCounts
    risen: RisenLoads | None
    warnings: list[Caution]
    limits: LoadLimits
    grouping: Grouping | None = None

    def fit(self, stresses: Array) -> tuple[Law, Bandwidth]:
        """The kernel density of the governing stresses, or of the hoop stresses."""
        if (cells := self.grouping) is None:
            return fit_series(stresses, "history", 0, self.weights)
        bandwidth = replace(
            select_for_counts(stresses, cells.runs, cells.cell_width_mpa), held=cells.held
        )
        if not bandwidth.value:
            return Empirical.of(stresses, self.weights), bandwidth
        return KernelDensity.of(stresses, bandwidth.value, 0, self.weights), bandwidth

    def load_model(self, strength: OpenStrength) -> LoadModel:
        excess = self.governing_mpa - self.peaks.threshold
        is_above = floats(excess > 1e-12 * self.peaks.threshold)
        if self.grouping:  # a cell that straddles the threshold counts in part
            in_part = np.clip(excess / self.grouping.cell_width_mpa + 0.5, 0, 1)
            is_above = np.where(np.abs(excess) > 1e-12 * self.peaks.threshold, in_part, 0)
        share = float(np.average(is_above, weights=self.weights))
        return LoadModel.of(
            self.governing_mpa, self.weights, self.peaks, strength, share, self.limits
        )

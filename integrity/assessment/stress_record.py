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
    """The stresses of a history's latest period, where they stand above the earlier ones."""

    stresses_mpa: Array
    weights: Array | None
    since: str


@dataclass(frozen=True, eq=False)
class Grouping:
    """The binning of a record whose every stress is the mean of a cell of readings.

    `runs` counts each cell's readings that did not repeat the one before, and `held` all that did.
    """

    runs: Array
    held: int
    cell_width_mpa: float


@dataclass(frozen=True, eq=False)
class StressRecord:
    """A load history converted to stresses at one defect, with their weights and peaks.

    `hoop_mpa` is None unless temperature makes the governing stress differ from the hoop stress.
    `weights` is None where all stresses count alike.
    """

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
        """Fit a kernel density to the record's governing stresses, or to its hoop stresses."""
        if (cells := self.grouping) is None:
            return fit_series(stresses, "history", 0, self.weights)
        bandwidth = replace(
            select_for_counts(stresses, cells.runs, cells.cell_width_mpa), held=cells.held
        )
        if not bandwidth.value:
            return Empirical.of(stresses, self.weights), bandwidth
        return KernelDensity.of(stresses, bandwidth.value, 0, self.weights), bandwidth

    def load_model(self, strength: OpenStrength) -> LoadModel:
        """Build the predictive model of these stresses against this strength."""
        excess = self.governing_mpa - self.peaks.threshold
        is_above = floats(excess > 1e-12 * self.peaks.threshold)
        if self.grouping:  # a cell that straddles the threshold counts in part
            in_part = np.clip(excess / self.grouping.cell_width_mpa + 0.5, 0, 1)
            is_above = np.where(np.abs(excess) > 1e-12 * self.peaks.threshold, in_part, 0)
        share = float(np.average(is_above, weights=self.weights))
        return LoadModel.of(
            self.governing_mpa, self.weights, self.peaks, strength, share, self.limits
        )

"""What a history says of the stress at a defect: all that an assessment needs of it."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.assessment import checks
from integrity.assessment.checks import Sighting
from integrity.assessment.density import fit_series
from integrity.assessment.open_strength import OpenStrength
from integrity.assessment.peaks import LoadPeaks, block_starts
from integrity.assessment.predictive import LoadModel
from integrity.assessment.stress import ReadingCounts, stresses_of
from integrity.assessment.weighting import Weighting, weigh
from integrity.defect import Defect
from integrity.findings import Caution
from integrity.history import History
from integrity.pipe import Pipe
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
        return LoadModel.of(self.governing_mpa, self.weights, self.peaks, strength, share)


def record_of(
    history: History,
    pipe: Pipe | None,
    defect: Defect | None,
    mean_strength_mpa: float,
    weighting: Weighting,
) -> StressRecord:
    found = stresses_of(history, pipe, defect, mean_strength_mpa)
    stresses, places = found.governing_mpa, np.flatnonzero(found.is_used)
    loads = history.loads[places]
    weighed = weigh(history, found.is_used, stresses, weighting)
    starts = block_starts(stresses.size, weighed.time_us, weighed.days)
    peaks = LoadPeaks.of(np.maximum.reduceat(stresses, starts), weighed.days)

    def sighting(index: int | np.integer) -> Sighting:
        return Sighting(
            float(loads[index]), history.place_of(int(places[index])), history.load_kind
        )

    warnings = []
    if pipe and history.stress_mpa is None:
        warnings += checks.above_maop(sighting(loads.argmax()), pipe.maop_mpa)
    warnings += checks.heavy_tail(peaks, sighting(stresses.argmax()))
    if run := checks.frozen_run(loads):
        warnings.append(checks.frozen_sensor(sighting(run[0]), run[1]))
    risen = None
    if starts.size >= 3 * checks.TREND_PERIODS:
        edges = starts[np.arange(checks.TREND_PERIODS) * starts.size // checks.TREND_PERIODS]
        if checks.has_risen(
            np.add.reduceat(stresses, edges) / np.diff(edges, append=stresses.size)
        ):
            last = edges[-1]
            weights = None if weighed.weights is None else weighed.weights[last:]
            risen = RisenLoads(stresses[last:], weights, sighting(last).place)
    return StressRecord(
        governing_mpa=stresses,
        hoop_mpa=found.hoop_mpa,
        weights=weighed.weights,
        peaks=peaks,
        concentration_factor=found.concentration_factor,
        counts=found.counts,
        risen=risen,
        warnings=warnings + found.warnings + weighed.warnings,
    )

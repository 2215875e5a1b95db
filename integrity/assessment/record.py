"""What a history says of the stress at a defect: all that an assessment needs of it."""

from dataclasses import dataclass

import numpy as np

from integrity.assessment import checks
from integrity.assessment.checks import Sighting
from integrity.assessment.peaks import LoadPeaks, block_starts
from integrity.assessment.stress import ReadingCounts, stresses_of
from integrity.assessment.weighting import Weighting, weigh
from integrity.defect import Defect
from integrity.findings import Caution
from integrity.history import History
from integrity.pipe import Pipe
from kde.arrays import Array


@dataclass(frozen=True, eq=False)
class RisenLoads:
    """The latest period, where it stands out from the earlier ones."""

    stresses_mpa: Array
    weights: Array | None
    since: str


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
        return Sighting(float(loads[index]), history.place_of(int(places[index])))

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

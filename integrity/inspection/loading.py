"""What a stored history means for each defect of a line."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from integrity.assessment.density import fit_series
from integrity.assessment.peaks import LoadPeaks, block_starts
from integrity.assessment.record import record_of
from integrity.assessment.weighting import Durations, Weighting
from integrity.defect import Defect
from integrity.history import Readings
from integrity.pipe import Pipe
from integrity.reliability import Uncertain, Uniform
from integrity.strength import Strength
from kde import Ratio
from kde.arrays import Array, floats


def peak_pressure_of(readings: Readings) -> Uncertain:
    """Uniform from the highest reading up, centred on the high that the peaks lead one to
    expect.
    """
    days = Durations.of(readings.time_us, None).days if len(readings) > 1 else None
    starts = block_starts(len(readings), readings.time_us, days)
    peaks = LoadPeaks.of(np.maximum.reduceat(readings.pressure_mpa, starts), days)
    highest, excess = peaks.highest, peaks.next_high() - peaks.highest
    return Uniform.between(highest, highest + 2 * excess) if excess > 1e-6 else highest


def safety_factor_quantiles(
    pipe: Pipe,
    strength: Strength,
    readings: Readings,
    probability: float,
    walls: Array,
    factors: Array,
) -> Array:
    """For each wall and concentration factor ψ, from a few assessments that span them."""
    history = readings.history()

    def inverse_quantile(wall: float, factor: float) -> float:
        local, defect = replace(pipe, wall_thickness_mm=wall), Defect(concentration_factor=factor)
        # At a deep defect a real reading may far exceed the strength, so none is refused.
        record = record_of(history, local, defect, np.inf, Weighting())
        ratio = Ratio(
            strength.law, fit_series(record.governing_mpa, "readings", 0, record.weights)[0]
        )
        return 1 / max(float(ratio.ppf(probability)), 1e-9)

    if pipe.tie_in_temperature_c is None or history.temperature_c is None:
        return floats(
            walls / factors / inverse_quantile(pipe.wall_thickness_mm, 1) / pipe.wall_thickness_mm
        )
    # The combined stress is convex in 1/t and in ψ, so interpolation errs on the safe side.
    axes = [_spanning(1 / walls, 1.3), _spanning(factors, 1.3)]
    grid = [[inverse_quantile(1 / thinness, factor) for factor in axes[1]] for thinness in axes[0]]
    return floats(1 / RegularGridInterpolator(axes, grid)((1 / walls, factors)))


def _spanning(values: Array, ratio: float) -> Array:
    low, high = values.min(), values.max() * (1 + 1e-9)
    return np.geomspace(low, high, min(int(np.log(high / low) / np.log(ratio)) + 2, 7))

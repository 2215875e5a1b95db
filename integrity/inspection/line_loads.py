"""What a pressure history means for each defect of a line."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from integrity import messages
from integrity.assessment.peaks import LoadPeaks, block_starts
from integrity.assessment.record import StressRecord, record_of
from integrity.assessment.weighting import Durations, Weighting
from integrity.defect import Defect
from integrity.findings import Caution
from integrity.history import Readings, midnight_us
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.reliability import Uncertain, Uniform
from integrity.reliability.variables import mean_of
from integrity.strength import Strength
from integrity.summary.record import SummaryAtDefect, pressure_peaks
from integrity.summary.summary import Summary
from kde import Ratio
from kde.arrays import Array, floats

_ENOUGH_DAYS = 90
HELD_READINGS = 3
# The top of the peak pressure's range is rounded up to this share of the highest reading, so that
# an ordinary reading leaves a forecast as it is.
_PEAK_STEP = 0.005


@dataclass(frozen=True)
class LinePressures:
    """All that a run's forecast takes from the readings."""

    highest_mpa: float
    top_mpa: float
    """Of the range that the peak to come may lie in."""
    held_mpa: float | None
    """The highest since the inspection that several readings confirm: one may be false."""
    is_short: bool

    @property
    def peak(self) -> Uncertain:
        if self.top_mpa > self.highest_mpa:
            return Uniform.between(self.highest_mpa, self.top_mpa)
        return self.highest_mpa


@dataclass(frozen=True, eq=False)
class LineLoads:
    """A pressure history, ready to be applied to any defect."""

    peaks: LoadPeaks
    """Of the pressure."""
    record_for: Callable[[Pipe, Defect], StressRecord]
    has_temperatures: bool
    highest_since: Callable[[float], Array]
    """Pressures that include the highest few from a time on."""

    @classmethod
    def of(cls, readings: Readings) -> "LineLoads | None":
        """None if the line was never under load."""
        if not (len(readings) and readings.pressure_mpa.max() > 1e-3):
            return None
        history = readings.history()
        days = (
            Durations.of(history.time_us, None).days
            if history.time_us is not None and len(readings) > 1
            else None
        )
        starts = block_starts(len(readings), history.time_us, days)
        return cls(
            LoadPeaks.of(np.maximum.reduceat(readings.pressure_mpa, starts), days),
            # At a deep defect a real reading may far exceed the strength, so none is refused.
            lambda pipe, defect: record_of(history, pipe, defect, np.inf, Weighting()),
            history.temperature_c is not None,
            lambda time_us: readings.pressure_mpa[readings.time_us >= time_us],
        )

    @classmethod
    def of_summary(
        cls, summary: Summary, since: Callable[[float], Summary | None]
    ) -> "LineLoads | None":
        if summary.highest_mpa[0] <= 1e-3:
            return None
        return cls(
            pressure_peaks(summary),
            lambda pipe, defect: SummaryAtDefect(pipe, defect, Weighting(), summary, None).record(
                np.inf
            ),
            summary.has_temperatures,
            lambda time_us: later.highest_mpa if (later := since(time_us)) else floats([]),
        )

    def pressures(self, inspected: date | None) -> LinePressures:
        """The peak to come lies evenly above the highest reading, centred on the next record."""
        highest = float(self.peaks.highest)
        excess = self.peaks.next_high() - highest
        steps = math.ceil(2 * excess / (_PEAK_STEP * highest)) if excess > 1e-6 else 0
        return LinePressures(
            highest_mpa=highest,
            top_mpa=highest * (1 + _PEAK_STEP * steps),
            held_mpa=confirmed_high(self.highest_since(midnight_us(inspected)))
            if inspected
            else None,
            is_short=(self.peaks.days or 0) < _ENOUGH_DAYS,
        )

    def safety_factor_quantiles(
        self, pipe: Pipe, strength: Strength, probability: float, walls: Array, factors: Array
    ) -> Array:
        """For each wall and concentration factor ψ, from a few assessments that span them."""

        def inverse_quantile(wall: float, factor: float) -> float:
            record = self.record_for(
                replace(pipe, wall_thickness_mm=wall), Defect(concentration_factor=factor)
            )
            ratio = Ratio(strength.law, record.fit(record.governing_mpa)[0])
            return 1 / max(float(ratio.ppf(probability)), 1e-9)

        if pipe.tie_in_temperature_c is None or not self.has_temperatures:
            own = pipe.wall_thickness_mm
            return floats(walls / factors / inverse_quantile(own, 1) / own)
        # The combined stress is convex in 1/t and in ψ, so interpolation errs on the safe side.
        axes = [_spanning(1 / walls, 1.3), _spanning(factors, 1.3)]
        grid = [
            [inverse_quantile(1 / thinness, factor) for factor in axes[1]] for thinness in axes[0]
        ]
        return floats(1 / RegularGridInterpolator(axes, grid)((1 / walls, factors)))


def confirmed_high(pressures: Array) -> float | None:
    return (
        float(np.partition(pressures, -HELD_READINGS)[-HELD_READINGS])
        if pressures.size >= HELD_READINGS
        else None
    )


def _spanning(values: Array, ratio: float) -> Array:
    low, high = values.min(), values.max() * (1 + 1e-9)
    return np.geomspace(low, high, min(int(np.log(high / low) / np.log(ratio)) + 2, 7))


def load_warnings(pipe: Pipe, loads: LinePressures | None, peak: Uncertain) -> list[Caution]:
    if not loads:
        return [Caution("no_history", "With no readings under load there is no safety factor.")]
    found = []
    highest = loads.highest_mpa
    if loads.is_short:
        message = f"Under {_ENOUGH_DAYS} days of readings may miss the line's real peak pressure."
        found.append(Caution("short_history", message))
    if mean_of(peak) < highest:
        message = say(
            "The peak pressure given is below the highest reading, {}.", messages.pressure(highest)
        )
        found.append(Caution("peak_below_history", message))
    if pipe.maop_mpa and mean_of(peak) < 0.9 * pipe.maop_mpa:
        message = say(
            "This holds only while pressure stays near {}, not at MAOP.",
            messages.pressure(mean_of(peak), ".3g"),
        )
        found.append(Caution("peak_below_maop", message))
    return found

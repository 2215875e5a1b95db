"""What a pressure history means for each defect of a line."""

import math
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from integrity import messages
from integrity.assessment.at_defect import LoadsAtDefect
from integrity.assessment.load_history import LoadHistory
from integrity.assessment.peaks import LoadPeaks
from integrity.defect import Defect
from integrity.findings import Caution
from integrity.history import Readings, midnight_us
from integrity.life.loads import Loads
from integrity.loads.weighting import Weighting
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.reliability import Uncertain, Uniform
from integrity.reliability.variables import mean_of
from integrity.strength import Strength
from kde import Ratio
from kde.arrays import Array, floats

_ENOUGH_DAYS = 90
_LEAST_LOAD_MPA = 1e-3
HELD_READINGS = 3
# The top of the peak pressure's range is rounded up to this share of the highest reading, so that
# an ordinary reading leaves a forecast as it is.
_PEAK_STEP = 0.005
_CYCLE_STEP = 1.05


@dataclass(frozen=True)
class Cycles:
    """The pressure cycles of a year, as far as they grow a crack."""

    cubed_per_year: float
    """Σ (range in MPa)³, rounded up so that an ordinary reading leaves it as it is."""
    highest_mpa: float
    is_sparse: bool

    @classmethod
    def of(cls, readings: Readings) -> "Cycles | None":
        if len(readings) < HELD_READINGS:
            return None
        loads = Loads.of_readings(readings)
        cubed = float(loads.per_year @ loads.ranges_mpa**3)
        rounded = cubed and _CYCLE_STEP ** math.ceil(math.log(cubed, _CYCLE_STEP))
        is_sparse = any(warning.code == "sparse_readings" for warning in loads.warnings)
        return cls(rounded, loads.max_pressure_mpa, is_sparse)


@dataclass(frozen=True)
class LinePressures:
    """All that a run's forecast takes from the readings."""

    highest_mpa: float
    top_mpa: float
    """Of the range that the peak to come may lie in."""
    held_mpa: float | None
    """The highest since the inspection that several readings confirm: one may be false."""
    is_short: bool
    cycles: Cycles | None = None
    """Only where a crack needs them."""

    @property
    def peak(self) -> Uncertain:
        if self.top_mpa > self.highest_mpa:
            return Uniform.between(self.highest_mpa, self.top_mpa)
        return self.highest_mpa


@dataclass(frozen=True, eq=False)
class LineLoads:
    """A pressure history, ready to be applied to any defect."""

    history: LoadHistory
    peaks: LoadPeaks
    """Of the pressure."""
    ceiling_mpa: float | None

    @classmethod
    def of(cls, history: LoadHistory | None, pipe: Pipe) -> "LineLoads | None":
        """None if the line was never under load."""
        if history is None or history.summary.highest_mpa[0] <= _LEAST_LOAD_MPA:
            return None
        highs = history.summary.blocks.highs
        peaks = history.peaks(highs, highs.pressure_mpa, Weighting())
        return cls(history, peaks, pipe.ceiling_over(peaks.highest))

    @classmethod
    def of_readings(cls, readings: Readings | None, pipe: Pipe) -> "LineLoads | None":
        return cls.of(LoadHistory.of(readings.history()) if readings else None, pipe)

    def pressures(self, inspected: date | None, cycles: Cycles | None = None) -> LinePressures:
        """The peak to come lies evenly above the highest reading, centred on the next record."""
        highest = float(self.peaks.highest)
        excess = self.peaks.next_high() - highest
        steps = math.ceil(2 * excess / (_PEAK_STEP * highest)) if excess > 1e-6 else 0
        later = (
            self.history.since(midnight_us(inspected))
            if inspected and self.history.has_times
            else None
        )
        return LinePressures(
            highest_mpa=highest,
            top_mpa=min(highest * (1 + _PEAK_STEP * steps), self.ceiling_mpa or math.inf),
            held_mpa=confirmed_high(later.summary.highest_mpa) if later else None,
            is_short=(self.peaks.days or 0) < _ENOUGH_DAYS,
            cycles=cycles,
        )

    def safety_factor_quantiles(
        self, pipe: Pipe, strength: Strength, probability: float, walls: Array, factors: Array
    ) -> Array:
        """For each wall and concentration factor ψ, from a few assessments that span them."""

        from scipy.interpolate import RegularGridInterpolator  # slow to load

        def inverse_quantile(wall: float, factor: float) -> float:
            own_pipe = replace(pipe, wall_thickness_mm=wall, maop_mpa=None)
            loads = LoadsAtDefect(
                self.history, own_pipe, Defect(concentration_factor=factor), Weighting()
            )
            # At a deep defect a real reading may far exceed the strength, so none is refused.
            record = loads.record(np.inf, finds_trend=False)
            ratio = Ratio(strength.law, record.fit(record.governing_mpa)[0])
            return 1 / max(float(ratio.ppf(probability)), 1e-9)

        if pipe.tie_in_temperature_c is None or not self.history.summary.has_temperatures:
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

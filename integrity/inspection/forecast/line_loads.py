"""What a pressure history means for each defect of a line."""

import math
from collections.abc import Callable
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
from integrity.life.cycles import extract
from integrity.loads.cycles import CycleTally
from integrity.loads.lengths import LengthHistogram, covered_days, gaps_between, outage_days
from integrity.loads.pressure_tests import are_in_tests, find_pressure_tests
from integrity.loads.weighting import Weighting
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.reliability import Uncertain, Uniform
from integrity.reliability.variables import mean_of
from integrity.strength import Strength
from integrity.units import DAYS_PER_YEAR
from kde import Ratio
from kde.arrays import Array, floats

_ENOUGH_DAYS = 90
_LEAST_LOAD_MPA = 1e-3
HELD_READINGS = 3
# The peak to come is rounded up, and the pressure held down, to steps of this ratio. So neither an
# ordinary reading nor a slight record calls for a new forecast.
_PRESSURE_STEP = 1.01
_CYCLE_STEP = 1.05
_MUCH_OUTAGE = 0.1  # of the time covered
_SPARSE_HOURS = 1.001  # readings further apart miss the faster cycles


@dataclass(frozen=True)
class Cycles:
    """The pressure cycles of a year, as far as they grow a crack."""

    cubed_per_year: float
    """Σ (range in MPa)³, rounded up so that an ordinary reading leaves it as it is."""
    highest_mpa: float
    is_sparse: bool
    has_outages: bool = False

    @classmethod
    def of(cls, tally: CycleTally, gaps: LengthHistogram) -> "Cycles | None":
        """Scale a history's cycles to a year, or return None if it has too few readings.

        The history is taken to repeat, so its residue is counted from peak round to peak.
        """
        count = gaps.counts.sum() + 1
        if count < HELD_READINGS:
            return None
        residue, days = tally.residue_mpa, covered_days(gaps, Weighting())
        top = int(residue.argmax())
        ranges, _, counts = extract(np.append(residue[top:], residue[: top + 1]))
        cubed = (tally.cubed_mpa + float(counts @ ranges**3)) * DAYS_PER_YEAR / days
        rounded = cubed and _CYCLE_STEP ** math.ceil(math.log(cubed, _CYCLE_STEP))
        is_sparse = bool(24 * days / count > _SPARSE_HOURS)
        has_outages = outage_days(gaps, Weighting()) > _MUCH_OUTAGE * days
        return cls(rounded, float(residue[top]), is_sparse, has_outages)

    @classmethod
    def of_readings(cls, readings: Readings) -> "Cycles | None":
        """Count the yearly cycles of readings that have times."""
        if len(readings) < HELD_READINGS:
            return None
        return cls.of(CycleTally.of(readings.pressure_mpa), gaps_between(readings))


@dataclass(frozen=True)
class LinePressures:
    """All that a run's forecast takes from the readings."""

    highest_mpa: float
    peak_range_mpa: tuple[float, float]
    """That in which the peak to come may lie."""
    held_mpa: float | None
    """The highest since the inspection that several readings confirm: one may be false."""
    is_short: bool
    cycles: Cycles | None = None
    """Only where a crack needs them."""

    @property
    def peak(self) -> Uncertain:
        """The peak pressure to come: uniform over its range, or a single number."""
        low, high = self.peak_range_mpa
        return Uniform.between(low, high) if high > low else low


@dataclass(frozen=True, eq=False)
class LineLoads:
    """A pressure history, ready to be applied to any defect."""

    history: LoadHistory
    peaks: LoadPeaks
    """Of the pressure."""
    ceiling_mpa: float | None
    maop_mpa: float | None

    @classmethod
    def of(cls, history: LoadHistory | None, pipe: Pipe) -> "LineLoads | None":
        """Find a history's pressure peaks, or return None if the line was never under load.

        A past pressure test is no peak of operation, and is left out.
        """
        if history is None or history.summary.highest_mpa[0] <= _LEAST_LOAD_MPA:
            return None
        highs = history.summary.blocks.highs
        highs = highs[~are_in_tests(highs, find_pressure_tests(history.summary, pipe.maop_mpa))]
        peaks = history.peaks(highs, highs.pressure_mpa, Weighting())
        return cls(history, peaks, pipe.ceiling_over(peaks.highest), pipe.maop_mpa)

    @classmethod
    def of_readings(cls, readings: Readings | None, pipe: Pipe) -> "LineLoads | None":
        """Summarise readings and find their peaks, or return None if none is under load."""
        return cls.of(LoadHistory.of(readings.history()) if readings else None, pipe)

    def pressures(self, inspected: date | None, cycles: Cycles | None = None) -> LinePressures:
        """Work out the peak to come, and the pressure held since an inspection.

        The peak lies evenly above the highest reading, centred on the next record.
        """
        highest = float(self.peaks.highest)
        excess = self.peaks.next_high() - highest
        low = high = highest
        if excess > 1e-6:
            low, high = self._rounded_up(highest), self._rounded_up(highest + 2 * excess)
        held = self._held_since(inspected) if inspected and self.history.has_times else None
        return LinePressures(
            highest_mpa=highest,
            peak_range_mpa=(low, min(high, self.ceiling_mpa or math.inf)),
            held_mpa=_on_steps(held, math.floor) if held and held > _LEAST_LOAD_MPA else None,
            is_short=(self.peaks.days or 0) < _ENOUGH_DAYS,
            cycles=cycles,
        )

    def _rounded_up(self, pressure_mpa: float) -> float:
        """Round a pressure up to the next step, but never across the MAOP or the ceiling."""
        limits = [mpa for mpa in (self.maop_mpa, self.ceiling_mpa) if mpa and mpa >= pressure_mpa]
        return min([_on_steps(pressure_mpa, math.ceil), *limits])

    def _held_since(self, day: date) -> float | None:
        """Find a pressure that several readings since that day reached, from the summary alone."""
        summary = self.history.summary
        highs = summary.blocks.highs
        is_later = highs.time_us >= midnight_us(day)
        # Of the highest readings the summary has no times, but those above all earlier are later.
        earlier = highs.pressure_mpa[~is_later].max(initial=-np.inf)
        surely_later = summary.highest_mpa[summary.highest_mpa > earlier]
        found = (_confirmed_high(surely_later), _confirmed_high(highs.pressure_mpa[is_later]))
        return max(filter(None, found), default=None)

    def safety_factor_quantiles(
        self, pipe: Pipe, strength: Strength, probability: float, walls: Array, factors: Array
    ) -> Array:
        """Compute the safety factor's quantile for each wall and concentration factor ψ.

        They are scaled or interpolated from a few assessments that span them.
        """

        from scipy.interpolate import RegularGridInterpolator  # slow to load

        def inverse_quantile(wall: float, factor: float) -> float:
            own_pipe = replace(pipe, wall_thickness_mm=wall, maop_mpa=None)
            loads = LoadsAtDefect(
                self.history, own_pipe, Defect(concentration_factor=factor), Weighting()
            )
            # At a deep defect a real reading may far exceed the strength, so none is refused.
            record = loads.record(np.inf)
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


def _on_steps(pressure_mpa: float, rounding: Callable[[float], int]) -> float:
    return round(float(_PRESSURE_STEP ** rounding(math.log(pressure_mpa, _PRESSURE_STEP))), 6)


def _confirmed_high(pressures: Array) -> float | None:
    return (
        float(np.partition(pressures, -HELD_READINGS)[-HELD_READINGS])
        if pressures.size >= HELD_READINGS
        else None
    )


def _spanning(values: Array, ratio: float) -> Array:
    low, high = values.min(), values.max() * (1 + 1e-9)
    return np.geomspace(low, high, min(int(np.log(high / low) / np.log(ratio)) + 2, 7))


def load_warnings(pipe: Pipe, loads: LinePressures | None, peak: Uncertain) -> list[Caution]:
    """Warn of a missing or short history, and of a peak below the readings or the MAOP."""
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

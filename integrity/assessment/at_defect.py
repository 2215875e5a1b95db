"""From a history of loads to the stress at a defect."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from integrity import messages
from integrity.assessment import checks, stress
from integrity.assessment.load_history import LoadHistory
from integrity.assessment.predictive import LoadLimits
from integrity.assessment.stress import ReadingCounts
from integrity.assessment.stress_record import Grouping, RisenLoads, StressRecord
from integrity.defect import Defect
from integrity.findings import Caution, require
from integrity.history import IDLE_SHARE, IMPOSSIBLE_STRENGTH_MULTIPLE, History
from integrity.loads.lengths import usual_gap_us
from integrity.loads.tally import Tally
from integrity.loads.weighting import (
    Weighting,
    gap_warning,
    is_even,
    less_safe,
    uneven_warning,
)
from integrity.messages import Quantity, say
from integrity.pipe import PROTECTED_SHARE_OF_MAOP, Pipe
from kde.arrays import Array, Mask, floats

_UNSEEN_WARMING_K = 10  # by which the temperature may pass the range that was seen


def record_of(
    history: History,
    pipe: Pipe | None,
    defect: Defect | None,
    mean_strength_mpa: float,
    weighting: Weighting,
) -> StressRecord:
    """Check each reading of a posted history, and convert it to stresses at the defect."""
    stress.refuse_impossible(history, pipe, defect, mean_strength_mpa)
    own_pipe = pipe if history.stress_mpa is None else None
    loads = LoadsAtDefect(LoadHistory.of(history), own_pipe, defect, weighting)
    start = loads.rise_start_us()
    return loads.record(mean_strength_mpa, None if start is None else loads.history.since(start))


@dataclass(frozen=True, eq=False)
class _Working:
    """The rows of a history that are under load."""

    tally: Tally
    is_used: Mask
    stresses: Array
    is_thermal: bool
    """Whether temperature has a say in the stresses."""


@dataclass(frozen=True, eq=False)
class LoadsAtDefect:
    """A history of loads with the pipe and the defect that turn them into stresses."""

    history: LoadHistory
    pipe: Pipe | None
    """None where the loads are stresses already."""
    defect: Defect | None
    weighting: Weighting
    offset_mpa: float = 0.0
    """By how much the pressure at the defect is above the gauge's."""

    @cached_property
    def _factor(self) -> float:
        return self.defect.concentration_in(self.pipe) if self.defect and self.pipe else 1.0

    @property
    def _nominal_per_load(self) -> float:
        return self.pipe.hoop_stress_per_mpa if self.pipe else 1.0

    @property
    def _tie_in_c(self) -> float | None:
        """The pipe's tie-in temperature, or None where temperature plays no part."""
        has_temperatures = self.history.summary.has_temperatures
        return self.pipe.tie_in_temperature_c if self.pipe and has_temperatures else None

    def _nominal(self, loads: Array) -> Array:
        if self.offset_mpa:  # on a hilltop, never quite nothing
            loads = np.maximum(loads + self.offset_mpa, IDLE_SHARE * loads)
        return loads * self._nominal_per_load

    def _stresses(self, loads: Array, temperature: Array) -> Array:
        nominal = self._nominal(loads)
        if self._tie_in_c is None:
            return self._factor * nominal
        return stress.restrained_stress(nominal, self._factor, temperature - self._tie_in_c)

    def record(self, mean_strength_mpa: float, risen: LoadHistory | None = None) -> StressRecord:
        """Convert the history to stresses at the defect, refusing any that cannot be real.

        `risen` is the history from `rise_start_us` on, where the loads have risen.
        """
        history = self.history
        summary = history.summary
        field = "history.pressure" if self.pipe else "history.stress_mpa"
        require(summary.highest_mpa[0] > 1e-9, field, stress.NEVER_LOADED)
        level, wild = history.working_level(self._nominal_per_load)
        least = IDLE_SHARE * level
        highs = summary.blocks.highs[summary.blocks.high_pressure_mpa >= least]
        high_stresses = self._stresses(highs.pressure_mpa, highs.temperature_c)
        top = int(high_stresses.argmax())
        worst = history.placed(highs.pressure_mpa[top], highs.time_us[top])
        if high_stresses[top] > IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa:
            hoop = self._factor * self._nominal_per_load * worst.value_mpa
            is_thermal = bool(high_stresses[top] > hoop * (1 + 1e-9))
            raise stress.impossible_reading(worst.named, mean_strength_mpa, is_thermal)
        peaks = history.peaks(highs, high_stresses, self.weighting)

        working = self._working(history, least)
        tally, stresses = working.tally, working.stresses
        stresses[stresses == stresses.max()] = peaks.highest
        weights, gap_warnings = self._weights(history, working, least)
        used = int(
            self._rows(history, False, least)[0].count.sum()
            if working.is_thermal
            else tally.count.sum()
        )
        counts = ReadingCounts(
            len(summary) + history.missing, used, len(summary) - used, history.missing
        )
        idle = [stress.idle_warning(counts, Quantity(history.kind, level))] if counts.idle else []
        return StressRecord(
            governing_mpa=stresses,
            hoop_mpa=self._factor * self._nominal(tally.pressure_mpa)
            if working.is_thermal
            else None,
            weights=weights,
            peaks=peaks,
            concentration_factor=self._factor if self.pipe else None,
            counts=counts,
            risen=self._risen(risen, least) if risen else None,
            warnings=[
                *self._pressure_warnings(),
                *checks.heavy_tail(peaks, worst),
                *history.frozen_warnings(least),
                *wild,
                *idle,
                *self._temperature_warnings(),
                *gap_warnings,
            ],
            limits=self._limits(),
            grouping=self._grouping(working, used),
        )

    def _pressure_warnings(self) -> list[Caution]:
        if not self.pipe:
            return []
        highest = self.history.highest()
        found = checks.above_maop(highest, self.pipe.maop_mpa)
        if (ceiling := self.pipe.pressure_ceiling_mpa) and not self.pipe.ceiling_over(
            highest.value_mpa
        ):
            message = say(
                "The pressure reached {}, over the ceiling of {}. The ceiling was therefore "
                "not relied on.",
                highest.named,
                messages.pressure(ceiling, ".5g"),
            )
            found.append(Caution("above_ceiling", message))
        return found

    def _temperature_warnings(self) -> list[Caution]:
        summary = self.history.summary
        hottest = summary.ends.hottest_c if summary.has_temperatures else None
        missing = int(summary.ends.missing_temperatures)
        return stress.temperature_warnings(self.pipe, hottest, missing) if self.pipe else []

    def _limits(self) -> LoadLimits:
        if not (pipe := self.pipe):
            return LoadLimits()
        summary = self.history.summary
        seen = summary.blocks.high_temperature_c
        extremes = floats([seen.min() - _UNSEEN_WARMING_K, seen.max() + _UNSEEN_WARMING_K])

        def stress_at(pressure_mpa: float) -> float:
            return float(self._stresses(np.full(2, pressure_mpa), extremes).max())

        highest = float(summary.highest_mpa[0])
        ceiling = pipe.ceiling_over(highest)
        maop = pipe.maop_mpa or 0
        return LoadLimits(
            ceiling_mpa=stress_at(ceiling) if ceiling else None,
            protected_mpa=stress_at(PROTECTED_SHARE_OF_MAOP * maop)
            if highest <= maop * (1 + 1e-6)
            else None,
            can_state_ceiling=pipe.pressure_ceiling_mpa is None,
        )

    def _grouping(self, working: _Working, used: int) -> Grouping | None:
        tally = working.tally
        if not tally.steps[0]:
            return None
        width = self._factor * self._nominal_per_load * float(tally.steps[0])
        if working.is_thermal:
            warmer = self._stresses(tally.pressure_mpa, tally.temperature_c + tally.steps[1])
            width = max(
                width, float(np.average(np.abs(warmer - working.stresses), weights=tally.count))
            )
        return Grouping(tally.runs, used - int(tally.runs.sum()), width)

    def _working(self, history: LoadHistory, least_mpa: float) -> _Working:
        if self._tie_in_c is not None and history.summary.has_temperatures:
            tally, is_used = self._rows(history, True, least_mpa)
            stresses = self._stresses(tally.pressure_mpa, tally.temperature_c)
            if (stresses > self._factor * self._nominal(tally.pressure_mpa) * (1 + 1e-12)).any():
                return _Working(tally, is_used, stresses, True)
        tally, is_used = self._rows(history, False, least_mpa)
        return _Working(tally, is_used, self._factor * self._nominal(tally.pressure_mpa), False)

    @staticmethod
    def _rows(history: LoadHistory, has_both: bool, least_mpa: float) -> tuple[Tally, Mask]:
        """Tally the rows under load, and mark which of all the rows they are.

        The last reading stands for the usual time. `has_both` tallies by temperature as well as by
        pressure.
        """
        summary = history.summary
        ends = summary.ends
        last = Tally.of(
            *floats(
                [[ends.last_mpa], [ends.last_c if has_both else 0], [usual_gap_us(summary.gaps)]]
            )
        )
        whole = Tally.stacked([summary.by_both if has_both else summary.by_pressure, last])
        is_used = whole.pressure_mpa >= least_mpa
        return (whole if is_used.all() else whole[is_used]), is_used

    def _weights(
        self, history: LoadHistory, working: _Working, least_mpa: float
    ) -> tuple[Array | None, list[Caution]]:
        """Return the weight of each row under load, and any warnings on gaps or uneven times.

        The weights are None where all rows count alike.
        """
        tally, stresses = working.tally, working.stresses
        counts = tally.count if tally.steps[0] else None
        by_count = self.weighting.name == "count"
        if history.weights is not None:
            return None if by_count else history.weights[working.is_used], []
        if not history.has_times:
            return counts, []
        all_gaps = history.summary.gaps
        gaps = tally.duration_us / tally.count
        held = self.weighting.held_us(gaps, usual_gap_us(all_gaps))
        if by_count:
            is_biased = (
                not is_even(held)
                and less_safe(stresses, tally.count, held * tally.count) is not None
            )
            return counts, [uneven_warning()] if is_biased else []
        is_long = held < gaps
        is_in_doubt = self.weighting.max_hold_hours is None and is_long.any()
        if (
            is_in_doubt
            and (worse := less_safe(stresses, held * tally.count, gaps * tally.count)) is not None
        ):
            place = int((all_gaps.longest_mpa >= least_mpa).argmax())
            longest = (
                all_gaps.longest[place],
                all_gaps.longest_mpa[place],
                all_gaps.longest_time_us[place],
            )
            return worse, [gap_warning(int(tally.count[is_long].sum()), *longest)]
        return counts if is_even(held) else held * tally.count, []

    def rise_start_us(self) -> float | None:
        """Find when the last period of a rising history began. None if the loads have not risen."""
        least_mpa = IDLE_SHARE * self.history.working_level(self._nominal_per_load)[0]
        blocks = self.history.summary.blocks
        rows = np.flatnonzero(blocks.pressure_mpa >= least_mpa)
        if rows.size < 3 * checks.TREND_PERIODS:
            return None
        edges = np.arange(checks.TREND_PERIODS) * rows.size // checks.TREND_PERIODS
        counts = blocks.count[rows]
        sums = self._stresses(blocks.pressure_mpa[rows], blocks.temperature_c[rows]) * counts
        if not checks.has_risen(np.add.reduceat(sums, edges) / np.add.reduceat(counts, edges)):
            return None
        return float(blocks.start_us[rows[edges[-1]]])

    def _risen(self, latest: LoadHistory, least_mpa: float) -> RisenLoads:
        working = self._working(latest, least_mpa)
        return RisenLoads(
            working.stresses,
            self._weights(latest, working, least_mpa)[0],
            self.history.place_of(latest.summary.ends.first_us),
        )

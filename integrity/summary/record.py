"""From a summary to the stress at a defect, by the rules that hold for the readings themselves."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from integrity import messages
from integrity.assessment import checks, stress
from integrity.assessment.checks import Sighting
from integrity.assessment.peaks import LoadPeaks, block_length_us
from integrity.assessment.record import Grouping, RisenLoads, StressRecord
from integrity.assessment.stress import ReadingCounts
from integrity.assessment.weighting import (
    HOUR_US,
    LONG_GAP_FACTOR,
    Weighting,
    gap_warning,
    is_even,
    less_safe,
    uneven_warning,
)
from integrity.defect import Defect
from integrity.findings import Caution, require
from integrity.history import IDLE_SHARE, IMPOSSIBLE_STRENGTH_MULTIPLE, iso
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.summary.blocks import starts_of
from integrity.summary.stretches import usual_gap_us
from integrity.summary.summary import Summary
from integrity.summary.tally import Tally
from kde.arrays import Array, floats

_HARMLESS_MISSING = 20


def is_faithful(summary: Summary, pipe: Pipe) -> bool:
    """False in the rare histories whose readings themselves would tell more."""
    is_guessed = (
        pipe.tie_in_temperature_c is not None
        and summary.ends.longest_missing_at_seam > _HARMLESS_MISSING
    )
    return not is_guessed and summary.blocks.length_us[0] <= block_length_us(summary.days)


def pressure_peaks(summary: Summary) -> LoadPeaks:
    highs = summary.blocks.highs
    starts = starts_of(highs.time_us, summary.blocks.length_us[0])
    return LoadPeaks.of(np.maximum.reduceat(highs.pressure_mpa, starts), summary.days)


def highest_reading(summary: Summary, since_us: float = -np.inf) -> Sighting:
    """To the nearest block, which is a day at most."""
    highs = summary.blocks.highs
    top = int(np.where(highs.time_us >= since_us, highs.pressure_mpa, -np.inf).argmax())
    return Sighting(float(highs.pressure_mpa[top]), f"at {iso(highs.time_us[top])}")


def working_level(summary: Summary, pipe: Pipe) -> tuple[float, list[Caution]]:
    """The highest pressure that is not wild."""
    descending = summary.highest_mpa
    if wild := stress.wild_count(descending, len(summary), pipe.hoop_stress_per_mpa):
        warning = stress.wild_warning(
            wild, messages.pressure(descending[0]), highest_reading(summary).place, descending[wild]
        )
        return float(descending[wild]), [warning]
    return float(descending[0]), []


def frozen_warnings(summary: Summary, least_mpa: float, since_us: float = -np.inf) -> list[Caution]:
    """Of runs that lasted until `since_us` or later."""
    runs, tally, top = summary.runs, summary.by_pressure, summary.highest_mpa[0]
    ends = runs.longest_time_us + runs.longest * usual_gap_us(summary.gaps)
    is_suspect = (runs.longest_mpa >= least_mpa) & (ends >= since_us)
    if tally.runs[tally.pressure_mpa > top - tally.steps[0]].sum() > 2:  # a relief valve's ceiling
        is_suspect &= runs.longest_mpa < top
    place = int(is_suspect.argmax())
    length = int(runs.longest[place])
    if not (
        is_suspect.any() and checks.is_frozen(length, runs.length_at(0.95), int(runs.counts.sum()))
    ):
        return []
    return [
        checks.frozen_sensor(
            Sighting(runs.longest_mpa[place], f"at {iso(runs.longest_time_us[place])}"), length
        )
    ]


@dataclass(frozen=True, eq=False)
class SummaryAtDefect:
    pipe: Pipe
    defect: Defect | None
    weighting: Weighting
    summary: Summary
    since: Callable[[float], Summary | None] | None
    """The summary of the same readings from a time on. Without it, no trend is looked for."""

    @property
    def _factor(self) -> float:
        return self.defect.concentration_in(self.pipe) if self.defect else 1.0

    def _stresses(self, pressure: Array, temperature: Array) -> Array:
        nominal = pressure * self.pipe.hoop_stress_per_mpa
        if self.pipe.tie_in_temperature_c is None or not self.summary.has_temperatures:
            return self._factor * nominal
        return stress.restrained_stress(
            nominal, self._factor, temperature - self.pipe.tie_in_temperature_c
        )

    def record(self, mean_strength_mpa: float) -> StressRecord:
        summary, pipe = self.summary, self.pipe
        require(summary.highest_mpa[0] > 1e-9, "history.pressure", stress.NEVER_LOADED)
        level, warnings = working_level(summary, pipe)
        least, hoop_per_mpa = IDLE_SHARE * level, self._factor * pipe.hoop_stress_per_mpa
        highs = summary.blocks.highs[summary.blocks.high_pressure_mpa >= least]
        high_stresses = self._stresses(highs.pressure_mpa, highs.temperature_c)
        top = int(high_stresses.argmax())
        worst = Sighting(float(highs.pressure_mpa[top]), f"at {iso(highs.time_us[top])}")
        message = say(
            "The reading of {} cannot be real: its stress is over three times the mean "
            "strength of {}.",
            worst.named,
            messages.stress(mean_strength_mpa),
        )
        require(
            high_stresses[top] <= IMPOSSIBLE_STRENGTH_MULTIPLE * mean_strength_mpa,
            "history.pressure",
            message,
        )
        starts = starts_of(highs.time_us, summary.blocks.length_us[0])
        peaks = LoadPeaks.of(np.maximum.reduceat(high_stresses, starts), summary.days)

        tally, stresses, is_thermal = self._working(summary, least)
        stresses[stresses == stresses.max()] = peaks.highest
        weights, gap_warnings = self._weights(summary, tally, stresses, least)
        hoop_step = hoop_per_mpa * float(tally.steps[0])
        warmer = self._stresses(tally.pressure_mpa, tally.temperature_c + tally.steps[1])
        step = (
            max(hoop_step, float(np.average(np.abs(warmer - stresses), weights=tally.count)))
            if is_thermal
            else hoop_step
        )
        used = int(_closed(summary, False, least).count.sum())
        counts = ReadingCounts(len(summary), used, len(summary) - used, 0)
        if counts.idle:
            warnings.append(stress.idle_warning(counts, messages.pressure(level)))
        hottest = summary.ends.hottest_c if summary.has_temperatures else None
        return StressRecord(
            governing_mpa=stresses,
            hoop_mpa=hoop_per_mpa * tally.pressure_mpa if is_thermal else None,
            weights=weights,
            peaks=peaks,
            concentration_factor=self._factor,
            counts=counts,
            risen=self._risen(least),
            warnings=[
                *checks.above_maop(highest_reading(summary), pipe.maop_mpa),
                *checks.heavy_tail(peaks, worst),
                *frozen_warnings(summary, least),
                *warnings,
                *stress.temperature_warnings(pipe, hottest, int(summary.ends.missing_temperatures)),
                *gap_warnings,
            ],
            grouping=Grouping(tally.runs, used - int(tally.runs.sum()), step),
        )

    def _working(self, summary: Summary, least_mpa: float) -> tuple[Tally, Array, bool]:
        """The rows under load, their stresses, and whether temperature has a say in them."""
        hoop_per_mpa = self._factor * self.pipe.hoop_stress_per_mpa
        if summary.has_temperatures and self.pipe.tie_in_temperature_c is not None:
            tally = _closed(summary, True, least_mpa)
            stresses = self._stresses(tally.pressure_mpa, tally.temperature_c)
            if (stresses > hoop_per_mpa * tally.pressure_mpa * (1 + 1e-12)).any():
                return tally, stresses, True
        tally = _closed(summary, False, least_mpa)
        return tally, hoop_per_mpa * tally.pressure_mpa, False

    def _weights(
        self, summary: Summary, tally: Tally, stresses: Array, least_mpa: float
    ) -> tuple[Array, list[Caution]]:
        usual, gaps = usual_gap_us(summary.gaps), tally.duration_us / tally.count
        if (hours := self.weighting.max_hold_hours) is not None:
            is_long, short = np.zeros(gaps.size, bool), np.minimum(gaps, hours * HOUR_US)
        else:
            is_long = gaps > LONG_GAP_FACTOR * usual
            short = np.where(is_long, usual, gaps)
        if self.weighting.name == "count":
            is_biased = (
                not is_even(short)
                and less_safe(stresses, tally.count, short * tally.count) is not None
            )
            return tally.count, [uneven_warning()] if is_biased else []
        if (
            is_long.any()
            and (worse := less_safe(stresses, short * tally.count, tally.duration_us)) is not None
        ):
            kept = summary.gaps
            place = int((kept.longest_mpa >= least_mpa).argmax())
            return worse, [
                gap_warning(
                    int(tally.count[is_long].sum()),
                    kept.longest[place],
                    kept.longest_mpa[place],
                    kept.longest_time_us[place],
                )
            ]
        return short * tally.count, []

    def _risen(self, least_mpa: float) -> RisenLoads | None:
        blocks = self.summary.blocks
        rows = np.flatnonzero(blocks.pressure_mpa >= least_mpa)
        if self.since is None or rows.size < 3 * checks.TREND_PERIODS:
            return None
        edges = np.arange(checks.TREND_PERIODS) * rows.size // checks.TREND_PERIODS
        sums = (
            self._stresses(blocks.pressure_mpa[rows], blocks.temperature_c[rows])
            * blocks.count[rows]
        )
        if not checks.has_risen(
            np.add.reduceat(sums, edges) / np.add.reduceat(blocks.count[rows], edges)
        ):
            return None
        start = float(blocks.start_us[rows[edges[-1]]])
        latest = self.since(start)
        assert latest is not None
        tally, stresses, _ = self._working(latest, least_mpa)
        return RisenLoads(
            stresses, self._weights(latest, tally, stresses, least_mpa)[0], f"at {iso(start)}"
        )


def _closed(summary: Summary, has_both: bool, least_mpa: float) -> Tally:
    """The rows under load, with the last reading standing for the usual time."""
    ends = summary.ends
    last = Tally.of(
        floats([ends.last_mpa]),
        floats([ends.last_c if has_both else 0]),
        floats([usual_gap_us(summary.gaps)]),
    )
    whole = Tally.stacked([summary.by_both if has_both else summary.by_pressure, last])
    is_used = whole.pressure_mpa >= least_mpa
    return replace(
        whole, **{name: values[is_used] for name, values in vars(whole).items() if name != "steps"}
    )

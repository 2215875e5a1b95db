"""The cut in pressure where no model gives one, by 49 CFR 192.714(e) and 195.452(h)(4)(i)."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from integrity import messages
from integrity.assessment.load_history import LoadHistory
from integrity.findings import counted
from integrity.history import IDLE_SHARE, midnight_us
from integrity.inspection.forecast.line_loads import HELD_READINGS
from integrity.loads.pressure_tests import are_in_tests, find_pressure_tests
from integrity.messages import joined, say
from integrity.pipe import Pipe
from integrity.register.rating.rating import Doubt
from integrity.register.register import Register
from integrity.register.standings import RunStandings
from integrity.units import DAY_US
from kde.arrays import Array, floats

_SHARE = 0.8
_LOOK_BACK_DAYS = 60


@dataclass(frozen=True)
class Reduction:
    """The anomalies that call for action, or may, and have no safe pressure, and since when.

    The cut counts from the pressure before that day, so complying with it does not deepen it.
    """

    count: int
    outgrown_count: int
    """Those among them that were rated as found, and have grown past 80%."""
    unrated_count: int
    """Those among them that no model rates. The rest are cracks that are only taken to be axial."""
    since: date

    def limit_mpa(self, readings: LoadHistory | None, pipe: Pipe) -> float | None:
        """Return 80% of the pressure that was run at, or with no readings of the MAOP."""
        level = self._run_at_mpa(readings, pipe) or pipe.maop_mpa
        return _SHARE * level if level else None

    def note(self, readings: LoadHistory | None, pipe: Pipe) -> str:
        """Say that no model gives a limit, and what stands in for one."""
        anomalies = counted(self.count, "open anomaly", "open anomalies")
        finding = f"Calculation does not cover {anomalies}"
        if self.outgrown_count:
            finding += f", of which {self.outgrown_count:,} may have grown past 80% of the wall"
        if level := self._run_at_mpa(readings, pipe):
            cut = say(
                "In its place, the limit is at most 80% of the {} that the line ran at nearest to "
                "{}, as 49 CFR 192 and 195 ask.",
                messages.pressure(level),
                self.since,
            )
        else:
            cut = "Keep under 80% of the pressure lately run at, which no reading shows."
        return joined([f"{finding}.", cut, "That does not rule out a leak."])

    def _run_at_mpa(self, readings: LoadHistory | None, pipe: Pipe) -> float | None:
        """Find the highest pressure that several readings confirm in the two months before the cut.

        Where those have no readings under load, the first two months that do stand in, or else the
        last. Nothing over the MAOP earns credit.
        """
        if readings is None:
            return None
        highs = readings.summary.blocks.highs
        highs = highs[~are_in_tests(highs, find_pressure_tests(readings.summary, pipe.maop_mpa))]
        level = readings.working_level(pipe.hoop_stress_per_mpa)[0]
        least = IDLE_SHARE * (pipe.maop_mpa or level)
        highs = highs[(highs.pressure_mpa > max(least, 0)) & (highs.pressure_mpa <= level)]
        if not len(highs):
            return None
        times, span = highs.time_us, _LOOK_BACK_DAYS * DAY_US
        end = float(midnight_us(self.since))
        if not ((times < end) & (times >= end - span)).any():
            later = times[times >= end]
            end = later[0] + span if later.size else times[-1] + 1
        first, last = times.searchsorted([end - span, end])
        # Too few to confirm each other are made up with the readings before them, or else after.
        first = max(min(first, last - HELD_READINGS), 0)
        pressures = highs.pressure_mpa[first : max(last, first + HELD_READINGS)]
        highest = float(np.sort(pressures)[-HELD_READINGS:][0])
        return min(highest, pipe.maop_mpa or highest)


def reduction_of(register: Register) -> Reduction | None:
    """Find what calls for a cut in pressure today, or return None if nothing does."""
    today, runs = register.today.toordinal(), register.runs
    onsets: list[Array] = []
    for run in runs:
        onset, lineage = _onsets(run, today), run.surveyed.lineage
        # A later report of the same anomaly does not start the cut anew.
        for number, earlier in enumerate(onsets):
            heirs = np.flatnonzero((lineage.previous_run == number) & np.isfinite(onset))
            onset[heirs] = np.minimum(onset[heirs], earlier[lineage.previous_index[heirs]])
        onsets.append(onset)
    starts = np.concatenate([onset[run.is_open] for run, onset in zip(runs, onsets, strict=True)])
    if not (count := int(np.isfinite(starts).sum())):
        return None
    since = starts.min()
    # Nor does what arose while the pressure was down for something that has been repaired since.
    ended = [cut for cuts in map(_ended_cuts, runs, onsets) for cut in cuts]
    for start, end in sorted(ended, key=lambda pair: -pair[1]):
        if end >= since - _LOOK_BACK_DAYS:
            since = min(since, start)
    outgrown = sum(int(run.is_outgrown.sum()) for run in runs)
    unrated = sum(
        int((run.is_unrated & np.isfinite(onset)).sum())
        for run, onset in zip(runs, onsets, strict=True)
    )
    return Reduction(count, outgrown, unrated, date.fromordinal(int(since)))


def _onsets(run: RunStandings, today: int) -> Array:
    """Find the day from which each indication calls for a cut were it open, or infinity."""
    surveyed, rating = run.surveyed, run.surveyed.rating
    inspected = surveyed.rows.sized_on.toordinal()
    # Wall loss that lacks only its length is rated as endless.
    is_bounded = rating.is_wall_loss & ~(rating.is_remarked | rating.is_selective)
    is_bounded &= np.isfinite(surveyed.rows.depths)
    has_no_model = rating.is_too_deep | ~(rating.is_rated | is_bounded | rating.is_never_sized)
    due = np.where(run.doubt == Doubt.NONE, run.due_if_open, run.worst_case_due)
    # A crack with no width is only taken to be axial, which must not lift a rule's cut.
    is_assumed = rating.is_rated_crack & np.isnan(surveyed.rows.table.details.width_mm)
    due = np.select([has_no_model, is_assumed], [due, surveyed.decisions.rule_due], np.inf)
    onsets = np.where(due <= today, np.maximum(due, inspected), np.inf)

    growing = np.flatnonzero(rating.has_pressure & surveyed.is_current)
    grown = growing[run.is_past_range_on(growing, today)]
    early, late = np.full(grown.size, float(inspected - 1)), np.full(grown.size, float(today))
    while (late - early > 1).any():
        middle = np.ceil((early + late) / 2)
        is_past = run.is_past_range_on(grown, middle)
        early, late = np.where(is_past, early, middle), np.where(is_past, middle, late)
    onsets[grown] = np.minimum(onsets[grown], late)
    return floats(onsets)


def _ended_cuts(run: RunStandings, onsets: Array) -> list[tuple[float, int]]:
    """List the first and the last day of each cut that a repair ended."""
    coverage = run.surveyed.rating.coverage
    repaired = np.flatnonzero(np.isfinite(onsets) & (coverage.repaired_by >= 0))
    ends = (coverage.repairs[number].date.toordinal() for number in coverage.repaired_by[repaired])
    pairs = zip(onsets[repaired].tolist(), ends, strict=True)
    return [(start, end) for start, end in pairs if start < end]

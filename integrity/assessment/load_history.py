"""One form for every history of loads, whether it was posted or is stored."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.assessment import checks, stress
from integrity.assessment.checks import PlacedLoad
from integrity.assessment.peaks import LoadPeaks, window_us
from integrity.findings import Caution, require
from integrity.history import History, Readings, iso
from integrity.loads.blocks import FINE_BLOCK_US, starts_of, tops_of
from integrity.loads.lengths import covered_days, usual_gap_us
from integrity.loads.summary import Summary
from integrity.loads.weighting import Weighting, positive
from integrity.messages import Quantity, QuantityKind
from integrity.pipe import Pipe
from integrity.units import DAY_US
from kde.arrays import Array, floats

_UNTIMED_WINDOWS = 730
_HARMLESS_MISSING = 20


@dataclass(frozen=True, eq=False)
class LoadHistory:
    """A summary of loads, and how to read it.

    Loads with no times have made-up ones, which keep their order.
    """

    summary: Summary
    readings: Readings | None = None
    """Those that the summary stands for. None where it was joined from stored summaries."""
    kind: QuantityKind = "pressure"
    missing: int = 0
    posted: History | None = None
    posted_times: Array | None = None
    """One for each load of `posted`, by which a reading's place in it is found."""
    has_times: bool = True
    stated_days: float | None = None
    """For one with no times."""
    weights: Array | None = None
    """The user's own, one for each reading."""

    @classmethod
    def of(cls, history: History) -> "LoadHistory":
        """Summarise a posted history, skipping missing loads and making up times if it has none."""
        loads = history.loads
        known = np.flatnonzero(~np.isnan(loads))
        require(known.size, f"history.{history.load_name}", "There are no readings.")
        rows = known if known.size < loads.size else slice(None)
        weights = None if history.weights is None else positive(floats(history.weights))
        has_times = history.time_us is not None and known.size > 1
        times, days = history.time_us, None
        if times is None or not has_times:
            times, spans = _made_up_times(loads.size, weights, history.duration_days)
            days = history.duration_days and float(spans[rows].sum()) / DAY_US
        temperatures = history.temperature_c
        temperatures = np.full(loads.size, np.nan) if temperatures is None else floats(temperatures)
        readings = Readings(times, loads, temperatures)[rows]
        return cls(
            summary=Summary.of(readings),
            readings=readings,
            kind=history.load_kind,
            missing=loads.size - known.size,
            posted=history,
            posted_times=times,
            has_times=has_times,
            stated_days=days,
            weights=None if weights is None else weights[rows],
        )

    def since(self, time_us: float) -> "LoadHistory":
        """Cut off the readings before a time. The history must have its `readings`."""
        assert self.readings is not None
        first = int(self.readings.time_us.searchsorted(time_us))
        later = self.readings[first:]
        weights = None if self.weights is None else self.weights[first:]
        return replace(self, summary=Summary.of(later), readings=later, weights=weights)

    def place_of(self, time_us: float) -> str:
        """Say where a user finds the reading of this time."""
        if self.posted is None or self.posted_times is None:
            return f"at {iso(time_us)}"
        return self.posted.place_of(int(self.posted_times.searchsorted(time_us)))

    def days(self, weighting: Weighting) -> float | None:
        """Return the days that the history covers, less its outages, or None if unknown."""
        return covered_days(self.summary.gaps, weighting) if self.has_times else self.stated_days

    def is_faithful(self, pipe: Pipe, weighting: Weighting) -> bool:
        """Tell whether the summary can stand in for the readings in assessing this pipe.

        It is False in the rare joined summaries whose readings themselves would tell more.
        """
        summary = self.summary
        is_restrained = pipe.tie_in_temperature_c is not None
        is_guessed = is_restrained and summary.ends.longest_missing_at_seam > _HARMLESS_MISSING
        window = window_us(covered_days(summary.gaps, weighting))
        return not is_guessed and summary.blocks.length_us[0] <= window

    def peaks(self, highs: Readings, loads: Array, weighting: Weighting) -> LoadPeaks:
        """Find the peaks of `loads` by windows of time, for fitting the tail.

        `loads` go with `highs`, which are some of the blocks' highest readings.
        """
        summary = self.summary
        days = self.days(weighting)
        starts = starts_of(highs.time_us, min(summary.blocks.length_us[0], FINE_BLOCK_US))
        rows = tops_of(loads, starts)
        window = window_us(days) if days else DAY_US
        # Windows that cut through long blocks would take some highs twice, and others not at all.
        origin = (
            summary.ends.first_us - window / 2 if summary.blocks.length_us[0] < window / 4 else 0
        )
        return LoadPeaks.of(highs.time_us[rows], loads[rows], origin, window, days)

    def placed(self, load_mpa: float, time_us: float) -> PlacedLoad:
        """Pair a load with the words that say where its reading is, for a warning."""
        return PlacedLoad(float(load_mpa), self.place_of(time_us), self.kind)

    def highest(self, since_us: float = -np.inf) -> PlacedLoad:
        """Find the highest load since a time, and its place.

        `since_us` holds to the nearest block, which is a day at most.
        """
        highs = self.summary.blocks.highs
        top = int(np.where(highs.time_us >= since_us, highs.pressure_mpa, -np.inf).argmax())
        return self.placed(highs.pressure_mpa[top], highs.time_us[top])

    def working_level(self, stress_per_load: float) -> tuple[float, list[Caution]]:
        """Return the highest load that is not a wild outlier, with a warning if any is."""
        descending = self.summary.highest_mpa
        if not (wild := stress.wild_count(descending, len(self.summary), stress_per_load)):
            return float(descending[0]), []
        highest = Quantity(self.kind, float(descending[0]))
        warning = stress.wild_warning(wild, highest, self.highest().place, descending[wild])
        return float(descending[wild]), [warning]

    def frozen_warnings(self, least_mpa: float, since_us: float = -np.inf) -> list[Caution]:
        """Warn if the sensor seems to have frozen at a load of `least_mpa` or more.

        Only runs of one value that lasted until `since_us` or later count.
        """
        summary = self.summary
        runs = summary.runs
        if runs.longest[0] < checks.LEAST_FROZEN_RUN:
            return []
        ends = runs.longest_time_us + runs.longest * usual_gap_us(summary.gaps)
        is_suspect = (runs.longest_mpa >= least_mpa) & (ends >= since_us)
        # A relief valve or a controller brings the load back to one ceiling again and again.
        tally, top = summary.by_pressure, summary.highest_mpa[0]
        if tally.runs[tally.pressure_mpa >= top - tally.steps[0]].sum() > 2:
            is_suspect &= runs.longest_mpa < top
        place = int(is_suspect.argmax())
        length = int(runs.longest[place])
        if not (
            is_suspect.any()
            and checks.is_frozen(length, runs.length_at(0.95), int(runs.counts.sum()))
        ):
            return []
        return [
            checks.frozen_sensor(
                self.placed(runs.longest_mpa[place], runs.longest_time_us[place]), length
            )
        ]


def _made_up_times(size: int, weights: Array | None, days: float | None) -> tuple[Array, Array]:
    """Make up a time for each untimed reading, and how long it stood, in microseconds."""
    if days is None:
        spans = np.full(size, DAY_US / max(size // _UNTIMED_WINDOWS, 1))
    else:
        shares = np.full(size, 1 / size) if weights is None else weights / weights.sum()
        spans = np.maximum(shares * days * DAY_US, 1)
    steps = np.ceil(spans)  # whole microseconds add up exactly
    return np.cumsum(steps) - steps / 2, spans

"""A period of a segment's readings, by the cheapest way that gives the right figures."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import sqlalchemy as sa

from integrity import Assessment, Defect, Pipe, Readings, Strength
from integrity.assessment.at_defect import LoadsAtDefect
from integrity.assessment.load_history import LoadHistory
from integrity.assessment.safety_factor import AssessmentOptions, assess_record
from integrity.history import Period
from integrity.inspection.forecast.line_loads import Cycles, LineLoads
from integrity.loads.weighting import Weighting
from service.limits import MAX_STORED_READINGS_AT_ONCE
from service.problems import refusal
from service.store.queries import readings, summaries
from service.store.queries.segments import StoredSegment

_MOST_OUTLINED = 25_000
_LATEST_COUNTED = 520_000  # about a year of readings a minute apart


@dataclass(frozen=True, eq=False)
class StoredLoads:
    """A period of a segment's stored readings, loaded on demand: from summaries if it is long."""

    connection: sa.Connection
    segment: StoredSegment
    period: Period = field(default_factory=Period)

    @cached_property
    def is_long(self) -> bool:
        """Whether the period has so many readings that stored summaries stand in for them."""
        if self.segment.reading_count <= summaries.SHORT_HISTORY:
            return False
        return self.period == Period() or summaries.is_long(
            self.connection, self.segment, self.period.start, self.period.end
        )

    @cached_property
    def readings(self) -> Readings:
        """Every reading of the period, loaded from the database."""
        return readings.load(self.connection, self.segment, self.period)

    @cached_property
    def history(self) -> LoadHistory | None:
        """The period's load history, or None where it has no readings."""
        if not self.is_long:
            return self._exact
        summary = summaries.summary_of(
            self.connection, self.segment, self.period.start, self.period.end
        )
        return LoadHistory(summary) if summary else None

    @cached_property
    def _exact(self) -> LoadHistory | None:
        return LoadHistory.of(self.readings.history()) if len(self.readings) else None

    @property
    def outline(self) -> Readings:
        """The readings to draw: all, or for a very long history the highest of each time block."""
        if self.history and len(self.history.summary) > min(
            _MOST_OUTLINED, MAX_STORED_READINGS_AT_ONCE
        ):
            return self.history.summary.blocks.highs
        return self.readings

    def _since(self, history: LoadHistory, time_us: float) -> LoadHistory | None:
        if history.readings is not None:
            return history.since(time_us)
        return replace(self, period=Period(int(time_us), self.period.end)).history

    def _for(self, pipe: Pipe, weighting: Weighting) -> LoadHistory | None:
        """Return the history to assess: summarised, unless the readings tell more and fit."""
        history = self.history
        if history and len(history.summary) <= MAX_STORED_READINGS_AT_ONCE:
            return history if history.is_faithful(pipe, weighting) else self._exact
        return history

    def assess(
        self,
        pipe: Pipe,
        defect: Defect | None,
        strength: Strength,
        options: AssessmentOptions,
        may_refuse: bool = True,
        offset_mpa: float = 0.0,
    ) -> Assessment:
        """Assess the safety factor at a defect from the period's readings, refusing if none.

        Without `may_refuse`, no stress is too high to be real. `offset_mpa` is by how much the
        pressure at the defect is above the gauge's.
        """
        needs_order = options.confidence is not None or options.method == "generator"
        if not (history := self._exact if needs_order else self._for(pipe, options.weighing)):
            raise refusal(
                "readings", "There are none in this period. Post some, or widen from and to."
            )
        loads = LoadsAtDefect(history, pipe, defect, options.weighing, offset_mpa)
        start = loads.rise_start_us()
        risen = None if start is None else self._since(history, start)
        record = loads.record(strength.mean_mpa if may_refuse else math.inf, risen)
        return assess_record(record, strength, pipe, options)

    def cycles(self) -> Cycles | None:
        """Count the yearly pressure cycles, from the latest readings."""
        return Cycles.of(*summaries.latest_cycles(self.connection, self.segment, _LATEST_COUNTED))

    def on_line(self, pipe: Pipe) -> LineLoads | None:
        """Return the period's loads in the form that a line's forecast takes, or None if none."""
        return LineLoads.of(self._for(pipe, Weighting()), pipe)

"""A period of a segment's readings, by the cheapest way that gives the right figures."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import sqlalchemy as sa

from integrity import Assessment, Defect, Pipe, Readings, Strength
from integrity.assessment.record import record_of
from integrity.assessment.safety_factor import AssessmentOptions, assess_record
from integrity.inspection.line_loads import LineLoads
from integrity.summary.record import SummaryAtDefect, is_faithful
from integrity.summary.summary import Summary
from service.limits import MAX_STORED_READINGS_AT_ONCE
from service.problems import refusal
from service.store import readings, summaries
from service.store.readings import Period
from service.store.segments import StoredSegment


@dataclass(frozen=True, eq=False)
class StoredLoads:
    connection: sa.Connection
    segment: StoredSegment
    period: Period = field(default_factory=Period)

    @cached_property
    def is_long(self) -> bool:
        if self.segment.reading_count <= summaries.SHORT_HISTORY:
            return False
        return self.period == Period() or summaries.is_long(
            self.connection, self.segment, self.period.start, self.period.end
        )

    @cached_property
    def readings(self) -> Readings:
        return readings.load(self.connection, self.segment, self.period)

    @cached_property
    def summary(self) -> Summary | None:
        if not self.is_long:
            return Summary.of(self.readings) if len(self.readings) else None
        return summaries.summary_of(
            self.connection, self.segment, self.period.start, self.period.end
        )

    @property
    def outline(self) -> Readings:
        """Enough to draw: for a long history, each day's highest readings."""
        return self.summary.blocks.highs if self.is_long and self.summary else self.readings

    def since(self, time_us: float) -> Summary | None:
        if self.summary and time_us <= self.summary.ends.first_us:
            return self.summary
        return replace(self, period=Period(int(time_us), self.period.end)).summary

    def _stand_in(self, pipe: Pipe) -> Summary | None:
        """The summary, where it is to be used in place of the readings."""
        summary = self.summary if self.is_long else None
        is_fit = summary and (
            is_faithful(summary, pipe) or len(summary) > MAX_STORED_READINGS_AT_ONCE
        )
        return summary if is_fit else None

    def assess(
        self,
        pipe: Pipe,
        defect: Defect | None,
        strength: Strength,
        options: AssessmentOptions,
        may_refuse: bool = True,
    ) -> Assessment:
        """Without `may_refuse`, no stress is too high to be real."""
        mean_strength = strength.mean_mpa if may_refuse else math.inf
        needs_order = options.confidence is not None or options.method == "generator"
        if not needs_order and (summary := self._stand_in(pipe)):
            record = SummaryAtDefect(pipe, defect, options.weighing, summary, self.since).record(
                mean_strength
            )
        elif len(self.readings):
            record = record_of(
                self.readings.history(), pipe, defect, mean_strength, options.weighing
            )
        else:
            raise refusal(
                "readings", "There are none in this period. Post some, or widen from and to."
            )
        return assess_record(record, strength, pipe, options)

    def on_line(self, pipe: Pipe) -> LineLoads | None:
        if summary := self._stand_in(pipe):
            return LineLoads.of_summary(summary, self.since)
        return LineLoads.of(self.readings)

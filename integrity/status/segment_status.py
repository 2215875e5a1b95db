"""One state and one pressure limit for a segment, from all that is known of it."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import Annotated

from integrity import messages
from integrity.assessment.load_history import LoadHistory
from integrity.assessment.safety_factor import Assessment
from integrity.corrosion.burst import MetalLoss, assess_burst
from integrity.defect import Defect
from integrity.findings import Caution, counted
from integrity.history import moment
from integrity.messages import joined, say
from integrity.pipe import Pipe
from integrity.status.reasons import (
    WORST_FIRST,
    Limits,
    Reason,
    State,
    figure_reasons,
    reading_reasons,
    recent_from_us,
    silent_from_us,
    state_of,
)
from integrity.status.sound_pipe import SoundPipe
from integrity.status.verdict import LineVerdict
from integrity.units import DAY_US

YIELD_MEANING = "The steel yields at the worst defect within a year, with no growth."
_OF_HILLS = ("liquid_unknown", "elevations_missing")
_OF_THE_LINE = ("cannot_rank", "cannot_compute", "listing_incomplete")


@dataclass(frozen=True)
class SegmentStatus:
    """A segment's state, the reasons for it and its pressure limit, from all that is known."""

    id: str
    name: str | None
    state: State
    reasons: Annotated[list[Reason], "The worst first."]
    safety_factor_quantile: Annotated[
        float | None, "The predictive 5% one, at the worst defect."
    ] = None
    annual_failure_probability: Annotated[float | None, "Of yield at the worst defect."] = None
    last_reading_time: datetime | None = None
    inspection_date: Annotated[date | None, "Of the latest that counts."] = None
    next_dig_date: date | None = None
    checked_time: datetime | None = None
    pressure_limit_mpa: Annotated[
        float | None,
        "At the gauge: the least of the MAOP and what sound pipe and each open defect and dig can "
        "bear. Where no model says that, it is 80% of the pressure that was run at.",
    ] = None
    pressure_limit_note: Annotated[str | None, "What that limit does not cover."] = None
    anomaly_counts: Annotated[dict[str, int] | None, "Of the register, by standing."] = None
    dig_count: int | None = None
    next_inspection_date: date | None = None
    warnings: list[Caution] = field(default_factory=list)
    failure_meaning: Annotated[str, "What annual_failure_probability is of."] = YIELD_MEANING
    due_before_next_inspection: Annotated[int | None, "Of the anomalies that stand due."] = None


@dataclass(frozen=True, eq=False)
class SegmentEvidence:
    """The readings, assessment and line verdict from which a segment's status is made.

    `failures` tell of what could not be worked out.
    """

    pipe: Pipe
    defect: Defect | None
    limits: Limits
    now_us: int
    readings: LoadHistory | None
    assessment: Assessment | None
    line: LineVerdict | None
    failures: Sequence[Reason] = ()
    warnings: Sequence[Caution] = ()

    def status(self, segment_id: str, name: str | None, before: Sequence[Reason]) -> SegmentStatus:
        """Combine the evidence into one state, with its reasons and a pressure limit.

        `before` are the last reasons: a limit that was passed must be cleared by a margin.
        """
        reasons = sorted(self._reasons(before), key=lambda reason: WORST_FIRST.index(reason.state))
        line = self.line
        figures = self.assessment.predictive if self.assessment else None
        return SegmentStatus(
            id=segment_id,
            name=name,
            state=state_of(reasons),
            reasons=reasons,
            safety_factor_quantile=figures.quantiles[0].value if figures else None,
            annual_failure_probability=figures.annual_failure_probability if figures else None,
            last_reading_time=moment(self.readings.summary.ends.last_us) if self.readings else None,
            inspection_date=line.inspection_date if line else None,
            next_dig_date=line.next_dig_date if line else None,
            checked_time=moment(self.now_us),
            pressure_limit_mpa=self._pressure_limit(),
            pressure_limit_note=self._not_covered() or None,
            anomaly_counts=line.counts if line else None,
            dig_count=line.dig_count if line else None,
            due_before_next_inspection=line.due_before_next_inspection if line else None,
            next_inspection_date=line.next_inspection_date if line else None,
            warnings=[*self.warnings, *(line.warnings if line else [])],
        )

    def holds_until_us(self) -> int:
        """Return when time alone may change the status: midnight, or when readings go silent."""
        midnight = (self.now_us // DAY_US + 1) * DAY_US
        silent_from = silent_from_us(self.readings.summary, self.limits) if self.readings else 0
        return int(min(midnight, silent_from + 1) if silent_from > self.now_us else midnight)

    def _reasons(self, before: Sequence[Reason]) -> Iterator[Reason]:
        if self.line:
            yield from self.line.reasons
        if sound := self._sound_pipe:
            yield from sound.reasons(self.pipe)
        if self.readings:
            yield from self._above_limit(self.readings)
            yield from reading_reasons(self.readings, self.pipe, self.limits, self.now_us)
        else:
            yield Reason("no_readings", "No readings have come yet.", "unknown")
        if self.assessment:
            standing = [(reason.code, reason.state) for reason in before]
            yield from figure_reasons(self.assessment, self.limits, standing)
        yield from self.failures

    def _own_defect_bears(self) -> float | None:
        """Compute the safe pressure of the segment's own defect, if it has sizes and a grade."""
        defect = self.defect
        if not (defect and defect.depth_mm and defect.length_mm and self.pipe.smys_mpa):
            return None
        (rated,) = assess_burst(self.pipe, [MetalLoss(defect.depth_mm, defect.length_mm)]).defects
        return rated.safe_pressure_mpa.modified_b31g

    @cached_property
    def _sound_pipe(self) -> SoundPipe | None:
        """The weakest sound pipe, unless that bears the MAOP."""
        listed = self.line.weakest_pipe if self.line else None
        found = filter(None, (SoundPipe.of(self.pipe), listed))
        weakest = min(found, key=lambda each: each.design_mpa, default=None)
        return None if weakest is None or weakest.bears(self.pipe.maop_mpa) else weakest

    @cached_property
    def _line_bears(self) -> float | None:
        """The least that the inspected anomalies bear, by a model or else by the regulations."""
        if not (line := self.line):
            return None
        reduced = line.reduction.limit_mpa(self.readings, self.pipe) if line.reduction else None
        limits = (line.pressure_limit_mpa, reduced)
        return min((limit for limit in limits if limit is not None), default=None)

    def _pressure_limit(self) -> float | None:
        """Return the least of the MAOP and what sound pipe and the defects bear.

        Return None where the inspections could not be read: the MAOP would then pass for a limit.
        """
        if not self.line and any(failure.code in _OF_THE_LINE for failure in self.failures):
            return None
        sound = self._sound_pipe.design_mpa if self._sound_pipe else None
        limits = (self.pipe.maop_mpa, sound, self._line_bears, self._own_defect_bears())
        return min((limit for limit in limits if limit is not None), default=None)

    def _not_covered(self) -> str:
        """Say what the pressure limit leaves out, or return an empty string."""
        notes = []
        count = self.line.unrated_count if self.line else 0
        if self.line and (reduction := self.line.reduction):
            notes.append(reduction.note(self.readings, self.pipe))
            if count := count - reduction.unrated_count:
                others = counted(count, "other open anomaly", "other open anomalies")
                notes.append(f"The limit leaves out {others} that no model rates.")
        elif count:
            notes.append(
                f"It does not cover {counted(count, 'open anomaly', 'open anomalies')} that "
                "no model rates."
            )
        if (
            self.defect
            and self.defect.concentration_in(self.pipe) > 1
            and self._own_defect_bears() is None
        ):
            notes.append(
                "It does not cover the segment's own defect, which needs sizes and a grade."
            )
        if any(failure.code in _OF_THE_LINE for failure in self.failures):
            notes.append("It does not cover what could not be read or forecast of the inspections.")
        if self.line and any(each.code in _OF_HILLS for each in self.line.warnings):
            notes.append("It takes the line to be flat.")
        return joined(notes)

    def _above_limit(self, readings: LoadHistory) -> Iterator[Reason]:
        """Yield a reason if a recent pressure passed the limit that defects or sound pipe set.

        A limit that is the MAOP itself has `above_maop` for its reason.
        """
        limit = self._pressure_limit()
        highest = readings.highest(recent_from_us(readings.summary, self.limits, self.now_us))
        if limit is None or not limit < min(highest.value_mpa, self.pipe.maop_mpa or math.inf):
            return
        design = self._sound_pipe.design_mpa if self._sound_pipe else math.inf
        message = say(
            "The pressure reached {} lately, above the pressure limit that {}.",
            messages.pressure(highest.value_mpa),
            "sound pipe sets" if limit == design else "the open defects set",
        )
        # The segment's own defect may be a what-if, and its safety factor has limits of its own.
        of_line = math.inf if self._line_bears is None else self._line_bears
        is_grave = highest.value_mpa > min(of_line, self.limits.act_share_of_maop * design)
        yield Reason("above_pressure_limit", message, "act" if is_grave else "watch")


def is_news(
    before: SegmentStatus | None, after: SegmentStatus, new_dangers: Collection[str]
) -> bool:
    """Tell whether a status calls for an alert: a new state or danger, or a new or worse reason."""
    if before is None or before.state != after.state:
        return after.state != (before.state if before else "unknown")
    known = {reason.code: WORST_FIRST.index(reason.state) for reason in reversed(before.reasons)}
    return bool(new_dangers) or any(
        WORST_FIRST.index(reason.state) < known.get(reason.code, len(WORST_FIRST))
        for reason in after.reasons
    )

"""Working out a segment's status from all that is stored for it. Nothing here stores it."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date

import sqlalchemy as sa

from integrity import Caution
from integrity.assessment.safety_factor import AssessmentOptions
from integrity.history import moment
from integrity.loads.pressure_tests import find_pressure_tests, left_out_warning, operating_period
from integrity.loads.summary import Summary
from integrity.register.inputs import Scope
from integrity.register.register import Register
from integrity.reuse import StageRunner
from integrity.stages import survey_line
from integrity.status.dangers import ShownDangers, vanished_reasons
from integrity.status.reasons import QUANTILE_LEVEL, Reason
from integrity.status.segment_status import SegmentEvidence, SegmentStatus
from integrity.status.verdict import LineVerdict
from service.operations.assessments.assessments import assess_loads
from service.operations.assessments.schemas import SegmentQuestion
from service.operations.cache import Key
from service.operations.dates import future_warning, is_in_future
from service.operations.fleet.ledger import Ledger, load_entries
from service.operations.readings.stored_loads import StoredLoads
from service.operations.register.line_records import incomplete_warning, stored_line
from service.operations.register.registers import LineSource
from service.operations.workspace import Workspace
from service.problems import REFUSALS, problem_of, strict_arithmetic
from service.schemas.segments import definition_of
from service.store.queries import intake
from service.store.queries.segments import StoredSegment, now_us

_AT_WORST = SegmentQuestion(options=AssessmentOptions((QUANTILE_LEVEL,)), is_at_worst=True)
_RETRY_US = 60 * 10**6  # after a fault of our own

log = logging.getLogger("pipemargin")


@dataclass(frozen=True, eq=False)
class FreshStatus:
    """A status that has just been worked out, with what is to be stored beside it."""

    status: SegmentStatus
    checked_us: int
    holds_until_us: int
    dangers: list[str] | None
    """None where they are not known."""
    register: Register | None
    """None where the segment has no line, or that could not be read."""
    ledger: Ledger | None
    entries: list[ShownDangers]
    """What the ledger is to hold now."""


@dataclass(frozen=True)
class _CouldMatterKey(Key[bool]):
    day: date


def work_out_status(
    workspace: Workspace,
    connection: sa.Connection,
    segment: StoredSegment,
    ledger: Ledger | None = None,
    standing: Sequence[Reason] = (),
) -> FreshStatus:
    """Work out a segment's status. What fails on the way becomes a reason, and the rest counts.

    `ledger` stands in for the stored one. `standing` are the reasons of the last status.
    """
    now, name = now_us(), segment.definition.get("name")
    work = _StatusWork(workspace, StoredLoads(connection, segment), ledger)
    status, dangers, holds_until = None, None, now + _RETRY_US
    with work.noting("cannot_compute"):
        evidence = work.evidence(now)
        status = evidence.status(segment.id, name, standing)
        if all(reason.code != "cannot_compute" for reason in work.reasons):
            dangers = evidence.line.dangers if evidence.line else []
            holds_until = evidence.holds_until_us()
    status = status or SegmentStatus(
        segment.id, name, "unknown", work.reasons, checked_time=moment(now)
    )
    ledger = work.ledger if work.register else None
    return FreshStatus(status, now, holds_until, dangers, work.register, ledger, work.entries)


@dataclass
class _StatusWork:
    """The gathering of a status's evidence, with the reasons and warnings met on the way."""

    workspace: Workspace
    loads: StoredLoads
    ledger: Ledger | None
    register: Register | None = None
    entries: list[ShownDangers] = field(default_factory=list)
    reasons: list[Reason] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)

    @contextmanager
    def noting(self, code: str, lead: str = "") -> Iterator[None]:
        """Turn an error in the block into a reason with the state "unknown".

        A refusal gets this `code`, and `lead` before its message. Database errors pass through.
        """
        try:
            with strict_arithmetic():
                yield
        except sa.exc.SQLAlchemyError:
            raise
        except REFUSALS as error:
            self.reasons.append(Reason(code, lead + problem_of(error).detail, "unknown"))
        except Exception:
            log.exception("The status of %r could not be worked out.", self.loads.segment.id)
            message = "Part of the status could not be worked out. The service's log has the cause."
            self.reasons.append(Reason("cannot_compute", message, "unknown"))

    def evidence(self, now: int) -> SegmentEvidence:
        """Assess the readings and the line."""
        connection, segment = self.loads.connection, self.loads.segment
        definition = definition_of(segment.definition)
        assessment = line = None
        if dropped := intake.dropped_of(connection, segment):
            found = dropped.finding(segment.reading_count, now)
            if isinstance(found, Reason):
                self.reasons.append(found)
            elif found:
                self.warnings.append(found)
        if self.loads.history:
            with self.noting("cannot_assess"):
                loads = self._in_operation(self.loads.history.summary, definition.pipe.maop_mpa)
                assessment = assess_loads(self.workspace, loads, definition, _AT_WORST)
        with self.noting("cannot_rank", "The inspections cannot be ranked. "):
            if stored_line(self.workspace, connection, segment).was_inspected:
                line = self._verdict(LineSource(self.workspace, connection, segment))
        return SegmentEvidence(
            pipe=definition.pipe,
            defect=definition.defect,
            limits=definition.limits,
            now_us=now,
            readings=self.loads.history,
            assessment=assessment,
            line=line,
            failures=self.reasons,
            warnings=self.warnings,
        )

    def _in_operation(self, summary: Summary, maop_mpa: float | None) -> StoredLoads:
        """Return the loads without any past pressure test, and warn if there was one."""
        if not (tests := find_pressure_tests(summary, maop_mpa)):
            return self.loads
        self.warnings.append(left_out_warning(tests))
        return replace(self.loads, period=operating_period(summary, tests))

    def _verdict(self, source: LineSource) -> LineVerdict | None:
        self._note_listings(source)
        line = source.assessed(source.pressures(self.loads))
        if not self.ledger:
            entries = load_entries(source.connection, source.segment)
            self.ledger = Ledger.load(source.connection, source.segment, entries)
        self.entries, self.register = self.ledger.brought_up_to(line.register), line.register
        vanished = [each for each in self.entries if each.cleared_by]
        self.reasons += vanished_reasons(vanished, line.register)
        if line.register.runs and (problem := line.refusal):
            message = f"The inspection of {line.day} cannot be ranked. " + problem.detail
            self.reasons.append(Reason("cannot_rank", message, "unknown"))
        return line.assessment.verdict

    def _note_listings(self, source: LineSource) -> None:
        for day in filter(is_in_future, source.days):
            warning = future_warning(day)
            self.warnings.append(warning)
            if _could_matter(source, day):
                self.reasons.append(Reason(warning.code, warning.message, "watch"))
        for warning in map(incomplete_warning, source.stored.incomplete):
            self.reasons.append(Reason(warning.code, warning.message, "unknown"))
        when_read = source.stored.warnings.get(source.scope.until, [])
        self.warnings += [each for each in when_read if each.code == "vendor_disagrees"]


def _could_matter(source: LineSource, day: date) -> bool:
    """Tell whether a run that is dated in the future holds an open anomaly that matters.

    A run whose year is mistyped may hold the one dangerous defect.
    """

    def compute() -> bool:
        records = source.stored.records
        alone = replace(
            records, runs={day: records.runs[day]}, reviews=(), retired=(), stretch_pins={}
        )
        (run,) = survey_line(alone, Scope(day), source.basis, StageRunner({})).runs
        return bool((run.rating.matters & run.is_open).any())

    return source.workspace.cache.get(
        _CouldMatterKey(source.segment.id, source.segment.basis, day), compute
    )

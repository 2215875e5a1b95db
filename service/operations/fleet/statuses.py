"""Working out a segment's status, and storing it with the alert that it may raise."""

import logging
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date

import sqlalchemy as sa

from integrity import Caution
from integrity.assessment.safety_factor import AssessmentOptions
from integrity.history import iso, moment
from integrity.register.inputs import Scope
from integrity.reuse import StageRunner
from integrity.stages import survey_line
from integrity.status.reasons import QUANTILE_LEVEL, Reason
from integrity.status.segment_status import SegmentEvidence, SegmentStatus, is_news
from integrity.status.verdict import LineVerdict
from service.operations.assessments.assessments import assess_loads
from service.operations.assessments.schemas import SegmentQuestion
from service.operations.cache import Key
from service.operations.inspections.dates import future_warning, is_in_future
from service.operations.readings.stored_loads import StoredLoads
from service.operations.register.line_records import StoredLine, incomplete_warning
from service.operations.register.registers import LineSource
from service.operations.workspace import Workspace
from service.problems import REFUSALS, problem_of, strict_arithmetic
from service.schemas.segments import definition_of
from service.store.builds import build
from service.store.packing import as_stored
from service.store.queries import alerts, inspections, intake, statuses, summaries
from service.store.queries.segments import StoredSegment, now_us
from service.store.typed import typed

_AT_WORST = SegmentQuestion(options=AssessmentOptions((QUANTILE_LEVEL,)), is_at_worst=True)
_MENDED_AT_ONCE = 4 * summaries.LEAF_READINGS
_RETRY_US = 60 * 10**6  # after a fault of our own
_NAMED_DANGERS = 20

log = logging.getLogger("pipemargin")


@dataclass(frozen=True)
class KeptStatus:
    """A status, with what tells for how long it holds."""

    status: SegmentStatus
    revision: str
    basis: str
    checked_us: int
    holds_until_us: int
    build: str = ""
    dangers: list[str] | None = None
    """None where they are not known."""

    def holds_for(self, segment: StoredSegment) -> bool:
        """Tell whether the status is still good: same revision, same build, and not expired."""
        is_same = (self.revision, self.build) == (segment.revision, build())
        return is_same and now_us() < self.holds_until_us


@dataclass(frozen=True)
class _StatusKey(Key[KeptStatus]):
    """The cache key by which requests that come together share one calculation of a status."""


@dataclass(frozen=True)
class _CouldMatterKey(Key[bool]):
    day: date


def _kept(connection: sa.Connection, segment: StoredSegment) -> KeptStatus | None:
    document = statuses.find(connection, segment)
    return typed(KeptStatus, document) if document else None


def current_status(workspace: Workspace, segment_id: str) -> SegmentStatus:
    """Return a segment's up-to-date status.

    Unless the stored one still holds, it is worked out now and stored, which may raise an alert.
    """
    with workspace.reading(segment_id) as (connection, segment):
        kept = _kept(connection, segment)
        if kept and kept.holds_for(segment):
            return kept.status
        key = _StatusKey(segment_id, (segment.revision, kept.checked_us if kept else None))
        return workspace.cache.get(
            key, lambda: _renewed(workspace, connection, segment, kept)
        ).status


def refresh(workspace: Workspace, segment_id: str) -> None:
    """Mend a segment's summaries, then renew its stored status if that is due.

    This is a worker's task. Summaries are mended in steps, so that posts can come in between.
    """
    with workspace.reading(segment_id) as (connection, segment):
        is_whole = not summaries.needs_mending(connection, segment)
    while not is_whole:
        with workspace.writing(segment_id) as (connection, segment):
            is_short = segment.reading_count <= summaries.SHORT_HISTORY
            is_whole = is_short or summaries.mend(connection, segment, _MENDED_AT_ONCE)
    with workspace.reading(segment_id) as (connection, segment):
        if statuses.is_due(connection, segment):
            _renewed(workspace, connection, segment, _kept(connection, segment))


@dataclass
class _Failures:
    """A collector of what could not be worked out, so that the rest of a status still counts."""

    segment_id: str
    reasons: list[Reason] = field(default_factory=list)
    warnings: list[Caution] = field(default_factory=list)

    @contextmanager
    def noted(self, code: str, lead: str = "") -> Iterator[None]:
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
            log.exception("The status of %r could not be worked out.", self.segment_id)
            message = "Part of the status could not be worked out. The service's log has the cause."
            self.reasons.append(Reason("cannot_compute", message, "unknown"))


def _renewed(
    workspace: Workspace,
    connection: sa.Connection,
    segment: StoredSegment,
    before: KeptStatus | None,
) -> KeptStatus:
    """Work out a segment's status afresh, store it, and return it."""
    now = now_us()
    failures = _Failures(segment.id)
    name = segment.definition.get("name")
    standing = before.status.reasons if before and before.basis == segment.basis else []
    status, dangers, holds_until = None, None, now + _RETRY_US
    with failures.noted("cannot_compute"):
        evidence = _evidence(workspace, StoredLoads(connection, segment), failures, now)
        status = evidence.status(segment.id, name, standing)
        if all(reason.code != "cannot_compute" for reason in failures.reasons):
            dangers = evidence.line.dangers if evidence.line else []
            holds_until = evidence.holds_until_us()
    status = status or SegmentStatus(
        segment.id, name, "unknown", failures.reasons, checked_time=moment(now)
    )
    kept = KeptStatus(status, segment.revision, segment.basis, now, holds_until, build(), dangers)
    _store(workspace, segment, kept)
    return kept


def _evidence(
    workspace: Workspace, loads: StoredLoads, failures: _Failures, now: int
) -> SegmentEvidence:
    definition = definition_of(loads.segment.definition)
    assessment = line = None
    if dropped := intake.dropped_of(loads.connection, loads.segment):
        found = dropped.finding(loads.segment.reading_count, now)
        if isinstance(found, Reason):
            failures.reasons.append(found)
        elif found:
            failures.warnings.append(found)
    if loads.history:
        with failures.noted("cannot_assess"):
            assessment = assess_loads(workspace, loads, definition, _AT_WORST)
    if inspections.dates(loads.connection, loads.segment):
        with failures.noted("cannot_rank", "The inspections cannot be ranked. "):
            line = _verdict(LineSource(workspace, loads.connection, loads.segment), loads, failures)
    return SegmentEvidence(
        pipe=definition.pipe,
        defect=definition.defect,
        limits=definition.limits,
        now_us=now,
        readings=loads.history,
        assessment=assessment,
        line=line,
        failures=failures.reasons,
        warnings=failures.warnings,
    )


def _verdict(source: LineSource, loads: StoredLoads, failures: _Failures) -> LineVerdict | None:
    stored = source.surveyed().stored
    for day in filter(is_in_future, source.days):
        warning = future_warning(day)
        failures.warnings.append(warning)
        if _could_matter(source, stored, day):
            failures.reasons.append(Reason(warning.code, warning.message, "watch"))
    for warning in map(incomplete_warning, stored.incomplete):
        failures.reasons.append(Reason(warning.code, warning.message, "unknown"))
    failures.warnings += [
        w for w in stored.warnings.get(source.scope.until, []) if w.code == "vendor_disagrees"
    ]
    line = source.assessed(source.pressures(loads))
    if not line.register.runs:
        return None
    if problem := line.refusal:
        message = f"The inspection of {line.day} cannot be ranked. " + problem.detail
        failures.reasons.append(Reason("cannot_rank", message, "unknown"))
    return line.assessment.verdict


def _could_matter(source: LineSource, stored: StoredLine, day: date) -> bool:
    """Tell whether a run that is dated in the future holds an open anomaly that matters.

    A run whose year is mistyped may hold the one dangerous defect.
    """

    def compute() -> bool:
        alone = replace(stored.records, runs={day: stored.records.runs[day]}, reviews=())
        (run,) = survey_line(alone, Scope(day), source.basis, StageRunner({})).runs
        return bool((run.rating.matters & run.is_open).any())

    return source.workspace.cache.get(
        _CouldMatterKey(source.segment.id, source.segment.basis, day), compute
    )


def _store(workspace: Workspace, seen: StoredSegment, kept: KeptStatus) -> None:
    """Store a status unless a newer one is there, plan its refresh, and raise any alert.

    This holds the segment's lock, so that a change is one alert, whoever finds it.
    """
    with workspace.writing(seen.id) as (connection, segment):
        before = _kept(connection, segment)
        is_current = segment.revision == seen.revision
        is_overtaken = (
            before
            and not is_current
            and (before.revision == segment.revision or before.checked_us > kept.checked_us)
        )
        if segment.key != seen.key or is_overtaken:
            return
        statuses.put(connection, segment, as_stored(kept))
        is_done = is_current and not summaries.needs_mending(connection, segment)
        statuses.plan_refresh(
            connection, segment, kept.holds_until_us if is_done else kept.checked_us
        )
        _alert(connection, before, kept)


def _alert(connection: sa.Connection, before: KeptStatus | None, after: KeptStatus) -> None:
    status = after.status
    known = set(before.dangers or []) if before else set()
    dangers = [each for each in after.dangers or [] if each not in known]
    if is_news(before.status if before else None, status, dangers):
        alert = {
            "id": uuid.uuid4().hex,
            "time": iso(after.checked_us),
            "segment_id": status.id,
            "name": status.name,
            "state": status.state,
            "previous_state": before.status.state if before else "unknown",
            "reasons": status.reasons,
            "pressure_limit_mpa": status.pressure_limit_mpa,
            "new_anomalies": dangers[:_NAMED_DANGERS],
        }
        alerts.add(connection, status.id, alert)

"""Working out a segment's status, and storing it with the alert that it may raise."""

import math
import uuid
from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Any

import sqlalchemy as sa

from integrity.assessment.safety_factor import AssessmentOptions
from integrity.history import iso, moment
from integrity.inspection.ranking import RankingOptions
from integrity.reliability.variables import mean_of
from integrity.status import (
    QUANTILE_LEVEL,
    WORST_FIRST,
    DigsDue,
    Reason,
    State,
    dig_reasons,
    figure_reasons,
    reading_reasons,
    silent_from_us,
    state_of,
)
from integrity.units import DAY_US
from service.operations.assessments import assess_loads, worst_defect
from service.operations.rankings import stored_inputs
from service.operations.stored_loads import StoredLoads
from service.operations.workspace import Workspace
from service.problems import REFUSALS, problem_of
from service.schemas.assessments import SegmentQuestion
from service.schemas.segments import Definition, definition_of
from service.store import alerts, inspections, statuses, summaries
from service.store.packing import as_stored
from service.store.segments import StoredSegment, now_us

_AT_WORST = SegmentQuestion(options=AssessmentOptions((QUANTILE_LEVEL,)), is_at_worst=True)
_DIG_YEARS = 10  # no interval between inspections is longer
_MENDED_AT_ONCE = 4 * summaries.LEAF_READINGS
Document = dict[str, Any]


@dataclass(frozen=True)
class SegmentStatus:
    """One state, from all that is known of a segment."""

    id: str
    name: str | None
    state: State
    reasons: Annotated[list[Reason], "The worst first."]
    safety_factor_quantile: Annotated[float | None, "The predictive 5% one, at the worst defect."]
    annual_failure_probability: Annotated[float | None, "At the worst defect."]
    last_reading_time: datetime | None
    inspection_date: Annotated[date | None, "Of the latest."]
    next_dig_date: date | None
    checked_time: datetime | None


def current_status(workspace: Workspace, segment_id: str) -> Document:
    """Never stale: it is worked out now, unless the stored one still holds."""
    with workspace.reading(segment_id) as (connection, segment):
        kept = statuses.find(connection, segment)
        is_fresh = (
            kept and kept["revision"] == segment.revision and now_us() < kept["holds_until_us"]
        )
        if not (kept and is_fresh):
            key = segment.revision, "status", kept["checked_us"] if kept else None
            kept = workspace.results.shared(
                key,
                lambda: _stored(
                    workspace, segment, _worked_out(workspace, connection, segment, kept)
                ),
            )
    status: Document = kept["status"]
    return status


def refresh(workspace: Workspace, segment_id: str) -> None:
    """A worker's task. Summaries are mended in steps, so that posts can come in between."""
    with workspace.reading(segment_id) as (connection, segment):
        is_whole = not summaries.needs_mending(connection, segment)
    while not is_whole:
        with workspace.writing(segment_id) as (connection, segment):
            is_whole = segment.reading_count <= summaries.SHORT_HISTORY or summaries.mend(
                connection, segment, _MENDED_AT_ONCE
            )
    with workspace.reading(segment_id) as (connection, segment):
        if statuses.is_due(connection, segment):
            _stored(
                workspace,
                segment,
                _worked_out(workspace, connection, segment, statuses.find(connection, segment)),
            )


def _worked_out(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment, kept: Document | None
) -> Document:
    now, definition = now_us(), definition_of(segment.definition)
    limits, loads = definition.limits, StoredLoads(connection, segment)
    kept = kept if kept and kept["basis"] == segment.basis else None
    reasons: list[Reason] = []
    result, holds_until = None, (now // DAY_US + 1) * DAY_US
    if summary := loads.summary:
        reasons += reading_reasons(summary, definition.pipe, limits, now)
        if (silent_from := silent_from_us(summary, limits)) > now:
            holds_until = min(holds_until, int(silent_from) + 1)
        try:
            result = assess_loads(workspace, loads, definition, _AT_WORST)
            standing = (
                [(reason["code"], reason["state"]) for reason in kept["status"]["reasons"]]
                if kept
                else []
            )
            reasons += figure_reasons(result, limits, standing)
        except REFUSALS as error:
            reasons.append(Reason("cannot_assess", problem_of(error).detail, "unknown"))
    else:
        reasons.append(Reason("no_readings", "No readings have come yet.", "unknown"))
    days, digs, pressures = inspections.dates(connection, segment), None, None
    if days:
        try:
            digs, pressures = _digs_due(loads, definition, days[0], kept)
            reasons = [*dig_reasons(digs, limits, moment(now).date()), *reasons]
        except REFUSALS as error:
            message = f"The inspection of {days[0]} cannot be ranked. {problem_of(error).detail}"
            reasons.append(Reason("cannot_rank", message, "unknown"))
            worst = worst_defect(workspace, connection, segment, definition.pipe)
            if worst and worst.too_deep:
                reasons.append(
                    Reason("urgent_defect", f"Repair the defect in {worst.too_deep}.", "act")
                )
    status = SegmentStatus(
        id=segment.id,
        name=definition.name,
        state=state_of(reasons),
        reasons=sorted(reasons, key=lambda reason: WORST_FIRST.index(reason.state)),
        safety_factor_quantile=result.predictive.quantiles[0].value if result else None,
        annual_failure_probability=result.predictive.annual_failure_probability if result else None,
        last_reading_time=moment(summary.ends.last_us) if summary else None,
        inspection_date=days[0] if days else None,
        next_dig_date=min(digs.due_dates, default=None) if digs else None,
        checked_time=moment(now),
    )
    tokens = {
        "revision": segment.revision,
        "basis": segment.basis,
        "checked_us": now,
        "holds_until_us": int(holds_until),
    }
    plain: Document = as_stored({"status": status, "digs": digs, "pressures": pressures, **tokens})
    return plain


def _digs_due(
    loads: StoredLoads, definition: Definition, day: date, kept: Document | None
) -> tuple[DigsDue, list[float]]:
    """The digs, and the pressures that they rest on. They stand until one moves by half a
    percent.
    """
    on_line = loads.on_line(definition.pipe, day)
    pressures = (
        [mean_of(on_line.peak_pressure()), on_line.held_since_mpa or 0] if on_line else [0.0, 0.0]
    )
    if (
        kept
        and (old := kept["digs"])
        and all(
            math.isclose(*pair, rel_tol=0.005)
            for pair in zip(pressures, kept["pressures"], strict=True)
        )
    ):
        due = list(map(date.fromisoformat, old["due_dates"]))
        return DigsDue(
            day,
            old["urgent_count"],
            old["first_reason"],
            due,
            date.fromisoformat(old["next_inspection_date"]),
        ), kept["pressures"]
    latest = inspections.load(loads.connection, loads.segment, day)
    ranked = stored_inputs(loads.connection, loads.segment, latest, RankingOptions()).ranked()
    plan = ranked.planner.plan(_DIG_YEARS)
    first = plan.digs[0].reason if plan.digs else ""
    return DigsDue(
        day,
        ranked.summary["urgent_count"],
        first,
        [dig.due_date for dig in plan.digs],
        plan.next_inspection_date,
    ), pressures


def _stored(workspace: Workspace, seen: StoredSegment, document: Document) -> Document:
    """Under the segment's lock, so that a change of state is one alert, whoever finds it."""
    with workspace.writing(seen.id) as (connection, segment):
        before = statuses.find(connection, segment)
        is_current = segment.revision == seen.revision
        is_overtaken = (
            before
            and not is_current
            and (
                before["revision"] == segment.revision
                or before["checked_us"] > document["checked_us"]
            )
        )
        if segment.key != seen.key or is_overtaken:
            return document
        statuses.put(connection, segment, document)
        is_done = is_current and not summaries.needs_mending(connection, segment)
        statuses.plan_refresh(
            connection, segment, document["holds_until_us" if is_done else "checked_us"]
        )
        status, previous = document["status"], before["status"]["state"] if before else "unknown"
        if status["state"] != previous:
            alert = {
                "id": uuid.uuid4().hex,
                "time": iso(document["checked_us"]),
                "segment_id": segment.id,
                "name": status["name"],
                "state": status["state"],
                "previous_state": previous,
                "reasons": status["reasons"],
            }
            alerts.add(connection, segment.id, alert)
    return document

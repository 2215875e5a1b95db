"""The stored statuses and alerts of all segments. Nothing here calculates."""

import math
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Any

from integrity.status.reasons import Reason, State
from integrity.status.segment_status import SegmentStatus
from service.operations.workspace import Workspace
from service.problems import shortened
from service.store.queries import alerts, counters, set_aside, statuses
from service.store.queries.segments import now_us
from service.store.typed import typed


@dataclass(frozen=True, kw_only=True)
class FleetSegment(SegmentStatus):
    """A segment's status as it was last stored, with its age."""

    age_seconds: Annotated[float | None, "Since it was worked out. Null if it never was."]
    is_current: Annotated[bool, "False while it waits for a worker."]


@dataclass(frozen=True)
class Alert:
    """A change of a segment's state, or a new danger within it."""

    id: Annotated[str, "The same in every attempt to send it."]
    time: datetime
    segment_id: str
    name: str | None
    state: State
    previous_state: State
    reasons: list[Reason]
    is_delivered: Annotated[bool, "PIPEMARGIN_ALERT_URL has accepted it."]
    pressure_limit_mpa: float | None = None
    new_anomalies: Annotated[list[str], "Ids of the worst that newly call for action."] = field(
        default_factory=list
    )
    text: Annotated[str, "All that, for a person to read."] = ""


@dataclass(frozen=True)
class QueueFigures:
    """Counts for monitoring: segments by state, the workers' backlog, set-aside items, alerts."""

    counts: dict[str, int]
    waiting: int
    lag_seconds: float
    set_aside: int
    alerts: int
    alerts_waiting: int
    counters: dict[str, int]


_MOST_SAID = 5
_UNCHECKED = Reason("not_checked", "No worker has looked at it yet.", "unknown")
_OUTDATED = Reason(
    "not_checked", "Its last status is out of date, and no worker has renewed it.", "unknown"
)


def fleet_page(
    workspace: Workspace, state: str | None, offset: int, limit: int
) -> tuple[list[FleetSegment], dict[str, int]]:
    """Fetch a page of stored statuses, worst first, and the count of segments in each state."""
    with workspace.database.reading() as connection:
        rows = statuses.page(connection, state, offset, limit)
        counts = statuses.counts(connection)
    now = now_us()
    found = []
    for segment_id, shown_state, refresh_at_us, kept in rows:
        status = (
            typed(SegmentStatus, kept["status"])
            if kept
            else SegmentStatus(segment_id, None, "unknown", [_UNCHECKED])
        )
        if status.state != shown_state:
            status = replace(status, state=shown_state, reasons=[_OUTDATED])
        age = max(now - kept["checked_us"], 0) / 1e6 if kept else None
        found.append(FleetSegment(**vars(status), age_seconds=age, is_current=refresh_at_us > now))
    return found, counts


def alert_page(
    workspace: Workspace, segment_id: str | None, before: int | None, limit: int
) -> tuple[list[Alert], int | None]:
    """Fetch a page of alerts, newest first, and the `before` of the next page if there is one."""
    with workspace.database.reading() as connection:
        rows = alerts.page(connection, segment_id, before, limit + 1)
    found = [
        typed(Alert, with_text(row.document) | {"is_delivered": row.send_at_us is None})
        for row in rows[:limit]
    ]
    return found, rows[limit - 1].key if len(rows) > limit else None


def with_text(alert: dict[str, Any]) -> dict[str, Any]:
    """Return a stored alert with a `text` added that sums it up for a person."""
    name = f"{alert['name']} ({alert['segment_id']})" if alert["name"] else alert["segment_id"]
    state, before = alert["state"].upper(), alert["previous_state"].upper()
    change = (
        f"is still {state}, with something new"
        if state == before
        else f"went from {before} to {state}"
    )
    lines = [f"Segment {name} {change}."]
    lines += [f"• {shortened(reason['message'], 500)}" for reason in alert["reasons"][:_MOST_SAID]]
    if (limit := alert.get("pressure_limit_mpa")) is not None:
        lines.append(f"Pressure limit: {math.floor(100 * limit + 1e-9) / 100:.2f} MPa.")
    return alert | {"text": "\n".join(lines)}


def queue_figures(workspace: Workspace) -> QueueFigures:
    """Read the counts of states, waiting work and alerts by which the service is monitored."""
    with workspace.database.reading() as connection:
        return QueueFigures(
            statuses.counts(connection),
            *statuses.backlog(connection),
            set_aside.count(connection),
            *alerts.counts(connection),
            counters.read(connection),
        )

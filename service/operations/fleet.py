"""The stored statuses and alerts of all segments. Nothing here calculates."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated

from integrity.segment_status import SegmentStatus
from integrity.status import Reason, State
from service.operations.workspace import Workspace
from service.store import alerts, statuses
from service.store.segments import now_us
from service.store.typed import typed


@dataclass(frozen=True, kw_only=True)
class FleetSegment(SegmentStatus):
    """A stored status."""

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


@dataclass(frozen=True)
class QueueFigures:
    counts: dict[str, int]
    waiting: int
    lag_seconds: float


_UNCHECKED = Reason("not_checked", "No worker has looked at it yet.", "unknown")
_OUTDATED = Reason(
    "not_checked", "Its last status is out of date, and no worker has renewed it.", "unknown"
)


def fleet_page(
    workspace: Workspace, state: str | None, offset: int, limit: int
) -> tuple[list[FleetSegment], dict[str, int]]:
    """Worst first, and how many segments are in each state."""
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
    """Newest first, and the `before` of the next page."""
    with workspace.database.reading() as connection:
        rows = alerts.page(connection, segment_id, before, limit + 1)
    found = [
        typed(Alert, row.document | {"is_delivered": row.send_at_us is None})
        for row in rows[:limit]
    ]
    return found, rows[limit - 1].key if len(rows) > limit else None


def queue_figures(workspace: Workspace) -> QueueFigures:
    with workspace.database.reading() as connection:
        return QueueFigures(statuses.counts(connection), *statuses.backlog(connection))

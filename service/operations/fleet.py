"""The stored statuses and alerts of all segments. Nothing here calculates."""

from dataclasses import dataclass, fields
from datetime import datetime
from typing import Annotated, Any

from integrity.status import Reason, State
from service.operations.statuses import SegmentStatus
from service.operations.workspace import Workspace
from service.store import alerts, statuses
from service.store.segments import now_us


@dataclass(frozen=True)
class FleetSegment(SegmentStatus):
    """A stored status."""

    age_seconds: Annotated[float | None, "Since it was worked out. Null if it never was."]
    is_current: Annotated[bool, "False while it waits for a worker."]


@dataclass(frozen=True)
class Alert:
    """A change of a segment's state."""

    id: Annotated[str, "The same in every attempt to send it."]
    time: datetime
    segment_id: str
    name: str | None
    state: State
    previous_state: State
    reasons: list[Reason]
    is_delivered: Annotated[bool, "PIPEMARGIN_ALERT_URL has accepted it."]


@dataclass(frozen=True)
class QueueFigures:
    counts: dict[str, int]
    waiting: int
    lag_seconds: float


_UNCHECKED = dict.fromkeys(field.name for field in fields(SegmentStatus)) | {
    "state": "unknown",
    "reasons": [vars(Reason("not_checked", "No worker has looked at it yet.", "unknown"))],
}


def fleet_page(
    workspace: Workspace, state: str | None, offset: int, limit: int
) -> tuple[list[dict[str, Any]], dict[str, int]]:
    """Worst first, and how many segments are in each state."""
    with workspace.database.reading() as connection:
        rows, counts = statuses.page(connection, state, offset, limit), statuses.counts(connection)
    now, found = now_us(), []
    for segment_id, refresh_at_us, kept in rows:
        age = max(now - kept["checked_us"], 0) / 1e6 if kept else None
        status = kept["status"] if kept else _UNCHECKED
        found.append(
            status | {"id": segment_id, "age_seconds": age, "is_current": refresh_at_us > now}
        )
    return found, counts


def alert_page(
    workspace: Workspace, segment_id: str | None, before: int | None, limit: int
) -> tuple[list[dict[str, Any]], int | None]:
    """Newest first, and the `before` of the next page."""
    with workspace.database.reading() as connection:
        rows = alerts.page(connection, segment_id, before, limit + 1)
    found = [row.document | {"is_delivered": row.send_at_us is None} for row in rows[:limit]]
    return found, rows[limit - 1].key if len(rows) > limit else None


def queue_figures(workspace: Workspace) -> QueueFigures:
    with workspace.database.reading() as connection:
        return QueueFigures(statuses.counts(connection), *statuses.backlog(connection))

"""Queries on statuses, and on which of them are due to be worked out."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from integrity.status.reasons import WORST_FIRST
from service.store.queries.segments import StoredSegment, now_us
from service.store.tables import segments, statuses

_WITH_SEGMENTS = segments.outerjoin(statuses, statuses.c.segment_key == segments.c.key)
# A status that has waited this long for a worker may be one that cannot be worked out.
_LONGEST_WAIT_US = 15 * 60 * 10**6


def _states() -> sa.Subquery:
    """Build the subquery of each segment with the state that the fleet shows."""
    is_doubtful = (statuses.c.state == "ok") & (
        segments.c.refresh_at_us < now_us() - _LONGEST_WAIT_US
    )
    state = sa.case((is_doubtful | statuses.c.state.is_(None), "unknown"), else_=statuses.c.state)
    columns = (*segments.c["id", "refresh_at_us"], *statuses.c["document", "annual_probability"])
    return sa.select(state.label("state"), *columns).select_from(_WITH_SEGMENTS).subquery()


def find(connection: sa.Connection, segment: StoredSegment) -> dict[str, Any] | None:
    """Fetch the document of a segment's stored status, or None if it has none yet."""
    found: dict[str, Any] | None = connection.scalar(
        sa.select(statuses.c.document).where(statuses.c.segment_key == segment.key)
    )
    return found


def put(connection: sa.Connection, segment: StoredSegment, document: dict[str, Any]) -> None:
    """Store a segment's status in place of its last. The caller holds the segment's lock."""
    values = {
        "state": document["status"]["state"],
        "annual_probability": document["status"]["annual_failure_probability"],
        "checked_us": document["checked_us"],
        "document": document,
    }
    if not connection.execute(
        statuses.update().where(statuses.c.segment_key == segment.key).values(values)
    ).rowcount:
        connection.execute(statuses.insert().values(segment_key=segment.key, **values))


def is_due(connection: sa.Connection, segment: StoredSegment) -> bool:
    """Tell whether the time to work out a segment's status again has come."""
    return bool(
        connection.scalar(
            sa.select(segments.c.refresh_at_us <= now_us()).where(segments.c.key == segment.key)
        )
    )


def plan_refresh(connection: sa.Connection, segment: StoredSegment, time_us: int) -> None:
    """Set when a segment's status is next due, and release any worker's claim on it."""
    connection.execute(
        segments.update()
        .where(segments.c.key == segment.key)
        .values(refresh_at_us=time_us, claimed_until_us=0)
    )


def page(connection: sa.Connection, state: str | None, offset: int, limit: int) -> Sequence[Any]:
    """Fetch each segment's id, state, next refresh and stored status, worst first."""
    shown = _states().c
    severity = sa.case({name: place for place, name in enumerate(WORST_FIRST)}, value=shown.state)
    query = (
        sa.select(shown.id, shown.state, shown.refresh_at_us, shown.document)
        .where(shown.state.in_([state] if state else WORST_FIRST))
        .order_by(severity, shown.annual_probability.desc().nulls_last(), shown.id)
    )
    return connection.execute(query.offset(offset).limit(limit)).all()


def counts(connection: sa.Connection) -> dict[str, int]:
    """Count the segments in each state, worst state first, zeros included."""
    state = _states().c.state
    rows = connection.execute(sa.select(state, sa.func.count()).group_by(state))
    return dict.fromkeys(map(str, WORST_FIRST), 0) | {row[0]: row[1] for row in rows}


def backlog(connection: sa.Connection) -> tuple[int, float]:
    """Return how many statuses are due, and for how many seconds the first has been."""
    now = now_us()
    query = sa.select(sa.func.count(), sa.func.min(segments.c.refresh_at_us)).where(
        segments.c.refresh_at_us <= now
    )
    count, oldest = connection.execute(query).one()
    return count, (now - oldest) / 1e6 if count else 0.0


def unclaimed(connection: sa.Connection, due_by_us: int, most: int) -> list[int]:
    """Fetch the keys of segments due by a time that no worker has claimed, longest due first."""
    is_free = (segments.c.refresh_at_us <= due_by_us) & (segments.c.claimed_until_us <= now_us())
    return list(
        connection.scalars(
            sa.select(segments.c.key).where(is_free).order_by(segments.c.refresh_at_us).limit(most)
        )
    )


def claim(connection: sa.Connection, keys: list[int], seconds: float) -> list[str]:
    """Claim segments for a worker for `seconds`, and return the ids of those that it got.

    It gets none that another has claimed or is writing to.
    """
    now = now_us()
    free = (
        sa.select(segments.c.key)
        .where(segments.c.key.in_(keys), segments.c.claimed_until_us <= now)
        .with_for_update(skip_locked=True)
    )
    update = (
        segments.update()
        .where(segments.c.key.in_(free))
        .values(claimed_until_us=now + int(seconds * 1e6))
    )
    return list(connection.scalars(update.returning(segments.c.id)))


def postpone(connection: sa.Connection, segment_id: str, seconds: float) -> None:
    """Give up a claim, so that the segment is swept up again after `seconds`."""
    until = now_us() + int(seconds * 1e6)
    connection.execute(
        segments.update().where(segments.c.id == segment_id).values(claimed_until_us=until)
    )

"""Keeping a segment's status up to date, and storing it with the alert that it may raise."""

import uuid
from dataclasses import dataclass

import sqlalchemy as sa

from integrity.history import iso
from integrity.status.segment_status import SegmentStatus, is_news
from service.operations.cache import Key
from service.operations.fleet.fresh_status import FreshStatus, work_out_status
from service.operations.workspace import Workspace
from service.store.builds import build
from service.store.packing import as_stored
from service.store.queries import alerts, statuses, summaries
from service.store.queries.segments import StoredSegment, now_us
from service.store.typed import typed

_MENDED_AT_ONCE = 4 * summaries.LEAF_READINGS
_NAMED_DANGERS = 20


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


def _renewed(
    workspace: Workspace,
    connection: sa.Connection,
    segment: StoredSegment,
    before: KeptStatus | None,
) -> KeptStatus:
    """Work out a segment's status afresh, store it, and return it."""
    standing = before.status.reasons if before and before.basis == segment.basis else []
    found = work_out_status(workspace, connection, segment, standing=standing)
    kept = KeptStatus(
        found.status,
        segment.revision,
        segment.basis,
        found.checked_us,
        found.holds_until_us,
        build(),
        found.dangers,
    )
    _store(workspace, segment, kept, found)
    return kept


def _store(workspace: Workspace, seen: StoredSegment, kept: KeptStatus, found: FreshStatus) -> None:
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
        if segment.key != seen.key:
            return
        if found.ledger:  # even if it is overtaken, its caller is shown its dangers
            found.ledger.store(connection, segment, found.entries)
        if is_overtaken:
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

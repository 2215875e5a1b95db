"""Dry runs: making a change in a transaction that is taken back, to tell what it would do."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import Annotated, TypeVar

import sqlalchemy as sa

from integrity.register.moves import MovedRecord, RecordPlaces, moved_records, record_places
from integrity.status.dangers import cleared_between, describe_report
from integrity.status.reasons import Reason, State
from integrity.status.segment_status import SegmentStatus
from service.operations.fleet.fresh_status import FreshStatus, work_out_status
from service.operations.fleet.ledger import Ledger
from service.operations.register.line_records import stored_line
from service.operations.workspace import Workspace
from service.store.database import OneTransaction
from service.store.queries import events, segments
from service.store.queries.segments import StoredSegment

Result = TypeVar("Result")
_MOST_NAMED, _MOST_RECORDS = 20, 1000
_SAME_LIMIT_MPA = 0.005  # less than a page shows


@dataclass(frozen=True)
class Verdict:
    """The heart of a segment's status."""

    state: State
    pressure_limit_mpa: float | None
    dig_count: int | None
    anomaly_counts: dict[str, int] | None
    reasons: list[Reason]

    @classmethod
    def of(cls, status: SegmentStatus) -> "Verdict":
        """Take it from a status."""
        return cls(*(getattr(status, name) for name in cls.__dataclass_fields__))


@dataclass(frozen=True)
class Effect:
    """What a change would do to a segment's verdict and to its field record."""

    changes: Annotated[list[str], "What would be stored, as the segment's events would word it."]
    before: Annotated[Verdict | None, "Null where there is no such segment."]
    after: Annotated[Verdict | None, "Null where the change deletes it."]
    cleared_count: Annotated[int, "Anomalies that call for action now, and would not."]
    cleared: Annotated[list[str], f"The first {_MOST_NAMED} of them, in words."]
    record_count: Annotated[int, "Records that would move, or lose their place."]
    records: Annotated[list[MovedRecord], f"The first {_MOST_RECORDS:,}, those that lose it first."]
    needs_confirmation: Annotated[
        bool, "It clears a danger, ends the state act, raises the limit, or unplaces a record."
    ]


@dataclass(frozen=True, eq=False)
class _Look:
    """A segment's status and the places of its records, on one side of a change."""

    found: FreshStatus
    places: RecordPlaces
    basis: str

    @property
    def verdict(self) -> Verdict:
        return Verdict.of(self.found.status)


def rehearse(
    workspace: Workspace, segment_id: str, change: Callable[[Workspace], Result]
) -> tuple[Result, Effect]:
    """Run a change and take it back. Return what it returned, and the effect that it would have."""
    with workspace.database.reading() as connection:
        segment = segments.get(connection, segment_id)
        before = _look(workspace, connection, segment) if segment else None
        last_event = events.last_number(connection, segment) if segment else 0
    with ExitStack() as scope:
        database = OneTransaction(workspace.database, scope)
        trial = replace(workspace.within(database), is_rehearsal=True)
        try:
            result = change(trial)
            changes = _changes_since(trial, segment_id, last_event)
            after = _look_after(trial, segment_id, before)
        finally:
            database.roll_back()
    return result, _effect(changes, before, after())


def _changes_since(trial: Workspace, segment_id: str, last_event: int) -> list[str]:
    with trial.database.reading() as connection:
        segment = segments.get(connection, segment_id)
        added = events.after(connection, segment, last_event) if segment else {}
    return [event.message for event in added.values()]


def _look_after(
    trial: Workspace, segment_id: str, before: _Look | None
) -> Callable[[], _Look | None]:
    """Load what the change wrote, and return how to judge that once its locks are released."""
    with trial.database.reading() as connection:
        if not (changed := segments.get(connection, segment_id)):
            return lambda: None
        ledger = Ledger.load(connection, changed, before.found.entries if before else [])
        if not before or before.basis == changed.basis:
            # A new segment or its readings cannot be carried out of the transaction.
            look = _look(trial, connection, changed, ledger)
            return lambda: look
        stored_line(trial, connection, changed)  # into the trial's cache

    def judged() -> _Look | None:
        with trial.database.reading() as connection:
            now = segments.find(connection, segment_id)
            return _look(
                trial, connection, replace(changed, reading_count=now.reading_count), ledger
            )

    return judged


def _look(
    workspace: Workspace,
    connection: sa.Connection,
    segment: StoredSegment,
    ledger: Ledger | None = None,
) -> _Look:
    found = work_out_status(workspace, connection, segment, ledger)
    places = {}
    if found.register:
        records = stored_line(workspace, connection, segment).records
        places = record_places(records, found.register.survey)
    return _Look(found, places, segment.basis)


def _effect(changes: list[str], before: _Look | None, after: _Look | None) -> Effect:
    cleared, named, moved, is_eased = [], [], [], False
    if before and (register := before.found.register):
        cleared = cleared_between(register, after.found.register if after else None)
        named = [describe_report(report, register) for report in cleared[:_MOST_NAMED]]
    if before and after:
        moved = moved_records(before.places, after.places)
        was, now = before.verdict.pressure_limit_mpa, after.verdict.pressure_limit_mpa
        is_raised = was is not None and (now is None or now > was + _SAME_LIMIT_MPA)
        is_eased = is_raised or (before.verdict.state == "act" and after.verdict.state != "act")
    return Effect(
        changes=changes,
        before=before.verdict if before else None,
        after=after.verdict if after else None,
        cleared_count=len(cleared),
        cleared=named,
        record_count=len(moved),
        records=moved[:_MOST_RECORDS],
        needs_confirmation=bool(cleared or is_eased or any(not each.after for each in moved)),
    )

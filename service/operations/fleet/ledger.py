"""The ledger of the dangers that statuses have shown, and of those that vanished unexplained."""

from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa

from integrity.messages import joined
from integrity.register.register import Register
from integrity.status.dangers import ShownDangers, dangers_of, still_unexplained
from service.store.queries import events
from service.store.queries.documents import notes_of
from service.store.queries.events import Event
from service.store.queries.segments import StoredSegment
from service.store.typed import typed

_NOTE = "dangers"
_MOST_CHANGES_NAMED = 3
_EVIDENCE = ("reviewed", "repair_recorded", "coupons_stored", "acknowledged")
# Of these, only a lower MAOP can clear a danger, and that needs no confirmation.
_PLAIN_FIELDS = ("name", "tags", "limits", "defect", "pipe.maop_mpa")


def load_entries(connection: sa.Connection, segment: StoredSegment) -> list[ShownDangers]:
    """Fetch a segment's ledger."""
    return [typed(ShownDangers, each) for each in notes_of(connection, segment).get(_NOTE) or []]


def store_entries(
    connection: sa.Connection, segment: StoredSegment, entries: list[ShownDangers]
) -> None:
    """Replace a segment's ledger. The caller holds the segment's lock."""
    notes_of(connection, segment).put(_NOTE, entries)


@dataclass(frozen=True)
class Ledger:
    """A segment's ledger as one transaction saw it, with the changes made since it was written."""

    entries: list[ShownDangers]
    changes: dict[int, Event]
    last_change: int

    @classmethod
    def load(
        cls, connection: sa.Connection, segment: StoredSegment, entries: list[ShownDangers]
    ) -> "Ledger":
        """Fetch the events since the dangers in some entries were shown."""
        last = events.last_number(connection, segment)
        first = min((each.last_change for each in entries), default=last)
        return cls(entries, events.after(connection, segment, first) if first < last else {}, last)

    def brought_up_to(self, register: Register) -> list[ShownDangers]:
        """Return the entries after a new status: what vanished unexplained, then its dangers."""
        entries: list[ShownDangers] = []
        for entry in self.entries:
            cause = entry.cleared_by or self._doubtful_changes(entry.last_change)
            repairs = self._repairs_since(entry.last_change)
            if cause and (left := still_unexplained(entry, register, repairs, entries)).reports:
                entries.append(replace(left, cleared_by=cause))
        if dangers := dangers_of(register):
            last_record = register.survey.record.last_number
            last_run = max(run.rows.sized_on for run in register.survey.runs)
            entries.append(ShownDangers(dangers, last_record, self.last_change, last_run=last_run))
        return entries

    def _repairs_since(self, since: int) -> set[str]:
        later = (event for number, event in self.changes.items() if number > since)
        return {event.details.get("id", "") for event in later if event.action == "repair_recorded"}

    def _doubtful_changes(self, since: int) -> str:
        """Word the changes since an event that could clear a danger with no evidence."""
        found = [e.message for n, e in self.changes.items() if n > since and _is_doubtful(e)]
        more = ["And others before."] if len(found) > _MOST_CHANGES_NAMED else []
        return joined([*found[-_MOST_CHANGES_NAMED:], *more])

    def store(
        self, connection: sa.Connection, segment: StoredSegment, entries: list[ShownDangers]
    ) -> None:
        """Store the entries that were made from this ledger, under the segment's lock.

        If another status or a confirmation has changed it meanwhile, only add what was shown.
        """
        stored = load_entries(connection, segment)
        if stored != self.entries:
            entries = stored + [e for e in entries if not e.cleared_by and e not in stored]
        if entries != stored:
            store_entries(connection, segment, entries)


def _is_doubtful(event: Event) -> bool:
    """Tell whether a change withdrew or rewrote something, as against adding evidence."""
    details = event.details
    if event.action == "segment_changed":
        return any(name not in _PLAIN_FIELDS for name in _changed_fields(details))
    if event.action in ("inspection_stored", "measured", "readings_stored"):
        return any(map(details.get, ("is_replacement", "deleted_rows", "replaced_count")))
    return event.action not in _EVIDENCE


def _changed_fields(details: dict[str, Any]) -> list[str]:
    before, after = (details[side].get("pipe") or {} for side in ("replaced", "written"))
    of_pipe = [name for name in before | after if before.get(name) != after.get(name)]
    # To remove the MAOP is not to lower it.
    is_removed = before.get("maop_mpa") and not after.get("maop_mpa")
    others = [name for name in details["written"] if name != "pipe" or is_removed]
    return [*others, *(f"pipe.{name}" for name in of_pipe)]

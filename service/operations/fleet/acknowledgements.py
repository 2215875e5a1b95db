"""A person's confirmation that dangers which vanished with no evidence were right to."""

import hashlib
from dataclasses import dataclass
from typing import Annotated, Any

from integrity.findings import counted, require
from integrity.status.segment_status import SegmentStatus
from service.operations.fleet.ledger import load_entries, store_entries
from service.operations.fleet.statuses import current_status
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.schemas import fields as f
from service.store.queries import segments

_MOST_LISTED = 1000


class AcknowledgementRequest(f.RequestSchema):
    """The reason why the dangers that vanished with no evidence are no dangers."""

    note = f.text("Why: the evidence that an auditor will ask for.", longest=2000)

    def build(self, data: dict[str, Any]) -> str:
        """Check the note, and return it."""
        note: str = data["note"]
        require(any(map(str.isalpha, note)), "note", "Say in words why the change was right.")
        return note


@dataclass(frozen=True)
class Acknowledgement:
    """What a note has confirmed, and the status after it."""

    note: str
    count: Annotated[int, "Zero where nothing was waiting. Nothing is stored then."]
    anomalies: Annotated[list[str], f"The ids of the first {_MOST_LISTED:,}."]
    status: SegmentStatus


def waiting_token(status: SegmentStatus) -> str | None:
    """Return a digest of what a status asks a person to confirm, or None if it asks nothing."""
    asked = [each.message for each in status.reasons if each.code == "cleared_without_evidence"]
    return hashlib.sha256(asked[0].encode(errors="replace")).hexdigest()[:16] if asked else None


def acknowledge(
    workspace: Workspace, segment_id: str, note: str, seen: str | None = None
) -> Acknowledgement:
    """Confirm every danger that has vanished with no evidence.

    `seen` is the `waiting_token` of the status that the person read. If more has vanished since,
    nothing is confirmed.
    """
    token = waiting_token(current_status(workspace, segment_id))
    if seen and token and seen != token:
        raise RefusalError(409, "More has changed since this page was shown. Read it again first.")
    with workspace.writing(segment_id) as (connection, segment):
        entries = load_entries(connection, segment)
        vanished = [each for each in entries if each.cleared_by]
        names = [str(report) for each in vanished for report in each.each_report()]
        if vanished:
            store_entries(connection, segment, [each for each in entries if not each.cleared_by])
            segments.mark_status_changed(connection, segment)
            workspace.record(
                connection,
                segment,
                "acknowledged",
                f"Confirmed that {counted(len(names), 'anomaly', 'anomalies')} stopped calling for "
                f"action with no evidence, {names[0]} first: {note}",
                note=note,
                anomalies=names,
                changes=[each.cleared_by for each in vanished],
            )
    status = current_status(workspace, segment_id)
    return Acknowledgement(note, len(names), names[:_MOST_LISTED], status)

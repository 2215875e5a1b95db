"""A segment's repairs."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

from integrity import messages
from integrity.findings import require
from integrity.inspection.runs.run import RepairKind
from integrity.messages import say
from integrity.register.record.repairs import RecordedRepair
from service.operations.inspections.dates import is_in_future
from service.operations.segments.ids import check_id
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.repairs import RepairRequest
from service.store.packing import as_stored
from service.store.queries import inspections, segments
from service.store.queries.documents import repairs_of
from service.store.typed import typed

_REPAIR = RepairRequest()


@dataclass(frozen=True)
class StoredRepair:
    """A repair over a stretch of the line."""

    id: str
    kind: RepairKind
    date: datetime.date
    from_m: float
    to_m: float
    inspection_date: Annotated[
        datetime.date | None, "Of the inspection whose odometer the stretch is on."
    ]
    note: str | None


def save_repair(
    workspace: Workspace, segment_id: str, repair_id: str, document: Any
) -> tuple[StoredRepair, bool]:
    """Check a repair and store it under its id. Return it, and whether it is new.

    Its distances are by default on the odometer of the latest inspection that counts.
    """
    check_id(repair_id, "repair_id")
    given: RecordedRepair = _REPAIR.load(document)
    repair = given.repair
    message = (
        "Is in the future. Record a repair once it is done, since it takes defects off the dig "
        "list."
    )
    require(not is_in_future(repair.date), "date", message)
    with workspace.writing(segment_id) as (connection, segment):
        days = inspections.dates(connection, segment)
        if given.inspection_date and given.inspection_date not in days:
            message = "The segment has none of that day."
            raise refusal("inspection_date", message, choices=list(map(str, days)))
        day = given.inspection_date or next((each for each in days if not is_in_future(each)), None)
        stored = as_stored({**vars(repair), "inspection_date": day, "note": given.note})
        repairs = repairs_of(connection, segment)
        before = repairs.get(repair_id)
        if before != stored:
            repairs.put(repair_id, stored)
            segments.mark_changed(connection, segment)
            message = say(
                "Recorded the repair {}, from {} to {}.",
                repair_id,
                messages.distance(repair.from_m),
                messages.distance(repair.to_m),
            )
            workspace.record(
                connection, segment, "repair_recorded", message, written=stored, replaced=before
            )
    return _described(repair_id, stored), before is None


def _described(repair_id: str, document: dict[str, Any]) -> StoredRepair:
    return typed(StoredRepair, document | {"id": repair_id})


def list_repairs(workspace: Workspace, segment_id: str) -> list[StoredRepair]:
    """List all the repairs that are recorded for a segment."""
    with workspace.reading(segment_id) as (connection, segment):
        return [_described(*pair) for pair in repairs_of(connection, segment).all().items()]


def find_repair(workspace: Workspace, segment_id: str, repair_id: str) -> StoredRepair:
    """Fetch a recorded repair by its id, or refuse with 404."""
    with workspace.reading(segment_id) as (connection, segment):
        return _described(repair_id, repairs_of(connection, segment).find(repair_id))


def remove_repair(workspace: Workspace, segment_id: str, repair_id: str) -> None:
    """Delete a recorded repair and note that in the segment's events, or refuse with 404."""
    with workspace.writing(segment_id) as (connection, segment):
        before = repairs_of(connection, segment).find(repair_id)
        repairs_of(connection, segment).delete(repair_id)
        segments.mark_changed(connection, segment)
        message = f"Deleted the repair {repair_id}."
        workspace.record(connection, segment, "repair_deleted", message, replaced=before)

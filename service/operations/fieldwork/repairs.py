"""A segment's repairs."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

from integrity import messages
from integrity.findings import Caution, require
from integrity.inspection.runs.run import RepairKind
from integrity.messages import say
from integrity.register.moves import RecordPlace, reach_of
from integrity.register.record.repairs import RecordedRepair
from service.operations.dates import is_in_future
from service.operations.fieldwork.rows import FieldBook, reading_book, writing_book
from service.operations.register.line_records import recorded_repair
from service.operations.segments.ids import check_id
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.repairs import RepairRequest
from service.store.packing import as_stored
from service.store.queries import inspections, segments
from service.store.queries.documents import repairs_of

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
    place: Annotated[
        RecordPlace | None, "On the latest run's odometer. Null where that is not sure."
    ]
    anomaly_count: Annotated[int, "Of the register's anomalies that it touches."]
    warnings: list[Caution]


def save_repair(
    workspace: Workspace, segment_id: str, repair_id: str, document: Any
) -> tuple[StoredRepair, bool]:
    """Check a repair and store it under its id. Return it, and whether it is new.

    Its distances are by default on the odometer of the latest inspection that counts. Sent again
    with an end unchanged, it stays on the odometer on which it was first given.
    """
    check_id(repair_id, "repair_id")
    given: RecordedRepair = _REPAIR.load(document)
    repair = given.repair
    message = (
        "Is in the future. Record a repair once it is done, since it takes defects off the dig "
        "list."
    )
    require(not is_in_future(repair.date), "date", message)
    with writing_book(workspace, segment_id) as book:
        connection, segment = book.connection, book.segment
        repairs = repairs_of(connection, segment)
        before = repairs.get(repair_id)
        if before and _keeps_pin(given, recorded_repair(before)):
            pin = {name: before[name] for name in ("inspection_date", "edition") if name in before}
        else:
            pin = _new_pin(book, given)
        stored = as_stored({**vars(repair), **pin, "note": given.note})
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
                connection,
                segment,
                "repair_recorded",
                message,
                id=repair_id,
                written=stored,
                replaced=before,
            )
    return _described(book, repair_id, stored), before is None


def _keeps_pin(given: RecordedRepair, before: RecordedRepair) -> bool:
    """Tell whether a repair that is sent again is still on the odometer on which it was first.

    Its sender copies an end from what was stored, whichever listing has come since.
    """
    new, old = given.repair, before.repair
    has_same_end = new.from_m == old.from_m or new.to_m == old.to_m
    if not (has_same_end and before.edition):
        return False
    return given.edition is None or given.edition.day == before.edition.day


def _new_pin(book: FieldBook, given: RecordedRepair) -> dict[str, object]:
    editions = inspections.editions(book.connection, book.segment)
    # Where no listing is left, the register still shows distances on the last one's odometer.
    runs = book.survey.record.whereabouts.runs
    editions = {day: run.stands_for for day, run in runs.items() if run.stands_for} | editions
    if given.edition and given.edition.day not in editions:
        message = "The segment has none of that day."
        raise refusal("inspection_date", message, choices=list(map(str, editions)))
    latest = book.survey.runs[-1].day if book.survey.runs else None
    day = given.edition.day if given.edition else latest
    return {"inspection_date": day, "edition": day and str(editions[day])}


def _described(book: FieldBook, repair_id: str, document: dict[str, Any]) -> StoredRepair:
    recorded = recorded_repair(document)
    return StoredRepair(
        id=repair_id,
        **vars(recorded.repair),
        inspection_date=recorded.edition.day if recorded.edition else None,
        note=recorded.note,
        **vars(reach_of(recorded, book.survey)),
    )


def list_repairs(workspace: Workspace, segment_id: str) -> list[StoredRepair]:
    """List all the repairs that are recorded for a segment."""
    with reading_book(workspace, segment_id) as book:
        stored = repairs_of(book.connection, book.segment).all()
    return [_described(book, name, document) for name, document in stored.items()]


def find_repair(workspace: Workspace, segment_id: str, repair_id: str) -> StoredRepair:
    """Fetch a recorded repair by its id, or refuse with 404."""
    with reading_book(workspace, segment_id) as book:
        stored = repairs_of(book.connection, book.segment).find(repair_id)
    return _described(book, repair_id, stored)


def remove_repair(workspace: Workspace, segment_id: str, repair_id: str) -> None:
    """Delete a recorded repair and note that in the segment's events, or refuse with 404."""
    with workspace.writing(segment_id) as (connection, segment):
        before = repairs_of(connection, segment).find(repair_id)
        repairs_of(connection, segment).delete(repair_id)
        segments.mark_changed(connection, segment)
        message = f"Deleted the repair {repair_id}."
        workspace.record(connection, segment, "repair_deleted", message, replaced=before)

"""A segment's repairs, and the sets of rules that give deadlines."""

import datetime
import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Annotated, Any

import numpy as np
import orjson
import sqlalchemy as sa

from integrity import Caution, Pipe
from integrity.findings import counted, require
from integrity.inspection.alignment import Alignment
from integrity.inspection.comparison import DatedRun
from integrity.inspection.criteria import CFR_195, Criteria
from integrity.inspection.matching import match_runs
from integrity.inspection.repairs import Repair
from integrity.inspection.run import RepairKind
from service.json_io import dump_json
from service.operations.segments import check_id
from service.operations.workspace import Workspace
from service.problems import refusal, shortened
from service.schemas.repairs import CriteriaRequest, RecordedRepair, RepairRequest
from service.store import inspections, segments
from service.store.documents import all_criteria, repairs_of
from service.store.segments import StoredSegment

BUILT_IN_ID = "49cfr195"
_REPAIR, _CRITERIA = RepairRequest(), CriteriaRequest()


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
) -> tuple[dict[str, Any], bool]:
    """The repair, and whether it is new."""
    check_id(repair_id, "repair_id")
    given: RecordedRepair = _REPAIR.load(document)
    message = (
        "Is in the future. Record a repair once it is done, since it takes defects off the dig "
        "list."
    )
    require(given.repair.date <= date.today() + timedelta(1), "date", message)
    with workspace.writing(segment_id) as (connection, segment):
        days = inspections.dates(connection, segment)
        if given.inspection_date and given.inspection_date not in days:
            raise refusal(
                "inspection_date", "The segment has none of that day.", choices=list(map(str, days))
            )
        day = given.inspection_date or next(iter(days), None)
        stored = orjson.loads(
            dump_json({**vars(given.repair), "inspection_date": day, "note": given.note})
        )
        segments.mark_changed(connection, segment)
        return {"id": repair_id} | stored, repairs_of(connection, segment).put(repair_id, stored)


def list_repairs(workspace: Workspace, segment_id: str) -> list[dict[str, Any]]:
    with workspace.reading(segment_id) as (connection, segment):
        return [
            {"id": name} | found for name, found in repairs_of(connection, segment).all().items()
        ]


def find_repair(workspace: Workspace, segment_id: str, repair_id: str) -> dict[str, Any]:
    with workspace.reading(segment_id) as (connection, segment):
        return {"id": repair_id, **repairs_of(connection, segment).find(repair_id)}


def remove_repair(workspace: Workspace, segment_id: str, repair_id: str) -> None:
    with workspace.writing(segment_id) as (connection, segment):
        repairs_of(connection, segment).delete(repair_id)
        segments.mark_changed(connection, segment)


def repairs_on(
    connection: sa.Connection, segment: StoredSegment, pipe: Pipe, run: DatedRun
) -> tuple[list[Repair], list[Caution]]:
    """The segment's repairs on this run's odometer, which may be many metres off another's."""
    days = inspections.dates(connection, segment)

    @cache
    def alignment_from(day: date) -> Alignment | None:
        return (
            match_runs(inspections.load(connection, segment, day).run, run.run, pipe).alignment
            if day in days
            else None
        )

    found, lost = [], []
    for name, document in repairs_of(connection, segment).all().items():
        recorded: RecordedRepair = _REPAIR.load(document)
        repair, day = recorded.repair, recorded.inspection_date
        if day is None or day == run.day:
            found.append(repair)
        elif alignment := alignment_from(day):
            middle, half = (
                np.array((repair.from_m + repair.to_m) / 2),
                (repair.to_m - repair.from_m) / 2,
            )
            place = float(alignment.to_later(middle))
            found.append(replace(repair, from_m=place - half, to_m=place + half))
        else:
            lost.append(name)
    message = (
        f"{counted(len(lost), 'repair')} earned no credit, being on the odometer of an inspection "
        "that "
        f"is gone or cannot be lined up with this one: {shortened(', '.join(lost), 200)}."
    )
    return found, [Caution("repair_not_placed", message)] if lost else []


def is_built_in(criteria_id: str) -> bool:
    """However the regulation's name is spelled."""
    return bool(
        re.fullmatch(r"(us)?(49)?cfr195(452(h4?)?)?", re.sub(r"[\W_]", "", criteria_id.lower()))
    )


def criteria_named(connection: sa.Connection | None, criteria_id: str) -> Criteria:
    if is_built_in(criteria_id):
        return CFR_195
    stored = all_criteria(connection).all() if connection else {}
    if criteria_id not in stored:
        raise refusal(
            "criteria",
            f"There is no set {shortened(criteria_id)!r}.",
            choices=[BUILT_IN_ID, *stored],
        )
    return criteria_of(stored[criteria_id])


def criteria_of(document: Any) -> Criteria:
    criteria: Criteria = _CRITERIA.load(document)
    return criteria


def list_criteria(workspace: Workspace) -> dict[str, Criteria]:
    with workspace.database.reading() as connection:
        stored = all_criteria(connection).all()
    return {BUILT_IN_ID: CFR_195} | {name: criteria_of(found) for name, found in stored.items()}


def find_criteria(workspace: Workspace, criteria_id: str) -> Criteria:
    with workspace.database.reading() as connection:
        return (
            CFR_195
            if is_built_in(criteria_id)
            else criteria_of(all_criteria(connection).find(criteria_id))
        )


def save_criteria(workspace: Workspace, criteria_id: str, document: Any) -> tuple[Criteria, bool]:
    _check_own(criteria_id)
    criteria = criteria_of(document)
    with workspace.database.writing() as connection:
        return criteria, all_criteria(connection).put(criteria_id, document)


def remove_criteria(workspace: Workspace, criteria_id: str) -> None:
    _check_own(criteria_id)
    with workspace.database.writing() as connection:
        all_criteria(connection).delete(criteria_id)


def _check_own(criteria_id: str) -> None:
    check_id(criteria_id, "criteria_id")
    if is_built_in(criteria_id):
        raise refusal(
            "criteria_id", "That set is built in. Copy it under an id of your own.", status=409
        )

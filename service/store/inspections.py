"""Queries on inspections."""

from dataclasses import replace
from datetime import date
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity.inspection import Listing
from integrity.inspection.comparison import DatedRun
from integrity.inspection.run import Details, Mark, Run, Welds
from kde.arrays import floats
from service.problems import RefusalError
from service.store.packing import as_stored, pack_document, unpack_document
from service.store.segments import StoredSegment, insert_if_absent, mark_changed, now_us
from service.store.tables import DEFECT_SIZES, defects, inspections, rankings

_KEPT_RANKINGS = 8


def _of(table: sa.Table, segment: StoredSegment, day: date) -> sa.ColumnElement[bool]:
    return (table.c.segment_key == segment.key) & (table.c.date == day)


def _current(receipt: dict[str, Any]) -> dict[str, Any]:
    """A receipt of any release, with the fields that this one promises."""
    if "upload" in receipt:
        return receipt
    message = (
        "This inspection was stored before welds, joints, clock positions and repairs were kept. "
        "Upload its listing again to add them."
    )
    warnings = [*receipt["warnings"], {"code": "details_missing", "message": message}]
    file = receipt["file"] | {"tags": {}, "unused_columns": []}
    return receipt | {
        "upload": None,
        "dry_run": False,
        "preview": None,
        "file": file,
        "warnings": warnings,
    }


_RECEIPTS = sa.select(inspections.c.receipt)


def receipts(connection: sa.Connection, segment: StoredSegment) -> list[dict[str, Any]]:
    """The latest first."""
    query = _RECEIPTS.where(inspections.c.segment_key == segment.key).order_by(
        inspections.c.date.desc()
    )
    return [_current(*row) for row in connection.execute(query)]


def receipt(connection: sa.Connection, segment: StoredSegment, day: date) -> dict[str, Any]:
    if not (found := connection.execute(_RECEIPTS.where(_of(inspections, segment, day))).first()):
        raise RefusalError(404, f"The segment has no inspection of {day}.")
    return _current(*found)


def delete(connection: sa.Connection, segment: StoredSegment, day: date) -> bool:
    """Whether there was one."""
    connection.execute(defects.delete().where(_of(defects, segment, day)))
    mark_changed(connection, segment)
    return (
        connection.execute(inspections.delete().where(_of(inspections, segment, day))).rowcount > 0
    )


def put(
    connection: sa.Connection, segment: StoredSegment, day: date, document: dict[str, Any]
) -> None:
    """`document` is as `document_of` or `export` gives it."""
    delete(connection, segment, day)
    key = {"segment_key": segment.key, "date": day}
    details = document["details"] and pack_document(document["details"])
    connection.execute(
        inspections.insert().values(**key, receipt=document["receipt"], details=details)
    )
    columns = document["defects"]
    if rows := [
        key | dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
    ]:
        connection.execute(defects.insert(), rows)


def document_of(run: Run, receipt: object) -> dict[str, Any]:
    """Plain JSON values, with null for NaN."""
    own = {
        "row": run.row,
        "kind": run.kind,
        "is_sleeved": run.is_sleeved,
        "distance_m": run.distance_m,
    }
    details = {"defects": run.details, "welds": run.welds, "marks": run.marks}
    document = {"receipt": receipt, "defects": own | vars(run.listing), "details": details}
    plain: dict[str, Any] = as_stored(document)
    return plain


def export(connection: sa.Connection, segment: StoredSegment, day: date) -> dict[str, Any] | None:
    query = sa.select(inspections.c.receipt, inspections.c.details).where(
        _of(inspections, segment, day)
    )
    if not (found := connection.execute(query).first()):
        return None
    names = ("row", "kind", "is_sleeved", "distance_m", *DEFECT_SIZES)
    rows = sa.select(*defects.c[names]).where(_of(defects, segment, day)).order_by("row")
    columns = list(zip(*connection.execute(rows), strict=True)) or [()] * len(names)
    return {
        "receipt": _current(found.receipt),
        "defects": dict(zip(names, columns, strict=True)),
        "details": found.details and unpack_document(found.details),
    }


def dates(connection: sa.Connection, segment: StoredSegment) -> list[date]:
    """The latest first."""
    query = sa.select(inspections.c.date).where(inspections.c.segment_key == segment.key)
    return list(connection.scalars(query.order_by(inspections.c.date.desc())))


def load(connection: sa.Connection, segment: StoredSegment, day: date) -> DatedRun:
    if (document := export(connection, segment, day)) is None:
        raise RefusalError(404, f"The segment has no inspection of {day}.")
    return DatedRun(day, run_of(document))


def run_of(document: dict[str, Any]) -> Run:
    columns, more = document["defects"], document["details"]
    run = Run(
        listing=Listing(*(floats(columns[name]) for name in DEFECT_SIZES)),
        row=np.array(columns["row"], dtype=np.int64),
        distance_m=floats(columns["distance_m"]),
        kind=list(columns["kind"]),
        is_sleeved=np.array(columns["is_sleeved"], dtype=bool),
        details=Details.unknown(len(columns["row"])),
    )
    if not more:
        return run
    texts = ("joint", "surface", "comment")
    details: dict[str, Any] = {
        n: v if n in texts else floats(v) for n, v in more["defects"].items()
    }
    return replace(
        run,
        details=Details(**details),
        welds=Welds(floats(more["welds"]["distance_m"]), more["welds"]["joint"]),
        marks=[Mark(**mark) for mark in more["marks"]],
    )


def kept_ranking(connection: sa.Connection, segment: StoredSegment, question: str) -> bytes | None:
    mine = (rankings.c.segment_key == segment.key) & (rankings.c.question == question)
    content: bytes | None = connection.scalar(sa.select(rankings.c.content).where(mine))
    return content


def keep_ranking(
    connection: sa.Connection, segment: StoredSegment, question: str, content: bytes
) -> None:
    mine = rankings.c.segment_key == segment.key
    newest = sa.select(rankings.c.question).where(mine).order_by(rankings.c.kept_us.desc())
    connection.execute(
        rankings.delete().where(mine & rankings.c.question.not_in(newest.limit(_KEPT_RANKINGS - 1)))
    )
    insert_if_absent(
        connection,
        rankings,
        segment_key=segment.key,
        question=question,
        content=content,
        kept_us=now_us(),
    )

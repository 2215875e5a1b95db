"""Queries on inspections."""

from datetime import date
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity.inspection import Listing
from kde.arrays import floats
from service.files.listing import Features
from service.problems import RefusalError
from service.store.segments import StoredSegment, insert_if_absent, mark_changed
from service.store.tables import DEFECT_SIZES, defects, inspections, rankings

_KEPT_RANKINGS = 4


def _of(table: sa.Table, segment: StoredSegment, day: date) -> sa.ColumnElement[bool]:
    return (table.c.segment_key == segment.key) & (table.c.date == day)


def receipts(connection: sa.Connection, segment: StoredSegment) -> list[dict[str, Any]]:
    """The latest first."""
    query = sa.select(inspections.c.receipt).where(inspections.c.segment_key == segment.key)
    return list(connection.scalars(query.order_by(inspections.c.date.desc())))


def receipt(connection: sa.Connection, segment: StoredSegment, day: date) -> dict[str, Any]:
    query = sa.select(inspections.c.receipt).where(_of(inspections, segment, day))
    found: dict[str, Any] | None = connection.scalar(query)
    if found is None:
        raise RefusalError(404, f"The segment has no inspection of {day}.")
    return found


def delete(connection: sa.Connection, segment: StoredSegment, day: date) -> bool:
    """Whether there was one."""
    connection.execute(defects.delete().where(_of(defects, segment, day)))
    mark_changed(connection, segment)
    return (
        connection.execute(inspections.delete().where(_of(inspections, segment, day))).rowcount > 0
    )


def put(
    connection: sa.Connection, segment: StoredSegment, day: date, found: Features, summary: Any
) -> bool:
    """True if no inspection of that day was replaced."""
    is_new = not delete(connection, segment, day)
    key = {"segment_key": segment.key, "date": day}
    connection.execute(inspections.insert().values(**key, receipt=summary))
    sizes = {"distance_m": found.distance_m, **vars(found.listing)}
    columns = {
        name: [v if v == v else None for v in array.tolist()] for name, array in sizes.items()
    }
    labels = {
        "row": found.row.tolist(),
        "kind": found.kind,
        "is_sleeved": found.is_sleeved.tolist(),
    }
    names, rows = [*columns, *labels], zip(*columns.values(), *labels.values(), strict=True)
    if found.kind:
        connection.execute(defects.insert(), [key | dict(zip(names, r, strict=True)) for r in rows])
    return is_new


def load(connection: sa.Connection, segment: StoredSegment, day: date) -> Features:
    names = ("row", "kind", "is_sleeved", "distance_m", *DEFECT_SIZES)
    query = sa.select(*defects.c[names]).where(_of(defects, segment, day)).order_by("row")
    columns = list(zip(*connection.execute(query), strict=True)) or [()] * len(names)
    row, kind, is_sleeved, distance, *sizes = columns
    return Features(
        Listing(*map(floats, sizes)),
        np.array(row, dtype=np.int64),
        floats(distance),
        list(kind),
        np.array(is_sleeved, dtype=bool),
    )


def kept_ranking(connection: sa.Connection, segment: StoredSegment, question: str) -> bytes | None:
    mine = (rankings.c.segment_key == segment.key) & (rankings.c.question == question)
    content: bytes | None = connection.scalar(sa.select(rankings.c.content).where(mine))
    return content


def keep_ranking(
    connection: sa.Connection, segment: StoredSegment, question: str, content: bytes
) -> None:
    mine = rankings.c.segment_key == segment.key
    if connection.execute(sa.select(sa.func.count()).where(mine)).scalar_one() >= _KEPT_RANKINGS:
        connection.execute(rankings.delete().where(mine))
    insert_if_absent(
        connection, rankings, segment_key=segment.key, question=question, content=content
    )

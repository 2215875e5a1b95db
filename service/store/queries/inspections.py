"""Queries on inspections."""

import secrets
from datetime import date
from typing import Any

import sqlalchemy as sa

from integrity.register.record.pins import Edition
from service.problems import RefusalError
from service.store.packing import pack_document, unpack_document
from service.store.queries import retired
from service.store.queries.segments import StoredSegment, mark_changed
from service.store.tables import DEFECT_SIZES, defects, inspections


def _of(table: sa.Table, segment: StoredSegment, day: date) -> sa.ColumnElement[bool]:
    return (table.c.segment_key == segment.key) & (table.c.date == day)


def _current(receipt: dict[str, Any]) -> dict[str, Any]:
    """Fill in a receipt of any release with the fields that this one promises."""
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
    """Fetch the upload receipts of a segment's inspections, the latest first."""
    query = _RECEIPTS.where(inspections.c.segment_key == segment.key).order_by(
        inspections.c.date.desc()
    )
    return [_current(*row) for row in connection.execute(query)]


def receipt(connection: sa.Connection, segment: StoredSegment, day: date) -> dict[str, Any]:
    """Fetch the upload receipt of the inspection of `day`, or refuse with 404."""
    if not (found := connection.execute(_RECEIPTS.where(_of(inspections, segment, day))).first()):
        raise RefusalError(404, f"The segment has no inspection of {day}.")
    return _current(*found)


def delete(connection: sa.Connection, segment: StoredSegment, day: date) -> None:
    """Withdraw the inspection of a day. Its listing is kept for what is pinned to it."""
    _retire(connection, segment, day, was_replaced=False)
    retired.withdraw_all(connection, segment, day)


def undo(
    connection: sa.Connection, segment: StoredSegment, day: date, earlier: dict[str, Any]
) -> None:
    """Withdraw a day's listing, and bring back the one that it replaced."""
    _retire(connection, segment, day, was_replaced=False)
    put(connection, segment, day, earlier)


def _retire(
    connection: sa.Connection, segment: StoredSegment, day: date, *, was_replaced: bool
) -> None:
    mark_changed(connection, segment)
    if document := export(connection, segment, day):
        edition = editions(connection, segment)[day]
        retired.add(connection, segment, edition, document, was_replaced=was_replaced)
        connection.execute(defects.delete().where(_of(defects, segment, day)))
        connection.execute(inspections.delete().where(_of(inspections, segment, day)))


def put(
    connection: sa.Connection, segment: StoredSegment, day: date, document: dict[str, Any]
) -> None:
    """Store an inspection and its defects under a new token, retiring any of that day.

    `document` is as `run_documents.document_of` or `export` gives it.
    """
    _retire(connection, segment, day, was_replaced=True)
    edition = retired.take_number(connection, segment, day, document)
    key = {"segment_key": segment.key, "date": day}
    details = document["details"] and pack_document(document["details"])
    connection.execute(
        inspections.insert().values(
            **key,
            receipt=document["receipt"],
            details=details,
            token=secrets.token_hex(16),
            edition=edition,
        )
    )
    columns = document["defects"]
    if rows := [
        key | dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
    ]:
        connection.execute(defects.insert(), rows)


def export(connection: sa.Connection, segment: StoredSegment, day: date) -> dict[str, Any] | None:
    """Fetch an inspection's receipt, defects and details as `put` takes them, or None."""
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
    """Fetch the dates of a segment's inspections, the latest first."""
    query = sa.select(inspections.c.date).where(inspections.c.segment_key == segment.key)
    return list(connection.scalars(query.order_by(inspections.c.date.desc())))


def tokens(connection: sa.Connection, segment: StoredSegment) -> dict[date, str]:
    """Fetch the token of each stored listing, by its day, the latest first."""
    query = sa.select(inspections.c.date, inspections.c.token)
    mine = query.where(inspections.c.segment_key == segment.key)
    return {row.date: row.token for row in connection.execute(mine.order_by(sa.desc("date")))}


def editions(connection: sa.Connection, segment: StoredSegment) -> dict[date, Edition]:
    """Fetch the edition of each stored listing, by its day, the latest first."""
    query = sa.select(inspections.c.date, inspections.c.edition).order_by(sa.desc("date"))
    rows = connection.execute(query.where(inspections.c.segment_key == segment.key))
    return {day: Edition(day, number) for day, number in rows}


def defect_count(connection: sa.Connection, segment: StoredSegment) -> int:
    """Count the defects in all of a segment's inspections together."""
    return sum(each["defect_count"] for each in receipts(connection, segment))

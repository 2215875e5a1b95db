"""Queries on listings that were replaced, undone or deleted."""

import hashlib
from dataclasses import dataclass
from datetime import date
from typing import Any

import orjson
import sqlalchemy as sa

from integrity.register.record.pins import Edition
from service.store.packing import pack_document, unpack_document
from service.store.queries.segments import StoredSegment
from service.store.tables import retired_listings

_COLUMNS = retired_listings.c


@dataclass(frozen=True)
class RetiredEdition:
    """A retired listing's row, without its content."""

    edition: Edition
    digest: str
    was_replaced: bool


def _of(segment: StoredSegment, day: date) -> sa.ColumnElement[bool]:
    return (_COLUMNS.segment_key == segment.key) & (_COLUMNS.date == day)


def _digest(document: dict[str, Any]) -> str:
    """Hash what was read from a listing, but not how it came."""
    rows = [document["defects"], document["details"]]
    return hashlib.sha256(orjson.dumps(rows, option=orjson.OPT_SORT_KEYS)).hexdigest()


def add(
    connection: sa.Connection,
    segment: StoredSegment,
    edition: Edition,
    document: dict[str, Any],
    *,
    was_replaced: bool,
) -> None:
    """Keep a listing that is going out of force."""
    connection.execute(
        retired_listings.insert().values(
            segment_key=segment.key,
            date=edition.day,
            edition=edition.number,
            digest=_digest(document),
            was_replaced=was_replaced,
            content=pack_document(document),
        )
    )


def take_number(
    connection: sa.Connection, segment: StoredSegment, day: date, document: dict[str, Any]
) -> int:
    """Give a listing that comes into force its number: its old one, if it was retired."""
    query = sa.select(_COLUMNS.digest, _COLUMNS.edition).where(_of(segment, day))
    numbers = {row.digest: row.edition for row in connection.execute(query.order_by("edition"))}
    if numbers and (number := numbers.get(_digest(document))):
        connection.execute(
            retired_listings.delete().where(_of(segment, day), _COLUMNS.edition == number)
        )
        return int(number)
    return int(max(numbers.values(), default=0)) + 1


def withdraw_all(connection: sa.Connection, segment: StoredSegment, day: date) -> None:
    """Note that no stored file stands in for a day's retired listings any more."""
    connection.execute(
        retired_listings.update().where(_of(segment, day)).values(was_replaced=False)
    )


def listed(connection: sa.Connection, segment: StoredSegment) -> list[RetiredEdition]:
    """List a segment's retired listings, by date and number."""
    query = sa.select(*_COLUMNS["date", "edition", "digest", "was_replaced"])
    mine = query.where(_COLUMNS.segment_key == segment.key).order_by("date", "edition")
    return [
        RetiredEdition(Edition(day, number), digest, was_replaced)
        for day, number, digest, was_replaced in connection.execute(mine)
    ]


def export(connection: sa.Connection, segment: StoredSegment, edition: Edition) -> Any:
    """Fetch a retired listing as `inspections.export` gave it."""
    query = sa.select(_COLUMNS.content).where(
        _of(segment, edition.day), _COLUMNS.edition == edition.number
    )
    return unpack_document(connection.execute(query).scalar_one())

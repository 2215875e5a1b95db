"""Queries on uploaded files."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity.history import Readings
from kde.arrays import Array
from service.problems import RefusalError
from service.store.packing import pack_arrays, unpack, unpack_arrays
from service.store.queries.segments import StoredSegment
from service.store.tables import rewrites, uploads


@dataclass(frozen=True)
class StoredUpload:
    """An upload's row: its number in the segment, kind, digest and other facts, not its bytes."""

    number: int
    kind: str
    sha256: str
    about: dict[str, Any]


@dataclass(frozen=True, eq=False)
class ReadingUndo:
    """The times at which an upload wrote, and the readings that it replaced."""

    time_us: Array
    replaced: Readings

    def packed(self) -> bytes:
        """Serialise it as compressed arrays, for the upload's `undo` column."""
        # Steps between times repeat, and so pack to almost nothing.
        steps = np.diff(self.time_us.astype(np.int64), prepend=0)
        return pack_arrays({"steps": steps, **vars(self.replaced)})

    @classmethod
    def unpacked(cls, content: bytes) -> "ReadingUndo":
        """Restore it from the bytes that `packed` made."""
        arrays = unpack_arrays(content)
        return cls(np.cumsum(arrays.pop("steps")).astype(float), Readings(**arrays))


def _live(segment: StoredSegment) -> sa.ColumnElement[bool]:
    return (uploads.c.segment_key == segment.key) & ~uploads.c.is_undone


def _one(segment: StoredSegment, number: int) -> sa.ColumnElement[bool]:
    return _live(segment) & (uploads.c.number == number)


def _listed(connection: sa.Connection, query: sa.Select[*tuple[Any, ...]]) -> list[StoredUpload]:
    return [StoredUpload(*row) for row in connection.execute(query)]


_SELECT = sa.select(*uploads.c["number", "kind", "sha256", "about"]).order_by(
    uploads.c.number.desc()
)


def page(
    connection: sa.Connection, segment: StoredSegment, offset: int, limit: int
) -> tuple[list[StoredUpload], int]:
    """Fetch a page of a segment's uploads, newest first, with how many there are in all."""
    found = _listed(connection, _SELECT.where(_live(segment)).offset(offset).limit(limit))
    return found, connection.execute(sa.select(sa.func.count()).where(_live(segment))).scalar_one()


def find(connection: sa.Connection, segment: StoredSegment, number: int) -> StoredUpload:
    """Fetch an upload by its number, refusing with a 404 one that is missing or undone."""
    if not (found := _listed(connection, _SELECT.where(_one(segment, number)))):
        raise RefusalError(404, f"The segment has no upload {number}, or it was undone.")
    return found[0]


def after(
    connection: sa.Connection, segment: StoredSegment, upload: StoredUpload
) -> list[StoredUpload]:
    """Fetch the later uploads of the same kind that are not undone, newest first."""
    is_later = (uploads.c.kind == upload.kind) & (uploads.c.number > upload.number)
    return _listed(connection, _SELECT.where(_live(segment) & is_later))


def with_digest(
    connection: sa.Connection, segment: StoredSegment, sha256: str
) -> list[StoredUpload]:
    """Fetch a segment's uploads of the file with this SHA-256 that are not undone."""
    return _listed(connection, _SELECT.where(_live(segment) & (uploads.c.sha256 == sha256)))


def next_number(connection: sa.Connection, segment: StoredSegment) -> int:
    """Return the number for a segment's next upload. Undone uploads' numbers are not reused."""
    query = sa.select(sa.func.max(uploads.c.number)).where(uploads.c.segment_key == segment.key)
    return (connection.scalar(query) or 0) + 1


def add(
    connection: sa.Connection,
    segment: StoredSegment,
    upload: StoredUpload,
    packed: bytes,
    undo: bytes,
    times: Array | None = None,
) -> None:
    """Insert an upload, with its packed bytes, its data for undoing, and its span of times."""
    span = (
        {}
        if times is None or not times.size
        else {"first_us": int(times[0]), "last_us": int(times[-1])}
    )
    values = {"segment_key": segment.key, "is_undone": False, "undo": undo, "content": packed}
    connection.execute(uploads.insert().values(**vars(upload), **span, **values))


def content_of(connection: sa.Connection, segment: StoredSegment, number: int) -> bytes:
    """Fetch and decompress an upload's original bytes."""
    return unpack(
        connection.execute(sa.select(uploads.c.content).where(_one(segment, number))).scalar_one()
    )


def undo_of(connection: sa.Connection, segment: StoredSegment, number: int) -> bytes:
    """Fetch the packed record of what an upload wrote and replaced, for undoing it."""
    undo: bytes = connection.execute(
        sa.select(uploads.c.undo).where(_one(segment, number))
    ).scalar_one()
    return undo


def mark_undone(connection: sa.Connection, segment: StoredSegment, number: int) -> None:
    """Mark an upload as undone, and drop its bytes and its notes of rewrites."""
    gone = {"is_undone": True, "undo": None, "content": None}
    connection.execute(uploads.update().where(_one(segment, number)).values(gone))
    is_its = (rewrites.c.upload == number) | (rewrites.c.later_upload == number)
    connection.execute(rewrites.delete().where((rewrites.c.segment_key == segment.key) & is_its))


def note_rewrites(
    connection: sa.Connection, segment: StoredSegment, times: Array, later_upload: int | None
) -> None:
    """Note the uploads whose readings a later write sent again, which bars undoing them.

    `times`, ascending, are those that it sent, whether or not it changed them.
    """
    if not times.size:
        return
    first, last = (sa.literal(int(time), sa.BigInteger) for time in (times[0], times[-1]))
    noted = sa.select(rewrites.c.upload).where(
        rewrites.c.segment_key == segment.key, rewrites.c.later_upload.is_(None)
    )
    near = sa.select(uploads.c.number, uploads.c.undo).where(
        _live(segment),
        uploads.c.first_us <= last,
        uploads.c.last_us >= first,
        uploads.c.number.not_in(noted),
    )
    for number, undo in connection.execute(near).all():
        if (
            shared := np.intersect1d(ReadingUndo.unpacked(undo).time_us, times, assume_unique=True)
        ).size:
            row = {"upload": number, "later_upload": later_upload, "time_us": int(shared[0])}
            connection.execute(rewrites.insert().values(segment_key=segment.key, **row))


def latest_rewrite(
    connection: sa.Connection, segment: StoredSegment, number: int
) -> tuple[int | None, int] | None:
    """Find the last write that sent an upload's readings again, if any did.

    Returns that upload's number, or None for posted readings, and the first time that they share.
    """
    query = sa.select(rewrites.c.later_upload, rewrites.c.time_us).order_by(rewrites.c.key.desc())
    row = connection.execute(
        query.where(rewrites.c.segment_key == segment.key, rewrites.c.upload == number)
    ).first()
    return (row[0], row[1]) if row else None


def first_of_each_inspection(connection: sa.Connection, segment: StoredSegment) -> dict[str, int]:
    """Map each inspection's date to the number of the first upload of it."""
    found = _listed(connection, _SELECT.where(_live(segment) & (uploads.c.kind == "inspection")))
    return {upload.about["inspection_date"]: upload.number for upload in found}

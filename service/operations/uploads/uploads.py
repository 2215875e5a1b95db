"""Uploaded files: the record of each, its original bytes, and undoing it."""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import Annotated, Any, Literal

import numpy as np
import orjson
import sqlalchemy as sa

from integrity.history import iso
from service.files.listings.kinds import KindReading
from service.files.tables.table import ColumnReading, FileReading, Table
from service.json_io import dump_json
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.schemas.sections import assumption_warnings, with_strength
from service.schemas.uploads import Delivery
from service.store.packing import pack, unpack_document
from service.store.queries import inspections, readings, segments, uploads
from service.store.queries.segments import StoredSegment
from service.store.queries.uploads import ReadingUndo, StoredUpload
from service.store.typed import typed

UploadKind = Literal["readings", "coupons", "inspection"]
UploadNumber = Annotated[int | None, "To undo it by. Null for a dry run, and for JSON."]
_PREVIEW_ROWS = 10


@dataclass(frozen=True)
class SentFile:
    """An uploaded file's bytes, and its name if it came with one."""

    content: bytes
    name: str | None = None


@dataclass(frozen=True)
class Upload:
    """A stored file."""

    upload: int
    kind: UploadKind
    name: str | None
    time: datetime
    sha256: str
    size_bytes: int
    stored: Annotated[int, "Readings, coupons or defects."]
    inspection_date: date | None
    parameters: Annotated[dict[str, str], "Those that it was sent with."]
    file: FileReading


@dataclass(frozen=True)
class Preview:
    """A dry run's rows as they were understood, in our own units."""

    rows: Annotated[list[dict[str, Any]], "The first ten."]
    lowest: Annotated[dict[str, Any], "Of each quantity. The time is that of the lowest pressure."]
    highest: dict[str, Any]
    columns: Annotated[list[ColumnReading], "Every column of the file, used or not."] = field(
        default_factory=list
    )
    kinds: Annotated[list[KindReading], "What each of a listing's words was taken for."] = field(
        default_factory=list
    )

    @classmethod
    def of(
        cls,
        values: Mapping[str, np.ndarray],
        table: Table | None,
        kinds: list[KindReading] | None = None,
    ) -> "Preview":
        """Build a preview from named arrays: their first rows, and their extremes."""

        def row(places: Mapping[str, Any]) -> dict[str, Any]:
            cells = {name: values[name][place].item() for name, place in places.items()}
            return cells | ({"time": iso(cells["time"])} if "time" in cells else {})

        def extreme(find: Callable[[np.ndarray], Any]) -> dict[str, Any]:
            places = {name: find(own) for name, own in values.items() if not np.isnan(own).all()}
            return row(places | ({"time": places["pressure_mpa"]} if "time" in places else {}))

        count = min(*map(len, values.values()), _PREVIEW_ROWS)
        first = [row(dict.fromkeys(values, place)) for place in range(count)]
        return cls(
            first,
            extreme(np.nanargmin),
            extreme(np.nanargmax),
            table.described() if table else [],
            kinds or [],
        )


class Recorder:
    """The maker of an upload's record, which hashes and packs the file before any lock."""

    def __init__(
        self, kind: UploadKind, sent: SentFile, delivery: Delivery, how: FileReading
    ) -> None:
        self.kind, self.sha256 = kind, hashlib.sha256(sent.content).hexdigest()
        self.packed = pack(sent.content)
        name = delivery.file_name or sent.name
        self.about: dict[str, Any] = {
            "name": name and name.replace("\x00", "")[-255:],
            "size_bytes": len(sent.content),
            "parameters": delivery.parameters,
            "file": orjson.loads(dump_json(how)),
        }

    def earlier(self, connection: sa.Connection, segment: StoredSegment) -> int | None:
        """Return the number of an upload of this very file, read the same way, if any."""
        found = uploads.with_digest(connection, segment, self.sha256)
        return next((u.number for u in found if u.about["file"] == self.about["file"]), None)

    def upload(self, number: int, stored: int, day: date | None = None) -> StoredUpload:
        """Build the record to store, with the time now and the count of items `stored`."""
        now = datetime.now(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
        own = {"time": now, "stored": stored, "inspection_date": day and day.isoformat()}
        return StoredUpload(number, self.kind, self.sha256, self.about | own)


def _described(upload: StoredUpload) -> Upload:
    own = {"upload": upload.number, "kind": upload.kind, "sha256": upload.sha256}
    return typed(Upload, own | upload.about)


def page_of_uploads(
    workspace: Workspace, segment_id: str, offset: int, limit: int
) -> tuple[list[Upload], int]:
    """List a page of a segment's uploads, newest first, with how many there are in all."""
    with workspace.reading(segment_id) as (connection, segment):
        found, total = uploads.page(connection, segment, offset, limit)
    return list(map(_described, found)), total


def find_upload(workspace: Workspace, segment_id: str, number: int) -> Upload:
    """Return the record of a segment's upload, or refuse with a 404 if it is gone."""
    with workspace.reading(segment_id) as (connection, segment):
        return _described(uploads.find(connection, segment, number))


def original_file(workspace: Workspace, segment_id: str, number: int) -> SentFile:
    """Return an upload's bytes and name exactly as they were sent."""
    with workspace.reading(segment_id) as (connection, segment):
        name = uploads.find(connection, segment, number).about["name"]
        return SentFile(uploads.content_of(connection, segment, number), name)


def undo_upload(workspace: Workspace, segment_id: str, number: int) -> None:
    """Remove what an upload added, and restore what it replaced.

    It is refused with a 409 where a later write stands in the way.
    """
    with workspace.writing(segment_id) as (connection, segment):
        upload = uploads.find(connection, segment, number)
        undo = {
            "readings": _undo_readings,
            "coupons": _undo_coupons,
            "inspection": _undo_inspection,
        }
        undo[upload.kind](connection, segment, upload, uploads.undo_of(connection, segment, number))
        uploads.mark_undone(connection, segment, number)
        day = upload.about["inspection_date"]
        message = f"Undid upload {number}, of {f'the inspection of {day}' if day else upload.kind}."
        workspace.record(
            connection, segment, "upload_undone", message, upload=number, sha256=upload.sha256
        )


def _unsafe(upload: StoredUpload, reason: str) -> RefusalError:
    return RefusalError(409, f"Upload {upload.number} cannot be undone: {reason}")


def _undo_readings(
    connection: sa.Connection, segment: StoredSegment, upload: StoredUpload, packed: bytes
) -> None:
    if rewrite := uploads.latest_rewrite(connection, segment, upload.number):
        later, time = rewrite
        if later:
            raise _unsafe(
                upload, f"upload {later} also holds its reading of {iso(time)}. Undo that first."
            )
        raise _unsafe(
            upload, f"its reading of {iso(time)} was posted again later. Delete the period instead."
        )
    undo = ReadingUndo.unpacked(packed)
    is_gone = np.isnan(readings.stored_at(connection, segment, undo.time_us).pressure_mpa)
    if (lost := np.intersect1d(undo.time_us[is_gone], undo.replaced.time_us)).size:
        raise _unsafe(
            upload, f"the reading of {iso(lost[0])}, which it replaced, was deleted later."
        )
    readings.exchange(connection, segment, undo.time_us[~is_gone], undo.replaced)


def _undo_coupons(
    connection: sa.Connection, segment: StoredSegment, upload: StoredUpload, packed: bytes
) -> None:
    if later := uploads.after(connection, segment, upload):
        raise _unsafe(
            upload, f"upload {later[0].number} has replaced its coupons. Undo that first."
        )
    undo = unpack_document(packed)
    if segment.definition["strength"] != undo["written"]:
        raise _unsafe(upload, "the segment's strength has been changed since.")
    # A strength that was assumed from the grade follows the grade as it is now.
    was_assumed = assumption_warnings({"pipe": undo.get("pipe"), "strength": undo["replaced"]})
    restored = with_strength(segment.definition | {"strength": None}) if was_assumed else {}
    strength = restored.get("strength") or undo["replaced"]
    segments.put(connection, segment.id, segment.definition | {"strength": strength})


def _undo_inspection(
    connection: sa.Connection, segment: StoredSegment, upload: StoredUpload, packed: bytes
) -> None:
    text = upload.about["inspection_date"]
    if later := [
        u for u in uploads.after(connection, segment, upload) if u.about["inspection_date"] == text
    ]:
        raise _unsafe(
            upload, f"upload {later[0].number} has replaced its listing. Undo that first."
        )
    day, replaced = date.fromisoformat(text), unpack_document(packed)
    if not replaced:
        inspections.delete(connection, segment, day)
    elif day in inspections.dates(connection, segment):
        inspections.undo(connection, segment, day, replaced)
    else:
        raise _unsafe(upload, f"the inspection of {day} was deleted later, and would come back.")

"""Measurements, reviews, repairs and stretches are pinned to the files on which they were made.

The listing in force becomes edition 1 of its date. One that it replaced is recovered from the
upload's data for undoing, if a record was made on it. The events tell which that was. A repair
whose file was undone is kept with no place, as its ends are on an odometer that nothing shows.
"""

from dataclasses import fields
from datetime import UTC, date, datetime, timedelta
from typing import Any

import sqlalchemy as sa
from alembic import op

from integrity import Pipe
from service.store.packing import pack_document, unpack_document

revision = "0012"
down_revision = "0011"

Document = dict[str, Any]
_SIZES = ("depth_of_wall", "depth_mm", "length_mm", "wall_thickness_mm", "smys_mpa")
_SAME_PLACE_M = {"measurement": 0.005, "review": 0.5}
_LOST_EDITION = 999_999  # no file will ever get this number


def upgrade() -> None:
    _create_tables()
    connection = op.get_bind()
    metadata = sa.MetaData()
    metadata.reflect(connection)
    segments = metadata.tables["segments"]
    for key, definition in connection.execute(sa.select(*segments.c["key", "definition"])).all():
        _Segment(connection, metadata, key, definition).pin_everything()
    op.drop_table("measurements")
    op.drop_table("reviews")


def _create_tables() -> None:
    op.add_column(
        "inspections", sa.Column("edition", sa.Integer, nullable=False, server_default="1")
    )
    op.create_table(
        "retired_listings",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("date", sa.Date, primary_key=True),
        sa.Column("edition", sa.Integer, primary_key=True),
        sa.Column("digest", sa.String(64), nullable=False),
        sa.Column("was_replaced", sa.Boolean, nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "field_records",
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("segment_key", sa.Integer, nullable=False, index=True),
        sa.Column("kind", sa.String(20), nullable=False),
        sa.Column("report", sa.String(40), nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "digs",
        sa.Column("key", sa.Integer, primary_key=True),
        sa.Column("segment_key", sa.Integer, nullable=False, index=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
    op.create_table(
        "notes",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("id", sa.String(100), primary_key=True),
        sa.Column("document", sa.JSON, nullable=False),
    )


class _Listing:
    """One file of a date, and the number of the event at which it was replaced."""

    def __init__(self, document: Document, replaced_at: float, number: int | None = None) -> None:
        self.document, self.replaced_at, self.number = document, replaced_at, number
        others = (document["details"] or {}).get("others")
        self.is_whole = others is not None
        self.rows = {
            values[0]: dict(zip(("distance_m", *_SIZES), values[1:], strict=True))
            for table in (document["defects"], *([others["rows"]] if others else []))
            for values in zip(*(table[n] for n in ("row", "distance_m", *_SIZES)), strict=True)
        }

    def has(self, row: int, distance_m: float | None, play_m: float) -> bool:
        if row not in self.rows:
            return not self.is_whole  # its other rows are read again from the file
        listed = self.rows[row]["distance_m"]
        if listed is None or distance_m is None:
            return bool(listed == distance_m)
        return bool(abs(listed - distance_m) <= play_m)


class _Segment:
    """The pinning of one segment's records."""

    def __init__(
        self, connection: sa.Connection, metadata: sa.MetaData, key: int, definition: Document
    ) -> None:
        self.connection, self.tables = connection, metadata.tables
        self.key, self.definition = key, definition
        self.stored = {row.date: row for row in self._rows("inspections")}
        self.listings: dict[date, list[_Listing]] = {}
        self.events: list[tuple[int, Document]] = []
        self.made_at: dict[tuple[Any, ...], int] = {}
        self.upload_of: dict[tuple[Any, ...], int | None] = {}
        """By a repair's stretch: the upload on whose odometer it is, if the events tell."""
        self.uploads = {row.number: row for row in self._uploads()}

    def _rows(self, name: str, **equal: Any) -> list[Any]:
        query = sa.select(self.tables[name]).filter_by(segment_key=self.key, **equal)
        return list(self.connection.execute(query.order_by(*self.tables[name].primary_key)))

    def _uploads(self) -> list[Any]:
        uploads = self.tables["uploads"]
        query = sa.select(*uploads.c["number", "sha256", "about", "is_undone"])
        mine = query.filter_by(segment_key=self.key, kind="inspection")
        return list(self.connection.execute(mine))

    def _insert(self, name: str, **values: Any) -> None:
        self.connection.execute(self.tables[name].insert().values(segment_key=self.key, **values))

    def pin_everything(self) -> None:
        self._read_events()
        for row in self._rows("measurements"):
            self._pin_record("measurement", row, row.document["distance_m"])
        for row in self._rows("reviews"):
            self._pin_record("review", row, row.document["reviewed"]["distance_m"])
        tomorrow = datetime.now(UTC).date() + timedelta(1)
        latest = max((day for day in self.stored if day <= tomorrow), default=None)
        for row in self._rows("repairs"):
            self._pin_repair(row, latest)
        stretches = (self.definition.get("assumptions") or {}).get("stretches")
        if stretches and latest:
            pins = [[each["from_m"], each["to_m"], str(latest)] for each in stretches]
            self._insert("notes", id="stretch_pins", document=pins)

    def _read_events(self) -> None:
        self.events = [(row.key, row.document) for row in self._rows("events")]
        in_force: dict[str, list[int]] = {}  # each date's uploads, the last on top
        for number, event in self.events:
            action, details = event["action"], event["details"]
            if action == "measured":
                for each in details["measurements"]:
                    self.made_at["measurement", each["inspection_date"], each["row"]] = number
            elif action == "reviewed":
                for row in details["rows"]:
                    self.made_at["review", details["inspection_date"], row] = number
            elif action == "repair_recorded":
                written = details["written"]
                self.made_at.setdefault(_stretch_of(written), number)
                stack = in_force.get(written.get("inspection_date"))
                self.upload_of.setdefault(_stretch_of(written), stack[-1] if stack else None)
            elif action == "inspection_stored":
                self.made_at["upload", details["upload"]] = number
                in_force.setdefault(details["inspection_date"], []).append(details["upload"])
            elif action == "inspection_deleted":
                in_force.pop(details["inspection_date"], None)
            elif action == "upload_undone":
                for stack in in_force.values():
                    if details["upload"] in stack:
                        stack.remove(details["upload"])

    def _listings_of(self, day: date) -> list[_Listing]:
        """List the files of a date that can be recovered, in the order of their uploads."""
        if day not in self.listings:
            self.listings[day] = [
                _Listing(replaced, self.made_at.get(("upload", row.number), -1))
                for row in self._rows("uploads", kind="inspection", is_undone=False)
                if row.about["inspection_date"] == str(day)
                and (replaced := unpack_document(row.undo))
            ]
            if day in self.stored:
                self.listings[day].append(_Listing(self._in_force(day), float("inf"), 1))
        return self.listings[day]

    def _in_force(self, day: date) -> Document:
        rows, details = self._rows("defects", date=day), self.stored[day].details
        names = ("row", "distance_m", *_SIZES)
        columns = {name: [getattr(row, name) for row in rows] for name in names}
        details = details and unpack_document(details)
        return {"receipt": self.stored[day].receipt, "defects": columns, "details": details}

    def _likeliest_first(self, day: date, made_at: float) -> list[_Listing]:
        listings = self._listings_of(day)
        return sorted(listings, key=lambda listing: listing.replaced_at <= made_at)

    def _edition(self, day: date, listing: _Listing) -> str:
        """Name a listing's edition, first storing it as a retired one if it has none."""
        if listing.number is None:
            listing.number = max([1, *(each.number or 0 for each in self._listings_of(day))]) + 1
            self._insert(
                "retired_listings",
                date=day,
                edition=listing.number,
                digest=f"recovered-{listing.number}",
                was_replaced=False,
                content=pack_document(listing.document),
            )
        return str(day) if listing.number == 1 else f"{day}r{listing.number}"

    def _pin_record(self, kind: str, row: Any, distance_m: float | None) -> None:
        document = row.document
        made_at = self.made_at.get((kind, str(row.date), row.row), 0)
        candidates = self._likeliest_first(row.date, made_at)
        fitting = (
            each for each in candidates if each.has(row.row, distance_m, _SAME_PLACE_M[kind])
        )
        if not (listing := next(fitting, None)):  # it was made on a file that was undone
            listing = _Listing(_of_one_row(row.row, document.get("reviewed", document)), -1)
            self._listings_of(row.date).append(listing)
        if kind == "review":
            share = _stress_share(self._pipe_at(made_at), listing.rows.get(row.row, {}))
            document["reviewed"]["stress_share"] = share
        report = f"{self._edition(row.date, listing)}-{row.row}"
        self._insert("field_records", kind=kind, report=report, document=document)

    def _pipe_at(self, made_at: int) -> Pipe:
        """Find the pipe as it was defined at an event."""
        replaced = (
            event["details"]["replaced"].get("pipe")
            for number, event in self.events
            if number > made_at and event["action"] == "segment_changed"
        )
        pipe = next(filter(None, replaced), self.definition["pipe"])
        names = {each.name for each in fields(Pipe)}
        return Pipe(**{k: v for k, v in pipe.items() if k in names and v is not None})

    def _pin_repair(self, row: Any, latest: date | None) -> None:
        document = row.document
        if text := document.get("inspection_date"):
            day = date.fromisoformat(text)
            listing = self._listing_under(day, _stretch_of(document))
            edition = self._edition(day, listing) if listing else f"{day}r{_LOST_EDITION}"
        elif latest:
            edition = str(latest)
        else:
            return
        repairs = self.tables["repairs"]
        chosen = repairs.update().filter_by(segment_key=self.key, id=row.id)
        self.connection.execute(chosen.values(document=document | {"edition": edition}))

    def _listing_under(self, day: date, stretch: tuple[Any, ...]) -> _Listing | None:
        """Find the listing on whose odometer a repair's ends were given, unless it is lost."""
        # One with no event is older than every event.
        candidates = self._likeliest_first(day, self.made_at.get(stretch, 0))
        if not (upload := self.uploads.get(self.upload_of.get(stretch))):
            return candidates[0] if candidates else None
        for each in candidates:
            other = self.uploads.get(each.document["receipt"].get("upload"))
            if other and (other.sha256, other.about["file"]) == (
                upload.sha256,
                upload.about["file"],
            ):
                return each
        if upload.is_undone:
            return None
        self._listings_of(day).append(deleted := _Listing(_to_be_read_again(upload.number), -1))
        return deleted


def _stretch_of(repair: Document) -> tuple[Any, ...]:
    return "repair", repair.get("inspection_date"), repair["from_m"], repair["to_m"]


def _stress_share(pipe: Pipe, row: Document) -> float | None:
    wall = row.get("wall_thickness_mm") or pipe.wall_thickness_mm
    if not (pipe.maop_mpa and (smys := row.get("smys_mpa") or pipe.smys_mpa)):
        return None
    return pipe.maop_mpa * pipe.outside_diameter_mm / (pipe.design_factor * smys * 2 * wall)


def _to_be_read_again(upload: int) -> Document:
    """Make a listing with no rows or details, which is therefore read from its upload's file."""
    return {
        "receipt": {"upload": upload, "warnings": [], "other_features": {}, "skipped": 0},
        "defects": {name: [] for name in ("row", "kind", "is_sleeved", "distance_m", *_SIZES)},
        "details": None,
    }


def _of_one_row(row: int, seen: Document) -> Document:
    """Make a listing of the one anomaly that a record describes."""
    kind = seen.get("kind", "metal_loss")
    columns = {name: [seen.get(name)] for name in ("distance_m", *_SIZES)}
    columns |= {"row": [row], "kind": [kind.replace("_", " ")], "is_sleeved": [False]}
    others = {
        "rows": columns,
        "details": {},
        "kinds": [kind],
        "dent_depth_of_diameter": [seen.get("depth_of_diameter")],
        "dent_depth_mm": [None],
    }
    welds: Document = {"distance_m": [], "joint": []}
    return {
        "receipt": {"warnings": []},
        "defects": {name: [] for name in columns},
        "details": {"defects": {}, "welds": welds, "marks": [], "others": others},
    }

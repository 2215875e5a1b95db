"""Queries on reviews and measurements. The caller of a write holds the segment's lock."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

import sqlalchemy as sa

from integrity.inspection.sizing.measurements import Measurement
from integrity.register.record.reviews import Review
from service.store import tables
from service.store.queries.segments import StoredSegment, mark_changed
from service.store.typed import typed

Note = TypeVar("Note", Review, Measurement)


@dataclass(frozen=True)
class RowNotes(Generic[Note]):
    """The queries on a table of reviews or of measurements, at most one to an inspection's row."""

    table: sa.Table
    kind: type[Note]

    def _of(self, segment: StoredSegment, day: date | None) -> sa.ColumnElement[bool]:
        mine = self.table.c.segment_key == segment.key
        return mine if day is None else mine & (self.table.c.date == day)

    def listed(
        self, connection: sa.Connection, segment: StoredSegment, day: date | None = None
    ) -> list[Note]:
        """Fetch the notes on one inspection, or on all, ordered by date and row."""
        query = sa.select(self.table.c.document).where(self._of(segment, day))
        return [
            typed(self.kind, each) for each in connection.scalars(query.order_by("date", "row"))
        ]

    def put(self, connection: sa.Connection, segment: StoredSegment, made: Sequence[Note]) -> int:
        """Store notes on one inspection, and return how many they replaced."""
        day = made[0].inspection_date
        replaced = self.delete(connection, segment, day, [note.row for note in made])
        connection.execute(
            self.table.insert(),
            [{"segment_key": segment.key, "date": day, "row": n.row, "document": n} for n in made],
        )
        return replaced

    def delete(
        self,
        connection: sa.Connection,
        segment: StoredSegment,
        day: date,
        rows: list[int] | None = None,
    ) -> int:
        """Delete the notes on some rows, or on the whole inspection, and return how many."""
        mark_changed(connection, segment)
        chosen = self._of(segment, day)
        chosen = chosen if rows is None else chosen & self.table.c.row.in_(rows)
        return connection.execute(self.table.delete().where(chosen)).rowcount


reviews = RowNotes(tables.reviews, Review)
measurements = RowNotes(tables.measurements, Measurement)


def delete_all(connection: sa.Connection, segment: StoredSegment, day: date) -> None:
    """Delete all the reviews and measurements of an inspection, for when it is deleted."""
    reviews.delete(connection, segment, day)
    measurements.delete(connection, segment, day)

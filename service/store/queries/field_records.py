"""Queries on reviews and measurements. The caller of a write holds the segment's lock."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import sqlalchemy as sa

from integrity.inspection.sizing.measurements import Measurement
from integrity.register.record.pins import Pinned, Report
from integrity.register.record.reviews import Review
from service.store.queries.segments import StoredSegment, mark_changed
from service.store.tables import field_records
from service.store.typed import typed

Record = TypeVar("Record", Review, Measurement)


@dataclass(frozen=True)
class FieldRecords(Generic[Record]):
    """The queries on the records of one kind."""

    name: str
    kind: type[Record]

    def listed(self, connection: sa.Connection, segment: StoredSegment) -> list[Pinned[Record]]:
        """Fetch a segment's records, the oldest first."""
        query = sa.select(*field_records.c["number", "report", "document"]).where(
            field_records.c.segment_key == segment.key, field_records.c.kind == self.name
        )
        return [
            Pinned(number, report, typed(self.kind, document))
            for number, text, document in connection.execute(query.order_by("number"))
            if (report := Report.parse(text))
        ]

    def exchange(
        self,
        connection: sa.Connection,
        segment: StoredSegment,
        old: Sequence[Pinned[Record]],
        new: Sequence[tuple[Report, Record]] = (),
    ) -> None:
        """Delete some records, and store others, each pinned to its report."""
        mark_changed(connection, segment)
        if old:
            chosen = field_records.delete().where(field_records.c.number == sa.bindparam("gone"))
            connection.execute(chosen, [{"gone": each.number} for each in old])
        if new:
            own = {"segment_key": segment.key, "kind": self.name}
            rows = [own | {"report": str(report), "document": record} for report, record in new]
            connection.execute(field_records.insert(), rows)


reviews = FieldRecords("review", Review)
measurements = FieldRecords("measurement", Measurement)

"""Queries on remembered answers about files."""

import hashlib
from dataclasses import dataclass
from typing import Annotated

import sqlalchemy as sa

from service.problems import RefusalError, shortened
from service.store.queries.segments import StoredSegment, insert_if_absent
from service.store.tables import layouts
from service.store.typed import typed


@dataclass(frozen=True)
class Layout:
    """Answers that hold for every file of one kind with this very header."""

    id: str
    kind: Annotated[str, "readings, coupons, inspection or tagged."]
    header: list[str]
    parameters: dict[str, str]
    segment_id: Annotated[str | None, "Null where all segments share it."]


def put(
    connection: sa.Connection,
    segment: StoredSegment | None,
    kind: str,
    header: list[str],
    parameters: dict[str, str],
) -> Layout:
    """Store answers for a header, in place of any for the same segment, kind and header.

    With no segment, all segments share them.
    """
    segment_id = segment.id if segment else None
    layout_id = hashlib.sha256(repr((segment_id, kind, header)).encode()).hexdigest()[:16]
    layout = Layout(layout_id, kind, header, parameters, segment_id)
    key = segment.key if segment else None
    if not insert_if_absent(connection, layouts, id=layout_id, segment_key=key, document=layout):
        connection.execute(
            layouts.update().where(layouts.c.id == layout_id).values(document=layout)
        )
    return layout


def listed(
    connection: sa.Connection, segment: StoredSegment | None, is_all: bool = False
) -> list[Layout]:
    """Fetch a segment's own layouts and then the shared ones, or with `is_all` every one."""
    query = sa.select(layouts.c.document).order_by(layouts.c.segment_key.nulls_last(), layouts.c.id)
    if not is_all:
        query = query.where(
            layouts.c.segment_key.is_(None)
            | (layouts.c.segment_key == (segment.key if segment else None))
        )
    return [typed(Layout, document) for document in connection.scalars(query)]


def find(connection: sa.Connection, layout_id: str) -> Layout:
    """Fetch the remembered layout with this id, or refuse with a 404."""
    query = sa.select(layouts.c.document).where(layouts.c.id == layout_id.replace("\x00", "?"))
    if (document := connection.scalar(query)) is None:
        raise RefusalError(404, f"There is no layout {shortened(layout_id)!r}.")
    return typed(Layout, document)


def delete(connection: sa.Connection, layout: Layout) -> None:
    """Delete a remembered layout's row."""
    connection.execute(layouts.delete().where(layouts.c.id == layout.id))

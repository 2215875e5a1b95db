"""Answers about a file, remembered on request for the next with the same header."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa
from marshmallow import Schema

from integrity import Caution
from service.files.tables.table import Table, TableOptions
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.schemas.queries import load_query
from service.schemas.uploads import Delivery
from service.store.queries import layouts, segments
from service.store.queries.layouts import Layout
from service.store.queries.segments import StoredSegment

_OF_ONE_FILE = ("run",)


@dataclass(frozen=True)
class FileKind:
    """A kind of upload, such as readings: its parameters, and how its bytes become a table."""

    name: str
    schema: Schema
    """Of the parameters on how to read it."""
    table_of: Callable[[bytes, TableOptions], Table]


@dataclass(frozen=True, eq=False)
class OpenedFile:
    """A table, with the request's answers laid over those remembered for its header."""

    kind: FileKind
    table: Table
    header: list[str]
    options: Any
    delivery: Delivery
    recalled: dict[str, str]

    @property
    def notes(self) -> list[Caution]:
        """Return a warning that names the remembered answers that were used, if any."""
        if not self.recalled:
            return []
        answers = ", ".join(f"{name}={value}" for name, value in self.recalled.items())
        return [
            Caution(
                "remembered_answers", f"Answers remembered for this header were used: {answers}."
            )
        ]

    def remember(self, connection: sa.Connection, segment: StoredSegment | None) -> None:
        """Store the answers for the next file with this header, if that was asked for.

        Call it in the transaction that stores the file.
        """
        if self.delivery.remember and not self.delivery.dry_run:
            kept = self.kind.schema.fields.keys() - _OF_ONE_FILE
            answers = {
                name: text for name, text in self.delivery.parameters.items() if name in kept
            }
            layouts.put(connection, segment, self.kind.name, self.header, answers)


def open_file(
    workspace: Workspace,
    segment_id: str | None,
    kind: FileKind,
    content: bytes,
    options: TableOptions,
    delivery: Delivery,
) -> OpenedFile:
    """Read an upload into a table, and recall the answers remembered for its header."""
    known = [
        each for each in list_layouts(workspace, segment_id, is_all=False) if each.kind == kind.name
    ]
    table, layout = _table_and_layout(kind, content, options, known)
    requested = delivery.parameters
    # A unit was an answer about a column, and says nothing of another that is named now.
    moved = {
        name.replace("_column", "_unit")
        for name, text in requested.items()
        if layout and layout.parameters.get(name) != text
    }
    recalled = {
        k: v
        for k, v in (layout.parameters if layout else {}).items()
        if k not in requested and k not in moved
    }
    if recalled:
        delivery = replace(delivery, parameters=recalled | requested)
        own = [
            (name, [text])
            for name, text in delivery.parameters.items()
            if name in kind.schema.fields
        ]
        options = load_query(kind.schema, own)
    return OpenedFile(kind, table, _header_of(table), options, delivery, recalled)


def _header_of(table: Table) -> list[str]:
    return [
        f"{column.title} ({column.unit_row})" if column.unit_row else column.title
        for column in table.columns
    ]


def _table_and_layout(
    kind: FileKind, content: bytes, options: TableOptions, known: list[Layout]
) -> tuple[Table, Layout | None]:
    """Read a file into a table, and find the remembered layout that has its header.

    It may take a remembered sheet or encoding to see the header at all.
    """
    for layout in known:
        opening = {
            name: layout.parameters.get(name)
            for name in ("sheet", "encoding")
            if not getattr(options, name)
        }
        if any(opening.values()):
            with contextlib.suppress(RefusalError):
                table = kind.table_of(content, replace(options, **opening))
                if _header_of(table) == layout.header:
                    return table, layout
    table = kind.table_of(content, options)
    return table, next((each for each in known if each.header == _header_of(table)), None)


def list_layouts(workspace: Workspace, segment_id: str | None, is_all: bool) -> list[Layout]:
    """List the remembered layouts that hold for a segment: its own, then the shared ones.

    With no segment it lists the shared ones, and with `is_all` those of every segment.
    """
    with workspace.database.reading() as connection:
        segment = segments.find(connection, segment_id) if segment_id else None
        return layouts.listed(connection, segment, is_all)


def share_layout(workspace: Workspace, layout_id: str) -> Layout:
    """Copy a remembered layout so that it holds for every segment with none of its own."""
    with workspace.database.writing() as connection:
        layout = layouts.find(connection, layout_id)
        return layouts.put(connection, None, layout.kind, layout.header, layout.parameters)


def forget_layout(workspace: Workspace, layout_id: str) -> None:
    """Delete the remembered answers with this id, or refuse with a 404."""
    with workspace.database.writing() as connection:
        layouts.delete(connection, layouts.find(connection, layout_id))

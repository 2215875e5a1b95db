"""Queries on small documents kept under an id: repairs, criteria and notes."""

from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa

from service.problems import RefusalError, shortened
from service.store import tables
from service.store.queries.segments import StoredSegment, insert_if_absent


@dataclass(frozen=True)
class DocumentStore:
    """A table of JSON documents by id, limited to the rows of one `owner` if it has one."""

    connection: sa.Connection
    table: sa.Table
    noun: str
    owner: dict[str, int] = field(default_factory=dict)

    def _chosen(self, document_id: str | None = None) -> list[sa.ColumnElement[bool]]:
        own = {} if document_id is None else {"id": document_id.replace("\x00", "?")}
        return [self.table.c[name] == value for name, value in {**self.owner, **own}.items()]

    def all(self) -> dict[str, Any]:
        """Fetch every document by its id, in the order of the ids."""
        query = sa.select(self.table.c.id, self.table.c.document).where(*self._chosen())
        return {row.id: row.document for row in self.connection.execute(query.order_by("id"))}

    def get(self, document_id: str) -> Any:
        """Fetch the document with this id, or None."""
        query = sa.select(self.table.c.document).where(*self._chosen(document_id))
        return self.connection.scalar(query)

    def find(self, document_id: str) -> Any:
        """Fetch the document with this id, or refuse with a 404."""
        if (document := self.get(document_id)) is None:
            raise RefusalError(404, f"There is no {self.noun} {shortened(document_id)!r}.")
        return document

    def put(self, document_id: str, document: Any) -> bool:
        """Insert or replace a document, and return whether it is new."""
        if insert_if_absent(
            self.connection, self.table, id=document_id, document=document, **self.owner
        ):
            return True
        self.connection.execute(
            self.table.update().where(*self._chosen(document_id)).values(document=document)
        )
        return False

    def delete(self, document_id: str) -> None:
        """Delete the document with this id, or refuse with a 404."""
        self.find(document_id)
        self.connection.execute(self.table.delete().where(*self._chosen(document_id)))


def repairs_of(connection: sa.Connection, segment: StoredSegment) -> DocumentStore:
    """Return the store of one segment's recorded repairs."""
    return DocumentStore(connection, tables.repairs, "repair", {"segment_key": segment.key})


def notes_of(connection: sa.Connection, segment: StoredSegment) -> DocumentStore:
    """Return the store of what the service remembers of one segment."""
    return DocumentStore(connection, tables.notes, "note", {"segment_key": segment.key})


def all_criteria(connection: sa.Connection) -> DocumentStore:
    """Return the store of the users' own sets of repair criteria."""
    return DocumentStore(connection, tables.criteria, "set of criteria")

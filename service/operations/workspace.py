"""What an operation is handed: the database, and the results that this process may reuse."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from datetime import date

import sqlalchemy as sa

from integrity.history import moment
from service.operations.cache import ResultCache
from service.store.database import Database, OneTransaction
from service.store.queries import events, segments
from service.store.queries.segments import StoredSegment, now_us
from service.store.request_lookup import look_up_request


def today() -> date:
    """Return today's date in UTC."""
    return moment(now_us()).date()


@dataclass(frozen=True)
class Workspace:
    """What every operation works with: the database, the cache and the caller's API key name."""

    database: Database
    cache: ResultCache = field(default_factory=ResultCache)
    revisions: Mapping[str, str | None] = field(default_factory=dict)
    """Segments' revisions that the caller has just read, and will not change. It saves a query."""
    key_name: str | None = None
    """Of the API key that the caller came with."""
    key_id: str | None = None
    is_rehearsal: bool = False
    """Whether all that is written will be taken back, so that a dry run may write."""

    @contextmanager
    def one_transaction(self) -> Iterator["Workspace"]:
        """Yield a workspace through which several operations are all stored, or none is."""
        with ExitStack() as scope:
            yield self.within(OneTransaction(self.database, scope))

    def within(self, transaction: OneTransaction) -> "Workspace":
        """Make a workspace whose operations all use one transaction."""
        # With a cache of its own, it never waits for a thread that waits for its lock.
        return replace(self, database=transaction, cache=self.cache.copy(), revisions={})

    @contextmanager
    def reading(self, segment_id: str) -> Iterator[tuple[sa.Connection, StoredSegment]]:
        """Open a connection for reading, and yield it with the segment, which must exist."""
        with self.database.reading() as connection:
            yield connection, segments.find(connection, segment_id)

    @contextmanager
    def writing(self, segment_id: str) -> Iterator[tuple[sa.Connection, StoredSegment]]:
        """Open one transaction that holds the segment's lock, and yield it with the segment."""
        with self.database.writing() as connection:
            yield connection, segments.find(connection, segment_id, lock=True)

    def record(
        self,
        connection: sa.Connection,
        segment: StoredSegment,
        action: str,
        message: str,
        **details: object,
    ) -> None:
        """Add a change to the segment's events, in the transaction that makes it."""
        event = events.Event(moment(now_us()), self.key_name, self.key_id, action, message, details)
        events.add(connection, segment, event)

    def basis_of(self, segment_id: str) -> str:
        """Look up the token that every write to a segment replaces, but one of readings."""
        with self.reading(segment_id) as (_, segment):
            return segment.basis

    def revision_of(self, segment_id: str) -> str | None:
        """Look up the token that every write to a segment replaces, without a transaction."""
        revision = self.revisions.get(segment_id)
        return revision or look_up_request(self.database, segment_id=segment_id).revision

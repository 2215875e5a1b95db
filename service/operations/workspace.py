"""What an operation is handed: the database, and the results that this process may reuse."""

import threading
from collections.abc import Callable, Hashable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from typing import Any, TypeVar

import sqlalchemy as sa
from cachetools import LRUCache

from integrity.history import moment
from service.store.database import Database
from service.store.queries import events, segments
from service.store.queries.segments import StoredSegment, now_us
from service.store.request_lookup import look_up_request

Result = TypeVar("Result")
_CACHE_BYTES = 128 * 2**20
_SMALL_RESULT_BYTES = 50_000
_LARGEST_RESULT_BYTES = _CACHE_BYTES * 45 // 100  # so that a survey and its register fit together


def today() -> date:
    """In UTC."""
    return moment(now_us()).date()


class ResultCache:
    def __init__(self) -> None:
        self._results: LRUCache[Hashable, Any] = LRUCache(_CACHE_BYTES, _size_of)
        self._running: dict[Hashable, Future[Any]] = {}
        self._lock = threading.Lock()

    def shared(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """The kept result; or that of the same calculation in another thread; or else a new one."""
        with self._lock:
            result: Result | None = self._results.get(key)
            if result is not None:
                return result
            is_first = key not in self._running
            outcome: Future[Result] = self._running.setdefault(key, Future())
        if is_first:
            try:
                outcome.set_result(result := compute())
                self.put(key, result)
            except BaseException as error:
                outcome.set_exception(error)
            finally:
                with self._lock:
                    del self._running[key]
        return outcome.result()

    def put(self, key: Hashable, result: Any) -> None:
        with self._lock:
            self._results[key] = result


def _size_of(result: Any) -> int:
    return min(getattr(result, "nbytes", 0) + _SMALL_RESULT_BYTES, _LARGEST_RESULT_BYTES)


@dataclass(frozen=True)
class Workspace:
    database: Database
    results: ResultCache = field(default_factory=ResultCache)
    revisions: Mapping[str, str | None] = field(default_factory=dict)
    """Segments' revisions that the caller has just read, and will not change. It saves a query."""
    key_name: str | None = None
    """Of the API key that the caller came with."""
    key_id: str | None = None

    @contextmanager
    def reading(self, segment_id: str) -> Iterator[tuple[sa.Connection, StoredSegment]]:
        with self.database.reading() as connection:
            yield connection, segments.find(connection, segment_id)

    @contextmanager
    def writing(self, segment_id: str) -> Iterator[tuple[sa.Connection, StoredSegment]]:
        """One transaction, holding the segment's lock."""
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
        """Notes a change in the segment's events, in the transaction that makes it."""
        event = events.Event(moment(now_us()), self.key_name, self.key_id, action, message, details)
        events.add(connection, segment, event)

    def cached(
        self,
        segment_id: str,
        question: Hashable,
        compute: Callable[[sa.Connection, StoredSegment], Result],
    ) -> Result:
        """Never stale: results are kept under the revision, which every write replaces."""
        revision = self.revisions.get(segment_id)
        revision = revision or look_up_request(self.database, segment_id=segment_id).revision

        def fresh() -> Result:
            with self.reading(segment_id) as (connection, segment):
                return compute(connection, segment)

        # A write may come in between. The result is then newer than its key, which nobody asks for
        # again.
        return self.results.shared((segment_id, revision, today(), question), fresh)

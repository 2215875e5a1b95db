"""What one process keeps between requests: the database, and results that it may reuse."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import sqlalchemy as sa
from cachetools import LRUCache
from flask import current_app, g

from service.store import segments
from service.store.database import Database
from service.store.preamble import preamble
from service.store.segments import StoredSegment

Result = TypeVar("Result")
_CACHE_BYTES = 128 * 2**20
_SMALL_RESULT_BYTES = 50_000


class State:
    def __init__(self, database: Database) -> None:
        self.database = database
        self.has_keys = preamble(database).has_keys
        self._results: LRUCache[Hashable, Any] = LRUCache(_CACHE_BYTES, _size_of)
        self._lock = threading.Lock()

    def cached(
        self,
        segment_id: str,
        question: Hashable,
        compute: Callable[[sa.Connection, StoredSegment], Result],
    ) -> Result:
        """Never stale: the segment's revision is read anew at the start of each request."""
        revision = g.get("revisions", {}).get(segment_id)
        revision = revision or preamble(self.database, segment_id=segment_id).revision
        with self._lock:
            result: Result | None = self._results.get((revision, question))
        if result is None:
            with self.database.reading() as connection:
                segment = segments.find(connection, segment_id)
                result = compute(connection, segment)
            with self._lock:
                self._results[segment.revision, question] = result
        return result


def _size_of(result: Any) -> int:
    return min(getattr(result, "nbytes", 0) + _SMALL_RESULT_BYTES, _CACHE_BYTES)


def state() -> State:
    current: State = current_app.extensions["pipemargin"]
    return current

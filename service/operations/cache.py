"""The results that a process keeps in memory. There is no other cache in `operations`."""

import sys
import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Hashable, Mapping
from concurrent.futures import Future
from dataclasses import dataclass, field, is_dataclass
from typing import Any, Generic, TypeVar

import numpy as np

Result = TypeVar("Result")
_BUDGET_BYTES = 128 * 2**20
_ENTRY_BYTES = 2000  # for its key and its bookkeeping
_LARGE_BYTES = 16_384  # a part this large counts once, however many results share it
_SAMPLED_ITEMS = 100


@dataclass(frozen=True)
class Key(Generic[Result]):
    """The name of a result of one segment. Each kind of result has a subclass.

    The fields of a subclass say what was asked, and `version` what the answer rested on. A new
    version takes the place of the old, so a stream of writes leaves nothing behind.
    """

    segment_id: str
    version: Hashable = field(compare=False)

    @property
    def feeds_status(self) -> bool:
        """Whether the status needs it, so that its own segment's results never push it out."""
        return False


@dataclass(frozen=True, eq=False)
class _Entry:
    key: Key[Any]
    result: Any
    own_bytes: int
    large_parts: dict[int, int]
    """Their sizes, by their `id`."""


class ResultCache:
    """Results by their keys, within a budget of measured bytes. The least used go first."""

    def __init__(self, budget_bytes: int = _BUDGET_BYTES) -> None:
        self.size_bytes = 0
        self._budget_bytes = budget_bytes
        self._entries: OrderedDict[Key[Any], _Entry] = OrderedDict()
        self._holders: Counter[int] = Counter()
        self._running: dict[tuple[Key[Any], Hashable], Future[Any]] = {}
        self._lock = threading.Lock()

    def get(self, key: Key[Result], compute: Callable[[], Result]) -> Result:
        """Return the kept result, or wait for a thread that is computing it, or compute it."""
        task = key, key.version
        with self._lock:
            if (entry := self._entries.get(key)) and entry.key.version == key.version:
                self._entries.move_to_end(key)
                kept: Result = entry.result
                return kept
            is_first = task not in self._running
            outcome: Future[Result] = self._running.setdefault(task, Future())
        if is_first:
            try:
                self._put(key, result := compute())
                outcome.set_result(result)
            except BaseException as error:
                outcome.set_exception(error)
            finally:
                with self._lock:
                    del self._running[task]
        return outcome.result()

    def latest(self, key: Key[Result]) -> Result | None:
        """Return what is kept under a key at whatever version, for a new result to build on."""
        with self._lock:
            entry = self._entries.get(key)
        return entry.result if entry else None

    def copy(self) -> "ResultCache":
        """Make a cache that starts with these results, and whose own do not come back here."""
        other = ResultCache(self._budget_bytes)
        with self._lock:
            other.size_bytes = self.size_bytes
            other._entries, other._holders = self._entries.copy(), self._holders.copy()
        return other

    def _put(self, key: Key[Any], result: object) -> None:
        large_parts: dict[int, int] = {}
        entry = _Entry(
            key, result, _ENTRY_BYTES + _measure(result, large_parts, set()), large_parts
        )
        with self._lock:
            if key in self._entries:
                self._drop(key)
            self._entries[key] = entry
            self.size_bytes += entry.own_bytes
            self.size_bytes += sum(n for part, n in large_parts.items() if not self._holders[part])
            self._holders.update(large_parts.keys())
            while self.size_bytes > self._budget_bytes and (victim := self._least_used(key)):
                self._drop(victim)

    def _least_used(self, newest: Key[Any]) -> Key[Any] | None:
        for key in self._entries:
            if key != newest and not (key.feeds_status and key.segment_id == newest.segment_id):
                return key
        return None

    def _drop(self, key: Key[Any]) -> None:
        entry = self._entries.pop(key)
        self.size_bytes -= entry.own_bytes
        for part, size in entry.large_parts.items():
            self._holders[part] -= 1
            if not self._holders[part]:
                del self._holders[part]
                self.size_bytes -= size


def _measure(value: Any, large_parts: dict[int, int], seen: set[int]) -> int:
    """Count the bytes that a value holds, apart from its large parts, which are listed instead."""
    if id(value) in seen:
        return 0
    seen.add(id(value))
    size = sys.getsizeof(value)  # with its data, for an array that owns them
    parts: list[Any] = []
    if isinstance(value, np.ndarray):
        parts = [value.base]
    elif isinstance(value, list | tuple) and len(value) > _SAMPLED_ITEMS:
        sample = value[:: len(value) // _SAMPLED_ITEMS]
        sampled = sum(_measure(item, large_parts, seen) for item in sample)
        size += sampled * len(value) // len(sample)
    elif isinstance(value, list | tuple):
        parts = list(value)
    elif isinstance(value, Mapping):
        parts = list(value.values())
    elif is_dataclass(value):
        parts = list(vars(value).values())
    if size >= _LARGE_BYTES:
        large_parts[id(value)], size = size, 0
    return size + sum(_measure(part, large_parts, seen) for part in parts)

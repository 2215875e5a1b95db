"""Reusing a stage's result for as long as its inputs stay the same.

A stage is a pure function, so a digest of its arguments names its result. No key is written by
hand, and none can leave out an input.
"""

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from datetime import date
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
_SCALARS = (str, int, float, date, type(None), np.generic)


@dataclass(frozen=True)
class StageKey:
    """The name of a stage's result: the stage, and a digest of its arguments."""

    stage: str
    inputs: bytes


StageResults = Mapping[StageKey, object]


class StageRunner:
    """A runner of stages that skips each one whose result is among those it was given."""

    def __init__(self, known: StageResults) -> None:
        self._known = known
        self.results: dict[StageKey, object] = {}
        """Of every stage that was asked for, to give to the next runner."""
        # A result is named by its key, so that a later stage need not read it through.
        self._digests: dict[int, bytes] = {}

    def __call__(
        self,
        stage: Callable[Arguments, Result],
        *arguments: Arguments.args,
        **keywords: Arguments.kwargs,
    ) -> Result:
        digest = fingerprint((stage.__qualname__, arguments, keywords), self._digests)
        key = StageKey(stage.__qualname__, digest)
        if key not in self.results:
            is_known = key in self._known
            self.results[key] = self._known[key] if is_known else stage(*arguments, **keywords)
            self._digests.setdefault(id(self.results[key]), digest)
        return cast("Result", self.results[key])


def fingerprint(value: object, digests: Mapping[int, bytes] | None = None) -> bytes:
    """Digest a tree of dataclasses, arrays, containers and plain values.

    `digests` holds those of objects that need not be read, by their `id`. A large object may keep
    its own in an attribute `digest`.

    >>> fingerprint([1.0, np.zeros(2)]) == fingerprint([1.0, np.zeros(3)])
    False
    """
    digest = hashlib.sha256()
    _feed(digest.update, value, digests or {})
    return digest.digest()


def _feed(write: Callable[[Any], None], value: Any, digests: Mapping[int, bytes]) -> None:
    if isinstance(value, _SCALARS):
        write(f"{value!r},".encode())
    elif own := digests.get(id(value)) or getattr(value, "digest", None):
        write(own)
    elif isinstance(value, np.ndarray):
        write(f"{value.dtype.str}{value.shape}".encode())
        write(value.tobytes())
    elif is_dataclass(value):
        write(type(value).__name__.encode())
        _feed(write, [getattr(value, each.name) for each in fields(value)], digests)
    elif isinstance(value, Mapping):
        _feed(write, list(value.items()), digests)
    elif not isinstance(value, list | tuple):
        raise TypeError(f"A {type(value).__name__} cannot be the input of a stage.")
    elif all(isinstance(item, _SCALARS) for item in value):
        write(repr(value).encode())
    else:
        write(b"[")
        for item in value:
            _feed(write, item, digests)
        write(b"]")

"""A column's text, packed so that millions of cells take little more room than the file."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, islice
from typing import Any, SupportsIndex, overload

import numpy as np

from kde.arrays import Indices, Mask

SEPARATOR = "\x00"  # no cell holds one: the readers refuse it
PIECE_CELLS = 20_000


class ColumnCells(Sequence[str]):
    """A column's cells of text, packed into a few long strings to save memory.

    Work goes piece by piece, which also lets other threads run.
    """

    def __init__(self, packed: list[str]) -> None:
        self.packed = packed
        self._starts = [0, *accumulate(piece.count(SEPARATOR) + 1 for piece in packed)]
        self._open: tuple[int, list[str]] = (-1, [])

    @classmethod
    def of(cls, texts: Iterable[str]) -> "ColumnCells":
        """Pack texts, one for each cell."""
        rest, packed = iter(texts), []
        while piece := list(islice(rest, PIECE_CELLS)):
            packed.append(SEPARATOR.join(piece))
        return cls(packed)

    def pieces(self) -> Iterator[list[str]]:
        """Yield the cells as lists, unpacking one piece at a time."""
        return (piece.split(SEPARATOR) for piece in self.packed)

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self.pieces())

    @overload
    def __getitem__(self, place: SupportsIndex) -> str: ...
    @overload
    def __getitem__(self, place: slice) -> list[str]: ...
    def __getitem__(self, place: SupportsIndex | slice) -> str | list[str]:
        if isinstance(place, slice):
            return list(islice(self, *place.indices(len(self))))
        place = int(place)
        number = bisect_right(self._starts, place) - 1
        if number != self._open[0]:
            self._open = number, self.packed[number].split(SEPARATOR)
        return self._open[1][place - self._starts[number]]

    @cached_property
    def is_blank(self) -> bool:
        return not any(piece.replace(SEPARATOR, "").strip() for piece in self.packed)

    def each(self, judge: Callable[[str], Any], kind: type = float) -> np.ndarray:
        """Apply `judge` to every cell, and return the results as an array of `kind`.

        Cells repeat, so it sees each text of a piece once.
        """
        parts: list[np.ndarray] = []
        for piece in self.pieces():
            texts, places = distinct(piece)
            parts.append(np.array([judge(text) for text in texts], kind)[places])
        return np.concatenate(parts) if parts else np.empty(0, kind)

    def where(self, is_kept: Mask) -> "ColumnCells":
        """Return only the cells that a mask keeps."""
        return ColumnCells.of(
            cell for cell, keep in zip(self, is_kept.tolist(), strict=True) if keep
        )


def distinct(texts: list[str]) -> tuple[list[str], Indices]:
    """Return the different texts in order of first use, and which one each of `texts` is."""
    numbers = {text: number for number, text in enumerate(dict.fromkeys(texts))}
    return list(numbers), np.fromiter(map(numbers.__getitem__, texts), np.int64, len(texts))

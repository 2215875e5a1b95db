"""Rows that are left out, and why."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from kde.arrays import Indices, Mask
from service.limits import MAX_LISTED_SKIPS
from service.problems import shortened


@dataclass(frozen=True)
class SkippedRow:
    """A row that was not used."""

    row: Annotated[int, "In a file, its row from 1; in JSON, its index from 0."]
    reason: Annotated[str, "Stable: safe for programs to test."]
    value: str


class Skips:
    """A tally of which rows are left out, and why.

    Each row is skipped for the first reason that applies to it.
    """

    def __init__(self, rows: Indices) -> None:
        self.rows = rows
        self.is_kept = np.ones(rows.size, dtype=bool)
        self.reasons: dict[str, int] = {}
        self.listed: list[SkippedRow] = []
        self._reason_numbers = np.zeros(rows.size, np.uint8)

    def counts_among(self, places: Indices) -> dict[str, int]:
        """Count the skipped rows among these indices, by reason."""
        skipped = self._reason_numbers[places[~self.is_kept[places]]]
        counts = zip(self.reasons, np.bincount(skipped).tolist(), strict=False)
        return {reason: count for reason, count in counts if count}

    @property
    def count(self) -> int:
        """Return how many rows were skipped, for any reason."""
        return sum(self.reasons.values())

    @property
    def by_reason(self) -> str:
        """Word the counts by reason, as in "3 blank, 1 bad quality"."""
        return ", ".join(f"{n:,} {reason.replace('_', ' ')}" for reason, n in self.reasons.items())

    def skip(self, reason: str, is_skipped: Mask, cells: Sequence[object]) -> None:
        """Leave out the marked rows that are still kept, listing the first with their cells."""
        if not (places := np.flatnonzero(is_skipped & self.is_kept)).size:
            return
        self.is_kept[places] = False
        self.reasons[reason] = self.reasons.get(reason, 0) + places.size
        self._reason_numbers[places] = list(self.reasons).index(reason)
        shown = places[:MAX_LISTED_SKIPS].tolist()
        self.listed += [SkippedRow(int(self.rows[i]), reason, shortened(cells[i])) for i in shown]
        self.listed.sort(key=lambda skipped: skipped.row)

    def skip_non_numbers(self, is_missing: Mask, cells: Sequence[object]) -> None:
        """Leave out the marked rows, as `blank` or as `not_a_number` by their cells."""
        self.skip_blank(is_missing, cells)
        self.skip("not_a_number", is_missing, cells)

    def skip_blank(self, is_missing: Mask, cells: Sequence[object]) -> None:
        """Leave out those of the marked rows whose cells are empty."""
        is_missing = is_missing & self.is_kept
        is_blank = np.zeros_like(is_missing)
        is_blank[is_missing] = [_is_blank(cells[i]) for i in np.flatnonzero(is_missing).tolist()]
        self.skip("blank", is_blank, cells)


def _is_blank(cell: object) -> bool:
    return cell is None or not str(cell).strip()

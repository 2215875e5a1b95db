"""What pins a record to the pipe: the very file and row at which it was made.

That file is kept for good, with its welds, clock positions and sizes. So a record can be placed
again on whichever listings are in force, by the alignment that links runs.
"""

import re
from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

from integrity.inspection.runs.run import ToolRun

Record = TypeVar("Record")
NO_FILE = 0  # the edition of a run that only holds rows kept from deleted listings
_EDITION = r"(\d{4}-\d\d-\d\d)(?:r(\d{1,6}))?"


@dataclass(frozen=True, order=True)
class Edition:
    """One of the files that were ever stored for an inspection's date."""

    day: date
    number: int = 1

    def __str__(self) -> str:
        return str(self.day) if self.number == 1 else f"{self.day}r{self.number}"

    @classmethod
    def parse(cls, text: str) -> "Edition":
        """Read an edition as it is written, or raise `ValueError`."""
        if not (match := re.fullmatch(_EDITION, text)):
            raise ValueError(text)
        return cls(date.fromisoformat(match[1]), int(match[2] or 1))


@dataclass(frozen=True, order=True)
class Report:
    """One row of one edition. It names a piece of steel, and never comes to name another."""

    edition: Edition
    row: int

    def __str__(self) -> str:
        return f"{self.edition}-{self.row}"

    @classmethod
    def parse(cls, text: str) -> "Report | None":
        """Read an anomaly's id, or return None if the text is none.

        >>> str(Report.parse("2025-06-01r2-14")), Report.parse("2025-13-01-14")
        ('2025-06-01r2-14', None)
        """
        edition, _, row = text.rpartition("-")
        try:
            return cls(Edition.parse(edition), int(row)) if re.fullmatch(r"\d{1,10}", row) else None
        except ValueError:
            return None


@dataclass(frozen=True)
class Pinned(Generic[Record]):
    """A measurement or a review, with the report at which it was made."""

    number: int
    """A later record has a higher one."""
    report: Report
    record: Record


@dataclass(frozen=True, eq=False)
class RetiredListing:
    """An edition that was replaced, undone or deleted. It is evidence of nothing but places."""

    edition: Edition
    run: ToolRun
    was_replaced: bool
    """By a file that is still stored, as against having been withdrawn."""

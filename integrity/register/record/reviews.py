"""A person's decision on an anomaly, and for how long it holds."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Literal

from integrity.register.indications.places import known
from integrity.register.rating.rating import Rating

Decision = Literal["accept", "dig"]
_SAME_PLACE_M = 0.5
# Less than these is rounding, or the scatter of one tool's lengths.
_DEEPER, _DEEPER_DENT = 0.005, 0.0005
_LONGER, _LONGER_MM = 1.25, 10.0


@dataclass(frozen=True)
class Reviewed:
    """The anomaly as the reviewer saw it."""

    kind: str
    distance_m: float | None
    depth_of_wall: float | None
    depth_of_diameter: float | None
    length_mm: float | None
    has_damage: Annotated[bool, "A dent with metal loss, a crack or a gouge in it."]

    @classmethod
    def of(cls, rating: Rating, index: int) -> "Reviewed":
        """Note an indication's kind, place and sizes, to compare with later reports."""
        rows = rating.rows
        return cls(
            kind=rows.kind_of(index),
            distance_m=known(rows.boxes.start_m[index]),
            depth_of_wall=known(rows.depths[index]),
            depth_of_diameter=known(rows.dent_depths[index]),
            length_mm=known(rows.lengths_mm[index]),
            has_damage=bool(rating.has_damage[index]),
        )

    def is_at_place_of(self, other: "Reviewed") -> bool:
        """Tell whether two reports are within 0.5 m of each other, or both have no place.

        A row's number alone is no proof: its listing may have been replaced.
        """
        if self.distance_m is None or other.distance_m is None:
            return self.distance_m == other.distance_m
        return abs(self.distance_m - other.distance_m) <= _SAME_PLACE_M

    def is_worse_than(self, other: "Reviewed") -> bool:
        """Tell whether this report is of another kind, newly damaged, deeper or much longer."""
        longest = None if other.length_mm is None else _LONGER * other.length_mm
        return (
            self.kind != other.kind
            or self.has_damage > other.has_damage
            or _exceeds(self.depth_of_wall, other.depth_of_wall, _DEEPER)
            or _exceeds(self.depth_of_diameter, other.depth_of_diameter, _DEEPER_DENT)
            or _exceeds(self.length_mm, longest, _LONGER_MM)
        )


def _exceeds(size: float | None, before: float | None, margin: float) -> bool:
    """Tell whether a size has grown by more than a margin.

    A size that has come or gone may be worse.
    """
    if size is None or before is None:
        return size != before
    return size > before + margin


@dataclass(frozen=True)
class Review:
    """A decision on one row of one inspection."""

    inspection_date: datetime.date
    row: int
    decision: Annotated[Decision, "accept clears it. dig puts it on the dig list."]
    note: str
    due_date: Annotated[datetime.date | None, "Of a dig. Null is at once."]
    date: Annotated[datetime.date, "When it was recorded."]
    reviewer: Annotated[str | None, "The name of the API key."]
    reviewed: Reviewed

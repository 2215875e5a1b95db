"""Who lives beside the line: class locations and high-consequence areas, by stretch."""

from dataclasses import dataclass

import numpy as np

from integrity.findings import require
from integrity.inspection.runs.boxes import Boxes
from kde.arrays import Indices, Mask

STRICTEST_CLASS = 4


@dataclass(frozen=True)
class Location:
    """The class location and high-consequence status of one stretch of the line.

    What a stretch leaves out is as on the rest of the line.
    """

    from_m: float
    to_m: float
    class_location: int | None = None
    high_consequence_area: bool | None = None

    def __post_init__(self) -> None:
        require(self.from_m <= self.to_m, "to_m", "Must not be before from_m.")


@dataclass(frozen=True)
class Locations:
    """The class location and high-consequence status of a line, with stretches that differ.

    What is not stated is at its strictest.
    """

    class_location: int | None = None
    high_consequence_area: bool | None = None
    stretches: tuple[Location, ...] = ()
    unplaced: tuple[Location, ...] = ()
    """Stretches that could be anywhere on the run at hand."""

    def classes(self, boxes: Boxes) -> Indices:
        """Return the highest class location that each box touches."""
        return self._strictest(boxes, "class_location", STRICTEST_CLASS)

    def are_in_area(self, boxes: Boxes) -> Mask:
        """Mark the boxes that touch a high-consequence area."""
        return self._strictest(boxes, "high_consequence_area", True) > 0

    def _strictest(self, boxes: Boxes, name: str, default: int) -> Indices:
        """Find the strictest value of the field `name` over all that each box touches.

        One with no place may be anywhere.
        """
        found = np.zeros(boxes.start_m.size, np.int64)
        is_within = np.zeros(found.size, bool)
        for stretch in self.stretches:
            if (value := getattr(stretch, name)) is not None:
                touches = ~((boxes.end_m < stretch.from_m) | (boxes.start_m > stretch.to_m))
                found = np.maximum(found, touches * int(value))
                is_within |= (boxes.start_m >= stretch.from_m) & (boxes.end_m <= stretch.to_m)
        elsewhere = default if getattr(self, name) is None else getattr(self, name)
        anywhere = max((int(getattr(each, name) or 0) for each in self.unplaced), default=0)
        return np.maximum(np.where(is_within, found, np.maximum(found, int(elsewhere))), anywhere)

"""One run of an inspection tool: its defects, and all that locates them."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from integrity.inspection.listing import Listing
from kde.arrays import Array, Indices, Mask, floats

Surface = Literal["external", "internal"]
RepairKind = Literal["steel_sleeve", "composite", "recoat", "replacement"]
MarkKind = Literal[
    "dent", "crack", "gouge", "marker", "steel_sleeve", "composite", "recoat", "replacement"
]


@dataclass(frozen=True, eq=False)
class Details:
    """What a crew needs of each defect. NaN or "" where the vendor did not give it."""

    joint: list[str]
    surface: list[str]
    comment: list[str]
    from_weld_m: Array
    clock_deg: Array
    width_mm: Array
    latitude_deg: Array
    longitude_deg: Array
    depth_tolerance_of_wall: Array

    @classmethod
    def unknown(cls, count: int) -> "Details":
        blanks, gaps = [""] * count, np.full(count, np.nan)
        return cls(blanks, blanks, blanks, gaps, gaps, gaps, gaps, gaps, gaps)


@dataclass(frozen=True, eq=False)
class Welds:
    """Girth welds in the order of their distances, each with the joint that it begins."""

    distance_m: Array = field(default_factory=lambda: floats([]))
    joint: list[str] = field(default_factory=list)

    def before(self, distances_m: Array) -> Indices:
        """The weld upstream of each place; −1 where there is none."""
        return np.searchsorted(self.distance_m, distances_m, side="right") - 1


@dataclass(frozen=True)
class Mark:
    """A row that is neither metal loss nor a weld, but matters to a dig."""

    kind: MarkKind
    row: int
    from_m: float
    to_m: float
    label: str
    clock_deg: float | None = None
    depth_of_diameter: float | None = None
    depth_of_wall: float | None = None


@dataclass(frozen=True, eq=False)
class Run:
    """A defect's distance is that of its upstream edge, and its clock that of its middle."""

    listing: Listing
    row: Indices
    distance_m: Array
    kind: list[str]
    is_sleeved: Mask
    details: Details
    welds: Welds = field(default_factory=Welds)
    marks: list[Mark] = field(default_factory=list)

    @classmethod
    def of(cls, listing: Listing) -> "Run":
        """Sizes alone, with nothing to locate them."""
        count = listing.length_mm.size
        places, kinds = np.full(count, np.nan), ["metal loss"] * count
        return cls(
            listing,
            np.arange(1, count + 1),
            places,
            kinds,
            np.zeros(count, bool),
            Details.unknown(count),
        )

    def __len__(self) -> int:
        return self.row.size

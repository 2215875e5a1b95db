"""One run of an inspection tool: its defects, its other anomalies, and all that locates them."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import compress
from typing import Any, Literal

import numpy as np

from integrity.inspection.runs.listing import Listing
from integrity.reuse import fingerprint
from kde.arrays import Array, Indices, Mask, floats

Surface = Literal["external", "internal"]
RepairKind = Literal["steel_sleeve", "composite", "recoat", "replacement"]
MarkKind = Literal["marker", "steel_sleeve", "composite", "recoat", "replacement"]
AnomalyKind = Literal[
    "metal_loss", "mill", "dent", "crack", "gouge", "deformation", "other", "unknown"
]
# Kinds that one tool sees, and that vendors call by each other's names.
FAMILIES: tuple[tuple[AnomalyKind, ...], ...] = (
    ("metal_loss", "mill"),
    ("dent", "deformation"),
    ("crack",),
    ("gouge",),
    ("other", "unknown"),
)
# Rows from here on are in no file: they were kept from a listing that was replaced or deleted.
FIRST_KEPT_ROW = 1_000_000_001
_ROUTE_PARTS = 1000


def lean(column: np.ndarray) -> np.ndarray:
    """Let a column that is all NaN take no room, as about half of a listing's are."""
    is_blank = column.dtype == np.float64 and np.isnan(column).all()
    return np.broadcast_to(np.nan, column.shape) if is_blank else column


@dataclass(frozen=True, eq=False)
class Details:
    """What a crew needs of each row. NaN or "" where the vendor did not give it."""

    joint: list[str]
    surface: list[str]
    comment: list[str]
    from_weld_m: Array
    clock_deg: Array
    width_mm: Array
    latitude_deg: Array
    longitude_deg: Array
    depth_tolerance_of_wall: Array
    is_depth_at_least: Mask
    """Written as a bound, such as ">80" or "80+"."""
    elevation_m: Array

    @classmethod
    def unknown(cls, count: int) -> "Details":
        """Make blank details for `count` rows."""
        blanks = [""] * count
        gaps = np.full(count, np.nan)
        return cls(
            blanks, blanks, blanks, gaps, gaps, gaps, gaps, gaps, gaps, np.zeros(count, bool), gaps
        )


@dataclass(frozen=True, eq=False)
class Welds:
    """Girth welds in the order of their distances, each with the joint that it begins."""

    distance_m: Array = field(default_factory=lambda: floats([]))
    joint: list[str] = field(default_factory=list)

    def before(self, distances_m: Array) -> Indices:
        """Find the index of the weld upstream of each place, or −1 where there is none."""
        return np.searchsorted(self.distance_m, distances_m, side="right") - 1


@dataclass(frozen=True, eq=False)
class Route:
    """The line's elevations and coordinates, from a listing's rows in order of distance.

    They are NaN where the listing gave none.
    """

    distance_m: Array = field(default_factory=lambda: floats([]))
    elevation_m: Array = field(default_factory=lambda: floats([]))
    latitude_deg: Array = field(default_factory=lambda: floats([]))
    longitude_deg: Array = field(default_factory=lambda: floats([]))

    @classmethod
    def of(cls, distances_m: Array, details: Details) -> "Route":
        """Build the route from the rows that have an elevation or coordinates.

        A long one is thinned, and keeps its hilltops and valleys.
        """
        is_located = np.isfinite(details.elevation_m) | np.isfinite(details.latitude_deg)
        rows = np.flatnonzero(np.isfinite(distances_m) & is_located)
        rows = rows[np.argsort(distances_m[rows], kind="stable")]
        if rows.size > 3 * _ROUTE_PARTS:
            heights = np.nan_to_num(details.elevation_m[rows])
            parts = np.array_split(np.arange(rows.size), _ROUTE_PARTS)
            ends = [(p[-1], p[heights[p].argmin()], p[heights[p].argmax()]) for p in parts]
            rows = rows[np.union1d([0], ends)]
        columns = (distances_m, details.elevation_m, details.latitude_deg, details.longitude_deg)
        return cls(*(values[rows] for values in columns))

    @property
    def has_elevations(self) -> bool:
        return bool(np.isfinite(self.elevation_m).any())


@dataclass(frozen=True, eq=False)
class Walls:
    """The stretches of one wall and steel, each with the row at which it begins.

    A wall or a steel is NaN where the listing gave none.
    """

    row: Array = field(default_factory=lambda: floats([]))
    from_m: Array = field(default_factory=lambda: floats([]))
    to_m: Array = field(default_factory=lambda: floats([]))
    wall_mm: Array = field(default_factory=lambda: floats([]))
    smys_mpa: Array = field(default_factory=lambda: floats([]))

    @classmethod
    def of(cls, rows: "ToolRun", is_pipe: Mask) -> "Walls":
        """Cut a listing into stretches wherever the marked rows' wall or steel changes."""
        order = np.flatnonzero(is_pipe)
        order = order[np.argsort(rows.distance_m[order], kind="stable")]
        if not order.size:
            return cls()
        walls, smys = rows.listing.wall_thickness_mm[order], rows.listing.smys_mpa[order]
        changes = np.diff(np.nan_to_num([walls, smys]), prepend=-1).any(axis=0)
        places = rows.distance_m[order]
        starts = places[changes]
        ends = np.fmax(np.append(starts[1:], np.fmax.reduce(places)), starts)
        return cls(floats(rows.row[order][changes]), starts, ends, walls[changes], smys[changes])


@dataclass(frozen=True)
class Mark:
    """A marker above ground, or a repair that the listing shows."""

    kind: MarkKind
    row: int
    from_m: float
    to_m: float
    label: str


@dataclass(frozen=True, eq=False)
class OtherAnomalies:
    """The rows that could matter, but are not metal loss with a depth and a length."""

    rows: "ToolRun"
    """Any of their sizes may be NaN. A depth here is wall lost, never a dent's."""
    kinds: list[AnomalyKind]
    dent_depth_of_diameter: Array
    dent_depth_mm: Array
    """Where the vendor gave it so, and not as a share."""


@dataclass(frozen=True, eq=False)
class ToolRun:
    """One inspection's defects, with its other anomalies, welds, marks and route.

    A defect's distance is that of its upstream edge, and its clock that of its middle.
    """

    listing: Listing
    row: Indices
    distance_m: Array
    kind: list[str]
    """In the vendor's words."""
    is_sleeved: Mask
    details: Details
    welds: Welds = field(default_factory=Welds)
    marks: list[Mark] = field(default_factory=list)
    others: OtherAnomalies | None = None
    ends_m: tuple[float, ...] = ()
    """The least and the greatest distance of any row, fittings included, where they are known."""
    route: Route = field(default_factory=Route)
    walls: Walls = field(default_factory=Walls)
    """Empty in a run that was stored before they were kept."""

    @classmethod
    def of(cls, listing: Listing) -> "ToolRun":
        """Make a run from a listing of sizes alone, with nothing to locate them."""
        count = listing.length_mm.size
        return cls(
            listing=listing,
            row=np.arange(1, count + 1),
            distance_m=np.full(count, np.nan),
            kind=["metal loss"] * count,
            is_sleeved=np.zeros(count, bool),
            details=Details.unknown(count),
        )

    def __len__(self) -> int:
        return self.row.size

    @cached_property
    def digest(self) -> bytes:
        """A digest of all its fields, by which stages tell one run from another."""
        return fingerprint([getattr(self, each.name) for each in fields(self)])

    @property
    def all_kinds(self) -> list[AnomalyKind]:
        """The kind of each row of `with_others`."""
        defects: list[AnomalyKind] = ["metal_loss"]
        return defects * len(self) + (self.others.kinds if self.others else [])

    def as_others(self, is_taken: Mask) -> OtherAnomalies:
        """Take some rows of `with_others`, in the form of other anomalies."""
        dents = np.full((2, is_taken.size), np.nan)
        if others := self.others:
            dents[:, len(self) :] = others.dent_depth_of_diameter, others.dent_depth_mm
        kinds = list(compress(self.all_kinds, is_taken.tolist()))
        return OtherAnomalies(self.with_others().only(is_taken), kinds, *dents[:, is_taken])

    def with_more_others(self, more: OtherAnomalies) -> "ToolRun":
        """Add other anomalies after its own."""
        if (own := self.others) is None:
            return replace(self, others=more)
        others = OtherAnomalies(
            replace(own.rows, others=more).with_others(),
            own.kinds + more.kinds,
            np.append(own.dent_depth_of_diameter, more.dent_depth_of_diameter),
            np.append(own.dent_depth_mm, more.dent_depth_mm),
        )
        return replace(self, others=others)

    def only(self, is_kept: Mask) -> "ToolRun":
        """Return a run of the marked defects alone, with no welds or marks."""
        return ToolRun(
            listing=_rows_of(self.listing, is_kept),
            row=self.row[is_kept],
            distance_m=self.distance_m[is_kept],
            kind=list(compress(self.kind, is_kept.tolist())),
            is_sleeved=self.is_sleeved[is_kept],
            details=_rows_of(self.details, is_kept),
        )

    def with_others(self) -> "ToolRun":
        """Return one table of the run's defects, followed by its other anomalies."""
        if self.others is None:
            return self
        more = self.others.rows
        return ToolRun(
            listing=_end_to_end(self.listing, more.listing),
            row=np.append(self.row, more.row),
            distance_m=np.append(self.distance_m, more.distance_m),
            kind=self.kind + more.kind,
            is_sleeved=np.append(self.is_sleeved, more.is_sleeved),
            details=_end_to_end(self.details, more.details),
            welds=self.welds,
            marks=self.marks,
        )


def _rows_of(table: Any, is_kept: Mask) -> Any:
    """Select the marked rows of a dataclass of columns."""
    keeps = is_kept.tolist()
    columns = (getattr(table, each.name) for each in fields(table))
    return type(table)(
        *(list(compress(c, keeps)) if isinstance(c, list) else c[is_kept] for c in columns)
    )


def _end_to_end(first: Any, second: Any) -> Any:
    """Concatenate two dataclasses of columns."""
    pairs = ((getattr(first, each.name), getattr(second, each.name)) for each in fields(first))
    return type(first)(*(a + b if isinstance(a, list) else lean(np.append(a, b)) for a, b in pairs))

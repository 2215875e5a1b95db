"""An indication's place and sizes, as every view gives them."""

import math
from dataclasses import dataclass
from typing import cast

from integrity.inspection.runs.run import Surface
from integrity.register.indications.indications import Indications
from kde.arrays import Array


def known(value: float) -> float | None:
    """Return the value as a plain float, or None for NaN."""
    return None if math.isnan(value) else float(value)


@dataclass(frozen=True)
class PlaceAndSizes:
    """What one row of a listing says, and what was measured there. None where it is not known."""

    row: int
    label: str
    """The vendor's own word for its kind."""
    distance_m: float | None
    """On its own run's odometer."""
    joint: str | None
    from_weld_m: float | None
    clock_deg: float | None
    latitude_deg: float | None
    longitude_deg: float | None
    surface: Surface | None
    comment: str | None
    wall_thickness_mm: float
    depth_of_wall: float | None
    """As called, like the length."""
    depth_of_diameter: float | None
    length_mm: float | None
    width_mm: float | None
    measured_depth_of_wall: float | None
    measured_length_mm: float | None
    rated_depth_of_wall: float | None


def place_and_sizes(rows: Indications, index: int) -> PlaceAndSizes:
    """Gather the place and the sizes of one indication."""
    table, details, sizes = rows.table, rows.table.details, rows.sizes
    return PlaceAndSizes(
        row=table.row.item(index),
        label=table.kind[index],
        distance_m=known(table.distance_m.item(index)),
        joint=details.joint[index] or None,
        from_weld_m=known(details.from_weld_m.item(index)),
        clock_deg=known(details.clock_deg.item(index)),
        latitude_deg=known(details.latitude_deg.item(index)),
        longitude_deg=known(details.longitude_deg.item(index)),
        surface=cast("Surface", details.surface[index]) or None,
        comment=details.comment[index] or None,
        wall_thickness_mm=rows.walls_mm.item(index),
        depth_of_wall=known(round(sizes.called.item(index), 5)),
        depth_of_diameter=known(rows.dent_depths.item(index)),
        length_mm=known(sizes.table.listing.length_mm.item(index)),
        width_mm=known(details.width_mm.item(index)),
        measured_depth_of_wall=_latest(sizes.measured, sizes.least_depths, index),
        measured_length_mm=_latest(sizes.measured_length_mm, sizes.least_lengths_mm, index),
        rated_depth_of_wall=known(round(rows.depths.item(index), 5)),
    )


def _latest(own: Array, earlier: Array, index: int) -> float | None:
    """Return the size measured at this report, or else at an earlier one."""
    size = known(own.item(index))
    return known(round(earlier.item(index), 6)) if size is None else size

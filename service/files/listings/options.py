"""What a user may say of how a listing is laid out."""

from dataclasses import dataclass

from integrity.units import Unit
from service.files.tables.table import TableOptions


@dataclass(frozen=True)
class ListingOptions(TableOptions):
    """The user's answers on how to read a listing: its columns, units, kinds and run."""

    kind_column: str | None = None
    metal_loss_kinds: list[str] | None = None
    distance_column: str | None = None
    distance_unit: Unit | None = None
    depth_column: str | None = None
    depth_unit: Unit | None = None
    length_column: str | None = None
    length_unit: Unit | None = None
    wall_column: str | None = None
    wall_unit: Unit | None = None
    smys_column: str | None = None
    smys_unit: Unit | None = None
    joint_column: str | None = None
    from_weld_column: str | None = None
    from_weld_unit: Unit | None = None
    clock_column: str | None = None
    clock_unit: str | None = None
    width_column: str | None = None
    width_unit: Unit | None = None
    surface_column: str | None = None
    comment_column: str | None = None
    latitude_column: str | None = None
    longitude_column: str | None = None
    elevation_column: str | None = None
    elevation_unit: Unit | None = None
    tolerance_column: str | None = None
    dent_depth_column: str | None = None
    dent_depth_unit: Unit | None = None
    burst_pressure_column: str | None = None
    burst_pressure_unit: Unit | None = None
    erf_column: str | None = None
    run_column: str | None = None
    run: str | None = None
    kinds: list[str] | None = None
    """Each is a vendor's word, a colon and its kind."""

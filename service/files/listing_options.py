"""What a user may say of how a listing is laid out."""

from dataclasses import dataclass

from integrity.units import Unit, length_unit
from service.files.table import TableOptions

PERCENT, FRACTION = Unit("%", 0.01), Unit("fraction", 1.0)


@dataclass(frozen=True)
class ListingOptions(TableOptions):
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


def depth_unit(spelling: str) -> Unit | None:
    named = {"%": PERCENT, "percent": PERCENT, "fraction": FRACTION}
    return named.get(spelling.strip().lower()) or length_unit(spelling)

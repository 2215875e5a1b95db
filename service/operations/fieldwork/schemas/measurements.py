"""Sizes found in the ditch."""

from dataclasses import dataclass, field
from typing import Any

from integrity.findings import require
from integrity.inspection.sizing.measurements import USUAL_FIELD_STD
from service.files.columns.meanings import OF_MEASUREMENTS
from service.files.measurements import MAX_MEASUREMENTS, FoundSize, MeasurementOptions
from service.operations.fieldwork.schemas.reviews import LAST_ROW
from service.schemas import fields as f
from service.schemas.uploads import query_of

_FIELD_ERROR = f"The field method's own error, as a deviation; {USUAL_FIELD_STD} by default."


@dataclass(frozen=True)
class MeasurementUpload:
    """The parsed parameters of an upload of measurements: how to read and store them."""

    options: MeasurementOptions = field(default_factory=MeasurementOptions)
    std_of_wall: float = USUAL_FIELD_STD
    replace: bool = False


class MeasurementRequest(f.RequestSchema):
    """The depth, and optionally the length, measured in the ditch for one row of a listing."""

    row = f.integer("In the vendor's file.", 1, LAST_ROW)
    depth_of_wall = f.number("The greatest depth, as a share of the wall.", 0, 1, None)
    depth_mm = f.number("In its place.", 0, 200, None)
    length_mm = f.number("Along the pipe.", 0.1, 100_000, None)
    std_of_wall = f.number("In place of that of the whole list.", 0, 0.2, None)
    note = f.text("Such as the method and the report's number.", None, 2000)

    def build(self, data: dict[str, Any]) -> FoundSize:
        has_one = ("depth_of_wall" in data) != ("depth_mm" in data)
        require(has_one, "depth_of_wall", "Give either it or depth_mm.")
        return FoundSize(**data)


class MeasurementsRequest(f.RequestSchema):
    """Field measurements for several rows of one inspection."""

    measurements = f.objects("One for each row.", MeasurementRequest, 1, MAX_MEASUREMENTS)
    std_of_wall = f.number(_FIELD_ERROR, 0, 0.2, None)


class MeasurementQuery(query_of(OF_MEASUREMENTS)):  # type: ignore[misc]
    """The query parameters of an upload of measurements: columns, field error, replacing."""

    std_of_wall = f.number(_FIELD_ERROR, 0, 0.2, USUAL_FIELD_STD)
    replace = f.flag("Delete the measurements of the rows that are not sent.", False)

    def build(self, data: dict[str, Any]) -> MeasurementUpload:
        own = f.taken(data, "std_of_wall", "replace")
        return MeasurementUpload(MeasurementOptions(**data), **own)

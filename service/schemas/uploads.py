"""The parameters that settle how a file is read and stored."""

from dataclasses import dataclass, field
from typing import Any

from integrity.strength import StrengthLaw
from integrity.units import Unit, length_unit
from service.files.coupons import CouponOptions
from service.files.listing_options import ListingOptions, depth_unit
from service.files.readings import ReadingOptions
from service.files.times import DATE_ORDERS
from service.schemas import fields as f
from service.schemas import times


def column(holds: str) -> f.Field:
    return f.text(f"Header or number of the column with {holds}.", None, longest=300)


class TableQuery(f.RequestSchema):
    encoding = f.text("Of a text file, such as cp1251.", None, longest=40)
    sheet = f.text("Name of the workbook's sheet.", None)
    decimal = f.choice("The decimal mark.", (".", ","), None)


class ReadingFileQuery(TableQuery):
    builds = ReadingOptions
    pressure_column = column("the pressure")
    temperature_column = column("the temperature, or none")
    time_column = column("the time or the date")
    quality_column = column("quality flags, or none")
    good_quality = f.items("The flags that mean a good reading.", f.text("A flag."), 1, 50, None)
    pressure_unit = f.pressure_unit_name("Where the file does not name it.")
    temperature_unit = f.temperature_unit_name("Where the file does not name it.")
    date_order = f.choice("Order of day, month and year.", DATE_ORDERS, None)
    tag_column = column("the tag of each row's series, or none")
    pressure_tag = f.text("Where the rows belong to several tags.", None, longest=500)
    temperature_tag = f.text("The tag of the pipe's temperature, or none.", None, longest=500)
    timezone = times.zone("Zone of times that have no offset. UTC by default.")


class CouponFileQuery(TableQuery):
    builds = CouponOptions
    strength_column = column("the measured yield strength")
    strength_unit = f.pressure_unit_name("Where the file does not name it.")


def _length_unit() -> f.Field:
    described = f.options(
        "Where the file does not name it.", None, examples=["mm", "in", "m", "ft"]
    )
    return f.UnitName(length_unit, "mm, cm, m, km, in, ft or mi", **described)


class ListingFileQuery(TableQuery):
    builds = ListingOptions
    kind_column = column("the kind of feature, or none")
    metal_loss_kinds = f.items("Further kinds that are metal loss.", f.text("A kind."), 1, 50, None)
    distance_column = column("the distance along the line")
    distance_unit = _length_unit()
    depth_column = column("the depth of metal loss")
    depth_unit = f.UnitName(
        depth_unit, "%, fraction, mm or in", **f.options("%, fraction, or a unit of length.", None)
    )
    length_column = column("the defect's length")
    length_unit = _length_unit()
    wall_column = column("the wall thickness, or none")
    wall_unit = _length_unit()
    smys_column = column("the SMYS or the grade, or none")
    smys_unit = f.pressure_unit_name("Where the file does not name it.")
    joint_column = column("the joint's number, or none")
    from_weld_column = column("the distance from the upstream weld, or none")
    from_weld_unit = _length_unit()
    clock_column = column("the position around the pipe, or none")
    clock_unit = f.choice("Where the values do not show it.", ("hours", "degrees"), None)
    width_column = column("the defect's width, or none")
    width_unit = _length_unit()
    surface_column = column("internal or external, or none")


@dataclass(frozen=True)
class Delivery:
    """How an upload is to be taken, and the parameters that it came with, for the record."""

    dry_run: bool = False
    file_name: str | None = None
    parameters: dict[str, str] = field(default_factory=dict)


class DeliveryFields(f.RequestSchema):
    dry_run = f.flag("Give the receipt, with a preview, and store nothing.", False)
    file_name = f.text("For the record. A form upload brings its own.", None, longest=255)

    def delivery(self, data: dict[str, Any]) -> Delivery:
        own = f.taken(data, "dry_run", "file_name")
        return Delivery(**own, parameters={name: _as_given(value) for name, value in data.items()})


def _as_given(value: object) -> str:
    if isinstance(value, list):
        return ",".join(value)
    return value.name if isinstance(value, Unit) else str(value)


@dataclass(frozen=True)
class ReadingUpload:
    options: ReadingOptions = field(default_factory=ReadingOptions)
    may_replace: bool = False
    delivery: Delivery = field(default_factory=Delivery)


class ReadingQuery(ReadingFileQuery, DeliveryFields):
    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")

    def build(self, data: dict[str, Any]) -> ReadingUpload:
        delivery = self.delivery(data)
        may_replace = data.pop("on_conflict") == "replace"
        return ReadingUpload(ReadingOptions(**data), may_replace, delivery)


@dataclass(frozen=True)
class CouponUpload:
    options: CouponOptions = field(default_factory=CouponOptions)
    law: StrengthLaw | None = None
    delivery: Delivery = field(default_factory=Delivery)


class CouponQuery(CouponFileQuery, DeliveryFields):
    law = f.choice("By default the law of the segment's earlier coupons.", StrengthLaw, None)

    def build(self, data: dict[str, Any]) -> CouponUpload:
        delivery = self.delivery(data)
        law = data.pop("law", None)
        return CouponUpload(CouponOptions(**data), law, delivery)


@dataclass(frozen=True)
class ListingUpload:
    options: ListingOptions = field(default_factory=ListingOptions)
    delivery: Delivery = field(default_factory=Delivery)


class ListingQuery(ListingFileQuery, DeliveryFields):
    def build(self, data: dict[str, Any]) -> ListingUpload:
        delivery = self.delivery(data)
        return ListingUpload(ListingOptions(**data), delivery)

"""The parameters that settle how a file is read and stored."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from integrity.strength import StrengthLaw
from integrity.units import Unit
from service.files.columns import meanings as m
from service.files.columns.meaning import Meaning, UnitChoices
from service.files.columns.times import DATE_ORDERS
from service.files.coupons.reader import CouponOptions
from service.files.readings.reader import ReadingOptions
from service.schemas import fields as f
from service.schemas import times


class TableQuery(f.RequestSchema):
    """The query parameters on how to read any table: its encoding, sheet and decimal mark."""

    encoding = f.text("Of a text file, such as cp1251.", None, longest=40)
    sheet = f.text("Name of the workbook's sheet.", None)
    decimal = f.choice("The decimal mark.", (".", ","), None)


def _unit_field(units: UnitChoices) -> f.Field:
    described = f.options("Where the file does not name it.", None, examples=units.usual)
    return f.UnitName(units.find, f"one such as {', '.join(units.usual)}", **described)


def query_of(meanings: Sequence[Meaning]) -> Any:
    """Make a query schema with a `_column` parameter for each meaning, and any `_unit`."""
    fields = {}
    for meaning in meanings:
        description = f"Header or number of the column with {meaning.holds}, or none."
        fields[f"{meaning.name}_column"] = f.text(description, None, longest=300)
        if meaning.units:
            fields[f"{meaning.name}_unit"] = _unit_field(meaning.units)
    return TableQuery.from_dict(dict(fields))


class TimedFileQuery(f.RequestSchema):
    """The query parameters on the quality flags, units and times of any readings."""

    good_quality = f.items("The flags that mean a good reading.", f.text("A flag."), 1, 50, None)
    pressure_unit = f.pressure_unit_name("Where the file does not name it.")
    temperature_unit = f.temperature_unit_name("Where the file does not name it.")
    date_order = f.choice("Order of day, month and year.", DATE_ORDERS, None)
    timezone = times.zone("Zone of times that have no offset. UTC by default.")


class ReadingFileQuery(TimedFileQuery, query_of(m.OF_READINGS)):  # type: ignore[misc]
    """The query parameters on how to read one segment's file of readings."""

    builds = ReadingOptions
    pressure_tag = f.text("Where the rows belong to several tags.", None, longest=500)
    temperature_tag = f.text("The tag of the pipe's temperature, or none.", None, longest=500)


class TaggedFileQuery(TimedFileQuery, query_of(m.OF_TAGGED_FILES)):  # type: ignore[misc]
    """The query parameters on how to read a historian's export of many tags."""

    builds = ReadingOptions


class CouponFileQuery(query_of(m.OF_COUPONS)):  # type: ignore[misc]
    """The query parameters on how to read a laboratory's file of coupons."""

    builds = CouponOptions


@dataclass(frozen=True)
class Delivery:
    """How an upload is to be taken, and the parameters that it came with, for the record."""

    dry_run: bool = False
    file_name: str | None = None
    parameters: dict[str, str] = field(default_factory=dict)
    remember: bool = False


class DeliveryFields(f.RequestSchema):
    """The query parameters that every upload takes: `dry_run`, `remember` and `file_name`."""

    dry_run = f.flag("Give the receipt, with a preview, and store nothing.", False)
    remember = f.flag("Keep these answers for the next file with the same header.", False)
    file_name = f.text("For the record. A form upload brings its own.", None, longest=255)

    def delivery(self, data: dict[str, Any]) -> Delivery:
        """Move those three out of `data` into a `Delivery`, which also records the rest."""
        own = f.taken(data, "dry_run", "file_name", "remember")
        return Delivery(**own, parameters=as_parameters(data))


def as_parameters(data: dict[str, Any]) -> dict[str, str]:
    """Turn loaded values back into the texts that a query would spell them with."""
    return {name: _as_parameter(value) for name, value in data.items()}


def _as_parameter(value: object) -> str:
    if isinstance(value, list):
        return ",".join(value)
    return value.name if isinstance(value, Unit) else str(value)


@dataclass(frozen=True)
class ReadingUpload:
    """The settings of an upload of readings: how to read it, and whether it may overwrite."""

    options: ReadingOptions = field(default_factory=ReadingOptions)
    may_replace: bool = False
    delivery: Delivery = field(default_factory=Delivery)


class ReadingQuery(ReadingFileQuery, DeliveryFields):
    """The query parameters on how to read and store a segment's readings."""

    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")

    def build(self, data: dict[str, Any]) -> ReadingUpload:
        """Sort the parameters into how to read, whether to overwrite, and the delivery."""
        delivery = self.delivery(data)
        may_replace = data.pop("on_conflict") == "replace"
        return ReadingUpload(ReadingOptions(**data), may_replace, delivery)


@dataclass(frozen=True)
class CouponUpload:
    """The settings of an upload of coupons: how to read it, and the distribution to fit."""

    options: CouponOptions = field(default_factory=CouponOptions)
    law: StrengthLaw | None = None
    delivery: Delivery = field(default_factory=Delivery)


class CouponQuery(CouponFileQuery, DeliveryFields):
    """The query parameters on how to read and store a segment's coupons."""

    law = f.choice("By default the law of the segment's earlier coupons.", StrengthLaw, None)

    def build(self, data: dict[str, Any]) -> CouponUpload:
        """Sort the parameters into how to read, the distribution to fit, and the delivery."""
        delivery = self.delivery(data)
        law = data.pop("law", None)
        return CouponUpload(CouponOptions(**data), law, delivery)

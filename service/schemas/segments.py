"""A segment's definition: a pipe, its steel and optionally its worst defect."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from marshmallow import fields

from integrity.findings import require
from integrity.inspection.runs.run import ToolRun
from integrity.liquid import Liquid
from integrity.register.inputs import LineRecords
from integrity.register.rating.cracks import Toughness
from integrity.status.reasons import Limits
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.assumptions import Assumptions, AssumptionsRequest
from service.schemas.sections import Section, SectionRequest, with_strength

READ_ONLY = ("id", "reading_count", "first_reading_time", "last_reading_time")
"""The fields of a segment's reply that are no part of its definition."""


@dataclass(frozen=True)
class Definition(Section):
    """A segment's definition as objects: its section, tags, limits, assumptions and product."""

    name: str | None = None
    tags: dict[str, Any] | None = None
    limits: Limits = field(default_factory=Limits)
    assumptions: Assumptions = field(default_factory=Assumptions)
    liquid: Liquid | None = None
    charpy_j: float | None = None
    seam_charpy_j: float | None = None

    def records(self, runs: Mapping[date, ToolRun]) -> LineRecords:
        """Combine the pipe, liquid and toughness with inspection runs, for the register."""
        toughness = Toughness(self.charpy_j, self.seam_charpy_j)
        return LineRecords(self.pipe, runs, liquid=self.liquid, toughness=toughness)


class TagsRequest(f.RequestSchema):
    """The JSON of the SCADA tags of a segment's pressure and temperature, with their units."""

    pressure = f.text("The tag of its pressure.", None)
    temperature = f.text("The tag of its temperature.", None)
    pressure_unit = f.pressure_unit_name("That in which its gateway sends the pressure.")
    temperature_unit = f.temperature_unit_name("The same, for the temperature.")

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        """Refuse a blank tag, or one tag for both quantities, and keep the plain values."""
        for quantity in ("pressure", "temperature"):
            require(data.get(quantity, "tag").strip(), quantity, "Must not be blank.")
        is_shared = "pressure" in data and data["pressure"] == data.get("temperature")
        require(not is_shared, "temperature", "Is the pressure's tag too.")
        return data


class LimitsRequest(f.RequestSchema):
    """The JSON of the thresholds at which a segment's state becomes `watch` or `act`."""

    builds = Limits
    watch_annual_probability = f.number(
        "Of failure, at the worst defect.", 1e-12, 1, Limits.watch_annual_probability
    )
    act_annual_probability = f.number("The same, for act.", 1e-12, 1, Limits.act_annual_probability)
    watch_safety_factor = f.number(
        "For its predictive 5% quantile.", 0, 100, Limits.watch_safety_factor
    )
    act_safety_factor = f.number("The same, for act.", 0, 100, Limits.act_safety_factor)
    act_share_of_maop = f.number(
        "Over MAOP is watch, and over this share of it act.", 1, 3, Limits.act_share_of_maop
    )
    recent_days = f.number(
        "For how long an overpressure or a sensor fault counts.", 1, 36500, Limits.recent_days
    )
    silent_hours = f.number(
        "With no reading. By default 48, or three usual gaps if longer.", 0.0001, 1e6, None
    )
    dig_notice_days = f.integer(
        "How long before a dig is due it means watch.", 0, 3650, Limits.dig_notice_days
    )


class LiquidRequest(f.RequestSchema):
    """The JSON of the product's density and the gauge's elevation, for hydrostatic head."""

    builds = Liquid
    density_kg_m3 = f.number("Such as 850 for crude oil. A gas at pressure has about 60.", 5, 2500)
    gauge_elevation_m = f.number("Of the pressure gauge, on the listings' datum.", -5000, 7000)


def _read_only(description: str = "Ignored, so that a reply can be sent back.") -> f.Field:
    return fields.Raw(**f.options(description, None, readOnly=True))


class SegmentRequest(SectionRequest):
    """The request that registers a segment, or replaces its definition."""

    builds = Definition
    name = f.text("A name for people.", None)
    tags = f.nested(
        "By which POST /v1/readings finds it. Segments may share one.", TagsRequest, None
    )
    liquid = f.nested(
        "What it carries, whose weight adds to the pressure in valleys.", LiquidRequest, None
    )
    charpy_j = objects.charpy("The toughness of the pipe's body, for cracks; 17.6 by default.")
    seam_charpy_j = objects.charpy("That of its seam. Without it, a crack there needs review.")
    limits = f.nested("For its status, in place of the defaults.", LimitsRequest, None)
    assumptions = f.nested(
        "For its register, and so for its status, digs, reports and alerts.",
        AssumptionsRequest,
        None,
    )
    id = _read_only("If it is sent, it must be the id in the path.")
    reading_count = _read_only()
    first_reading_time = _read_only()
    last_reading_time = _read_only()

    def build(self, data: dict[str, Any]) -> Any:
        """Build the definition, leaving out the fields that only a reply has."""
        return super().build({name: data[name] for name in data if name not in READ_ONLY})


_SCHEMA = SegmentRequest()


def definition_of(document: Any) -> Definition:
    """Validate a segment's JSON as a `Definition`, assuming any missing strength by grade."""
    definition: Definition = _SCHEMA.load(with_strength(document))
    return definition

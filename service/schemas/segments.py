"""A segment's definition: a pipe, its steel and optionally its worst defect."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from integrity import Caution, Defect, Pipe, Strength, messages
from integrity.assessment.stress import highest_real_pressure
from integrity.findings import require
from integrity.inspection.run import Run
from integrity.liquid import Liquid
from integrity.messages import say
from integrity.register.cracks import Toughness
from integrity.register.survey import LineRecords
from integrity.status import Limits
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.assumptions import Assumptions, AssumptionsRequest


@dataclass(frozen=True)
class Definition:
    pipe: Pipe
    strength: Strength
    defect: Defect | None = None
    name: str | None = None
    tags: dict[str, Any] | None = None
    limits: Limits = field(default_factory=Limits)
    assumptions: Assumptions = field(default_factory=Assumptions)
    liquid: Liquid | None = None
    charpy_j: float | None = None
    seam_charpy_j: float | None = None

    def __post_init__(self) -> None:
        if self.defect:
            self.defect.concentration_in(self.pipe)

    def records(self, runs: Mapping[date, Run]) -> LineRecords:
        toughness = Toughness(self.charpy_j, self.seam_charpy_j)
        return LineRecords(self.pipe, runs, liquid=self.liquid, toughness=toughness)

    @property
    def highest_real_pressure_mpa(self) -> float:
        return highest_real_pressure(self.pipe, self.defect, self.strength.mean_mpa)


class TagsRequest(f.RequestSchema):
    pressure = f.text("The tag of its pressure.", None)
    temperature = f.text("The tag of its temperature.", None)
    pressure_unit = f.pressure_unit_name("That in which its gateway sends the pressure.")
    temperature_unit = f.temperature_unit_name("The same, for the temperature.")

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        for quantity in ("pressure", "temperature"):
            require(data.get(quantity, "tag").strip(), quantity, "Must not be blank.")
        is_shared = "pressure" in data and data["pressure"] == data.get("temperature")
        require(not is_shared, "temperature", "Is the pressure's tag too.")
        return data


class LimitsRequest(f.RequestSchema):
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
    builds = Liquid
    density_kg_m3 = f.number("Such as 850 for crude oil. A gas at pressure has about 60.", 5, 2500)
    gauge_elevation_m = f.number("Of the pressure gauge, on the listings' datum.", -5000, 7000)


class SegmentRequest(f.RequestSchema):
    name = f.text("A name for people.", None)
    pipe = objects.pipe()
    defect = objects.defect()
    strength = objects.strength(None)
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

    def build(self, data: dict[str, Any]) -> Definition:
        require("strength" in data, "strength", "Give it, or the pipe's grade.")
        return Definition(**data)


_SCHEMA = SegmentRequest()
_PIPE = f.RequestSchema.from_dict({"pipe": objects.pipe()})()


def definition_of(document: Any) -> Definition:
    definition: Definition = _SCHEMA.load(with_strength(document))
    return definition


def with_strength(document: Any) -> Any:
    """A grade alone is enough: the steel is then taken to be as weak as its grade allows."""
    is_needed = isinstance(document, dict) and document.get("strength") is None
    assumed = _assumed_strength(document) if is_needed else None
    return document | {"strength": assumed} if assumed else document


def _assumed_strength(document: dict[str, Any]) -> dict[str, Any] | None:
    pipe = document.get("pipe")
    if not (isinstance(pipe, dict) and (pipe.get("grade") or pipe.get("smys_mpa"))):
        return None
    smys = _PIPE.load({"pipe": pipe})["pipe"].smys_mpa
    return {"normative_mpa": smys, "cov": 0.035, "law": "lognormal"}


def assumption_warnings(document: dict[str, Any]) -> list[Caution]:
    strength = document.get("strength") or {}
    if "normative_mpa" not in strength or strength != _assumed_strength(document):
        return []
    message = say(
        "The steel's strength is assumed from its grade: 5% of it under the SMYS of {}, with a "
        "scatter of 3.5%. Coupons would replace that.",
        messages.stress(strength["normative_mpa"]),
    )
    return [Caution("assumed_strength", message)]

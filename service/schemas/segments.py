"""A segment's definition: a pipe, its steel and optionally its worst defect."""

from dataclasses import dataclass, field
from typing import Any

from integrity import Defect, Pipe, Strength
from integrity.assessment.stress import highest_real_pressure
from integrity.findings import require
from integrity.status import Limits
from service.schemas import fields as f
from service.schemas import objects


@dataclass(frozen=True)
class Definition:
    pipe: Pipe
    strength: Strength
    defect: Defect | None = None
    name: str | None = None
    tags: dict[str, str] | None = None
    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        if self.defect:
            self.defect.concentration_in(self.pipe)

    @property
    def highest_real_pressure_mpa(self) -> float:
        return highest_real_pressure(self.pipe, self.defect, self.strength.mean_mpa)


class TagsRequest(f.RequestSchema):
    pressure = f.text("The tag of its pressure.", None)
    temperature = f.text("The tag of its temperature.", None)

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        for quantity, tag in data.items():
            require(tag.strip(), quantity, "Must not be blank.")
        require(len(set(data.values())) == len(data), "temperature", "Is the pressure's tag too.")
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


class SegmentRequest(f.RequestSchema):
    builds = Definition
    name = f.text("A name for people.", None)
    pipe = objects.pipe()
    defect = objects.defect()
    strength = objects.strength()
    tags = f.nested(
        "By which POST /v1/readings finds it. Segments may share one.", TagsRequest, None
    )
    limits = f.nested("For its status, in place of the defaults.", LimitsRequest, None)


_SCHEMA = SegmentRequest()


def definition_of(document: Any) -> Definition:
    definition: Definition = _SCHEMA.load(document)
    return definition

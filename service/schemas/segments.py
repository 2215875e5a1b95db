"""A segment's definition: a pipe, its steel and optionally its worst defect."""

from dataclasses import dataclass
from typing import Any

from integrity import Defect, Pipe, Strength
from integrity.assessment.stress import highest_real_pressure
from service.schemas import fields as f
from service.schemas import objects


@dataclass(frozen=True)
class Definition:
    pipe: Pipe
    strength: Strength
    defect: Defect | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        if self.defect:
            self.defect.concentration_in(self.pipe)

    @property
    def highest_real_pressure_mpa(self) -> float:
        return highest_real_pressure(self.pipe, self.defect, self.strength.mean_mpa)


class SegmentRequest(f.RequestSchema):
    builds = Definition
    name = f.text("A name for people.", None)
    pipe = objects.pipe()
    defect = objects.defect()
    strength = objects.strength()


_SCHEMA = SegmentRequest()


def definition_of(document: Any) -> Definition:
    definition: Definition = _SCHEMA.load(document)
    return definition

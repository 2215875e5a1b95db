"""A pipe, its steel and optionally a defect: as much of a segment as an assessment needs."""

from dataclasses import dataclass
from typing import Any

from integrity import Caution, Defect, Pipe, Strength, messages
from integrity.assessment.stress import highest_real_pressure
from integrity.findings import require
from integrity.messages import say
from service.schemas import fields as f
from service.schemas import objects


@dataclass(frozen=True)
class Section:
    """A pipe, its steel's strength and optionally a defect: what an assessment rates."""

    pipe: Pipe
    strength: Strength
    defect: Defect | None = None

    def __post_init__(self) -> None:
        if self.defect:
            self.defect.concentration_in(self.pipe)

    @property
    def highest_real_pressure_mpa(self) -> float:
        """Return the pressure above which a reading must be a sensor's fault."""
        return highest_real_pressure(self.pipe, self.defect, self.strength.mean_mpa)


class SectionRequest(f.RequestSchema):
    """The JSON of a pipe, its strength and an optional defect."""

    builds = Section
    pipe = objects.pipe()
    defect = objects.defect()
    strength = objects.strength(None)

    def build(self, data: dict[str, Any]) -> Any:
        """Build the section, refusing one that has no strength."""
        require("strength" in data, "strength", "Give it, or the pipe's grade.")
        return super().build(data)


_SCHEMA = SectionRequest()
_PIPE = f.RequestSchema.from_dict({"pipe": objects.pipe()})()


def section_of(document: Any) -> Section:
    """Validate JSON as a `Section`, assuming the strength from the grade if it has none."""
    section: Section = _SCHEMA.load(with_strength(document))
    return section


def with_strength(document: Any) -> Any:
    """Add a strength to a request that has only a grade or a SMYS.

    The steel is then taken to be as weak as its grade allows.
    """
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
    """Return a warning if a request's strength is the one assumed from its grade."""
    strength = document.get("strength") or {}
    if "normative_mpa" not in strength or strength != _assumed_strength(document):
        return []
    message = say(
        "The steel's strength is assumed from its grade: 5% of it under the SMYS of {}, with a "
        "scatter of 3.5%. Coupons would replace that.",
        messages.stress(strength["normative_mpa"]),
    )
    return [Caution("assumed_strength", message)]

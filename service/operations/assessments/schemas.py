"""The main job: a safety-factor assessment of a posted history."""

from dataclasses import dataclass, field
from typing import Any

from integrity.assessment.confidence import CONFIDENCE_RANGE
from integrity.assessment.safety_factor import (
    DEFAULT_PROBABILITIES,
    DEFAULT_THRESHOLD,
    PROBABILITY_RANGE,
    AssessmentMethod,
    AssessmentOptions,
)
from integrity.history import Period
from integrity.loads.weighting import WeightingName
from service.limits import MAX_PROBABILITIES
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.times import PeriodSchema


def levels(description: str, default: Any) -> f.Field:
    """Make a request field for a list of quantile levels."""
    level = f.Number(validate=f.between(*PROBABILITY_RANGE))
    return f.items(description, level, 1, MAX_PROBABILITIES, default)


class AssessmentFields(f.RequestSchema):
    """The options that assessments of posted and of stored readings share."""

    probabilities = levels("Levels of the quantiles to return.", list(DEFAULT_PROBABILITIES))
    threshold = f.number("The least safety factor that you accept.", 0.01, 1000, DEFAULT_THRESHOLD)
    method = f.choice("The exact integral, or the paper's generator.", AssessmentMethod, "integral")
    confidence = f.number("Adds intervals at this level, such as 0.9.", *CONFIDENCE_RANGE, None)
    seed = f.seed()
    weighting = f.choice("By how long each reading stood, or each once.", WeightingName, "time")
    max_hold_hours = f.number(
        "For readings with times: none stands for longer. The rest of a gap is an outage.",
        1e-4,
        1e6,
        None,
    )


class AssessmentRequest(AssessmentFields, f.CalculationSchema):
    """A request to assess the safety factor from a history of loads and a steel's strength."""

    pipe = objects.pipe(None)
    defect = objects.defect()
    history = f.nested("Pressures with optional temperatures, or stresses.", objects.HistorySchema)
    strength = objects.strength()


@dataclass(frozen=True)
class SegmentQuestion:
    """What to ask of a segment's stored readings."""

    period: Period = field(default_factory=Period)
    options: AssessmentOptions = field(default_factory=AssessmentOptions)
    is_at_worst: bool = False


class AssessmentQuery(PeriodSchema, AssessmentFields):
    """The query parameters of an assessment of stored readings: period, options and defect."""

    defect = f.choice(
        "worst: the worst open defect of the inspections, if that is worse.",
        ("segment", "worst"),
        None,
    )
    probability = levels("Level of a quantile; repeat it for several.", None)
    probabilities = levels("The same, by the name that it has in a posted assessment.", None)

    def build(self, data: dict[str, Any]) -> SegmentQuestion:
        data = super().build(data)
        period = data.pop("period")
        wanted = (*data.pop("probability", ()), *data.pop("probabilities", ()))
        is_at_worst = data.pop("defect", None) == "worst"
        return SegmentQuestion(
            period, AssessmentOptions(wanted or DEFAULT_PROBABILITIES, **data), is_at_worst
        )

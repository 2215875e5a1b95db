"""The main job: a safety-factor assessment of a posted history."""

from typing import Any

from flask_smorest import Blueprint

from integrity import Assessment, assess
from integrity.assessment.confidence import CONFIDENCE_RANGE
from integrity.assessment.safety_factor import (
    DEFAULT_PROBABILITIES,
    DEFAULT_THRESHOLD,
    PROBABILITY_RANGE,
    AssessmentMethod,
)
from service.api.routing import CalculationSchema, calculation
from service.limits import MAX_PROBABILITIES
from service.schemas import fields as f
from service.schemas import objects

blueprint = Blueprint("Assessments", __name__, description="How safe a pipe is under its loads.")


def levels(description: str, default: Any) -> f.Field:
    level = f.Number(validate=f.between(*PROBABILITY_RANGE))
    return f.items(description, level, 1, MAX_PROBABILITIES, default)


class AssessmentOptions(f.RequestSchema):
    probabilities = levels("Levels of the quantiles to return.", list(DEFAULT_PROBABILITIES))
    threshold = f.number("The least safety factor that you accept.", 0.01, 1000, DEFAULT_THRESHOLD)
    method = f.choice("The exact integral, or the paper's generator.", AssessmentMethod, "integral")
    confidence = f.number("Adds intervals at this level, such as 0.9.", *CONFIDENCE_RANGE, None)
    seed = f.seed()


class AssessmentRequest(AssessmentOptions, CalculationSchema):
    pipe = objects.pipe(None)
    defect = objects.defect()
    history = f.nested("Pressures with optional temperatures, or stresses.", objects.HistorySchema)
    strength = objects.strength()


@calculation(blueprint, "assessments", AssessmentRequest, example="assessment")
def assess_history(**arguments: Any) -> Assessment:
    """Assess the safety factor

    Returns the distribution of strength/stress, its quantiles and the failure probability.
    """
    return assess(**arguments)

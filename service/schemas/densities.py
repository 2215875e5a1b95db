"""Kernel densities and generated samples, for any values."""

from dataclasses import dataclass
from typing import Annotated

from flask_smorest import Blueprint

from integrity import Caution, InputError, Strength
from integrity.assessment.density import Density, estimate_density, fit_series, rule_warnings
from kde.arrays import Array
from service.api.routing import CalculationSchema, calculation
from service.limits import MAX_READINGS, MAX_SAMPLE_SIZE
from service.schemas import fields as f
from service.schemas import objects

blueprint = Blueprint("Densities", __name__, description="The statistics behind an assessment.")


class DensityRequest(CalculationSchema):
    values = f.series("Numbers in any one unit, in the order they were measured.", MAX_READINGS)


class SampleRequest(CalculationSchema):
    strength = objects.strength(None)
    values = f.series("Any numbers, in place of strength.", MAX_READINGS, None)
    size = f.integer("How many values to draw.", 1, MAX_SAMPLE_SIZE)
    seed = f.seed()


@dataclass(frozen=True)
class Sample:
    """Synthetic values drawn from a fitted law."""

    values: Annotated[Array, "In MPa for a strength, otherwise in the unit of the values sent."]
    law: str
    warnings: list[Caution]
    seed: int
    method: str = "inverse_distribution_function"


@calculation(blueprint, "densities", DensityRequest, example="density")
def fit_kernel_density(values: Array) -> Density:
    """Estimate a kernel density

    Returns the bandwidth of greatest leave-one-out likelihood, and the curve.
    """
    return estimate_density(values)


@calculation(blueprint, "samples", SampleRequest, example="sample")
def extend_sample(
    size: int, seed: int, strength: Strength | None = None, values: Array | None = None
) -> Sample:
    """Extend a sample

    Draws from a strength law, or from the kernel density of any values.
    """
    if strength is not None and values is None:
        return Sample(strength.law.rvs(size, seed), strength.law_name, strength.warnings(), seed)
    if strength is None and values is not None:
        law, bandwidth = fit_series(values, "values")
        return Sample(law.rvs(size, seed), "kde", rule_warnings(bandwidth), seed)
    raise InputError("strength", "Give either strength or values.")

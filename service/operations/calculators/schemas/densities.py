"""Kernel densities and generated samples, for any values."""

from service.limits import MAX_READINGS, MAX_SAMPLE_SIZE
from service.schemas import fields as f
from service.schemas import objects


class DensityRequest(f.CalculationSchema):
    """The request for the kernel density of some values."""

    values = f.series("Numbers in any one unit, in the order they were measured.", MAX_READINGS)
    lower = f.number("No value can lie below this, such as 0.", -f.LARGEST, f.LARGEST, None)


class SampleRequest(f.CalculationSchema):
    """The request for random draws from a strength, or from the kernel density of values."""

    strength = objects.strength(None)
    values = f.series("Any numbers, in place of strength.", MAX_READINGS, None)
    size = f.integer("How many values to draw.", 1, MAX_SAMPLE_SIZE)
    seed = f.seed()

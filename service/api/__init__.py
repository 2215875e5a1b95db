"""One module for each resource: its schemas and its routes."""

from service.api import (
    assessments,
    corrosion,
    cyclic_life,
    densities,
    inspections,
    overhaul,
    readings,
    segment_assessments,
    segments,
    status,
)

BLUEPRINTS = [
    assessments.blueprint,
    segments.blueprint,
    readings.blueprint,
    segment_assessments.blueprint,
    corrosion.blueprint,
    inspections.blueprint,
    cyclic_life.blueprint,
    overhaul.blueprint,
    densities.blueprint,
    status.blueprint,
]

"""One module for each resource: its schemas and its routes."""

from service.api import (
    assessments,
    densities,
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
    overhaul.blueprint,
    densities.blueprint,
    status.blueprint,
]

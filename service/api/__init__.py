"""One module for each resource: its schemas and its routes."""

from service.api import inspections, readings, segment_assessments, segments, status
from service.schemas import (
    assessments,
    corrosion,
    cyclic_life,
    densities,
    line,
    load_processes,
    overhaul,
    quadrature,
    systems,
    wall_life,
)

# In the order of the API's description.
BLUEPRINTS = [
    assessments.blueprint,
    segments.blueprint,
    readings.blueprint,
    segment_assessments.blueprint,
    inspections.blueprint,
    corrosion.blueprint,
    overhaul.blueprint,
    wall_life.blueprint,
    cyclic_life.blueprint,
    line.blueprint,
    systems.blueprint,
    load_processes.blueprint,
    quadrature.blueprint,
    densities.blueprint,
    status.blueprint,
]

"""The JSON API: one module of routes for each resource."""

from service.api import (
    anomalies,
    calculations,
    fleet,
    inspections,
    layouts,
    measurements,
    readings,
    repairs,
    segment_assessments,
    segments,
    status,
    uploads,
)

# In the order of the API's description.
BLUEPRINTS = [
    calculations.ASSESSMENTS,
    segments.blueprint,
    readings.blueprint,
    segment_assessments.blueprint,
    fleet.blueprint,
    inspections.blueprint,
    anomalies.blueprint,
    measurements.blueprint,
    repairs.blueprint,
    uploads.blueprint,
    layouts.blueprint,
    *calculations.OTHER_TOPICS,
    status.blueprint,
]

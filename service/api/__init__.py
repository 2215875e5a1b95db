"""One module for each resource: its schemas and its routes."""

from service.api import assessments, densities, status

BLUEPRINTS = [assessments.blueprint, densities.blueprint, status.blueprint]

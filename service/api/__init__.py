"""One module for each resource: its schemas and its routes."""

from service.api import assessments, densities, overhaul, status

BLUEPRINTS = [module.blueprint for module in (assessments, densities, overhaul, status)]

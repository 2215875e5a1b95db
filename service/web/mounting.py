"""Puts the pages on the application."""

from flask import Flask

from service.web import (
    api_docs,
    calculators,
    dig_pages,
    edit_page,
    fleet_page,
    inspection_pages,
    intake_page,
    layout,
    life_page,
    register_page,
    segment_pages,
)

# Importing them adds their routes.
PAGES = (
    calculators,
    fleet_page,
    segment_pages,
    edit_page,
    inspection_pages,
    dig_pages,
    register_page,
    intake_page,
    life_page,
)


def mount_pages(app: Flask) -> None:
    """Register the pages and Swagger UI on the application, with the security headers."""
    app.register_blueprint(api_docs.blueprint)
    app.register_blueprint(layout.blueprint)
    app.after_request(layout.secure)

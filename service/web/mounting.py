"""Puts the pages on the application."""

from flask import Flask

from service.web import api_docs, calculators, inspection_page, layout, segment_pages

PAGES = (calculators, segment_pages, inspection_page)  # importing them adds their routes


def mount_pages(app: Flask) -> None:
    app.register_blueprint(api_docs.blueprint)
    app.register_blueprint(layout.blueprint)
    app.after_request(layout.secure)

"""Swagger UI, served from the installed package: control-room networks have no internet."""

from importlib.resources import files

from flask import Blueprint, render_template

from service.http.access import needs

blueprint = Blueprint(
    "api_docs",
    __name__,
    static_folder=str(files("flask_swagger_ui") / "dist"),
    static_url_path="/docs/assets",
)


@blueprint.get("/docs")
@needs("public")
def swagger_ui() -> str:
    """Show the API's interactive documentation."""
    return render_template("api_docs.html")

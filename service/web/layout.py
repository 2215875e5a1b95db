"""What every page shares: its frame, its headers, its refusals and the sign-in."""

import re
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, g, redirect, request, url_for
from jinja2 import FileSystemLoader
from werkzeug.wrappers import Response as AnyResponse

from service.display import SYSTEMS, shown_in
from service.http.access import KEY_COOKIE, needs
from service.http.context import workspace
from service.problems import Problem, refusal
from service.reports.rendering import FOLDER, TEMPLATES
from service.store.request_lookup import look_up_request
from service.web.forms import Form

# The pages share their style sheet and their macros with the reports.
blueprint = Blueprint("web", __name__, static_folder=FOLDER / "static", static_url_path="/styles")
_TEMPLATES = TEMPLATES.overlay(
    loader=FileSystemLoader([Path(__file__).with_name("templates"), FOLDER / "templates"])
)
_TEMPLATES.globals = {**TEMPLATES.globals, "url_for": url_for}
_UNITS_COOKIE = "pipemargin_units"
_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


@blueprint.before_request
def _choose_units() -> None:
    """Put the request's units in force: those that it names, or else the cookie's.

    A form names the units that it was shown in, which another tab may since have changed.
    """
    g.units = ExitStack()
    g.units.enter_context(
        shown_in(request.values.get("units") or request.cookies.get(_UNITS_COOKIE))
    )


@blueprint.teardown_request
def _forget_units(_: BaseException | None) -> None:
    g.pop("units", ExitStack()).close()


@blueprint.get("/units/<key>")
@needs("public")
def switch_units(key: str) -> AnyResponse:
    """Keep the chosen system of units in a cookie, and go back to the page."""
    back = request.args.get("back", "")
    response = redirect(
        request.script_root + (quote(back) if re.match(r"/(\w|$)", back) else "/"), 303
    )
    response.set_cookie(
        _UNITS_COOKIE, key if key in SYSTEMS else "si", max_age=400 * 86_400, samesite="Lax"
    )
    return response


def page(template: str, status: int = 200, **values: Any) -> Response:
    """Render a template as an uncached HTML response, with the values that every page needs."""
    is_signed_in = KEY_COOKIE in request.cookies
    text = _TEMPLATES.get_template(template).render(
        systems=SYSTEMS.values(), path=request.path, is_signed_in=is_signed_in, **values
    )
    return Response(text, status, {"Cache-Control": "no-store"})


def secure(response: Response) -> Response:
    """Add the content security policy and the nosniff header to a response."""
    response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response


def refusal_page(problem: Problem) -> AnyResponse:
    """Show a refusal as a page, or go to the sign-in if an API key is needed."""
    if problem.status == 401:
        return redirect(url_for("web.sign_in"), 303)
    return page("refusal.html", problem.status, problem=problem)


@blueprint.route("/sign-in", methods=["GET", "POST"])
@needs("public")
def sign_in() -> AnyResponse:
    """Show the sign-in form, and on POST keep a valid API key in a cookie.

    The cookie holds the key itself, so replicas share no session and revoking ends it.
    """
    form = Form()
    with form.checked():
        if request.method == "POST":
            key = request.form.get("key", "").strip()
            if not look_up_request(workspace().database, key).scope:
                raise refusal("key", "This key is unknown or revoked.")
            response = redirect(url_for("web.home"), 303)
            is_tls = request.is_secure or request.headers.get("X-Forwarded-Proto") == "https"
            response.set_cookie(KEY_COOKIE, key, httponly=True, samesite="Strict", secure=is_tls)
            return response
    return page("sign_in.html", form.status, form=form)


@blueprint.post("/sign-out")
@needs("public")
def sign_out() -> AnyResponse:
    """Delete the cookie that holds the API key, and go to the sign-in."""
    response = redirect(url_for("web.sign_in"), 303)
    response.delete_cookie(KEY_COOKIE)
    return response

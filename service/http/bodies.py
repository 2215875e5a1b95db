"""The bodies of requests and of replies."""

from typing import Any

from flask import Response, request
from werkzeug.http import parse_options_header

from service.json_io import dump_json, parse_json
from service.operations.uploads.uploads import SentFile
from service.problems import RefusalError
from service.reports.report import REPORT_POLICY

JSON = "application/json"
MERGE_PATCH = "application/merge-patch+json"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def raw_body() -> bytes:
    """Read the request's body as bytes. It is not cached, so it can be read only once."""
    return request.get_data(cache=False)


def json_body() -> Any:
    """Parse the request's body as JSON, refusing another content type with a 415."""
    if not request.is_json:
        raise RefusalError(415, f"Send JSON, with the header Content-Type: {JSON}.")
    return parse_json(raw_body())


def merge_patch_body() -> Any:
    """Parse the request's body as a JSON merge patch, refusing another content type with a 415."""
    if request.mimetype not in (MERGE_PATCH, JSON):
        raise RefusalError(415, f"Send a merge patch, with the header Content-Type: {MERGE_PATCH}.")
    return parse_json(raw_body())


def if_match() -> set[str] | None:
    """Return the ETags in the request's If-Match, or None if it has no such header.

    "*" stands for any. A weak tag never matches (RFC 9110), so it is left out.
    """
    if "If-Match" not in request.headers:
        return None
    return {"*"} if request.if_match.star_tag else request.if_match.as_set() - {"*"}


def json_response(document: object, status: int = 200) -> Response:
    """Serialise a document, dataclasses included, as a JSON response."""
    return Response(dump_json(document), status, mimetype=JSON)


def uploaded_file() -> SentFile:
    """Return the uploaded file and its name: the body itself, or the one file of a form."""
    kind = request.mimetype
    if kind == "multipart/form-data":
        files = [file for _, file in request.files.items(multi=True)]
        if len(files) != 1:
            raise RefusalError(422, f"The form holds {len(files)} files. Send exactly one.")
        return SentFile(files[0].read(), files[0].filename or None)
    # Clients label files loosely, and curl calls any body a form. The content itself decides.
    if not request.is_json:
        _, named = parse_options_header(request.headers.get("Content-Disposition"))
        return SentFile(raw_body(), named.get("filename"))
    raise RefusalError(
        415, "This is JSON. Send a CSV, TSV or XLSX file, as the body or as a form upload."
    )


def report_response(html: str, is_download: bool = False) -> Response:
    """Send a self-contained HTML report under a strict content security policy."""
    headers = {"Content-Security-Policy": f"{REPORT_POLICY}; frame-ancestors 'none'"}
    if is_download:
        headers["Content-Disposition"] = "attachment; filename=report.html"
    return Response(html, headers=headers)

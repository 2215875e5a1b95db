"""Pages of long lists, as JSON or CSV."""

from collections.abc import Mapping, Sequence
from urllib.parse import quote, urlencode

from flask import Response, request

from integrity.findings import require
from service.files.tables.writing import write_csv
from service.http.bodies import JSON, XLSX
from service.http.context import workspace
from service.limits import MAX_CSV_PAGE, MAX_JSON_PAGE
from service.operations.register.snapshots import LineSnapshot, hold_snapshot
from service.problems import refusal
from service.reports.maps import MAP_TYPES

CSV = "text/csv"


def page_form(limit: int | None, format: str | None) -> tuple[int, bool]:
    """Return the size of the page that was asked for, and whether it is CSV.

    A spreadsheet cannot page, so CSV pages are long.
    """
    if (format or request.accept_mimetypes.best_match(["application/json", CSV])) in ("csv", CSV):
        return limit or MAX_CSV_PAGE, True
    if limit and limit > MAX_JSON_PAGE:
        raise refusal("limit", f"A JSON page holds at most {MAX_JSON_PAGE:,}. Ask for CSV.")
    return limit or 1000, False


def next_page(**changes: object) -> str:
    """Return this request's path and query, with `changes` made to its parameters."""
    kept = [pair for pair in request.args.items(multi=True) if pair[0] not in changes]
    return f"{quote(request.script_root + request.path)}?{urlencode([*kept, *changes.items()])}"


def after_offset(offset: int, limit: int, total: int, **kept: object) -> str | None:
    """Return the link to the page after this one, or None on the last page."""
    return next_page(offset=offset + limit, **kept) if offset + limit < total else None


def csv_response(columns: Mapping[str, Sequence[object]], name: str, more: str | None) -> Response:
    """Send columns as a CSV download, with the next page, `more`, in a Link header."""
    text = write_csv(columns)
    # Without the mark, Excel reads UTF-8 as the local code page.
    response = Response(text if text.isascii() else "\ufeff" + text, mimetype=CSV)
    response.headers["Content-Disposition"] = f"attachment; filename={name}.csv"
    if more:
        response.headers["Link"] = f'<{more}>; rel="next"'
    return response


def file_format(format: str | None) -> str:
    """Return the reply's format: the one named in the query, or else by the Accept header."""
    accepted = request.accept_mimetypes.best_match([JSON, CSV, XLSX, *MAP_TYPES.values()])
    names = {CSV: "csv", XLSX: "xlsx"} | {media: name for name, media in MAP_TYPES.items()}
    return format or names.get(accepted or "", "json")


def xlsx_response(content: bytes, name: str) -> Response:
    """Send a workbook's bytes as a download called `name`.xlsx."""
    return Response(
        content, headers={"Content-Disposition": f"attachment; filename={name}.xlsx"}, mimetype=XLSX
    )


def map_response(content: bytes, name: str, form: str, more: str | None) -> Response:
    """Send GeoJSON or KML as a download, with the next page, `more`, in a Link header."""
    response = Response(content, mimetype=MAP_TYPES[form])
    response.headers["Content-Disposition"] = f"attachment; filename={name}.{form}"
    if more:
        response.headers["Link"] = f'<{more}>; rel="next"'
    return response


def after_snapshot(snapshot: LineSnapshot, shown: slice, total: int) -> str | None:
    """Build the link to the next page of the very same snapshot, and hold that for it."""
    if shown.stop >= total:
        return None
    hold_snapshot(workspace(), snapshot)
    return next_page(offset=shown.stop, revision=snapshot.revision)


def check_json_units(units: str | None) -> None:
    """Refuse a request for JSON in units other than SI, which its fields' names state."""
    require(
        units in (None, "si"), "units", "JSON keeps the units that its fields name. Ask for a file."
    )

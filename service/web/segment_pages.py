"""Pages of stored segments."""

from functools import partial
from typing import Any

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity import Assessment, Readings
from integrity.findings import require
from service.files.columns.meanings import OF_COUPONS, OF_LISTINGS, OF_READINGS
from service.files.listings.row_kinds import ROW_KINDS
from service.http.access import needs
from service.http.context import workspace
from service.operations.assessments.assessments import assess_worst_case
from service.operations.effects import Effect, rehearse
from service.operations.fleet.acknowledgements import (
    AcknowledgementRequest,
    acknowledge,
    waiting_token,
)
from service.operations.fleet.statuses import current_status
from service.operations.inspections.inspections import list_inspections, save_inspection
from service.operations.inspections.schemas import ListingQuery
from service.operations.readings.readings import save_reading_file
from service.operations.segments.segments import find_segment, save_coupons
from service.operations.uploads.layouts import forget_layout, list_layouts, share_layout
from service.operations.uploads.uploads import SentFile, page_of_uploads, undo_upload
from service.operations.workspace import Workspace
from service.problems import RefusalError
from service.reports import charts
from service.schemas.queries import load_query
from service.schemas.times import day_of
from service.schemas.uploads import CouponQuery, ReadingQuery
from service.web.confirming import store_or_ask
from service.web.forms import Form
from service.web.layout import blueprint, page

_LISTED_UPLOADS = 10
_MEANINGS = {"coupons": OF_COUPONS, "listing": OF_LISTINGS}
_REPLACE = {"on_conflict": "replace"}


def _draw(
    result: Assessment, found: Readings, trend: list[tuple[float, float]]
) -> tuple[charts.Chart, ...]:
    drawn = charts.of_assessment(result, found.history(), found.time_us)
    if len(trend) > 1:
        drawn.insert(0, charts.trend(trend, result.safety_factor.threshold))
    return tuple(drawn)


def _segment_page(
    segment_id: str, form: Form, receipt: Any = None, effect: Effect | None = None
) -> Response:
    status = current_status(workspace(), segment_id)
    uploads = page_of_uploads(workspace(), segment_id, 0, _LISTED_UPLOADS)[0]
    return page(
        "segment.html",
        form.status,
        form=form,
        receipt=receipt,
        meanings=[each.name for each in _MEANINGS.get(form.values.get("upload", ""), OF_READINGS)],
        row_kinds=ROW_KINDS,
        layouts=list_layouts(workspace(), segment_id, is_all=False),
        segment=find_segment(workspace(), segment_id),
        found=status,
        waiting=waiting_token(status),
        effect=effect,
        basis=workspace().basis_of(segment_id),
        runs=list_inspections(workspace(), segment_id),
        uploads=uploads,
        worst_case=assess_worst_case(workspace(), segment_id, _draw),
    )


def _to_segment(segment_id: str) -> AnyResponse:
    return redirect(url_for("web.segment", segment_id=segment_id), 303)


@blueprint.get("/segments/<segment_id>")
@needs("read")
def segment(segment_id: str) -> Response:
    """Show a segment's status, charts, inspections and uploads."""
    return _segment_page(segment_id, Form())


@blueprint.post("/segments/<segment_id>")
def upload(segment_id: str) -> Response:
    """Preview or store a file of readings, coupons or defects, and show its receipt.

    The form asks for a preview. The preview's own button stores the file.
    """
    form, receipt, effect = Form(request.form), None, None
    with form.checked():
        content = form.table("file") or b""
        require(content, "file", "Choose a file.")
        sent = SentFile(
            content, request.files["file"].filename if "file" in request.files else None
        )
        is_preview = "preview" in form.values and "store" not in form.values
        # A preview of another state of the segment showed another effect.
        is_outdated = form.values.get("previewed") not in (None, workspace().basis_of(segment_id))
        if is_preview or is_outdated:
            receipt, effect = _preview(segment_id, form, sent)
        else:
            more = _REPLACE if form.values.get("store") == "replace" else {}
            receipt = _save(workspace(), segment_id, form, sent, **more)
            form = Form()
    return _segment_page(segment_id, form, receipt, effect)


def _preview(segment_id: str, form: Form, sent: SentFile) -> tuple[Any, Effect | None]:
    """Read a file without storing it. Of a listing or of coupons, tell the effect too."""
    dry = partial(_save, segment_id=segment_id, form=form, sent=sent, dry_run="true")
    if form.values.get("upload") in _MEANINGS:
        return rehearse(workspace(), segment_id, dry)
    try:
        return dry(workspace()), None
    except RefusalError as error:
        faults = [(fault.field, fault.choices) for fault in error.problem.errors]
        if faults != [("on_conflict", ["replace"])]:
            raise
        return dry(workspace(), on_conflict="replace"), None


def _take_changes(form: Form) -> None:
    """Turn what was changed in a preview into answers. Each select sends "was|is|what"."""
    changes = [
        (field, *text.split("|", 2))
        for field in ("column", "word")
        for text in request.form.getlist(field)
        if text.count("|") > 1
    ]
    changes = [change for change in changes if change[1] != change[2]]
    for field, was, _, _ in changes:
        if field == "column" and was:
            form.values[f"{was}_column"] = "none"
            form.values.pop(f"{was}_unit", None)
    for field, _, now, what in changes:
        if field == "word":
            pairs = [*form.values.get("kinds", "").split(","), f"{what.replace(',', ' ')}:{now}"]
            form.values["kinds"] = ",".join(dict.fromkeys(filter(None, pairs)))
        elif now:
            form.values[f"{now}_column"] = what
            form.values.pop(f"{now}_unit", None)


def _save(workspace: Workspace, segment_id: str, form: Form, sent: SentFile, **more: str) -> Any:
    kind = form.values.get("upload", "")
    schema = {"coupons": CouponQuery, "listing": ListingQuery}.get(kind, ReadingQuery)()
    own = {name: [text] for name, text in more.items() if name in schema.fields}
    _take_changes(form)
    query = load_query(schema, (dict(form.parameters(schema)) | own).items())
    if kind == "listing":
        return save_inspection(
            workspace, segment_id, day_of(form.values.get("date", "")), sent, query
        )[0]
    if kind == "coupons":
        return save_coupons(workspace, segment_id, sent, query)
    return save_reading_file(workspace, segment_id, sent, query)


@blueprint.post("/segments/<segment_id>/undo/<int(max=2147483647):number>")
def undo(segment_id: str, number: int) -> AnyResponse:
    """Undo one of a segment's uploads, and go back to its page."""
    back = url_for("web.segment", segment_id=segment_id)
    return store_or_ask(
        segment_id, lambda together: undo_upload(together, segment_id, number), back
    )


@blueprint.post("/segments/<segment_id>/acknowledgements")
def confirm_cleared(segment_id: str) -> AnyResponse:
    """Confirm with a note the dangers that the page showed as having vanished."""
    form = Form(request.form)
    with form.checked():
        note = AcknowledgementRequest().load({"note": form.values.get("note", "")})
        acknowledge(workspace(), segment_id, note, seen=form.values.get("waiting"))
        return _to_segment(segment_id)
    return _segment_page(segment_id, form)


@blueprint.post("/segments/<segment_id>/layouts/<layout_id>")
def change_layout(segment_id: str, layout_id: str) -> AnyResponse:
    """Share a remembered layout with all segments or forget it, as the button says."""
    (share_layout if "share" in request.form else forget_layout)(workspace(), layout_id)
    return _to_segment(segment_id)

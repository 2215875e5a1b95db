"""The first page: every segment's stored status, and the latest alerts."""

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from service.http.access import needs
from service.http.context import workspace
from service.operations.demonstration import load_demonstration
from service.operations.fleet.fleet import alert_page, fleet_page
from service.operations.gateways.seen_tags import unassigned_tags
from service.operations.segments.segments import save_segment
from service.web.calculators import assessment
from service.web.forms import Form
from service.web.layout import blueprint, page

_PAGE_SIZE, _ALERTS = 100, 8


def _fleet(form: Form) -> Response:
    offset = min(max(request.args.get("offset", 0, int), 0), 10**9)
    rows, counts = fleet_page(workspace(), None, offset, _PAGE_SIZE)
    more = offset + _PAGE_SIZE if offset + _PAGE_SIZE < sum(counts.values()) else None
    return page(
        "fleet.html",
        form.status,
        form=form,
        rows=rows,
        counts=counts,
        more=more,
        unassigned=unassigned_tags(workspace(), "", 0, 1)[1],
        alerts=alert_page(workspace(), None, None, _ALERTS)[0],
    )


@blueprint.route("/", methods=["GET", "POST"])
@needs("read")
def home() -> Response:
    """Show the fleet, or the assessment for its saved links and forms that still lead here."""
    return assessment() if request.method == "POST" or "example" in request.args else _fleet(Form())


@blueprint.get("/segments")
@needs("read")
def segment_list() -> Response:
    """Show every segment's stored status, worst first, and the latest alerts."""
    return _fleet(Form())


@blueprint.post("/segments")
def add_segment() -> AnyResponse:
    """Create a segment from the fleet page's form and go to it, or show the form's faults."""
    form = Form(request.form)
    with form.checked():
        segment_id = form.values.get("segment_id", "").strip()
        document = form.document(
            "name", "pipe", "defect", "strength", "tags", "liquid", "charpy_j", "seam_charpy_j"
        )
        save_segment(workspace(), segment_id, document, may_replace=False)
        return redirect(url_for("web.segment", segment_id=segment_id), 303)
    return _fleet(form)


@blueprint.post("/demonstration")
def demonstration() -> AnyResponse:
    """Load the synthetic demonstration segments, and go back to the fleet."""
    load_demonstration(workspace())
    return redirect(url_for("web.home"), 303)

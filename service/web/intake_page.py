"""The page of what gateways send and no segment takes."""

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from service.files.columns.meanings import PRESSURE_UNITS
from service.http.access import needs
from service.http.context import workspace
from service.operations.gateways.messages import replay_set_aside, set_aside_page
from service.operations.gateways.seen_tags import assign_tag, unassigned_tags
from service.operations.segments.segments import segment_ids
from service.web.forms import Form
from service.web.layout import blueprint, page

_TAGS, _MESSAGES = 50, 10
_UNITS = [*PRESSURE_UNITS.usual, "°C", "°F", "K"]


def _intake(form: Form) -> Response:
    containing = request.args.get("containing", "")[:200]
    found, total = unassigned_tags(workspace(), containing, 0, _TAGS)
    return page(
        "intake.html",
        form.status,
        form=form,
        tags=found,
        total=total,
        containing=containing,
        segment_ids=segment_ids(workspace()),
        unit_names=_UNITS,
        messages=set_aside_page(workspace(), None, _MESSAGES)[0],
        stored=request.args.get("stored", None, int),
    )


@blueprint.get("/intake")
@needs("read")
def intake() -> Response:
    """Show the tags that belong to no segment, and the messages that were set aside."""
    return _intake(Form())


@blueprint.post("/intake")
def assign() -> AnyResponse:
    """Give a tag to the segment chosen in the form, and store its set-aside values."""
    form = Form(request.form)
    with form.checked():
        tag, segment_id, unit = (form.values.get(name, "") for name in ("tag", "segment", "unit"))
        replayed = assign_tag(workspace(), tag, segment_id.strip(), unit)
        return redirect(url_for("web.intake", stored=replayed.stored), 303)
    return _intake(form)


@blueprint.post("/intake/replay")
def replay() -> AnyResponse:
    """Try the set-aside messages again, and go back to show how many values were stored."""
    return redirect(url_for("web.intake", stored=replay_set_aside(workspace(), {}).stored), 303)

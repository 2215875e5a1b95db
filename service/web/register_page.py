"""The page of a segment's anomalies, which opens on the queue of those to review."""

from datetime import date

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.findings import require
from integrity.register.register import AnomalyFilter
from integrity.register.standings import STANDINGS, Standing
from service.http.access import needs
from service.http.context import workspace
from service.operations.fieldwork.reviews import list_reviews, save_reviews, withdraw_review
from service.operations.fieldwork.schemas.reviews import LAST_ROW, ReviewRequest
from service.operations.register.registers import assessed_line
from service.schemas.times import day_of
from service.web.forms import Form
from service.web.layout import blueprint, page

_REGISTER = "/segments/<segment_id>/anomalies"
_PAGE_SIZE = 200


def _standing() -> Standing:
    wanted = request.args.get("standing")
    return wanted if wanted in STANDINGS else "needs_review"


def _register_page(segment_id: str, form: Form) -> Response:
    line = assessed_line(workspace(), segment_id)
    entries = line.register.chosen(AnomalyFilter((_standing(),)))
    offset = min(max(request.args.get("offset", 0, int), 0), len(entries))
    return page(
        "register.html",
        form.status,
        form=form,
        segment_id=segment_id,
        line=line,
        standing=_standing(),
        anomalies=line.register.anomalies(entries[offset : offset + _PAGE_SIZE]),
        more=offset + _PAGE_SIZE if offset + _PAGE_SIZE < len(entries) else None,
        ticked=request.form.getlist("anomaly"),
        reviews=list_reviews(workspace(), segment_id),
    )


def _back(segment_id: str) -> AnyResponse:
    return redirect(url_for("web.anomalies", segment_id=segment_id, standing=_standing()), 303)


@blueprint.get(_REGISTER)
@needs("read")
def anomalies(segment_id: str) -> Response:
    """Show a segment's anomalies of one standing, by default those that need review."""
    return _register_page(segment_id, Form())


@blueprint.post(_REGISTER)
def review(segment_id: str) -> AnyResponse:
    """Record the reviewer's decision for the ticked anomalies.

    Each tick names the report that was on the page, so a newer, worse one is not accepted unseen.
    """
    form = Form(request.form)
    with form.checked():
        rows: dict[date, list[int]] = {}
        for report in dict.fromkeys(request.form.getlist("anomaly")):
            day, _, row = report.rpartition("-")
            require(
                row.isdecimal() and len(row) < 10, "", "That is no anomaly. Load the page again."
            )
            rows.setdefault(day_of(day), []).append(int(row))
        require(rows, "", "Tick at least one anomaly.")
        typed: dict[str, str] = {
            name: form.values[name]
            for name in ("decision", "note", "due_date")
            if name in form.values
        }
        save_reviews(workspace(), segment_id, rows, ReviewRequest().load(typed))
        return _back(segment_id)
    return _register_page(segment_id, form)


@blueprint.post(
    f"/segments/<segment_id>/inspections/<date>/reviews/<int(max={LAST_ROW}):row>/withdraw"
)
def withdraw(segment_id: str, date: str, row: int) -> AnyResponse:
    """Withdraw the review of one row, and go back to the register."""
    withdraw_review(workspace(), segment_id, day_of(date), row)
    return _back(segment_id)

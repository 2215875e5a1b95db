"""The page of a segment's anomalies, which opens on the queue of those to review."""

from datetime import date
from functools import partial

import numpy as np
from flask import Response, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.findings import require
from integrity.register.register import AnomalyFilter, Entries, Register
from integrity.register.review_groups import review_groups
from integrity.register.standings import STANDINGS, Standing
from service.http.access import needs
from service.http.context import workspace
from service.operations.fieldwork.review_groups import (
    ReviewQuestion,
    describe_group,
    rows_of_groups,
)
from service.operations.fieldwork.reviews import save_reviews, withdraw_review, withdraw_review_at
from service.operations.fieldwork.rows import rows_of_reports
from service.operations.fieldwork.schemas.reviews import LAST_ROW, ReviewRequest
from service.operations.register.registers import assessed_line
from service.operations.workspace import Workspace
from service.schemas.times import day_of
from service.web.confirming import store_or_ask
from service.web.forms import Form
from service.web.layout import blueprint, page

_REGISTER = "/segments/<segment_id>/anomalies"
_PAGE_SIZE = 200
_GROUP = "group:"  # begins the value of a tick that stands for a whole group


def _standing() -> Standing:
    wanted = request.args.get("standing")
    return wanted if wanted in STANDINGS else "needs_review"


def _items(register: Register) -> tuple[list[ReviewQuestion], Entries]:
    """Choose the groups and the single anomalies to show: with `group`, that one's members."""
    entries = register.chosen(AnomalyFilter((_standing(),)))
    if _standing() != "needs_review":
        return [], entries
    shown, is_single = [], [run.stand("needs_review") for run in register.runs]
    for group in review_groups(register):
        if len(group.entries) > 1:
            shown.append(describe_group(register, group))
            if shown[-1].id == request.args.get("group"):
                return [], group.entries
            is_single[group.run][group.entries.indices] = False
    return shown, entries[np.flatnonzero(register.gathered(entries, is_single))]


def _register_page(segment_id: str, form: Form) -> Response:
    line = assessed_line(workspace(), segment_id)
    groups, entries = _items(line.register)
    offset = min(max(request.args.get("offset", 0, int), 0), len(entries))
    return page(
        "register.html",
        form.status,
        form=form,
        segment_id=segment_id,
        line=line,
        standing=_standing(),
        groups=[] if offset else groups,
        group_id=request.args.get("group"),
        anomalies=line.register.anomalies(entries[offset : offset + _PAGE_SIZE]),
        more=offset + _PAGE_SIZE if offset + _PAGE_SIZE < len(entries) else None,
        ticked=request.form.getlist("anomaly"),
        record=line.register.survey.record,
    )


def _address(segment_id: str) -> str:
    return url_for("web.anomalies", segment_id=segment_id, standing=_standing())


@blueprint.get(_REGISTER)
@needs("read")
def anomalies(segment_id: str) -> Response:
    """Show a segment's anomalies of one standing, by default those that need review."""
    return _register_page(segment_id, Form())


@blueprint.post(_REGISTER)
def review(segment_id: str) -> AnyResponse:
    """Record the reviewer's decision for the ticked anomalies and groups.

    Each tick names the report that was on the page, so a newer, worse one is not accepted unseen.
    """
    form = Form(request.form)
    with form.checked():
        ticked = list(dict.fromkeys(request.form.getlist("anomaly")))
        require(ticked, "", "Tick at least one anomaly.")
        names = form.values.keys() & {"decision", "note", "due_date"}
        order = ReviewRequest().load({name: form.values[name] for name in names})

        def save(together: Workspace) -> None:
            rows: dict[date, list[int]] = {}
            groups = [each.removeprefix(_GROUP) for each in ticked if each.startswith(_GROUP)]
            reports = [each for each in ticked if not each.startswith(_GROUP)]
            places = rows_of_reports(together, segment_id, reports)
            for day, row in dict.fromkeys(places + rows_of_groups(together, segment_id, groups)):
                rows.setdefault(day, []).append(row)
            save_reviews(together, segment_id, rows, order)

        return store_or_ask(segment_id, save, _address(segment_id))
    return _register_page(segment_id, form)


@blueprint.post("/segments/<segment_id>/reviews/<report>/withdraw")
def withdraw(segment_id: str, report: str) -> AnyResponse:
    """Withdraw the review that was made at a report, and go back to the register."""
    change = partial(withdraw_review_at, segment_id=segment_id, report=report)
    return store_or_ask(segment_id, change, _address(segment_id))


@blueprint.post(
    f"/segments/<segment_id>/inspections/<date>/reviews/<int(max={LAST_ROW}):row>/withdraw"
)
def withdraw_by_row(segment_id: str, date: str, row: int) -> AnyResponse:
    """Withdraw the review of one row, and go back to the register."""
    change = partial(withdraw_review, segment_id=segment_id, day=day_of(date), row=row)
    return store_or_ask(segment_id, change, _address(segment_id))

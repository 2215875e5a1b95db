"""The page of one dig, where what was found and what was repaired are recorded."""

import re
from functools import partial
from typing import Any

from flask import Response, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.messages import joined
from integrity.register.register import Entries
from service.display import units
from service.files.measurements import FoundSize
from service.http.access import needs
from service.http.context import workspace
from service.operations.effects import Verdict
from service.operations.fieldwork.dig_reports import DigReport, save_dig_report
from service.operations.fieldwork.measurements import remove_measurements
from service.operations.fieldwork.repairs import remove_repair
from service.operations.fieldwork.rows import rows_of_reports
from service.operations.fieldwork.schemas.measurements import MeasurementQuery
from service.operations.fleet.statuses import current_status
from service.operations.outcomes import change_in_words
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.digs import dig_progress
from service.operations.register.registers import LineQuestion, assessed_line
from service.operations.workspace import Workspace
from service.problems import RefusalError, refusal
from service.reports.joint_map import joint_map
from service.schemas.times import day_of
from service.schemas.typed import typed_number
from service.web.confirming import store_or_ask
from service.web.forms import Form
from service.web.inspection_pages import MOST_DIGS, RUN, asked_assumptions, run_page
from service.web.layout import blueprint

_REPAIR_MARGIN_M = 0.05  # more than rounding can take back
_LONGEST_MM = 1e5
_FOUND = re.compile(r"found\.(?P<name>[\d.r-]{12,40})\.(?:depth|length_mm)")
_DIG = "/segments/<segment_id>/digs/<dig_id>"


def _line(segment_id: str) -> AssessedLine:
    question = LineQuestion(None, asked_assumptions()[0]["question"])
    return assessed_line(workspace(), segment_id, question)


@blueprint.get(_DIG)
@needs("read")
def dig(segment_id: str, dig_id: str) -> Response:
    """Show what has become of a dig, and while it is open the form for what was found and done."""
    return _dig_page(segment_id, dig_id, None)


@blueprint.get(f"{RUN}/digs/<dig_id>")
@blueprint.get(f"{RUN}/digs/<int:row>")
@needs("read")
def dig_of_run(segment_id: str, date: str, dig_id: str = "", row: int = 0) -> Response:
    """Show a dig that a saved link names by an inspection, and by its id or one of its rows."""
    return dig(segment_id, dig_id or _dig_with_row(segment_id, date, row))


@blueprint.post(f"{RUN}/digs/<dig_id>")
@blueprint.post(f"{RUN}/digs/<int:row>")
def record_dig_of_run(segment_id: str, date: str, dig_id: str = "", row: int = 0) -> AnyResponse:
    """Record what was found and done at a dig that is named as in `dig_of_run`."""
    return record_dig(segment_id, dig_id or _dig_with_row(segment_id, date, row))


def _dig_with_row(segment_id: str, date: str, row: int) -> str:
    dig_id = f"D-{day_of(date)}-{row}"
    found = dig_progress(workspace(), segment_id, _line(segment_id), dig_id).dig
    return found.id if found else dig_id


def _dig_page(segment_id: str, dig_id: str, form: Form | None) -> Response:
    line = _line(segment_id)
    register = line.register
    progress = dig_progress(workspace(), segment_id, line, dig_id)
    found, charts, blank = progress.dig, [], {}
    if found:
        due = progress.anomalies[: len(found.anomalies)]
        charts = list(filter(None, [joint_map(register, found.odometer_date, due)]))
        blank["odometer"] = str(
            register.survey.record.whereabouts.runs[found.odometer_date].edition
        )
    if found and found.from_m is not None and found.to_m is not None:
        ends = {"from_m": found.from_m - _REPAIR_MARGIN_M, "to_m": found.to_m + _REPAIR_MARGIN_M}
        for name, place in ends.items():
            blank[name] = units().amount(place, "distance").replace(",", "")
    form = form or Form(blank)
    if form.values.get("odometer", blank.get("odometer")) != blank.get("odometer"):
        # Ends that were typed on a replaced listing's odometer must not be sent again.
        kept = form.values.keys() - {"from_m", "to_m"}
        form.values = {name: form.values[name] for name in kept} | blank
    return run_page(
        "dig.html",
        form,
        segment_id,
        str(verdict.inspection_date or "") if (verdict := line.assessment.verdict) else "",
        dig_id=dig_id,
        progress=progress,
        dig=found,
        anomalies=register.anomalies(progress.anomalies[:MOST_DIGS]),
        charts=charts,
        outcome=_outcome(segment_id, line, progress.anomalies),
        in_si=asked_assumptions()[1],
        report_at=register.survey.record.whereabouts.report_at,
    )


def _outcome(segment_id: str, line: AssessedLine, anomalies: Entries) -> str:
    """Say what changed since the dig's form was sent, and what the measurements there teach."""
    words = []
    if (dig_count := request.args.get("digs_were", type=int)) is not None:
        limit_mpa = request.args.get("limit_was", type=float)
        now = Verdict.of(current_status(workspace(), segment_id))
        words.append(change_in_words(dig_count, limit_mpa, now))
    all_sizes = (line.register.survey.runs[run].rows.sizes for run in set(anomalies.runs.tolist()))
    return joined([*words, *(sizes.lesson_in_words() for sizes in all_sizes if sizes.lesson)])


@blueprint.post(_DIG)
def record_dig(segment_id: str, dig_id: str) -> AnyResponse:
    """Store the sizes, the repair and the note from a dig's form together, or show its faults."""
    form, line = Form(request.form), _line(segment_id)
    found = dig_progress(workspace(), segment_id, line, dig_id).dig
    with form.checked():
        if not found:
            raise RefusalError(409, "This dig has closed meanwhile, so nothing was stored.")
        repair = form.document("kind", "date", "from_m", "to_m", "note", "std_of_wall")
        del repair["pipe"]
        error = {"std_of_wall": repair.pop("std_of_wall")} if "std_of_wall" in repair else {}
        sizes = _found_sizes(form)
        has_repair = repair.keys() & {"kind", "date"} or not sizes
        odometer = line.register.survey.record.whereabouts.runs[found.odometer_date].edition
        report = DigReport(
            dig_id=dig_id,
            sizes=sizes,
            upload=MeasurementQuery().load(error),
            repair=repair if has_repair else None,
            odometer=form.values.get("odometer", str(odometer)),
        )
        change = partial(save_dig_report, segment_id=segment_id, report=report)
        status = current_status(workspace(), segment_id)
        was: dict[str, Any] = {
            "digs_were": status.dig_count,
            "limit_was": status.pressure_limit_mpa,
        }
        back = url_for("web.dig", segment_id=segment_id, dig_id=dig_id, **was)
        return store_or_ask(segment_id, change, back)
    return _dig_page(segment_id, dig_id, form)


def _found_sizes(form: Form) -> dict[str, FoundSize]:
    """Read the sizes typed into a dig's form, by the reports that they were typed beside."""
    sizes = {}
    for name in dict.fromkeys(
        match["name"] for match in filter(None, map(_FOUND.fullmatch, form.values))
    ):
        depth, length = f"found.{name}.depth", f"found.{name}.length_mm"
        if depth not in form.values:
            raise refusal(depth, "A length needs its depth.")
        percent = typed_number(depth, form.values[depth].strip(" %"))
        if 0 < percent < 1:
            raise refusal(depth, "Give it in per cent of the wall, such as 45.")
        length_mm = typed_number(length, form.values[length]) if length in form.values else None
        if length_mm is not None and not 0 < length_mm < _LONGEST_MM:
            raise refusal(length, "No defect has that length.")
        row, _, edition = name.partition(".")
        sizes[f"{edition}-{row}"] = FoundSize(
            None, depth_of_wall=percent / 100, length_mm=length_mm, note=form.values.get("note")
        )
    return sizes


@blueprint.post(f"{RUN}/repairs/<repair_id>/delete")
def delete_repair(segment_id: str, date: str, repair_id: str) -> AnyResponse:
    """Delete a recorded repair, and go back to the inspection's page."""
    change = partial(remove_repair, segment_id=segment_id, repair_id=repair_id)
    return store_or_ask(
        segment_id, change, url_for("web.inspection", segment_id=segment_id, date=date)
    )


@blueprint.post(f"{RUN}/measurements/<int(max=2147483647):row>/delete")
def delete_measurement(segment_id: str, date: str, row: int) -> AnyResponse:
    """Delete one row's size measured in the ditch, and go back to the inspection's page."""

    def remove(together: Workspace) -> None:
        place = day_of(date), row
        if report := request.form.get("report"):
            (place,) = rows_of_reports(together, segment_id, [report])
        remove_measurements(together, segment_id, *place)

    return store_or_ask(
        segment_id, remove, url_for("web.inspection", segment_id=segment_id, date=date)
    )

"""The page of one dig, where what was found and what was repaired are recorded."""

import datetime
import re
import secrets

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.digs.digs import Dig, DigList
from service.display import units
from service.files.measurements import FoundSize
from service.http.access import needs
from service.http.context import workspace
from service.operations.fieldwork.measurements import (
    checked_measurements,
    remove_measurements,
    save_measurements,
)
from service.operations.fieldwork.repairs import remove_repair, save_repair
from service.operations.fieldwork.schemas.measurements import MeasurementQuery
from service.problems import RefusalError, refusal
from service.reports.joint_map import joint_map
from service.schemas.times import day_of
from service.schemas.typed import typed_number
from service.web.forms import Form
from service.web.inspection_pages import MOST_DIGS, RUN, RunView, run_page
from service.web.layout import blueprint

_REPAIR_MARGIN_M = 0.05  # more than rounding can take back
_LONGEST_MM = 1e5
_FOUND = re.compile(r"(found\.(\d{1,9})\.([\d-]{10}))\.(depth|length_mm)")


@blueprint.get(f"{RUN}/digs/<int:row>")
@needs("read")
def dig_of_row(segment_id: str, date: str, row: int) -> Response:
    """Show the dig that holds a listing's row, which is how saved links name a dig."""
    return _dig_page(segment_id, date, str(row), None)


@blueprint.post(f"{RUN}/digs/<int:row>")
def record_repair_of_row(segment_id: str, date: str, row: int) -> AnyResponse:
    """Record a repair and measured sizes for the dig that holds a listing's row."""
    return record_repair(segment_id, date, str(row))


@blueprint.get(f"{RUN}/digs/<dig_id>")
@needs("read")
def dig(segment_id: str, date: str, dig_id: str) -> Response:
    """Show one dig's anomalies and joint map, with the form for what was found and done."""
    return _dig_page(segment_id, date, dig_id, None)


def _find_dig(dig_list: DigList, dig_id: str) -> Dig:
    for each in dig_list.described():
        if dig_id == each.id or dig_id in map(str, each.rows):
            return each
    raise RefusalError(404, "No such dig is due. It may have been repaired.")


def _dig_page(segment_id: str, date: str, dig_id: str, form: Form | None) -> Response:
    view = RunView.of(segment_id, date)
    register = view.ranked.line.register
    found = _find_dig(view.dig_list, dig_id)
    held = view.dig_list.contents(found)
    stretch = {}
    if found.from_m is not None and found.to_m is not None:
        ends = {"from_m": found.from_m - _REPAIR_MARGIN_M, "to_m": found.to_m + _REPAIR_MARGIN_M}
        stretch = {
            name: units().amount(place, "distance").replace(",", "") for name, place in ends.items()
        }
    shown = {
        "view": view,
        "dig": found,
        "anomalies": register.anomalies(held[:MOST_DIGS]),
        "charts": list(
            filter(None, [joint_map(register, found.odometer_date, held[: len(found.anomalies)])])
        ),
    }
    return run_page("dig.html", form or Form(stretch), segment_id, date, **shown)


@blueprint.post(f"{RUN}/digs/<dig_id>")
def record_repair(segment_id: str, date: str, dig_id: str) -> AnyResponse:
    """Store the repair and the measured sizes from a dig's form, or show its faults."""
    form = Form(request.form)
    found = _find_dig(RunView.of(segment_id, date).dig_list, dig_id)
    with form.checked():
        document = form.document("kind", "date", "from_m", "to_m", "note", "std_of_wall")
        del document["pipe"]
        error = {"std_of_wall": document.pop("std_of_wall")} if "std_of_wall" in document else {}
        upload = MeasurementQuery().load(error)
        by_run = _found_sizes(form)
        for day, sizes in by_run.items():  # first, so that a fault in either stores neither
            checked_measurements(workspace(), segment_id, day, sizes, upload)
        if document.keys() & {"kind", "date"} or not by_run:
            document["inspection_date"] = str(found.odometer_date)
            save_repair(workspace(), segment_id, f"{found.id}-{secrets.token_hex(3)}", document)
        for day, sizes in by_run.items():
            save_measurements(workspace(), segment_id, day, sizes, upload)
        return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)
    return _dig_page(segment_id, date, dig_id, form)


def _found_sizes(form: Form) -> dict[datetime.date, list[FoundSize]]:
    """Read the sizes typed into a dig's form, grouped by their inspection's date."""
    by_run: dict[datetime.date, list[FoundSize]] = {}
    matches = filter(None, map(_FOUND.fullmatch, form.values))
    for prefix, row, day in dict.fromkeys(match.groups()[:3] for match in matches):
        depth, length = f"{prefix}.depth", f"{prefix}.length_mm"
        if depth not in form.values:
            raise refusal(depth, "A length needs its depth.")
        percent = typed_number(depth, form.values[depth].strip(" %"))
        if 0 < percent < 1:
            raise refusal(depth, "Give it in per cent of the wall, such as 45.")
        length_mm = typed_number(length, form.values[length]) if length in form.values else None
        if length_mm is not None and not 0 < length_mm < _LONGEST_MM:
            raise refusal(length, "No defect has that length.")
        size = FoundSize(int(row), depth_of_wall=percent / 100, length_mm=length_mm)
        by_run.setdefault(day_of(day), []).append(size)
    return by_run


@blueprint.post(f"{RUN}/repairs/<repair_id>/delete")
def delete_repair(segment_id: str, date: str, repair_id: str) -> AnyResponse:
    """Delete a recorded repair, and go back to the inspection's page."""
    remove_repair(workspace(), segment_id, repair_id)
    return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)


@blueprint.post(f"{RUN}/measurements/<int(max=2147483647):row>/delete")
def delete_measurement(segment_id: str, date: str, row: int) -> AnyResponse:
    """Delete one row's size measured in the ditch, and go back to the inspection's page."""
    remove_measurements(workspace(), segment_id, day_of(date), row)
    return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)

"""What was measured in the ditch, and what that says of the tool."""

from dataclasses import replace
from functools import partial

from flask import Response, request
from flask_smorest import Blueprint

from service.api.anomalies import row_of
from service.api.inspections import INSPECTION
from service.api.routing import FILE_CONTENT, json_content, route
from service.http.bodies import json_body, json_response, uploaded_file
from service.http.context import workspace
from service.operations.fieldwork import measurements
from service.operations.fieldwork.measurements import MeasurementList, ToolValidation
from service.operations.fieldwork.schemas.measurements import (
    MeasurementQuery,
    MeasurementsRequest,
    MeasurementUpload,
)
from service.operations.outcomes import StoredMeasurements, with_outcome
from service.operations.segments.segments import stored_definition
from service.schemas.replies import stamped
from service.schemas.times import day_of

blueprint = Blueprint("Measurements", __name__, description="Each dig improves every other figure.")
MEASUREMENTS = f"{INSPECTION}/measurements"


@route(
    blueprint,
    f"PUT {MEASUREMENTS}",
    query=MeasurementQuery,
    body=json_content(MeasurementsRequest, "measurements") | FILE_CONTENT,
    has_dry_run=True,
)
def put_measurements(segment_id: str, date: str, query: MeasurementUpload) -> StoredMeasurements:
    """Store sizes found in the ditch, from JSON or from a file

    Each replaces the earlier one of its row, and other rows keep theirs. All are stored, or none.
    """
    at = workspace(), segment_id, day_of(date)
    if request.is_json:
        sent = MeasurementsRequest().load(json_body())
        query = replace(query, std_of_wall=sent.get("std_of_wall", query.std_of_wall))
        save = partial(measurements.save_measurements, *at, sent["measurements"], query)
    else:
        save = partial(measurements.save_measurement_file, *at, uploaded_file().content, query)
    return with_outcome(*at, save)


@route(blueprint, f"GET {MEASUREMENTS}")
def list_measurements(segment_id: str, date: str) -> MeasurementList:
    """List an inspection's measurements"""
    return measurements.list_measurements(workspace(), segment_id, day_of(date))


@route(blueprint, f"DELETE {MEASUREMENTS}", has_dry_run=True)
def delete_measurements(segment_id: str, date: str) -> None:
    """Delete all of an inspection's measurements"""
    measurements.remove_measurements(workspace(), segment_id, day_of(date))


@route(blueprint, f"DELETE {MEASUREMENTS}/<row>", has_dry_run=True)
def delete_measurement(segment_id: str, date: str, row: str) -> None:
    """Delete a measurement"""
    measurements.remove_measurements(workspace(), segment_id, day_of(date), row_of(row))


@route(blueprint, f"GET {INSPECTION}/validation", reply=ToolValidation, is_stamped=True)
def validate_tool(segment_id: str, date: str) -> Response:
    """Check the tool against the digs

    Tells whether its stated accuracy holds, and how many more digs would settle that.
    """
    found = measurements.validate_tool(workspace(), segment_id, day_of(date))
    return json_response(stamped(found, stored_definition(workspace(), segment_id).name))

"""A segment's repairs, and the sets of rules that give deadlines."""

from dataclasses import dataclass
from typing import Annotated

from flask import Response
from flask_smorest import Blueprint

from integrity.register.rules.criteria import Criteria
from service.api.routing import json_content, route
from service.api.segments import SEGMENT
from service.http.bodies import json_body, json_response
from service.http.context import workspace
from service.operations.fieldwork import repairs
from service.operations.fieldwork.repairs import StoredRepair
from service.operations.segments import criteria
from service.schemas.repairs import CriteriaRequest, RepairRequest

blueprint = Blueprint(
    "Repairs", __name__, description="What was repaired, and the rules for what must be."
)
REPAIR = f"{SEGMENT}/repairs/<repair_id>"
CRITERIA = "/v1/criteria/<criteria_id>"


@dataclass(frozen=True)
class RepairList:
    """A segment's recorded repairs, in the order of their ids."""

    repairs: list[StoredRepair]


@dataclass(frozen=True)
class CriteriaList:
    """The sets of repair criteria: those built in, and your own."""

    criteria: Annotated[dict[str, Criteria], "By id."]


@route(blueprint, f"GET {SEGMENT}/repairs")
def list_repairs(segment_id: str) -> RepairList:
    """List repairs"""
    return RepairList(repairs.list_repairs(workspace(), segment_id))


@route(
    blueprint,
    f"PUT {REPAIR}",
    body=json_content(RepairRequest, "repair"),
    reply=StoredRepair,
    statuses=(200, 201),
    has_dry_run=True,
)
def put_repair(segment_id: str, repair_id: str) -> Response:
    """Record a repair

    Defects whose strength it restores leave the digs and the line's probability.
    """
    repair, is_new = repairs.save_repair(workspace(), segment_id, repair_id, json_body())
    return json_response(repair, 201 if is_new else 200)


@route(blueprint, f"GET {REPAIR}")
def get_repair(segment_id: str, repair_id: str) -> StoredRepair:
    """Get a repair"""
    return repairs.find_repair(workspace(), segment_id, repair_id)


@route(blueprint, f"DELETE {REPAIR}", has_dry_run=True)
def delete_repair(segment_id: str, repair_id: str) -> None:
    """Delete a repair"""
    repairs.remove_repair(workspace(), segment_id, repair_id)


@route(blueprint, "GET /v1/criteria")
def list_criteria() -> CriteriaList:
    """List sets of repair criteria"""
    return CriteriaList(criteria.list_criteria(workspace()))


@route(
    blueprint,
    f"PUT {CRITERIA}",
    body=json_content(CriteriaRequest, "criteria"),
    reply=Criteria,
    statuses=(200, 201),
)
def put_criteria(criteria_id: str) -> Response:
    """Store your own repair criteria"""
    saved, is_new = criteria.save_criteria(workspace(), criteria_id, json_body())
    return json_response(saved, 201 if is_new else 200)


@route(blueprint, f"GET {CRITERIA}")
def get_criteria(criteria_id: str) -> Criteria:
    """Get a set of repair criteria"""
    return criteria.find_criteria(workspace(), criteria_id)


@route(blueprint, f"DELETE {CRITERIA}")
def delete_criteria(criteria_id: str) -> None:
    """Delete a set of repair criteria"""
    criteria.remove_criteria(workspace(), criteria_id)

"""The tags that have come and belong to no segment, and giving them one."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from integrity.findings import require
from integrity.history import moment
from service.files.gateways.samples import UNIT_FINDERS
from service.operations.gateways.messages import Replayed, replay_set_aside
from service.operations.segments.segments import patch_segment
from service.operations.workspace import Workspace
from service.store.queries import intake


@dataclass(frozen=True)
class SeenTag:
    """A tag that belongs to no segment."""

    tag: str
    last_value: Annotated[str, "As it was sent."]
    time: Annotated[datetime, "When that came."]
    count: Annotated[int, "Of the values that have come."]


def unassigned_tags(
    workspace: Workspace, containing: str, offset: int, limit: int
) -> tuple[list[SeenTag], int]:
    """List a page of the tags that came and belong to no segment, by name, with their total."""
    with workspace.database.reading() as connection:
        rows, total = intake.unassigned_tags(connection, containing, offset, limit)
    return [SeenTag(r.tag, r.last_value, moment(r.time_us), r.value_count) for r in rows], total


def assign_tag(workspace: Workspace, tag: str, segment_id: str, unit: str) -> Replayed:
    """Give a tag to a segment, and store its values that were set aside.

    The unit tells whether it is the pressure or the temperature.
    """
    quantity = next((name for name, find in UNIT_FINDERS.items() if find(unit[:40])), "")
    require(quantity, "unit", "Choose the unit in which the gateway sends it.")
    patch_segment(workspace, segment_id, {"tags": {quantity: tag, f"{quantity}_unit": unit}})
    return replay_set_aside(workspace, {}, tag=tag.strip())

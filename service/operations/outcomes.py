"""What a measurement changed in its segment's verdict, and why."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from typing import Annotated

from integrity import messages
from integrity.messages import joined, say
from service.operations.effects import Verdict
from service.operations.fieldwork.measurements import MeasurementList
from service.operations.fieldwork.rows import reading_book
from service.operations.fleet.statuses import current_status
from service.operations.workspace import Workspace


@dataclass(frozen=True)
class Outcome:
    """The verdict before and after some measurements were stored."""

    before: Verdict
    after: Verdict
    message: Annotated[str, "What changed, and why."]


@dataclass(frozen=True)
class StoredMeasurements(MeasurementList):
    """An inspection's field measurements, and what storing the last of them changed."""

    outcome: Annotated[Outcome | None, "Null for a dry run, which has its effect."] = None


def with_outcome(
    workspace: Workspace, segment_id: str, day: date, save: Callable[[], MeasurementList]
) -> StoredMeasurements:
    """Store measurements through `save`, and add what they changed to its reply."""
    if workspace.is_rehearsal:
        return StoredMeasurements(**vars(save()))
    before = Verdict.of(current_status(workspace, segment_id))
    stored = save()
    after = Verdict.of(current_status(workspace, segment_id))
    with reading_book(workspace, segment_id, day) as book:
        why = book.rating_of(day).rows.sizes.lesson_in_words()
    change = change_in_words(before.dig_count, before.pressure_limit_mpa, after)
    return StoredMeasurements(**vars(stored), outcome=Outcome(before, after, joined([change, why])))


def change_in_words(dig_count: int | None, limit_mpa: float | None, after: Verdict) -> str:
    """Say how the number of digs and the pressure limit have gone from those given."""
    digs = f"stay at {dig_count or 0:,}"
    if dig_count != after.dig_count:
        digs = f"went from {dig_count or 0:,} to {after.dig_count or 0:,}"
    was, now = (
        messages.pressure(mpa) if mpa is not None else "none"
        for mpa in (limit_mpa, after.pressure_limit_mpa)
    )
    if limit_mpa == after.pressure_limit_mpa:
        return say("The digs {}, and the pressure limit is still {}.", digs, now)
    return say("The digs {}, and the pressure limit went from {} to {}.", digs, was, now)

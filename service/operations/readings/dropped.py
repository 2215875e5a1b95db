"""Keeping count of the values that were sent and not stored."""

from collections.abc import Mapping, Sequence

import numpy as np
import sqlalchemy as sa

from integrity.status.dropped_values import OFFLINE, DroppedValues
from service.files.readings.tagged import TaggedValues
from service.operations.workspace import Workspace
from service.problems import shortened
from service.store.queries import counters, intake, segments, tags
from service.store.queries.segments import StoredSegment, now_us

_LONGEST_TAG = 200


def dropped_by_tag(sent: TaggedValues) -> dict[int, dict[str, int]]:
    """Count the skipped values by reason, for each tag's index in `sent.tags`."""
    skipped = np.flatnonzero(~sent.skips.is_kept)
    skipped = skipped[np.argsort(sent.of_value[skipped], kind="stable")]
    places, starts = np.unique(sent.of_value[skipped], return_index=True)
    groups = zip(places.tolist(), np.split(skipped, starts[1:]), strict=False)
    return {place: sent.skips.counts_among(own) for place, own in groups}


def note_dropped(
    connection: sa.Connection, segment: StoredSegment, counts: Mapping[str, int]
) -> None:
    """Add counts of values that were not stored to a segment's tally, for its status.

    `segment` is as it was before the message's values were stored.
    """
    if lost := {reason: n for reason, n in counts.items() if n and reason != "superseded"}:
        readings = segment.reading_count, segments.find(connection, segment.id).reading_count
        before = intake.dropped_of(connection, segment)
        intake.put_dropped(
            connection, segment, DroppedValues.after(before, lost, readings, now_us())
        )


def note_unknown_tags(
    connection: sa.Connection, sent: TaggedValues, dropped: dict[int, dict[str, int]]
) -> None:
    """Record the sent tags that belong to no segment, with their last values and counts."""
    unknown = {place: own["unknown_tag"] for place, own in dropped.items() if "unknown_tag" in own}
    if not unknown:
        return
    last = np.zeros(len(sent.tags), np.int64)
    np.maximum.at(last, sent.of_value, np.arange(sent.of_value.size))
    now = now_us()
    rows = [
        {
            "tag": tag,
            "last_value": shortened(sent.cells[int(last[place])]).replace("\0", ""),
            "time_us": now,
            "value_count": unknown[place],
        }
        for tag, place in sorted((sent.tags[place], place) for place in unknown)
        if 0 < len(tag) <= _LONGEST_TAG and "\0" not in tag  # no segment could have another
    ]
    if rows:
        intake.record_seen_tags(connection, rows[: intake.MOST_SEEN_TAGS])


def count_message(connection: sa.Connection, skipped_by_reason: Mapping[str, int]) -> None:
    """Add a message's skipped values to the shared counters, and note when it came."""
    counters.add(connection, {counters.DROPPED + why: n for why, n in skipped_by_reason.items()})
    counters.put(connection, counters.LAST_MESSAGE_US, now_us())


def note_for_tags(
    connection: sa.Connection, names: Sequence[str], reason: str, quantity: str | None = None
) -> None:
    """Tally one lost value for each segment that has one of these tags.

    With a `quantity`, only the tags that measure it count.
    """
    wanted = set(names)
    for route in tags.routes(connection, names):
        if route.tag in wanted and quantity in (None, route.quantity):
            note_dropped(connection, segments.find(connection, route.id, lock=True), {reason: 1})


def note_offline(workspace: Workspace, names: Sequence[str]) -> None:
    """Record that these tags' source has died, on the segments whose pressure they give."""
    with workspace.database.writing() as connection:
        note_for_tags(connection, names, OFFLINE, "pressure")

"""A tree of summaries over each segment's readings.

A write deletes every summary that it touches, so those that are left are always true. A reader
takes the widest that fit its period, and the readings themselves for the holes between them. So
nothing depends on the tree being whole, and it can be mended a piece at a time.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from integrity.history import Readings
from integrity.loads.cycles import CycleTally
from integrity.loads.lengths import LengthHistogram
from integrity.loads.summary import Summary
from kde.arrays import Array, floats
from service.store import bulk
from service.store.bulk import FOREVER
from service.store.packing import pack_floats, unpack_floats
from service.store.queries.segments import StoredSegment
from service.store.tables import readings
from service.store.tables import summaries as table

SHORT_HISTORY = 4096  # readings; so few are assessed as they stand
LEAF_READINGS = 65_536
LOOSE_READINGS = 512  # the newest may wait until there are so many
BRANCHES = 8
_CONTENT = (
    "SELECT content FROM summaries WHERE segment_key = {:d} AND start_us = {:d} AND level = {:d}"
)


class _Node(NamedTuple):
    start_us: int
    level: int
    end_us: int
    reading_count: int


class _Content(NamedTuple):
    """What a node holds of its readings."""

    summary: Summary
    cycles: CycleTally

    @classmethod
    def joined(cls, parts: list["_Content"]) -> "_Content":
        summary = Summary.joined([part.summary for part in parts])
        return cls(summary, CycleTally.joined([part.cycles for part in parts]))


def summary_of(
    connection: sa.Connection, segment: StoredSegment, start: int, end: int
) -> Summary | None:
    """Summarise a segment's readings with start ≤ time < end, or return None if it has none."""
    parts: list[Summary] = []
    for part in _parts(connection, segment, start, end):
        parts.append(part)
        if len(parts) > 2 * BRANCHES:
            parts = [Summary.joined(parts).condensed()]
    return Summary.joined(parts) if parts else None


def _parts(
    connection: sa.Connection, segment: StoredSegment, start: int, end: int
) -> Iterator[Summary]:
    for node in _cover(_nodes(connection, segment), start, end):
        yield from map(_summarised, _chunks(connection, segment, start, node.start_us))
        yield _content(connection, segment, node).summary
        start = node.end_us
    yield from map(_summarised, _chunks(connection, segment, start, end))


def latest_cycles(
    connection: sa.Connection, segment: StoredSegment, least_readings: int
) -> tuple[CycleTally, LengthHistogram]:
    """Count the cycles and the gaps of at least so many of the latest readings, or of all."""
    nodes = _nodes(connection, segment)
    start, count = -FOREVER, 0
    for leaf in reversed([node for node in nodes if node.level == 0]):
        if (count := count + leaf.reading_count) >= least_readings:
            start = leaf.start_us
            break
    tallies, gaps = [], []
    for node in [*_cover(nodes, start, FOREVER), None]:
        for chunk in _chunks(connection, segment, start, node.start_us if node else FOREVER):
            tallies.append(CycleTally.of(chunk.pressure_mpa))
            gaps.append(
                LengthHistogram.of(np.diff(chunk.time_us), chunk.pressure_mpa, chunk.time_us)
            )
        if node:
            content = _content(connection, segment, node)
            tallies.append(content.cycles)
            gaps.append(content.summary.gaps)
            start = node.end_us
    return CycleTally.joined(tallies), LengthHistogram.joined(gaps)


def _summarised(chunk: Readings) -> Summary:
    summary = Summary.of(chunk)
    return summary.condensed() if len(chunk) > SHORT_HISTORY else summary


def follow(
    connection: sa.Connection, segment: StoredSegment, removed_times: Array, added_times: Array
) -> None:
    """Update the tree after a write: drop the summaries that it touched, and mend some.

    `segment` is as it was before the write.
    """
    before = segment.reading_count
    after = before + added_times.size - removed_times.size
    if max(before, after) <= SHORT_HISTORY:
        return
    if after <= SHORT_HISTORY:
        _drop_all(connection, segment)
        return
    times = np.union1d(removed_times, added_times)
    for node in _nodes(connection, segment, int(times[0]), int(times[-1]) + 1):
        if np.ptp(np.searchsorted(times, [node.start_us, node.end_us])):
            _drop(connection, segment, node)
    # A lone late reading leaves its hole to the workers, so that the post stays quick.
    if times.size >= LOOSE_READINGS or after // LOOSE_READINGS != before // LOOSE_READINGS:
        mend(connection, segment, times.size + 2 * LEAF_READINGS)


def follow_deletion(
    connection: sa.Connection, segment: StoredSegment, start: int, end: int
) -> None:
    """Drop the summaries of a period whose readings were deleted, or all if few are left."""
    for node in _nodes(connection, segment, start, end):
        _drop(connection, segment, node)
    if not is_long(connection, segment, -FOREVER, FOREVER):
        _drop_all(connection, segment)
    else:
        mend(connection, segment, 4 * LEAF_READINGS)


def is_long(connection: sa.Connection, segment: StoredSegment, start: int, end: int) -> bool:
    """Tell whether a period holds more than `SHORT_HISTORY` of a segment's readings."""
    within = (readings.c.time_us >= sa.literal(start, sa.BigInteger)) & (
        readings.c.time_us < sa.literal(end, sa.BigInteger)
    )
    query = sa.select(readings.c.time_us).where((readings.c.segment_key == segment.key) & within)
    return (
        connection.scalar(query.order_by(readings.c.time_us).offset(SHORT_HISTORY).limit(1))
        is not None
    )


def needs_mending(connection: sa.Connection, segment: StoredSegment) -> bool:
    """Tell whether a long history's tree lacks a single root, or leaves many readings out."""
    if segment.reading_count <= SHORT_HISTORY:
        return False
    cover = _cover(_nodes(connection, segment), -FOREVER, FOREVER)
    return len(cover) != 1 or segment.reading_count - cover[0].reading_count > 2 * LOOSE_READINGS


def mend(connection: sa.Connection, segment: StoredSegment, most_readings: int) -> bool:
    """Summarise about `most_readings` of those in no summary, and tell whether none is left."""
    nodes = _nodes(connection, segment)
    cover = _cover(nodes, -FOREVER, FOREVER)
    small = {
        node.end_us: node
        for node in nodes
        if node.level == 0 and node.reading_count < LEAF_READINGS
    }
    starts, ends = [-FOREVER, *(n.end_us for n in cover)], [*(n.start_us for n in cover), FOREVER]
    for start, end in zip(starts, ends, strict=True):
        neighbour = small.get(start)
        for chunk in _chunks(connection, segment, start, end):
            if most_readings <= 0:
                return False
            most_readings -= len(chunk)
            content = _Content(Summary.of(chunk), CycleTally.of(chunk.pressure_mpa))
            if neighbour and neighbour.reading_count + len(chunk) <= LEAF_READINGS:
                content = _Content.joined([_content(connection, segment, neighbour), content])
                for node in _nodes(connection, segment, neighbour.start_us, neighbour.end_us):
                    _drop(connection, segment, node)
            neighbour = None
            _add(connection, segment, 0, content)
    _grow_branches(connection, segment)
    return True


def _grow_branches(connection: sa.Connection, segment: StoredSegment) -> None:
    nodes = _nodes(connection, segment)
    spare = {(node.start_us, node.level, node.end_us): node for node in nodes if node.level}
    row, level = [node for node in nodes if node.level == 0], 0
    while len(row) > 1:
        level += 1
        groups, row = [row[i : i + BRANCHES] for i in range(0, len(row), BRANCHES)], []
        for group in groups:
            if not (node := spare.pop((group[0].start_us, level, group[-1].end_us), None)):
                joined = _Content.joined([_content(connection, segment, child) for child in group])
                node = _add(connection, segment, level, joined)
                spare = {key: old for key, old in spare.items() if key[:2] != node[:2]}
            row.append(node)
    for node in spare.values():
        _drop(connection, segment, node)


def _cover(nodes: list[_Node], start: int, end: int) -> list[_Node]:
    """Choose the widest nodes within the period that do not overlap."""
    chosen = []
    for node in sorted(nodes, key=lambda node: (node.start_us, -node.end_us)):
        if start <= node.start_us and node.end_us <= end:
            chosen.append(node)
            start = node.end_us
    return chosen


def _chunks(
    connection: sa.Connection, segment: StoredSegment, start: int, end: int
) -> Iterator[Readings]:
    while start < end and len(
        chunk := bulk.select(connection, segment.key, start, end, LEAF_READINGS)
    ):
        yield chunk
        start = int(chunk.time_us[-1]) + 1 if len(chunk) == LEAF_READINGS else end


_NODES = (
    sa.select(*table.c[_Node._fields])
    .where(table.c.segment_key == sa.bindparam("key"))
    .where(table.c.end_us > sa.bindparam("start"), table.c.start_us < sa.bindparam("end"))
    .order_by(table.c.start_us)
)


def _nodes(
    connection: sa.Connection, segment: StoredSegment, start: int = -FOREVER, end: int = FOREVER
) -> list[_Node]:
    """Fetch the nodes that overlap the period, without their content."""
    return [
        _Node(*row)
        for row in connection.execute(_NODES, {"key": segment.key, "start": start, "end": end})
    ]


def _is(segment: StoredSegment, node: _Node) -> sa.ColumnElement[bool]:
    return (
        (table.c.segment_key == segment.key)
        & (table.c.start_us == node.start_us)
        & (table.c.level == node.level)
    )


def _content(connection: sa.Connection, segment: StoredSegment, node: _Node) -> _Content:
    query = _CONTENT.format(segment.key, node.start_us, node.level)
    arrays = unpack_floats(bulk.fetch_bytes(connection, query))
    cycles = CycleTally(float(arrays["cubed_mpa"]), arrays["residue_mpa"])
    return _Content(Summary.from_arrays(arrays), cycles)


def _add(connection: sa.Connection, segment: StoredSegment, level: int, content: _Content) -> _Node:
    summary, cycles = content.summary, {k: floats(v) for k, v in vars(content.cycles).items()}
    node = _Node(int(summary.ends.first_us), level, int(summary.ends.last_us) + 1, len(summary))
    _drop(connection, segment, node)
    connection.execute(
        table.insert().values(
            segment_key=segment.key,
            content=pack_floats(summary.condensed().arrays() | cycles),
            **node._asdict(),
        )
    )
    return node


def _drop(connection: sa.Connection, segment: StoredSegment, node: _Node) -> None:
    connection.execute(table.delete().where(_is(segment, node)))


def _drop_all(connection: sa.Connection, segment: StoredSegment) -> None:
    connection.execute(table.delete().where(table.c.segment_key == segment.key))

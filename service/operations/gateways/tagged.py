"""Routing values to segments by their tags, in one transaction."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
import sqlalchemy as sa

from integrity import Caution
from integrity.findings import counted
from integrity.history import TEMPERATURE_RANGE_C, VACUUM_MPA, iso
from kde.arrays import Indices
from service.files.gateways.samples import UNIT_FINDERS, Sensor
from service.files.readings.batch import many_skipped
from service.files.readings.reader import reading_table
from service.files.readings.tagged import TaggedValues, tagged_in
from service.files.tables.skips import SkippedRow
from service.files.tables.table import ColumnReading, FileReading
from service.operations.gateways.schemas import posted_tagged
from service.operations.gateways.tagged_series import OnConflict, save_series
from service.operations.readings.dropped import (
    count_message,
    dropped_by_tag,
    note_dropped,
    note_unknown_tags,
)
from service.operations.uploads.layouts import FileKind, open_file
from service.operations.workspace import Workspace
from service.problems import RefusalError, refusal, shortened
from service.schemas.segments import definition_of
from service.schemas.uploads import ReadingUpload, TaggedFileQuery
from service.store.queries import segments, tags
from service.store.queries.segments import StoredSegment

_NAMED_TAGS = 100
_TAGGED = FileKind("tagged", TaggedFileQuery(), reading_table)


@dataclass(frozen=True)
class TaggedReceipt:
    """What became of tagged values: each is stored, a duplicate, or skipped.

    One that segments share counts once.
    """

    stored: int
    duplicates: int
    skipped: int
    skipped_by_reason: dict[str, int]
    skipped_rows: Annotated[list[SkippedRow], "The first 100 for each reason."]
    unknown_tags: Annotated[list[str], "The first 100."]
    segments: Annotated[dict[str, int], "Values stored, by segment."]
    file: FileReading | None
    warnings: list[Caution]
    dry_run: bool
    columns: Annotated[list[ColumnReading] | None, "In a file's dry run: every one, used or not."]


@dataclass(frozen=True)
class IntakePolicy:
    """How to treat tagged values that cannot be stored, which depends on who sent them."""

    is_recorded: bool = False
    """Whether what is not stored goes on record. A file's receipt is read by a person."""
    is_unattended: bool = False
    """The sender heeds no refusal, so one segment's fault must not cost the others' values."""


def sensors_of(connection: sa.Connection, names: list[str] | None = None) -> dict[str, Sensor]:
    """Look up what each of the segments' tags measures, and in which unit.

    Segments that share a tag agree on its unit, though only one may state it.
    """
    found: dict[str, Sensor] = {}
    for tag, quantity, _, unit in tags.routes(connection, names):
        if unit or tag not in found:
            found[tag] = Sensor(quantity, UNIT_FINDERS[quantity](unit) if unit else None)
    return found


def save_posted(workspace: Workspace, document: Any, upload: ReadingUpload) -> TaggedReceipt:
    """Store tagged readings from our own JSON: all of them, or none."""

    def sensors(names: list[str]) -> dict[str, Sensor]:
        with workspace.database.reading() as connection:
            return sensors_of(connection, names)

    sent = posted_tagged(document, upload.options, sensors)
    with workspace.database.writing() as connection:
        receipt = store_values(connection, sent, upload, IntakePolicy(is_recorded=True))
        count_message(connection, receipt.skipped_by_reason)
        if upload.delivery.dry_run:
            connection.rollback()
    return receipt


def save_file(workspace: Workspace, content: bytes, upload: ReadingUpload) -> TaggedReceipt:
    """Store a historian's export of many tags in their segments: all of it, or none."""
    opened = open_file(workspace, None, _TAGGED, content, upload.options, upload.delivery)
    with workspace.database.reading() as connection:
        quantities = {tag: sensor.quantity for tag, sensor in sensors_of(connection).items()}
    sent = tagged_in(opened.table, opened.options, quantities)
    sent.warnings.extend(opened.notes)
    with workspace.database.writing() as connection:
        receipt = store_values(connection, sent, upload, IntakePolicy())
        opened.remember(connection, None)
        if not upload.delivery.dry_run:
            return receipt
        connection.rollback()
    return replace(receipt, columns=opened.table.described())


def store_values(
    connection: sa.Connection, sent: TaggedValues, upload: ReadingUpload, policy: IntakePolicy
) -> TaggedReceipt:
    """Write tagged values to every segment that has their tag, and return the receipt.

    It locks those segments, inside the caller's transaction.
    """
    places = {tag: place for place, tag in enumerate(sent.tags)}
    locked, routes = _lock_routes(connection, places)
    known = {place for own in routes.values() for place in own.values()}
    # A tag may have lost its segment since the values were read.
    is_unknown = np.array([place not in known for place in range(len(sent.tags))], bool)
    sent.skips.skip("unknown_tag", is_unknown[sent.of_value], sent.cells)
    on_conflict: OnConflict = "skip" if policy.is_unattended else "error"
    on_conflict = "replace" if upload.may_replace else on_conflict
    _skip_impossible(sent, locked, routes, policy)
    rows_of = _rows_by_tag(sent, on_conflict)
    is_stored, is_conflicting = np.zeros((2, sent.values.size), bool)
    by_segment = {}
    dropped = dropped_by_tag(sent) if policy.is_recorded else {}
    for segment in locked:
        own = routes[segment.id]
        rows = {quantity: rows_of[place] for quantity, place in own.items() if rows_of[place].size}
        try:
            saved = save_series(connection, segment, sent, rows, on_conflict)
        except RefusalError as error:
            message = f"In segment {segment.id!r}: " + error.problem.errors[0].message
            raise refusal("on_conflict", message, choices=["replace"], status=409) from error
        is_stored[saved.stored] = is_conflicting[saved.conflicting] = True
        by_segment[segment.id] = saved.stored.size
        if policy.is_recorded:
            lost = Counter(conflict=saved.conflicting.size)
            for place in own.values():
                lost.update(dropped.get(place))
            note_dropped(connection, segment, lost)
    sent.skips.skip("conflict", is_conflicting, sent.cells)
    if policy.is_recorded:
        note_unknown_tags(connection, sent, dropped)
    unknown = [
        shortened(tag, 200) for tag, place in places.items() if place not in known
    ] + sent.unknown_columns
    if unknown:
        message = (
            f"No segment has {counted(len(unknown), 'tag')}: "
            f"{shortened(', '.join(unknown[:20]), 300)}."
        )
        sent.warnings.append(Caution("unknown_tags", message))
    return TaggedReceipt(
        stored=int(np.count_nonzero(is_stored & sent.skips.is_kept)),
        duplicates=int(np.count_nonzero(sent.skips.is_kept & ~is_stored)),
        skipped=sent.skips.count,
        skipped_by_reason=sent.skips.reasons,
        skipped_rows=sent.skips.listed,
        unknown_tags=unknown[:_NAMED_TAGS],
        segments=by_segment,
        file=sent.file,
        warnings=sent.warnings + many_skipped(sent.skips),
        dry_run=upload.delivery.dry_run,
        columns=None,
    )


def _lock_routes(
    connection: sa.Connection, places: dict[str, int]
) -> tuple[list[StoredSegment], dict[str, dict[str, int]]]:
    """Lock the segments that have these tags, and map each one's quantities to its tags' places.

    A segment that was deleted or gave up its tag while the lock was awaited is left out.
    """
    wanted: dict[str, dict[str, str]] = defaultdict(dict)
    for tag, quantity, segment_id, _ in tags.routes(connection, list(places)):
        if tag in places:
            wanted[segment_id][quantity] = tag
    locked, routes = [], {}
    for segment_id, tag_of in wanted.items():
        if not (segment := segments.get(connection, segment_id, lock=True)):
            continue
        named = segment.definition.get("tags") or {}
        if own := {
            quantity: places[tag]
            for quantity, tag in tag_of.items()
            if (named.get(quantity) or "").strip() == tag
        }:
            locked.append(segment)
            routes[segment_id] = own
    return locked, routes


def _skip_impossible(
    sent: TaggedValues,
    found: list[StoredSegment],
    routes: dict[str, dict[str, int]],
    policy: IntakePolicy,
) -> None:
    """Skip values that cannot be real, or refuse all if most are and the sender will hear.

    One sensor's error code must not hold up the fleet, but a wrong unit must.
    """
    low, high = (np.full(len(sent.tags), end) for end in TEMPERATURE_RANGE_C)
    is_pressure = np.zeros(len(sent.tags), bool)
    for segment in found:
        if (place := routes[segment.id].get("pressure")) is not None:
            low[place], is_pressure[place] = VACUUM_MPA, True
            high[place] = min(
                high[place], definition_of(segment.definition).highest_real_pressure_mpa
            )
    skips = sent.skips
    skips.skip_non_numbers(np.isnan(sent.values), sent.cells)
    is_false = skips.is_kept & (
        (sent.values < low[sent.of_value]) | (sent.values > high[sent.of_value])
    )
    for quantity, is_own in ("pressure", is_pressure), ("temperature", ~is_pressure):
        among = skips.is_kept & is_own[sent.of_value]
        count = np.count_nonzero(is_false & among)
        if 2 * count > among.sum() and not policy.is_unattended:
            first = int((is_false & among).argmax())
            message = (
                f"{count:,} of {among.sum():,} values cannot be real, such as "
                f"{shortened(sent.cells[first])} of "
                f"{shortened(sent.tags[sent.of_value[first]])!r}. Check the unit."
            )
            raise refusal(f"{quantity}_unit", message)
    if is_false.any():
        named = ", ".join(sent.tags[place] for place in np.unique(sent.of_value[is_false])[:20])
        sent.warnings.append(
            Caution(
                "impossible_readings",
                f"Values that cannot be real were skipped, of {shortened(named, 300)}.",
            )
        )
    skips.skip("impossible_value", is_false, sent.cells)


def _rows_by_tag(sent: TaggedValues, on_conflict: OnConflict) -> list[Indices]:
    """List, for each tag, the indices of its values at distinct, ascending times."""
    order = np.flatnonzero(sent.skips.is_kept)
    order = order[np.lexsort((sent.time_us[order], sent.of_value[order]))]
    is_last = (np.diff(sent.time_us[order], append=np.inf) != 0) | (
        np.diff(sent.of_value[order], append=-1) != 0
    )
    last = order[np.flatnonzero(is_last)[np.cumsum(is_last) - is_last]]
    clashing = order[np.abs(sent.values[order] - sent.values[last]) > 1e-9]
    if clashing.size and on_conflict == "error":
        i = clashing[0]
        message = (
            f"{shortened(sent.tags[sent.of_value[i]])!r} has two values for "
            f"{iso(sent.time_us[i])}, one in row {sent.skips.rows[i]}. "
            "Mend one, or give the timezone if the clock went back. on_conflict=replace keeps the "
            "later."
        )
        raise refusal("on_conflict", message, status=409)
    reason = "superseded" if on_conflict == "replace" else "conflict"
    sent.skips.skip(reason, np.isin(np.arange(sent.values.size), clashing), sent.cells)
    order = order[is_last]
    return np.split(order, np.searchsorted(sent.of_value[order], np.arange(1, len(sent.tags))))

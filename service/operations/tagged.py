"""Routing values to segments by their tags, in one transaction."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Readings
from integrity.findings import counted
from integrity.history import TEMPERATURE_RANGE_C, VACUUM_MPA, Period, iso
from integrity.units import DAY_US
from kde.arrays import Array, Indices, Mask, floats
from service.files.readings.batch import Batch, many_skipped
from service.files.readings.reader import reading_table
from service.files.readings.tagged import TaggedValues, tagged_in
from service.files.tables.skips import SkippedRow
from service.files.tables.table import ColumnReading, FileReading
from service.operations.layouts import FileKind, OpenedFile, open_file
from service.operations.readings import apply_change
from service.operations.workspace import Workspace
from service.problems import RefusalError, refusal, shortened
from service.schemas.segments import definition_of
from service.schemas.tagged import posted_tagged
from service.schemas.uploads import ReadingUpload, TaggedFileQuery
from service.store import readings, segments, tags
from service.store.readings import Change
from service.store.segments import StoredSegment

_TEMPERATURE_HOLDS_US = DAY_US
_NAMED_TAGS = 100
_TAGGED = FileKind("tagged", TaggedFileQuery(), reading_table)


@dataclass(frozen=True)
class TaggedReceipt:
    """Every value is stored, a duplicate, or skipped. One that several segments share counts
    once.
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


def _quantities(workspace: Workspace, names: list[str] | None = None) -> dict[str, str]:
    with workspace.database.reading() as connection:
        return {route.tag: route.quantity for route in tags.routes(connection, names)}


def save_posted(workspace: Workspace, document: Any, upload: ReadingUpload) -> TaggedReceipt:
    return _save(
        workspace,
        posted_tagged(document, upload.options, lambda names: _quantities(workspace, names)),
        upload,
    )


def save_file(workspace: Workspace, content: bytes, upload: ReadingUpload) -> TaggedReceipt:
    opened = open_file(workspace, None, _TAGGED, content, upload.options, upload.delivery)
    sent = tagged_in(opened.table, opened.options, _quantities(workspace))
    sent.warnings.extend(opened.notes)
    return _save(workspace, sent, upload, opened)


def _save(
    workspace: Workspace,
    sent: TaggedValues,
    upload: ReadingUpload,
    opened: OpenedFile | None = None,
) -> TaggedReceipt:
    places = {tag: place for place, tag in enumerate(sent.tags)}
    is_stored, by_segment = np.zeros(sent.values.size, bool), {}
    with workspace.database.writing() as connection:
        routes: dict[str, dict[str, int]] = defaultdict(dict)
        for tag, quantity, segment_id in tags.routes(connection, sent.tags):
            if tag in places:
                routes[segment_id][quantity] = places[tag]
        locked = [segments.find(connection, segment_id, lock=True) for segment_id in routes]
        _skip_impossible(sent, locked, routes)
        rows_of = _rows_by_tag(sent, upload.may_replace)
        for segment in locked:
            rows = {
                quantity: rows_of[place]
                for quantity, place in routes[segment.id].items()
                if rows_of[place].size
            }
            try:
                stored = _save_segment(connection, segment, sent, rows, upload.may_replace)
            except RefusalError as error:
                message = f"In segment {segment.id!r}: " + error.problem.errors[0].message
                raise refusal("on_conflict", message, choices=["replace"], status=409) from error
            is_stored[stored], by_segment[segment.id] = True, stored.size
        if opened:
            opened.remember(connection, None)
        if upload.delivery.dry_run:
            connection.rollback()
    known = {place for own in routes.values() for place in own.values()}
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
        stored=int(is_stored.sum()),
        duplicates=int(np.count_nonzero(sent.skips.is_kept & ~is_stored)),
        skipped=sent.skips.count,
        skipped_by_reason=sent.skips.reasons,
        skipped_rows=sent.skips.listed,
        unknown_tags=unknown[:_NAMED_TAGS],
        segments=by_segment,
        file=sent.file,
        warnings=sent.warnings + many_skipped(sent.skips),
        dry_run=upload.delivery.dry_run,
        columns=opened.table.described() if opened and upload.delivery.dry_run else None,
    )


def _skip_impossible(
    sent: TaggedValues, found: list[StoredSegment], routes: dict[str, dict[str, int]]
) -> None:
    """One sensor's error code must not hold up the fleet, but a wrong unit must."""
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
        if 2 * (count := np.count_nonzero(is_false & among)) > among.sum():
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


def _rows_by_tag(sent: TaggedValues, last_wins: bool) -> list[Indices]:
    """For each tag, its values at distinct, ascending times."""
    order = np.flatnonzero(sent.skips.is_kept)
    order = order[np.lexsort((sent.time_us[order], sent.of_value[order]))]
    is_last = (np.diff(sent.time_us[order], append=np.inf) != 0) | (
        np.diff(sent.of_value[order], append=-1) != 0
    )
    last = order[np.flatnonzero(is_last)[np.cumsum(is_last) - is_last]]
    clashing = order[np.abs(sent.values[order] - sent.values[last]) > 1e-9]
    if clashing.size and not last_wins:
        i = clashing[0]
        message = (
            f"{shortened(sent.tags[sent.of_value[i]])!r} has two values for "
            f"{iso(sent.time_us[i])}, one in row {sent.skips.rows[i]}. "
            "Mend one, or give the timezone if the clock went back. on_conflict=replace keeps the "
            "later."
        )
        raise refusal("on_conflict", message, status=409)
    sent.skips.skip("superseded", np.isin(np.arange(sent.values.size), clashing), sent.cells)
    order = order[is_last]
    return np.split(order, np.searchsorted(sent.of_value[order], np.arange(1, len(sent.tags))))


def _save_segment(
    connection: sa.Connection,
    segment: StoredSegment,
    sent: TaggedValues,
    rows: dict[str, Indices],
    may_replace: bool,
) -> Indices:
    """The values that were new to it."""
    stored, touched = [np.zeros(0, np.int64)], floats([])
    if (own := rows.get("temperature")) is not None:
        own = own[
            _save_temperatures(
                connection, segment, sent.time_us[own], sent.values[own], may_replace
            )
        ]
        stored.append(own)
        touched = sent.time_us[own]
    if (own := rows.get("pressure")) is not None:
        times = sent.time_us[own]
        batch = Batch(
            Readings(times, sent.values[own], np.full(own.size, np.nan)), sent.skips.rows[own], 0
        )
        change = readings.plan(connection, segment, batch, may_replace)
        written = change.written
        if len(written) and (segment.definition["tags"].get("temperature")):
            held = _held(
                *tags.temperatures_around(connection, segment, int(times[0]), int(times[-1])),
                written.time_us,
            )
            written.temperature_c[:] = np.where(np.isnan(held), written.temperature_c, held)
        apply_change(connection, segment, change)
        stored.append(own[np.isin(times, written.time_us)])
    if len(touched):
        _warm_readings(
            connection, segments.find(connection, segment.id), int(touched[0]), int(touched[-1])
        )
    return np.concatenate(stored)


def _save_temperatures(
    connection: sa.Connection,
    segment: StoredSegment,
    times: Array,
    values: Array,
    may_replace: bool,
) -> Mask:
    """Which of them were new or changed."""
    old_times, old_values = tags.temperatures_around(
        connection, segment, int(times[0]), int(times[-1])
    )
    is_known = np.isin(times, old_times)
    is_other = is_known & (np.abs(_held(old_times, old_values, times) - values) > 1e-9)
    if is_other.any() and not may_replace:
        message = (
            f"Another temperature is stored for {iso(times[is_other][0])}. Nothing was stored. "
            "on_conflict=replace overwrites it."
        )
        raise refusal("on_conflict", message, status=409)
    is_new = is_other | ~is_known
    tags.put_temperatures(connection, segment, times[is_new], values[is_new], times[is_other])
    return np.asarray(is_new)


def _held(temperature_times: Array, temperatures: Array, times: Array) -> Array:
    """At each time, the last temperature at or before it, if that is recent."""
    places = np.searchsorted(temperature_times, times, side="right") - 1
    ages = times - np.append(temperature_times, -np.inf)[places]
    return floats(
        np.where(ages <= _TEMPERATURE_HOLDS_US, np.append(temperatures, np.nan)[places], np.nan)
    )


def _warm_readings(
    connection: sa.Connection, segment: StoredSegment, first_us: int, last_us: int
) -> None:
    """Give new temperatures to the pressures that came before them."""
    times, temperatures = tags.temperatures_around(connection, segment, first_us, last_us)
    end = min(last_us + _TEMPERATURE_HOLDS_US + 1, times[-1] if times[-1] > last_us else np.inf)
    old = readings.load(connection, segment, Period(first_us, int(end)))
    held = _held(times, temperatures, old.time_us)
    if (is_other := ~np.isnan(held) & (held != old.temperature_c)).any():
        new = Readings(old.time_us, old.pressure_mpa, held)[is_other]
        apply_change(connection, segment, Change(new, old[is_other], new.time_us))

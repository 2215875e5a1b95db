"""Values of many tags, from one historian export: a row for each value, or a column for each
tag.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from integrity.findings import Caution
from integrity.history import TEMPERATURE_RANGE_C
from integrity.units import pressure_unit, temperature_unit
from kde.arrays import Array, Indices, Mask
from service.files import reading_words as words
from service.files.cells import Cells
from service.files.columns import optional_column, required_column
from service.files.quality import flagged_rows, good_rows, reads_as_flags
from service.files.quantities import PRESSURE, TEMPERATURE, read_quantity
from service.files.readings import ReadingOptions, unit_column
from service.files.skips import Skips
from service.files.table import Column, FileReading, Table, read_table
from service.files.time_columns import own_time_columns, read_time_column, time_candidates
from service.problems import refusal

_HIGHEST_MPA = 200


@dataclass(frozen=True, eq=False)
class TaggedValues:
    """One entry for each value, in MPa or °C by what its tag measures."""

    tags: list[str]
    of_value: Indices
    """Each value's place in `tags`."""
    time_us: Array
    values: Array
    cells: Sequence[object]
    skips: Skips
    warnings: list[Caution] = field(default_factory=list)
    file: FileReading | None = None
    unknown_columns: list[str] = field(default_factory=list)


def numbered(names: Sequence[str]) -> tuple[list[str], Indices]:
    numbers: dict[str, int] = {}
    places = np.fromiter(
        (numbers.setdefault(name.strip(), len(numbers)) for name in names), np.int64, len(names)
    )
    return list(numbers), places


def measuring(
    quantity: str, tags: list[str], of_value: Indices, quantities: Mapping[str, str]
) -> Mask:
    return np.array([quantities.get(tag) == quantity for tag in tags], bool)[of_value]


def read_tagged(
    content: bytes, options: ReadingOptions, quantities: Mapping[str, str]
) -> TaggedValues:
    """`quantities` tells for each known tag whether it is a pressure or a temperature."""
    table = read_table(content, words.HEADER, options)
    wide = {
        column.number: tag for column in table.columns if (tag := _tag_in(column.title, quantities))
    }
    if wide and options.tag_column is None:
        return _wide(table, options, quantities, wide)
    return _long(table, options, quantities)


def _tag_in(title: str, quantities: Mapping[str, str]) -> str | None:
    """The title may go on with a unit, but PT-101.SP or PT-101 (max) is another series."""
    if (title := title.strip()) in quantities:
        return title
    parts = re.fullmatch(r"(.+?)\s*(?:[(\[]([^()\[\]]+)[)\]]|[, ]\s*(\S+))", title[:300])
    unit = parts and (parts[2] or parts[3])
    return (
        parts[1]
        if parts
        and parts[1] in quantities
        and unit
        and (pressure_unit(unit) or temperature_unit(unit))
        else None
    )


def _values(
    table: Table,
    column: Column,
    quantity: str,
    options: ReadingOptions,
    units: Column | None,
    rows: Mask | None,
) -> Array:
    if quantity == "pressure":
        return read_quantity(
            table,
            column,
            PRESSURE,
            options.pressure_unit,
            options.decimal,
            _HIGHEST_MPA,
            units,
            rows,
        )
    return read_quantity(
        table,
        column,
        TEMPERATURE,
        options.temperature_unit,
        options.decimal,
        TEMPERATURE_RANGE_C[1],
        units,
        rows,
    )


def _long(table: Table, options: ReadingOptions, quantities: Mapping[str, str]) -> TaggedValues:
    holding = [c for c in table.columns if any(cell in quantities for cell in c.sample)]
    named = [c for c in table.columns if re.search(words.TAG, c.heading)]
    if not (tag_column := optional_column(table, "tag", options.tag_column, holding or named)):
        message = (
            "No column is named after a segment's tag, and none holds one. Give the segments their "
            "tags, or name the column."
        )
        raise refusal("tag_column", message, choices=[column.name for column in table.columns][:50])
    if units := unit_column(table):
        table.take("unit", units)
    times = time_candidates(table)
    possible = [
        c
        for c in table.unused
        if c not in times and not re.search(f"{words.QUALITY}|{words.STATUS}", c.heading)
    ]
    candidates = [c for c in possible if re.search(words.VALUE, c.heading)] or [
        c for c in possible if c.is_numeric
    ]
    column = required_column(table, "value", options.pressure_column, candidates, possible)
    tags, of_value = numbered(list(tag_column.cells))
    values, found, flags = np.full(table.rows.size, np.nan), None, []
    with table.asking():
        found = read_time_column(table, column, options.times, True)
    with table.asking():
        flags = flagged_rows(table, column, options.quality_column, options.good_quality)
    for quantity, source in (
        ("pressure", column),
        ("temperature", replace(column, title="", unit_row="")),
    ):
        if (rows := measuring(quantity, tags, of_value, quantities)).any():
            with table.asking():
                values[rows] = _values(table, source, quantity, options, units, rows)[rows]
    table.settle()
    assert found is not None
    skips = Skips(table.rows)
    skips.skip(
        "unknown_tag",
        np.array([tag not in quantities for tag in tags], bool)[of_value],
        tag_column.cells,
    )
    skips.skip("unreadable_time", np.isnan(found[0]), found[1])
    for is_bad, flag_column in flags:
        skips.skip("bad_quality", is_bad, flag_column.cells)
    return TaggedValues(
        tags, of_value, found[0], values, column.cells, skips, table.warnings, table.how
    )


def _wide(
    table: Table, options: ReadingOptions, quantities: Mapping[str, str], tags: dict[int, str]
) -> TaggedValues:
    columns = [table.take(tags[c.number], c) for c in table.columns if c.number in tags]
    flags = {
        c.number: c
        for c in table.unused
        if re.search(words.QUALITY, c.heading) or reads_as_flags(c)
    }
    # One column of flags that names no tag, after all the values, judges the whole row.
    last = max(flags, default=0)
    is_shared = len(flags) == 1 and not any(tag in flags[last].title for tag in tags.values())
    clocks: dict[tuple[int, ...], Array] = {}
    has_one_clock = len(time_candidates(table)) < 2
    times, values, is_bad, marks = [], [], [], []
    for column in columns:
        own = () if has_one_clock else tuple(c.number for c in own_time_columns(table, column))
        with table.asking():
            if own not in clocks and (
                found := read_time_column(table, column, options.times, True)
            ):
                clocks[own] = found[0]
            times.append(clocks[own])
        with table.asking():
            values.append(
                _values(table, column, quantities[tags[column.number]], options, None, None)
            )
        named = [
            c
            for c in flags.values()
            if re.match(rf"{re.escape(tags[column.number])}(?![^\W_])", c.title)
        ]
        judge = flags[last] if is_shared else named[0] if named else flags.get(column.number + 1)
        marks += (
            list(table.take(f"{tags[column.number]} quality", judge).cells)
            if judge
            else [""] * table.rows.size
        )
        with table.asking():
            is_bad.append(~good_rows(marks[len(marks) - table.rows.size :], options.good_quality))
    table.settle()
    cells = Cells.of(cell for column in columns for cell in column.cells)
    skips, time_us = Skips(np.tile(table.rows, len(columns))), np.concatenate(times)
    skips.skip_blank(np.isnan(time_us), cells)
    skips.skip("unreadable_time", np.isnan(time_us), cells)
    skips.skip("bad_quality", np.concatenate(is_bad), marks)
    names, places = numbered([tags[column.number] for column in columns])
    unknown = [c for c in table.unused if c.is_numeric and c.number not in flags]
    if count := len(unknown) * table.rows.size:
        skips.reasons["unknown_tag"] = count
    return TaggedValues(
        names,
        np.repeat(places, table.rows.size),
        time_us,
        np.concatenate(values),
        cells,
        skips,
        table.warnings,
        table.how,
        [c.name for c in unknown],
    )

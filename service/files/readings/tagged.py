"""A historian's export of many tags, with a row for each value or a column for each tag."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from integrity.findings import Caution
from integrity.history import TEMPERATURE_RANGE_C
from integrity.units import pressure_unit, temperature_unit
from kde.arrays import Array, Indices, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meanings import PRESSURE, TEMPERATURE
from service.files.columns.quantities import read_quantity
from service.files.readings import words
from service.files.readings.quality import flagged_rows, good_rows, reads_as_flags
from service.files.readings.reader import ReadingOptions, unit_column
from service.files.readings.time_columns import own_time_columns, read_time_column, time_candidates
from service.files.tables.cells import ColumnCells
from service.files.tables.skips import Skips
from service.files.tables.table import Column, FileReading, Table
from service.problems import refusal, shortened

_HIGHEST_MPA = 200


@dataclass(frozen=True, eq=False)
class TaggedValues:
    """Values of many tags as parallel arrays, in MPa or °C by what each tag measures."""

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
    """Return the distinct names, stripped, and the index of each of `names` among them."""
    numbers: dict[str, int] = {}
    places = np.fromiter(
        (numbers.setdefault(name.strip(), len(numbers)) for name in names), np.int64, len(names)
    )
    return list(numbers), places


def values_of_quantity(
    quantity: str, tags: list[str], of_value: Indices, quantities: Mapping[str, str]
) -> Mask:
    """Mark the values whose tag measures `quantity`: the pressure or the temperature."""
    return np.array([quantities.get(tag) == quantity for tag in tags], bool)[of_value]


def tagged_in(table: Table, options: ReadingOptions, quantities: Mapping[str, str]) -> TaggedValues:
    """Read a table of many tags, with a row for each value or a column for each tag.

    `quantities` tells for each known tag whether it is a pressure or a temperature.
    """
    assignment = ColumnAssignment(table, options, m.OF_TAGGED_FILES)
    wide = {
        column.number: tag for column in table.columns if (tag := _tag_in(column.title, quantities))
    }
    if wide and options.tag_column is None:
        return _wide(assignment, options, quantities, wide)
    return _long(assignment, options, quantities)


def _tag_in(title: str, quantities: Mapping[str, str]) -> str | None:
    """Return the known tag that a column's title names, if any.

    The title may go on with a unit, but PT-101.SP or PT-101 (max) is another series.
    """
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


def _long(
    assignment: ColumnAssignment, options: ReadingOptions, quantities: Mapping[str, str]
) -> TaggedValues:
    table = assignment.table
    holding = [c for c in table.columns if any(cell in quantities for cell in c.sample)]
    named = [c for c in table.columns if re.search(m.TAG.pattern, c.heading)]
    if not (tag_column := assignment.column(m.TAG, holding or named)):
        message = (
            "No column is named after a segment's tag, and none holds one. Give the segments their "
            "tags, or name the column."
        )
        raise refusal("tag_column", message, choices=[column.name for column in table.columns][:50])
    units = unit_column(assignment)
    times = time_candidates(table)
    possible = [c for c in table.unused if c not in times and not re.search(words.FLAG, c.heading)]
    candidates = [c for c in possible if re.search(m.VALUE.pattern, c.heading)] or [
        c for c in possible if c.is_numeric
    ]
    column = assignment.required(
        m.VALUE, [c for c in candidates if c.sample] or candidates, possible
    )
    tags, of_value = numbered(list(tag_column.cells))
    values, found, flags = np.full(table.rows.size, np.nan), None, []
    with table.asking():
        found = read_time_column(assignment, column, options.times, True)
    with table.asking():
        flags = flagged_rows(assignment, column, options.good_quality)
    is_stated = column.cells.each(lambda cell: bool(re.match(r"\W*\d.*[^\W\d]\W*$", cell)), bool)
    if units:
        is_stated |= units.cells.each(lambda cell: bool(cell.strip()), bool)
    has_unit = (np.bincount(of_value, is_stated) > 0)[of_value]
    for quantity, source in (
        ("pressure", column),
        ("temperature", replace(column, title="", unit_row="")),
    ):
        rows = values_of_quantity(quantity, tags, of_value, quantities)
        # A tag with no unit in any of its rows must not borrow another's.
        for own in filter(np.any, (rows & has_unit, rows & ~has_unit)):
            is_bare = not has_unit[own].any()
            user_unit = getattr(options, f"{quantity}_unit")
            if is_bare and (rows & has_unit).any() and not user_unit:
                named_tags = shortened(", ".join(tags[n] for n in np.unique(of_value[own])), 200)
                table.ask(f"{quantity}_unit", f"The file gives no unit for {named_tags}.")
            # Where some tags lack one, the unit that was given is for those alone.
            is_overridden = is_bare or has_unit[rows].all()
            stated = (
                options
                if is_overridden
                else replace(options, pressure_unit=None, temperature_unit=None)
            )
            with table.asking():
                values[own] = _values(table, source, quantity, stated, units, own)[own]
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
    assignment: ColumnAssignment,
    options: ReadingOptions,
    quantities: Mapping[str, str],
    tags: dict[int, str],
) -> TaggedValues:
    table = assignment.table
    columns = [table.take(tags[c.number], c) for c in table.columns if c.number in tags]
    flags = {
        c.number: c
        for c in table.unused
        if re.search(m.QUALITY.pattern, c.heading) or reads_as_flags(c)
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
                found := read_time_column(assignment, column, options.times, True)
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
    cells = ColumnCells.of(cell for column in columns for cell in column.cells)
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

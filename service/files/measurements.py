"""Depths and lengths from a field crew's file."""

import math
import re
from dataclasses import dataclass

import numpy as np

from integrity.findings import Caution, counted
from integrity.register.indications.places import known
from integrity.units import Unit
from kde.arrays import Array
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meaning import FRACTION, PERCENT, Meaning, depth_unit, header_words
from service.files.columns.numbers import read_numbers
from service.files.columns.quantities import has_units_in_cells, read_quantity
from service.files.columns.units import unit_in
from service.files.tables.table import Column, FileReading, Table, TableOptions, read_table
from service.problems import refusal, shortened

MAX_MEASUREMENTS = 5000
_WORDS = header_words(*m.OF_MEASUREMENTS)
_LONGEST_MM, _FARTHEST_MM = 1e5, 1e10


@dataclass(frozen=True)
class FoundSize:
    """A defect's size measured in the ditch, as it is sent.

    It names its anomaly by row, or in a file by distance.
    """

    row: int | None = None
    distance_m: float | None = None
    depth_of_wall: float | None = None
    depth_mm: float | None = None
    length_mm: float | None = None
    std_of_wall: float | None = None
    note: str | None = None


@dataclass(frozen=True)
class MeasurementOptions(TableOptions):
    """The user's answers on how to read a field crew's file: its columns and units."""

    row_column: str | None = None
    depth_column: str | None = None
    depth_unit: Unit | None = None
    length_column: str | None = None
    length_unit: Unit | None = None
    distance_column: str | None = None
    distance_unit: Unit | None = None


@dataclass(frozen=True)
class MeasurementFile:
    """The sizes read from a field crew's file, with warnings and how it was read."""

    sizes: list[FoundSize]
    warnings: list[Caution]
    file: FileReading


def read_measurements(content: bytes, options: MeasurementOptions) -> MeasurementFile:
    """Read the depths and lengths measured in the ditch from a file's bytes.

    A row with no size was not dug. Any other fault refuses the whole file.
    """
    table = read_table(content, _WORDS, options, MAX_MEASUREMENTS)
    columns = ColumnAssignment(table, options, m.OF_MEASUREMENTS)
    with table.asking():
        depth_field, depths = _depths(columns, options)
    with table.asking():
        lengths = np.full(table.rows.size, np.nan)
        if (
            column := columns.column(m.FOUND_LENGTH, _found(columns, m.FOUND_LENGTH))
        ) and column.sample:
            lengths = _read(table, column, m.FOUND_LENGTH, options.length_unit, options)
    with table.asking():
        place_field, places = _places(columns, options)
    table.settle()
    sizes = []
    for line, place, depth, length in zip(
        table.rows.tolist(), places.tolist(), depths.tolist(), lengths.tolist(), strict=True
    ):
        if math.isnan(depth) and math.isnan(length):
            continue
        if math.isnan(depth + place) or (place_field == "row" and place % 1):
            lacking = "depth" if math.isnan(depth) else place_field.removesuffix("_m")
            raise refusal(f"{lacking}_column", f"Line {line} of the file has no usable {lacking}.")
        if length < 0 or length > _LONGEST_MM:
            raise refusal("length_column", f"Line {line} of the file has an impossible length.")
        named = {place_field: int(place) if place_field == "row" else place, depth_field: depth}
        sizes.append(FoundSize(**named, length_mm=known(length) or None))
    if not sizes:
        raise refusal("depth_column", "The file holds no measured depth.")
    if blank := table.rows.size - len(sizes):
        table.warn("not_measured", f"{counted(blank, 'line')} with no size counted as not dug.")
    return MeasurementFile(sizes, table.warnings, table.how)


def _found(columns: ColumnAssignment, meaning: Meaning) -> list[Column]:
    """List a meaning's columns, preferring measured sizes to those that the tool called."""
    every = columns.candidates(meaning)
    return [column for column in every if re.search(m.FOUND_WORDS, column.heading)] or every


def _read(
    table: Table, column: Column, meaning: Meaning, unit: Unit | None, options: TableOptions
) -> Array:
    ceiling = _FARTHEST_MM if meaning is m.DISTANCE else _LONGEST_MM
    values = read_quantity(table, column, meaning, unit, options.decimal, ceiling)
    for line, cell, value in zip(table.rows.tolist(), column.cells, values.tolist(), strict=True):
        if not math.isfinite(value) and cell.strip(" -–"):
            message = f"Line {line} of {column.name!r} is {shortened(cell)!r}, which is no number."
            raise refusal(f"{meaning.name}_column", message)
    return values


def _depths(columns: ColumnAssignment, options: MeasurementOptions) -> tuple[str, Array]:
    """Read the depths, and return them after their field: `depth_mm` or `depth_of_wall`."""
    table = columns.table
    numeric = [column for column in table.columns if column.is_numeric]
    column = columns.required(m.FOUND_DEPTH, _found(columns, m.FOUND_DEPTH), numeric)
    is_bare = not (unit_in(column.heading, depth_unit) or has_units_in_cells(column, m.DEPTH))
    is_share = is_bare and column.heading.endswith("of wall")
    unit = options.depth_unit or (FRACTION if is_share else None)
    values = _read(table, column, m.FOUND_DEPTH, unit, options)
    taken = {depth_unit(name) for name in table.how.units["depth"].split(", ")}
    if not taken & {PERCENT, FRACTION}:
        return "depth_mm", values
    if len(taken) > 1:
        raise refusal("depth_column", f"{column.name!r} mixes shares of the wall and lengths.")
    if taken == {PERCENT} and not unit and 0 < np.fmax.reduce(values, initial=0) <= 0.01:
        message = f"No depth in {column.name!r} is over 1. They may be shares, shown as per cent."
        raise refusal("depth_unit", message, choices=["%", "fraction"])
    return "depth_of_wall", values


def _places(columns: ColumnAssignment, options: MeasurementOptions) -> tuple[str, Array]:
    table = columns.table
    if not options.distance_column and (column := columns.column(m.ROW)):
        return "row", read_numbers(table, column, options.decimal)
    if not (column := columns.column(m.DISTANCE)):
        message = "No column tells each anomaly's row in the vendor's file, or its distance."
        raise refusal("row_column", message, choices=table.names_of(table.unused) or None)
    return "distance_m", _read(table, column, m.DISTANCE, options.distance_unit, options) / 1000

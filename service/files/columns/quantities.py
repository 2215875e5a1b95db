"""A measured column in our own units, wherever the file states its own."""

import re
from dataclasses import replace

import numpy as np

from integrity.units import Unit, pressure_unit, temperature_unit
from kde.arrays import Array, Mask
from service.files.columns.meaning import Meaning, UnitChoices
from service.files.columns.numbers import read_numbers
from service.files.columns.units import column_unit, unit_in
from service.files.tables.cells import ColumnCells
from service.files.tables.table import Column, Table
from service.files.tables.words import tidy
from service.problems import refusal, shortened

_WITH_UNIT = re.compile(r"([-+−]?[\d.,][\d\s.,'’]*?(?:[eE][-+]?\d+)?) ?([^\d\s.,'’:/+-].{0,12})")


def _units_of(quantity: Meaning) -> UnitChoices:
    assert quantity.units is not None
    return quantity.units


def _parts(cell: str) -> tuple[str, str]:
    match = _WITH_UNIT.fullmatch(tidy(cell[:60]))
    return (match[1], match[2]) if match else (cell, "")


def has_units_in_cells(column: Column, quantity: Meaning) -> bool:
    """Tell whether a column's cells carry a unit of this quantity, as in "5.2 bar"."""
    return any(
        _units_of(quantity).find(_parts(cell)[1])
        for cell in column.sample
        if not cell[-1].isdigit()
    )


def read_quantity(
    table: Table,
    column: Column,
    quantity: Meaning,
    user_unit: Unit | None,
    decimal: str | None,
    ceiling: float,
    unit_column: Column | None = None,
    rows: Mask | None = None,
) -> Array:
    """Parse a measured column and convert it to MPa, °C or mm.

    The unit is the user's, or is in the cells, in `unit_column` or in the heading. Only the `rows`
    count, and the others are NaN. No real value is above `ceiling`.
    """
    units = unit_column.cells if unit_column else None
    if rows is not None:
        column = replace(
            column,
            cells=ColumnCells.of(c if r else "" for c, r in zip(column.cells, rows, strict=True)),
        )
    if has_units_in_cells(column, quantity):
        units = ColumnCells.of(_parts(cell)[1] for cell in column.cells)
        column = replace(column, cells=ColumnCells.of(_parts(cell)[0] for cell in column.cells))
    stated = unit_in(column.heading, _units_of(quantity).find)
    by_row: dict[str, Unit] = {}
    if units is not None:
        by_row = _row_units(column, units, quantity, is_needed=stated is None)
    if len(set(by_row.values())) < 2:
        stated = next(iter(by_row.values()), stated)
        unit = column_unit(
            table, quantity.name, column, stated, user_unit, _units_of(quantity).usual
        )
        return unit.convert(
            read_numbers(table, column, decimal, (ceiling - unit.offset) / unit.scale)
        )
    assert units is not None
    table.how.units[quantity.name] = ", ".join(dict.fromkeys(unit.name for unit in by_row.values()))
    unknown = stated or Unit("", np.nan)
    scales = units.each(lambda text: by_row.get(text, unknown).scale)
    offsets = units.each(lambda text: by_row.get(text, unknown).offset)
    return np.asarray(read_numbers(table, column, decimal) * scales + offsets)


def _row_units(
    column: Column, units: ColumnCells, quantity: Meaning, is_needed: bool
) -> dict[str, Unit]:
    """Map each spelling of a unit that stands beside a number to its unit."""
    spellings = {
        u for u, cell in zip(units, column.cells, strict=True) if cell.rstrip()[-1:].isdigit()
    }
    found = {text: _units_of(quantity).find(text) for text in sorted(spellings) if text.strip()}
    foreign = [text for text, unit in found.items() if unit is None]
    is_other = any(pressure_unit(text) or temperature_unit(text) for text in foreign)
    if is_needed and foreign and (is_other or len(foreign) < len(found)):
        message = (
            f"Rows of {column.name!r} are in {shortened(foreign[0])!r}, which is no unit of "
            f"{quantity.name}."
        )
        raise refusal(f"{quantity.name}_column", message)
    return {text: unit for text, unit in found.items() if unit}

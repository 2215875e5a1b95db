"""Yield strengths from a laboratory's file."""

import re
from dataclasses import dataclass

import numpy as np

from integrity.findings import Caution, counted
from integrity.strength import POSSIBLE_STRENGTH_MPA
from integrity.units import Unit, pressure_unit
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meanings import OF_COUPONS, STRENGTH
from service.files.columns.numbers import rough_numbers
from service.files.columns.quantities import has_units_in_cells, read_quantity
from service.files.columns.units import unit_in
from service.files.coupons.labels import TENSILE, skip_by_labels
from service.files.tables.skips import Skips
from service.files.tables.table import Column, FileReading, Table, TableOptions, read_table
from service.limits import MAX_COUPONS
from service.problems import refusal

_WORDS = re.compile(f"{STRENGTH.pattern}|{TENSILE}|strength")


@dataclass(frozen=True)
class CouponOptions(TableOptions):
    """The user's answers on how to read a laboratory's file: its column and unit."""

    strength_column: str | None = None
    strength_unit: Unit | None = None


@dataclass(frozen=True)
class Coupons:
    """The yield strengths read from a file, with the rows skipped and how it was read."""

    samples_mpa: list[float]
    skips: Skips
    warnings: list[Caution]
    file: FileReading


def read_coupons(content: bytes, options: CouponOptions) -> Coupons:
    """Read the yield strengths from the bytes of a laboratory's CSV file or workbook."""
    return coupons_in(coupon_table(content, options), options)


def coupon_table(content: bytes, options: TableOptions) -> Table:
    """Split a laboratory's file into columns of text, finding its header by strength words."""
    return read_table(content, _WORDS, options, MAX_COUPONS)


def coupons_in(table: Table, options: CouponOptions) -> Coupons:
    """Find a table's column of yield strengths, and read it in MPa.

    A table that leaves doubts is refused with every open question at once.
    """
    columns = ColumnAssignment(table, options, OF_COUPONS)
    measured = [c for c in table.columns if c.is_numeric or has_units_in_cells(c, STRENGTH)]
    possible = [c for c in measured if _may_be_yield(c) and not _is_above_another(c, measured)]
    with table.asking():
        column = _yield_column(columns, measured, possible)
        ceiling = POSSIBLE_STRENGTH_MPA[1]
        values = read_quantity(
            table, column, STRENGTH, options.strength_unit, options.decimal, ceiling
        )
    columns.ask_unit_too(STRENGTH, possible)
    table.settle()
    skips = Skips(table.rows)
    # The first column may number the coupons, with a word for each row that is none.
    labels = [c for c in table.unused if c not in measured or c is table.columns[0]]
    skip_by_labels(skips, labels, values)
    skips.skip_non_numbers(np.isnan(values), column.cells)
    if skips.count:
        named = (
            f"row {each.row} ({each.reason.replace('_', ' ')}: {each.value!r})"
            for each in skips.listed
        )
        message = f"{counted(skips.count, 'row')} gave no coupon: {'; '.join(named)}."
        table.warn("skipped_coupons", message)
    return Coupons(values[skips.is_kept].tolist(), skips, table.warnings, table.how)


def _says(column: Column, pattern: str) -> bool:
    """Search a heading for a pattern, without dots between letters: "Y.S." reads as "ys"."""
    return bool(re.search(pattern, re.sub(r"(?<=\b[^\W\d])\. ?(?=[^\W\d]\b)", "", column.heading)))


def _may_be_yield(column: Column) -> bool:
    return not _says(column, STRENGTH.never) and (
        _says(column, STRENGTH.pattern) or not _says(column, TENSILE)
    )


def _is_above_another(column: Column, measured: list[Column]) -> bool:
    """Tell whether a column stands a little above another, row by row.

    Whatever its name, a tensile strength does so above a yield strength.
    """
    own = rough_numbers(column.sample)
    for other in measured:
        theirs = rough_numbers(other.sample)
        units = {unit_in(c.heading, pressure_unit) for c in (column, other)}
        is_comparable = len(units) == 1 and own.size == theirs.size > 1 and (own > 0).all()
        if is_comparable and np.ptp(theirs) > 0 and not _says(other, STRENGTH.never):
            ratios = theirs / own
            if np.mean((ratios > 0.5) & (ratios < 0.98)) > 0.8:
                return True
    return False


def _yield_column(
    columns: ColumnAssignment, measured: list[Column], possible: list[Column]
) -> Column:
    table = columns.table
    wanted = columns.wanted(STRENGTH)
    named = [
        c for c in table.columns if c.sample and _says(c, STRENGTH.pattern) and _may_be_yield(c)
    ]
    named = [c for c in named if c in measured] or named
    if (
        wanted is None
        and len(named) == 1
        and _is_above_another(named[0], [c for c in measured if _says(c, TENSILE)])
    ):
        message = f"{named[0].name!r} is above the tensile strength. The headers may be swapped."
        raise refusal("strength_column", message, choices=table.names_of(measured))
    if not (named or wanted) and len(possible) == 1:
        is_beside_tensile = any(_is_above_another(other, possible) for other in measured)
        if is_beside_tensile or len(table.columns) == 1 or _says(possible[0], "strength"):
            named = possible
            if possible[0].title:
                message = (
                    f"{possible[0].name!r} was taken as the yield strength. Check that it is not "
                    "the tensile."
                )
                table.warn("doubtful_column", message)
    return columns.required(STRENGTH, named, possible)

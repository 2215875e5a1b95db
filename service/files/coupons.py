"""Yield strengths from a laboratory's file."""

import re
from dataclasses import dataclass

import numpy as np

from integrity.findings import Caution, counted
from integrity.strength import POSSIBLE_STRENGTH_MPA
from integrity.units import Unit, pressure_unit
from service.files.columns import column_unit, matching, required_column, unit_in
from service.files.numbers import read_numbers
from service.files.skips import Skips
from service.files.table import FileReading, TableOptions, read_table
from service.limits import MAX_COUPONS

_YIELD = r"yield|\b(fy|ys|sy|re[hl]?)\b|\br[pt] ?0[.,]?[25]|σ ?(т|t|y|0[.,]2)|текуч|плинн|proof"
_NOT_MEASURED_YIELD = (
    r"\bnom|spec(ified|\b)|\bmin|smys|requir|ratio|strain|норм|номин|номін|"
    r"tensile|ultimate|\b(fu|uts|rm)\b|σ ?в|прочност|міцност|временн"
)
_WORDS = re.compile(f"{_YIELD}|strength")


@dataclass(frozen=True)
class CouponOptions(TableOptions):
    strength_column: str | None = None
    strength_unit: Unit | None = None


@dataclass(frozen=True)
class Coupons:
    samples_mpa: list[float]
    skips: Skips
    warnings: list[Caution]
    file: FileReading


def read_coupons(content: bytes, options: CouponOptions) -> Coupons:
    table = read_table(content, _WORDS, options, MAX_COUPONS)
    candidates = matching(table, _YIELD, _NOT_MEASURED_YIELD) or matching(
        table, "" if len(table.columns) == 1 else "strength", _NOT_MEASURED_YIELD
    )
    column = required_column(table, "strength", options.strength_column, candidates)
    warnings: list[Caution] = []
    stated, choices = unit_in(column.heading, pressure_unit), ["MPa", "ksi", "psi", "kgf/mm2"]
    unit = column_unit(table, "strength", stated, options.strength_unit, choices, warnings)
    values = read_numbers(table, column, options.decimal, POSSIBLE_STRENGTH_MPA[1] / unit.scale)
    skips = Skips(table.rows)
    summary = re.compile(r"\s*(mean|average|avg|std|min|max|total|средн|середн|итог)\w*\W*$", re.I)
    for label in table.columns[: table.columns.index(column)]:
        skips.skip("summary", np.array([bool(summary.match(c)) for c in label.cells]), label.cells)
    skips.skip_non_numbers(np.isnan(values), column.cells)
    if skips.count:
        first = skips.listed[0]
        message = f"{counted(skips.count, 'row')} gave no coupon; the first is row {first.row}."
        warnings.append(Caution("skipped_coupons", message))
    return Coupons(unit.convert(values[skips.is_kept]).tolist(), skips, warnings, table.how)

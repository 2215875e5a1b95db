"""Yield strengths from a laboratory's file."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from integrity.findings import Caution, counted
from integrity.strength import POSSIBLE_STRENGTH_MPA
from integrity.units import Unit, pressure_unit
from kde.arrays import Array, Mask
from service.files.columns import ask_unit_too, choices_of, required_column, unit_in
from service.files.numbers import rough_numbers
from service.files.quantities import STRENGTH, has_units_in_cells, read_quantity
from service.files.skips import Skips
from service.files.table import Column, FileReading, Table, TableOptions, read_table
from service.files.words import plain
from service.limits import MAX_COUPONS
from service.problems import refusal

_YIELD = (
    r"yield|\byld|\b(fy|ys|sy|re[hl]?)\b|\br[pt] ?0[.,]?[25]|σ ?(т|t|y|s|0[.,]2)|текуч|плинн|proof|"
    r"streckgr|dehngr|fluencia|[eé]l[aá]stic[oi]|snerv|escoamento|屈服"
)
_TENSILE = (
    r"tens|\bult|\b(fu|su|u?ts|rm)\b|σ ?[вbu]|break|ruptur|rotura|rottura|tracci|traction|zugfest|"
    r"прочност|міцност|временн|抗拉"
)
_NOT_MEASURED = (
    r"\bnom|spec(ified|\b)|\bmin|smys|requir|ratio|strain|elong|\w/t|%|load|force|норм|номин|номін"
)
_WORDS = re.compile(f"{_YIELD}|{_TENSILE}|strength")
_SUMMARY = re.compile(
    r"(mean|median|average|avg|st\.? ?d\w*|standard dev\w*|sd|cov|cv|min(imum)?|max(imum)?|total|"
    r"sum|count|"
    r"range|variance|средн\w*|середн\w*|медиан\w*|мин\w*|макс\w*|итог\w*|mittel\w*|media|promedio|moyenne)"
    r"( (value|dev\w*|значение))?\W*"
)
_SPECIFICATION = re.compile(
    r"\bspec(s|ified|ification)?\b|requir|\blimits?\b|nominal|\bsm[yt]s\b|accept|\bsoll|треб|норм|"
    r"не менее|\b(min|max)(imum)?\W*$"
)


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
    measured = [c for c in table.columns if c.is_numeric or has_units_in_cells(c, STRENGTH)]
    possible = [c for c in measured if _may_be_yield(c) and not _is_above_another(c, measured)]
    with table.asking():
        column = _yield_column(table, options.strength_column, measured, possible)
        ceiling = POSSIBLE_STRENGTH_MPA[1]
        values = read_quantity(
            table, column, STRENGTH, options.strength_unit, options.decimal, ceiling
        )
    if not options.strength_unit:
        ask_unit_too(table, "strength", possible, pressure_unit, STRENGTH.unit_choices)
    table.settle()
    skips = Skips(table.rows)
    for label in (other for other in table.unused if other not in measured):
        _skip_by_label(skips, label, values)
    skips.skip_non_numbers(np.isnan(values), column.cells)
    if skips.count:
        first = skips.listed[0]
        message = (
            f"{counted(skips.count, 'row')} gave no coupon ({skips.by_reason}); the first is row "
            f"{first.row}."
        )
        table.warn("skipped_coupons", message)
    return Coupons(values[skips.is_kept].tolist(), skips, table.warnings, table.how)


def _says(column: Column, pattern: str) -> bool:
    """Dots between letters are left out, so that "Y.S." reads as "ys"."""
    return bool(re.search(pattern, re.sub(r"(?<=\b[^\W\d])\. ?(?=[^\W\d]\b)", "", column.heading)))


def _may_be_yield(column: Column) -> bool:
    return not _says(column, _NOT_MEASURED) and (
        _says(column, _YIELD) or not _says(column, _TENSILE)
    )


def _is_above_another(column: Column, measured: list[Column]) -> bool:
    """Whatever its name, a tensile strength stands a little above a yield strength, row by row."""
    own = rough_numbers(column.sample)
    for other in measured:
        theirs = rough_numbers(other.sample)
        units = {unit_in(c.heading, pressure_unit) for c in (column, other)}
        is_comparable = len(units) == 1 and own.size == theirs.size > 1 and (own > 0).all()
        if is_comparable and np.ptp(theirs) > 0 and not _says(other, _NOT_MEASURED):
            ratios = theirs / own
            if np.mean((ratios > 0.5) & (ratios < 0.98)) > 0.8:
                return True
    return False


def _yield_column(
    table: Table, wanted: str | None, measured: list[Column], possible: list[Column]
) -> Column:
    named = [c for c in table.columns if c.sample and _says(c, _YIELD) and _may_be_yield(c)]
    named = [c for c in named if c in measured] or named
    if (
        wanted is None
        and len(named) == 1
        and _is_above_another(named[0], [c for c in measured if _says(c, _TENSILE)])
    ):
        message = f"{named[0].name!r} is above the tensile strength. The headers may be swapped."
        raise refusal("strength_column", message, choices=choices_of(table, measured))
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
    return required_column(table, "strength", wanted, named, possible)


def _skip_by_label(skips: Skips, label: Column, values: Array) -> None:
    texts = [plain(cell) for cell in label.cells]

    def rows(test: Callable[[str], object]) -> Mask:
        return np.array([bool(test(text)) for text in texts])

    skips.skip("summary", rows(_SUMMARY.fullmatch), label.cells)
    # A word that nearly every row has, such as "accepted", marks no row as special.
    if 2 * (is_limit := rows(_SPECIFICATION.search)).sum() < len(texts):
        skips.skip("specification", is_limit, label.cells)
    is_yield = rows(re.compile(_YIELD).search)
    if is_yield.any() and rows(re.compile(_TENSILE).search).any():
        skips.skip("not_yield", ~is_yield, label.cells)
    # In any language, a row under the numbered coupons that repeats their statistics is no coupon.
    is_numbered = rows(re.compile(r"\d").search) & skips.is_kept & ~np.isnan(values)
    if is_numbered.sum() >= 3:
        body = values[is_numbered]
        figures = [
            body.mean(),
            np.median(body),
            body.min(),
            body.max(),
            body.std(),
            body.std(ddof=1),
            body.size,
        ]
        is_figure = (np.abs(values[:, None] - figures) < 0.0015 * body.mean()).any(axis=1)
        is_below = np.arange(values.size) > np.flatnonzero(is_numbered)[-1]
        skips.skip("summary", is_figure & is_below & rows(bool), label.cells)

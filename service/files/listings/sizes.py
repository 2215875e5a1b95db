"""The columns of a listing on which a burst pressure rests. A doubt about one is always asked."""

import re
from dataclasses import dataclass, replace

import numpy as np

from integrity import InputError, Pipe
from integrity.findings import Caution, counted
from integrity.grades import strengths_of
from integrity.units import Unit, length_unit, pressure_unit
from kde.arrays import Array, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import NO_COLUMN, ColumnAssignment
from service.files.columns.meaning import FRACTION, PERCENT, Meaning, header_words
from service.files.columns.numbers import read_numbers, rough_numbers
from service.files.columns.quantities import has_units_in_cells, read_quantity
from service.files.columns.units import column_unit, unit_in
from service.files.listings.options import ListingOptions
from service.files.tables.cells import SEPARATOR, ColumnCells
from service.files.tables.table import Column, Table
from service.problems import RefusalError, refusal, shortened

_DEPTH_UNITS = ["%", "fraction", "mm", "in"]
_PEAK = r"\bmax|máx|peak|макс|最大|峰"
_KNOWN = header_words(
    m.DEPTH, m.WIDTH, m.LENGTH, m.CLOCK, m.DISTANCE, m.WALL, m.SMYS, m.ELEVATION, m.LATITUDE,
    m.LONGITUDE, m.ERF,
    more=rf"{m.RESULTS}|{m.DEFORMATION}|{m.NEAR_WELD}|"
    r"joint|junta|height|remain|resid|\brest|остат|veloc|speed|"
    r"скорост|press|давлен|presi|压力|burst|safe|\bma?op\b|\bp ?des|\bdia|\bno\b|№|\bid\b|\blat|"
    r"\blon|编号|序号",
)  # fmt: skip
_BOUND = re.compile(f"(^|{SEPARATOR})[ <>=≤≥]+|(?<=[\\d%]) ?\\+(?= *%? *(?:{SEPARATOR}|$))")


@dataclass(frozen=True, eq=False)
class SizeReader:
    """The reader of a listing's vital columns: distance, depth, length, wall and steel."""

    columns: ColumnAssignment
    options: ListingOptions
    pipe: Pipe
    is_loss: Mask

    @property
    def table(self) -> Table:
        """Return the table that is being read."""
        return self.columns.table

    def unknown(self) -> list[Column]:
        """List the unused columns of numbers whose headings match no known meaning."""
        return [c for c in self.table.unused if c.is_numeric and not _KNOWN.search(c.heading)]

    def _required(self, meaning: Meaning, candidates: list[Column]) -> Column:
        try:
            return self.columns.required(meaning, candidates, self.unknown())
        except RefusalError as error:
            self.table.questions.extend(error.problem.errors)
            self.columns.ask_unit_too(meaning, candidates or self.unknown())
            raise

    def _values(self, meaning: Meaning, column: Column, ceiling: float) -> Array:
        user_unit = getattr(self.options, f"{meaning.name}_unit")
        return read_quantity(self.table, column, meaning, user_unit, self.options.decimal, ceiling)

    def distances_m(self) -> Array:
        """Read each row's distance along the line, warning of defects that have none."""
        if (self.options.distance_column or "").lower() == NO_COLUMN:
            return np.full(self.table.rows.size, np.nan)
        column = self._required(m.DISTANCE, self.columns.candidates(m.DISTANCE))
        distances = self._values(m.DISTANCE, column, 2e9) / 1000
        if (unplaced := np.flatnonzero(np.isnan(distances) & self.is_loss)).size:
            first = (
                f"{shortened(column.cells[unplaced[0]])!r} in row {self.table.rows[unplaced[0]]}"
            )
            message = (
                f"{counted(unplaced.size, 'defect')} had no readable distance, such as {first}."
            )
            self.table.warn("unplaced_defects", message)
        return distances

    def lengths(self) -> tuple[Column, Array]:
        """Find the column of defects' lengths, and return it with its values in mm."""
        candidates = [
            c for c in self.columns.candidates(m.LENGTH) if not self._holds_joint_lengths(c)
        ]
        column = self._required(m.LENGTH, candidates)
        return column, self._values(m.LENGTH, column, 20_000)

    def _holds_joint_lengths(self, column: Column) -> bool:
        """Tell whether a column holds the lengths of joints instead of defects.

        Joints are about 12 m or 40 ft long, or half or twice that. Defects seldom all are.
        """
        values = self.columns.values_of(column)
        unit = unit_in(column.heading, length_unit)
        if not values.size:
            return False
        if unit:
            return bool(np.median(unit.convert(values)) > 5000)
        is_like = any(np.mean(np.abs(values / usual - 1) < 0.06) > 0.7 for usual in (11.8, 40))
        return is_like and (len(self.columns.candidates(m.LENGTH)) > 1 or bool(self.unknown()))

    def walls(self) -> Array:
        """Read each row's wall thickness in mm, carried down over blanks. NaN is unknown."""
        table, own = self.table, self.pipe.wall_thickness_mm
        candidates = [
            c
            for c in self.columns.candidates(m.WALL)
            if c.is_numeric or has_units_in_cells(c, m.WALL)
        ]
        candidates = [c for c in candidates if self._could_be_this_wall(c)] or candidates
        if self.options.wall_column is None and not candidates:
            self._ask_about("wall", [c for c in self.unknown() if self._is_sized_like_a_wall(c)])
        if not (column := self.columns.column(m.WALL, candidates)):
            return np.full(table.rows.size, np.nan)
        walls = carried_down(self._values(m.WALL, column, 5 * own))
        self._check_range("wall", walls, own / 4, own * 5, "mm")
        return walls

    def _could_be_this_wall(self, column: Column) -> bool:
        values = rough_numbers(column.sample)
        unit = unit_in(column.heading, length_unit)
        if not (unit and values.size):
            return True
        return bool(0.4 < np.median(unit.convert(values)) / self.pipe.wall_thickness_mm < 2.5)

    def _is_sized_like_a_wall(self, column: Column) -> bool:
        values, stated = rough_numbers(column.sample), unit_in(column.heading, length_unit)
        values = values[values > 0]
        if (
            not values.size
            or np.unique(values).size > max(4, values.size // 10)
            or re.search("%", column.heading)
        ):
            return False
        is_counting = values.size > 1 and (np.diff(values) == 1).all()
        for scale in [stated.scale] if stated else [] if is_counting else [1, 25.4]:
            ratios = values * scale / self.pipe.wall_thickness_mm
            if ratios.min() > 0.4 and ratios.max() < 2.5:
                return bool(np.abs(ratios - 1).max() > 0.02)
        return False

    def _ask_about(self, quantity: str, doubtful: list[Column]) -> None:
        if doubtful:
            name = "wall thickness" if quantity == "wall" else "SMYS"
            message = (
                f"{doubtful[0].name!r} has the size of a {name}, and differs from the pipe's. Is "
                "it one?"
            )
            self.table.ask(
                f"{quantity}_column", message, [*self.table.names_of(doubtful), NO_COLUMN]
            )
            if quantity == "wall":
                self.columns.ask_unit_too(m.WALL, doubtful)

    def steels(self) -> Array:
        """Read each row's SMYS in MPa, from numbers or grades. NaN is unknown."""
        table = self.table
        candidates = [c for c in self.columns.candidates(m.SMYS) if c.sample]
        candidates = candidates or [c for c in table.unused if _holds_grades(c)]
        if self.options.smys_column is None and not candidates:
            self._ask_about("smys", [c for c in self.unknown() if self._is_sized_like_a_steel(c)])
        if not (column := self.columns.column(m.SMYS, candidates)):
            return np.full(table.rows.size, np.nan)
        if column.is_numeric and not _holds_grades(column):
            smys = carried_down(self._values(m.SMYS, column, 1000))
            self._check_range("smys", smys, 100, 1000, "MPa")
            return smys
        # A grade that we do not know must not inherit the one above it.
        smys = carried_down(
            column.cells.each(lambda cell: _smys_of(cell) or (np.inf if cell.strip() else 0))
        )
        if (is_unknown := np.isinf(smys) & self.is_loss).any():
            name = next(cell for cell in column.cells if cell.strip() and not _smys_of(cell))
            message = (
                f"The grade {shortened(name)!r} is unknown, so {is_unknown.sum():,} defects took "
                "the pipe's own."
            )
            table.warn("grade_assumed", message)
        return np.where(np.isinf(smys), np.nan, smys)

    def _is_sized_like_a_steel(self, column: Column) -> bool:
        values, unit = (
            np.unique(rough_numbers(column.sample)),
            unit_in(column.heading, pressure_unit),
        )
        mpa = unit.convert(values) if unit else values[:0]
        is_steel = 0 < mpa.size <= 6 and mpa.min() > 170 and mpa.max() < 850
        return bool(is_steel and mpa.min() < 0.98 * (self.pipe.smys_mpa or np.inf))

    def _check_range(self, name: str, values: Array, low: float, high: float, unit: str) -> None:
        if (is_outside := self.is_loss & ((values < low) | (values > high))).any():
            row, value = self.table.rows[is_outside][0], values[is_outside][0]
            message = (
                f"Row {row} gives {value:.4g} {unit}, outside {low:.3g} to {high:.4g} for this "
                "pipe."
            )
            raise refusal(f"{name}_unit", message)

    def depths(self, walls: Array) -> tuple[Column, Array, bool]:
        """Return the depth column, its values, and whether those are shares of the wall.

        Otherwise they are millimetres.
        """
        table, options, candidates = self.table, self.options, self.fitting_depths()
        relative = [column for column in candidates if depth_unit_in(column) == PERCENT]
        is_pair = len(candidates) == 2 and len(relative) == 1 and options.depth_column is None
        column = self._required(m.DEPTH, relative if is_pair else candidates)
        unit = column_unit(
            table, "depth", column, depth_unit_in(column), options.depth_unit, _DEPTH_UNITS
        )
        is_relative = unit in (PERCENT, FRACTION)
        values = self._depths_in(column, unit, 1 if is_relative else walls.max())
        shares = values if is_relative else values / walls
        if is_pair:
            (twin,) = (other for other in candidates if other is not column)
            if twin_unit := depth_unit_in(twin):
                table.take("depth_where_blank", twin)
                values = self._merged(
                    values, self._depths_in(twin, twin_unit, walls.max()) / walls, twin
                )
        self._check_depths(column, unit, shares)
        return column, values, is_relative

    def fitting_depths(self) -> list[Column]:
        """List the columns that may hold the depth, preferring those of peak depth."""
        found = self.columns.candidates(m.DEPTH)
        return [column for column in found if re.search(_PEAK, column.heading)] or found

    def _depths_in(self, column: Column, unit: Unit, ceiling: float) -> Array:
        """Parse a column of depths, and convert it from `unit`.

        A bound such as ">80" counts as its number, and a cell's own % sign holds for it.
        """
        bare = replace(
            column, cells=ColumnCells([_BOUND.sub(r"\1", piece) for piece in column.cells.packed])
        )
        values = read_numbers(self.table, bare, self.options.decimal, ceiling / unit.scale)
        if unit == PERCENT or not (is_signed := _has_percent_sign(column)).any():
            return unit.convert(values)
        if unit != FRACTION:
            raise refusal(
                "depth_unit", f"The cells of {column.name!r} are percentages.", choices=["%"]
            )
        return np.where(is_signed, values / 100, values)

    def _check_depths(self, column: Column, unit: Unit, shares: Array) -> None:
        is_known = self.is_loss & (shares > 0)
        if is_known.any() and (typical := np.median(shares[is_known])) > 1:
            message = f"Read as {unit.name}, a typical depth is {typical:.2%} of the wall."
            raise refusal(
                "depth_unit", message, choices=[u for u in _DEPTH_UNITS if u != unit.name]
            )
        is_tiny = is_known & (shares <= 0.01)
        if self.options.depth_unit or not is_tiny.any():
            return
        # Percent cells lose their format in an export, while typed bounds such as "<10" stay as
        # they are.
        is_typed = column.cells.each(lambda cell: bool(re.search("[%<>≤≥]", cell)), bool)
        is_bare = is_known & ~is_typed
        if is_tiny[is_known].all() or 3 * np.count_nonzero(is_tiny & is_bare) > np.count_nonzero(
            is_bare
        ):
            message = (
                f"Read as {unit.name}, row {self.table.rows[is_tiny][0]} is only "
                f"{shares[is_tiny][0]:.2%} of the wall, and many are like it."
            )
            raise refusal(
                "depth_unit", message, choices=["fraction"] if unit == PERCENT else _DEPTH_UNITS
            )
        message = (
            f"{is_tiny.sum():,} depths are 1% of the wall or less, the first in row "
            f"{self.table.rows[is_tiny][0]}. Check that they are not fractions."
        )
        self.table.warn("doubtful_depth", message)

    def _merged(self, shares: Array, others: Array, twin: Column) -> Array:
        """Merge two columns of the same depths: one fills the other's gaps, and they must agree."""
        if (clash := self.is_loss & (np.abs(shares - others) > 0.03)).any():
            message = (
                f"Two columns give different depths, first in row {self.table.rows[clash][0]}."
            )
            raise refusal(
                "depth_column", message, choices=[self.table.how.columns["depth"], twin.name]
            )
        if count := int(np.count_nonzero(self.is_loss & np.isfinite(shares + others))):
            message = (
                f"{twin.name!r} gives the same depths in {counted(count, 'row')}, so the wall is "
                "read rightly."
            )
            self.table.checks.append(Caution("depths_agree", message))
        return np.where(np.isnan(shares), others, shares)


def _has_percent_sign(column: Column) -> Mask:
    return column.cells.each(lambda cell: "%" in cell, bool)


def _smys_of(grade: str) -> float | None:
    try:
        return strengths_of(grade[:40])[0]
    except InputError:
        return None


def _holds_grades(column: Column) -> bool:
    if re.search(m.GRADE_WORDS, column.heading):
        return any(map(_smys_of, column.sample)) or bool(
            re.search("grade", column.heading) and column.sample and not column.is_numeric
        )
    return column.mostly(lambda cell: len(cell) > 2 and _smys_of(cell))


def depth_unit_in(column: Column) -> Unit | None:
    """Find a depth column's unit: per cent by its heading or cells, or else a length."""
    if re.search(r"%|percent|\bpct\b", column.heading) or "%" in "".join(column.cells[:5000]):
        return PERCENT
    return unit_in(column.heading, length_unit)


def carried_down(values: Array) -> Array:
    """Fill each blank with the last value above it. Zero is a blank in many listings."""
    is_given = values > 0
    carried = values[np.maximum.accumulate(np.arange(values.size) * is_given)]
    return np.where(carried > 0, carried, np.nan)


def lower_bounds(column: Column) -> Mask:
    """Mark the depths that are written as "at least", such as ">80" or "80+"."""
    return column.cells.each(lambda cell: bool(re.search(r"[>≥]|\d ?%? ?\+ ?%? *$", cell)), bool)

"""Metal loss from a vendor's in-line inspection listing."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity import Caution, Pipe
from integrity.findings import counted
from integrity.inspection.listing import MAX_DEFECTS, Listing
from integrity.units import Unit, length_unit, pressure_unit
from kde.arrays import Array, Indices, Mask
from service.files import listing_words as words
from service.files.cells import Cells
from service.files.columns import column_unit, matching, optional_column, required_column, unit_in
from service.files.numbers import read_numbers
from service.files.skips import Skips
from service.files.table import Column, FileReading, Table, TableOptions, plain, read_table, tidy
from service.problems import RefusalError, refusal, shortened

PERCENT, FRACTION = Unit("%", 0.01), Unit("fraction", 1.0)
_LONGEST_SLEEVE_M = 50
_MAX_KINDS = 200


@dataclass(frozen=True)
class ListingOptions(TableOptions):
    kind_column: str | None = None
    metal_loss_kinds: list[str] | None = None
    distance_column: str | None = None
    distance_unit: Unit | None = None
    depth_column: str | None = None
    depth_unit: Unit | None = None
    length_column: str | None = None
    length_unit: Unit | None = None
    wall_column: str | None = None
    wall_unit: Unit | None = None
    smys_column: str | None = None
    smys_unit: Unit | None = None


@dataclass(frozen=True, eq=False)
class Features:
    """A listing's defects, with where they are in the line and in the file."""

    listing: Listing
    row: Indices
    distance_m: Array
    kind: list[str]
    is_sleeved: Mask


@dataclass(frozen=True, eq=False)
class ListingFile:
    features: Features
    other_kinds: dict[str, int]
    skips: Skips
    warnings: list[Caution]
    file: FileReading


def depth_unit(spelling: str) -> Unit | None:
    named = {"%": PERCENT, "percent": PERCENT, "fraction": FRACTION}
    return named.get(spelling.strip().lower()) or length_unit(spelling)


def read_listing(content: bytes, options: ListingOptions, pipe: Pipe) -> ListingFile:
    table = read_table(content, words.HEADER, options)
    reader = _Reader(table, options)
    kinds, is_loss = reader.kinds, reader.is_loss
    if np.count_nonzero(is_loss) > MAX_DEFECTS:
        raise RefusalError(413, f"The listing is over the limit of {MAX_DEFECTS:,} defects.")
    walls = _carried_down(
        reader.optional("wall", words.WALL, ["mm", "in"], 5 * pipe.wall_thickness_mm)
    )
    smys = _carried_down(reader.optional("smys", words.SMYS, ["MPa", "psi", "ksi"], 1000))
    _check_range(
        reader, "wall", walls, pipe.wall_thickness_mm / 4, pipe.wall_thickness_mm * 5, "mm"
    )
    _check_range(reader, "smys", smys, 100, 1000, "MPa")
    depth_column, depths, is_relative = reader.depths(
        np.nan_to_num(walls, nan=pipe.wall_thickness_mm)
    )
    length_column, lengths = reader.required("length", words.LENGTH, ["mm", "in"], 20_000)
    _, distances = reader.required("distance", words.DISTANCE, ["m", "km", "ft"], 2e9)

    skips = Skips(table.rows)
    skips.is_kept &= is_loss
    skips.skip("no_depth", ~(depths >= 0), depth_column.cells)
    skips.skip("no_length", ~((lengths >= 0) & (lengths <= 1e5)), length_column.cells)
    if 2 * skips.count > np.count_nonzero(is_loss):
        quantity = skips.listed[0].reason.removeprefix("no_")
        raise refusal(
            f"{quantity}_column", f"Most metal-loss rows have no usable {quantity} in it."
        )
    if skips.count:
        message = (
            f"{counted(skips.count, 'metal-loss row')} had no usable size, and went UNASSESSED."
        )
        reader.warnings.append(Caution("unassessed_rows", f"{message} See skipped_rows."))
    reader.warn_of_others(depths)

    kept, unknown = skips.is_kept, np.full(np.count_nonzero(skips.is_kept), np.nan)
    shares, sizes = (depths[kept], unknown) if is_relative else (unknown, depths[kept])
    features = Features(
        Listing(shares, sizes, lengths[kept], walls[kept], smys[kept]),
        table.rows[kept],
        distances[kept] / 1000,
        [kinds[i] for i in np.flatnonzero(kept)],
        _sleeved(kinds, distances / 1000)[kept],
    )
    others = Counter(kind or "blank" for kind, loss in zip(kinds, is_loss, strict=True) if not loss)
    return ListingFile(
        features, dict(others.most_common(_MAX_KINDS)), skips, reader.warnings, table.how
    )


class _Reader:
    def __init__(self, table: Table, options: ListingOptions) -> None:
        self.table, self.options = table, options
        self.warnings: list[Caution] = []
        self.named_kinds = {plain(kind) for kind in options.metal_loss_kinds or ()}
        candidates = matching(table, *words.KIND)
        losses = [int(self._are_losses(column.cells).sum()) for column in candidates]
        best = [candidates[int(np.argmax(losses))]] if candidates else []
        if column := optional_column(table, "kind", options.kind_column, best):
            names = {cell: shortened(tidy(cell[:200])) for cell in set(column.cells)}
            self.kinds, self.is_loss = (
                [names[c] for c in column.cells],
                self._are_losses(column.cells),
            )
        elif options.kind_column or not any(
            self._are_losses(c.cells[:5000]).any() for c in table.columns
        ):
            self.kinds, self.is_loss = (
                ["metal loss"] * table.rows.size,
                np.ones(table.rows.size, bool),
            )
            message = "No column tells the kind of feature, so every row was taken as metal loss."
            self.warnings.append(Caution("no_kind_column", message))
        else:
            required_column(table, "kind", None, [])

    def _are_losses(self, cells: Sequence[str]) -> Mask:
        verdicts = {
            cell: (name := plain(cell)) in self.named_kinds or words.is_metal_loss(name)
            for cell in set(cells)
        }
        return np.fromiter(map(verdicts.__getitem__, cells), bool, len(cells))

    def _filled(self, patterns: tuple[str, str]) -> list[Column]:
        """Columns that fit, and of several only those that say something of metal loss."""
        found, rows = matching(self.table, *patterns), np.flatnonzero(self.is_loss).tolist()
        return [c for c in found if any(c.cells[i].strip() for i in rows)] or found

    def _values(self, quantity: str, column: Column, choices: list[str], ceiling: float) -> Array:
        stated = unit_in(column.heading, pressure_unit if quantity == "smys" else length_unit)
        given = getattr(self.options, f"{quantity}_unit")
        unit = column_unit(self.table, quantity, stated, given, choices, self.warnings)
        return unit.convert(
            read_numbers(self.table, column, self.options.decimal, ceiling / unit.scale)
        )

    def required(
        self, quantity: str, patterns: tuple[str, str], choices: list[str], ceiling: float
    ) -> tuple[Column, Array]:
        wanted = getattr(self.options, f"{quantity}_column")
        column = required_column(
            self.table, quantity, wanted, _one_of_twins(self._filled(patterns))
        )
        return column, self._values(quantity, column, choices, ceiling)

    def optional(
        self, quantity: str, patterns: tuple[str, str], choices: list[str], ceiling: float
    ) -> Array:
        wanted = getattr(self.options, f"{quantity}_column")
        candidates = [c for c in matching(self.table, *patterns) if any(map(str.strip, c.cells))]
        if column := optional_column(self.table, quantity, wanted, _one_of_twins(candidates)):
            return self._values(quantity, column, choices, ceiling)
        return np.full(self.table.rows.size, np.nan)

    def depths(self, walls: Array) -> tuple[Column, Array, bool]:
        """The column, its values, and whether they are shares of the wall or millimetres."""
        table, options, candidates = self.table, self.options, self._filled(words.DEPTH)
        candidates = [c for c in candidates if re.search(words.PEAK, c.heading)] or candidates
        relative = [column for column in candidates if _depth_unit_in(column) == PERCENT]
        is_pair = len(candidates) == 2 and len(relative) == 1 and options.depth_column is None
        column = required_column(
            table, "depth", options.depth_column, relative if is_pair else candidates
        )
        stated, choices = _depth_unit_in(column), ["%", "fraction", "mm", "in"]
        unit = column_unit(table, "depth", stated, options.depth_unit, choices, self.warnings)
        is_relative = unit in (PERCENT, FRACTION)
        values = self._depths_in(column, unit, 1 if is_relative else walls.max())
        shares = values if is_relative else values / walls
        if is_pair:
            (twin,) = (other for other in candidates if other is not column)
            if twin_unit := _depth_unit_in(twin):
                values = self._merged(
                    values, self._depths_in(twin, twin_unit, walls.max()) / walls, twin
                )
        known = shares[self.is_loss & ~np.isnan(shares)]
        if known.size and (
            np.median(known) > 1 or (known.max() <= 0.01 and not options.depth_unit)
        ):
            message = f"Read as {unit.name}, a typical depth is {np.median(known):.2%} of the wall."
            raise refusal("depth_unit", message, choices=choices)
        return column, values, is_relative

    def _depths_in(self, column: Column, unit: Unit, ceiling: float) -> Array:
        """A bound such as ">80" counts as its number."""
        bare = replace(column, cells=Cells.of(cell.lstrip(" <>=≤≥") for cell in column.cells))
        return unit.convert(
            read_numbers(self.table, bare, self.options.decimal, ceiling / unit.scale)
        )

    def _merged(self, shares: Array, others: Array, twin: Column) -> Array:
        """The same depth in two units: one fills the other's gaps, and they must agree."""
        if (clash := self.is_loss & (np.abs(shares - others) > 0.03)).any():
            message = (
                f"Two columns give different depths, first in row {self.table.rows[clash][0]}."
            )
            raise refusal(
                "depth_column", message, choices=[self.table.how.columns["depth"], twin.name]
            )
        return np.where(np.isnan(shares), others, shares)

    def warn_of_others(self, depths: Array) -> None:
        sized = Counter(self.kinds[i] for i in np.flatnonzero(~self.is_loss & (depths > 0)))
        unknown = [kind for kind in sized if not re.search(words.NOT_METAL_LOSS, plain(kind))]
        if unknown and not self.is_loss.any():
            message = "No kind of feature was recognised as metal loss. Name those that are."
            raise refusal("metal_loss_kinds", message, choices=unknown[:20])
        if sized:
            kinds = ", ".join(
                f"{count:,} {kind or 'blank'}" for kind, count in sized.most_common(10)
            )
            message = f"Rows with a depth that are not plain metal loss went unassessed: {kinds}."
            self.warnings.append(Caution("other_anomalies", message))


def _one_of_twins(columns: list[Column]) -> list[Column]:
    """Of columns that differ only in their unit, the first."""
    titles = {re.split(r"[(\[,]", column.heading)[0].strip() for column in columns}
    units = {unit_in(column.heading, length_unit) for column in columns} - {None}
    return columns[:1] if len(titles) == 1 and len(units) == len(columns) else columns


def _depth_unit_in(column: Column) -> Unit | None:
    if re.search(r"%|percent|\bpct\b", column.heading) or "%" in "".join(column.cells[:5000]):
        return PERCENT
    return unit_in(column.heading, length_unit)


def _carried_down(values: Array) -> Array:
    """Zero stands for a blank in many listings."""
    is_given = values > 0
    carried = values[np.maximum.accumulate(np.arange(values.size) * is_given)]
    return np.where(carried > 0, carried, np.nan)


def _check_range(
    reader: _Reader, name: str, values: Array, low: float, high: float, unit: str
) -> None:
    if (is_outside := reader.is_loss & ((values < low) | (values > high))).any():
        row, value = reader.table.rows[is_outside][0], values[is_outside][0]
        message = (
            f"Row {row} gives {value:.4g} {unit}, outside {low:.3g} to {high:.4g} for this pipe."
        )
        raise refusal(f"{name}_unit", message)


def _sleeved(kinds: list[str], distances_m: Array) -> Mask:
    is_sleeved, start = np.zeros(len(kinds), dtype=bool), None
    ends = {kind: words.sleeve_end(plain(kind)) for kind in set(kinds)}
    for place, kind in enumerate(kinds):
        if ends[kind] == "start":
            start = place
        elif ends[kind] == "end" and start is not None:
            is_sleeved[start:place] = (
                0 <= distances_m[place] - distances_m[start] < _LONGEST_SLEEVE_M
            )
            start = None
    return is_sleeved

"""What locates a listing's defects: welds, joints, clock positions, dents and repairs.

No burst pressure rests on these, so a doubt about one leaves it out and refuses nothing.
"""

import re
from dataclasses import dataclass
from typing import cast, get_args

import numpy as np

from integrity.inspection.runs.run import Details, Mark, MarkKind, Welds
from integrity.units import Unit, length_unit
from kde.arrays import Array, Mask, floats
from service.files.columns import meanings as m
from service.files.columns.meaning import FRACTION, PERCENT, Meaning
from service.files.columns.numbers import number_or_nan, read_numbers, rough_numbers
from service.files.columns.units import unit_in
from service.files.listings import row_kinds
from service.files.listings.kinds import ListingKinds
from service.files.listings.sizes import SizeReader, depth_unit_in
from service.files.tables.table import Column
from service.files.tables.words import plain, tidy
from service.problems import RefusalError, shortened

_LONGEST_REPAIR_M = 50
_MARK_KINDS = frozenset(get_args(MarkKind))
_CLOCK = re.compile(r"(?:.*[T ])?(\d\d?)[:h](\d\d)(?::\d\d.*)?\s*")
_STRAIGHT_M = 50  # over which coordinates are filled in: a few joints


@dataclass(frozen=True, eq=False)
class DetailReader:
    """The reader of a listing's optional columns: joints, clock positions, welds and more."""

    sizes: SizeReader
    kinds: ListingKinds
    distances_m: Array
    lengths_mm: Array
    walls_mm: Array

    def read(self, is_depth_at_least: Mask) -> tuple[Details, Welds, list[Mark]]:
        """Read the details of every row, the girth welds, and the markers and repairs."""
        options = self.sizes.options
        distances = self.distances_m
        from_weld = np.abs(self._lengths(m.FROM_WELD, options.from_weld_unit, "distance")) / 1000
        joints = self._texts(self._column(m.JOINT))
        comments = self._texts(self._column(m.COMMENT))
        clocks = self._clocks()
        welds = self._welds(joints)
        upstream = welds.before(distances)
        by_welds = distances - np.append(welds.distance_m, np.nan)[upstream]
        weld_joints = [*welds.joint, ""]
        upstream[np.isnan(distances)] = -1
        details = Details(
            joint=[own or weld_joints[j] for own, j in zip(joints, upstream.tolist(), strict=True)],
            surface=self._surfaces(),
            comment=comments,
            from_weld_m=np.where(np.isnan(from_weld), by_welds, from_weld),
            clock_deg=clocks,
            width_mm=np.abs(self._lengths(m.WIDTH, options.width_unit, "length")),
            latitude_deg=self._coordinates(m.LATITUDE, -90, 90),
            longitude_deg=self._coordinates(m.LONGITUDE, -180, 360),
            depth_tolerance_of_wall=self._tolerances(),
            is_depth_at_least=is_depth_at_least,
            elevation_m=self._elevations(),
        )
        return details, welds, self._marks(comments)

    def _column(self, meaning: Meaning) -> Column | None:
        return self.sizes.columns.column(meaning)

    def _numbers(self, column: Column | None, ceiling: float = np.inf) -> Array:
        table = self.sizes.table
        if column:
            try:
                return read_numbers(
                    table, column, self.sizes.options.decimal or table.how.decimal, ceiling
                )
            except RefusalError:
                table.warn(
                    "detail_unread", f"{column.name!r} was left out: give decimal to read it."
                )
        return np.full(table.rows.size, np.nan)

    def _coordinates(self, meaning: Meaning, low: float, high: float) -> Array:
        column = self._column(meaning)
        values = self._numbers(column, high)
        is_degrees = (values >= low) & (values <= high)
        if column and 2 * np.count_nonzero(is_degrees) < sum(map(bool, column.cells)):
            message = (
                f"{column.name!r} is not in decimal degrees, such as "
                f"{shortened(column.sample[0])!r}, so there is no map. Export the coordinates in "
                "WGS 84 degrees."
            )
            self.sizes.table.warn("coordinates_not_degrees", message)
            return self._numbers(None)
        signed = np.where(values > 180, values - 360, values)
        return self._filled_in(np.where(is_degrees, signed, np.nan), _STRAIGHT_M)

    def _elevations(self) -> Array:
        """Read elevations in metres, filled in between the rows that give one."""
        elevations_m = (
            self._lengths(m.ELEVATION, self.sizes.options.elevation_unit, "distance", 1e7) / 1000
        )
        return self._filled_in(elevations_m, np.inf)

    def _filled_in(self, values: Array, widest_gap_m: float) -> Array:
        """Interpolate along the line between the rows that have a value.

        Vendors write zero where they have none.
        """
        values = np.where(values == 0, np.nan, values)
        known = np.flatnonzero(np.isfinite(values + self.distances_m))
        if not known.size:
            return values
        known = known[np.argsort(self.distances_m[known])]
        places = self.distances_m[known]
        gaps = np.diff(places, prepend=-np.inf, append=np.inf)[
            places.searchsorted(self.distances_m)
        ]
        between = np.interp(self.distances_m, places, values[known])
        return np.where(np.isnan(values) & (gaps <= widest_gap_m), between, values)

    def _texts(self, column: Column | None) -> list[str]:
        if column is None:
            return [""] * self.distances_m.size
        texts = {
            cell: re.sub(r"^(\d+)\.0+$", r"\1", tidy(cell[:300])) for cell in set(column.cells)
        }
        return [texts[cell] for cell in column.cells]

    def _lengths(
        self, meaning: Meaning, user_unit: Unit | None, like: str, most_mm: float = 30_000
    ) -> Array:
        """Read a column in millimetres. With no unit, it has that of the quantity `like`."""
        table = self.sizes.table
        column = self._column(meaning)
        if column is None or (not user_unit and re.search("deg|°", column.heading)):
            return self._numbers(None)
        unit = (
            user_unit
            or unit_in(column.heading, length_unit)
            or length_unit(table.how.units.get(like, "").replace("km", "m"))
        )
        if unit is None:
            return self._numbers(None)
        table.how.units[meaning.name] = unit.name
        return unit.convert(self._numbers(column, most_mm / unit.scale))

    def _tolerances(self) -> Array:
        column = self._column(m.TOLERANCE)
        if column is None:
            return self._numbers(None)
        values = column.cells.each(
            lambda cell: number_or_nan(cell.strip("±+/- %").replace(",", "."))
        )
        if unit := unit_in(column.heading, length_unit):
            values = unit.convert(values) / self.walls_mm
        else:
            values = np.where(values >= 1, values / 100, values)
        return np.where((values > 0) & (values <= 0.3), values, np.nan)

    def _clocks(self) -> Array:
        """Read positions around the pipe, as degrees clockwise from the top."""
        table, column = self.sizes.table, self._column(m.CLOCK)
        if column is None:
            return self._numbers(None)
        unit = self.sizes.options.clock_unit
        if column.mostly(_CLOCK.fullmatch):
            unit, values = "hours", column.cells.each(_hours)
        else:
            values, greatest = (
                self._numbers(column, 360),
                np.abs(rough_numbers(column.sample)).max(initial=0),
            )
            is_degrees = greatest > 13 or re.search("deg|°|град", column.heading)
            if not (unit or is_degrees) and greatest < 1:
                values = values * 24  # a spreadsheet keeps a clock as a fraction of a day
            unit = unit or ("degrees" if is_degrees else "hours")
        table.how.units["clock"] = unit
        return floats((values * (30 if unit == "hours" else 1)) % 360)

    def _surfaces(self) -> list[str]:
        table = self.sizes.table
        found = [
            column
            for column in table.unused
            if m.SURFACE.is_named_by(column.heading)
            or column.mostly(lambda c: len(c) < 20 and _surface_in(c))
        ]
        column = self.sizes.columns.column(m.SURFACE, found)
        cells = list(column.cells) if column else self.kinds.names
        named = _surface_in(column.heading) if column else ""
        other = {"internal": "external", "external": "internal"}.get(named, "")
        answers = dict.fromkeys(("yes", "y", "true", "1"), named) | dict.fromkeys(
            ("no", "n", "false", "0"), other
        )
        texts = {cell: answers.get(plain(cell)) or _surface_in(cell) for cell in set(cells)}
        return [texts[cell] for cell in cells]

    def _welds(self, joints: list[str]) -> Welds:
        rows = np.flatnonzero(self.kinds.are("weld") & ~np.isnan(self.distances_m))
        distances, first = np.unique(self.distances_m[rows], return_index=True)
        return Welds(distances, [joints[row] for row in rows[first].tolist()])

    def dent_depths(self) -> tuple[Array, Array]:
        """Read the columns of dent depths, as shares of the diameter and in millimetres."""
        columns = self.sizes.columns
        shares = millimetres = self._numbers(None)
        found = (
            columns.candidates(m.DENT_DEPTH)
            if columns.wanted(m.DENT_DEPTH) is None
            else [self._column(m.DENT_DEPTH)]
        )
        for column in filter(None, found):
            if unit := self.sizes.options.dent_depth_unit or depth_unit_in(column):
                values = unit.convert(self._numbers(columns.table.take(m.DENT_DEPTH.name, column)))
                if unit in (PERCENT, FRACTION):
                    shares = np.fmax(shares, values)
                # A column of the pipe's diameter, or of its bore, holds no dent's depth.
                elif not (values > self.sizes.pipe.outside_diameter_mm / 2).any():
                    millimetres = np.fmax(millimetres, values)
            elif columns.wanted(m.DENT_DEPTH):
                columns.table.ask(
                    "dent_depth_unit",
                    f"The column {column.name!r} names no known unit.",
                    ["%", "mm", "in"],
                )
        return shares, millimetres

    def _marks(self, comments: list[str]) -> list[Mark]:
        names, distances = self.kinds.names, self.distances_m
        said = {text: row_kinds.repair_over(text) for text in {*names, *comments}}
        marks: list[Mark] = []
        opened: dict[str, int] = {}
        for i, (kind, name) in enumerate(zip(self.kinds.meanings.tolist(), names, strict=True)):
            is_loss = kind == "metal_loss"
            kind = (said[name] or said[comments[i]]) if is_loss else kind
            if kind not in _MARK_KINDS or np.isnan(distances[i]):
                continue
            if kind in ("steel_sleeve", "composite") and row_kinds.is_only_coating(comments[i]):
                opened.pop(kind, None)
                continue
            start = distances[i]
            end = start + np.nan_to_num(self.lengths_mm[i]) / 1000
            if kind != "marker" and not is_loss and (side := row_kinds.area_end(name)):
                if side == "start":
                    opened[str(kind)] = i
                if side == "start" or kind not in opened:
                    continue
                start, end = sorted((distances[opened.pop(kind)], distances[i]))
            if end - start < _LONGEST_REPAIR_M or kind == "recoat":
                label = f"{name}: {comments[i]}" if comments[i] else name
                row = int(self.sizes.table.rows[i])
                marks.append(Mark(cast("MarkKind", kind), row, float(start), float(end), label))
        return marks


def _hours(cell: str) -> float:
    match = _CLOCK.fullmatch(cell.strip())
    return int(match[1]) + int(match[2]) / 60 if match else np.nan


def _surface_in(text: str) -> str:
    named = [side for side, words in m.SURFACE_WORDS.items() if re.search(words, plain(text))]
    return named[0] if len(named) == 1 else ""


def under_sleeves(marks: list[Mark], distances_m: Array) -> Mask:
    """Mark the distances that lie under a steel sleeve or a composite repair."""
    order = np.argsort(distances_m)
    ordered, is_under = distances_m[order], np.zeros(distances_m.size, dtype=bool)
    for mark in marks:
        if mark.kind in ("steel_sleeve", "composite"):
            is_under[
                order[
                    np.searchsorted(ordered, mark.from_m) : np.searchsorted(
                        ordered, mark.to_m, "right"
                    )
                ]
            ] = True
    return is_under

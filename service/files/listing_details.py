"""What locates a listing's defects: welds, joints, clock positions, dents and repairs.

No burst pressure rests on these, so a doubt about one leaves it out and refuses nothing.
"""

import re
from dataclasses import dataclass
from typing import cast, get_args

import numpy as np

from integrity.inspection.run import Details, Mark, MarkKind, Welds
from integrity.units import Unit, length_unit
from kde.arrays import Array, Mask, floats
from service.files import listing_words as words
from service.files import row_kinds
from service.files.columns import matching, optional_column, unit_in
from service.files.listing_kinds import Kinds
from service.files.listing_sizes import SizeReader
from service.files.numbers import number_or_nan, read_numbers, rough_numbers
from service.files.table import Column
from service.files.words import plain, tidy
from service.problems import RefusalError

_LONGEST_REPAIR_M = 50
_MARK_KINDS = frozenset(get_args(MarkKind))
_CLOCK = re.compile(r"(?:.*[T ])?(\d\d?)[:h](\d\d)(?::\d\d.*)?\s*")


@dataclass(frozen=True, eq=False)
class DetailReader:
    sizes: SizeReader
    kinds: Kinds
    distances_m: Array
    lengths_mm: Array

    def read(self, is_depth_at_least: Mask) -> tuple[Details, Welds, list[Mark]]:
        """The details of every row, the girth welds, and the markers and repairs."""
        options = self.sizes.options
        distances = self.distances_m
        from_weld = (
            np.abs(self._lengths("from_weld", words.FROM_WELD, options.from_weld_unit, "distance"))
            / 1000
        )
        joints = self._texts(self._column("joint", words.JOINT))
        comments = self._texts(self._column("comment", words.COMMENT))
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
            width_mm=np.abs(self._lengths("width", words.WIDTH, options.width_unit, "length")),
            latitude_deg=self._within(self._column("latitude", words.LATITUDE), -90, 90),
            longitude_deg=self._within(self._column("longitude", words.LONGITUDE), -180, 360),
            depth_tolerance_of_wall=self._tolerances(),
            is_depth_at_least=is_depth_at_least,
        )
        return details, welds, self._marks(comments)

    def _column(self, quantity: str, patterns: tuple[str, str]) -> Column | None:
        table = self.sizes.table
        found = [c for c in matching(table, *patterns) if c in table.unused and c.sample]
        filled = [column for column in found if self.sizes.of_losses(column).size] or found
        return optional_column(
            table, quantity, getattr(self.sizes.options, f"{quantity}_column", None), filled[:1]
        )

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

    def _within(self, column: Column | None, low: float, high: float) -> Array:
        values = self._numbers(column, high)
        return np.where((values >= low) & (values <= high), values, np.nan)

    def _texts(self, column: Column | None) -> list[str]:
        if column is None:
            return [""] * self.distances_m.size
        texts = {
            cell: re.sub(r"^(\d+)\.0+$", r"\1", tidy(cell[:300])) for cell in set(column.cells)
        }
        return [texts[cell] for cell in column.cells]

    def _lengths(
        self, quantity: str, patterns: tuple[str, str], given: Unit | None, like: str
    ) -> Array:
        """In millimetres. With no unit of its own, a column has that of the quantity it is
        `like`.
        """
        table, column = self.sizes.table, self._column(quantity, patterns)
        if column is None or (not given and re.search("deg|°", column.heading)):
            return self._numbers(None)
        unit = (
            given
            or unit_in(column.heading, length_unit)
            or length_unit(table.how.units.get(like, "").replace("km", "m"))
        )
        if unit is None:
            return self._numbers(None)
        table.how.units[quantity] = unit.name
        return unit.convert(self._numbers(column, 30_000 / unit.scale))

    def _tolerances(self) -> Array:
        column = self._column("tolerance", words.TOLERANCE)
        if column is None or unit_in(column.heading, length_unit):
            return self._numbers(None)
        values = column.cells.each(
            lambda cell: number_or_nan(cell.strip("±+/- %").replace(",", "."))
        )
        values = np.where(values >= 1, values / 100, values)
        return np.where((values > 0) & (values <= 0.3), values, np.nan)

    def _clocks(self) -> Array:
        """Degrees clockwise from the top."""
        table, column = self.sizes.table, self._column("clock", words.CLOCK)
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
            if re.fullmatch(r"(is )?(in|ex)ternal\??", column.heading)
            or column.mostly(lambda c: len(c) < 20 and _surface_in(c))
        ]
        column = optional_column(table, "surface", self.sizes.options.surface_column, found[:1])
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
        """From columns of their own: as shares of the diameter, and in millimetres."""
        table = self.sizes.table
        shares = millimetres = self._numbers(None)
        for column in matching(table, *words.DENT_DEPTH):
            if column not in table.unused or not column.is_numeric:
                continue
            if "%" in column.heading:
                shares = np.fmax(shares, self._numbers(table.take("dent_depth", column)) / 100)
            elif unit := unit_in(column.heading, length_unit):
                values = self._numbers(table.take("dent_depth", column))
                millimetres = np.fmax(millimetres, unit.convert(values))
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
    is_outside, is_inside = (
        bool(re.search(w, plain(text))) for w in (words.EXTERNAL, words.INTERNAL)
    )
    return "" if is_outside == is_inside else "external" if is_outside else "internal"


def under_sleeves(marks: list[Mark], distances_m: Array) -> Mask:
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

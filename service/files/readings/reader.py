"""Pressures and temperatures from a historian's export."""

import re
from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np

from integrity.history import TEMPERATURE_RANGE_C, Readings
from integrity.units import Unit, pressure_unit, temperature_unit
from kde.arrays import Array, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meanings import PRESSURE, TEMPERATURE
from service.files.columns.quantities import has_units_in_cells, read_quantity
from service.files.columns.units import unit_in
from service.files.readings import words
from service.files.readings.batch import RawReadings
from service.files.readings.quality import flagged_rows
from service.files.readings.series import RowSeries, find_series, nearest_in_time
from service.files.readings.time_columns import (
    TimeOptions,
    own_time_columns,
    read_time_column,
    time_candidates,
)
from service.files.tables.cells import ColumnCells
from service.files.tables.skips import Skips
from service.files.tables.table import Column, Table, TableOptions, read_table
from service.problems import refusal, shortened


@dataclass(frozen=True)
class ReadingOptions(TableOptions):
    """The user's answers on how to read a historian's export: columns, units, tags and times."""

    pressure_column: str | None = None
    temperature_column: str | None = None
    time_column: str | None = None
    quality_column: str | None = None
    good_quality: list[str] | None = None
    pressure_unit: Unit | None = None
    temperature_unit: Unit | None = None
    date_order: str | None = None
    timezone: tzinfo | None = None
    tag_column: str | None = None
    unit_column: str | None = None
    value_column: str | None = None
    pressure_tag: str | None = None
    temperature_tag: str | None = None

    @property
    def times(self) -> TimeOptions:
        """Return the answers that concern times: the order of dates, and the zone."""
        return TimeOptions(self.date_order, self.timezone)


def read_readings(
    content: bytes, options: ReadingOptions, highest_mpa: float, needs_times: bool = True
) -> RawReadings:
    """Read times, pressures and temperatures from the bytes of a historian's export.

    Without `needs_times`, rows that have no times are taken in their order.
    """
    return readings_in(reading_table(content, options), options, highest_mpa, needs_times)


def reading_table(content: bytes, options: TableOptions) -> Table:
    """Split a historian's export into columns of text, finding its header by its usual words."""
    return read_table(content, words.HEADER, options)


def readings_in(
    table: Table, options: ReadingOptions, highest_mpa: float, needs_times: bool = True
) -> RawReadings:
    """Find a table's times, pressures and temperatures, and read them in UTC, MPa and °C.

    A table that leaves doubts is refused with every open question at once.
    """
    return _Reader(table, options).read(highest_mpa, needs_times)


def unit_column(columns: ColumnAssignment) -> Column | None:
    """Take the column that gives each row's unit, if the table has exactly one."""

    def is_unit(cell: str) -> object:
        is_word = len(cell) < 2 or cell.upper() == "OK"  # which would pass for °K
        return not is_word and (pressure_unit(cell) or temperature_unit(cell))

    unused = columns.table.unused
    found = [c for c in unused if m.UNIT.is_named_by(c.heading)] or [
        c for c in unused if c.mostly(is_unit)
    ]
    return columns.column(
        m.UNIT, found if len(found) == 1 and any(map(is_unit, found[0].sample)) else []
    )


def _says(column: Column, pattern: str) -> bool:
    return bool(re.search(pattern, column.heading))


def _is_temperature(column: Column) -> bool:
    is_named = _says(column, rf"{words.TEMPERATURE_TAG}|^[tт]\W+[cfkс]\W*$")
    return (is_named and not unit_in(column.heading, pressure_unit)) or has_units_in_cells(
        column, TEMPERATURE
    )


def _holds_measurements(column: Column) -> bool:
    """Tell whether a column holds measured numbers.

    Some cells may be status words, but a column of text or flags is no measurement.
    """
    is_flag = _says(column, words.FLAG)
    return not is_flag and any(re.match(r"\W*\d", cell) for cell in column.sample)


class _Reader:
    def __init__(self, table: Table, options: ReadingOptions) -> None:
        self.table = table
        self.options = options
        self.columns = ColumnAssignment(table, options, m.OF_READINGS)
        self.units = unit_column(self.columns)
        self.times = np.arange(table.rows.size, dtype=float)
        self.stamps: ColumnCells | None = None
        self.series: RowSeries | None = None

    def read(self, highest_mpa: float, needs_times: bool) -> RawReadings:
        table, options = self.table, self.options
        column = self._pressure_column()
        with table.asking():
            # Which times go with the pressure cannot be told before that column is known.
            if column or len(time_candidates(table)) < 2:
                found = read_time_column(self.columns, column, options.times, needs_times)
                self.times, self.stamps = found or (self.times, None)
        pressure = temperature = np.full(table.rows.size, np.nan)
        rows, flags = None, []
        if column:
            with table.asking():
                flags = flagged_rows(self.columns, column, options.good_quality)
            with table.asking():
                self.series = find_series(self.columns, column, self.times, self.units)
                rows = self._pressure_rows(column)
                pressure = self._pressures(column, rows, highest_mpa)
        with table.asking():
            temperature = self._temperatures(column, [is_bad for is_bad, _ in flags])
        table.settle()
        assert column is not None
        skips = Skips(table.rows)
        if rows is not None:
            skips.is_kept &= rows | np.isnan(self.times)
        if self.stamps is not None:
            skips.skip("unreadable_time", np.isnan(self.times) & ~np.isnan(pressure), self.stamps)
            skips.skip_blank(np.isnan(self.times), column.cells)
            skips.skip("unreadable_time", np.isnan(self.times), self.stamps)
        for is_bad, flag_column in flags:
            skips.skip("bad_quality", is_bad, flag_column.cells)
        readings = Readings(self.times, pressure, temperature.copy())
        return RawReadings(readings, column.cells, skips, table.warnings, table.how)

    def _pressure_column(self) -> Column | None:
        table, times = self.table, time_candidates(self.table)
        measured = [
            c
            for c in table.unused
            if c not in times
            and (_holds_measurements(c) or _says(c, m.PRESSURE.pattern))
            and not _is_temperature(c)
            and not _says(c, words.FLAG)
        ]
        possible = [
            c for c in measured if not _says(c, f"{words.DIFFERENTIAL}|{words.NOT_A_READING}")
        ]
        candidates = [
            column
            for column in possible
            if _says(column, m.PRESSURE.pattern)
            or unit_in(column.heading, pressure_unit)
            or has_units_in_cells(column, PRESSURE)
        ]
        # Beside a differential, SP is a meter's static pressure. A set point would hold still.
        static = [c for c in measured if _says(c, r"\bsp\b") and len(set(c.sample)) > 1]
        if any(_says(column, words.DIFFERENTIAL) for column in measured):
            candidates += static
        candidates = [c for c in candidates if _holds_measurements(c)] or candidates
        candidates = candidates or [column for column in possible if _says(column, m.VALUE.pattern)]
        possible = [
            c for c in possible + static if c.is_numeric and not _says(c, words.OTHER_QUANTITY)
        ]
        with table.asking():
            return self.columns.required(PRESSURE, candidates, possible)
        offered = candidates or possible
        if not (
            self.options.pressure_unit
            or self.units
            or any(has_units_in_cells(c, PRESSURE) for c in offered)
        ):
            self.columns.ask_unit_too(PRESSURE, offered)
        return None

    def _pressure_rows(self, column: Column) -> Mask | None:
        """Mark the rows of the pressure's own series, or return None if there is only one."""
        wanted, series = self.options.pressure_tag, self.series
        if series is None or not series.names:
            if wanted or self.options.temperature_tag:
                raise refusal("tag_column", "No column of tags was found. Name it.")
            return None
        kinds = series.kinds(self.units)
        is_shared = _says(column, m.VALUE.pattern) or len(kinds) > 1
        possible = [
            name for name, kind in kinds.items() if kind in ("pressure", "") or not is_shared
        ]
        is_clear = len(possible) == 1 and (len(kinds) == 1 or kinds[possible[0]] == "pressure")
        if wanted is None and not is_clear:
            if possible and not (
                self.options.pressure_unit
                or self.units
                or unit_in(column.heading, pressure_unit)
                or has_units_in_cells(column, PRESSURE)
            ):
                self.table.ask(
                    "pressure_unit",
                    "The file names no unit.",
                    m.PRESSURE_UNITS.usual,
                )
            named = shortened(", ".join(kinds), 200)
            message = (
                f"The rows belong to several tags ({named}). Name that of the pressure, or give "
                "tag_column=none if they are one series."
            )
            if not possible:
                message = f"No tag looks like a line's pressure ({named}). Name one if it is."
            raise refusal("pressure_tag", message, choices=possible[:50] or None)
        rows = series.rows_of(wanted or possible[0], "pressure_tag")
        self.table.how.tags["pressure"] = wanted or possible[0]
        return rows if len(kinds) > 1 else None

    def _pressures(self, column: Column, rows: Mask | None, highest_mpa: float) -> Array:
        table, options = self.table, self.options
        if has_units_in_cells(column, TEMPERATURE) and rows is None:
            raise refusal("pressure_column", f"The cells of {column.name!r} are temperatures.")
        values = read_quantity(
            table,
            column,
            PRESSURE,
            options.pressure_unit,
            options.decimal,
            highest_mpa,
            self.units,
            rows,
        )
        missing = np.flatnonzero(np.isnan(values) if rows is None else np.isnan(values) & rows)
        total = values.size if rows is None else np.count_nonzero(rows)
        if 2 * missing.size > total:
            garbled = [i for i in missing.tolist() if re.match(r"\W*\d", column.cells[i])]
            if 2 * len(garbled) > total:
                example = f"{shortened(column.cells[garbled[0]])!r} in row {table.rows[garbled[0]]}"
                raise refusal(
                    "pressure_column", f"Most cells are not plain numbers, such as {example}."
                )
        return values

    def _temperatures(self, pressure: Column | None, flags: list[Mask]) -> Array:
        table = self.table
        if pressure and (tag := self._temperature_tag()) and self.series:
            table.how.columns["temperature"], table.how.tags["temperature"] = pressure.name, tag
            rows = self.series.rows_of(tag, "temperature_tag") & ~np.any(flags, axis=0)
            values = self._degrees(replace(pressure, title="", unit_row=""), self.units, rows)
            return nearest_in_time(self.times, self.times, values)
        candidates = [c for c in table.unused if _is_temperature(c) and _holds_measurements(c)]
        with table.asking():
            column = self.columns.column(TEMPERATURE, candidates)
            if column:
                return self._temperature_column(column, pressure)
        for place, question in enumerate(table.questions):
            if question.field == "temperature_column" and question.choices:
                table.questions[place] = replace(question, choices=[*question.choices, "none"])
        self.columns.ask_unit_too(TEMPERATURE, candidates)
        return np.full(table.rows.size, np.nan)

    def _temperature_tag(self) -> str | None:
        if (wanted := self.options.temperature_tag) is not None or not self.series:
            return None if wanted is None or wanted.lower() == "none" else wanted
        found = [
            name for name, kind in self.series.kinds(self.units).items() if kind == "temperature"
        ]
        is_clear = len(found) == 1 and self.units and not re.search(words.AMBIENT, found[0].lower())
        return found[0] if is_clear and self.options.temperature_column != "none" else None

    def _temperature_column(self, column: Column, pressure: Column | None) -> Array:
        table = self.table
        if _says(column, words.AMBIENT):
            message = f"{column.name!r} was taken as the pipe's temperature."
            table.warn("doubtful_column", f"{message} temperature_column=none omits it.")
        values = self._degrees(column, None, None)
        own = own_time_columns(table, column)
        if pressure and len(own) == 1 and own != own_time_columns(table, pressure):
            found = read_time_column(
                self.columns, column, self.options.times, True, "temperature_time"
            )
            assert found is not None
            return nearest_in_time(self.times, found[0], values)
        return values

    def _degrees(self, column: Column, units: Column | None, rows: Mask | None) -> Array:
        options, hottest = self.options, TEMPERATURE_RANGE_C[1]
        return read_quantity(
            self.table,
            column,
            TEMPERATURE,
            options.temperature_unit,
            options.decimal,
            hottest,
            units,
            rows,
        )

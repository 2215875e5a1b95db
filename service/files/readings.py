"""Pressures and temperatures from a historian's export."""

import re
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from integrity.findings import Caution
from integrity.history import TEMPERATURE_RANGE_C, Readings
from integrity.units import DAY_US, Unit, pressure_unit, temperature_unit
from kde.arrays import Array
from service.files.batch import RawReadings
from service.files.cells import Cells
from service.files.columns import column_unit, matching, optional_column, required_column, unit_in
from service.files.numbers import number_or_nan, read_numbers
from service.files.quality import good_rows
from service.files.skips import Skips
from service.files.table import Column, Table, TableOptions, plain, read_table
from service.files.times import read_times
from service.files.zones import to_utc
from service.problems import RefusalError, refusal, shortened

_TIME = r"time|date|^ts$|^day$|дата|время|\bчас\b|zeit|datum"
_LOCAL_TIME = r"(utc|gmt) ?[-+] ?0?[1-9]|local (date|time)|\(local|\bмск\b|местн|місцев"
_PRESSURE = r"press|давлен|тиск|druck|^[pр](re|t|i)?[ -]?\d*\b"
_NOT_A_READING = r"set ?point|\bsp\b|\bma?op\b|limit|alarm|diff|drop|loss|уставк|перепад"
_TEMPERATURE = r"temp|темп|°|\bdeg ?[cfk]\b"
_QUALITY = r"quality|status|качеств|статус|якість|достоверн"
_VALUE = r"^(value|значение|значення)\b"
_WORDS = re.compile("|".join([_TIME, _PRESSURE, _TEMPERATURE, _QUALITY, _VALUE]))
_PRESSURE_CHOICES = ["MPa", "kPa", "bar", "bara", "psi", "psia", "kgf/cm2", "atm"]


@dataclass(frozen=True)
class ReadingOptions(TableOptions):
    pressure_column: str | None = None
    temperature_column: str | None = None
    time_column: str | None = None
    quality_column: str | None = None
    good_quality: list[str] | None = None
    pressure_unit: Unit | None = None
    temperature_unit: Unit | None = None
    date_order: str | None = None
    timezone: tzinfo | None = None


def read_readings(
    content: bytes, options: ReadingOptions, highest_mpa: float, needs_times: bool = True
) -> RawReadings:
    """Without `needs_times`, rows that have no times are taken in their order."""
    table = read_table(content, _WORDS, options)
    _refuse_mixed_tags(table)
    skips = Skips(table.rows)
    warnings: list[Caution] = []
    column, pressure = _pressures(table, options, highest_mpa, warnings)
    temperature = _temperatures(table, options, column, warnings)
    if (stamps := _time_cells(table, options.time_column, needs_times)) is None:
        times = np.arange(pressure.size, dtype=float)
    else:
        times = _times(table, stamps, options, warnings)
        skips.skip("unreadable_time", np.isnan(times), stamps)
    flags = matching(table, _QUALITY, but=_TEMPERATURE)
    if quality := optional_column(table, "quality", options.quality_column, flags):
        skips.skip("bad_quality", ~good_rows(quality.cells, options.good_quality), quality.cells)
    readings = Readings(times, pressure, temperature)
    return RawReadings(readings, column.cells, skips, warnings, table.how)


def _distinct(table: Table, words: str) -> set[str]:
    cells = {cell for column in matching(table, words)[:1] for cell in column.cells}
    return {plain(cell) for cell in cells if not re.search(words, plain(cell))} - {""}


def _refuse_mixed_tags(table: Table) -> None:
    if len(tags := _distinct(table, r"^(tag|tag ?name|тег|sensor|датчик)$")) > 1:
        named = shortened(", ".join(sorted(tags)))
        raise RefusalError(422, f"The rows belong to several tags ({named}). Export one tag.")


def _pressures(
    table: Table, options: ReadingOptions, highest_mpa: float, warnings: list[Caution]
) -> tuple[Column, Array]:
    candidates = [
        column
        for column in matching(table, "", but=f"{_NOT_A_READING}|{_QUALITY}|{_TEMPERATURE}")
        if re.search(rf"(?<!com)({_PRESSURE})", column.heading)
        or unit_in(column.heading, pressure_unit)
    ]
    candidates = candidates or matching(table, _VALUE)
    column = required_column(table, "pressure", options.pressure_column, candidates)
    stated = unit_in(column.heading, pressure_unit)
    if len(by_row := _distinct(table, r"^(units?|uom|ед\.? ?изм\.?)$")) > 1:
        if any(map(pressure_unit, by_row)):
            raise RefusalError(422, "The rows are in several units. Export them in one.")
    elif by_row:
        stated = stated or pressure_unit(by_row.pop())
    unit = column_unit(
        table, "pressure", stated, options.pressure_unit, _PRESSURE_CHOICES, warnings
    )
    values = read_numbers(table, column, options.decimal, highest_mpa / unit.scale)
    garbled = [i for i in np.flatnonzero(np.isnan(values)) if re.match(r"\W*\d", column.cells[i])]
    if 2 * len(garbled) > values.size:
        example = f"{shortened(column.cells[garbled[0]])!r} in row {table.rows[garbled[0]]}"
        raise refusal("pressure_column", f"Most cells are not plain numbers, such as {example}.")
    return column, unit.convert(values)


def _temperatures(
    table: Table, options: ReadingOptions, pressure: Column, warnings: list[Caution]
) -> Array:
    candidates = [
        column
        for column in matching(table, rf"{_TEMPERATURE}|^[tт]\W+[cfkс]\W*$", but=_QUALITY)
        if column is not pressure and not column.cells.is_blank
    ]
    if not (
        column := optional_column(table, "temperature", options.temperature_column, candidates)
    ):
        return np.full(table.rows.size, np.nan)
    if re.search("ambient|outdoor|\\bair\\b|воздух|повітр", column.heading):
        message = f"{column.name!r} was taken as the pipe's temperature."
        warnings.append(Caution("doubtful_column", f"{message} temperature_column=none omits it."))
    stated, given = unit_in(column.heading, temperature_unit), options.temperature_unit
    unit = column_unit(table, "temperature", stated, given, ["C", "F", "K"], warnings)
    return unit.convert(read_numbers(table, column, options.decimal, TEMPERATURE_RANGE_C[1]))


def _mostly(column: Column, pattern: str) -> bool:
    sample = [cell for cell in column.cells[:50] if cell.strip()]
    return 2 * sum(bool(re.match(pattern, cell.strip())) for cell in sample) > len(sample)


def _time_cells(table: Table, wanted: str | None, is_required: bool) -> Cells | None:
    """The times as text, a date column joined to the time of day beside it."""
    named = matching(table, _TIME, but=_PRESSURE)
    clocks = [c for c in table.columns if _mostly(c, r"\d\d?:\d\d(:[\d.,]+)? ?([AaPp][Mm])?$")]
    if len(named) > 1:
        clocks += [
            c for c in named if _mostly(c, r"(0([.,]\d+)?|\d\d?:\d\d.*)$") and c not in clocks
        ]
    dated = [c for c in table.columns if _mostly(c, r"\d{1,4}([-./])\w{1,3}\1\d")]
    candidates = [c for c in named if c not in clocks]
    candidates = [c for c in candidates if c in dated] or dated or candidates
    choose = required_column if is_required else optional_column
    if not (column := choose(table, "time", wanted, candidates)):
        return None
    if not clocks or not all(re.search(r"^[^:]*$|[T ]0?0:00", c[:60]) for c in column.cells[:50]):
        return column.cells
    clock = min(clocks, key=lambda c: abs(c.number - column.number - 0.5))
    table.how.columns["time_of_day"] = clock.name
    dates = {cell: re.sub(r"[T ]0?0:00\S*\s*$", "", cell[:60]) for cell in set(column.cells)}
    times = {cell: _time_of_day(cell) for cell in set(clock.cells)}
    return Cells.of(
        f"{dates[d]} {times[t]}" for d, t in zip(column.cells, clock.cells, strict=True)
    )


def _time_of_day(cell: str) -> str:
    """A spreadsheet keeps it as a fraction of a day."""
    if not 0 <= (share := number_or_nan(cell.replace(",", "."))) < 1:
        return cell.strip() or "?:"
    minutes, second = divmod(round(share * DAY_US / 1e6), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def _times(table: Table, cells: Cells, options: ReadingOptions, warnings: list[Caution]) -> Array:
    clock = read_times(cells.pieces(), options.date_order)
    is_unreadable = np.isnan(clock.shown)
    if 2 * np.count_nonzero(is_unreadable) > len(cells):
        first = int(is_unreadable.argmax())
        raise refusal(
            "date_order" if options.date_order else "time_column",
            f"Most times cannot be read, such as {shortened(cells[first])!r} in row "
            f"{table.rows[first]}. Write them like 2025-01-31 06:00.",
        )
    table.how.date_order, table.how.timezone = clock.date_order, str(options.timezone or "UTC")
    if not options.timezone and np.isnan(clock.offset).all() and matching(table, _LOCAL_TIME):
        message = "A header speaks of local time, but the times were taken as UTC. Give timezone."
        warnings.append(Caution("timezone_assumed", message))
    return to_utc(clock, options.timezone, warnings)

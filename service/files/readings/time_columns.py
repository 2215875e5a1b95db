"""Which columns give a measured column its times."""

import re
from dataclasses import dataclass, replace
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from integrity.units import DAY_US
from kde.arrays import Array
from service.files.columns import calendars
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.numbers import number_or_nan, rough_numbers
from service.files.columns.times import SECOND, read_times
from service.files.columns.zones import to_utc
from service.files.readings import words
from service.files.tables.cells import ColumnCells
from service.files.tables.table import Column, Table
from service.problems import refusal, shortened

_DATED = re.compile(r"\d{1,4}([-./])[\w.]{1,9}?\1\d|\d{4}年|.*[^\W\d]{3}.* \d{4}\b.* \d\d?:\d\d")
_CLOCK = re.compile(r"\d\d?:\d\d(:[\d.,:]+)?\D{0,12}$")
# Columns that add to a date, with their step in microseconds and their greatest value.
_PARTS = {
    "hour": (
        r"^(hour|hr|hh?|he|hour ?(ending|of day)|stunde|heure|hora|час|година)$",
        3600 * SECOND,
        24,
    ),
    "minute": (r"^(minutes?|min|mm|минута)$", 60 * SECOND, 59),
    "second": (r"^(seconds?|sec|ss)$", SECOND, 60),
    "millisecond": (r"^(milli ?(tm|s|sec\w*)?|ms|msec|мс)$", 1000, 999),
}
_DATE_PARTS = (r"^(year|yyyy|jahr|год)$", r"^(month|monat|месяц)$", r"^(day|dd|tag|день)$")


@dataclass(frozen=True)
class TimeOptions:
    """The user's answers on how to read times: the order of day and month, and the zone."""

    date_order: str | None
    timezone: tzinfo | None


def _parts(table: Table) -> dict[str, Column]:
    found = {}
    for name, (pattern, _, greatest) in _PARTS.items():
        for column in table.matching(pattern)[:1]:
            values = rough_numbers(column.sample)
            is_whole = name == "second" or not (values % 1).any()
            if (
                column.is_numeric
                and is_whole
                and 0 <= values.min(initial=0) <= values.max(initial=0) <= greatest
            ):
                found[name] = column
    if "hour" not in found:  # "Min" alone is a minimum
        found.pop("minute", None)
    return found


def _clocks(table: Table) -> list[Column]:
    named = table.matching(m.TIME.pattern, but=m.PRESSURE.pattern)
    clocks = [column for column in table.columns if column.mostly(_CLOCK.match)]
    if len(named) > 1:  # a spreadsheet keeps the time of day as a fraction
        shares = re.compile(r"(0([.,]\d+)?|\d\d?:\d\d.*)$")
        clocks += [c for c in named if c.mostly(shares.match) and c not in clocks]
    return [column for column in clocks if column not in _parts(table).values()]


def time_candidates(table: Table) -> list[Column]:
    """List the columns that may hold dates or timestamps, by their cells or headings."""
    others = [*_clocks(table), *_parts(table).values()]
    named = [
        c
        for c in table.matching(m.TIME.pattern, but=m.PRESSURE.pattern)
        if c not in others and c.sample
    ]
    dated = [column for column in table.columns if column.mostly(_DATED.match)]
    if len(named) == 1 and _is_counted_time(named[0]):
        dated += [c for c in table.columns if not c.title and _is_counted_time(c)]
        dated += named if dated else []
    found = sorted(dated or named, key=lambda column: column.number)
    # The bounds of a query are the same in every row.
    return [
        column for column in found if len(set(column.sample)) > 1 or _beside_clock(table, column)
    ] or found


def _beside_clock(table: Table, column: Column) -> bool:
    return ":" not in "".join(column.sample) and bool(_clocks(table) or _parts(table))


def _is_counted_time(column: Column) -> bool:
    values = rough_numbers(column.sample)
    if not column.is_numeric or values.size < 2:
        return False
    return bool(values.min() > 25_000 and (np.diff(values) > 0).mean() > 0.9)


def own_time_columns(table: Table, measured: Column) -> list[Column]:
    """List the columns that may hold a measured column's times.

    Where each series has a column of times before it, that is the only one.
    """
    found = time_candidates(table)
    if all(column.cells.packed == found[0].cells.packed for column in found):
        return found[:1]
    ends = [column.number for column in found[1:]] + [table.columns[-1].number + 1]
    blocks = [
        [
            c
            for c in table.columns
            if start.number < c.number < end and (c.is_numeric or c is measured)
        ]
        for start, end in zip(found, ends, strict=True)
    ]
    own = [start for start, block in zip(found, blocks, strict=True) if measured in block]
    return own if own and all(blocks) else found


def read_time_column(
    columns: ColumnAssignment,
    measured: Column | None,
    options: TimeOptions,
    is_required: bool,
    role: str = "",
) -> tuple[Array, ColumnCells] | None:
    """Read a measured column's times as UTC microseconds, and return them with their text.

    Dates and times of day may be split over columns. Returns None if there are no times and none
    are required.
    """
    table = columns.table
    candidates = own_time_columns(table, measured) if measured else time_candidates(table)
    split = [table.matching(pattern)[:1] for pattern in _DATE_PARTS]
    if all(split) and (role or columns.wanted(m.TIME) is None):
        year, month, day = (
            table.take(n, c[0]) for n, c in zip(("year", "month", "day"), split, strict=True)
        )
        cells = ColumnCells.of(map("{}-{}-{}".format, year.cells, month.cells, day.cells))
        column: Column | None = replace(day, cells=cells)
    elif is_required:
        possible = [c for c in table.unused if not c.is_numeric or _is_counted_time(c)]
        column = columns.required(m.TIME, candidates, possible, role)
    else:
        column = columns.column(m.TIME, candidates, role)
    if column is None:
        return None
    cells, added = _with_time_of_day(table, column)
    zone = options.timezone or _zone_in(column.heading, column.title + column.unit_row)
    clock = read_times(cells.pieces(), options.date_order, options.timezone)
    clock = replace(clock, shown=clock.shown + added) if added is not None else clock
    _refuse_if_most_unreadable(
        table, cells, np.flatnonzero(np.isnan(clock.shown)).tolist(), options
    )
    table.how.date_order, table.how.timezone = clock.date_order, str(zone or "UTC")
    if not zone and np.isnan(clock.offset).all() and _speaks_of_local_time(table, column):
        message = "A header speaks of local time, but the times were taken as UTC. Give timezone."
        table.warn("timezone_assumed", message)
    return to_utc(clock, zone, table.warnings), cells


def _with_time_of_day(table: Table, column: Column) -> tuple[ColumnCells, Array | None]:
    """Join a date to the clock beside it, and sum what columns of hours or the like add."""
    cells, parts, clocks = column.cells, _parts(table), _clocks(table)
    is_date_only = all(re.search(r"^[^:]*$|[T ]0?0:00", cell) for cell in column.sample)
    if is_date_only and clocks:
        clock = table.take(
            "time_of_day", min(clocks, key=lambda c: abs(c.number - column.number - 0.5))
        )
        dates = {cell: re.sub(r"[T ]0?0:00\S*\s*$", "", cell[:60]) for cell in set(cells)}
        times = {cell: _time_of_day(cell) for cell in set(clock.cells)}
        cells = ColumnCells.of(
            f"{dates[d]} {times[t]}" for d, t in zip(cells, clock.cells, strict=True)
        )
    if clocks or not is_date_only:
        has_fraction = any(re.search(r":\d\d[.,]\d*[1-9]", cell) for cell in cells[:200])
        parts = {n: c for n, c in parts.items() if n == "millisecond" and not has_fraction}
    added = [table.take(n, c).cells.each(number_or_nan) * _PARTS[n][1] for n, c in parts.items()]
    return cells, np.sum(added, axis=0) if added else None


def _time_of_day(cell: str) -> str:
    if not 0 <= (share := number_or_nan(cell.replace(",", "."))) < 1:
        return cell.strip() or "?:"
    minutes, second = divmod(round(share * DAY_US / 1e6), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def _zone_in(heading: str, title: str) -> tzinfo | None:
    if fixed := re.search(
        r"(?:utc|gmt) ?([-+−]) ?(1[0-4]|0?\d)(?::?([0-5]\d))?(?![\d.,])", heading
    ):
        shift = timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0))
        return timezone(shift if fixed[1] == "+" else -shift)
    named = re.search(r"[A-Z][a-z]+/[A-Z][\w/]+", title)
    return ZoneInfo(named[0]) if named and named[0] in available_timezones() else None


def _speaks_of_local_time(table: Table, column: Column) -> bool:
    marks = set(re.findall(r"\b[A-Z]{3,4}\b", f"{column.title} {column.unit_row}")) - {
        "UTC",
        "GMT",
        "TIME",
        "DATE",
    }
    return bool(table.matching(words.LOCAL_TIME)) or any(map(calendars.is_zone_abbreviation, marks))


def _refuse_if_most_unreadable(
    table: Table, cells: ColumnCells, unreadable: list[int], options: TimeOptions
) -> None:
    if 2 * len(unreadable) <= len(cells):
        return
    filled = [place for place in unreadable if cells[place].strip(" ?:")]
    if len(filled) >= len(cells) - len(unreadable):
        first = (filled or unreadable)[0]
        raise refusal(
            "date_order" if options.date_order else "time_column",
            f"Most times cannot be read, such as {shortened(cells[first])!r} in row "
            f"{table.rows[first]}. Write them like 2025-01-31 06:00.",
        )

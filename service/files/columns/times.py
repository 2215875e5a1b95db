"""Times as historians and spreadsheets write them, in microseconds since 1970 UTC."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import lru_cache
from itertools import repeat

import numpy as np

from integrity.history import EPOCH
from integrity.units import DAY_US
from kde.arrays import Array, floats
from service.files.columns import calendars
from service.files.tables.cells import distinct
from service.files.tables.words import tidy
from service.problems import refusal

DATE_ORDERS = ("dmy", "mdy", "ymd")
SECOND = 1_000_000
YEARS = range(1900, 2200)  # doubles hold every microsecond of these

_SPREADSHEET_DAYS_TO_1970 = 25_569
_NUMERIC_DATE = re.compile(r"(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})", re.A)
_CLOCK = re.compile(
    r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,:][0-9]+)?))?([^\d+-]*)"
    r"(?:([-+])([0-9]{1,2}):?([0-9]{2})?([^\d+-]*))?"
)
_UNREADABLE = (np.nan, np.nan)


@dataclass(frozen=True, eq=False)
class ClockTimes:
    """Times as the clock showed them, and their offsets from UTC, in microseconds.

    Either is NaN where it is not known.
    """

    shown: Array
    offset: Array
    date_order: str | None


def read_times(
    pieces: Iterable[list[str]], date_order: str | None = None, zone: tzinfo | None = None
) -> ClockTimes:
    """Parse texts as dates with times of day, inferring the order of day and month.

    Dates and times of day repeat, so each distinct one is parsed once.
    """
    clock_of = lru_cache(maxsize=100_000)(lambda text: _clock(text, zone))
    # These wait until all dates are seen, since any one of them may settle the order.
    doubtful: dict[str, int] = {}

    def date_of(text: str) -> tuple[float, ...]:
        if not date_order and _needs_order(text):
            return 0, np.nan, doubtful.setdefault(text, len(doubtful))
        return *_date(text, date_order), -1

    parts = [np.empty((3, 0))]
    for cells in pieces:
        dates, clocks = _dates_and_clocks(cells)
        day, day_offset, waiting = _each_once(dates, date_of, (np.nan, np.nan, -1))
        clock, offset = _each_once(clocks, clock_of, _UNREADABLE)
        parts.append(floats([day + clock, np.where(np.isnan(offset), day_offset, offset), waiting]))
    shown, offset, waiting = np.concatenate(parts, axis=1)
    parts.clear()
    order = date_order or _date_order(list(doubtful))
    days = floats([*(_date(text, order)[0] for text in doubtful), 0])
    return ClockTimes(shown + days[waiting.astype(np.int64)], offset.copy(), order)


def _dates_and_clocks(cells: list[str]) -> tuple[list[str], list[str]]:
    colons = list(map(str.find, cells, repeat(":")))
    if len(set(colons)) == 1 and (cut := colons[0] - 2) > 0:  # the usual case, and much quicker
        return [cell[:cut] for cell in cells], [cell[cut:] for cell in cells]
    cuts = [max(colon - 2, 0) or len(cell) for cell, colon in zip(cells, colons, strict=True)]
    pairs = list(zip(cells, cuts, strict=True))
    return [cell[:cut] for cell, cut in pairs], [cell[cut:] for cell, cut in pairs]


def microseconds(time: datetime) -> int:
    """Convert a datetime that has a zone to microseconds since 1970 UTC."""
    return (time - EPOCH) // timedelta(microseconds=1)


def _each_once(
    cells: list[str], parse: Callable[[str], tuple[float, ...]], unreadable: tuple[float, ...]
) -> Array:
    texts, places = distinct(cells)
    parsed = [parse(text) if len(text) < 60 else unreadable for text in texts]
    return floats(parsed).reshape(-1, len(unreadable))[places].T


def _needs_order(text: str) -> bool:
    match = None if text.isdecimal() else _NUMERIC_DATE.fullmatch(_bare(text))
    return bool(match and len(match[1]) < 3)


def _bare(text: str) -> str:
    text = re.sub("[年月]", "-", text).replace("日", "")
    return tidy(text).strip("'").rstrip("Tt ,_").removesuffix("г.").strip()


def _date_order(dates: list[str]) -> str | None:
    """Find the one order of day, month and year that fits every date, or ask for it."""
    doubtful = [match for text in dates if (match := _NUMERIC_DATE.fullmatch(_bare(text)))]
    if not doubtful:
        return None
    days = {order: floats([_date(m[0], order)[0] for m in doubtful]) for order in DATE_ORDERS}
    is_date = ~np.isnan(list(days.values())).all(axis=0)
    fitting = [order for order in DATE_ORDERS if not np.isnan(days[order][is_date]).any()]
    if "dmy" in fitting and all(match[2] == "." for match in doubtful):
        return "dmy"  # wherever dates are written with dots, the day comes first
    if fitting and all((days[order] == days[fitting[0]])[is_date].all() for order in fitting):
        return fitting[0]
    trouble = "read more than one way" if fitting else "do not keep one order"
    message = f"Dates such as {doubtful[0][0]} {trouble}. Name their order."
    raise refusal("date_order", message, choices=fitting or list(DATE_ORDERS))


def _date(text: str, order: str | None) -> tuple[float, float]:
    text = _bare(text)
    if match := _NUMERIC_DATE.fullmatch(text):
        letters = "ymd" if len(match[1]) > 2 else order or "ymd"
        parts = dict(zip(letters, match.group(1, 3, 4), strict=True))
        return _midnight(parts["y"], int(parts["m"]), int(parts["d"]))
    if re.fullmatch(r"\d{8}(T\d{4,6}\S*)?", text, re.A):
        try:
            time = datetime.fromisoformat(text)
        except ValueError:
            return _UNREADABLE
        offset = np.nan if (shift := time.utcoffset()) is None else shift.total_seconds() * SECOND
        shown = microseconds(time.replace(tzinfo=UTC))
        return (shown, offset) if time.year in YEARS else _UNREADABLE
    if re.fullmatch(r"\d+([.,]\d+)?", text, re.A):
        return _counted_time(text.replace(",", "."))
    months = [*filter(None, map(calendars.month_number, re.findall(r"[^\W\d]{3,}", text)))]
    numbers = re.findall(r"[0-9]+", text)
    if months and len(numbers) == 2:
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
        return _midnight(year, months[-1], int(day))
    return _UNREADABLE


def _midnight(year_text: str, month: int, day: int) -> tuple[float, float]:
    year = int(year_text)
    if len(year_text) == 2:
        year += 2000 if year < 69 else 1900
    try:
        days = (date(year, month, day) - EPOCH.date()).days
    except (ValueError, OverflowError):
        return _UNREADABLE
    return (days * DAY_US, np.nan) if year in YEARS else _UNREADABLE


def _counted_time(text: str) -> tuple[float, float]:
    """Parse a spreadsheet's day number, or Unix seconds or milliseconds.

    Their ranges do not overlap.
    """
    value = float(text)
    if 25_000 < value < 75_000:
        step = 1000 if len(text) > 14 else SECOND
        return round((value - _SPREADSHEET_DAYS_TO_1970) * DAY_US / step) * step, np.nan
    for unit in (SECOND, 1000):
        if 3e14 < value * unit < 5e15:
            return round(value * unit), 0
    return _UNREADABLE


def _clock(text: str, zone: tzinfo | None) -> tuple[float, float]:
    if not text:
        return 0, np.nan
    if not (match := _CLOCK.fullmatch(text) or _CLOCK.fullmatch(tidy(text).lstrip("T"))):
        return _UNREADABLE
    hour, minute = int(match[1]), int(match[2])
    second = float((match[3] or "0").replace(",", ".").replace(":", "."))
    offset = np.nan
    if words := match[4].strip():
        added, offset = _clock_words(words, zone, bool(match[5]))
        if added is not None:
            hour = hour % 12 + added if hour <= 12 else 99
    if match[5]:
        offset = (3600 * int(match[6]) + 60 * int(match[7] or 0)) * (-1 if match[5] == "-" else 1)
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second >= 61 or seconds > 86_400 or abs(offset) > 15 * 3600:
        return _UNREADABLE
    return round(seconds * SECOND), offset * SECOND


@lru_cache(maxsize=256)
def _clock_words(text: str, zone: tzinfo | None, has_offset: bool) -> tuple[int | None, float]:
    """Return the hours that a.m. or p.m. adds, and the offset of a named zone.

    The offset is infinite for unknown words.
    """
    *words, last = tidy(text).replace("(", " ").replace(")", " ").split() or [""]
    offset = np.nan
    if last.upper() in ("Z", "UTC", "GMT"):
        offset = 0
    elif last.casefold() in ("uhr", "h"):
        pass
    elif calendars.hours_to_add(last) is None and calendars.is_zone_abbreviation(last):
        offset = 0 if has_offset else calendars.abbreviation_seconds(last, zone)
    else:
        words.append(last)
    added = calendars.hours_to_add("".join(words)) if words else None
    return (99, np.inf) if words and added is None else (added, offset)

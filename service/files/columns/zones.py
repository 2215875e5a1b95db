"""From a local clock to UTC, across the changes of daylight saving time."""

from datetime import timedelta, tzinfo

import numpy as np

from integrity.findings import Caution
from integrity.history import moment
from integrity.units import DAY_US
from kde.arrays import Array, Mask, floats
from service.files.columns.times import ClockTimes
from service.problems import refusal


def to_utc(times: ClockTimes, zone: tzinfo | None, warnings: list[Caution]) -> Array:
    """Convert clock times to microseconds since 1970 UTC.

    A time's own offset comes first, then `zone`, then UTC.
    """
    utc = times.shown - np.nan_to_num(times.offset)
    is_local = np.isnan(times.offset) & ~np.isnan(times.shown)
    if zone and is_local.any():
        local = times.shown[is_local]
        forward = -1 if np.sign(np.diff(local)).sum() < 0 else 1  # some files run newest first
        utc[is_local] -= _offsets(local[::forward], zone, warnings)[::forward]
    return utc


def _offset(shown: float, zone: tzinfo, fold: int = 0) -> float:
    shift = moment(shown).replace(tzinfo=zone, fold=fold).utcoffset()
    return (shift or timedelta()) / timedelta(microseconds=1)


def _offsets(local: Array, zone: tzinfo, warnings: list[Caution]) -> Array:
    days, day_of = np.unique(local // DAY_US, return_inverse=True)
    at_start = floats([_offset(day * DAY_US - 1, zone) for day in days])
    at_end = floats([_offset((day + 1) * DAY_US, zone, 1) for day in days])
    offsets = at_start[day_of]
    for changing in np.flatnonzero(at_start != at_end):
        rows = np.flatnonzero(day_of == changing)
        first, second = (floats([_offset(t, zone, fold) for t in local[rows]]) for fold in (0, 1))
        if (first < second).any():
            raise refusal(
                "timezone",
                f"{moment(local[rows][first < second][0]):%Y-%m-%d %H:%M} never was in {zone}. If "
                "the clock keeps no summer time, give its fixed offset, such as -06:00.",
            )
        offsets[rows] = first
        twice = np.flatnonzero(first > second)
        # Where series follow one another, each passes through that hour on its own.
        for own in (
            np.split(twice, np.flatnonzero(np.diff(rows[twice]) > 1) + 1) if twice.size else []
        ):
            again = own[_in_second_pass(local[rows[own]], warnings)]
            offsets[rows[again]] = second[again]
    return offsets


def _in_second_pass(local: Array, warnings: list[Caution]) -> Mask:
    """Mark the rows of the hour that comes twice that are from after the clock went back."""
    steps = np.diff(local)
    if (steps < 0).any():
        return np.asarray(np.cumsum(np.append(False, steps < 0)) % 2 == 1)
    if steps.size and not steps.any():
        return np.arange(local.size) >= local.size // 2
    message = (
        f"The hour of {moment(local[0]):%Y-%m-%d %H:%M} comes twice, but only once in these rows. "
        "It was taken as the first."
    )
    if (warning := Caution("repeated_hour", message)) not in warnings:
        warnings.append(warning)
    return np.zeros(local.size, bool)

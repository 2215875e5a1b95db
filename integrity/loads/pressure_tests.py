"""Telling a past pressure test among a line's readings from its operation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.history import Period, Readings, iso
from integrity.loads.summary import Summary
from integrity.messages import say
from integrity.units import DAY_US, DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask

_HOUR_US = DAY_US / 24
_TEST_SHARE = 1.2  # of the MAOP: tests go to 1.25 times it, and protection stops a surge at 1.1
_HELD_SHARE, _LEAST_HELD_US = 0.95, 2 * _HOUR_US
_SPARSE_US = 4 * _HOUR_US  # readings so far apart may catch a test only once
_LONGEST_DAYS = 3  # under pressure
_ATTEMPTS_US = 14 * DAY_US  # within which a test that failed is made again
_RAMP_US = DAY_US
_SETTLED_US = 30 * DAY_US  # until then it may be an overpressure that will come again
_LEAST_APART_US = 120 * DAY_US
_MOST_IN_A_YEAR = 2
_AS_HIGH = 0.95


@dataclass(frozen=True)
class PressureTest:
    """A pressure test, with the time in which the line was pumped up and let down."""

    from_us: float
    to_us: float
    highest_mpa: float


def find_pressure_tests(summary: Summary, maop_mpa: float | None) -> list[PressureTest]:
    """Find the past, rare spells in which a pressure far over the MAOP was held for hours.

    A surge is not held, and an overpressure that lasts or recurs is operation. With no MAOP, the
    level that nine days in ten keep under stands for it.
    """
    highs = summary.blocks.highs
    is_high = highs.pressure_mpa >= _TEST_SHARE * (maop_mpa or _usual_high(highs))
    if not is_high.any():
        return []
    times = highs.time_us[is_high]
    cuts = np.flatnonzero(np.diff(times) > _LEAST_APART_US) + 1
    is_sparse = len(summary) > 1 and summary.gaps.length_at(0.5) >= _SPARSE_US
    starts, year = times[np.append(0, cuts)], DAYS_PER_YEAR * DAY_US
    is_often = starts[_MOST_IN_A_YEAR:] - starts[:-_MOST_IN_A_YEAR] < year
    recurring = {n + k for n in np.flatnonzero(is_often) for k in range(_MOST_IN_A_YEAR + 1)}
    tests = []
    for number, spell in enumerate(np.split(np.flatnonzero(is_high), cuts)):
        when, pressure = highs.time_us[spell], highs.pressure_mpa[spell]
        beside = np.abs(highs.time_us - when[pressure.argmax()]) < _SPARSE_US
        is_unseen = is_sparse and np.count_nonzero(beside) == 1
        is_held = is_unseen or _longest_hold_us(highs, when, pressure.max()) >= _LEAST_HELD_US
        is_past = when[-1] <= summary.ends.last_us - _SETTLED_US
        if is_held and is_past and number not in recurring and _is_brief(when, spell):
            tests.append(PressureTest(when[0] - _RAMP_US, when[-1] + _RAMP_US, pressure.max()))
    is_operated = (highs.pressure_mpa[~are_in_tests(highs, tests)] > 0).any()
    return tests if is_operated else []


def _is_brief(when_us: Array, places: Indices) -> bool:
    """Tell whether the highs at these times, and places among all highs, last a few days only."""
    unbroken_us = np.diff(when_us)[np.diff(places) == 1].sum()
    return bool(
        np.ptp(when_us) <= _ATTEMPTS_US
        and unbroken_us <= _LONGEST_DAYS * DAY_US
        and np.unique(when_us // DAY_US).size <= _LONGEST_DAYS + 1
    )


def _usual_high(highs: Readings) -> float:
    starts = np.flatnonzero(np.diff(highs.time_us // DAY_US, prepend=-np.inf))
    return float(np.quantile(np.maximum.reduceat(highs.pressure_mpa, starts), 0.9))


def _longest_hold_us(highs: Readings, when_us: Array, top_mpa: float) -> float:
    """Find for how long the highs of a spell stayed near its top without a break."""
    spell = highs[(highs.time_us >= when_us[0]) & (highs.time_us <= when_us[-1])]
    times = spell.time_us[spell.pressure_mpa >= _HELD_SHARE * top_mpa]
    holds = np.split(times, np.flatnonzero(np.diff(times) > _SPARSE_US) + 1)
    return max(float(np.ptp(hold)) for hold in holds)


def are_in_tests(readings: Readings, tests: Sequence[PressureTest]) -> Mask:
    """Mark the readings that were taken during any of the tests."""
    is_within = np.zeros(len(readings), bool)
    for test in tests:
        is_within |= (readings.time_us >= test.from_us) & (readings.time_us <= test.to_us)
    return is_within


def operating_period(summary: Summary, tests: Sequence[PressureTest]) -> Period:
    """Choose the latest period between tests in which the line ran about as high as it ever has."""
    highs, always = summary.blocks.highs, Period()
    starts = [always.start, *(int(test.to_us) + 1 for test in tests)]
    ends = [*(int(test.from_us) for test in tests), always.end]
    tops = [
        highs.pressure_mpa[(highs.time_us >= start) & (highs.time_us < end)].max(initial=0)
        for start, end in zip(starts, ends, strict=True)
    ]
    last = max(number for number, top in enumerate(tops) if top >= _AS_HIGH * max(tops))
    return Period(starts[last], ends[last])


def left_out_warning(tests: Sequence[PressureTest]) -> Caution:
    """Build the warning that the tests are in no forecast of the pressure to come."""
    message = say(
        "The readings seem to hold {}, the last to {} on {}. The status and the digs take no "
        "such pressure to come again. If it can, state peak_pressure_mpa.",
        counted(len(tests), "pressure test"),
        messages.pressure(tests[-1].highest_mpa),
        iso(tests[-1].from_us + _RAMP_US)[:10],
    )
    return Caution("pressure_test_left_out", message)

"""For each short block of time: the mean load, and the readings that may be its highest stress."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.history import IDLE_SHARE, Readings
from integrity.units import DAY_US
from kde.arrays import Array, Indices, floats, run_lengths

_MOST_BLOCKS = 4096
# However long the blocks, the highest pressures are also kept at this spacing. Peaks are told apart
# by their times, and those of long blocks would hang on where midnight falls.
FINE_BLOCK_US = DAY_US / 16
# Stress is convex in pressure and temperature, so whatever the pipe, it is highest where
# p + k·T is highest for some k. These are k, as shares of the highest pressure for each degree.
_SLOPES = np.concatenate([[-0.003, -0.01, -0.03], np.geomspace(4e-4, 0.1, 18)])


@dataclass(frozen=True, eq=False)
class TimeBlocks:
    """A history cut into equal blocks of time, with each block's mean load and its highs.

    The highs are the readings that may give the block's highest stress in some pipe. Peaks and
    trends are found from these alone.
    """

    length_us: Array
    """One value."""
    high_time_us: Array
    high_pressure_mpa: Array
    high_temperature_c: Array
    start_us: Array
    count: Array
    """Of the readings under load, as are the means."""
    pressure_mpa: Array
    temperature_c: Array

    @property
    def highs(self) -> Readings:
        """Return the readings that may be their block's highest stress."""
        return Readings(self.high_time_us, self.high_pressure_mpa, self.high_temperature_c)

    @classmethod
    def of(cls, readings: Readings, length_us: float) -> "TimeBlocks":
        """Cut readings into blocks of this length, and keep each block's means and highs."""
        starts = starts_of(readings.time_us, length_us)
        pressure, temperature = readings.pressure_mpa, readings.temperature_c
        if starts.size == len(readings):
            times, ones = readings.time_us, np.ones(starts.size)
            return cls(
                floats([length_us]),
                times,
                pressure,
                temperature,
                times,
                ones,
                pressure,
                temperature,
            )
        tops = tops_of(pressure, starts)
        highs = _highs(readings, length_us, starts, tops)
        sizes = run_lengths(starts, pressure.size)
        least_working = np.minimum(IDLE_SHARE * pressure[tops], pressure[tops])
        is_working = pressure >= np.repeat(least_working, sizes)
        count = floats(sizes)
        if not is_working.all():
            count = floats(np.add.reduceat(floats(is_working), starts))
            pressure, temperature = pressure * is_working, temperature * is_working
        means = [floats(np.add.reduceat(each, starts) / count) for each in (pressure, temperature)]
        return cls(
            floats([length_us]),
            highs.time_us,
            highs.pressure_mpa,
            highs.temperature_c,
            readings.time_us[starts],
            count,
            *means,
        )

    @classmethod
    def joined(cls, parts: Sequence["TimeBlocks"], length_us: float) -> "TimeBlocks":
        """Join consecutive parts into blocks of `length_us`, or of their own length if longer."""
        length = max(length_us, *(float(part.length_us[0]) for part in parts))
        parts = [part.sifted(length) if part.length_us[0] < length else part for part in parts]
        # The blocks at the seams keep a few spare highs, which is cheaper than sifting them all.
        whole = cls(
            **{
                name: np.concatenate([getattr(part, name) for part in parts])
                for name in vars(parts[0])
            }
        )
        highs = whole.highs
        starts = starts_of(whole.start_us, length)
        count = floats(np.add.reduceat(whole.count, starts))
        means = [
            floats(np.add.reduceat(values * whole.count, starts) / count)
            for values in (whole.pressure_mpa, whole.temperature_c)
        ]
        return cls(
            floats([length]),
            highs.time_us,
            highs.pressure_mpa,
            highs.temperature_c,
            whole.start_us[starts],
            count,
            *means,
        )

    def sifted(self, length_us: float) -> "TimeBlocks":
        """Drop the highs that blocks of this length do not need."""
        starts = starts_of(self.high_time_us, length_us)
        highs = _highs(self.highs, length_us, starts, tops_of(self.high_pressure_mpa, starts))
        return replace(
            self,
            high_time_us=highs.time_us,
            high_pressure_mpa=highs.pressure_mpa,
            high_temperature_c=highs.temperature_c,
        )

    def at_temperature(self, temperature_c: float) -> "TimeBlocks":
        """Return a copy in which every temperature is this one."""
        return replace(
            self,
            high_temperature_c=np.full_like(self.high_time_us, temperature_c),
            temperature_c=np.full_like(self.count, temperature_c),
        )


def block_length_us(days: float) -> float:
    """Choose the block length that cuts so many days into about 4,096 blocks at most.

    It is never over a day. The lengths are halves of each other, so short blocks nest in longer
    ones.
    """
    return DAY_US / 2.0 ** max(math.floor(math.log2(_MOST_BLOCKS / days)), 0)


def starts_of(time_us: Array, length_us: float) -> Indices:
    """Return the index of the first time in each occupied block of this length."""
    labels = np.floor(time_us / length_us)
    return np.flatnonzero(np.concatenate([[True], labels[1:] != labels[:-1]]))


def _highs(readings: Readings, length_us: float, starts: Indices, tops: Indices) -> Readings:
    """Pick the readings that may be a block's highest stress.

    `tops` are the indices of the blocks' highest pressures.
    """
    pressure, temperature = readings.pressure_mpa, readings.temperature_c
    is_high = np.zeros(len(readings), bool)
    is_high[tops] = True
    if not np.isnan(temperature[0]) and np.ptp(temperature) > 0:
        for slope in _SLOPES * np.abs(pressure).max():
            is_high[tops_of(pressure + slope * temperature, starts)] = True
    if length_us > FINE_BLOCK_US:
        fine = tops_of(pressure, starts_of(readings.time_us, FINE_BLOCK_US))
        rest = max(fine.size - _MOST_BLOCKS, 0)
        is_high[fine[np.argpartition(pressure[fine], rest)[rest:]]] = True
    return readings[np.flatnonzero(is_high)]


def tops_of(values: Array, starts: Indices) -> Indices:
    """Return the index at which each block, beginning at `starts`, first has its highest value."""
    if starts.size == values.size:
        return starts
    highest = np.repeat(np.maximum.reduceat(values, starts), run_lengths(starts, values.size))
    tops = np.flatnonzero(values == highest)
    return tops if tops.size == starts.size else tops[tops.searchsorted(starts)]

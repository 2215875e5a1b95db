"""For each day, or part of one: the mean load, and the readings that may be its highest stress."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.history import IDLE_SHARE, Readings
from kde.arrays import Array, Indices, floats

# Stress is convex in pressure and temperature, so whatever the pipe, it is highest where
# p + k·T is highest for some k. These are k, as shares of the highest pressure for each degree.
_SLOPES = np.concatenate([[0, -0.003, -0.01, -0.03], np.geomspace(4e-4, 0.1, 18)])


@dataclass(frozen=True, eq=False)
class Blocks:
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
        return Readings(self.high_time_us, self.high_pressure_mpa, self.high_temperature_c)

    @classmethod
    def of(cls, readings: Readings, length_us: float) -> "Blocks":
        starts = starts_of(readings.time_us, length_us)
        sizes = np.diff(starts, append=len(readings))
        pressure, temperature = readings.pressure_mpa, readings.temperature_c
        tops = np.repeat(np.maximum.reduceat(pressure, starts), sizes)
        is_working = (pressure >= IDLE_SHARE * tops) | (pressure == tops)
        highs = _highs(readings, starts)
        count = floats(np.add.reduceat(floats(is_working), starts))
        means = [
            floats(np.add.reduceat(values * is_working, starts) / count)
            for values in (pressure, temperature)
        ]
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
    def joined(cls, parts: Sequence["Blocks"], length_us: float) -> "Blocks":
        """In blocks of `length_us`, or of the parts' own if those are longer."""
        whole = cls(
            **{
                name: np.concatenate([getattr(part, name) for part in parts])
                for name in vars(parts[0])
            }
        )
        length = max(length_us, float(whole.length_us.max()))
        # Where only the blocks at the seams are shared, a few spare highs are cheaper than sifting.
        is_sifted = whole.length_us.min() < length
        highs = (
            _highs(whole.highs, starts_of(whole.high_time_us, length)) if is_sifted else whole.highs
        )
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

    def at_temperature(self, temperature_c: float) -> "Blocks":
        return replace(
            self,
            high_temperature_c=np.full_like(self.high_time_us, temperature_c),
            temperature_c=np.full_like(self.count, temperature_c),
        )


def starts_of(time_us: Array, length_us: float) -> Indices:
    return np.flatnonzero(np.diff(np.floor(time_us / length_us), prepend=-np.inf))


def _highs(readings: Readings, starts: Indices) -> Readings:
    sizes = np.diff(starts, append=len(readings))
    pressure, temperature = readings.pressure_mpa, np.nan_to_num(readings.temperature_c)
    is_high = np.zeros(len(readings), bool)
    for slope in _SLOPES * np.abs(pressure).max() if np.ptp(temperature) else [0]:
        scores = pressure + slope * temperature
        tops = np.flatnonzero(scores == np.repeat(np.maximum.reduceat(scores, starts), sizes))
        is_high[tops[np.searchsorted(tops, starts)]] = True
    return readings[is_high]

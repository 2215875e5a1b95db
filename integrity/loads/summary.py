"""All that an assessment needs of a stretch of readings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, is_dataclass, replace
from itertools import pairwise
from typing import Any, get_type_hints

import numpy as np

from integrity.history import Readings
from integrity.loads.blocks import TimeBlocks, block_length_us
from integrity.loads.lengths import LengthHistogram, covered_days, runs_in
from integrity.loads.tally import Tally
from integrity.loads.weighting import Weighting
from kde.arrays import Array, floats

_PRESSURE_CELLS, _CELLS_OF_BOTH = 4096, 16_384
_HIGHEST_KEPT = 101  # enough to find the wild readings


@dataclass(frozen=True)
class SummaryEnds:
    """The first and last readings of a summary, and the counts that joining it to another needs.

    Temperatures are the nearest known, or NaN.
    """

    count: float
    first_us: float
    first_mpa: float
    first_c: float
    first_run: float
    last_us: float
    last_mpa: float
    last_c: float
    last_run: float
    last_run_us: float
    hottest_c: float
    missing_temperatures: float
    missing_at_start: float
    missing_at_end: float
    longest_missing_at_seam: float
    """These took the nearest temperature, where the direct way draws a line between two."""


@dataclass(frozen=True, eq=False)
class Summary:
    """A digest of a stretch of readings, which holds all that an assessment needs of them.

    Summaries of consecutive stretches can be joined. The last reading is in no tally yet: how long
    it stood is only known from the next.
    """

    ends: SummaryEnds
    by_pressure: Tally
    by_both: Tally
    """Empty with no temperatures."""
    blocks: TimeBlocks
    gaps: LengthHistogram
    runs: LengthHistogram
    highest_mpa: Array
    """Descending."""

    def __len__(self) -> int:
        return int(self.ends.count)

    @property
    def has_temperatures(self) -> bool:
        """Tell whether any of the readings has a temperature."""
        return self.ends.missing_temperatures < self.ends.count

    def condensed(self) -> "Summary":
        """Bin the tallies, so that the summary's size does not grow with the number of readings."""
        return replace(
            self,
            by_pressure=self.by_pressure.condensed(_PRESSURE_CELLS),
            by_both=self.by_both.condensed(_CELLS_OF_BOTH),
            blocks=self.blocks.sifted(float(self.blocks.length_us[0])),
        )

    @classmethod
    def of(cls, readings: Readings) -> "Summary":
        """Summarise readings that are in time order, interpolating missing temperatures.

        The result is exact until it is condensed: its tallies have a row for each reading.
        """
        times = readings.time_us
        pressure = readings.pressure_mpa
        size = len(readings)
        known = np.flatnonzero(~np.isnan(readings.temperature_c))
        temperature = readings.temperature_c
        if 0 < known.size < size:
            temperature = floats(np.interp(np.arange(size), known, temperature[known]))
        gaps = np.diff(times)
        gap_lengths = LengthHistogram.of(gaps, pressure[:-1], times[:-1])
        run_lengths, run_pressures, run_times = runs_in(readings)
        ends = SummaryEnds(
            count=size,
            first_us=times[0],
            first_mpa=pressure[0],
            first_c=temperature[0],
            first_run=run_lengths[0],
            last_us=times[-1],
            last_mpa=pressure[-1],
            last_c=temperature[-1],
            last_run=run_lengths[-1],
            last_run_us=run_times[-1],
            hottest_c=temperature.max(),
            missing_temperatures=size - known.size,
            missing_at_start=known[0] if known.size else size,
            missing_at_end=size - 1 - known[-1] if known.size else size,
            longest_missing_at_seam=0,
        )
        with_both = slice(size - 1 if known.size else 0)
        return cls(
            ends,
            Tally.of(pressure[:-1], np.zeros(size - 1), gaps),
            Tally.of(pressure[with_both], temperature[with_both], gaps[with_both]),
            TimeBlocks.of(Readings(times, pressure, temperature), _block_length(gap_lengths)),
            gap_lengths,
            LengthHistogram.of(run_lengths, run_pressures, run_times),
            _highest(pressure),
        )

    @classmethod
    def joined(cls, parts: Sequence["Summary"]) -> "Summary":
        """Join the summaries of consecutive stretches, given in time order, into one."""
        if len(parts) == 1:
            return parts[0]
        parts = _with_temperatures(parts)
        seams = floats([later.ends.first_us - part.ends.last_us for part, later in pairwise(parts)])
        times, pressure, temperature = (
            floats([getattr(part.ends, name) for part in parts[:-1]])
            for name in ("last_us", "last_mpa", "last_c")
        )
        ends, runs = parts[0].ends, [part.runs for part in parts]
        for part in parts[1:]:
            if ends.last_mpa == part.ends.first_mpa:
                across = floats(
                    [[ends.last_run + part.ends.first_run], [ends.last_mpa], [ends.last_run_us]]
                )
                runs.append(LengthHistogram(floats([]), floats([]), *across))
            ends = _joined_ends(ends, part.ends)
        gaps = LengthHistogram.joined(
            [*(part.gaps for part in parts), LengthHistogram.of(seams, pressure, times)]
        )
        by_pressure = [
            *(part.by_pressure for part in parts),
            Tally.of(pressure, 0 * pressure, seams),
        ]
        by_both = [part.by_both for part in parts]
        if not np.isnan(ends.last_c):
            by_both.append(Tally.of(pressure, temperature, seams))
        return cls(
            ends,
            Tally.stacked(by_pressure),
            Tally.stacked(by_both),
            TimeBlocks.joined([part.blocks for part in parts], _block_length(gaps)),
            gaps,
            LengthHistogram.joined(runs),
            _highest(np.concatenate([part.highest_mpa for part in parts])),
        )

    def arrays(self) -> dict[str, Array]:
        """Flatten the summary into named arrays, to be stored."""
        found = {"highest_mpa": self.highest_mpa}
        for name, part in vars(self).items():
            if is_dataclass(part):
                found |= {f"{name}.{field}": floats(values) for field, values in vars(part).items()}
        return found

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Summary":
        """Rebuild a summary from the named arrays that `arrays` gave."""
        parts: dict[str, Any] = {}
        for name, kind in _PARTS.items():
            fields = {
                key.partition(".")[2]: values
                for key, values in arrays.items()
                if key.startswith(f"{name}.")
            }
            parts[name] = kind(**{field: values[()] for field, values in fields.items()})
        return cls(**parts, highest_mpa=arrays["highest_mpa"])


_PARTS: dict[str, Any] = {
    name: kind for name, kind in get_type_hints(Summary).items() if name != "highest_mpa"
}


def _highest(pressures: Array) -> Array:
    rest = max(pressures.size - _HIGHEST_KEPT, 0)
    return np.sort(np.partition(pressures, rest)[rest:])[::-1]


def _block_length(gaps: LengthHistogram) -> float:
    """Choose the block length for this history; a longer one seldom needs shorter blocks."""
    return block_length_us(covered_days(gaps, Weighting()))


def _with_temperatures(parts: Sequence[Summary]) -> Sequence[Summary]:
    """Give each part with no temperatures the last one before it, or else the first after it."""
    nearest = next((part.ends.first_c for part in parts if part.has_temperatures), None)
    if nearest is None:
        return parts
    filled = []
    for part in parts:
        if part.has_temperatures:
            filled.append(part)
            nearest = part.ends.last_c
            continue
        tally = replace(
            part.by_pressure, temperature_c=np.full_like(part.by_pressure.count, nearest)
        )
        ends = replace(part.ends, first_c=nearest, last_c=nearest, hottest_c=nearest)
        filled.append(
            replace(part, ends=ends, by_both=tally, blocks=part.blocks.at_temperature(nearest))
        )
    return filled


def _joined_ends(first: SummaryEnds, second: SummaryEnds) -> SummaryEnds:
    is_held = first.last_mpa == second.first_mpa
    is_all_first, is_all_second = (
        is_held and side.first_run == side.count for side in (first, second)
    )
    is_first_blank, is_second_blank = (
        side.missing_temperatures == side.count for side in (first, second)
    )
    at_seam = (
        0 if is_first_blank or is_second_blank else first.missing_at_end + second.missing_at_start
    )
    return replace(
        second,
        count=first.count + second.count,
        first_us=first.first_us,
        first_mpa=first.first_mpa,
        first_c=first.first_c,
        first_run=first.first_run + (second.first_run if is_all_first else 0),
        last_run=second.last_run + (first.last_run if is_all_second else 0),
        last_run_us=first.last_run_us if is_all_second else second.last_run_us,
        hottest_c=max(first.hottest_c, second.hottest_c),
        missing_temperatures=first.missing_temperatures + second.missing_temperatures,
        missing_at_start=first.missing_at_start
        + (second.missing_at_start if is_first_blank else 0),
        missing_at_end=second.missing_at_end + (first.missing_at_end if is_second_blank else 0),
        longest_missing_at_seam=max(
            first.longest_missing_at_seam, second.longest_missing_at_seam, at_seam
        ),
    )

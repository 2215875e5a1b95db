"""The gaps between readings, and the runs of one value."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity.findings import require
from integrity.history import Readings
from integrity.loads.weighting import USUAL_GAP_LEVEL, Weighting
from integrity.units import DAY_US
from kde.arrays import Array, floats

_CELLS_IN_OCTAVE = 128
_LONGEST_KEPT = 32


@dataclass(frozen=True, eq=False)
class LengthHistogram:
    """A histogram of lengths: of the gaps between readings, or of the runs of one value.

    The longest few are also kept exactly, with the pressure and time at their start.
    """

    lengths: Array
    counts: Array
    longest: Array
    longest_mpa: Array
    longest_time_us: Array

    @classmethod
    def of(cls, lengths: Array, pressure_mpa: Array, time_us: Array) -> "LengthHistogram":
        """Count positive lengths, each given with the pressure and the time at its start."""
        if lengths.size and lengths.min() == lengths.max():
            first = lengths[:1]
            return cls(first, floats([lengths.size]), first, pressure_mpa[:1], time_us[:1])
        return cls._condensed(lengths, np.ones(lengths.size), lengths, pressure_mpa, time_us)

    @classmethod
    def joined(cls, parts: Sequence["LengthHistogram"]) -> "LengthHistogram":
        """Add several histograms into one."""
        return cls._condensed(
            *(np.concatenate([getattr(part, name) for part in parts]) for name in vars(parts[0]))
        )

    @classmethod
    def _condensed(
        cls, lengths: Array, counts: Array, longest: Array, pressure: Array, time: Array
    ) -> "LengthHistogram":
        cells = (np.log2(lengths) * _CELLS_IN_OCTAVE).astype(np.int64)
        totals = np.bincount(cells, counts)
        means = np.bincount(cells, counts * lengths)[totals > 0] / totals[totals > 0]
        # LengthHistogram close to the shortest are of no interest, and would be slow to sort.
        is_notable = longest >= min(2 * longest.min(initial=np.inf), longest.max(initial=0))
        order = np.flatnonzero(is_notable)
        order = order[np.argsort(-longest[order], kind="stable")[: 100 * _LONGEST_KEPT]]
        # One for each pressure, or shutdowns at zero would crowd out the rest.
        kept = order[np.sort(np.unique(pressure[order], return_index=True)[1])[:_LONGEST_KEPT]]
        return cls(
            floats(means), floats(totals[totals > 0]), longest[kept], pressure[kept], time[kept]
        )

    def length_at(self, level: float) -> float:
        """Return the quantile of the lengths at this level, from 0 to 1."""
        passed = np.cumsum(self.counts)
        return float(
            self.lengths[np.searchsorted(passed, int(level * (passed[-1] - 1)), side="right")]
        )


def gaps_between(readings: Readings) -> LengthHistogram:
    """Tally the gaps between three or more timed readings, in microseconds.

    Readings that share a time count as one.
    """
    require(len(readings) >= 3, "segment_id", "The period must hold at least three readings.")
    times, pressures = readings.time_us, readings.pressure_mpa
    if not (np.diff(times) > 0).all():
        times, rows = np.unique(times, return_index=True)
        pressures = pressures[rows]
        is_timed = times.size > 1 and np.isfinite(times).all()
        require(is_timed, "time_us", "Each reading needs a time, and not all the same one.")
    return LengthHistogram.of(np.diff(times), pressures[:-1], times[:-1])


def usual_gap_us(gaps: LengthHistogram) -> float:
    """Return the usual time between readings: the gaps' 90th percentile, in microseconds."""
    return gaps.length_at(USUAL_GAP_LEVEL) if gaps.counts.size else 1.0


def covered_days(gaps: LengthHistogram, weighting: Weighting) -> float:
    """Return the days that readings with these gaps cover, less outages.

    The last reading stands for the usual gap.
    """
    usual = usual_gap_us(gaps)
    held = weighting.held_us(np.append(gaps.lengths, usual), usual)
    return float(held @ np.append(gaps.counts, 1)) / DAY_US


def outage_days(gaps: LengthHistogram, weighting: Weighting) -> float:
    """Return the days between the first reading and the last that `covered_days` leaves out."""
    held = weighting.held_us(gaps.lengths, usual_gap_us(gaps))
    return float((gaps.lengths - held) @ gaps.counts) / DAY_US


def runs_in(readings: Readings) -> tuple[Array, Array, Array]:
    """Find the runs of one repeated pressure: the count, pressure and starting time of each."""
    pressure = readings.pressure_mpa
    edges = np.flatnonzero(np.concatenate([[True], pressure[1:] != pressure[:-1], [True]]))
    starts = edges[:-1]
    return floats(edges[1:] - starts), pressure[starts], readings.time_us[starts]

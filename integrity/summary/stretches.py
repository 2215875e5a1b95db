"""The gaps between readings, and the runs of one value."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity.assessment.weighting import LONG_GAP_FACTOR, USUAL_GAP_LEVEL
from integrity.history import Readings
from integrity.units import DAY_US
from kde.arrays import Array, floats

_CELLS_IN_OCTAVE = 128
_LONGEST_KEPT = 32


@dataclass(frozen=True, eq=False)
class Stretches:
    """How often each length came up, and the longest with the pressure and time at their start."""

    lengths: Array
    counts: Array
    longest: Array
    longest_mpa: Array
    longest_time_us: Array

    @classmethod
    def of(cls, lengths: Array, pressure_mpa: Array, time_us: Array) -> "Stretches":
        return cls.joined([cls(lengths, np.ones(lengths.size), lengths, pressure_mpa, time_us)])

    @classmethod
    def joined(cls, parts: Sequence["Stretches"]) -> "Stretches":
        lengths, counts, longest, pressure, time = (
            np.concatenate([getattr(part, name) for part in parts]) for name in vars(parts[0])
        )
        cells = (np.log2(lengths) * _CELLS_IN_OCTAVE).astype(np.int64)
        totals = np.bincount(cells, counts)
        means = np.bincount(cells, counts * lengths)[totals > 0] / totals[totals > 0]
        # One for each pressure, or shutdowns at zero would crowd out the rest.
        order = np.argsort(-longest, kind="stable")[: 100 * _LONGEST_KEPT]
        kept = order[np.sort(np.unique(pressure[order], return_index=True)[1])[:_LONGEST_KEPT]]
        return cls(
            floats(means), floats(totals[totals > 0]), longest[kept], pressure[kept], time[kept]
        )

    def length_at(self, level: float) -> float:
        passed = np.cumsum(self.counts)
        return float(
            self.lengths[np.searchsorted(passed, int(level * (passed[-1] - 1)), side="right")]
        )


def usual_gap_us(gaps: Stretches) -> float:
    return gaps.length_at(USUAL_GAP_LEVEL) if gaps.counts.size else 1.0


def covered_days(gaps: Stretches) -> float:
    """As `Durations.days`: a long gap counts as a usual one."""
    usual = usual_gap_us(gaps)
    lengths = np.where(gaps.lengths > LONG_GAP_FACTOR * usual, usual, gaps.lengths)
    return float(lengths @ gaps.counts + usual) / DAY_US


def runs_in(readings: Readings) -> tuple[Array, Array, Array]:
    """The length, pressure and starting time of each run of one pressure."""
    starts = np.flatnonzero(np.diff(readings.pressure_mpa, prepend=np.nan) != 0)
    return (
        floats(np.diff(starts, append=len(readings))),
        readings.pressure_mpa[starts],
        readings.time_us[starts],
    )

"""How many readings fell in each small cell of pressure and temperature, and for how long."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, Indices, Mask, floats

_FINEST_PRESSURE = 2.0**-15  # of the highest
_FINEST_TEMPERATURE_C = 2.0**-6
_GAP_CLASSES = 64


@dataclass(frozen=True, eq=False)
class Tally:
    """A histogram of readings by pressure and temperature, with how long they stood.

    A row holds the means of a cell's readings whose gaps are within a factor of two.

    Gaps are kept apart because only the whole history tells which of them are outages. Steps are
    powers of two, so the cells of one tally nest in those of another.
    """

    pressure_mpa: Array
    temperature_c: Array
    count: Array
    runs: Array
    """Readings that did not just repeat the one before."""
    duration_us: Array
    steps: Array
    """Of pressure and of temperature. Zero while each row is one reading, in their order."""

    @classmethod
    def of(cls, pressure: Array, temperature: Array, gaps_us: Array) -> "Tally":
        """Build an exact tally, with a row for each reading and the gap that follows it."""
        runs = np.ones(pressure.size)
        runs[1:] = (pressure[1:] != pressure[:-1]) | (temperature[1:] != temperature[:-1])
        return cls(pressure, temperature, np.ones(pressure.size), runs, gaps_us, np.zeros(2))

    def __getitem__(self, rows: Mask) -> "Tally":
        columns = (self.pressure_mpa, self.temperature_c, self.count, self.runs, self.duration_us)
        pressure, temperature, count, runs, duration = (values[rows] for values in columns)
        return Tally(pressure, temperature, count, runs, duration, self.steps)

    @classmethod
    def stacked(cls, parts: Sequence["Tally"]) -> "Tally":
        """Put the rows of several tallies into one, without merging any."""
        columns = {
            name: np.concatenate([getattr(part, name) for part in parts])
            for name in vars(parts[0])
            if name != "steps"
        }
        return cls(**columns, steps=np.max([part.steps for part in parts], axis=0))

    def condensed(self, most_cells: int) -> "Tally":
        """Merge the rows into at most so many cells of pressure and temperature."""
        if not self.count.size:
            return self
        steps = self._fitting_steps(most_cells)
        gap_classes = np.log2(np.maximum(self.duration_us / self.count, 1)).astype(np.int64)
        keys = _keys(*self._cells(steps)) * _GAP_CLASSES + gap_classes
        _, first, rows = np.unique(keys, return_index=True, return_inverse=True)
        count = floats(np.bincount(rows, self.count))

        def means(values: Array) -> Array:
            # Summing differences keeps a cell of equal values exactly at that value.
            return floats(
                values[first]
                + np.bincount(rows, (values - values[first][rows]) * self.count) / count
            )

        runs, duration = (
            floats(np.bincount(rows, values)) for values in (self.runs, self.duration_us)
        )
        return Tally(
            means(self.pressure_mpa), means(self.temperature_c), count, runs, duration, steps
        )

    def _cells(self, steps: Array) -> tuple[Indices, Indices]:
        return (
            np.floor(self.pressure_mpa / steps[0]).astype(np.int64),
            np.floor(self.temperature_c / steps[1]).astype(np.int64),
        )

    def _fitting_steps(self, most_cells: int) -> Array:
        """Choose the cells' size, coarsening the axis with more cells until few enough are left."""
        top = 2.0 ** math.floor(math.log2(np.abs(self.pressure_mpa).max(initial=1e-6)))
        steps = np.maximum(self.steps, [top * _FINEST_PRESSURE, _FINEST_TEMPERATURE_C])
        cells = list(self._cells(steps))
        while cells[0].size > most_cells:
            first = np.unique(_keys(*cells), return_index=True)[1]
            cells = [axis[first] for axis in cells]
            for _ in range(math.ceil(math.log2(first.size / most_cells))):
                finer = int(
                    np.argmax([np.count_nonzero(np.bincount(axis - axis.min())) for axis in cells])
                )
                cells[finer] //= 2
                steps[finer] *= 2
        return steps


def _keys(pressure_cells: Indices, temperature_cells: Indices) -> Indices:
    from_coldest = temperature_cells - temperature_cells.min()
    return np.asarray(pressure_cells * (from_coldest.max() + 1) + from_coldest)

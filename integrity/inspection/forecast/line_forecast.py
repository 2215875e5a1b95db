"""Every defect's forecast, in blocks that a later forecast can take over."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from integrity.corrosion.conditions import Conditions, Sizing
from integrity.corrosion.demand import Demand, demand_of
from integrity.corrosion.growth import Deviation, GrowingDefects, annual
from integrity.findings import require
from integrity.inspection.forecast.line_sum import FailureCurves, LineSum, LineYear
from integrity.inspection.runs.listing import MAX_WALL_CLASSES
from integrity.reliability import Weibull
from integrity.reliability.nodes import mapped_rule
from integrity.reliability.variables import Uncertain, from_normal, mean_of
from integrity.reuse import fingerprint
from kde import Law
from kde.arrays import Array, Indices, Mask, floats

Progress = Callable[[int], object]
_BATCH = 32  # defects whose work arrays stay in the cache
_PRESSURE_NODES = 3
# Neighbours in a listing whose results are kept, and reused, together. Larger blocks take less
# room, and smaller ones less time to redo.
_USUAL_BLOCKS, _LARGEST_BLOCK = 1000, 16
# Learned rates and their scatter are rounded to steps of these ratios, so that defects share
# tables.
_RATE_STEP, _SCATTER_STEP = 1.2, 1.3
# Of a rate's deviation over its mean. Past this, one defect in 10,000 would keep up over six times
# its expected rate for years, and on real lines that made every joint due.
_SCATTER_RANGE = (0.1, 0.8)


@dataclass(frozen=True, eq=False)
class DefectsToForecast:
    """What each defect's forecast needs."""

    walls_mm: Array
    steel_shares: Array
    x: Array
    z: Array
    rate: Array
    """In walls a year. NaN where the conditions' own rate holds."""
    rate_std: Array
    tolerance: Array
    """NaN where the conditions' own sizing holds."""
    is_in_line: Mask
    """Whether it counts toward the line's probability."""
    is_wanted: Mask
    offsets_mpa: Array
    """By how much the pressure at each is above the gauge's."""
    fast_chance: Array
    """Of its being a fast pit, in which case the next three hold in place of its own."""
    fast_x: Array
    fast_rate: Array
    fast_rate_std: Array
    arrivals: Array
    """How many like it will appear in a year: for a new defect, one over the runs' interval."""

    @classmethod
    def plain(cls, **columns: Array | Mask) -> "DefectsToForecast":
        """Make them from the other columns, where none may be fast and none is new."""
        names = ("fast_chance", "fast_x", "fast_rate", "fast_rate_std", "arrivals")
        every: dict[str, Any] = dict.fromkeys(names, np.zeros(columns["x"].size)) | columns
        return cls(**every)


@dataclass(frozen=True, eq=False)
class ForecastBlocks:
    """A forecast's results in blocks of defects, each under a digest of all its inputs.

    A repair or a review changes a few blocks, and a later forecast takes over the rest. Single
    precision hides the last digits, which depend on what was computed together.
    """

    digests: NDArray[np.uint64]
    figures: NDArray[np.float32]
    """By block, defect, and the first five fields of `LineForecast`."""
    sums: NDArray[np.float32]
    """By block, term and year: what the line's probability needs, as `LineSum` sums it."""


@dataclass(frozen=True, eq=False)
class LineForecast:
    """Each defect's probabilities in the year that was asked for, and the line's in every year."""

    first_year_past_target: Array
    annual_probability: Array
    probability: Array
    escape_probability: Array
    rupture_probability: Array
    years: list[LineYear]
    blocks: ForecastBlocks
    computed_share: float
    """Of the blocks: the rest were taken over."""


def forecast_line(
    conditions: Conditions,
    diameter_mm: float,
    defects: DefectsToForecast,
    at_year: int,
    earlier: Sequence[ForecastBlocks] = (),
    progress: Progress | None = None,
) -> LineForecast:
    """Forecast each wanted defect, and the line as a whole.

    Blocks of `earlier` forecasts are taken over where their inputs were the same.
    """
    forecaster = _Forecaster(conditions, diameter_mm)
    line = LineSum(forecaster.weights, is_peak_assumed="peak_pressure_mpa" in conditions.defaults)
    count = defects.x.size
    size = min(count // _USUAL_BLOCKS + 1, _LARGEST_BLOCK)
    shared_inputs = replace(conditions, defaults={}), diameter_mm, at_year, size, line
    digests = _block_digests(defects, size, shared_inputs)
    figures = np.zeros((digests.size, size, 5))
    figures[..., 0] = np.inf
    sums = np.zeros((digests.size, line.term_count, conditions.years + 1), np.float32)
    is_missing = np.ones(digests.size, bool)
    for known in earlier:
        if (known.figures.shape, known.sums.shape) == (figures.shape, sums.shape):
            is_same = known.digests == digests
            figures[is_same] = known.figures[is_same]
            np.copyto(sums, known.sums, where=is_same[:, None, None])
            is_missing &= ~is_same

    is_wanted = defects.is_wanted & is_missing.repeat(size)[:count]
    fresh, places = np.zeros((int(is_missing.sum()), *sums.shape[1:])), is_missing.cumsum() - 1
    for rows, curves, at_nodes in forecaster.batches(replace(defects, is_wanted=is_wanted)):
        yearly = annual(curves.failure)
        is_past = yearly > conditions.target
        first = np.where(is_past.any(axis=1), is_past.argmax(axis=1), np.inf)
        then = (
            each[:, at_year] for each in (yearly, curves.failure, curves.escape, curves.rupture)
        )
        figures[rows // size, rows % size] = np.column_stack([first, *then])
        counted = defects.is_in_line[rows], defects.arrivals[rows]
        _add_to_blocks(fresh, places[rows // size], line.terms(curves, at_nodes, *counted))
        if progress:
            progress(rows.size)

    sums[is_missing] = fresh
    blocks = ForecastBlocks(digests, figures.astype(np.float32), sums)
    first, yearly, failure, escape, rupture = floats(blocks.figures.reshape(-1, 5)[:count]).T
    years = line.years(sums)
    share = float(is_missing.sum() / max(digests.size, 1))
    return LineForecast(first, yearly, failure, escape, rupture, years, blocks, share)


def curves_of(
    conditions: Conditions, diameter_mm: float, defects: DefectsToForecast, row: int
) -> FailureCurves:
    """Compute one defect's probabilities for every year."""
    alone = replace(defects, is_wanted=np.arange(defects.x.size) == row)
    ((_, curves, _),) = _Forecaster(conditions, diameter_mm).batches(alone)
    return FailureCurves(curves.burst[0], curves.failure[0], curves.escape[0], curves.rupture[0])


def credited_pressure(conditions: Conditions) -> float:
    """Return how much of the pressure that the line has held its forecast takes credit for.

    Subtracting the defects that would have burst is right only up to the lowest peak to come.
    """
    lowest_peak = float(from_normal(conditions.peak_pressure, -5.0))
    return max(min(conditions.survived_mpa or 0, lowest_peak), 0)


def _block_digests(
    defects: DefectsToForecast, size: int, shared_inputs: object
) -> NDArray[np.uint64]:
    key = fingerprint(shared_inputs)
    table = np.column_stack(list(vars(defects).values()))
    digests = (
        hashlib.sha256(key + table[start : start + size].tobytes()).digest()[:8]
        for start in range(0, len(table), size)
    )
    return np.frombuffer(b"".join(digests), np.uint64)


def _add_to_blocks(sums: Array, blocks: Indices, terms: Array) -> None:
    """Add defects' terms to those of their blocks, which ascend. The first term is a maximum."""
    starts = np.flatnonzero(np.diff(blocks, prepend=-1))
    own = blocks[starts]
    sums[own, 0] = np.maximum(sums[own, 0], np.maximum.reduceat(terms[:, 0], starts))
    sums[own, 1:] += np.add.reduceat(terms[:, 1:], starts)


def _log(values: Array) -> Array:
    """Take logarithms with a floor, since a hilltop may have no pressure at all."""
    return floats(np.log(np.maximum(values, 1e-9)))


def _rounded(values: Array, step: float) -> Array:
    return floats(
        np.where(values > 0, step ** np.rint(np.log(np.fmax(values, 1e-12)) / np.log(step)), values)
    )


class _Forecaster:
    """The forecast of defects in batches."""

    def __init__(self, conditions: Conditions, diameter_mm: float) -> None:
        self.conditions, self.diameter_mm = conditions, diameter_mm
        self.pressures, self.weights = floats([]), floats([])
        self._demand = cache(self._demand_of)
        if isinstance(conditions.peak_pressure, Law):
            self.pressures, self.weights = mapped_rule(conditions.peak_pressure, _PRESSURE_NODES)

    def _deviation(self, wall: float, rate: float, scatter: float, tolerance: float) -> Deviation:
        """Build the table of sizing error and growth for one class of defects.

        Each of the last three is negative where the conditions' own holds.
        """
        conditions = self.conditions
        if rate >= 0:  # a lognormal law's far tail would make every shallow defect due
            conditions = replace(
                conditions, growth=Weibull(rate * wall, rate * wall * scatter) if rate else 0.0
            )
        if tolerance >= 0:
            conditions = replace(conditions, sizing=Sizing(tolerance, conditions.sizing.confidence))
        return Deviation(conditions, wall, 4)

    def _classes(self, defects: DefectsToForecast) -> Iterator[tuple[Deviation, Indices]]:
        has_rate = ~np.isnan(defects.rate)
        scatter = _rounded(
            np.clip(defects.rate_std / np.fmax(defects.rate, 1e-12), *_SCATTER_RANGE),
            _SCATTER_STEP,
        )
        own = [
            np.where(has_rate, 1, defects.walls_mm.round(3)),
            _rounded(defects.rate, _RATE_STEP),
            scatter,
            np.ceil(defects.tolerance * 100 - 1e-6) / 100,
        ]
        wanted = np.flatnonzero(defects.is_wanted)
        keys = np.nan_to_num(own, nan=-1).T[wanted]
        classes, class_of = np.unique(keys, axis=0, return_inverse=True)
        require(
            len(classes) * max(self.conditions.years, 30) <= 30 * MAX_WALL_CLASSES,
            "wall_column",
            f"The listing has {len(classes):,} wall thicknesses; 30 years take {MAX_WALL_CLASSES}. "
            "Use the nominal wall, or fewer years.",
        )
        for number, key in enumerate(classes.tolist()):
            yield self._deviation(*key), wanted[class_of == number]

    def _demand_of(self, pressure: Uncertain, share: float) -> Demand:
        own = self.conditions
        return demand_of(own.model, pressure, own.model_error, own.strength.law, share)

    def batches(
        self, defects: DefectsToForecast
    ) -> Iterator[tuple[Indices, FailureCurves, list[Array]]]:
        """Yield wanted defects, their curves, and their failure curves at each pressure node."""
        may_be_fast = np.flatnonzero(defects.is_wanted & (defects.fast_chance > 0))
        as_fast = replace(
            defects,
            x=defects.fast_x,
            rate=defects.fast_rate,
            rate_std=defects.fast_rate_std,
            is_wanted=defects.is_wanted & (defects.fast_chance > 0),
        )
        shape = may_be_fast.size, 4 + self.pressures.size, self.conditions.years + 1
        if_fast = np.zeros(shape, np.float32)
        for rows, tables in self._tables(as_fast):
            if_fast[may_be_fast.searchsorted(rows)] = tables
        for rows, tables in self._tables(defects):
            if (mixed := np.flatnonzero(defects.fast_chance[rows])).size:
                gain = if_fast[may_be_fast.searchsorted(rows[mixed])] - tables[mixed]
                tables[mixed] += defects.fast_chance[rows[mixed], None, None] * np.maximum(gain, 0)
            curves = list(tables.transpose(1, 0, 2))
            yield rows, FailureCurves(*curves[:4]), curves[4:]

    def _tables(self, defects: DefectsToForecast) -> Iterator[tuple[Indices, Array]]:
        """Yield wanted defects with their curves, by defect, kind of curve and year."""
        conditions, demand = self.conditions, self._demand
        peak = mean_of(conditions.peak_pressure)
        held = credited_pressure(conditions)
        for deviation, in_class in self._classes(defects):
            for share in np.unique(defects.steel_shares[in_class]):
                members = in_class[defects.steel_shares[in_class] == share]
                for rows in np.array_split(members, 1 + members.size // _BATCH):
                    slenderness = self.diameter_mm / defects.walls_mm[rows, None]
                    growing = GrowingDefects(
                        deviation, conditions.model, slenderness, defects.x[rows], defects.z[rows]
                    )
                    offsets = defects.offsets_mpa[rows, None]
                    # The peak's range is narrow, so adding to it is much like scaling it.
                    scaling = _log(1 + offsets / max(peak, 1e-9))
                    ends = growing.outcomes(demand(conditions.peak_pressure, share), scaling)
                    at_nodes = [
                        growing.burst_and_failure(demand(1.0, share), _log(p + offsets))[1]
                        for p in self.pressures
                    ]
                    if held > 0:
                        # A defect that should have burst is mis-sized or mis-modelled: no reason
                        # for trust.
                        surely_held = _log(
                            held + np.minimum(offsets, 0)
                        )  # friction may have taken a gain back
                        gone = growing.burst_already(demand(1.0, share), surely_held)
                        gone *= gone < 0.5
                        at_nodes = [np.maximum(part - gone, 0) / (1 - gone) for part in at_nodes]
                        ends = ends.given_no_burst(gone)
                    escape = np.minimum(ends.pinhole + ends.opening, ends.failure)
                    rupture = np.minimum(ends.rupture, ends.failure)
                    yield rows, np.stack([ends.burst, ends.failure, escape, rupture, *at_nodes], 1)

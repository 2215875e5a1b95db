"""Every defect's forecast, and the probability that some one of them fails."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated

import numpy as np

from integrity.corrosion.conditions import Conditions, Sizing
from integrity.corrosion.demand import Demand, demand_of
from integrity.corrosion.growth import Deviation, GrowingDefects, annual
from integrity.findings import require
from integrity.inspection.runs.listing import MAX_WALL_CLASSES
from integrity.reliability import Weibull
from integrity.reliability.nodes import mapped_rule
from integrity.reliability.variables import Uncertain, from_normal, mean_of
from kde import Law
from kde.arrays import Array, Indices, Mask, floats

Progress = Callable[[int], object]
_BATCH = 32  # defects whose work arrays stay in the cache
_PRESSURE_NODES = 3
# Learned rates and their scatter are rounded to steps of these ratios, so that defects share
# tables.
_RATE_STEP, _SCATTER_STEP = 1.2, 1.3
# Of a rate's deviation over its mean. Past this, one defect in 10,000 would keep up over six times
# its expected rate for years, and on real lines that made every joint due.
_SCATTER_RANGE = (0.1, 0.8)


@dataclass(frozen=True)
class LineYear:
    """The probability that some defect has failed by this year, with none repaired."""

    year: int
    failure_probability: Annotated[float, "With one pressure for all defects, and no other link."]
    lower: Annotated[float, "That of the worst defect, as if all failed together."]
    upper: Annotated[float, "As if all were independent."]
    leak_probability: Annotated[float, "Through the wall, or a burst too short to run."] = 0.0
    rupture_probability: Annotated[float, "A burst that runs. Both are upper bounds."] = 0.0


@dataclass(frozen=True, eq=False)
class Subjects:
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


@dataclass(frozen=True, eq=False)
class FailureCurves:
    """Probabilities of having failed by each year, which is the last axis."""

    burst: Array
    failure: Array
    """Burst, or passing 80% of the wall."""
    leak: Array
    rupture: Array


@dataclass(frozen=True, eq=False)
class LineForecast:
    first_year_past_target: Array
    annual_probability: Array
    probability: Array
    leak_probability: Array
    rupture_probability: Array
    years: list[LineYear]


def forecast_line(
    given: Conditions,
    diameter_mm: float,
    subjects: Subjects,
    at_year: int,
    progress: Progress | None,
) -> LineForecast:
    line = _Line(given)
    first = np.full(subjects.x.size, np.inf)
    yearly_then, by_then, leak, rupture = np.zeros((4, subjects.x.size))
    for rows, curves in line.forecasts(diameter_mm, subjects):
        failure = curves.failure
        yearly = annual(failure)
        is_past = yearly > given.target
        first[rows] = np.where(is_past.any(axis=1), is_past.argmax(axis=1), np.inf)
        yearly_then[rows], by_then[rows] = yearly[:, at_year], failure[:, at_year]
        leak[rows], rupture[rows] = curves.leak[:, at_year], curves.rupture[:, at_year]
        if progress:
            progress(rows.size)
    return LineForecast(first, yearly_then, by_then, leak, rupture, line.years())


def curves_of(given: Conditions, diameter_mm: float, subjects: Subjects, row: int) -> FailureCurves:
    """One defect's probabilities by year."""
    alone = replace(subjects, is_wanted=np.arange(subjects.x.size) == row)
    ((_, curves),) = _Line(given).forecasts(diameter_mm, alone)
    return FailureCurves(curves.burst[0], curves.failure[0], curves.leak[0], curves.rupture[0])


def _log(values: Array) -> Array:
    """A hilltop may have no pressure at all."""
    return floats(np.log(np.maximum(values, 1e-9)))


def _rounded(values: Array, step: float) -> Array:
    return floats(
        np.where(values > 0, step ** np.rint(np.log(np.fmax(values, 1e-12)) / np.log(step)), values)
    )


class _Line:
    """Runs the forecasts, and sums what the whole line's probability needs."""

    def __init__(self, given: Conditions) -> None:
        self.given = given
        self.pressures, self.weights, sums = floats([]), floats([]), 1
        if isinstance(given.peak_pressure, Law):
            self.pressures, self.weights = mapped_rule(given.peak_pressure, _PRESSURE_NODES)
            sums += _PRESSURE_NODES + 1
        self.worst = np.zeros(given.years + 1)
        # Logarithms of survival: of all defects, then at each pressure node, then at their mean.
        self.survival = np.zeros((sums, given.years + 1))
        self.without_leak, self.without_rupture = np.zeros((2, given.years + 1))

    def _deviation(self, wall: float, rate: float, scatter: float, tolerance: float) -> Deviation:
        """Each of the last three is negative where the conditions' own holds."""
        given = self.given
        if rate >= 0:  # a lognormal law's far tail would make every shallow defect due
            given = replace(
                given, growth=Weibull(rate * wall, rate * wall * scatter) if rate else 0.0
            )
        if tolerance >= 0:
            given = replace(given, sizing=Sizing(tolerance, given.sizing.confidence))
        return Deviation(given, wall, 4)

    def _classes(self, subjects: Subjects) -> Iterator[tuple[Deviation, Indices]]:
        has_rate = ~np.isnan(subjects.rate)
        scatter = _rounded(
            np.clip(subjects.rate_std / np.fmax(subjects.rate, 1e-12), *_SCATTER_RANGE),
            _SCATTER_STEP,
        )
        own = [
            np.where(has_rate, 1, subjects.walls_mm.round(3)),
            _rounded(subjects.rate, _RATE_STEP),
            scatter,
            np.ceil(subjects.tolerance * 100 - 1e-6) / 100,
        ]
        wanted = np.flatnonzero(subjects.is_wanted)
        keys = np.nan_to_num(own, nan=-1).T[wanted]
        classes, class_of = np.unique(keys, axis=0, return_inverse=True)
        require(
            len(classes) * max(self.given.years, 30) <= 30 * MAX_WALL_CLASSES,
            "wall_column",
            f"The listing has {len(classes):,} wall thicknesses; 30 years take {MAX_WALL_CLASSES}. "
            "Use the nominal wall, or fewer years.",
        )
        for number, key in enumerate(classes.tolist()):
            yield self._deviation(*key), wanted[class_of == number]

    def forecasts(
        self, diameter_mm: float, subjects: Subjects
    ) -> Iterator[tuple[Indices, FailureCurves]]:
        given = self.given

        @cache
        def demand(pressure: Uncertain, share: float) -> Demand:
            return demand_of(given.model, pressure, given.model_error, given.strength.law, share)

        peak = mean_of(given.peak_pressure)
        # Subtracting those that would have burst is right only up to the lowest peak to come.
        held = min(given.survived_mpa or 0, float(from_normal(given.peak_pressure, -5.0)))
        for deviation, in_class in self._classes(subjects):
            for share in np.unique(subjects.steel_shares[in_class]):
                members = in_class[subjects.steel_shares[in_class] == share]
                for rows in np.array_split(members, 1 + members.size // _BATCH):
                    slenderness = diameter_mm / subjects.walls_mm[rows, None]
                    growing = GrowingDefects(
                        deviation, given.model, slenderness, subjects.x[rows], subjects.z[rows]
                    )
                    offsets = subjects.offsets_mpa[rows, None]
                    # The peak's range is narrow, so adding to it is much like scaling it.
                    scaling = _log(1 + offsets / max(peak, 1e-9))
                    ends = growing.outcomes(demand(given.peak_pressure, share), scaling)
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
                    leak = np.minimum(ends.pinhole + ends.opening, ends.failure)
                    rupture = np.minimum(ends.rupture, ends.failure)
                    curves = FailureCurves(ends.burst, ends.failure, leak, rupture)
                    if (counts := subjects.is_in_line[rows]).any():
                        self._add(curves, at_nodes, counts)
                    yield rows, curves

    def _add(self, curves: FailureCurves, at_nodes: list[Array], counts: Mask) -> None:
        at_mean = [np.tensordot(self.weights, at_nodes, 1)] if at_nodes else []
        parts = floats([curves.leak, curves.rupture, curves.failure, *at_nodes, *at_mean])
        logs = np.log1p(-np.minimum(parts[:, counts], 1 - 1e-16)).sum(axis=1)
        self.without_leak += logs[0]
        self.without_rupture += logs[1]
        self.survival += logs[2:]
        self.worst = np.maximum(self.worst, curves.failure[counts].max(axis=0))

    def years(self) -> list[LineYear]:
        any_fails = np.abs(np.expm1(self.survival))
        upper = shared = np.maximum(any_fails[0], self.worst)
        if self.weights.size:
            # Three nodes miss the pressure's tail, but the ratio of two such sums is sound.
            ratio = self.weights @ any_fails[1:-1] / np.maximum(any_fails[-1], 1e-300)
            shared = np.maximum.accumulate(np.clip(upper * ratio, self.worst, upper))
        by_kind = np.minimum(np.abs(np.expm1([self.without_leak, self.without_rupture])), shared)
        rows = floats([shared, self.worst, upper, *by_kind]).T.tolist()
        return [LineYear(year, *row) for year, row in enumerate(rows)]

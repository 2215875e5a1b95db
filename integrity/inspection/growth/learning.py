"""Each defect's true depth and growth rate, from its own change, its neighbours and the line."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from integrity.inspection.alignment.matching import Matching
from integrity.inspection.growth.fast_pits import CalledDefects, FastPits, IfFast, weigh_fast_pits
from integrity.inspection.growth.growth_model import (
    STEP,
    GrowthModel,
    RunPair,
    at_readings,
    cells_of,
    fit_newcomers,
    fit_pairs,
)
from integrity.inspection.runs.boxes import Boxes, near_pairs
from integrity.inspection.runs.listing import reporting_threshold
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array, Mask, floats, normal_cdf, normal_ppf

LEAST_MATCHES = 5
LEAST_YEARS = 0.5
_NEIGHBOURHOOD_M = 15.0
_BESIDE_M, _BESIDE_DEG = 0.1, 20.0
# Corrosion starts and stops, so only part of a defect's lead over the line carries on.
_PERSISTENCE = 0.6
_NEXT_RUN_STD = 0.05  # of the wall: the biases of this tool and the next, which may be another make
_NEXT_RUN_STD_MM = 0.32  # which is more in a thin wall


@dataclass(frozen=True)
class Rate:
    """A corrosion rate, in mm a year."""

    mean: float
    std: Annotated[float, "Between defects for a line; of what is not known for one defect."]


@dataclass(frozen=True, eq=False)
class Depths:
    """What is believed of each defect at its inspection, in shares of its own wall."""

    mean: Array
    std: Array
    rate: Array
    """A year."""
    rate_std: Array
    covariance: Array
    """Of depth and rate."""
    tool_std: Array
    """Of what a like tool would report, about the truth."""
    threshold: float = 0.0
    read_deep_by: float = 0.0
    """Likely bias of this tool. A forecast of the next run drops it; a probability keeps it."""
    next_run_std: float = _NEXT_RUN_STD

    def reported(self, years: float | Array, levels: Sequence[float]) -> Array:
        """Predict quantiles of the depth that a like tool would report `years` later.

        They are by level and defect, given that it reports the defect at all. A shifted lognormal
        law with the first three moments of the sum stands for it.
        """
        scatter = self.rate_std / np.maximum(self.rate, 1e-12)
        mean = self.mean - self.read_deep_by + years * self.rate
        grown_std = years * self.rate_std
        std = np.sqrt(
            np.maximum(
                self.std**2 + self.tool_std**2 + grown_std**2 + 2 * years * self.covariance, 1e-12
            )
        )
        # A bias moves a whole run, so it widens the range without adding to what goes unreported.
        widening = np.hypot(std, self.next_run_std) - std
        mean = mean + normal_ppf(floats(levels))[:, None] * widening
        skewness = np.clip((scatter**3 + 3 * scatter) * (grown_std / std) ** 3, 1e-3, 3)
        root = np.cbrt(skewness / 2 + np.sqrt(skewness**2 / 4 + 1))
        spread = root - 1 / root
        scale, log_std = std / spread, np.sqrt(np.log1p(spread**2))
        relative = np.maximum((self.threshold - mean) / scale + 1, 1e-300)
        hidden = np.minimum(normal_cdf(np.log(relative) / log_std + log_std / 2), 0.99) * (
            self.threshold > 0
        )
        scores = normal_ppf(hidden + floats(levels)[:, None] * (1 - hidden))
        return floats(
            np.maximum(mean + scale * np.expm1(log_std * (scores - log_std / 2)), self.threshold)
        )


@dataclass(frozen=True, eq=False)
class LearnedGrowth:
    """The depths and growth rates learned from two runs, for each defect and for the line."""

    depths: Depths
    line: Rate
    years: float
    matches: int
    is_floored: bool
    """Whether the change that was seen is too small to tell from tool bias."""
    if_fast: IfFast
    """`depths` hold for a defect that is no fast pit."""
    fast_pits: FastPits | None
    """None unless the runs show some."""


def learn_growth(
    earlier: ToolRun,
    later: ToolRun,
    matching: Matching,
    years: float,
    pipe: Pipe,
    stated_std: float,
    is_growing: Mask,
) -> LearnedGrowth | None:
    """Estimate each later defect's true depth and growth rate from two matched runs.

    Return None if the runs are too close in time, or the matches too few or unsure. `is_growing`
    leaves out later defects whose growth a repair has stopped.
    """
    walls = later.listing.walls(pipe)
    before = np.minimum(earlier.listing.relative_depths(pipe), 1)
    after = np.minimum(later.listing.relative_depths(pipe), 1)
    i, j = matching.deepest(before, after)
    is_used = is_growing[j]
    if (
        years < LEAST_YEARS
        or np.count_nonzero(is_used) < LEAST_MATCHES
        or matching.sureness == "low"
    ):
        return None
    thresholds = reporting_threshold(before), reporting_threshold(after)
    wall = float(walls[j].mean())
    pair = RunPair(years / wall, thresholds, max(stated_std, 0.02), years)
    model = fit_pairs(before[i[is_used]], after[j[is_used]], pair)
    is_alone = np.ones(after.size, bool)
    is_alone[j] = False
    missed = max(float(np.mean(matching.earlier_group[before >= np.median(before)] < 0)), 0.05)
    newcomers, weights = fit_newcomers(model, after[is_alone], thresholds, missed)
    moments = at_readings(newcomers.moments(weights), np.zeros(after.size), after)
    moments[:, j] = at_readings(model.moments(np.eye(weights.size)), before[i], after[j])
    depth, grown, depth_variance, grown_variance, covariance = moments
    line_variance = model.growth**2 * math.expm1(model.spread**2)
    residuals = (after[j] - _expected_later(model, thresholds)[cells_of(before[i])])[is_used]
    nearby = _neighbours_effect(later.distance_m, j[is_used], residuals, line_variance)
    # The less a defect's own readings have said, the more its neighbours do.
    grown = grown + nearby * np.minimum(grown_variance / line_variance, 1)
    grown = model.growth + _PERSISTENCE * (np.maximum(grown, 0) - model.growth)
    grown_variance = _PERSISTENCE**2 * grown_variance + (1 - _PERSISTENCE**2) * line_variance
    covariance = _PERSISTENCE * covariance
    grown_std = np.sqrt(grown_variance + min(model.change_std, model.growth) ** 2)
    tool_std = model.tool_std_at(depth + grown)
    # Either tool may be behind the part of the change that is not growth.
    later_bias = (model.change - model.growth) / 2
    depths = Depths(
        depth - min(later_bias, 0),
        np.sqrt(depth_variance),
        grown / years,
        grown_std / years,
        covariance / years,
        tool_std,
        thresholds[1],
        max(later_bias, 0),
        max(_NEXT_RUN_STD, _NEXT_RUN_STD_MM / wall),
    )
    to_mm = wall / years
    line = Rate(model.growth * to_mm, math.sqrt(line_variance) * to_mm)
    earlier_calls = np.append(before[i], np.nan)[matching.later_group]
    earlier_calls = np.fmax(earlier_calls, _deepest_nearby(earlier, later, matching, pipe))
    called = CalledDefects(earlier_calls, after, is_growing, weights[0])
    if_fast, is_shown = weigh_fast_pits(model, called, pair)
    fast_pits = if_fast.summary(walls) if is_shown else None
    is_floored = model.change < model.change_std
    return LearnedGrowth(depths, line, years, int(is_used.sum()), is_floored, if_fast, fast_pits)


def _deepest_nearby(earlier: ToolRun, later: ToolRun, matching: Matching, pipe: Pipe) -> Array:
    """Find the deepest earlier call beside each later defect, or NaN with none.

    In a patch, a deep pit may be matched with its shallow neighbour, or with nothing.
    """
    assert matching.alignment is not None
    before, after = (Boxes.of(run, pipe.outside_diameter_mm) for run in (earlier, later))
    carried = matching.alignment.carried(before).moved(0, matching.turned_deg)
    i, j = near_pairs(carried, after, _BESIDE_M, _BESIDE_DEG)
    deepest = np.full(len(later), np.nan)
    np.fmax.at(deepest, j, np.minimum(earlier.listing.relative_depths(pipe), 1)[i])
    return deepest


def _expected_later(model: GrowthModel, thresholds: tuple[float, float]) -> Array:
    table = model.pair_table() + 1e-300
    cells = np.arange(len(table))
    table *= cells >= cells_of(floats(thresholds))[1]
    return floats(table @ (STEP * (cells + 0.25)) / table.sum(axis=1))


def _neighbours_effect(
    distances_m: Array, rows: np.ndarray, residuals: Array, most_variance: float
) -> Array:
    """Estimate how much faster than the line each defect's neighbours grew, shrunk for noise."""
    order = np.argsort(distances_m[rows])
    rows, residuals = rows[order], residuals[order] - residuals.mean()
    places, sums = distances_m[rows], np.append(0, np.cumsum(residuals))
    first, last = (
        np.searchsorted(places, distances_m + side)
        for side in (-_NEIGHBOURHOOD_M, _NEIGHBOURHOOD_M)
    )
    total, count = sums[last] - sums[first], last - first
    total[rows] -= residuals
    count[rows] -= 1
    if not (has_others := count[rows] > 0).any():
        return np.zeros(distances_m.size)
    products = (residuals * total[rows])[has_others] / count[rows][has_others]
    # Only as much as is surely there, and no more than growth varies at all.
    shared = np.clip(products.mean() - products.std() / math.sqrt(products.size), 0, most_variance)
    return floats(shared * total / (max(residuals.var() - shared, 1e-6) + count * shared))


def pooled(lessons: Sequence[LearnedGrowth]) -> LearnedGrowth:
    """Average the growth learned from several earlier runs, favouring long intervals.

    Errors of the tools weigh less over a longer time.
    """
    weights = floats(
        [lesson.years**2 * lesson.matches / (lesson.matches + 20) for lesson in lessons]
    )

    def average(values: Sequence[Any]) -> Any:
        return np.average(values, axis=0, weights=weights)

    names = vars(lessons[0].depths)
    depths = Depths(
        **{name: average([vars(lesson.depths)[name] for lesson in lessons]) for name in names}
    )
    line = Rate(*average([(lesson.line.mean, lesson.line.std) for lesson in lessons]).tolist())
    shown = [lesson.fast_pits for lesson in lessons if lesson.fast_pits]
    return replace(
        lessons[int(weights.argmax())],
        depths=depths,
        line=line,
        if_fast=IfFast.pooled([lesson.if_fast for lesson in lessons], weights),
        fast_pits=max(shown, key=lambda each: each.count, default=None),
    )

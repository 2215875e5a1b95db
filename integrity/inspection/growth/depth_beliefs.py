"""How deep each defect is taken to be, and how fast it grows: as given, learned or assumed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.corrosion.conditions import Conditions
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import DEPTH_ROUNDING
from integrity.findings import Caution
from integrity.inspection.growth.comparison import Comparison
from integrity.inspection.growth.fast_pits import FastPits, IfFast
from integrity.inspection.growth.learning import Depths, LearnedGrowth, Rate, pooled
from integrity.inspection.sizing.sizes import RunSizes
from integrity.reliability.variables import moments
from kde.arrays import Array, Mask, floats

_TAIL_DEVIATIONS = 3.7  # a probability of 1e-4
# Over these calls, shrinking fades out of the probabilities: a worse tool must not buy time.
_DEEP_CALLS = (0.55, 0.7)
_MEAN_OF_HALF_NORMAL = 0.8
_OF_THIS_RUN = 0.5  # of a depth that a tool missed: the earlier tool may have missed it too
_LEAST_FAST_CHANCE = 0.01  # a pit less likely to be fast is left to the next inspection
_LEAST_LONE_CHANCE = 0.2  # the same, on a line that shows no fast pits
# A defect that grew over the pipe's whole life has the rate depth/age, and over half of it twice
# that. Both rules are in common use.
_AGE_FACTOR, _AGE_SCATTER, _LEAST_MM_PER_YEAR = 1.5, 0.7, 0.02


@dataclass(frozen=True, eq=False)
class DepthBeliefs:
    """The depth and growth rate that a forecast takes for each defect, and their source."""

    depths: Depths
    true_depth: Array
    """The best estimate on the day of the inspection. `depths.std` is its deviation."""
    undug_depth: Array
    """What `forecast_depth` would be if the defect itself had not been measured."""
    forecast_depth: Array
    """The depth from which the failure probabilities start."""
    before_recoat: Array
    has_own_rate: Mask
    line_rate: Rate | None
    """Where it was learned."""
    is_by_age: bool
    usual_rate: tuple[Array, Array]
    """The mean and the deviation if it is no fast pit. Those in `depths` allow for both."""
    if_fast: IfFast | None
    fast_pits: FastPits | None
    warnings: list[Caution]


def beliefs_of(
    conditions: Conditions,
    sizes: RunSizes,
    comparisons: Sequence[Comparison],
    stops_growing: Array,
    age_years: float | None,
) -> DepthBeliefs:
    """Estimate each defect's depth and growth from earlier runs, digs and assumptions.

    `comparisons` run from the latest earlier run back.
    """
    lessons = [comparison.growth for comparison in comparisons if comparison.growth]
    warnings = list({w.code: w for c in reversed(comparisons) for w in c.warnings()}.values())
    learned = pooled(lessons) if lessons else None
    age = age_years if "depth_growth_mm_per_year" in conditions.defaults and not learned else None
    usual = learned.depths if learned else _assumed(conditions, sizes, age)
    undug, count = _start_depths(usual, sizes), len(sizes.run)
    start = np.where(sizes.is_measured[:count], sizes.measured[:count], undug)
    is_stopped = np.isfinite(stops_growing)
    if_fast = None
    if learned:
        usual = _with_missed_growth(usual, sizes, learned.years)
        if_fast = _fast_with_digs(learned, sizes, undug)
    depths = _best_estimate(_mixed(usual, if_fast) if if_fast else usual, sizes)
    grown = depths.rate * np.where(is_stopped, stops_growing, 0)
    ahead = replace(
        depths,
        mean=depths.mean + grown,
        rate=depths.rate * ~is_stopped,
        rate_std=depths.rate_std * ~is_stopped,
        covariance=depths.covariance * ~is_stopped,
    )
    return DepthBeliefs(
        depths=ahead,
        true_depth=np.minimum(depths.mean, 1),
        undug_depth=undug + grown,
        forecast_depth=start + grown,
        before_recoat=grown,
        has_own_rate=is_stopped | bool(learned or age),
        line_rate=learned.line if learned else None,
        is_by_age=bool(age),
        usual_rate=(usual.rate * ~is_stopped, usual.rate_std * ~is_stopped),
        if_fast=if_fast and replace(if_fast, chance=if_fast.chance * ~is_stopped),
        fast_pits=learned.fast_pits if learned else None,
        warnings=warnings,
    )


def _assumed(conditions: Conditions, sizes: RunSizes, age_years: float | None) -> Depths:
    """Take the calls as depths, with an assumed rate, where no earlier run teaches one."""
    count = len(sizes.run)
    walls = sizes.run.listing.walls(sizes.pipe)
    mean_mm, std_mm = moments(conditions.growth)
    rate, rate_std = mean_mm / walls, std_mm / walls
    if age_years:
        by_age = _AGE_FACTOR * sizes.depths[:count] / age_years
        rate = np.maximum(by_age, _LEAST_MM_PER_YEAR / walls)
        rate_std = _AGE_SCATTER * rate
    std = sizes.stated_std
    return Depths(sizes.called[:count], std, rate, rate_std, np.zeros(count), std)


def _with_missed_growth(depths: Depths, sizes: RunSizes, years: float) -> Depths:
    """Book as growth a part of the depth that digs show this run's tool to have missed.

    Digs on an earlier run change no rate: a deeper finding there would read as less growth.
    """
    if not sizes.lesson:
        return depths
    count = len(sizes.run)
    own = np.nan_to_num(sizes.measured[:count] - sizes.called[:count])
    missed = np.maximum(sizes.lesson.reads_shallow_by, np.where(own > 0, own, -np.inf))
    factor = np.maximum(1 + _OF_THIS_RUN * missed / years / depths.rate, _OF_THIS_RUN)
    return replace(depths, rate=factor * depths.rate, rate_std=factor * depths.rate_std)


def _start_depths(depths: Depths, sizes: RunSizes) -> Array:
    """Choose the depths at which calls start a forecast. None falls as a measurement deepens."""
    count = len(sizes.run)
    calls = sizes.called[:count]
    # A deep call is usually too deep, but is shrunk only as far as that is sure.
    doubt = _TAIL_DEVIATIONS * np.maximum(depths.std - sizes.stated_std, 0)
    start = np.maximum(depths.mean, np.minimum(calls, depths.mean + doubt))
    if sizes.lesson:
        start = start + sizes.lesson.shift(start)
    rated = np.where(sizes.is_measured[:count], calls, sizes.depths[:count])
    start += np.interp(calls, _DEEP_CALLS, [0, 1]) * np.maximum(rated - start, 0)
    start = np.fmax(start, sizes.least_depths[:count])
    return np.where(sizes.is_at_least[:count], np.maximum(start, _beyond_bounds(sizes)), start)


def _beyond_bounds(sizes: RunSizes) -> Array:
    return floats(sizes.called[: len(sizes.run)] + _MEAN_OF_HALF_NORMAL * sizes.stated_std)


def _fast_with_digs(learned: LearnedGrowth, sizes: RunSizes, start: Array) -> IfFast:
    """Drop the slight chances of being fast, and let the digs deepen the rest."""
    if_fast = learned.if_fast
    least = _LEAST_FAST_CHANCE if learned.fast_pits else _LEAST_LONE_CHANCE
    depth = if_fast.depth + (np.maximum(sizes.lesson.reads_shallow_by, 0) if sizes.lesson else 0)
    return replace(
        if_fast,
        chance=np.where(if_fast.chance >= least, if_fast.chance, 0),
        depth=np.maximum(depth, start),
    )


def _mixed(usual: Depths, if_fast: IfFast) -> Depths:
    """Give each defect the mean and deviation of its rate, whether it is a fast pit or not."""
    chance, gap = if_fast.chance, np.maximum(if_fast.rate - usual.rate, 0)
    variance = usual.rate_std**2 + chance * np.maximum(if_fast.rate_std**2 - usual.rate_std**2, 0)
    return replace(
        usual,
        mean=usual.mean + chance * (if_fast.depth - usual.mean),
        rate=usual.rate + chance * gap,
        rate_std=np.sqrt(variance),
    )


def _best_estimate(depths: Depths, sizes: RunSizes) -> Depths:
    """Correct the depths by the calibration that the digs give. No deadline rests on them."""
    count = len(sizes.run)
    mean, std = sizes.corrections.applied(depths.mean, depths.std)
    is_called = ~sizes.is_measured[:count]
    mean = np.fmax(mean, np.where(is_called, sizes.least_depths[:count], np.nan))
    # Many tools saturate at 80%, though one such call does not prove it.
    is_at_80 = is_called & (np.abs(sizes.called[:count] - LEAK_DEPTH) < DEPTH_ROUNDING)
    may_be_bound = sizes.is_at_least[:count] | is_at_80
    return replace(
        depths,
        mean=np.where(may_be_bound, np.maximum(mean, _beyond_bounds(sizes)), mean),
        std=std,
        covariance=depths.covariance * (1 - sizes.corrections.trust),
    )

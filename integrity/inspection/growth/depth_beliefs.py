"""How deep each defect is taken to be, and how fast it grows: as given, learned or assumed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.corrosion.conditions import Conditions
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import DEPTH_ROUNDING
from integrity.findings import Caution
from integrity.inspection.growth.comparison import Comparison
from integrity.inspection.growth.learning import Depths, Rate, pooled
from integrity.inspection.sizing.sizes import RunSizes
from integrity.reliability.variables import moments
from kde.arrays import Array, Mask

_TAIL_DEVIATIONS = 3.7  # a probability of 1e-4
# Over these calls, shrinking fades out of the probabilities: a worse tool must not buy time.
_DEEP_CALLS = (0.55, 0.7)
_MEAN_OF_HALF_NORMAL = 0.8
# A defect that grew over the pipe's whole life has the rate depth/age, and over half of it twice
# that. Both rules are in common use.
_AGE_FACTOR, _AGE_SCATTER, _LEAST_MM_PER_YEAR = 1.5, 0.7, 0.02


@dataclass(frozen=True, eq=False)
class DepthBeliefs:
    """The depth and growth rate that a forecast takes for each defect, and their source."""

    depths: Depths
    true_depth: Array
    """The mean on the day of the inspection. `depths.std` is its deviation."""
    forecast_depth: Array
    """The depth from which the failure probabilities start."""
    before_recoat: Array
    has_own_rate: Mask
    line_rate: Rate | None
    """Where it was learned."""
    is_by_age: bool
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
    depths, start = _with_digs(
        learned.depths if learned else _assumed(conditions, sizes, age), sizes
    )
    is_stopped = np.isfinite(stops_growing)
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
        forecast_depth=start + grown,
        before_recoat=grown,
        has_own_rate=is_stopped | bool(learned or age),
        line_rate=learned.line if learned else None,
        is_by_age=bool(age),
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


def _with_digs(depths: Depths, sizes: RunSizes) -> tuple[Depths, Array]:
    """Correct the depths by the digs, and also return those that probabilities start from."""
    count = len(sizes.run)
    calls, digs = sizes.called[:count], sizes.corrections
    # A deep call is usually too deep, but is shrunk only as far as that is sure.
    doubt = _TAIL_DEVIATIONS * np.maximum(depths.std - sizes.stated_std, 0)
    start = np.maximum(depths.mean, np.minimum(calls, depths.mean + doubt))
    start = start + digs.trust * (digs.mean - start)
    mean, std = digs.applied(depths.mean, depths.std)
    is_called = ~sizes.is_measured[:count]
    kept = np.interp(calls, _DEEP_CALLS, [0, 1]) * is_called
    start += kept * np.maximum(calls - start, 0)
    floors = np.where(is_called, sizes.least_depths[:count], np.nan)
    start, mean = np.fmax(start, floors), np.fmax(mean, floors)
    is_bound = sizes.is_at_least[:count]
    beyond = calls + _MEAN_OF_HALF_NORMAL * sizes.stated_std
    # Many tools saturate at 80%, though one such call does not prove it.
    may_be_bound = is_bound | (is_called & (np.abs(calls - LEAK_DEPTH) < DEPTH_ROUNDING))
    corrected = replace(
        depths,
        mean=np.where(may_be_bound, np.maximum(mean, beyond), mean),
        std=std,
        covariance=depths.covariance * (1 - digs.trust),
    )
    return corrected, np.where(is_bound, np.maximum(start, beyond), start)

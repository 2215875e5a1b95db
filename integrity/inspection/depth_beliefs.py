"""How deep each defect is taken to be, and how fast it grows: as given, as learned, or by
default.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.corrosion.conditions import Conditions
from integrity.findings import Caution, counted
from integrity.inspection.comparison import Comparison, years_between
from integrity.inspection.learning import Depths, Rate, pooled
from integrity.reliability.variables import moments
from kde.arrays import Array

_TAIL_DEVIATIONS = 3.7  # a probability of 1e-4


@dataclass(frozen=True, eq=False)
class DepthBeliefs:
    depths: Depths
    forecast_depth: Array
    """The depth from which the failure probabilities start."""
    before_recoat: Array
    has_own_rate: np.ndarray
    line_rate: Rate | None
    """Where it was learned."""
    warnings: list[Caution]


def beliefs_of(
    given: Conditions,
    x: Array,
    walls_mm: Array,
    sizing_std: Array,
    comparisons: Sequence[Comparison],
    stops_growing: Array,
) -> DepthBeliefs:
    """`comparisons` run from the latest earlier run back."""
    lessons = [comparison.growth for comparison in comparisons if comparison.growth]
    warnings = list({w.code: w for c in reversed(comparisons) for w in c.warnings()}.values())
    if lessons:
        learned = pooled(lessons)
        depths, line = learned.depths, learned.line
        # A deep call is usually too deep, but is shrunk only as far as that is sure.
        doubt = _TAIL_DEVIATIONS * np.maximum(depths.std - sizing_std, 0)
        start = np.maximum(depths.mean, np.minimum(x, depths.mean + doubt))
    else:
        mean, std = moments(given.growth)
        depths = Depths(
            x, sizing_std, mean / walls_mm, std / walls_mm, np.zeros_like(x), sizing_std
        )
        start, line = x, None
    is_stopped = np.isfinite(stops_growing)
    grown = depths.rate * np.where(is_stopped, stops_growing, 0)
    depths = replace(
        depths,
        mean=depths.mean + grown,
        rate=depths.rate * ~is_stopped,
        rate_std=depths.rate_std * ~is_stopped,
        covariance=depths.covariance * ~is_stopped,
    )
    return DepthBeliefs(
        depths,
        start + grown,
        grown,
        is_stopped | bool(lessons),
        line,
        warnings + _new_defects(comparisons),
    )


def _new_defects(comparisons: Sequence[Comparison]) -> list[Caution]:
    for comparison in (c for c in comparisons if c.matching.alignment):
        is_new = comparison.matching.later_group < 0
        deep = np.count_nonzero(
            comparison.later.run.listing.relative_depths(comparison.pipe)[is_new] >= 0.4
        )
        years = years_between(comparison.earlier.day, comparison.later.day)
        message = (
            "Defects yet to appear are not in the line's probability. In the "
            f"{years:.1f} years since {comparison.earlier.day}, "
            f"{counted(comparison.new_count, 'defect')} "
            f"appeared or were first reported, {deep:,} of them 40% deep or more."
        )
        return [Caution("new_defects", message)]
    return []

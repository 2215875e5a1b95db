"""Charts of a listing, and of one defect."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from integrity.inspection.forecast.line_sum import FailureCurves, LineYear
from integrity.inspection.growth.comparison import Comparison
from integrity.inspection.sizing.measurements import Validation
from kde.arrays import floats
from service.display import units
from service.operations.register.ranked_defects import RankedDefect, RankedListing
from service.reports.charts import LEAST_PROBABILITY, probability_axis, titled
from service.reports.svg import BLUE, INK, MUTED, ORANGE, RED

_MOST_DRAWN = 2000


@titled("Defects along the line")
def along_line(axes: Any, ranked: RankedListing) -> None:
    """Draw the worst defects' depths against distance, coloured by when they need repair."""
    worst = ranked.order[:_MOST_DRAWN]
    standings = ranked.line.latest
    places = units().of(ranked.found.run.distance_m[worst], "distance")
    years = np.where(standings.is_open, standings.years_to_repair, np.inf)[worst]
    depth = 100 * ranked.found.depths[worst]
    groups = [
        (years > 5, MUTED, ".", "Later"),
        ((years > 0) & (years <= 5), ORANGE, "o", "In 1–5 years"),
    ]
    for chosen, colour, marker, label in [*groups, (years == 0, RED, "v", "Repair now")]:
        axes.plot(places[chosen], depth[chosen], marker, color=colour, markersize=4, label=label)
    axes.set(
        xlabel=f"Distance, {units().name('distance')}", ylabel="Depth, % of wall", ylim=(0, 100)
    )


@titled("The whole line: probability of passing 80% or bursting")
def line_outlook(axes: Any, line: Sequence[LineYear]) -> None:
    """Draw the whole line's probability of failure by year, with its bounds."""
    middle, lower, upper = (
        np.maximum([getattr(year, name) for year in line], LEAST_PROBABILITY)
        for name in ("failure_probability", "lower", "upper")
    )
    axes.plot(middle, color=BLUE, label="With no more repairs")
    axes.fill_between(range(len(line)), lower, upper, color=BLUE, alpha=0.15, label="Bounds")
    probability_axis(axes, "Probability")


@titled("Depth against earlier depth")
def depth_against_earlier(axes: Any, comparison: Comparison) -> None:
    """Draw each matched defect's depth in the later run against that in the earlier."""
    before, after = comparison.deepest()[2:]
    shown = np.argsort(-after)[:: after.size // _MOST_DRAWN + 1]
    axes.plot(
        100 * before[shown], 100 * after[shown], ".", color=BLUE, alpha=0.6, label="Found in both"
    )
    axes.plot([0, 100], [0, 100], color=MUTED, linewidth=0.8, label="No change")
    axes.set(
        xlabel=f"In {comparison.earlier.day.year}, % of wall",
        ylabel=f"In {comparison.later.day.year}, % of wall",
        xlim=(0, 100),
        ylim=(0, 100),
    )


@titled("Leak against rupture")
def leak_and_burst(axes: Any, curves: FailureCurves) -> None:
    """Draw one defect's probabilities of failure, of a leak and of a rupture, by year."""
    axes.plot(np.maximum(curves.failure, LEAST_PROBABILITY), color=BLUE, label="Past 80%, or burst")
    axes.plot(np.maximum(curves.escape, LEAST_PROBABILITY), color=ORANGE, label="Product escapes")
    axes.plot(np.maximum(curves.rupture, LEAST_PROBABILITY), color=RED, label="Rupture")
    probability_axis(axes, "Probability by then")


@titled("Measured depth against the call")
def unity_plot(axes: Any, validation: Validation) -> None:
    """Draw depths measured in the ditch against the tool's, with its band of tolerance."""
    band = 100 * (validation.tolerance_of_wall or 0)
    ends = floats([0, 100])
    axes.fill_between(ends, ends - band, ends + band, color=BLUE, alpha=0.12, label="Tolerance")
    axes.plot(ends, ends, color=MUTED, linewidth=0.8)
    for is_within, style, colour, label in (
        (True, "o", BLUE, "Within"),
        (False, "x", RED, "Outside"),
    ):
        pairs = [pair for pair in validation.pairs if pair.is_within_tolerance == is_within]
        called = [100 * pair.called_depth_of_wall for pair in pairs]
        measured = [100 * pair.measured_depth_of_wall for pair in pairs]
        axes.plot(called, measured, style, color=colour, markersize=4, label=label, clip_on=False)
    axes.set(xlabel="Called, % of wall", ylabel="Measured, % of wall", xlim=ends, ylim=ends)


@titled("Depth over time")
def depth_over_time(
    axes: Any, ranked: RankedListing, defect: RankedDefect, comparison: Comparison | None
) -> None:
    """Draw one defect's reported depths, and its growth over the next 15 years.

    The band is the defect's own rate, give or take 1.28 standard deviations.
    """
    year = ranked.line.day.year
    ahead = floats([0, 15])
    rate = defect.growth_mm_per_year
    low, middle, high = (
        100
        * (
            defect.rated_depth_of_wall * defect.wall_thickness_mm
            + ahead * max(rate.mean + k * rate.std, 0)
        )
        / defect.wall_thickness_mm
        for k in (-1.28, 0, 1.28)
    )
    points = [(year, 100 * defect.depth_of_wall)]
    if comparison and defect.earlier_depth_of_wall is not None:
        points.append((comparison.earlier.day.year, 100 * defect.earlier_depth_of_wall))
    axes.plot(*zip(*points, strict=True), "o", color=INK, label="Reported")
    axes.plot(year + ahead, middle, color=BLUE, label="At its rate")
    axes.fill_between(year + ahead, low, high, color=BLUE, alpha=0.15, linewidth=0)
    axes.axhline(80, color=RED, label="Limit")
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(xlabel="Year", ylabel="Depth, % of wall", ylim=(0, 100))

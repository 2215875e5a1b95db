"""Charts of a listing, a joint and one defect."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from integrity.corrosion import Forecast
from integrity.inspection.boxes import Boxes
from integrity.inspection.comparison import Comparison
from kde.arrays import floats
from service.display import units
from service.operations.ranked import RankedDefect, RankedListing
from service.reports.charts import LEAST_PROBABILITY, probability_axis, titled
from service.reports.svg import BLUE, INK, MUTED, ORANGE, RED

_MOST_DRAWN = 2000


@titled("Defects along the line")
def along_line(axes: Any, ranked: RankedListing) -> None:
    worst, columns = ranked.figures.order[:_MOST_DRAWN], ranked.figures.columns
    places, years = (
        units().of(ranked.run.distance_m[worst], "distance"),
        columns["years_to_repair"][worst],
    )
    depth = 100 * (columns["depth_mm"] / columns["wall_thickness_mm"])[worst]
    groups = [
        (years > 5, MUTED, ".", "Later"),
        ((years > 0) & (years <= 5), ORANGE, "o", "In 1–5 years"),
    ]
    for chosen, colour, marker, label in [*groups, (years == 0, RED, "v", "Repair now")]:
        axes.plot(places[chosen], depth[chosen], marker, color=colour, markersize=4, label=label)
    axes.set(
        xlabel=f"Distance, {units().name('distance')}", ylabel="Depth, % of wall", ylim=(0, 100)
    )


@titled("The whole line: probability that some defect has failed")
def line_outlook(axes: Any, line: Sequence[Mapping[str, float]]) -> None:
    middle, lower, upper = (
        np.maximum([year[name] for year in line], LEAST_PROBABILITY)
        for name in ("failure_probability", "lower", "upper")
    )
    axes.plot(middle, color=BLUE, label="With no more repairs")
    axes.fill_between(range(len(line)), lower, upper, color=BLUE, alpha=0.15, label="Bounds")
    probability_axis(axes, "Probability")


@titled("Depth against earlier depth")
def depth_against_earlier(axes: Any, comparison: Comparison) -> None:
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


@titled("Leak against burst")
def leak_and_burst(axes: Any, outlook: Forecast) -> None:
    for name, colour, label in (
        ("leak_probability", BLUE, "Past 80% of the wall"),
        ("burst_probability", RED, "Burst"),
    ):
        axes.plot(
            np.maximum([getattr(year, name) for year in outlook.years], LEAST_PROBABILITY),
            color=colour,
            label=label,
        )
    probability_axis(axes, "Probability by then")


@titled("Depth over time")
def depth_over_time(
    axes: Any, ranked: RankedListing, defect: RankedDefect, comparison: Comparison | None
) -> None:
    """From the vendor's depth, at the defect's own rate give or take 1.28 deviations."""
    year, ahead, rate = ranked.day.year, floats([0, 15]), defect.growth_mm_per_year
    low, middle, high = (
        100
        * (defect.depth_mm + ahead * max(rate.mean + k * rate.std, 0))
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


@titled("The joint, unrolled")
def joint_map(
    axes: Any,
    ranked: RankedListing,
    stretch: tuple[float, float],
    rows: list[int],
    comparison: Comparison | None = None,
) -> None:
    """`rows` are picked out. Flow is from left to right."""
    run, diameter = ranked.run, ranked.pipe.outside_diameter_mm
    welds = run.welds.distance_m
    near = welds[(welds > stretch[0] - 25) & (welds < stretch[1] + 25)]
    start, end = (
        max(near[near <= stretch[0]], default=stretch[0] - 2),
        min(near[near >= stretch[1]], default=stretch[1] + 2),
    )
    boxes, is_chosen = Boxes.of(run, diameter), np.isin(run.row, rows)
    layers = [
        (boxes[~is_chosen], BLUE, 4, "Others"),
        (boxes[is_chosen], RED, 7, "Due here" if len(rows) > 1 else "This one"),
    ]
    if comparison and (alignment := comparison.matching.alignment):
        earlier = alignment.carried(Boxes.of(comparison.earlier.run, diameter)).moved(
            0, comparison.matching.turned_deg
        )
        layers.insert(0, (earlier, ORANGE, 12, f"In {comparison.earlier.day.year}"))
    for found, colour, size, label in layers:
        shown = found[np.flatnonzero((found.end_m >= start) & (found.start_m <= end))[:_MOST_DRAWN]]
        ends = [units().of(places - start, "distance") for places in (shown.start_m, shown.end_m)]
        is_known = np.isfinite(shown.clock_deg)
        hours = shown.clock_deg[is_known] / 30
        axes.hlines(hours, ends[0][is_known], ends[1][is_known], colour, linewidth=3)
        axes.vlines(ends[0][~is_known], 0, 12, colour, linewidth=1, linestyle=":")
        if ends[0].size:
            axes.plot(
                (ends[0] + ends[1])[is_known] / 2,
                hours,
                "+" if colour == ORANGE else "s",
                color=colour,
                markersize=size,
                label=label,
            )
    for weld in near[(near >= start) & (near <= end)]:
        axes.axvline(units().of(weld - start, "distance"), color=INK, linewidth=2)
    origin = "the upstream weld" if start in near else units().amount(start, "distance")
    length = units().of(end - start, "distance")
    axes.set(
        xlabel=f"From {origin}, {units().name('distance')}",
        ylabel="Clock",
        xlim=(-0.02 * length, 1.02 * length),
        ylim=(12, 0),
    )
    axes.set_yticks([0, 3, 6, 9, 12], ["12", "3", "6", "9", "12"])

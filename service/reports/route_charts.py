"""The line on the ground: its route, its profile, and the pressure along it."""

from typing import Any

import numpy as np

from integrity.digs.digs import DigList
from integrity.inspection.runs.run import Route
from integrity.register.rating.hills import Hills
from service.display import units
from service.operations.register.assessed_line import AssessedLine
from service.reports.charts import Chart, titled
from service.reports.svg import BLUE, INK, MUTED, RED

_MOST_DRAWN, _NUMBERED_DIGS = 1500, 10


def route_charts(line: AssessedLine, dig_list: DigList) -> list[Chart]:
    """Draw those charts of route, profile and local pressure for which there is data."""
    hills = line.latest.surveyed.rating.hills
    routes = (run.rows.run.route for run in reversed(line.register.survey.runs))
    mapped = next((route for route in routes if np.isfinite(route.latitude_deg).any()), None)
    drawn = [route_map(mapped, dig_list)] if mapped else []
    if hills.route.has_elevations:
        drawn.append(profile(hills, dig_list))
        drawn += [pressure_along(line, hills)] if hills.liquid and line.pipe.maop_mpa else []
    return drawn


@titled("The route and its digs")
def route_map(axes: Any, route: Route, dig_list: DigList) -> None:
    """Draw the line by longitude and latitude, with its digs marked."""
    is_known = np.isfinite(route.latitude_deg + route.longitude_deg)
    axes.plot(route.longitude_deg[is_known], route.latitude_deg[is_known], color=BLUE, label="Line")
    digs = [
        d
        for d in dig_list.described(slice(_MOST_DRAWN))
        if None not in (d.latitude_deg, d.longitude_deg)
    ]
    places = [(dig.longitude_deg, dig.latitude_deg) for dig in digs]
    if places:
        axes.plot(*zip(*places, strict=True), "v", color=RED, markersize=5, label="Dig")
    for dig, place in zip(digs[:_NUMBERED_DIGS], places, strict=False):
        axes.annotate(str(dig.dig), place, xytext=(4, 4), textcoords="offset points", color=INK)
    # A degree of longitude is the shorter.
    shortening = max(np.cos(np.radians(np.nanmean(route.latitude_deg))), 0.05)
    axes.set_aspect(1 / shortening, adjustable="datalim")
    axes.locator_params(nbins=5)
    axes.set(xlabel="Longitude, degrees east", ylabel="Latitude, degrees north")


@titled("The line's profile")
def profile(axes: Any, hills: Hills, dig_list: DigList) -> None:
    """Draw the line's elevation against distance, with its digs and its pressure gauge."""
    route, name = hills.route, units().name("distance")
    distances, heights = (units().of(v, "distance") for v in (route.distance_m, route.elevation_m))
    axes.plot(distances, heights, color=BLUE, label="Line")
    starts = dig_list.groups.from_m[:_MOST_DRAWN]
    places = units().of(starts[np.isfinite(starts)], "distance")
    axes.plot(
        places, np.interp(places, distances, heights), "v", color=RED, markersize=5, label="Dig"
    )
    if hills.liquid:
        gauge = units().of(hills.liquid.gauge_elevation_m, "distance")
        axes.axhline(gauge, color=MUTED, linestyle="--", label="Gauge")
    axes.set(xlabel=f"Distance, {name}", ylabel=f"Elevation, {name}")


@titled("Pressure along the line, and what each anomaly can bear")
def pressure_along(axes: Any, line: AssessedLine, hills: Hills) -> None:
    """Draw the local pressure at MAOP along the line, and each anomaly's safe pressure."""
    assert hills.liquid is not None
    maop = line.pipe.required("maop_mpa")
    local = maop + hills.liquid.offset_mpa(hills.route.elevation_m)
    distances = units().of(hills.route.distance_m, "distance")
    axes.plot(distances, units().of(local, "pressure"), color=BLUE, label="With MAOP at the gauge")
    places, safe, offsets = np.hstack(
        [
            (run.surveyed.boxes.start_m, run.safe_today_mpa, run.surveyed.rating.offsets_mpa)
            for run in line.register.runs
        ]
    )
    weakest = np.argsort(safe)[: min(np.isfinite(safe).sum(), _MOST_DRAWN)]
    for is_short, colour, label in (False, MUTED, "Bears it"), (True, RED, "Does not"):
        own = weakest[(safe[weakest] < maop) == is_short]
        bears = units().of(safe[own] + offsets[own], "pressure")
        axes.plot(units().of(places[own], "distance"), bears, ".", color=colour, label=label)
    axes.set(
        xlabel=f"Distance, {units().name('distance')}",
        ylabel=f"Pressure there, {units().name('pressure')}",
    )

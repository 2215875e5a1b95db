"""What the liquid's weight adds to the pressure at each anomaly of a run."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from integrity import messages
from integrity.findings import Caution
from integrity.inspection.alignment.odometers import Odometers
from integrity.inspection.runs.run import Route, ToolRun
from integrity.liquid import Liquid
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.register.indications.indications import Indications
from kde.arrays import Array, floats

_HILL_M = 30  # of oil, about a quarter of a megapascal
_FAR_FROM_THE_LINE_M = 300


@dataclass(frozen=True, eq=False)
class Hills:
    """The elevations of a run's indications, and the pressure that the liquid adds at each."""

    day: date
    route: Route
    """The run's own, or another's on this one's odometer."""
    elevation_m: Array
    """For each indication. NaN where it is not known."""
    liquid: Liquid | None

    @classmethod
    def of(
        cls,
        rows: Indications,
        runs: Mapping[date, ToolRun],
        odometers: Odometers,
        liquid: Liquid | None,
    ) -> "Hills":
        """Find each indication's elevation, borrowing another run's route if need be."""
        day, table = rows.day, rows.table
        route, heights = runs[day].route, table.details.elevation_m
        if liquid and np.isnan(heights).all() and not route.has_elevations:
            route = _borrowed(day, runs, odometers) or route
            if route.has_elevations:
                heights = np.interp(table.distance_m, route.distance_m, route.elevation_m)
        return cls(day, route, floats(heights), liquid)

    @property
    def _extremes_m(self) -> tuple[float, float] | None:
        heights = np.append(self.route.elevation_m, self.elevation_m)
        heights = heights[np.isfinite(heights)]
        return (float(heights.min()), float(heights.max())) if heights.size else None

    @property
    def offsets_mpa(self) -> Array:
        """The pressure at each indication above the gauge's, or zero with no liquid.

        One with no elevation of its own is taken to lie at the line's lowest point.
        """
        if not (self.liquid and (extremes := self._extremes_m)):
            return np.zeros(self.elevation_m.size)
        return self.liquid.offset_mpa(np.nan_to_num(self.elevation_m, nan=extremes[0]))

    def warnings(self, pipe: Pipe, is_gas: bool) -> list[Caution]:
        """Warn of missing elevations or liquid, a misplaced gauge, or an overstressed valley."""
        if not (extremes := self._extremes_m):
            message = (
                f"The listing of {self.day} has no elevations, so its anomalies are rated as if "
                "level with the gauge. Upload it with them."
            )
            return [Caution("elevations_missing", message)] if self.liquid else []
        lowest, highest = extremes
        if self.liquid is None:
            message = say(
                "The line rises and falls by {}, and is rated as if flat. If it carries a liquid, "
                "its valleys have more pressure than the gauge: give the segment its liquid. For "
                "gas, give that its density.",
                messages.distance(highest - lowest, ",.0f"),
            )
            is_hilly = highest - lowest > _HILL_M and not is_gas
            return [Caution("liquid_unknown", message)] if is_hilly else []
        found = []
        gauge = self.liquid.gauge_elevation_m
        if not lowest - _FAR_FROM_THE_LINE_M < gauge < highest + _FAR_FROM_THE_LINE_M:
            message = say(
                "The gauge is at {}, but the line lies from {} to {}. Check the unit and the "
                "datum.",
                *(messages.distance(height, ",.0f") for height in (gauge, lowest, highest)),
            )
            found.append(Caution("gauge_off_the_line", message))
        deepest = (pipe.maop_mpa or 0) + float(self.liquid.offset_mpa(lowest))
        if pipe.smys_mpa and deepest * pipe.hoop_stress_per_mpa > pipe.smys_mpa:
            message = say(
                "With the MAOP at the gauge, the lowest point has {}. That would yield sound pipe "
                "of the segment's wall and grade.",
                messages.pressure(deepest),
            )
            found.append(Caution("valley_overstressed", message))
        return found


def _borrowed(day: date, runs: Mapping[date, ToolRun], odometers: Odometers) -> Route | None:
    """Move the route of the latest other run with elevations to this run's odometer."""
    for other in sorted(runs, reverse=True):
        route = runs[other].route
        if other == day or not route.has_elevations:
            continue
        places = odometers.places(route.distance_m, other, day)
        if (order := np.argsort(places)[: np.isfinite(places).sum()]).size:
            return Route(places[order], *(v[order] for v in list(vars(route).values())[1:]))
    return None

"""The latest run's defects, worst first, as the service hands them out."""

import datetime
import math
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Annotated, Any

import numpy as np

from integrity.corrosion.burst import DefectBurst, rated
from integrity.inspection.forecast.line_loads import LineLoads
from integrity.inspection.forecast.run_forecast import LineSummary, safety_factor_quantiles
from integrity.inspection.growth.learning import Rate
from integrity.inspection.runs.run import Surface
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.measurements import DEVIATIONS_IN_80_PERCENT
from integrity.register.indications.places import known, place_and_sizes
from integrity.register.order import worst_first
from integrity.register.standings import STANDINGS, Standing, day_of
from kde.arrays import Array, Indices, Mask
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.schemas import Stretch
from service.schemas.paging import NextPage

METHOD = "numerical_convolution"


@dataclass(frozen=True)
class Cluster:
    """Neighbouring defects that act as one. Where it is worse than a member, it governs it."""

    defect_count: int
    length_mm: float
    burst_pressure_mpa: Annotated[float | None, "By modified B31G. Null if a member is over 80%."]


@dataclass(frozen=True)
class DepthRange:
    """The 80% range of what a like tool would report, as shares of the wall."""

    lower: float
    median: float
    upper: float


@dataclass(frozen=True)
class TrueDepth:
    """A defect's estimated true depth on the day of the inspection, as shares of the wall.

    It draws on all runs and digs.
    """

    mean: float
    std: float
    lower: Annotated[float, "With upper, its 80% range."]
    upper: float

    @classmethod
    def of(cls, mean: float, std: float) -> "TrueDepth":
        """Build it from a mean and a deviation, with an 80% range kept within the wall."""
        reach = DEVIATIONS_IN_80_PERCENT * std
        return cls(mean, std, max(mean - reach, 0), min(mean + reach, 1))


@dataclass(frozen=True)
class RankedDefect(DefectBurst):
    """One defect of a listing. Its sizes are the vendor's; its pressures follow the digs."""

    rank: Annotated[int, "1 is the worst of the whole listing."]
    row: Annotated[int, "Its row in the vendor's file."]
    kind: str
    distance_m: float | None
    wall_thickness_mm: float
    smys_mpa: float
    is_sleeved: Annotated[bool, "The listing shows a sleeve or wrap over it."]
    safety_factor_quantile: Annotated[float | None, "Null with no history, or out of range."]
    failure_probability: Annotated[float, "By at_year, if it were not repaired."]
    annual_failure_probability: Annotated[float, "In at_year."]
    years_to_repair: Annotated[
        int | None, "From the inspection. Null beyond the forecast, or if repaired."
    ]
    repair_year: Annotated[int | None, "The calendar year of due_date."]
    due_date: date | None
    rule: Annotated[str | None, "The most pressing of the criteria that it meets."]
    is_repaired: Annotated[bool, "A repair restores its strength."]
    joint: Annotated[str | None, "As the vendor names it."]
    from_weld_m: float | None
    clock_deg: Annotated[float | None, "Clockwise from the top."]
    width_mm: float | None
    surface: Surface | None
    comment: str | None
    latitude_deg: float | None
    longitude_deg: float | None
    depth_tolerance_of_wall: Annotated[float | None, "Where the listing gives one."]
    earlier_depth_of_wall: Annotated[float | None, "Of its match in the run before."]
    growth_mm_per_year: Rate
    forecast_depth_of_wall: Annotated[DepthRange, "In at_year."]
    cluster: Cluster | None
    id: Annotated[str, "In the register of anomalies."]
    standing: Standing
    true_depth_of_wall: TrueDepth
    rated_depth_of_wall: Annotated[float, "That behind its pressures and its urgency."]
    measured_depth_of_wall: float | None
    measured_length_mm: float | None
    leak_probability: Annotated[float, "Deprecated: use escape_probability."]
    rupture_probability: Annotated[float, "By at_year: a burst that runs."]
    elevation_m: float | None
    pressure_offset_mpa: Annotated[
        float,
        "What the liquid's weight adds here. erf allows for it; the pressures here are local.",
    ]
    escape_probability: Annotated[
        float, "By at_year, product escapes: through the wall, or by a burst too short to run."
    ]


_FIELDS = RankedDefect.__dataclass_fields__.keys()


@dataclass(frozen=True, kw_only=True)
class DefectPage(LineSummary):
    """Defects worst first, and the whole line's outlook. Years count from the inspection."""

    date: datetime.date
    defects: list[RankedDefect]
    total: Annotated[int, "Defects between from_m and to_m."]
    next: NextPage
    method: str
    anomaly_counts: Annotated[
        dict[str, int], "By standing, with other kinds and what earlier runs leave open."
    ]
    assumptions: Annotated[dict[str, Any], "Those that were stated, by the segment or the query."]


def safety_factors_of(line: AssessedLine, loads: LineLoads | None) -> Array:
    """Compute the safety factor's quantile at each defect of the latest run."""
    line.require_forecast()
    found, settings = line.latest.surveyed.rating.found, line.assessment.inputs.settings
    return safety_factor_quantiles(found, line.segment.strength, loads, settings)


@dataclass(frozen=True, eq=False)
class RankedListing:
    """The latest run's defects, worst first."""

    line: AssessedLine
    safety_factors: Array

    @property
    def found(self) -> AsFound:
        """The latest run's defects as rated on the day of the inspection, without growth."""
        return self.line.latest.surveyed.rating.found

    def stand(self, *standings: Standing) -> Mask:
        """Mark the defects that have any of these standings, in the listing's order."""
        return self.line.latest.stand(*standings)[: len(self.found.run)]

    @cached_property
    def order(self) -> Indices:
        """The defects' indices in the listing, worst first."""
        return worst_first(self.line.latest, self.line.latest.due)

    @cached_property
    def summary(self) -> LineSummary:
        """The forecast's summary, with the register's urgent count, criteria and warnings."""
        return replace(
            self.line.forecast.summary,
            urgent_count=int(self.stand("urgent").sum()),
            criteria=self.line.criteria_title,
            warnings=self.line.warnings,
        )

    def page(self, defects: list[RankedDefect], total: int, more: str | None) -> DefectPage:
        """Build the reply for one page of defects. `more` links to the next page."""
        return DefectPage(
            **vars(self.summary),
            date=self.line.day,
            defects=defects,
            total=total,
            next=more,
            method=METHOD,
            anomaly_counts=self.line.register.counts,
            assumptions=self.line.stated_assumptions,
        )

    def between(self, stretch: Stretch) -> Indices:
        """Find the places in the ranking of the defects within a stretch.

        A defect with no position shows in every stretch.
        """
        distance = self.found.run.distance_m[self.order]
        return np.flatnonzero(~((distance < stretch.from_m) | (distance > stretch.to_m)))

    def places_of(self, rows: list[int]) -> Indices:
        """Find the places in the ranking of the defects in these rows of the vendor's file."""
        return np.flatnonzero(np.isin(self.found.run.row[self.order], rows))

    def defects(self, places: Indices) -> list[RankedDefect]:
        """Describe in full the defects at these places in the ranking, where 0 is the worst."""
        pairs = zip(places.tolist(), self.order[places].tolist(), strict=True)
        return [self._defect(place + 1, index) for place, index in pairs]

    @cached_property
    def _depths_mm(self) -> Array:
        return self.found.run.listing.depths(self.line.pipe)

    @cached_property
    def _called_mm(self) -> Array:
        listed = self.line.latest.surveyed.rows.sizes.run
        return listed.listing.depths(self.line.pipe)

    def _cluster(self, index: int) -> Cluster | None:
        clusters = self.found.clusters
        if (own := clusters.of_defect[index]) < 0:
            return None
        burst = known(self.found.cluster_burst_mpa[index])
        return Cluster(int(clusters.defect_count[own]), float(clusters.length_mm[own]), burst)

    def _defect(self, rank: int, i: int) -> RankedDefect:
        found, standings, figures = self.found, self.line.latest, self.line.forecast.defects
        run, details = found.run, found.run.details
        wall, smys = found.walls.item(i), found.smys_mpa.item(i)
        burst = {model: values.item(i) for model, values in found.burst_mpa.items()}
        offset = found.offsets_mpa.item(i)
        rating = rated(
            found.pipe,
            self._depths_mm.item(i),
            run.listing.length_mm.item(i),
            wall,
            smys,
            burst,
            offset,
        )
        standing = STANDINGS[standings.standing[i]]
        due = day_of(standings.due.item(i))
        years = standings.years_to_repair.item(i)
        rule = standings.surveyed.rating.by_criteria.rule_of(i) if due else None
        reported = vars(place_and_sizes(standings.surveyed.rows, i))
        shared = {name: reported[name] for name in reported.keys() & _FIELDS}
        unrounded: dict[str, Any] = {
            "depth_mm": self._called_mm.item(i),
            "depth_of_wall": self._called_mm.item(i) / wall,
            "rated_depth_of_wall": found.depths.item(i),
        }
        return RankedDefect(
            **vars(rating) | shared | unrounded | {"is_urgent": standing == "urgent"},
            rank=rank,
            kind=run.kind[i],
            smys_mpa=smys,
            is_sleeved=run.is_sleeved.item(i),
            safety_factor_quantile=known(self.safety_factors.item(i)),
            failure_probability=figures.failure_probability.item(i),
            annual_failure_probability=figures.annual_failure_probability.item(i),
            years_to_repair=int(years) if due and years < math.inf else None,
            repair_year=due.year if due else None,
            due_date=due,
            rule=rule.name if rule else None,
            is_repaired=standing == "repaired",
            depth_tolerance_of_wall=known(details.depth_tolerance_of_wall.item(i)),
            earlier_depth_of_wall=known(figures.earlier_depth.item(i)),
            growth_mm_per_year=Rate(figures.rate.item(i) * wall, figures.rate_std.item(i) * wall),
            forecast_depth_of_wall=DepthRange(
                figures.depth_lower.item(i),
                figures.depth_median.item(i),
                figures.depth_upper.item(i),
            ),
            cluster=self._cluster(i),
            id=self.line.register.survey.id_of(len(self.line.register.runs) - 1, i),
            standing=standing,
            true_depth_of_wall=TrueDepth.of(
                figures.true_depth.item(i), figures.true_depth_std.item(i)
            ),
            leak_probability=figures.escape_probability.item(i),
            escape_probability=figures.escape_probability.item(i),
            rupture_probability=figures.rupture_probability.item(i),
            elevation_m=known(standings.surveyed.rating.hills.elevation_m.item(i)),
            pressure_offset_mpa=offset,
        )

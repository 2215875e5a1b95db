"""A ranked listing as the service hands it out: in pages, as digs, as tables, and packed for
the cache.
"""

import math
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Annotated, Any

import numpy as np
import orjson

from integrity import Caution, Pipe
from integrity.corrosion.burst import DefectBurst, rated
from integrity.corrosion.models import DEPTH_RANGE
from integrity.inspection import Ranking
from integrity.inspection.criteria import Criteria
from integrity.inspection.digs import DigPlanner, known
from integrity.inspection.learning import Rate
from integrity.inspection.run import Run, Surface
from kde.arrays import Indices
from service import VERSION
from service.json_io import dump_json
from service.schemas.rankings import Stretch
from service.schemas.segments import Definition
from service.store.packing import pack_arrays, unpack_arrays


@dataclass(frozen=True)
class Cluster:
    """Neighbours that act as one. Where it is worse than a member, it governs that member."""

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
class RankedDefect(DefectBurst):
    """One defect of a listing."""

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


@dataclass(frozen=True, eq=False)
class Figures:
    """What a ranking computed, which is all that needs keeping. `summary` is JSON."""

    summary: dict[str, Any]
    order: Indices
    columns: dict[str, np.ndarray]
    mark_rules: dict[int, int]

    @classmethod
    def of(cls, ranking: Ranking) -> "Figures":
        return cls(
            orjson.loads(dump_json(ranking.summary)),
            ranking.order,
            ranking.columns,
            ranking.mark_rules,
        )

    @classmethod
    def unpacked(cls, content: bytes) -> "Figures":
        arrays = unpack_arrays(content)
        summary, mark_rules = orjson.loads(arrays.pop("head").tobytes())
        return cls(summary, arrays.pop("order"), arrays, dict(mark_rules))

    def packed(self) -> bytes:
        head = np.frombuffer(dump_json([self.summary, list(self.mark_rules.items())]), np.uint8)
        return pack_arrays({"head": head, "order": self.order, **self.columns}, level=0)


@dataclass(frozen=True, eq=False)
class RankedListing:
    segment: Definition
    day: date
    run: Run
    figures: Figures
    criteria: Criteria | None
    revision: str | None = None

    @property
    def pipe(self) -> Pipe:
        return self.segment.pipe

    @property
    def nbytes(self) -> int:
        return 500 * len(self.run)

    @property
    def summary(self) -> dict[str, Any]:
        return self.figures.summary | {"date": self.day, "label": self.segment.name}

    @property
    def warnings(self) -> list[Caution]:
        return [Caution(**warning) for warning in self.summary["warnings"]]

    @cached_property
    def planner(self) -> DigPlanner:
        figures, target = self.figures, self.summary["target_probability"]
        return DigPlanner(
            self.pipe,
            self.day,
            self.run,
            figures.columns,
            figures.order,
            target,
            self.criteria,
            figures.mark_rules,
        )

    def page(self, defects: list[RankedDefect], total: int, more: str | None) -> dict[str, Any]:
        """The API's reply."""
        stamp = {"method": "numerical_convolution", "version": VERSION}
        return {"defects": defects, "total": total, "next": more} | self.summary | stamp

    def between(self, stretch: Stretch) -> Indices:
        """Places in the ranking. A defect with no position shows in every stretch."""
        distance = self.run.distance_m[self.figures.order]
        return np.flatnonzero(~((distance < stretch.from_m) | (distance > stretch.to_m)))

    def places_of(self, rows: list[int]) -> Indices:
        """Of the defects in these rows of the file."""
        return np.flatnonzero(np.isin(self.run.row[self.figures.order], rows))

    def defects(self, places: Indices) -> list[RankedDefect]:
        chosen = self.figures.order[places]
        numbers = {
            name: v for name, v in vars(self.run.details).items() if isinstance(v, np.ndarray)
        }
        columns = self.figures.columns | numbers | {"distance_m": self.run.distance_m}
        rows = zip(*(column[chosen].tolist() for column in columns.values()), strict=True)
        return [
            self._defect(place + 1, i, dict(zip(columns, values, strict=True)))
            for place, i, values in zip(places.tolist(), chosen.tolist(), rows, strict=True)
        ]

    def _defect(self, rank: int, i: int, own: dict[str, Any]) -> RankedDefect:
        run, details = self.run, self.run.details
        size = (
            own["depth_mm"],
            float(run.listing.length_mm[i]),
            own["wall_thickness_mm"],
            own["smys_mpa"],
        )
        rating = rated(self.pipe, *size, {model: own[model] for model in DEPTH_RANGE})
        due, cluster = self.planner.due_date(i), None
        if own["cluster_count"]:
            cluster = Cluster(
                int(own["cluster_count"]), own["cluster_length_mm"], known(own["cluster_burst_mpa"])
            )
        optional = (
            "distance_m",
            "safety_factor_quantile",
            "from_weld_m",
            "clock_deg",
            "width_mm",
            "latitude_deg",
            "longitude_deg",
            "depth_tolerance_of_wall",
            "earlier_depth_of_wall",
        )
        plain = (
            "wall_thickness_mm",
            "smys_mpa",
            "failure_probability",
            "annual_failure_probability",
            "is_repaired",
        )
        values: dict[str, Any] = {
            **vars(rating),
            **{name: known(own[name]) for name in optional},
            **{name: own[name] for name in plain},
            "is_urgent": own["is_urgent"],
            "surface": details.surface[i] or None,
        }
        return RankedDefect(
            **values,
            rank=rank,
            row=int(run.row[i]),
            kind=run.kind[i],
            is_sleeved=bool(run.is_sleeved[i]),
            years_to_repair=int(own["years_to_repair"])
            if own["years_to_repair"] < math.inf
            else None,
            repair_year=due.year if due else None,
            due_date=due,
            rule=self.criteria.rules[own["rule"]].name
            if self.criteria and own["rule"] >= 0
            else None,
            joint=details.joint[i] or None,
            comment=details.comment[i] or None,
            growth_mm_per_year=Rate(own["growth_mean"], own["growth_std"]),
            forecast_depth_of_wall=DepthRange(
                own["depth_lower"], own["depth_median"], own["depth_upper"]
            ),
            cluster=cluster,
        )

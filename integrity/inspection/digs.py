"""From defects that are due to the excavations that a crew works from."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Annotated

import numpy as np

from integrity.findings import counted
from integrity.inspection.criteria import Criteria
from integrity.inspection.dig_advice import (
    defect_reason,
    fast_growth_of_wall,
    rule_reason,
    safe_pressure_after,
)
from integrity.inspection.run import Mark, Run
from integrity.pipe import Pipe
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Indices

_JOINING_GAP_M = 3.0
_LONGEST_DIG_M = 25.0
_LONGEST_INTERVAL_YEARS = 10


@dataclass(frozen=True)
class Marker:
    """The nearest reference above ground."""

    name: str
    distance_m: float
    to_dig_m: Annotated[float, "Downstream of it is positive."]


@dataclass(frozen=True)
class Dig:
    """One excavation. Distances are on this inspection's odometer."""

    dig: Annotated[int, "1 is the most pressing."]
    due_date: date
    reason: str
    from_m: float | None
    to_m: float | None
    joint: Annotated[str | None, "As the vendor names it."]
    from_weld_m: Annotated[float | None, "From the upstream weld to from_m."]
    to_next_weld_m: Annotated[float | None, "From to_m to the downstream weld."]
    marker: Marker | None
    latitude_deg: float | None
    longitude_deg: float | None
    rows: Annotated[list[int], "In the vendor's file: what is due, the most pressing first."]
    other_rows: Annotated[list[int], "Defects that it uncovers too, though they are not yet due."]
    deepest_of_wall: float | None
    safe_pressure_mpa: Annotated[
        float | None,
        "Until due_date, and at most MAOP. Null where no model can show one: over 80%, dents and "
        "cracks.",
    ]


@dataclass(frozen=True)
class DigPlan:
    digs: list[Dig]
    next_inspection_date: date
    next_inspection_reason: str


@dataclass(frozen=True)
class _Item:
    start_m: float
    end_m: float
    row: int
    due: date
    precedence: int
    defect: int | None = None
    mark: Mark | None = None


def known(value: float) -> float | None:
    return None if math.isnan(value) else float(value)


@dataclass(frozen=True, eq=False)
class DigPlanner:
    """`columns` and `order` are a ranking's, of `run`."""

    pipe: Pipe
    day: date
    run: Run
    columns: Mapping[str, np.ndarray]
    order: Indices
    target_probability: float
    criteria: Criteria | None
    mark_rules: Mapping[int, int]

    def due_date(self, defect: int) -> date | None:
        """The first of January: a year that is past the target must not be entered."""
        if self.columns["is_repaired"][defect]:
            return None
        if self.columns["is_urgent"][defect]:
            return self.day
        return min(
            filter(None, (self._by_risk(defect), self._by_rule(self.columns["rule"][defect]))),
            default=None,
        )

    def _by_risk(self, defect: int) -> date | None:
        years = self.columns["first_year_past_target"][defect]
        return (
            max(date(min(self.day.year + int(years), 9999), 1, 1), self.day)
            if years < math.inf
            else None
        )

    def _by_rule(self, number: int) -> date | None:
        return (
            self.day + timedelta(self.criteria.rules[number].within_days)
            if self.criteria and number >= 0
            else None
        )

    def plan(self, years: int) -> DigPlan:
        groups = sorted(
            self._grouped(self._items(years)), key=lambda group: (group[0].due, group[0].precedence)
        )
        places = np.argsort(self.run.distance_m)
        markers = [mark for mark in self.run.marks if mark.kind == "marker"]
        surroundings = _Surroundings(
            places, self.run.distance_m[places], markers, np.array([m.from_m for m in markers])
        )
        digs = [self._dig(number, group, surroundings) for number, group in enumerate(groups, 1)]
        return DigPlan(
            digs, *self._next_inspection(years, {row for dig in digs for row in dig.other_rows})
        )

    def _items(self, years: int) -> list[_Item]:
        run, items = self.run, []
        is_due = self.columns["years_to_repair"][self.order] <= years
        for precedence, defect in enumerate(self.order[is_due].tolist()):
            start = float(run.distance_m[defect])
            end = start + run.listing.length_mm[defect] / 1000
            items.append(
                _Item(
                    start,
                    end,
                    int(run.row[defect]),
                    self.due_date(defect) or self.day,
                    precedence,
                    defect,
                )
            )
        for mark in run.marks:
            due = (
                self._by_rule(self.mark_rules.get(mark.row, -1))
                if mark.kind in ("dent", "crack", "gouge")
                else None
            )
            if due and (due - self.day).days // DAYS_PER_YEAR <= years:
                items.append(_Item(mark.from_m, mark.to_m, mark.row, due, len(run), mark=mark))
        return items

    def _grouped(self, items: list[_Item]) -> list[list[_Item]]:
        """A crew opens a joint once, and carries on while the next defect is a few steps away."""
        groups = [[item] for item in items if math.isnan(item.start_m)]
        start = end = -math.inf
        joint = ""
        for item in sorted(
            (i for i in items if not math.isnan(i.start_m)), key=lambda i: i.start_m
        ):
            is_near = item.start_m - end <= _JOINING_GAP_M or (joint and joint == self._joint(item))
            if not (is_near and item.end_m - start <= _LONGEST_DIG_M):
                groups.append([])
                start, end = item.start_m, item.end_m
            groups[-1].append(item)
            end, joint = max(end, item.end_m), self._joint(item)
        return [sorted(group, key=lambda item: (item.due, item.precedence)) for group in groups]

    def _joint(self, item: _Item) -> str:
        if item.defect is not None:
            return self.run.details.joint[item.defect]
        return [*self.run.welds.joint, ""][int(self.run.welds.before(np.array(item.start_m)))]

    def _dig(self, number: int, items: list[_Item], around: "_Surroundings") -> Dig:
        run, lead, first = self.run, items[0], min(items, key=lambda item: item.start_m)
        start, end = first.start_m, max(item.end_m for item in items)
        defects = np.array([item.defect for item in items if item.defect is not None], np.int64)
        uncovered = around.defects_between(start, end)
        uncovered = np.setdiff1d(uncovered[~self.columns["is_repaired"][uncovered]], defects)
        welds = np.concatenate([[np.nan], run.welds.distance_m, [np.nan]])
        behind, ahead = run.welds.before(np.array([start, end]))
        from_weld = (
            start - welds[behind + 1]
            if first.defect is None
            else run.details.from_weld_m[first.defect]
        )
        coordinates = [
            run.details.latitude_deg[defects[:1]],
            run.details.longitude_deg[defects[:1]],
        ]
        latitude, longitude = (known(values[0]) if values.size else None for values in coordinates)
        more = (
            f" With {counted(len(items) - 1, 'more feature')} due here." if len(items) > 1 else ""
        )
        return Dig(
            dig=number,
            due_date=lead.due,
            reason=self._reason(lead) + more,
            from_m=known(start),
            to_m=known(end),
            joint=self._joint(first) or None,
            from_weld_m=known(from_weld),
            to_next_weld_m=known(welds[ahead + 2] - end),
            marker=around.marker_near(start),
            latitude_deg=latitude,
            longitude_deg=longitude,
            rows=[item.row for item in items],
            other_rows=run.row[uncovered].tolist(),
            deepest_of_wall=float(self._depths(defects).max()) if defects.size else None,
            safe_pressure_mpa=self._safe_pressure(defects, lead.due) if lead.mark is None else None,
        )

    def _depths(self, defects: Indices | int) -> np.ndarray:
        return np.asarray(
            self.columns["depth_mm"][defects] / self.columns["wall_thickness_mm"][defects]
        )

    def _reason(self, item: _Item) -> str:
        number = (
            self.mark_rules[item.row] if item.defect is None else self.columns["rule"][item.defect]
        )
        by_rule = rule_reason(self.criteria, number) if self.criteria and number >= 0 else ""
        if item.defect is None:
            return by_rule
        own = {name: values[item.defect] for name, values in self.columns.items()}
        deciding_rule = by_rule if item.due == self._by_rule(number) else ""
        return defect_reason(self.pipe, own, self.day, self.target_probability, deciding_rule)

    def _safe_pressure(self, defects: Indices, due: date) -> float | None:
        columns = {name: values[defects] for name, values in self.columns.items()}
        years = (due - self.day).days / DAYS_PER_YEAR
        return safe_pressure_after(years, self.pipe, columns, self.run.listing.length_mm[defects])

    def _next_inspection(self, years: int, uncovered: set[int]) -> tuple[date, str]:
        def after(interval: float) -> date:
            return self.day + timedelta(int(max(interval, 1) * DAYS_PER_YEAR))

        limits = [
            (
                after(_LONGEST_INTERVAL_YEARS),
                f"No interval is longer than {_LONGEST_INTERVAL_YEARS} years.",
            )
        ]
        if self.criteria and (interval := self.criteria.reinspect_within_years):
            limits.append((after(interval), f"{self.criteria.title} allows {interval:g} years."))
        left = self.columns["years_to_repair"].copy()
        left[(left <= years) | np.isin(self.run.row, list(uncovered))] = np.inf
        if (
            left.size
            and left.min() < math.inf
            and (due := self.due_date(first := int(left.argmin())))
        ):
            limits.append(
                (
                    due,
                    f"The first defect that this list leaves, in row {self.run.row[first]}, falls "
                    "due.",
                )
            )
        rates = fast_growth_of_wall(self.columns)
        if rates.size and (fast := float(np.quantile(rates, 0.5))) > 0.7 / (
            2 * _LONGEST_INTERVAL_YEARS
        ):
            limits.append(
                (
                    after(0.7 / fast / 2),
                    "Half the time in which a fast new defect would grow from 10% to 80%.",
                )
            )
        return min(limits)


@dataclass(frozen=True, eq=False)
class _Surroundings:
    by_place: Indices
    places_m: np.ndarray
    markers: list[Mark]
    marker_places_m: np.ndarray

    def defects_between(self, start_m: float, end_m: float) -> Indices:
        if math.isnan(start_m):
            return self.by_place[:0]
        return self.by_place[
            np.searchsorted(self.places_m, start_m) : np.searchsorted(self.places_m, end_m, "right")
        ]

    def marker_near(self, place_m: float) -> Marker | None:
        if math.isnan(place_m) or not self.markers:
            return None
        mark = self.markers[int(np.abs(self.marker_places_m - place_m).argmin())]
        return Marker(mark.label, mark.from_m, place_m - mark.from_m)

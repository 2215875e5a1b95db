"""From the anomalies that are due to the excavations that a crew works from."""

import math
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Annotated, NamedTuple

import numpy as np

from integrity.digs.next_inspection import next_inspection
from integrity.findings import counted
from integrity.messages import joined
from integrity.register.record.reviews import known
from integrity.register.register import Entries, Register
from integrity.register.standings import RunStandings
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask, floats

USUAL_YEARS = 5
_JOINING_GAP_M = 3.0
_LONGEST_DIG_M = 25.0


@dataclass(frozen=True)
class Marker:
    """The nearest reference above ground."""

    name: str
    distance_m: float
    to_dig_m: Annotated[float, "Downstream of it is positive."]


@dataclass(frozen=True)
class Dig:
    """One excavation."""

    dig: Annotated[int, "Its place in the list: 1 is the most pressing."]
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
    rows: Annotated[list[int], "In the file of inspection_date: what is due, the worst first."]
    other_rows: Annotated[list[int], "Defects that it uncovers too, though they are not yet due."]
    deepest_of_wall: float | None
    safe_pressure_mpa: Annotated[
        float | None,
        "At the gauge until due_date, and at most MAOP. Null where it holds something that no "
        "model rates, such as a dent or wall loss over 80%.",
    ]
    id: Annotated[str, "For crews to quote: it outlasts repairs and new readings."]
    safe_pressure_today_mpa: Annotated[float | None, "Lower, once an overdue dig has grown."]
    inspection_date: Annotated[date, "Of the run that reported its worst anomaly."]
    odometer_date: Annotated[date, "Of the run on whose odometer from_m and to_m are."]
    anomalies: Annotated[list[str], "The ids of all that is due in it, the worst first."]


@dataclass(frozen=True, eq=False)
class DigPlan:
    digs: list[Dig]
    years: int
    next_inspection_date: date
    next_inspection_reason: str
    contents: list[Entries]
    """For each dig: what is due, the worst first, and then the open anomalies that it uncovers."""


def usual_years(register: Register, notice_days: int) -> int:
    """Five, or as many as it takes to show all that is overdue or must be planned by now."""
    notice = register.today + timedelta(notice_days)
    return max(USUAL_YEARS, notice.year - register.runs[-1].surveyed.day.year)


def plan_digs(register: Register, years: int) -> DigPlan:
    """The digs that are due within so many years of the latest inspection."""
    return _Planner(register, years).plan()


class _Item(NamedTuple):
    run: int
    place: int
    odometer: date
    start_m: float
    end_m: float
    joint: str
    due: float
    """Infinite for one that is done. It stays in its dig, so that the dig keeps its id."""
    severity: float
    depth: float


@dataclass(frozen=True, eq=False)
class _Planner:
    register: Register
    years: int

    def plan(self) -> DigPlan:
        groups = [group for group in _grouped(self._items()) if _due_in(group)]
        members = [sorted(_due_in(group), key=_worst_first) for group in groups]
        order = sorted(range(len(groups)), key=lambda n: _worst_first(members[n][0]))
        pressures = self._safe_pressures(members)
        digs, contents = [], []
        for number, n in enumerate(order, 1):
            dig, held = self._dig(number, members[n], self._id_of(groups[n]), pressures[n])
            digs.append(dig)
            contents.append(held)
        is_left = [run.is_open.copy() for run in self.register.runs]
        for run, index in (pair for held in contents for pair in held.pairs()):
            is_left[run][index] = False
        return DigPlan(digs, self.years, *next_inspection(self.register, is_left), contents)

    def _is_within(self, run: RunStandings) -> Mask:
        latest = self.register.runs[-1]
        if run is latest:
            return run.years_to_repair <= self.years
        days = run.due_if_open - latest.surveyed.day.toordinal()
        return np.asarray(np.floor(days / DAYS_PER_YEAR) <= self.years)

    def _items(self) -> list[_Item]:
        items = []
        for number, standings in enumerate(self.register.runs):
            run = standings.surveyed
            is_done = standings.stand("repaired", "accepted")
            is_done &= ~run.rating.coverage.is_repaired_before
            chosen = np.flatnonzero((standings.is_open | is_done) & self._is_within(standings))
            depths = np.nan_to_num(np.fmax(run.rows.sizes.called, run.rows.dent_depths))
            columns = (
                run.boxes.start_m,
                run.boxes.end_m,
                standings.due,
                standings.severity,
                depths,
            )
            joints = run.rows.table.details.joint
            items += [
                _Item(number, index, run.odometer, start, end, joints[index], due, severity, depth)
                for index, (start, end, due, severity, depth) in zip(
                    chosen.tolist(), floats(columns)[:, chosen].T.tolist(), strict=True
                )
            ]
        return items

    def _id_of(self, group: list[_Item]) -> str:
        """After its deepest call, which no repair or reading changes."""
        deepest = min(group, key=lambda item: (-item.depth, item.run, item.place))
        return f"D-{self.register.survey.id_of(deepest.run, deepest.place)}"

    def _safe_pressures(self, members: list[list[_Item]]) -> list[list[float]]:
        """For each dig, up to its due date and today. NaN where a member is not rated."""
        flat = [
            (n, item.run, item.place, items[0].due)
            for n, items in enumerate(members)
            for item in items
        ]
        digs, runs, indices, days = np.array(flat, np.int64).reshape(-1, 4).T
        until_due, today = np.full((2, len(members)), self.register.survey.pipe.maop_mpa or np.inf)
        for number, run in enumerate(self.register.runs):
            own = runs == number
            np.fmin.at(until_due, digs[own], run.safe_mpa_on(indices[own], floats(days[own])))
            np.fmin.at(today, digs[own], run.safe_today_mpa[indices[own]])
        is_rated = self.register.gathered(
            Entries(runs, indices), [run.surveyed.rating.is_rated for run in self.register.runs]
        )
        pressures = floats([until_due, today]).T
        pressures[digs[~is_rated]] = np.nan
        return list(pressures.tolist())

    def _dig(
        self, number: int, items: list[_Item], dig_id: str, pressures: list[float]
    ) -> tuple[Dig, Entries]:
        register, lead = self.register, items[0]
        first = min(items, key=lambda item: item.start_m)
        start, end = first.start_m, max(item.end_m for item in items)
        due = [(item.run, item.place) for item in items]
        exposed = self._open.between(lead.odometer, start, end)
        unrated = self._unrated.between(lead.odometer, start - _JOINING_GAP_M, end + _JOINING_GAP_M)
        others = sorted({*exposed, *unrated} - {*due})
        until_due, today = (math.nan, math.nan) if unrated else pressures
        source = register.runs[lead.run].surveyed.rows
        details = source.table.details
        depths = [register.runs[run].surveyed.rows.depths[index] for run, index in due]
        from_weld, to_next_weld, marker = self._surroundings[first.run].around(first, end - start)
        dig = Dig(
            dig=number,
            due_date=date.fromordinal(int(lead.due)),
            reason=self._reason(items, unrated),
            from_m=known(start),
            to_m=known(end),
            joint=first.joint or None,
            from_weld_m=known(from_weld),
            to_next_weld_m=known(to_next_weld),
            marker=marker,
            latitude_deg=known(details.latitude_deg[lead.place]),
            longitude_deg=known(details.longitude_deg[lead.place]),
            rows=[int(source.table.row[index]) for run, index in due if run == lead.run],
            other_rows=[int(source.table.row[index]) for run, index in others if run == lead.run],
            deepest_of_wall=known(round(float(np.fmax.reduce(depths)), 5)),
            safe_pressure_mpa=known(until_due),
            id=dig_id,
            safe_pressure_today_mpa=known(today),
            inspection_date=source.day,
            odometer_date=lead.odometer,
            anomalies=[register.survey.id_of(run, index) for run, index in due],
        )
        return dig, Entries(*np.array(due + others).T)

    def _reason(self, items: list[_Item], unrated: list[tuple[int, int]]) -> str:
        """That of the worst, and of the one other that a crew most needs to know of."""
        lead, *rest = [(item.run, item.place) for item in items]
        runs = self.register.runs
        urgent = [pair for pair in rest if runs[pair[0]].surveyed.rating.is_urgent[pair[1]]]
        deepest = max(items, key=lambda item: item.depth)
        is_lead_urgent = runs[lead[0]].surveyed.rating.is_urgent[lead[1]]
        notable = [*unrated, *([] if is_lead_urgent else urgent), (deepest.run, deepest.place)]
        other = next((pair for pair in notable if pair != lead), None)
        return joined(
            [
                self.register.reason(*lead),
                "Also here: " + self.register.reason(*other) if other else "",
                f"With {counted(len(rest), 'more feature')} due here." if rest else "",
            ]
        )

    @cached_property
    def _open(self) -> "_ByPlace":
        return _ByPlace(self.register, [run.is_open for run in self.register.runs])

    @cached_property
    def _unrated(self) -> "_ByPlace":
        runs = self.register.runs
        masks = [run.is_unrated & ~run.surveyed.rating.is_never_sized for run in runs]
        return _ByPlace(self.register, masks)

    @cached_property
    def _surroundings(self) -> list["_Surroundings"]:
        return [_Surroundings(run) for run in self.register.runs]


def _due_in(group: list[_Item]) -> list[_Item]:
    return [item for item in group if item.due < math.inf]


def _worst_first(item: _Item) -> tuple[float, float]:
    return item.due, -item.severity


def _grouped(items: list[_Item]) -> list[list[_Item]]:
    """A crew opens a joint once, and carries on while the next anomaly is a few steps away."""
    groups = [[item] for item in items if math.isnan(item.start_m)]
    placed = (item for item in items if not math.isnan(item.start_m))
    start = end = -math.inf
    last: _Item | None = None
    for item in sorted(placed, key=lambda item: (item.odometer, item.start_m)):
        is_same_joint = last and item.joint and (item.run, item.joint) == (last.run, last.joint)
        is_near = item.start_m - end <= _JOINING_GAP_M or is_same_joint
        is_comparable = last and item.odometer == last.odometer
        if not (is_comparable and is_near and item.end_m - start <= _LONGEST_DIG_M):
            groups.append([])
            start, end = item.start_m, item.end_m
        groups[-1].append(item)
        end = max(end, item.end_m)
        last = item
    return groups


class _ByPlace:
    """Some of the register's anomalies, to be looked up by where they begin."""

    def __init__(self, register: Register, masks: list[Mask]) -> None:
        self.runs: list[tuple[date, Indices, Array]] = []
        for run, mask in zip(register.runs, masks, strict=True):
            starts = run.surveyed.boxes.start_m
            indices = np.flatnonzero(mask & np.isfinite(starts))
            indices = indices[np.argsort(starts[indices])]
            self.runs.append((run.surveyed.odometer, indices, starts[indices]))

    def between(self, odometer: date, start_m: float, end_m: float) -> list[tuple[int, int]]:
        return [
            (number, index)
            for number, (own, indices, starts) in enumerate(self.runs)
            if own == odometer and indices.size
            for index in indices[
                starts.searchsorted(start_m) : starts.searchsorted(end_m, "right")
            ].tolist()
        ]


class _Surroundings:
    """The welds and markers of one run."""

    def __init__(self, standings: RunStandings) -> None:
        self.rows = standings.surveyed.rows
        self.welds = np.append(self.rows.run.welds.distance_m, np.nan)
        self.markers = [mark for mark in self.rows.run.marks if mark.kind == "marker"]
        self.marker_places = floats([mark.from_m for mark in self.markers])

    def around(self, first: _Item, length_m: float) -> tuple[float, float, Marker | None]:
        """From the upstream weld, to the downstream one, and the nearest marker."""
        start = float(self.rows.boxes.start_m[first.place])
        from_weld = float(self.rows.table.details.from_weld_m[first.place])
        if math.isnan(start):
            return from_weld, math.nan, None
        ahead = self.welds[self.welds.searchsorted(start + length_m, "right")]
        marker = None
        if self.markers:
            nearest = self.markers[int(np.abs(self.marker_places - start).argmin())]
            to_dig = start - nearest.from_m
            marker = Marker(nearest.label, first.start_m - to_dig, to_dig)
        return from_weld, ahead - start - length_m, marker

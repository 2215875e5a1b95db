"""From the anomalies that are due to the excavations that a crew works from."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Annotated

import numpy as np

from integrity.digs.grouping import DigGroups, group_digs
from integrity.digs.ids import ShownDig, name_digs
from integrity.digs.next_inspection import next_inspection
from integrity.findings import counted
from integrity.messages import joined
from integrity.register.indications.indications import Indications
from integrity.register.indications.places import known, place_and_sizes
from integrity.register.register import Entries, Register
from kde.arrays import floats

USUAL_YEARS = 5


@dataclass(frozen=True)
class Marker:
    """The above-ground reference marker that is nearest to a dig."""

    name: str
    distance_m: float
    to_dig_m: Annotated[float, "Downstream of it is positive."]


@dataclass(frozen=True)
class Dig:
    """One excavation: where it is, when it is due, and which anomalies it uncovers."""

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
    id: Annotated[str, "For crews to quote. It always leads to this spot, at …/digs/{id}."]
    safe_pressure_today_mpa: Annotated[float | None, "Lower, once an overdue dig has grown."]
    inspection_date: Annotated[date, "Of the run that reported its worst anomaly."]
    odometer_date: Annotated[date, "Of the run on whose odometer from_m and to_m are."]
    anomalies: Annotated[list[str], "The ids of all that is due in it, the worst first."]


@dataclass(frozen=True, eq=False)
class DigList:
    """The digs that are due within so many years, and when to inspect again once they are done."""

    register: Register
    groups: DigGroups
    years: int
    next_inspection_date: date
    next_inspection_reason: str
    shown: Sequence[ShownDig] = ()
    """The digs that were shown before, whose ids it keeps."""

    @cached_property
    def ids(self) -> list[str]:
        """The id of each dig."""
        return name_digs(self.groups, self.register.survey, self.shown)

    @property
    def due_before_next_inspection(self) -> int:
        """How many anomalies stand `due` and cannot wait for the next inspection."""
        day = self.next_inspection_date.toordinal()
        return sum(int((run.stand("due") & (run.due < day)).sum()) for run in self.register.runs)

    def newly_shown(self) -> list[ShownDig]:
        """List the digs whose ids are new, to be stored before anyone sees them."""
        survey, known_ids = self.register.survey, {dig.id for dig in self.shown}
        return [
            ShownDig(
                name,
                tuple(survey.report_of(*pair) for pair in self.groups.due.of(place).pairs()),
                self.years,
            )
            for place, name in enumerate(self.ids)
            if name not in known_ids
        ]

    def __len__(self) -> int:
        return len(self.groups)

    def described(self, shown: slice = slice(None)) -> list[Dig]:
        """Describe some of the digs for a crew, or all of them."""
        surroundings = [_Surroundings(run.surveyed.rows) for run in self.register.runs]
        return [self._describe(place, surroundings) for place in range(len(self))[shown]]

    def contents(self, dig: Dig) -> Entries:
        """List what is due in a dig, the worst first, and then what else it uncovers."""
        place = dig.dig - 1
        return Entries(*np.array(self.groups.due.of(place).pairs() + self._others(place)).T)

    def _others(self, place: int) -> list[tuple[int, int]]:
        groups = self.groups
        near = {*groups.exposed.of(place).pairs(), *groups.unrated.of(place).pairs()}
        return sorted(near - {*groups.due.of(place).pairs()})

    def _describe(self, place: int, surroundings: list["_Surroundings"]) -> Dig:
        groups, survey = self.groups, self.register.survey
        runs = survey.runs
        due = groups.due.of(place).pairs()
        (lead_run, lead_index), start, end = due[0], groups.from_m[place], groups.to_m[place]
        first_run, first_index = min(due, key=lambda pair: runs[pair[0]].boxes.start_m[pair[1]])
        lead = place_and_sizes(runs[lead_run].rows, lead_index)
        first = place_and_sizes(runs[first_run].rows, first_index)
        to_next_weld, marker = surroundings[first_run].around(first.distance_m, start, end)
        file_rows = runs[lead_run].rows.table.row
        depths = [runs[run].rows.depths[index] for run, index in due]
        return Dig(
            dig=place + 1,
            due_date=date.fromordinal(int(groups.due_days[place])),
            reason=self._reason(due, groups.unrated.of(place).pairs()),
            from_m=known(start),
            to_m=known(end),
            joint=first.joint,
            from_weld_m=first.from_weld_m,
            to_next_weld_m=to_next_weld,
            marker=marker,
            latitude_deg=lead.latitude_deg,
            longitude_deg=lead.longitude_deg,
            rows=[int(file_rows[index]) for run, index in due if run == lead_run],
            other_rows=[int(file_rows[i]) for run, i in self._others(place) if run == lead_run],
            deepest_of_wall=known(round(float(np.fmax.reduce(depths)), 5)),
            safe_pressure_mpa=known(groups.safe_until_due_mpa[place]),
            id=self.ids[place],
            safe_pressure_today_mpa=known(groups.safe_today_mpa[place]),
            inspection_date=runs[lead_run].day,
            odometer_date=runs[lead_run].odometer,
            anomalies=[survey.id_of(run, index) for run, index in due],
        )

    def _deepest_call(self, pairs: list[tuple[int, int]]) -> tuple[int, int]:
        def depth(pair: tuple[int, int]) -> float:
            rows, index = self.register.survey.runs[pair[0]].rows, pair[1]
            return known(rows.sizes.called[index]) or known(rows.dent_depths[index]) or 0

        return max(pairs, key=depth)

    def _reason(self, due: list[tuple[int, int]], unrated: list[tuple[int, int]]) -> str:
        """Give the reason of the worst, and of the one other that a crew most needs to know of."""
        lead, *rest = due
        runs = self.register.survey.runs
        urgent = [pair for pair in due if runs[pair[0]].rating.is_urgent[pair[1]]]
        notable = [*unrated, *([] if lead in urgent else urgent), self._deepest_call(due)]
        other = next((pair for pair in notable if pair != lead), None)
        return joined(
            [
                self.register.reason(*lead),
                "Also here: " + self.register.reason(*other) if other else "",
                f"With {counted(len(rest), 'more feature')} due here." if rest else "",
            ]
        )


def usual_years(register: Register, notice_days: int) -> int:
    """Choose the years that a dig list covers: five, or enough to show all that must be planned."""
    notice = register.today + timedelta(notice_days)
    return max(USUAL_YEARS, notice.year - register.runs[-1].surveyed.rows.sized_on.year)


def list_digs(register: Register, years: int) -> DigList:
    """List the digs that are due within so many years of the latest inspection."""
    groups = group_digs(register, years)
    is_left = [run.is_open.copy() for run in register.runs]
    for dug in (groups.due.entries, groups.exposed.entries, groups.unrated.entries):
        for number, left in enumerate(is_left):
            left[dug.indices[dug.runs == number]] = False
    return DigList(register, groups, years, *next_inspection(register, is_left))


class _Surroundings:
    """The welds and markers of one run."""

    def __init__(self, rows: Indications) -> None:
        self.welds = np.append(rows.run.welds.distance_m, np.nan)
        self.markers = [mark for mark in rows.run.marks if mark.kind == "marker"]
        self.marker_places = floats([mark.from_m for mark in self.markers])

    def around(
        self, own_start_m: float | None, from_m: float, to_m: float
    ) -> tuple[float | None, Marker | None]:
        """Find the distance to a dig's downstream weld, and its nearest marker.

        `own_start_m` is where the dig begins on this run's odometer.
        """
        if own_start_m is None:
            return None, None
        own_end = own_start_m + to_m - from_m
        to_next_weld = known(self.welds[self.welds.searchsorted(own_end, "right")] - own_end)
        if not self.markers:
            return to_next_weld, None
        nearest = self.markers[int(np.abs(self.marker_places - own_start_m).argmin())]
        to_dig = own_start_m - nearest.from_m
        return to_next_weld, Marker(nearest.label, float(from_m - to_dig), to_dig)

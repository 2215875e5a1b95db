"""Putting measured sizes on the rows that stand for them now."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from integrity.inspection.sizing.measurements import Floor, Measurement
from integrity.pipe import Pipe
from integrity.register.indications.indications import Indications
from integrity.register.indications.places import known
from integrity.register.lineage import Lineages
from integrity.register.record.pins import Edition, Pinned
from integrity.register.record.whereabouts import Whereabouts


@dataclass(frozen=True)
class PlacedMeasurement:
    """A measurement under the date and the row at which it now stands."""

    number: int
    measurement: Measurement
    depth_mm: float
    is_same_call: bool
    """Whether it replaces that row's call. Under another run's call it is only a floor."""

    @property
    def floor(self) -> Floor:
        """The least sizes that it sets for its row."""
        return Floor(self.measurement.row, self.depth_mm, self.measurement.length_mm)


class _RowFacts:
    """The wall and the distance of rows, in any edition."""

    def __init__(self, whereabouts: Whereabouts, pipe: Pipe) -> None:
        self._whereabouts, self._pipe = whereabouts, pipe
        self._tables: dict[Edition, dict[int, tuple[float, float]]] = {}

    def of(self, edition: Edition, row: int) -> tuple[float, float] | None:
        if edition not in self._tables:
            run = self._whereabouts.listing_of(edition)
            assert run is not None
            table = run.with_others()
            walls = table.listing.walls(self._pipe)
            facts = zip(walls.tolist(), table.distance_m.tolist(), strict=True)
            self._tables[edition] = dict(zip(table.row.tolist(), facts, strict=True))
        return self._tables[edition].get(row)


def place_measurements(
    pinned: Sequence[Pinned[Measurement]], whereabouts: Whereabouts, pipe: Pipe
) -> list[PlacedMeasurement]:
    """Place measurements on the runs in force. Of several on one row, the latest holds."""
    facts = _RowFacts(whereabouts, pipe)
    placed = {}
    for each in sorted(pinned, key=lambda each: each.number):
        place, made = whereabouts.find(each.report), each.record
        if not (place and (now := facts.of(whereabouts.runs[place.day].edition, place.row))):
            continue
        wall, distance = now
        share, depth_mm = made.depth_of_wall, made.depth_mm
        if depth_mm is None:
            depth_mm = share * wall
        else:
            share = min(depth_mm / wall, 1)
        moved = replace(
            made,
            inspection_date=place.day,
            row=place.row,
            depth_of_wall=float(share),
            distance_m=known(distance),
        )
        placed[place[:2]] = PlacedMeasurement(each.number, moved, depth_mm, place.is_same_call)
    return [placed[key] for key in sorted(placed)]


def follow_measurements(
    placed: Sequence[PlacedMeasurement], runs: Sequence[Indications], lineages: Lineages
) -> Mapping[date, list[PlacedMeasurement]]:
    """Hand each measurement on to its anomaly's later reports, until it is measured again.

    The result has, for each run's day, all the measurements that stand on its rows.
    """
    by_day: dict[date, list[PlacedMeasurement]] = {rows.day: [] for rows in runs}
    for each in placed:
        by_day.get(each.measurement.inspection_date, []).append(each)
    measured = {(each.measurement.inspection_date, each.measurement.row) for each in placed}
    for rows, lineage in zip(runs, lineages.runs, strict=True):
        own = by_day[rows.day]
        indices = rows.sizes.indices_of([each.measurement.row for each in own])
        for each, index in zip(own, indices.tolist(), strict=True):
            if lineage.next_run[index] < 0:
                continue
            later = runs[lineage.next_run[index]]
            row = int(later.table.row[lineage.next_index[index]])
            if (later.day, row) not in measured:
                moved = replace(each.measurement, inspection_date=later.day, row=row)
                # A copy repeats the very call, so it must say of the tool what its original does.
                is_same = each.is_same_call and later.sized_on == rows.sized_on
                by_day[later.day].append(replace(each, measurement=moved, is_same_call=is_same))
    return by_day

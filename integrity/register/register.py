"""The register: every anomaly that a segment's runs ever reported, each with one standing."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Annotated, Any

import numpy as np

from integrity.cracks import default_toughness_warning
from integrity.findings import Caution, counted
from integrity.inspection.runs.run import AnomalyKind, Surface
from integrity.pipe import Pipe
from integrity.register.indications.places import known, place_and_sizes
from integrity.register.reasons import Explanation
from integrity.register.standings import STANDINGS, RunStandings, Standing, day_of
from integrity.register.survey import LineSurvey
from kde.arrays import Indices, Mask


@dataclass(frozen=True)
class Anomaly:
    """One anomaly of the register, with its standing and the sizes of its latest report."""

    id: Annotated[str, "It lasts through later runs and corrected files, and never names another."]
    kind: AnomalyKind
    standing: Standing
    reason: str
    due_date: date | None
    inspection_date: Annotated[date, "Of the run that its sizes come from."]
    row: Annotated[int, "In that run's file. Above 1e9 for one kept from a file that is gone."]
    label: Annotated[str, "The vendor's own word for it."]
    distance_m: float | None
    odometer_date: Annotated[
        date, "Of the run whose odometer that is: the latest, where they can be lined up."
    ]
    joint: str | None
    from_weld_m: float | None
    clock_deg: Annotated[float | None, "Clockwise from the top."]
    surface: Surface | None
    depth_of_wall: float | None
    depth_of_diameter: Annotated[float | None, "Of a dent."]
    length_mm: float | None
    width_mm: float | None
    wall_thickness_mm: float
    safe_pressure_mpa: Annotated[
        float | None,
        "At the gauge today, with its growth and its cluster. Null unless open and rated, "
        "and once it has grown past 80%.",
    ]
    failure_probability: Annotated[
        float | None, "Of a leak or a burst within a year of its inspection, or by at_year."
    ]
    latitude_deg: float | None
    longitude_deg: float | None
    comment: str | None
    review_note: Annotated[str | None, "Of the review that holds for it."]
    measured_depth_of_wall: Annotated[float | None, "In the ditch."]
    measured_length_mm: float | None
    rated_depth_of_wall: Annotated[
        float | None,
        "The measurement, or else the call, deepened if digs show that it reads shallow.",
    ]

    elevation_m: float | None
    pressure_offset_mpa: Annotated[float, "What the liquid's weight adds here to the gauge's."]


@dataclass(frozen=True)
class AnomalyFilter:
    """A choice of anomalies by standing, kind and stretch of the line.

    Empty choices keep all. An anomaly with no place shows in every stretch.
    """

    standings: tuple[Standing, ...] = ()
    kinds: tuple[AnomalyKind, ...] = ()
    from_m: float = -math.inf
    to_m: float = math.inf


@dataclass(frozen=True, eq=False)
class Entries:
    """Anomalies, each named by its run's place in time and its index there."""

    runs: Indices
    indices: Indices

    def __len__(self) -> int:
        return self.runs.size

    def __getitem__(self, chosen: slice | Indices | Mask) -> "Entries":
        return Entries(self.runs[chosen], self.indices[chosen])

    def pairs(self) -> list[tuple[int, int]]:
        """List each anomaly as a pair of its run's number and its index in that run."""
        return list(zip(self.runs.tolist(), self.indices.tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class Register:
    """Every anomaly that a line's runs reported, with its standing and due date as of `today`."""

    pipe: Pipe
    survey: LineSurvey
    runs: list[RunStandings]
    """Oldest first."""
    today: date

    def entries(self, masks: list[Mask]) -> Entries:
        """Collect the anomalies that are marked in `masks`, which holds one mask for each run."""
        indices = [np.flatnonzero(mask) for mask in masks]
        runs = np.repeat(np.arange(len(indices)), np.array([each.size for each in indices], int))
        return Entries(runs, np.concatenate([np.empty(0, np.int64), *indices]))

    def gathered(self, entries: Entries, by_run: list[np.ndarray]) -> np.ndarray:
        """Pick each entry's value out of `by_run`, which holds one array for each run."""
        starts = np.cumsum([0, *(values.size for values in by_run)])
        values = np.concatenate(by_run) if by_run else np.empty(0)
        return np.asarray(values[starts[entries.runs] + entries.indices])

    def chosen(self, wanted: AnomalyFilter) -> Entries:
        """Select the anomalies that pass a filter, the most pressing first."""
        masks = []
        for run in self.runs:
            boxes = run.surveyed.boxes
            is_outside = (boxes.end_m < wanted.from_m) | (boxes.start_m > wanted.to_m)
            is_of_kind = run.surveyed.rows.are(*wanted.kinds) if wanted.kinds else True
            masks.append(run.stand(*(wanted.standings or STANDINGS)) & is_of_kind & ~is_outside)
        entries = self.entries(masks)
        due = [
            np.where(run.stand("needs_review"), run.worst_case_due, run.due) for run in self.runs
        ]
        standings = self.gathered(entries, [run.standing for run in self.runs])
        severities = self.gathered(entries, [run.severity for run in self.runs])
        # What is urgent is all due now, so only its severity orders it.
        days = np.where(standings == STANDINGS.index("urgent"), 0, self.gathered(entries, due))
        return entries[np.lexsort((-severities, days, standings))]

    @cached_property
    def counts(self) -> dict[str, int]:
        """The number of anomalies with each standing."""
        return {name: sum(int(run.stand(name).sum()) for run in self.runs) for name in STANDINGS}

    def reason(self, run: int, index: int) -> str:
        """Explain in plain words why an anomaly has its standing."""
        return Explanation(self.survey, self.runs[run], index).reason()

    def question(self, run: int, index: int) -> str:
        """Say what a reviewer must settle about an anomaly that needs review."""
        return Explanation(self.survey, self.runs[run], index).doubt()

    def anomalies(self, entries: Entries) -> list[Anomaly]:
        """Describe each of the entries in full, in their order."""
        return [self.anomaly(run, index) for run, index in entries.pairs()]

    def anomaly(self, number: int, index: int) -> Anomaly:
        """Describe in full the anomaly at `index` in the run with this `number`."""
        standings = self.runs[number]
        run = standings.surveyed
        is_rated = run.rating.is_rated[index] and standings.is_open[index]
        is_rated = is_rated and not standings.is_outgrown[index]
        has_review = (review := run.decisions.review[index]) >= 0 and not run.decisions.is_lapsed[
            index
        ]
        on_latest_odometer: dict[str, Any] = {"distance_m": known(run.boxes.start_m[index])}
        return Anomaly(
            **vars(place_and_sizes(run.rows, index)) | on_latest_odometer,
            id=self.survey.id_of(number, index),
            kind=run.rows.kind_of(index),
            standing=STANDINGS[standings.standing[index]],
            reason=self.reason(number, index),
            due_date=day_of(standings.due[index]),
            inspection_date=run.day,
            odometer_date=run.odometer,
            safe_pressure_mpa=float(standings.safe_today_mpa[index]) if is_rated else None,
            failure_probability=known(standings.failure_probability[index]),
            review_note=self.survey.reviews[review].note if has_review else None,
            elevation_m=known(run.rating.hills.elevation_m[index]),
            pressure_offset_mpa=float(run.rating.offsets_mpa[index]),
        )

    @cached_property
    def warnings(self) -> list[Caution]:
        """The warnings on the register as a whole, without repeats.

        They include the latest run's, and those of earlier runs from which something is carried
        over.
        """
        found = []
        for run in reversed(self.runs):
            if run is self.runs[-1] or run.forecast:
                found += run.forecast.summary.warnings if run.forecast else []
                found += run.surveyed.rating.coverage.warnings
                found += run.surveyed.rows.sizes.warnings()
                found += run.surveyed.rating.hills.warnings(self.pipe, self.survey.basis.is_for_gas)
                found += _crack_warnings(run)
        found += self.survey.warnings
        if carried := sum(int(run.is_open.sum()) for run in self.runs[:-1]):
            message = (
                f"Earlier runs leave {counted(carried, 'anomaly', 'anomalies')} open. The register "
                "and the digs have them; this run's defects and its line's probability do not."
            )
            found.append(Caution("carried_over", message))
        if waiting := self.counts["needs_review"]:
            message = (
                f"The register holds {counted(waiting, 'anomaly', 'anomalies')} that a person must "
                "review. Until then they may be in no dig."
            )
            found.append(Caution("needs_review", message))
        accepted = [run.stand("accepted") & run.surveyed.rating.is_urgent for run in self.runs]
        if overruled := len(self.entries(accepted)):
            message = (
                f"A review alone clears {counted(overruled, 'anomaly', 'anomalies')} that would "
                "be urgent."
            )
            found.append(Caution("urgent_accepted", message))
        if self.runs:
            found += self.survey.basis.warnings(self.runs[-1].surveyed.day)
        return list(dict.fromkeys(found))


def _crack_warnings(run: RunStandings) -> list[Caution]:
    cracks = run.surveyed.rating.cracks
    if not run.is_open[cracks.indices[cracks.is_axial]].any():
        return []
    found = [] if cracks.toughness.body_j else [default_toughness_warning()]
    if run.cycles and run.cycles.is_sparse:
        message = (
            "Readings over an hour apart miss the faster pressure cycles, so cracks may grow "
            "sooner than is shown."
        )
        found.append(Caution("sparse_cycles", message))
    if run.cycles and run.cycles.has_outages:
        message = "The readings have long gaps. Cracks are grown as if those cycled like the rest."
        found.append(Caution("gaps", message))
    return found

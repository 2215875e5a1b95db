"""What pipe with no defect may be run at: the design pressure of its weakest stretch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from integrity import messages
from integrity.inspection.runs.boxes import within
from integrity.inspection.runs.run import Walls
from integrity.messages import joined, say
from integrity.pipe import Pipe
from integrity.register.lineage import covers
from integrity.register.survey import LineSurvey, SurveyedRun
from integrity.status.reasons import Reason
from kde.arrays import Array, Mask, floats

_ROUNDING = 1.01  # of a MAOP that was set at the design pressure in other units
_NOMINAL_SHARE = 0.95  # a listed wall above this share of the pipe's is the same wall, as measured
_PLAY_M = 0.5


@dataclass(frozen=True)
class SoundPipe:
    """A stretch of pipe, and its design pressure at the gauge: F·2·SMYS·t/D, less the liquid's."""

    design_mpa: float
    wall_mm: float
    smys_mpa: float
    place: str | None = None
    """Where a listing has it. None is the segment's own pipe."""
    offset_mpa: float = 0.0

    @classmethod
    def of(cls, pipe: Pipe) -> "SoundPipe | None":
        """Rate the segment's own pipe, or return None if its steel is not known."""
        if not pipe.smys_mpa:
            return None
        design = pipe.design_factor * pipe.smys_mpa / pipe.hoop_stress_per_mpa
        return cls(design, pipe.wall_thickness_mm, pipe.smys_mpa)

    def bears(self, maop_mpa: float | None) -> bool:
        """Tell whether there is a MAOP, and it is within the design pressure."""
        return bool(maop_mpa and maop_mpa <= _ROUNDING * self.design_mpa)

    def reasons(self, pipe: Pipe) -> Iterator[Reason]:
        """Yield a reason if the MAOP is over the design pressure."""
        if not pipe.maop_mpa or self.bears(pipe.maop_mpa):
            return
        stress = (pipe.maop_mpa + self.offset_mpa) * pipe.outside_diameter_mm / (2 * self.wall_mm)
        finding = say(
            "The MAOP stresses sound pipe{} to {:.0%} of its SMYS, over the design factor of {:g}. "
            "With a wall of {} and a SMYS of {}, it may be run at {}.",
            f" from {self.place}" if self.place else "",
            stress / self.smys_mpa,
            pipe.design_factor,
            messages.size(self.wall_mm),
            messages.stress(self.smys_mpa),
            messages.pressure(self.design_mpa),
        )
        hill = "That allows for the liquid's weight there." * (self.offset_mpa > 0)
        advice = "Lower the MAOP, or correct the wall, the grade or pipe.design_factor."
        yield Reason("maop_over_design", joined([finding, hill, advice]), "watch")


def weakest_listed_pipe(survey: LineSurvey) -> SoundPipe | None:
    """Find the stretch with the lowest design pressure, as the latest run to list it has it."""
    found = (_weakest_of_run(survey, number) for number in range(len(survey.runs)))
    return min(filter(None, found), key=lambda each: each.design_mpa, default=None)


def _walls_of(run: SurveyedRun) -> Walls:
    rows = run.rows
    return rows.run.walls if rows.run.walls.row.size else Walls.of(rows.table, rows.is_listed)


def _weakest_of_run(survey: LineSurvey, number: int) -> SoundPipe | None:
    run = survey.runs[number]
    pipe, listed = run.rating.pipe, _walls_of(run)
    own = pipe.wall_thickness_mm
    is_other = (listed.wall_mm < _NOMINAL_SHARE * own) | (listed.wall_mm > own)
    walls = np.where(is_other, listed.wall_mm, own)
    smys = np.nan_to_num(listed.smys_mpa, nan=pipe.smys_mpa or np.nan)
    offsets = _greatest_offsets(run, listed)
    design = pipe.design_factor * 2 * smys * walls / pipe.outside_diameter_mm - offsets
    is_gone = _is_listed_again(survey, run, listed, survey.runs[number + 1 :])
    design[is_gone | _is_strengthened(run, listed) | np.isnan(design)] = np.inf
    if not np.isfinite(design).any():
        return None
    at = int(design.argmin())
    place = f"row {listed.row[at]:.0f} of the listing of {run.day}"
    return SoundPipe(
        max(float(design[at]), 0), float(walls[at]), float(smys[at]), place, float(offsets[at])
    )


def _greatest_offsets(run: SurveyedRun, walls: Walls) -> Array:
    """Find what the liquid adds to the gauge's pressure at the lowest point of each stretch."""
    hills = run.rating.hills
    if not (hills.liquid and hills.route.has_elevations):
        return np.zeros(walls.row.size)
    is_known = np.isfinite(hills.route.elevation_m)
    places, heights = hills.route.distance_m[is_known], hills.route.elevation_m[is_known]
    lowest = np.minimum(*(np.interp(end, places, heights) for end in (walls.from_m, walls.to_m)))
    stretches, points = within(places, walls.from_m, walls.to_m)
    np.minimum.at(lowest, stretches, heights[points])
    return hills.liquid.offset_mpa(np.nan_to_num(lowest, nan=heights.min()))


def _is_listed_again(
    survey: LineSurvey, run: SurveyedRun, walls: Walls, later: Sequence[SurveyedRun]
) -> Mask:
    """Mark the stretches for which a later run gives the wall."""
    is_again = np.zeros(walls.row.size, bool)
    for each in later:
        if np.isfinite(_walls_of(each).wall_mm).any():
            ends = [
                survey.odometers.places(m, run.day, each.day) for m in (walls.from_m, walls.to_m)
            ]
            is_again |= covers(each.rows, *np.sort(ends, axis=0))
    return is_again


def _is_strengthened(run: SurveyedRun, walls: Walls) -> Mask:
    """Mark the stretches that lie wholly under a steel sleeve, or have been replaced since."""
    repairs = run.rating.coverage.repairs
    spans = [(r.from_m, r.to_m) for r in repairs if r.kind in ("steel_sleeve", "replacement")]
    starts, ends = floats(sorted(spans)).reshape(-1, 2).T
    reach = np.maximum.accumulate(np.append(-np.inf, ends))
    return np.asarray(reach[starts.searchsorted(walls.from_m + _PLAY_M)] >= walls.to_m - _PLAY_M)

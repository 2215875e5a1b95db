"""Two inspections of one line, side by side."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated

import numpy as np

from integrity.corrosion.conditions import Sizing
from integrity.findings import Caution
from integrity.inspection.alignment.alignment import AlignmentMethod
from integrity.inspection.alignment.matching import Matching, Sureness, match_runs
from integrity.inspection.growth.growth_model import BIAS_STD
from integrity.inspection.growth.learning import (
    LEAST_MATCHES,
    LEAST_YEARS,
    LearnedGrowth,
    Rate,
    learn_growth,
)
from integrity.inspection.growth.new_defects import NewDefects
from integrity.inspection.runs.listing import reporting_threshold
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask

FORECAST_LEVELS = (0.1, 0.5, 0.9)


@dataclass(frozen=True, eq=False)
class DatedRun:
    """A tool run with the day of its inspection."""

    day: date
    run: ToolRun


@dataclass(frozen=True)
class Match:
    """The same metal loss in both runs. Depths are those of the deepest row on each side."""

    earlier_rows: list[int]
    later_rows: list[int]
    distance_m: Annotated[float, "On the later run's odometer."]
    earlier_depth_of_wall: float
    later_depth_of_wall: float


@dataclass(frozen=True)
class ListBacktest:
    """Whether the earlier run's dig list went to the joints that turned out to matter."""

    years: Annotated[int, "That the list looked ahead."]
    joints_listed: int
    joints_serious: Annotated[int, "With a defect 40% deep or urgent in the later run."]
    caught: Annotated[int, "Serious joints that were on the list."]
    caught_by_depth: Annotated[
        int, "Those on a list as long, of the joints with the deepest calls."
    ]


@dataclass(frozen=True)
class Backtest:
    """How the forecast made from the runs up to the earlier one came out in the later one."""

    learned_from: date
    count: int
    mean_error_of_wall: Annotated[float, "Of the median, either way."]
    no_growth_error_of_wall: Annotated[float, "The same, had no growth been assumed."]
    share_within: Annotated[float, "Of the 80% range."]
    share_above: float
    dig_list: Annotated[ListBacktest | None, "Null if the earlier run has no forecast."] = None


@dataclass(frozen=True)
class ComparisonSummary:
    """How two runs line up, and what changed between them."""

    earlier_date: date
    date: date
    confidence: Annotated[Sureness, "With none, the runs seem to be of different lines."]
    alignment: AlignmentMethod | None
    is_reversed: bool
    clock_turn_deg: Annotated[float, "Added to the earlier run's clock."]
    offset_m: Annotated[list[float] | None, "The least and the most by which the odometers differ."]
    welds_matched: int
    match_count: int
    matches_by_chance: Annotated[float, "Earlier defects that find a partner at a wrong place."]
    new_count: Annotated[int, "Later defects with no match."]
    missing_count: Annotated[int, "Earlier defects with no match."]
    growth_mm_per_year: Rate | None
    backtest: Annotated[Backtest | None, "Needs a run before the earlier one."]
    warnings: list[Caution]
    new_defects: Annotated[NewDefects | None, "Null if the runs cannot be lined up."]


@dataclass(frozen=True, eq=False)
class Comparison:
    """Two runs of one line with their matched defects, and any growth learned from them."""

    pipe: Pipe
    earlier: DatedRun
    later: DatedRun
    matching: Matching
    growth: LearnedGrowth | None

    @property
    def new_count(self) -> int:
        """The number of later defects that have no match in the earlier run."""
        return int(np.count_nonzero(self.matching.later_group < 0))

    def deepest(self) -> tuple[Indices, Indices, Array, Array]:
        """Find each match's deepest earlier and later defect: their indices, then depths."""
        before, after = (
            side.run.listing.relative_depths(self.pipe) for side in (self.earlier, self.later)
        )
        i, j = self.matching.deepest(before, after)
        return i, j, before[i], after[j]

    @property
    def is_new(self) -> Mask:
        """A mask of the later defects that the earlier run would have listed, and did not."""
        after = self.later.run.listing.relative_depths(self.pipe)
        return np.asarray((self.matching.later_group < 0) & (after >= self._threshold - 1e-9))

    @property
    def _threshold(self) -> float:
        calls = (side.run.listing.relative_depths(self.pipe) for side in (self.earlier, self.later))
        return max((reporting_threshold(each) for each in calls if each.size), default=0)

    @property
    def years(self) -> float:
        """The time between the two runs."""
        return years_between(self.earlier.day, self.later.day)

    def earlier_depths(self) -> Array:
        """Return the deepest earlier depth of each later defect's match, or NaN with none."""
        return np.append(self.deepest()[2], np.nan)[self.matching.later_group]

    def matches(self, numbers: slice) -> list[Match]:
        """Describe a slice of the matches, which are numbered along the line."""
        _, j, before, after = self.deepest()
        wanted = np.arange(j.size)[numbers]
        earlier = _rows_by_group(self.earlier.run.row, self.matching.earlier_group, wanted)
        later = _rows_by_group(self.later.run.row, self.matching.later_group, wanted)
        figures = (
            values[wanted].tolist() for values in (self.later.run.distance_m[j], before, after)
        )
        return list(map(Match, earlier, later, *figures))

    def summary(self, previous: "Comparison | None" = None) -> ComparisonSummary:
        """Sum up how the runs line up and what changed, with a backtest if possible.

        `previous` is the comparison whose later run is this one's earlier.
        """
        matching, alignment = self.matching, self.matching.alignment
        return ComparisonSummary(
            earlier_date=self.earlier.day,
            date=self.later.day,
            confidence=matching.sureness,
            alignment=alignment.method if alignment else None,
            is_reversed=bool(alignment and alignment.is_reversed),
            clock_turn_deg=matching.turned_deg,
            offset_m=np.quantile(alignment.offsets_m, [0, 1]).tolist() if alignment else None,
            welds_matched=alignment.welds_matched if alignment else 0,
            match_count=matching.count,
            matches_by_chance=matching.by_chance,
            new_count=self.new_count,
            missing_count=int(np.count_nonzero(matching.earlier_group < 0)),
            growth_mm_per_year=self.growth.line if self.growth else None,
            backtest=self._backtest(previous) if previous else None,
            warnings=self.warnings(),
            new_defects=self.new_defects(),
        )

    def new_defects(self) -> NewDefects | None:
        """Estimate how fast new defects appear, or None if the runs are unaligned or close."""
        if not (self.matching.alignment and self.years >= LEAST_YEARS):
            return None
        run, is_new = self.later.run, self.is_new
        depths = run.listing.relative_depths(self.pipe)[is_new]
        return NewDefects.of(depths, run.distance_m[is_new], self._threshold, self.years)

    def _backtest(self, previous: "Comparison") -> Backtest | None:
        i, _, before, after = self.deepest()
        if not (previous.growth and i.size):
            return None
        lower, median, upper = previous.growth.depths.reported(self.years, FORECAST_LEVELS)[:, i]
        return Backtest(
            learned_from=previous.earlier.day,
            count=i.size,
            mean_error_of_wall=float(np.abs(after - median).mean()),
            no_growth_error_of_wall=float(np.abs(after - before).mean()),
            share_within=float(np.mean((after >= lower) & (after <= upper))),
            share_above=float(np.mean(after > upper)),
        )

    def warnings(self) -> list[Caution]:
        """Warn that the runs are not aligned, give no rate, or give one open to tool bias."""
        day = self.earlier.day
        if self.matching.alignment is None:
            message = (
                f"The run of {day} could not be lined up with this one. They may be of different "
                "lines, or list too little to tell."
            )
            return [Caution("runs_not_aligned", message)]
        if self.growth is None:
            message = (
                f"No growth rate follows from the run of {day}: that needs {LEAST_MATCHES} sure "
                "matches, half a year apart or more."
            )
            return [Caution("too_few_matches", message)]
        message = (
            f"Two runs cannot tell growth from one tool reading deeper than the other. A bias of "
            f"±{BIAS_STD:.0%} of the wall is allowed for, and the rate is never zero."
        )
        if self.growth.is_floored:
            message += (
                " Here the change is within that bias, so the rate rests mostly on what is usual."
            )
        fast_pits = [self.growth.fast_pits.warning()] if self.growth.fast_pits else []
        return [Caution("tool_bias", message), *fast_pits]


def years_between(earlier: date, later: date) -> float:
    """Return the time from one date to another, in years with their fraction."""
    return (later - earlier).days / DAYS_PER_YEAR


def compare(
    pipe: Pipe,
    earlier: DatedRun,
    later: DatedRun,
    sizing: Sizing | None = None,
    is_growing: Mask | None = None,
    matching: Matching | None = None,
) -> Comparison:
    """Match two runs, unless a `matching` is at hand, and learn the growth between them.

    `is_growing` marks the later defects that no repair has stopped; by default, those under no
    sleeve.
    """
    matching = matching or match_runs(earlier.run, later.run, pipe)
    is_growing = ~later.run.is_sleeved if is_growing is None else is_growing
    years, std = years_between(earlier.day, later.day), (sizing or Sizing()).std_of_wall
    growth = learn_growth(earlier.run, later.run, matching, years, pipe, std, is_growing)
    return Comparison(pipe, earlier, later, matching, growth)


def _rows_by_group(rows: Indices, groups: Indices, wanted: Indices) -> list[list[int]]:
    order = np.argsort(groups, kind="stable")
    starts, ends = (np.searchsorted(groups[order], edge).tolist() for edge in (wanted, wanted + 1))
    ordered = rows[order].tolist()
    return [ordered[start:end] for start, end in zip(starts, ends, strict=True)]

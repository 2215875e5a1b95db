"""The sizes by which a run is rated: the tool's calls, as far as digs have not corrected them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from integrity.corrosion.conditions import Sizing
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import DEPTH_ROUNDING
from integrity.findings import Caution, counted
from integrity.inspection.runs.run import FIRST_KEPT_ROW, ToolRun, lean
from integrity.inspection.sizing.calibration import Calibration, calibrate
from integrity.inspection.sizing.lessons import DigLesson
from integrity.inspection.sizing.measurements import (
    DEVIATIONS_IN_80_PERCENT,
    Dug,
    Floor,
    Measurement,
    Validation,
)
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask, floats

_LEAST_SATURATION = 0.7
_SLIGHT_TOLERANCE = 0.005
_PILE_REACH, _LEAST_PILE, _MANY_DEPTHS = 0.05, 3, 10


@dataclass(frozen=True, eq=False)
class Corrections:
    """For each defect: its true depth by the digs, and how far that replaces what was believed."""

    mean: Array
    std: Array
    trust: Array

    def applied(self, mean: Array, std: Array) -> tuple[Array, Array]:
        """Mix a believed mean and deviation with the digs' by trust, and return the mixture's."""
        gap, trust = self.mean - mean, self.trust
        variance = (1 - trust) * std**2 + trust * self.std**2 + trust * (1 - trust) * gap**2
        return mean + trust * gap, np.sqrt(variance)


@dataclass(frozen=True, eq=False)
class RunSizes:
    """A run's depths and tolerances: as called, as measured, and as used for its rating.

    Arrays hold an entry for each defect and then each other anomaly, unless they say otherwise.
    Depths are shares of the wall.
    """

    pipe: Pipe
    run: ToolRun
    """As the vendor has it."""
    sizing: Sizing | None = None
    """The user's, in place of the listing's own tolerances."""
    measurements: Sequence[Measurement] = ()
    """At most one for each row, whose call it replaces."""
    floors: Sequence[Floor] = ()

    @cached_property
    def table(self) -> ToolRun:
        """The vendor's defects and other anomalies as one table."""
        return self.run.with_others()

    @cached_property
    def called(self) -> Array:
        """The depths that the vendor reported."""
        return self.table.listing.relative_depths(self.pipe)

    @cached_property
    def _placed(self) -> dict[int, Measurement]:
        indices = self.indices_of([each.row for each in self.measurements])
        return dict(zip(indices.tolist(), self.measurements, strict=True))

    @cached_property
    def _by_row(self) -> Indices:
        return np.argsort(self.table.row)

    def indices_of(self, rows: Sequence[int] | Indices) -> Indices:
        """Find rows of the vendor's file in the table. Each that is not there gives −1."""
        if not (len(rows) and len(self.table)):
            return np.full(len(rows), -1)
        places = self.table.row.searchsorted(rows, sorter=self._by_row)
        indices = self._by_row[np.minimum(places, len(self.table) - 1)]
        return np.where(self.table.row[indices] == rows, indices, -1)

    @cached_property
    def _floors(self) -> tuple[Array, Array]:
        depths_mm, lengths = np.full((2, len(self.table)), np.nan)
        indices = self.indices_of([each.row for each in self.floors])
        np.fmax.at(depths_mm, indices, floats([each.depth_mm for each in self.floors]))
        np.fmax.at(lengths, indices, floats([each.length_mm or np.nan for each in self.floors]))
        depths = np.minimum(depths_mm / self.table.listing.walls(self.pipe), 1)
        return lean(depths), lean(lengths)

    @property
    def least_depths(self) -> Array:
        """The depths measured at an earlier report, and NaN where there is none."""
        return self._floors[0]

    @property
    def least_lengths_mm(self) -> Array:
        """The lengths measured at an earlier report, and NaN where there is none."""
        return self._floors[1]

    @property
    def was_ever_measured(self) -> Mask:
        """Which rows were measured in the ditch, at this report or at an earlier one."""
        return np.asarray(self.is_measured | np.isfinite(self.least_depths))

    def _of_measurements(self, name: str) -> Array:
        values = np.full(len(self.table), np.nan)
        values[list(self._placed)] = floats([getattr(each, name) for each in self._placed.values()])
        return lean(values)

    @cached_property
    def measured(self) -> Array:
        """The depths measured in the ditch, and NaN where there is none."""
        return self._of_measurements("depth_of_wall")

    @cached_property
    def measured_length_mm(self) -> Array:
        return self._of_measurements("length_mm")

    @cached_property
    def is_measured(self) -> Mask:
        return np.asarray(np.isfinite(self.measured))

    @cached_property
    def _field_std(self) -> Array:
        return self._of_measurements("std_of_wall")

    @cached_property
    def is_saturated(self) -> Mask:
        """Calls that pile up at the run's greatest depth: the tool can tell no deeper."""
        calls = self.called[: len(self.run)].round(3)
        top = calls.max(initial=0)
        pile = np.count_nonzero(calls == top)
        is_pile = pile > np.count_nonzero((calls < top) & (calls >= top - _PILE_REACH))
        if top < LEAK_DEPTH:
            is_pile &= pile >= _LEAST_PILE and np.unique(calls).size >= _MANY_DEPTHS
        is_there = is_pile and pile > 1 and _LEAST_SATURATION <= top < 1
        return np.asarray((self.called.round(3) == top) & is_there)

    @cached_property
    def is_at_least(self) -> Mask:
        """A mask of the unmeasured calls that are only a lower bound on the depth."""
        return (self.table.details.is_depth_at_least | self.is_saturated) & ~self.is_measured

    @property
    def stated(self) -> Sizing:
        """The user's sizing accuracy, or else the default one."""
        return self.sizing or Sizing()

    @cached_property
    def own_tolerance(self) -> Array:
        """The listing's depth tolerances: NaN where it has none, or the user gave one for all."""
        own = self.table.details.depth_tolerance_of_wall
        return own if self.sizing is None else np.full_like(own, np.nan)

    @cached_property
    def stated_tolerance(self) -> Array:
        """Each depth tolerance: the user's, or else the listing's, or else the default."""
        return floats(np.nan_to_num(self.own_tolerance, nan=self.stated.depth_tolerance_of_wall))

    @property
    def _std_per_tolerance(self) -> float:
        return Sizing(1, self.stated.confidence).std_of_wall

    @cached_property
    def stated_std(self) -> Array:
        """The deviation of each defect's call that its stated tolerance implies."""
        return self.stated_tolerance[: len(self.run)] * self._std_per_tolerance

    @cached_property
    def _dug(self) -> Dug:
        kinds = self.run.others.kinds if self.run.others else []
        is_loss = np.append(np.ones(len(self.run)), [kind == "metal_loss" for kind in kinds]) > 0
        is_loss &= self.table.row < FIRST_KEPT_ROW  # another file's calls say nothing of this tool
        chosen = np.flatnonzero(is_loss & np.isfinite(self.called + self.measured))
        columns = (self.called, self.measured, self._field_std, self.stated_tolerance)
        return Dug(self.table.row[chosen].tolist(), *(values[chosen] for values in columns))

    @cached_property
    def validation(self) -> Validation:
        """The test of the tool's stated accuracy against the field measurements."""
        return self._dug.validation(self.stated.confidence)

    @cached_property
    def calibration(self) -> Calibration | None:
        """The true depth by call as learned from the digs, or None with no digs."""
        if not (self._dug.rows and len(self.run)):
            return None
        return calibrate(self.called[: len(self.run)], self._dug, float(self.stated_std.mean()))

    @cached_property
    def lesson(self) -> DigLesson | None:
        """What the digs change for the defects not dug, or None with no digs."""
        if not (self._dug.rows and len(self.run)):
            return None
        return DigLesson.of(self.called[: len(self.run)], self._dug, float(self.stated_std.mean()))

    @cached_property
    def corrections(self) -> Corrections:
        """Each defect's best estimate: its own measurement, or else by the calibration."""
        count = len(self.run)
        calls, is_measured = self.called[:count], self.is_measured[:count]
        learned = self.calibration
        mean, std = learned.at(calls) if learned else (calls, self.stated_std)
        return Corrections(
            mean=np.where(is_measured, self.measured[:count], mean),
            std=np.where(is_measured, self._field_std[:count], std),
            trust=np.where(is_measured, 1, learned.trust if learned else 0.0),
        )

    @cached_property
    def _decided_std(self) -> Array:
        count = len(self.run)
        std = self.lesson.widened(self.stated_std) if self.lesson else self.stated_std
        return np.where(self.is_measured[:count], self._field_std[:count], std)

    @cached_property
    def depths(self) -> Array:
        """The depths on which the rules and the safe pressure rest.

        Other defects' digs and an earlier measurement deepen a call, and never the reverse.
        """
        return np.where(
            self.is_measured, self.measured, _at_least(self._unfloored, self.least_depths)
        )

    @property
    def _unfloored(self) -> Array:
        depths = self.called.copy()
        if self.lesson:
            depths[: len(self.run)] += np.maximum(self.lesson.shift(depths[: len(self.run)]), 0)
        return np.where(
            self.is_measured, self.measured, np.minimum(depths, np.fmax(self.called, 1))
        )

    @cached_property
    def margin(self) -> Array:
        """For each defect, what a deadline adds to `depths`: the tolerance, as digs bear it out."""
        count = len(self.run)
        if not self._placed:
            return self.stated_tolerance[:count]
        by_tool = self._decided_std / self._std_per_tolerance
        by_crew = DEVIATIONS_IN_80_PERCENT * self._decided_std
        return floats(np.where(self.is_measured[:count], by_crew, by_tool))

    @cached_property
    def forecast_tolerance(self) -> Array:
        """Each defect's tolerance in the forecast, or NaN where the stated one holds."""
        count = len(self.run)
        if not self._placed:
            return self.own_tolerance[:count]
        tolerance = self._decided_std / self._std_per_tolerance
        # The forecast has a table for each whole per cent, so a slight change is left out.
        is_same = np.abs(tolerance - self.stated_tolerance[:count]) < _SLIGHT_TOLERANCE
        return floats(np.where(is_same, self.own_tolerance[:count], tolerance))

    @cached_property
    def rated(self) -> ToolRun:
        """The run with the rated depths and any measured lengths in place of the calls."""
        run = self.run
        if not (self._placed or self.floors or self.is_saturated.any()):
            return run
        others = run.others and replace(
            run.others, rows=self._resized(run.others.rows, slice(len(run), None))
        )
        return replace(self._resized(run, slice(len(run))), others=others)

    def _resized(self, rows: ToolRun, part: slice) -> ToolRun:
        lengths = self.measured_length_mm[part]
        called = _at_least(rows.listing.length_mm, self.least_lengths_mm[part])
        listing = replace(
            rows.listing,
            depth_of_wall=self.depths[part],
            length_mm=np.where(np.isnan(lengths), called, lengths),
        )
        details = replace(rows.details, is_depth_at_least=self.is_at_least[part])
        return replace(rows, listing=listing, details=details)

    def warnings(self) -> list[Caution]:
        """Warn of a saturated tool, and of deepened calls."""
        found = []
        if count := int((self.is_saturated & ~self.is_measured).sum()):
            message = (
                f"{counted(count, 'call')} stop at {self.called[self.is_saturated][0]:.0%}, where "
                "the tool seems to saturate. Each counts as at least that deep."
            )
            found.append(Caution("tool_saturates", message))
        if self.lesson and (deeper := self._deepened_by()) > DEPTH_ROUNDING:
            message = (
                f"After {counted(len(self._dug.rows), 'field measurement')}, the defects not dug "
                f"are rated up to {deeper:.1%} of the wall deeper than called."
            )
            found.append(Caution("calls_corrected", message))
        return found

    def lesson_in_words(self) -> str:
        """Say what the run's measurements show of its tool, and what follows for the rest."""
        if not self.lesson:
            return "No metal loss of this run has both a call and a measurement."
        excess, count = self.lesson.excess, counted(self.lesson.count, "measurement")
        found = (
            f"{abs(excess):.1%} of the wall {'deeper' if excess > 0 else 'shallower'} than called"
        )
        words = (
            f"Over this run's {count}, metal loss is {found if round(excess, 3) else 'as called'}."
        )
        if (deeper := self._deepened_by()) > DEPTH_ROUNDING:
            return (
                f"{words} So the rest are rated up to {deeper:.1%} deeper, and may be due sooner."
            )
        return f"{words} The rest are still rated by their calls."

    def _deepened_by(self) -> float:
        return float(np.fmax.reduce((self._unfloored - self.called)[~self.is_measured], initial=0))


def _at_least(sizes: Array, floors: Array) -> Array:
    """Raise sizes to their floors. One that is missing stays so, since it may be far greater."""
    return np.where(floors > sizes, floors, sizes)

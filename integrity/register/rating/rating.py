"""What one run says of each of its indications, with no forecast and no other run."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.inspection.runs.boxes import near_pairs
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.wall_loss import Growth, WallLoss
from integrity.pipe import Pipe
from integrity.register.indications import remarks
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.register.rating.cracks import Cracks
from integrity.register.rating.hills import Hills
from integrity.register.record.repairs import Coverage
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.criteria import Criteria, Deadlines, Evidence
from integrity.register.rules.regulations import BASELINE, NO_CRITERIA
from kde.arrays import Array, Indices, Mask, floats

_ENDLESS_MM = 1e5
_NEIGHBOURHOOD_M = 0.3  # in which a pit with a size missing may be part of a cluster
# Of the diameter. Under these 49 CFR 195 asks nothing of a plain dent: anywhere, and at the bottom.
SLIGHT_DENT, _DEEP_DENT = 0.02, 0.06
# Of the wall. A shallower row of a kind that no model covers is within what new pipe may lack.
_SLIGHT_DEPTH = 0.2
_DEEP_BOUND = 0.3  # from here on, "at least so deep" could hide a danger
# A vendor that sizes none of so many mill anomalies does not report them as wall loss.
_MANY_UNSIZED = 5
# A defect this deep, or this close to its limit, is not written off for one run's silence.
_SERIOUS_DEPTH, _SERIOUS_MARGIN = 0.35, 0.15


class Doubt(IntEnum):
    """Why an anomaly needs review."""

    NONE = 0
    SIZE_MISSING = 1
    NO_MODEL = 2
    REMARK = 3
    AT_LEAST = 4
    RULE_UNSURE = 5
    NOT_FORECAST = 6
    NOT_FOUND = 7
    CONFLICT = 8


@dataclass(frozen=True, eq=False)
class Rating:
    """Arrays hold one entry for each indication."""

    rows: Indications
    found: AsFound
    coverage: Coverage
    basis: RatingBasis
    days_to_discovery: int
    hills: Hills
    cracks: Cracks
    has_damage: Mask
    """A dent with metal loss, a crack or a gouge in it."""
    may_have_damage: Mask

    @property
    def pipe(self) -> Pipe:
        return self.found.pipe

    @property
    def criteria(self) -> Criteria:
        return self.basis.criteria or NO_CRITERIA

    @cached_property
    def offsets_mpa(self) -> Array:
        return self.hills.offsets_mpa

    def _of_cracks(self, is_so: Mask) -> Mask:
        return np.isin(np.arange(len(self.rows)), self.cracks.indices[is_so])

    @cached_property
    def is_rated_crack(self) -> Mask:
        return self._of_cracks(self.cracks.is_rated)

    @cached_property
    def has_pressure(self) -> Mask:
        """Whether `safe_mpa` is at least an upper bound on what it bears."""
        return self.is_wall_loss | self._of_cracks(self.cracks.is_axial)

    @cached_property
    def is_sized(self) -> Mask:
        return np.asarray(np.isfinite(self.rows.depths + self.rows.lengths_mm))

    @cached_property
    def unsized_corrosion(self) -> Indices:
        """Those that the vendor did not size, though a dig may have."""
        is_other = np.arange(len(self.rows)) >= self.rows.defect_count
        return np.flatnonzero(self.rows.are("metal_loss") & is_other)

    @cached_property
    def is_never_sized(self) -> Mask:
        is_mill = self.rows.are("mill")
        is_habit = is_mill.sum() >= _MANY_UNSIZED and np.isnan(self.rows.depths[is_mill]).all()
        return np.asarray(is_mill & is_habit)

    @cached_property
    def is_wall_loss(self) -> Mask:
        return self.rows.are(*WALL_LOSS) & ~self.is_never_sized

    @cached_property
    def wall_loss(self) -> WallLoss:
        """Every indication as wall loss. A size that is missing is at its worst."""
        rows, defects = self.rows, self.found.wall_loss
        depths = np.nan_to_num(rows.table.listing.relative_depths(self.pipe), nan=LEAK_DEPTH)
        lengths = np.nan_to_num(rows.lengths_mm, nan=_ENDLESS_MM)
        lengths[: rows.defect_count] = defects.lengths_mm
        if (unsized := np.flatnonzero(rows.are("metal_loss") & ~self.is_sized)).size:
            sized = np.arange(rows.defect_count)
            i, j = near_pairs(rows.boxes[unsized], rows.boxes[sized], _NEIGHBOURHOOD_M, np.inf)
            np.maximum.at(depths, unsized[i], depths[j])
            lengths[unsized[i]] = _ENDLESS_MM
        return WallLoss(
            pipe=self.pipe,
            walls_mm=rows.walls_mm,
            smys_mpa=rows.table.listing.steels_where_known(self.pipe)[0],
            smts_mpa=rows.table.listing.tensile_strengths(self.pipe),
            depths=depths,
            lengths_mm=lengths,
            leaders=np.append(defects.leaders, np.arange(rows.defect_count, len(rows))),
            offsets_mpa=self.offsets_mpa,
        )

    @cached_property
    def safe_mpa(self) -> Array:
        """At the gauge, on the day of the run. It means something only where `is_rated`."""
        safe = self.wall_loss.safe_mpa(np.arange(len(self.rows)))
        cracks = self.cracks
        safe[cracks.indices[cracks.is_axial]] = cracks.safe_mpa[cracks.is_axial]
        return safe

    @cached_property
    def is_too_deep(self) -> Mask:
        return np.asarray(
            is_too_deep(self.rows.depths) & self.rows.are(*WALL_LOSS, "gouge", "dent")
        )

    @cached_property
    def is_rated(self) -> Mask:
        """Whether a model gives it a safe pressure."""
        is_plain = self.rows.are(*WALL_LOSS) & self.is_sized & ~self._is_remarked
        is_plain &= ~self.is_too_deep & np.isfinite(self.safe_mpa)
        return np.asarray(is_plain | self.is_rated_crack)

    @cached_property
    def is_under_maop(self) -> Mask:
        is_under = self.safe_mpa < (self.pipe.maop_mpa or 0)
        return np.asarray(self.has_pressure & self.is_sized & is_under)

    @cached_property
    def by_baseline(self) -> Deadlines:
        return self._deadlines(BASELINE, is_at_worst=False)

    @cached_property
    def by_criteria(self) -> Deadlines:
        return self._deadlines(self.criteria, is_at_worst=False)

    def _deadlines(self, criteria: Criteria, is_at_worst: bool) -> Deadlines:
        burst = (self.safe_mpa + self.offsets_mpa) / self.pipe.design_factor
        burst[self.rows.are("crack") & ~self.has_pressure] = np.nan
        evidence = Evidence(
            has_damage=self.may_have_damage if is_at_worst else self.has_damage,
            burst_mpa=np.where((self.is_sized | is_at_worst) & ~self.is_too_deep, burst, np.nan),
            offsets_mpa=self.offsets_mpa,
            locations=self.basis.locations,
            is_at_worst=is_at_worst,
        )
        return Deadlines.of(criteria, self.pipe, self.rows, evidence)

    @cached_property
    def rule_days(self) -> Array:
        return self._from_inspection(np.minimum(self.by_baseline.days, self.by_criteria.days))

    def _from_inspection(self, rule_days: Array) -> Array:
        """A rule's days count from discovery, but what is due at once does not wait for it."""
        return np.where(rule_days > 0, rule_days + self.days_to_discovery, 0)

    @cached_property
    def is_urgent(self) -> Mask:
        """Repairs and reviews aside."""
        return np.asarray(self.is_too_deep | self.is_under_maop | (self.rule_days == 0))

    @cached_property
    def worst_case_days(self) -> Array:
        """Its deadline from the inspection, if all that is not known of it were at its worst."""
        rows = self.rows
        days = np.minimum(
            self._deadlines(BASELINE, is_at_worst=True).days,
            self._deadlines(self.criteria, is_at_worst=True).days,
        )
        may_be_through = np.isnan(rows.depths) & (self.is_wall_loss | rows.are("gouge"))
        may_be_through |= rows.are("other") & remarks.mention(rows.words, remarks.LEAK)
        may_be_weak = self.is_wall_loss & (self.safe_mpa < (self.pipe.maop_mpa or 0))
        may_be_urgent = may_be_through | may_be_weak | is_too_deep(rows.depths) | self._is_bound
        return floats(np.where(may_be_urgent | self.is_urgent, 0, self._from_inspection(days)))

    @cached_property
    def _is_remarked(self) -> Mask:
        """Wall loss that is said to be cracked, gouged or in a dent: B31G does not cover that."""
        words = f"{remarks.CRACK}|{remarks.GOUGE}|{remarks.DENT}"
        return self.rows.are(*WALL_LOSS) & remarks.mention(self.rows.words, words)

    @cached_property
    def _is_bound(self) -> Mask:
        return self.rows.table.details.is_depth_at_least & (self.rows.depths >= _DEEP_BOUND)

    @cached_property
    def doubt(self) -> Indices:
        """A `Doubt` for each."""
        rows = self.rows
        has_deadline = np.isfinite(self.rule_days)
        is_harmless = self._is_harmless_at_its_worst()
        lacks_size = rows.are(*WALL_LOSS) & ~self.is_sized & ~is_harmless
        has_box = np.isfinite(rows.lengths_mm + rows.table.details.width_mm)
        is_slight = is_harmless & (rows.depths <= _SLIGHT_DEPTH)
        has_dent_rules = any(rule.feature == "dent" for rule in self.criteria.rules)
        is_plain_dent = rows.dent_depths <= (_DEEP_DENT if has_dent_rules else SLIGHT_DENT) + 1e-9
        lacks_model = (
            (rows.are("crack", "gouge") & ~self.is_rated_crack)
            | (rows.are("dent") & (self.has_damage | ~is_plain_dent))
            | (rows.are("deformation") & ~(rows.dent_depths <= _DEEP_DENT))
            | (rows.are("other") & ~is_slight)
            | (rows.are("unknown") & ~is_slight & (has_box | np.isfinite(rows.depths)))
        )
        is_unsure = self.worst_case_days < self.rule_days
        return np.select(
            [
                lacks_size,
                lacks_model & ~has_deadline,
                self._is_remarked,
                self._is_bound,
                is_unsure & ~self.is_urgent,
            ],
            [Doubt.SIZE_MISSING, Doubt.NO_MODEL, Doubt.REMARK, Doubt.AT_LEAST, Doubt.RULE_UNSURE],
            Doubt.NONE,
        )

    def _is_harmless_at_its_worst(self) -> Mask:
        """Whether it has a depth, and bears the MAOP at any length that it may have."""
        if self.pipe.maop_mpa and np.isfinite(self.safe_mpa).all():
            bears = self.safe_mpa >= self.pipe.maop_mpa
        else:
            bears = self.wall_loss.depths <= _SLIGHT_DEPTH
        return np.asarray(np.isfinite(self.rows.depths) & bears)

    @cached_property
    def matters(self) -> Mask:
        """Whether a later run's silence about it calls for a person."""
        count = len(self.rows)
        zeros = np.zeros(count)
        margin = Growth(zeros, zeros, np.full(count, _SERIOUS_MARGIN), zeros)
        is_serious = (self.rows.depths >= _SERIOUS_DEPTH) | (
            self.wall_loss.years_to_limit(margin) == 0
        )
        is_in_doubt = (self.doubt != Doubt.NONE) & ~self.is_never_sized
        is_due = self.is_urgent | np.isfinite(self.rule_days) | self.rows.are("crack")
        return np.asarray(is_due | is_in_doubt | (self.rows.are("metal_loss") & is_serious))

"""What one run says of each of its indications, with no forecast and no other run."""

from dataclasses import dataclass, fields
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from integrity.corrosion.burst import is_too_deep
from integrity.defect import DEPTH_ROUNDING
from integrity.inspection.sizing.wall_loss import Growth
from integrity.register.indications import dents, remarks
from integrity.register.indications.indications import WALL_LOSS
from integrity.register.indications.seams import Seam
from integrity.register.rating.capacity import Capacity
from integrity.register.rating.cracks import LIMIT_DEPTH
from integrity.register.rules.criteria import Criteria, Deadlines, Evidence
from integrity.register.rules.locations import Locations
from integrity.register.rules.regulations import BASELINE, NO_CRITERIA
from kde.arrays import Array, Mask, floats

Codes = NDArray[np.int8]  # members of an enumeration
# Of the diameter. Under these 49 CFR 195 asks nothing of a plain dent: anywhere, and at the bottom.
SLIGHT_DENT, _DEEP_DENT = 0.02, 0.06
# Of the wall. A shallower row of a kind that no model covers is within what new pipe may lack.
_SLIGHT_DEPTH = 0.2
_DEEP_BOUND = 0.3  # from here on, "at least so deep" could hide a danger
# A defect this deep, or this close to its limit, is not written off for one run's silence.
_SERIOUS_DEPTH, _SERIOUS_MARGIN = 0.35, 0.15
_WEAK_SEAM = 1.25  # times the MAOP: under it, 49 CFR 192 has loss in a seam repaired at once


class Doubt(IntEnum):
    """The reason for which an anomaly needs review."""

    NONE = 0
    SIZE_MISSING = 1
    NO_MODEL = 2
    REMARK = 3
    AT_LEAST = 4
    RULE_UNSURE = 5
    NOT_FORECAST = 6
    NOT_FOUND = 7
    CONFLICT = 8
    UNDER_COMPOSITE = 9
    SELECTIVE = 10
    WEAK_SEAM = 11
    SEAM_UNSURE = 12
    LOST_DATA = 13
    POOR_DATA = 14


@dataclass(frozen=True)
class RunRules:
    """The rules that hold for one run, beside the baseline."""

    criteria: Criteria | None
    locations: Locations
    days_to_discovery: int


@dataclass(frozen=True, eq=False)
class Rating(Capacity):
    """A run's capacities, with the deadlines and doubts that follow. Reviews play no part."""

    rules: RunRules
    has_damage: Mask
    """A dent with metal loss, a crack or a gouge in it."""
    by_baseline: Deadlines
    by_criteria: Deadlines
    rule_days: Array
    """From the inspection to the first deadline by rule; infinite where there is none."""
    worst_case_days: Array
    """The same, if all that is not known of it were at its worst."""
    is_urgent: Mask
    doubt: Codes
    """A `Doubt` for each."""
    matters: Mask
    """Whether a later run's silence about it calls for a person."""

    @property
    def evidence(self) -> Evidence:
        """What is surely held against each indication."""
        return _evidence(self, self.rules.locations, self.has_damage, is_at_worst=False)


def rate_run(capacity: Capacity, rules: RunRules, damaged_elsewhere: Mask | None = None) -> Rating:
    """Apply the rules to each indication of a run, and find those that cannot be settled.

    `damaged_elsewhere` marks the dents in which another run found damage.
    """
    rows = capacity.rows
    has_damage, may_have_damage = dents.damaged_dents(rows)
    if damaged_elsewhere is not None:
        has_damage |= damaged_elsewhere
        may_have_damage |= damaged_elsewhere
    criteria = rules.criteria or NO_CRITERIA

    def deadlines(damage: Mask, is_at_worst: bool) -> tuple[Deadlines, Deadlines, Array]:
        evidence = _evidence(capacity, rules.locations, damage, is_at_worst)
        baseline = Deadlines.of(BASELINE, capacity.pipe, rows, evidence)
        own = Deadlines.of(criteria, capacity.pipe, rows, evidence)
        days = np.minimum(baseline.days, own.days)
        # A rule's days count from discovery, but what is due at once does not wait for it.
        return baseline, own, np.where(days > 0, days + rules.days_to_discovery, 0)

    by_baseline, by_criteria, rule_days = deadlines(has_damage, is_at_worst=False)
    is_urgent = capacity.is_too_deep | capacity.is_under_maop | (rule_days == 0)
    is_bound = rows.table.details.is_depth_at_least & (rows.depths >= _DEEP_BOUND)
    is_weak_seam = capacity.seam_burst_mpa <= _WEAK_SEAM * (
        (capacity.pipe.maop_mpa or np.nan) + capacity.offsets_mpa
    )
    may_be_urgent = is_urgent | is_bound | is_weak_seam | _may_be_urgent(capacity)
    worst_case_days = np.where(may_be_urgent, 0, deadlines(may_have_damage, is_at_worst=True)[2])

    is_harmless = _is_harmless_at_its_worst(capacity)
    lacks_model = _lacks_model(capacity, criteria, has_damage, is_harmless)
    is_unsure = (worst_case_days < rule_days) & ~is_urgent
    is_seam_unsure = (rows.seams == Seam.UNSURE) & np.isfinite(
        np.fmax(rows.depths, rows.dent_depths)
    )
    doubts = {
        Doubt.LOST_DATA: rows.lost_data.is_stretch,
        Doubt.UNDER_COMPOSITE: capacity.coverage.has_grown_under_composite,
        Doubt.SIZE_MISSING: rows.are(*WALL_LOSS) & ~capacity.is_sized & ~is_harmless,
        Doubt.NO_MODEL: lacks_model & ~np.isfinite(rule_days),
        Doubt.SELECTIVE: capacity.is_selective,
        Doubt.REMARK: capacity.is_remarked | rows.is_leaking,
        Doubt.AT_LEAST: is_bound,
        Doubt.POOR_DATA: rows.lost_data.is_mentioned & (rows.depths >= _DEEP_BOUND),
        Doubt.WEAK_SEAM: is_weak_seam,
        Doubt.SEAM_UNSURE: is_unsure & is_seam_unsure,
        Doubt.RULE_UNSURE: is_unsure,
    }
    doubt = np.select(list(doubts.values()), list(doubts), Doubt.NONE).astype(np.int8)
    # A later run that saw the place answers these.
    is_in_doubt = ~np.isin(doubt, (Doubt.NONE, Doubt.LOST_DATA, Doubt.SEAM_UNSURE))
    is_in_doubt &= ~capacity.is_never_sized
    is_due = is_urgent | np.isfinite(rule_days) | rows.are("crack")
    return Rating(
        **{each.name: getattr(capacity, each.name) for each in fields(Capacity)},
        rules=rules,
        has_damage=has_damage,
        by_baseline=by_baseline,
        by_criteria=by_criteria,
        rule_days=rule_days,
        worst_case_days=floats(worst_case_days),
        is_urgent=is_urgent,
        doubt=doubt,
        matters=is_due | is_in_doubt | _is_serious_corrosion(capacity),
    )


def _evidence(
    capacity: Capacity, locations: Locations, has_damage: Mask, is_at_worst: bool
) -> Evidence:
    burst = (capacity.safe_mpa + capacity.offsets_mpa) / capacity.pipe.design_factor
    burst[capacity.rows.are("crack") & ~capacity.has_pressure] = np.nan
    has_burst = (capacity.is_sized | is_at_worst) & ~capacity.is_too_deep
    return Evidence(
        has_damage=has_damage,
        burst_mpa=np.where(has_burst, burst, np.nan),
        seam_burst_mpa=capacity.seam_burst_mpa,
        loss_around=capacity.cracks.loss_around,
        offsets_mpa=capacity.offsets_mpa,
        locations=locations,
        is_at_worst=is_at_worst,
    )


def _may_be_urgent(capacity: Capacity) -> Mask:
    """Mark what would be through the wall or too weak, were its missing sizes at their worst."""
    rows = capacity.rows
    may_be_through = np.isnan(rows.depths) & (capacity.is_wall_loss | rows.are("gouge"))
    may_be_through |= rows.are("other") & remarks.mention(rows.words, remarks.LEAK)
    may_be_through |= rows.is_leaking
    loss_around = capacity.cracks.loss_around
    may_be_through |= (loss_around > 0) & (rows.depths + loss_around > LIMIT_DEPTH + DEPTH_ROUNDING)
    may_be_weak = capacity.is_wall_loss & (capacity.safe_mpa < (capacity.pipe.maop_mpa or 0))
    cracks = capacity.cracks
    may_be_weak[cracks.indices] = cracks.safe_with_loss_mpa < (capacity.pipe.maop_mpa or 0)
    return np.asarray(may_be_through | may_be_weak | is_too_deep(rows.depths))


def _is_harmless_at_its_worst(capacity: Capacity) -> Mask:
    """Mark what has a depth, and bears the MAOP at any length that it may have."""
    maop = capacity.pipe.maop_mpa
    if maop and np.isfinite(capacity.safe_mpa).all():
        bears = capacity.safe_mpa >= maop
    else:
        bears = capacity.wall_loss.depths <= _SLIGHT_DEPTH
    return np.asarray(np.isfinite(capacity.rows.depths) & bears)


def _lacks_model(
    capacity: Capacity, criteria: Criteria, has_damage: Mask, is_harmless: Mask
) -> Mask:
    """Mark what could matter, and is of a kind or a size that no model rates."""
    rows = capacity.rows
    has_box = np.isfinite(rows.lengths_mm + rows.table.details.width_mm)
    is_slight = is_harmless & (rows.depths <= _SLIGHT_DEPTH)
    is_about_data = (rows.lost_data.is_mentioned | rows.lost_data.is_denied) & ~(rows.depths > 0)
    has_dent_rules = any(rule.feature == "dent" for rule in criteria.rules)
    is_plain_dent = rows.dent_depths <= (_DEEP_DENT if has_dent_rules else SLIGHT_DENT) + 1e-9
    return np.asarray(
        (rows.are("crack", "gouge") & ~capacity.is_rated_crack)
        | (rows.are("dent") & (has_damage | ~is_plain_dent))
        | (rows.are("deformation") & ~(rows.dent_depths <= _DEEP_DENT))
        | (rows.are("other") & ~is_slight & ~is_about_data)
        | (rows.are("unknown") & ~is_slight & ~is_about_data & (has_box | np.isfinite(rows.depths)))
    )


def _is_serious_corrosion(capacity: Capacity) -> Mask:
    rows = capacity.rows
    zeros = np.zeros(len(rows))
    margin = Growth(zeros, zeros, np.full(len(rows), _SERIOUS_MARGIN), zeros)
    is_near_limit = capacity.wall_loss.years_to_limit(margin) == 0
    return np.asarray(rows.are("metal_loss") & ((rows.depths >= _SERIOUS_DEPTH) | is_near_limit))

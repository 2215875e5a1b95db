"""Deadlines by rule. Rules are data, so that an operator can supply its own."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray

from integrity.defect import DEPTH_ROUNDING
from integrity.inspection.sizing.wall_loss import Growth, WallLoss
from integrity.pipe import Pipe
from integrity.register.indications import remarks
from integrity.register.indications.indications import Indications
from integrity.register.indications.seams import Seam
from integrity.register.rules.locations import Locations
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Mask, floats

FeatureKind = Literal["metal_loss", "dent", "crack", "gouge"]
Position = Literal["top", "bottom"]
_AT_WELD_M = 0.05
_SMALL_PIPE_MM = 320  # 12 in pipe is 323.9 mm outside
_BOTTOM_HALF_ANGLE_DEG = 60  # from 4 to 8 o'clock


@dataclass(frozen=True)
class Rule:
    """A repair rule: a feature that meets all its conditions is due within so many days."""

    name: Annotated[str, "The reason, in plain words."]
    within_days: int
    feature: FeatureKind
    depth_over: Annotated[float | None, "Of the wall; for a dent, of the diameter."] = None
    small_pipe_depth_over_mm: Annotated[
        float | None, "For a dent in pipe under 12 in, in its place."
    ] = None
    position: Annotated[Position | None, "The top is above 4 and 8 o'clock."] = None
    with_damage: Annotated[bool, "A dent with metal loss, a crack or a gouge in it."] = False
    at_girth_weld: bool = False
    burst_below_maop: bool = False
    safe_below_maop: bool = False
    width_over: Annotated[float | None, "Of the circumference."] = None
    label_has: Annotated[str | None, "Words in the vendor's kind or comment."] = None
    fails_by: Annotated[float | None, "Its failure pressure is at most so many times the MAOP."] = (
        None
    )
    from_class: Annotated[int | None, "In this class location, or a higher one."] = None
    in_high_consequence_area: bool = False
    at_seam: Annotated[bool, "The vendor's words put it on the long or spiral seam."] = False
    plus_metal_loss: Annotated[bool, "A crack's depth counts with the wall loss around it."] = False
    beyond_tool: Annotated[bool, "Its depth is only a bound, such as >60."] = False
    as_crack: Annotated[bool, "Metal loss at the seam fails as a crack of its size would."] = False


@dataclass(frozen=True)
class Criteria:
    """A set of rules for repair.

    Where a listing does not give a position, a feature meets the rules of both.
    """

    title: str
    rules: tuple[Rule, ...]
    not_shown: Annotated[str | None, "Conditions that a listing cannot show."] = None
    reinspect_within_years: float | None = None
    counts_growth: Annotated[
        bool, "Metal loss that will meet a rule before the next inspection is due when it does."
    ] = False

    @property
    def asks_for_locations(self) -> bool:
        """Whether any rule depends on the class location or a high-consequence area."""
        return any(rule.from_class or rule.in_high_consequence_area for rule in self.rules)


@dataclass(frozen=True, eq=False)
class Evidence:
    """What is held against each indication, surely or at worst."""

    has_damage: Mask
    burst_mpa: Array
    seam_burst_mpa: Array
    """Of metal loss at the seam, by the crack model."""
    loss_around: Array
    """The depth of the wall loss in which a crack lies."""
    offsets_mpa: Array
    """What is added to the MAOP where it lies."""
    locations: Locations
    is_at_worst: bool
    """Whether a size that was not read meets a condition."""


@dataclass(frozen=True, eq=False)
class Deadlines:
    """The most pressing rule that each indication meets."""

    criteria: Criteria
    numbers: NDArray[np.int16]
    """Its place among the rules; −1 for none."""

    @classmethod
    def of(
        cls, criteria: Criteria, pipe: Pipe, rows: Indications, evidence: Evidence
    ) -> "Deadlines":
        """Find the rule with the shortest deadline that each indication meets."""
        numbers = np.full(len(rows), -1, np.int16)
        for number, rule in sorted(enumerate(criteria.rules), key=lambda item: item[1].within_days):
            numbers[(numbers < 0) & _meets(rule, pipe, rows, evidence)] = number
        return cls(criteria, numbers)

    @property
    def days(self) -> Array:
        """The days that each indication's rule allows, or infinity where it meets none."""
        return floats([*(rule.within_days for rule in self.criteria.rules), np.inf])[self.numbers]

    def days_of(self, index: int) -> float:
        """Return one indication's days from the inspection, or infinity if it meets no rule."""
        rule = self.rule_of(index)
        return rule.within_days if rule else np.inf

    def rule_of(self, index: int) -> Rule | None:
        """Return the most pressing rule that one indication meets, or None."""
        return self.criteria.rules[self.numbers[index]] if self.numbers[index] >= 0 else None


def _meets(rule: Rule, pipe: Pipe, rows: Indications, evidence: Evidence) -> Mask:
    """Mark the indications that meet every condition of a rule.

    A clock position that is not known meets the rules of both top and bottom.
    """
    meets = rows.are(rule.feature)
    if not meets.any():
        return meets
    boxes = rows.boxes
    limit = rule.depth_over
    if rule.small_pipe_depth_over_mm and pipe.outside_diameter_mm < _SMALL_PIPE_MM:
        limit = rule.small_pipe_depth_over_mm / pipe.outside_diameter_mm
    if limit is not None:
        depths = rows.dent_depths if rule.feature == "dent" else rows.depths
        if rule.plus_metal_loss:
            depths = depths + evidence.loss_around
        meets &= (depths > limit + DEPTH_ROUNDING) | (evidence.is_at_worst & np.isnan(depths))
    if rule.position:
        from_bottom = np.abs(boxes.clock_deg - 180)
        is_top = from_bottom >= _BOTTOM_HALF_ANGLE_DEG
        meets &= np.isnan(from_bottom) | (is_top if rule.position == "top" else ~is_top)
    if rule.with_damage:
        meets &= evidence.has_damage
    if rule.at_girth_weld:
        meets &= at_girth_welds(rows)
    if rule.beyond_tool:
        meets &= rows.table.details.is_depth_at_least
    if rule.at_seam:
        meets &= rows.seams >= (Seam.UNSURE if evidence.is_at_worst else Seam.AT)
    burst = evidence.seam_burst_mpa if rule.as_crack else evidence.burst_mpa
    if rule.burst_below_maop or rule.safe_below_maop:
        factor = pipe.design_factor if rule.safe_below_maop else 1
        meets &= factor * burst < pipe.required("maop_mpa") + evidence.offsets_mpa
    if rule.fails_by:
        local_maop = pipe.required("maop_mpa") + evidence.offsets_mpa
        meets &= burst <= rule.fails_by * local_maop
    if rule.from_class:
        meets &= evidence.locations.classes(boxes) >= rule.from_class
    if rule.in_high_consequence_area:
        meets &= evidence.locations.are_in_area(boxes)
    if rule.width_over is not None:
        is_unknown = evidence.is_at_worst & np.isnan(rows.table.details.width_mm)
        meets &= (boxes.half_width_deg > 180 * rule.width_over) | is_unknown
    if rule.label_has:
        meets &= _is_labelled(rows, rule.label_has.casefold())
    return meets


def days_to_grow_into(
    criteria: Criteria, rows: Indications, evidence: Evidence, loss: WallLoss, growth: Growth
) -> tuple[Array, Deadlines]:
    """Find in how many days metal loss is due by a rule that it will meet, and by which.

    It grows at its mean rate. Only what happens before the next inspection counts, and no rule
    allows less than its own days.
    """
    days, numbers = np.full(len(rows), np.inf), np.full(len(rows), -1, np.int16)
    pipe, horizon = loss.pipe, criteria.reinspect_within_years or np.inf
    for number, rule in enumerate(criteria.rules if criteria.counts_growth else ()):
        factor = rule.fails_by or (
            1 / pipe.design_factor if rule.safe_below_maop else float(rule.burst_below_maop)
        )
        if rule.feature != "metal_loss" or rule.as_crack or not (factor or rule.depth_over):
            continue
        of_any_size = replace(
            rule, depth_over=None, fails_by=None, burst_below_maop=False, safe_below_maop=False
        )
        years = np.zeros(len(rows))
        if rule.depth_over:
            years = loss.years_to_depth(growth, rule.depth_over)
        if factor:
            years = np.maximum(years, loss.years_to_fail_by(growth, factor))
        own = np.maximum(np.floor(years * DAYS_PER_YEAR), rule.within_days)
        is_sooner = (years > 0) & (years < horizon) & (own < days)
        if is_sooner.any():
            is_sooner &= _meets(of_any_size, pipe, rows, evidence)
            days[is_sooner], numbers[is_sooner] = own[is_sooner], number
    return days, Deadlines(criteria, numbers)


def _is_labelled(rows: Indications, words: str) -> Mask:
    if remarks.affirmed(words) == words:
        return remarks.mention(rows.words, re.escape(words))
    # The rule itself asks for a denial, such as "no coating".
    pairs = zip(rows.table.kind, rows.table.details.comment, strict=True)
    return np.array([words in f"{kind} {comment}".casefold() for kind, comment in pairs], bool)


def at_girth_welds(rows: Indications) -> Mask:
    """Mark the indications within 5 cm of a girth weld, or said to affect one."""
    welds = rows.run.welds
    before = welds.before(rows.boxes.start_m - _AT_WELD_M)
    is_across = before < welds.before(rows.boxes.end_m + _AT_WELD_M)
    return np.asarray(is_across | remarks.mention(rows.words, remarks.AT_GIRTH_WELD))

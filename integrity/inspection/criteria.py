"""Deadlines by rule. Rules are data, so that an operator can supply its own."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from integrity.inspection.boxes import Boxes, near_pairs
from integrity.inspection.run import Mark, Run
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask

FeatureKind = Literal["metal_loss", "dent", "crack", "gouge"]
Position = Literal["top", "bottom"]
_AT_WELD_M = 0.05


@dataclass(frozen=True)
class Rule:
    """A feature that meets every condition given is due within so many days of the inspection."""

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


@dataclass(frozen=True)
class Criteria:
    """A set of rules. Where a listing does not give a position, a feature meets the rules of
    both.
    """

    title: str
    rules: tuple[Rule, ...]
    not_shown: Annotated[str | None, "Conditions that a listing cannot show."] = None
    reinspect_within_years: float | None = None


CFR_195 = Criteria(
    "49 CFR 195.452(h)(4), 2015 edition",
    (
        Rule("metal loss over 80% of the wall", 0, "metal_loss", 0.8),
        Rule("a burst pressure under the MOP", 0, "metal_loss", burst_below_maop=True),
        Rule("a top dent with metal loss or cracking", 0, "dent", position="top", with_damage=True),
        Rule("a top dent over 6% of the diameter", 0, "dent", 0.06, position="top"),
        Rule("a top dent over 3% of the diameter", 60, "dent", 0.03, 6.35, "top"),
        Rule(
            "a bottom dent with metal loss or cracking",
            60,
            "dent",
            position="bottom",
            with_damage=True,
        ),
        Rule("a top dent over 2% of the diameter", 180, "dent", 0.02, 6.35, "top"),
        Rule(
            "a dent over 2% of the diameter at a weld", 180, "dent", 0.02, 6.35, at_girth_weld=True
        ),
        Rule("a bottom dent over 6% of the diameter", 180, "dent", 0.06, position="bottom"),
        Rule("a safe pressure under the MOP", 180, "metal_loss", safe_below_maop=True),
        Rule("metal loss over 50% at a girth weld", 180, "metal_loss", 0.5, at_girth_weld=True),
        Rule(
            "metal loss over 50%, widespread around the pipe",
            180,
            "metal_loss",
            0.5,
            width_over=0.25,
        ),
        Rule("general metal loss over 50%", 180, "metal_loss", 0.5, label_has="general"),
        Rule("corrosion at the seam weld", 180, "metal_loss", label_has="seam"),
        Rule("a crack", 180, "crack"),
        Rule("a gouge over 12.5% of the wall", 180, "gouge", 0.125),
    ),
    "whether the line could affect a high consequence area; crossings of other pipelines; stress "
    "risers in dents; dents at the seam; and general or seam corrosion that the vendor does not "
    "call so",
    5,
)


@dataclass(frozen=True, eq=False)
class _Features:
    kind: np.ndarray
    boxes: Boxes
    depth: Array
    has_damage: Mask
    burst_mpa: Array
    label: list[str]


def deadlines(
    criteria: Criteria, pipe: Pipe, run: Run, burst_mpa: Array
) -> tuple[Indices, dict[int, int]]:
    """The most pressing rule for each defect, or −1; and for each mark that meets one, by its
    row.
    """
    defects = Boxes.of(run, pipe.outside_diameter_mm)
    labels = [
        f"{kind} {note}".casefold()
        for kind, note in zip(run.kind, run.details.comment, strict=True)
    ]
    losses = _Features(
        np.full(len(run), "metal_loss"),
        defects,
        run.listing.relative_depths(pipe),
        np.zeros(len(run), bool),
        burst_mpa,
        labels,
    )
    marks = [mark for mark in run.marks if mark.kind in ("dent", "crack", "gouge")]
    by_mark = _first_rules(criteria, pipe, run, _features_of(marks, defects)).tolist()
    return _first_rules(criteria, pipe, run, losses), {
        m.row: rule for m, rule in zip(marks, by_mark, strict=True) if rule >= 0
    }


def _features_of(marks: list[Mark], defects: Boxes) -> _Features:
    places = np.array([(m.from_m, m.to_m, m.clock_deg) for m in marks], float)
    start, end, clock = places.reshape(-1, 3).T
    boxes = Boxes(start, end, clock, np.full(len(marks), 15.0))
    kinds, labels = (
        np.array([mark.kind for mark in marks], dtype=str),
        [mark.label.casefold() for mark in marks],
    )
    said = ("metal loss", "corros", "crack", "gouge", "deml")
    has_damage = np.array([any(word in label for word in said) for label in labels], bool)
    for others in defects, boxes[kinds != "dent"]:
        has_damage[near_pairs(boxes, others, 0.025, 0)[0]] = True
    depths = np.array(
        [m.depth_of_diameter if m.kind == "dent" else m.depth_of_wall for m in marks], float
    )
    return _Features(kinds, boxes, depths, has_damage, np.full(len(marks), np.inf), labels)


def _first_rules(criteria: Criteria, pipe: Pipe, run: Run, features: _Features) -> Indices:
    found = np.full(features.kind.size, -1)
    for number, rule in sorted(enumerate(criteria.rules), key=lambda item: item[1].within_days):
        found[(found < 0) & _meets(rule, pipe, run, features)] = number
    return found


def _meets(rule: Rule, pipe: Pipe, run: Run, features: _Features) -> Mask:
    """A depth or a position that is not known meets the condition."""
    meets, boxes = features.kind == rule.feature, features.boxes
    limit = rule.depth_over
    if rule.small_pipe_depth_over_mm and pipe.outside_diameter_mm < 320:
        limit = rule.small_pipe_depth_over_mm / pipe.outside_diameter_mm
    if limit is not None:
        meets &= ~(features.depth <= limit + 1e-9)
    if rule.position:
        from_bottom = np.abs(boxes.clock_deg - 180)
        meets &= ~(from_bottom < 60 if rule.position == "top" else from_bottom >= 60)
    if rule.with_damage:
        meets &= features.has_damage
    if rule.at_girth_weld:
        is_across = run.welds.before(boxes.start_m - _AT_WELD_M) < run.welds.before(
            boxes.end_m + _AT_WELD_M
        )
        meets &= is_across | np.array(
            ["affecting girth" in label for label in features.label], bool
        )
    if rule.burst_below_maop or rule.safe_below_maop:
        factor = pipe.design_factor if rule.safe_below_maop else 1
        meets &= factor * features.burst_mpa < pipe.required("maop_mpa")
    if rule.width_over is not None:
        meets &= boxes.half_width_deg > 180 * rule.width_over
    if rule.label_has:
        meets &= np.array([rule.label_has.casefold() in label for label in features.label], bool)
    return np.asarray(meets)

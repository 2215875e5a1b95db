"""A person's decision on an anomaly, and for how long it holds."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np

from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import DEPTH_ROUNDING
from integrity.register.indications.places import known
from integrity.register.rating.rating import Rating
from integrity.register.record.pins import Pinned
from integrity.register.record.whereabouts import Whereabouts
from integrity.reuse import fingerprint
from kde.arrays import Indices

Decision = Literal["accept", "dig"]
# What a tool's error explains: of the diameter for a dent, and a ratio and a margin for a length.
_DEEPER_DENT, _LONGER, _LONGER_MM = 0.005, 1.25, 10.0
_MORE_STRESS = 1.01  # less is one vendor's rounding of the nominal wall


@dataclass(frozen=True)
class Reviewed:
    """The anomaly as the reviewer saw it, and the basis on which it was rated then."""

    kind: str
    distance_m: float | None
    depth_of_wall: float | None
    depth_of_diameter: float | None
    length_mm: float | None
    has_damage: Annotated[bool, "A dent with metal loss, a crack or a gouge in it."]
    stress_share: Annotated[
        float | None, "The MAOP's hoop stress in sound pipe there, over what the design allows."
    ] = None
    was_urgent: Annotated[bool | None, "Null in a review from before this was kept."] = None
    rules: Annotated[str | None, "A digest of the criteria and of its class location."] = None
    rule_days: Annotated[float | None, "Within which those asked for its repair."] = None
    was_dug: Annotated[bool, "It had been measured and recoated already."] = False
    loss_around: Annotated[float, "Of the wall: the depth of the loss in which a crack lay."] = 0.0

    def has_worsened(self, now: "Reviewed", tolerance: float) -> bool:
        """Tell whether the anomaly is worse than the tool's tolerance explains, or rates worse."""
        longest = None if self.length_mm is None else _LONGER * self.length_mm
        most_loss = self.loss_around + tolerance + DEPTH_ROUNDING if self.loss_around else 0
        is_larger = (
            now.kind != self.kind
            or now.has_damage > self.has_damage
            or now.loss_around > most_loss
            or _exceeds(now.depth_of_wall, self.depth_of_wall, tolerance + DEPTH_ROUNDING)
            or _exceeds(now.depth_of_diameter, self.depth_of_diameter, _DEEPER_DENT + 1e-9)
            or _exceeds(now.length_mm, longest, _LONGER_MM)
        )
        has_passed_a_limit = (now.was_urgent and self.was_urgent is False) or (
            (now.depth_of_wall or 0) > LEAK_DEPTH >= (self.depth_of_wall or 0)
        )
        is_more_stressed = (now.stress_share or 0) > _MORE_STRESS * (self.stress_share or math.inf)
        is_due_sooner = now.rule_days is not None and (
            self.rule_days is None or now.rule_days < self.rule_days
        )
        has_stricter_rules = self.rules not in (None, now.rules) and is_due_sooner
        return bool(is_larger or has_passed_a_limit or is_more_stressed or has_stricter_rules)


def as_reviewed(rating: Rating, indices: Indices) -> list[Reviewed]:
    """Note some indications' kinds, places, sizes and ratings, to compare with later ones."""
    rows, pipe, rules = rating.rows, rating.pipe, rating.rules
    allowed = pipe.design_factor * rating.wall_loss.smys_mpa * 2 * rows.walls_mm
    shares = (pipe.maop_mpa or np.nan) * pipe.outside_diameter_mm / allowed
    boxes, criteria = rows.boxes[indices], fingerprint(rules.criteria).hex()[:12]
    places = zip(rules.locations.classes(boxes), rules.locations.are_in_area(boxes), strict=True)
    rule_days = rating.by_criteria.days
    was_dug = rows.sizes.was_ever_measured & (rating.coverage.last_recoat > 0)
    return [
        Reviewed(
            kind=rows.kind_of(index),
            distance_m=known(rows.boxes.start_m[index]),
            depth_of_wall=known(rows.depths[index]),
            depth_of_diameter=known(rows.dent_depths[index]),
            length_mm=known(rows.lengths_mm[index]),
            has_damage=bool(rating.has_damage[index]),
            stress_share=known(shares[index]),
            was_urgent=bool(rating.is_urgent[index]),
            rules=f"{criteria}-{location}-{int(is_in_area)}",
            rule_days=float(rule_days[index]) if rule_days[index] < np.inf else None,
            was_dug=bool(was_dug[index]),
            loss_around=float(rating.cracks.loss_around[index]),
        )
        for index, (location, is_in_area) in zip(indices.tolist(), places, strict=True)
    ]


def _exceeds(size: float | None, before: float | None, margin: float) -> bool:
    """Tell whether a size has grown by more than a margin.

    A size that has come or gone may be worse.
    """
    if size is None or before is None:
        return size != before
    return size > before + margin


@dataclass(frozen=True)
class Review:
    """A decision on one row of one inspection."""

    inspection_date: datetime.date
    row: int
    decision: Annotated[Decision, "accept clears it. dig puts it on the dig list."]
    note: str
    due_date: Annotated[datetime.date | None, "Of a dig. Null is at once."]
    date: Annotated[datetime.date, "When it was recorded."]
    reviewer: Annotated[str | None, "The name of the API key."]
    reviewed: Reviewed


def place_reviews(
    pinned: Sequence[Pinned[Review]], whereabouts: Whereabouts
) -> list[Pinned[Review]]:
    """Put each review under the date and the row at which it now stands.

    Of several on one row the latest holds. One that finds no sure place is left out.
    """
    placed = {}
    for each in sorted(pinned, key=lambda each: each.number):
        if place := whereabouts.find(each.report):
            moved = replace(each.record, inspection_date=place.day, row=place.row)
            placed[place[:2]] = replace(each, record=moved)
    return [placed[key] for key in sorted(placed)]

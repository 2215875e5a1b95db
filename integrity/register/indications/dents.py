"""Which dents hold metal loss, a crack or a gouge."""

from dataclasses import replace

import numpy as np

from integrity.inspection.runs.boxes import Boxes, near_pairs
from integrity.inspection.runs.run import AnomalyKind
from integrity.register.indications import remarks
from integrity.register.indications.indications import Indications
from kde.arrays import Mask

DAMAGE_KINDS: tuple[AnomalyKind, ...] = ("metal_loss", "crack", "gouge")
_PLAY_M = 0.025  # in a tool's distances between two rows
_USUAL_HALF_WIDTH_DEG = 15.0
# How far a dent may reach where a size is not given.
_GREATEST_LENGTH_M, _GREATEST_HALF_WIDTH_DEG = 1.0, 90.0


def dent_boxes(boxes: Boxes) -> Boxes:
    """Return dents' boxes, giving a usual width to those that have none."""
    has_width = boxes.half_width_deg > 0
    return replace(
        boxes, half_width_deg=np.where(has_width, boxes.half_width_deg, _USUAL_HALF_WIDTH_DEG)
    )


def touched(dents: Boxes, damage: Boxes, along_m: float = _PLAY_M, around_deg: float = 0) -> Mask:
    """Mark the dents that have some of the damage within their length and width."""
    is_touched = np.zeros(dents.start_m.size, bool)
    is_touched[near_pairs(dents, damage, along_m, around_deg)[0]] = True
    return is_touched


def damaged_dents(rows: Indications) -> tuple[Mask, Mask]:
    """Mark the dents that surely hold damage, and those that may if missing sizes are large."""
    is_dent = rows.are("dent")
    surely, possibly = np.zeros((2, len(rows)), bool)
    if not is_dent.any():
        return surely, possibly
    dents = np.flatnonzero(is_dent)
    words = [rows.words[dent] for dent in dents.tolist()]
    said = remarks.mention(words, f"{remarks.METAL_LOSS}|{remarks.CRACK}|{remarks.GOUGE}")
    is_damage = rows.are(*DAMAGE_KINDS)
    beside = touched(dent_boxes(rows.boxes[dents]), rows.boxes[is_damage])
    surely[dents] = said | (rows.depths[dents] > 0) | beside
    widest = _at_their_largest(rows)
    possibly[dents] = surely[dents] | touched(widest[dents], widest[is_damage])
    return surely, possibly


def _at_their_largest(rows: Indications) -> Boxes:
    boxes = rows.boxes
    return replace(
        boxes,
        end_m=boxes.end_m + _GREATEST_LENGTH_M * np.isnan(rows.lengths_mm),
        half_width_deg=np.where(
            np.isnan(rows.table.details.width_mm), _GREATEST_HALF_WIDTH_DEG, boxes.half_width_deg
        ),
    )

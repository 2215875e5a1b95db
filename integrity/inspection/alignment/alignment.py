"""Where each place of an earlier run lies on a later run's odometer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from integrity.inspection.alignment.patterns import Sites, pattern_anchors
from integrity.inspection.alignment.weld_pairs import lengths_agree, pair_welds
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array, Mask, floats

AlignmentMethod = Literal["welds", "weld_distances", "defect_pattern", "odometer"]
_SAME_WELD_M = 0.3
_STEADY_M, _MOST_DRIFT, _FEW_ANCHORS = 1.0, 0.01, 4
_CLEAR_SCORE = 15.0
# How far the later tool's clock may be turned. None leaves the clock out.
_TURNS = (0, None, *range(30, 360, 30))
_MANY_DEFECTS = 20_000


@dataclass(frozen=True, eq=False)
class Alignment:
    """A map from an earlier run's odometer to a later one's, as offsets at known places."""

    method: AlignmentMethod
    places_m: Array
    """On the earlier odometer, negated if the runs go opposite ways."""
    offsets_m: Array
    is_reversed: bool = False
    welds_matched: int = 0
    is_proven: bool = False
    """Whether what it was built from already shows the runs to be of one line."""

    def offset_at(self, places_m: Array) -> Array:
        """Interpolate the offset between the odometers at places given like `places_m`."""
        return floats(np.interp(places_m, self.places_m, self.offsets_m))

    def is_steady_at(self, distances_m: Array) -> Mask:
        """Mark the places on the earlier odometer that do not lie where the offset jumps.

        It jumps at a replaced section or a reroute, inside which no place can be carried over.
        """
        places = -distances_m if self.is_reversed else distances_m
        after = np.searchsorted(self.places_m, places)
        sides = np.clip([after - 1, after], 0, self.places_m.size - 1)
        (start, end), offsets = self.places_m[sides], self.offsets_m[sides]
        jump = np.abs(offsets[1] - offsets[0] - self._drift * (end - start))
        is_beside_anchor = np.minimum(places - start, end - places) <= _STEADY_M
        return np.asarray(is_beside_anchor | (jump <= _STEADY_M + _MOST_DRIFT * (end - start)))

    @cached_property
    def _drift(self) -> float:
        """The usual change of the offset by the metre. A mistaken unit makes it large."""
        if self.places_m.size < _FEW_ANCHORS:
            return 0.0
        return float(np.median(np.diff(self.offsets_m) / np.maximum(np.diff(self.places_m), 1e-6)))

    def carried(self, boxes: Boxes) -> Boxes:
        """Move boxes of the earlier run to the later run's odometer."""
        boxes = boxes.mirrored() if self.is_reversed else boxes
        return boxes.moved(self.offset_at(boxes.middle_m))

    def to_later(self, distances_m: Array) -> Array:
        """Convert distances on the earlier odometer to the later one."""
        places = -distances_m if self.is_reversed else distances_m
        return places + self.offset_at(places)

    def to_earlier(self, distances_m: Array) -> Array:
        """Convert distances on the later odometer to the earlier one."""
        later_places = np.maximum.accumulate(self.places_m + self.offsets_m)
        places = distances_m - np.interp(distances_m, later_places, self.offsets_m)
        return floats(-places if self.is_reversed else places)


ODOMETERS_AGREE = Alignment("odometer", floats([0]), floats([0]))


def alignments(earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Iterator[Alignment]:
    """Yield candidate alignments of two runs, the most trustworthy first."""
    yield from weld_alignments(earlier, later)
    yield from _by_pattern(earlier, later, pipe)
    yield ODOMETERS_AGREE


def weld_alignments(earlier: ToolRun, later: ToolRun) -> Iterator[Alignment]:
    """Yield the alignments that the welds allow, either way round, a proven one first."""
    by_welds = [_by_welds(earlier, later, False)]
    if not (by_welds[0] and by_welds[0].is_proven):
        by_welds.append(_by_welds(earlier, later, True))
    yield from sorted(filter(None, by_welds), key=lambda found: not found.is_proven)


def _by_welds(earlier: ToolRun, later: ToolRun, is_reversed: bool) -> Alignment | None:
    ours, theirs = earlier.welds.distance_m, later.welds.distance_m
    ours = -ours[::-1] if is_reversed else ours
    i, j = pair_welds(ours, theirs)
    if i.size < 2 or 2 * i.size < min(ours.size, theirs.size, i[-1] - i[0] + 200):
        return None
    is_proven = lengths_agree(ours[i], theirs[j])
    return Alignment("welds", ours[i], theirs[j] - ours[i], is_reversed, i.size, is_proven)


def _by_pattern(earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Iterator[Alignment]:
    before, after = (
        Sites.of(
            Boxes.of(run, pipe.outside_diameter_mm),
            run.details.from_weld_m,
            run.listing.depths(pipe),
        )
        for run in (earlier, later)
    )
    turns = _TURNS if len(later) < _MANY_DEFECTS else _TURNS[:2]
    if all(np.isfinite(sites.from_weld_m).any() for sites in (before, after)):
        for turned in turns:
            places, offsets, score = pattern_anchors(before, after, turned)
            if score > _CLEAR_SCORE and _is_clear(
                score, pattern_anchors(before.with_joints_reversed(), after, turned)[2]
            ):
                yield _on_welds(
                    Alignment("defect_pattern", places, offsets, is_proven=True), earlier, later
                )
                return
    before, after = before.without_welds(), after.without_welds()
    for turned in turns:
        # Only one way can be right, so the other shows what chance alone would score.
        ways = [pattern_anchors(sites, after, turned) for sites in (before, before.mirrored())]
        is_reversed = ways[1][2] > ways[0][2]
        places, offsets, score = ways[is_reversed]
        if _is_clear(score, ways[not is_reversed][2]):
            yield Alignment("defect_pattern", places, offsets, is_reversed, is_proven=True)
            return


def _is_clear(score: float, by_chance: float) -> bool:
    return score > 2 * by_chance + _CLEAR_SCORE


def _welds_behind(run: ToolRun) -> tuple[Array, Array]:
    """Infer the welds that defects are measured from, and each one's furthest defect."""
    welds = run.distance_m - run.details.from_weld_m
    rows = np.flatnonzero(~np.isnan(welds))
    rows = rows[np.argsort(welds[rows])]
    starts = np.flatnonzero(np.diff(welds[rows], prepend=-np.inf) > _SAME_WELD_M)
    places = np.add.reduceat(welds[rows], starts) / np.diff(starts, append=rows.size)
    return places, np.maximum.reduceat(run.details.from_weld_m[rows], starts)


def _on_welds(rough: Alignment, earlier: ToolRun, later: ToolRun) -> Alignment:
    """Refine a rough alignment by pairing the welds that defects are measured from.

    Within a joint, the distance from its weld is far more exact than any odometer.
    """
    (ours, reach), (theirs, _) = _welds_behind(earlier), _welds_behind(later)
    expected = rough.to_later(ours)
    nearest = np.searchsorted((theirs[1:] + theirs[:-1]) / 2, expected)
    after = np.searchsorted((rough.places_m[1:] + rough.places_m[:-1]) / 2, ours)
    play = np.minimum(1 + 0.003 * np.abs(ours - rough.places_m[after]), 4)
    is_paired = np.abs(theirs[nearest] - expected) < play
    if not is_paired.any():
        return rough
    ours, offsets = ours[is_paired], (theirs[nearest] - ours)[is_paired]
    ends = np.minimum(ours + reach[is_paired] + 0.5, np.append(ours[1:], np.inf) - 0.01)
    places = np.stack([ours, np.maximum(ends, ours)], axis=1).ravel()
    return replace(
        rough,
        method="weld_distances",
        places_m=places,
        offsets_m=offsets.repeat(2),
        welds_matched=ours.size,
    )

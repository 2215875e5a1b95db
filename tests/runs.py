"""Synthetic inspections of one line, with the truth known."""

from dataclasses import dataclass

import numpy as np

from integrity import Pipe
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing

PIPE = Pipe(610, 9.5, grade="X60", maop_mpa=7.5)
HEADER = (
    "Distance [m],Feature,Joint,To u/s weld [m],Depth [%],Length [mm],Width [mm],Clock "
    "[deg],Surface,Id"
)


@dataclass
class Tool:
    """How one run differs from the truth."""

    year: float = 0
    offset_m: float = 0
    drift: float = 0
    turned_deg: float = 0
    is_reversed: bool = False
    missed_welds: float = 0
    lists_welds: bool = True
    lists_weld_distances: bool = True
    replaced_m: float = 0
    """A section at two fifths of the line is now so much longer, with new joints."""
    bias: float = 0
    error: float = 0.078


class Line:
    def __init__(self, joints=600, defects=900, seed=0, rate=0.12, joint_scatter=0.3):
        rng = self.rng = np.random.default_rng(seed)
        lengths = np.where(
            rng.random(joints) < 0.04,
            rng.uniform(2, 10, joints),
            rng.normal(12, joint_scatter, joints),
        )
        self.welds = np.append(0, np.cumsum(lengths))
        joint = rng.choice(joints, defects, p=rng.dirichlet(np.full(joints, 0.5)))
        self.places = self.welds[joint] + rng.uniform(0.1, lengths[joint] - 0.3)
        self.clocks = rng.uniform(0, 360, defects)
        self.lengths = rng.lognormal(3.4, 0.6, defects)
        self.depths = rng.gamma(3, 0.06, defects)
        local = rng.lognormal(-0.06, 0.35, joints)[joint] * rng.lognormal(-0.08, 0.4, defects)
        self.rates = rate * local / PIPE.wall_thickness_mm

    def csv(self, tool):
        rng, size = self.rng, self.places.size
        welds, places, is_there = self._rebuilt(tool.replaced_m)
        depths = self.depths + tool.year * self.rates + tool.bias + rng.normal(0, tool.error, size)
        places = places + rng.normal(0, 0.02, size)
        clocks = self.clocks + rng.normal(0, 4, size)
        if tool.is_reversed:
            places, welds, clocks = (
                welds[-1] - places - self.lengths / 1000,
                welds[-1] - welds[::-1],
                -clocks,
            )
        steps = np.diff(welds) * (1 + tool.drift) + rng.normal(0, 0.015, welds.size - 1)
        odometer = tool.offset_m + np.append(0, np.cumsum(steps))
        places = np.interp(places, welds, odometer)
        odometer = odometer[
            (rng.random(welds.size) >= tool.missed_welds) | (np.arange(welds.size) == 0)
        ]
        joints = np.searchsorted(odometer, places, side="right") - 1
        rows = [
            (w, f"{w:.3f},Girth weld,{10 * n + 10},,,,,,,")
            for n, w in enumerate(odometer)
            if tool.lists_welds
        ]
        for i in np.flatnonzero((depths >= 0.095) & is_there):
            from_weld = (
                f"{places[i] - odometer[joints[i]]:.3f}" if tool.lists_weld_distances else ""
            )
            length = self.lengths[i] * rng.lognormal(0, 0.15)
            sizes = f"{min(100 * depths[i], 99):.0f},{length:.0f},{0.8 * length:.0f}"
            clock = (clocks[i] + tool.turned_deg) % 360
            rows.append(
                (
                    places[i],
                    f"{places[i]:.3f},Metal loss,,{from_weld},{sizes},{clock:.0f},External,{i}",
                )
            )
        return "\n".join([HEADER, *(text for _, text in sorted(rows))]).encode()

    def _rebuilt(self, added_m):
        if not added_m:
            return self.welds, self.places, np.ones(self.places.size, bool)
        first = 2 * self.welds.size // 5
        start, end = self.welds[first], self.welds[first + 6]
        new = np.linspace(start, end + added_m, 9)
        welds = np.concatenate([self.welds[:first], new, self.welds[first + 7 :] + added_m])
        return (
            welds,
            self.places + added_m * (self.places > end),
            (self.places < start) | (self.places > end),
        )

    def run(self, tool):
        """The run as it is read from its file, and which true defect each of its defects is."""
        content = self.csv(tool)
        run = read_listing(content, ListingOptions(wall_column="none"), PIPE).features
        lines = content.splitlines()
        return run, np.array([int(lines[row - 1].rpartition(b",")[2]) for row in run.row])


def recall_and_precision(matching, earlier_ids, later_ids):
    group_of = dict(zip(earlier_ids.tolist(), matching.earlier_group.tolist(), strict=True))
    pairs = zip(later_ids.tolist(), matching.later_group.tolist(), strict=True)
    right = sum(group >= 0 and group_of.get(defect) == group for defect, group in pairs)
    sizes = (np.bincount(g[g >= 0]) for g in (matching.earlier_group, matching.later_group))
    return right / np.intersect1d(earlier_ids, later_ids).size, right / max(np.dot(*sizes), 1)


TROUBLES = {
    "drift and offset": ({}, {"offset_m": 137, "drift": 0.004}),
    "missed welds": ({"missed_welds": 0.05}, {"missed_welds": 0.05, "drift": -0.003}),
    "a replaced section": ({}, {"replaced_m": 17.3, "drift": 0.002}),
    "a turned clock": ({}, {"turned_deg": 75, "offset_m": -20}),
    "the opposite direction": ({}, {"is_reversed": True, "drift": 0.003, "offset_m": 9}),
    "only distances to welds": (
        {"lists_welds": False},
        {"lists_welds": False, "offset_m": 60, "drift": 0.003},
    ),
    "only the defects": (
        {"lists_welds": False, "lists_weld_distances": False},
        {"lists_welds": False, "lists_weld_distances": False, "offset_m": 60, "drift": 0.002},
    ),
    "only the defects, reversed and turned": (
        {"lists_welds": False, "lists_weld_distances": False},
        {"lists_welds": False, "is_reversed": True, "turned_deg": 100, "drift": -0.002},
    ),
}

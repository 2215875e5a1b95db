"""A run's cracks: which of them CorLAS covers, what they bear, and how the cycles grow them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from integrity.cracks import (
    BODY_CHARPY_J,
    DEEPEST_CRACK,
    SEAM_CHARPY_J,
    CrackedWall,
    tensile_or_usual,
)
from integrity.inspection.forecast.line_loads import Cycles
from integrity.inspection.runs.boxes import Boxes, near_pairs
from integrity.life.crack_growth import Paris
from integrity.life.surface_crack import MAX_ASPECT, CrackPath, bulging, newman_raju
from integrity.pipe import Pipe
from integrity.register.indications import dents, remarks
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.register.indications.seams import Seam
from integrity.register.rules.criteria import at_girth_welds
from integrity.reliability.variables import mean_of
from kde.arrays import Array, Indices, Mask, floats

LIMIT_DEPTH = 0.5  # of the wall: a crack that is called deeper is urgent
_LIFE_FACTOR = 2  # as 49 CFR 192.712, which acts at half of the remaining life
_STEPS = 16
_LEAST_DEPTH = 0.01  # of the wall: CorLAS divides by the depth
_BESIDE_M, _BESIDE_DEG = 0.025, 5.0
_AROUND = r"circumf|transvers|girth|\bgw\b|кольцев|поперечн|circunf|环向|环焊"
_IN_SEAM = r"seam|weld|\b(erw|lw|sw)\b|hook|fusion|\btoe\b|шв[аое]|\bшов|costura|soldadura|焊缝"
_BY_CORROSION = (
    r"\bs[cs]c\b|stress[ -]corros|colony|field|hydrogen|\bhic\b|крн|стресс|растрескив|应力腐蚀"
)
_PARIS = Paris()


@dataclass(frozen=True)
class Toughness:
    """Charpy energies in joules; None where not known."""

    body_j: float | None = None
    seam_j: float | None = None


@dataclass(frozen=True, eq=False)
class Cracks:
    """A run's sized cracks, with their safe pressures and their growth by fatigue.

    Arrays hold an entry for each of `indices`. Pressures are at the gauge.
    """

    pipe: Pipe
    rows: Indications
    toughness: Toughness
    all_offsets_mpa: Array
    """For each indication."""
    loss_elsewhere: Array | float = 0.0
    """For each indication: the depth of the wall loss that another run reports at it."""

    @cached_property
    def loss_around(self) -> Array:
        """For each indication: the depth of the wall loss in which it lies, if it is a crack."""
        rows = self.rows
        cracks, losses = np.flatnonzero(rows.are("crack")), rows.are(*WALL_LOSS)
        depths = np.zeros(len(rows))
        depths[cracks] = deepest_at(
            rows.boxes[cracks], rows.boxes[losses], rows.depths[losses], _BESIDE_M, _BESIDE_DEG
        )
        return floats(np.maximum(depths, self.loss_elsewhere))

    @cached_property
    def indices(self) -> Indices:
        """The cracks with a depth, a length and a known steel."""
        rows = self.rows
        smys = rows.table.listing.steels_where_known(self.pipe)[0]
        is_sized = (rows.depths > 0) & (rows.lengths_mm > 0) & np.isfinite(smys)
        return np.flatnonzero(rows.are("crack") & is_sized)

    def _says(self, words: str) -> Mask:
        return remarks.mention([self.rows.words[i] for i in self.indices.tolist()], words)

    @cached_property
    def is_axial(self) -> Mask:
        """A mask of the cracks that run along the pipe, by their sizes and the vendor's words."""
        rows = self.rows
        is_wide = rows.table.details.width_mm > rows.lengths_mm
        return np.asarray(~is_wide[self.indices] & ~self._says(_AROUND))

    @cached_property
    def _is_in_seam(self) -> Mask:
        return self._says(_IN_SEAM) | (self.rows.seams[self.indices] > Seam.APART)

    @cached_property
    def outside_model(self) -> list[str]:
        """For each, why CorLAS and fatigue do not settle it; empty where they do."""
        rows, own = self.rows, self.indices
        if not own.size:
            return []
        boxes = rows.boxes[own]
        others = np.flatnonzero(rows.are(*WALL_LOSS, "crack", "gouge"))
        i, j = near_pairs(boxes, rows.boxes[others], _BESIDE_M, _BESIDE_DEG)
        is_dent = rows.are("dent", "deformation")
        is_dented = dents.touched(boxes, dents.dent_boxes(rows.boxes[is_dent]))
        reasons = {
            "It runs around the pipe": ~self.is_axial,
            "It is in a dent": is_dented | self._says(remarks.DENT),
            "It is at a girth weld": at_girth_welds(rows)[own],
            "It is in a seam, which may be brittle": self._is_in_seam
            & ((self.toughness.seam_j or 0) <= SEAM_CHARPY_J * 1.5),
            "Its steel may be brittle": np.full(
                own.size, (self.toughness.body_j or BODY_CHARPY_J) <= SEAM_CHARPY_J * 1.5
            ),
            "It grows by corrosion too": self._says(_BY_CORROSION),
            "It is beside another crack or wall loss": np.isin(
                np.arange(own.size), i[own[i] != others[j]]
            )
            | self._says(f"{remarks.METAL_LOSS}|{remarks.GOUGE}"),
            "It lies in wall loss that another run reports": self.loss_around[own] > 0,
            "Its depth is only a bound": rows.table.details.is_depth_at_least[own],
            "It is over 80% deep": rows.depths[own] > DEEPEST_CRACK,
        }
        return list(np.select(list(reasons.values()), list(reasons), "").tolist())

    @cached_property
    def is_rated(self) -> Mask:
        """A mask of the cracks that CorLAS and fatigue settle."""
        return np.array([not reason for reason in self.outside_model], bool)

    @cached_property
    def _wall(self) -> CrackedWall:
        return self._wall_at(self.indices, self._is_in_seam)

    def _wall_at(self, own: Indices, is_in_seam: Mask) -> CrackedWall:
        listing = self.rows.table.listing
        smys = listing.steels_where_known(self.pipe)[0][own]
        body = self.toughness.body_j or BODY_CHARPY_J
        return CrackedWall(
            diameter_mm=self.pipe.outside_diameter_mm,
            wall_mm=self.rows.walls_mm[own],
            yield_mpa=smys,
            tensile_mpa=tensile_or_usual(smys, listing.tensile_strengths(self.pipe)[own]),
            charpy_j=np.where(is_in_seam, self.toughness.seam_j or SEAM_CHARPY_J, body),
        )

    def _safe_at(self, depth_mm: Array, length_mm: Array) -> Array:
        failure = np.minimum(*self._wall.failure_pressures(depth_mm, length_mm))
        return floats(self.pipe.design_factor * failure - self.all_offsets_mpa[self.indices])

    def _depths_mm(self, margin: Array | float = 0.0) -> Array:
        depths = self.rows.depths[self.indices] + margin
        return floats(np.minimum(depths, DEEPEST_CRACK) * self._wall.wall_mm)

    @cached_property
    def safe_mpa(self) -> Array:
        """Each crack's safe pressure as found, or NaN for one that runs around the pipe."""
        found = self._safe_at(self._depths_mm(), self.rows.lengths_mm[self.indices])
        return np.where(self.is_axial, found, np.nan)

    @cached_property
    def safe_with_loss_mpa(self) -> Array:
        """The same, were each crack to begin at the bottom of the wall loss around it."""
        depths = self._depths_mm(self.loss_around[self.indices])
        found = self._safe_at(depths, self.rows.lengths_mm[self.indices])
        return np.where(self.is_axial, found, np.nan)

    def _path(self, depth_mm: Array) -> tuple[CrackPath, Array]:
        """Grow the cracks from these depths to 80%, with the safe pressure at each step."""
        wall, diameter = self._wall.wall_mm / 1000, self.pipe.outside_diameter_mm / 1000

        def intensities(a: Array, c: Array) -> tuple[Array, Array]:
            deepest, surface = newman_raju(a, c, wall)
            factor = bulging(a, c, diameter, wall)
            return factor * deepest, factor * surface

        a = depth_mm / 1000
        c = np.maximum(self.rows.lengths_mm[self.indices] / 2000, a / MAX_ASPECT)
        path = CrackPath.grown(intensities, a, c, DEEPEST_CRACK * wall, _PARIS.m, _STEPS)
        return path, self._safe_at(1000 * path.depth, 2000 * path.half_length)

    def _exposure_per_year(self, cycles: Cycles) -> Array:
        stress_per_mpa = self.pipe.outside_diameter_mm / (2 * self._wall.wall_mm)
        return floats(_LIFE_FACTOR * mean_of(_PARIS.c) * stress_per_mpa**3 * cycles.cubed_per_year)

    def years_to_limit(self, cycles: Cycles) -> Array:
        """Compute the years within which each crack must be dug.

        That is half the time until the call plus the tolerance is 50% deep, or no longer bears the
        MAOP.
        """
        sizes = self.rows.sizes
        margin = np.where(sizes.is_measured, 0, sizes.stated_tolerance)[self.indices]
        path, safe = self._path(self._depths_mm(margin))
        usage = np.maximum(
            1000 * path.depth / (LIMIT_DEPTH * self._wall.wall_mm),
            (self.pipe.maop_mpa or cycles.highest_mpa) / np.maximum(safe, 1e-6),
        )
        exposure = np.where(usage[0] >= 1, 0, path.at_limit(usage).exposure)
        return floats(exposure / np.maximum(self._exposure_per_year(cycles), 1e-30))

    @cached_property
    def _from_the_call(self) -> tuple[CrackPath, Array]:
        return self._path(self._depths_mm(self.loss_around[self.indices]))

    def is_past_range(self, places: Indices, cycles: Cycles, years: Array | float) -> Mask:
        """Mark those of some cracks that twice the expected growth takes past 80% in `years`."""
        spent = years * self._exposure_per_year(cycles)[places]
        return np.asarray(spent > self._from_the_call[0].exposure[-1, places])

    def seam_failure_mpa(self, indices: Indices, grown: Array | float = 0.0) -> Array:
        """Compute at what local pressure some wall loss fails, taken as a crack in the seam."""
        rows = self.rows
        wall = self._wall_at(indices, np.ones(indices.size, bool))
        depths = np.clip(rows.depths[indices] + grown, _LEAST_DEPTH, DEEPEST_CRACK)
        lengths = np.maximum(rows.lengths_mm[indices], 1)
        return floats(np.minimum(*wall.failure_pressures(depths * wall.wall_mm, lengths)))

    def safe_after(self, places: Indices, cycles: Cycles, years: Array) -> Array:
        """Compute some cracks' safe pressures after `years`, at twice the expected growth."""
        path, safe = self._from_the_call
        exposure, safe = path.exposure[:, places], safe[:, places]
        spent = years * self._exposure_per_year(cycles)[places]
        after, cases = np.clip((exposure < spent).sum(axis=0), 1, _STEPS), np.arange(places.size)
        low, high = exposure[after - 1, cases], exposure[after, cases]
        share = np.clip((spent - low) / np.maximum(high - low, 1e-30), 0, 1)
        return floats(safe[after - 1, cases] * (1 - share) + safe[after, cases] * share)


def deepest_at(
    cracks: Boxes, losses: Boxes, depths: Array, along_m: float, around_deg: float
) -> Array:
    """Find the depth of the deepest wall loss at each crack, or zero where there is none."""
    deepest = np.zeros(cracks.start_m.size)
    if deepest.size:
        i, j = near_pairs(cracks, losses, along_m, around_deg)
        np.fmax.at(deepest, i, depths[j])
    return deepest

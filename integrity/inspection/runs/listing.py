"""The metal loss that one in-line inspection found."""

from dataclasses import dataclass

import numpy as np

from integrity.findings import require
from integrity.grades import usual_tensile_mpa
from integrity.pipe import Pipe
from kde.arrays import Array, floats

MAX_DEFECTS = 100_000
MAX_WALL_CLASSES = 500


@dataclass(frozen=True, eq=False)
class Listing:
    """The sizes of an inspection's metal-loss defects, with NaN for what was not given.

    Depth is a share of the wall, or else in millimetres. Wall and SMYS default to the pipe's.
    """

    depth_of_wall: Array
    depth_mm: Array
    length_mm: Array
    wall_thickness_mm: Array
    smys_mpa: Array

    def walls(self, pipe: Pipe) -> Array:
        """Return each defect's wall thickness in mm: the listing's, or else the pipe's."""
        walls = np.nan_to_num(self.wall_thickness_mm, nan=pipe.wall_thickness_mm)
        is_possible = (walls < pipe.outside_diameter_mm / 2).all()
        require(is_possible, "pipe.outside_diameter_mm", "Too small for the listing's walls.")
        return walls

    def depths(self, pipe: Pipe) -> Array:
        """Return each defect's depth in mm."""
        relative = self.depth_of_wall
        return np.where(np.isnan(relative), self.depth_mm, relative * self.walls(pipe))

    def relative_depths(self, pipe: Pipe) -> Array:
        """Return each defect's depth as a share of its wall."""
        return np.where(
            np.isnan(self.depth_of_wall), self.depth_mm / self.walls(pipe), self.depth_of_wall
        )

    def tensile_strengths(self, pipe: Pipe) -> Array:
        """Return each defect's SMTS in MPa, or NaN where the pipe has none.

        The pipe's own SMTS holds only for its own grade. Other grades take their usual one.
        """
        if pipe.smts_mpa is None:
            return np.full(self.smys_mpa.size, np.nan)
        smys = np.nan_to_num(self.smys_mpa, nan=pipe.smys_mpa or np.nan)
        is_other = np.abs(smys / (pipe.smys_mpa or np.nan) - 1) > 0.01
        return np.where(is_other, usual_tensile_mpa(smys), pipe.smts_mpa)

    def steels_where_known(self, pipe: Pipe) -> tuple[Array, Array]:
        """Return what `steels` does, with NaN if neither pipe nor listing gives an SMYS."""
        if pipe.smys_mpa is None and np.isnan(self.smys_mpa).all():
            return self.smys_mpa, np.ones_like(self.smys_mpa)
        return self.steels(pipe)

    def steels(self, pipe: Pipe) -> tuple[Array, Array]:
        """Return each defect's SMYS, and its share of the usual one that coupons stand for.

        Steel of a higher grade gets no credit, since no coupon shows it.
        """
        stated = self.smys_mpa[~np.isnan(self.smys_mpa)]
        usual = pipe.smys_mpa or (float(np.median(stated)) if stated.size else None)
        usual = usual or pipe.required("smys_mpa")
        smys = np.nan_to_num(self.smys_mpa, nan=usual)
        share = np.minimum(smys / usual, 1).round(3)
        return smys, floats(np.where(share > 0.99, 1, share))


def reporting_threshold(depths: Array) -> float:
    """Estimate the depth from which a run reports: its 3% quantile, and at most 0.25.

    Vendors report from about 10% of the wall, and list a few shallower ones.
    """
    return min(float(np.quantile(depths, 0.03)), 0.25)

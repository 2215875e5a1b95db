"""A listing on the day of its inspection, by the vendor's own sizes: what holds, and what is
urgent.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from integrity.corrosion import models
from integrity.corrosion.burst import burst_pressures, burst_warnings, is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.findings import Caution
from integrity.inspection.boxes import Boxes
from integrity.inspection.comparison import DatedRun
from integrity.inspection.interaction import Clusters, Interaction, find_clusters
from integrity.inspection.listing import Listing
from integrity.inspection.repairs import Coverage, Repair, coverage_of
from integrity.inspection.run import Run
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask, floats


@dataclass(frozen=True, eq=False)
class AsFound:
    pipe: Pipe
    listing: Listing
    walls: Array
    depths: Array
    """As shares of the wall."""
    smys_mpa: Array
    strength_shares: Array
    burst_mpa: dict[str, Array]
    coverage: Coverage
    interaction: Interaction
    clusters: Clusters
    warnings: list[Caution]

    @classmethod
    def of(
        cls, pipe: Pipe, dated: DatedRun, repairs: Sequence[Repair], wanted: Interaction | None
    ) -> Self:
        listing, diameter = dated.run.listing, pipe.outside_diameter_mm
        walls, depths = listing.walls(pipe), listing.relative_depths(pipe)
        smys, shares = listing.steels(pipe) if walls.size else (walls, walls)
        smts = listing.tensile_strengths(pipe)
        burst = burst_pressures(diameter, walls, smys, smts, depths * walls, listing.length_mm)
        coverage = coverage_of(dated.run, depths, dated.day, repairs)
        is_open = ~coverage.is_repaired

        def burst_at(rows: Indices, depths: Array, lengths: Array) -> Array:
            z = lengths**2 / (diameter * walls[rows])
            capped = np.minimum(depths, LEAK_DEPTH)
            return models.b31g(
                "modified_b31g", diameter / walls[rows], smys[rows], capped, z, smts[rows]
            )

        rule, cautions = _interaction(dated.run, wanted)
        boxes = Boxes.of(dated.run, diameter)
        clusters = find_clusters(boxes, depths, walls, diameter, rule, is_open, burst_at)
        warnings = [*burst_warnings(pipe, depths[is_open]), *coverage.warnings, *cautions]
        return cls(
            pipe,
            listing,
            walls,
            depths,
            smys,
            shares,
            dict(burst),
            coverage,
            rule,
            clusters,
            warnings,
        )

    @property
    def is_open(self) -> Mask:
        return ~self.coverage.is_repaired

    @property
    def cluster_burst_mpa(self) -> Array:
        """For each defect. A cluster with a member past the models' range has no pressure."""
        clusters = self.clusters
        is_past_range = is_too_deep(self.depths[clusters.deepest])
        return clusters.spread(np.where(is_past_range, np.nan, clusters.burst_pressure_mpa), np.nan)

    @property
    def governing_mpa(self) -> Array:
        return floats(np.fmin(self.burst_mpa["modified_b31g"], self.cluster_burst_mpa))

    @property
    def is_urgent(self) -> Mask:
        is_over = (self.pipe.maop_mpa or 0) > self.pipe.design_factor * self.governing_mpa
        return np.asarray(self.is_open & (is_too_deep(self.depths) | is_over))

    @property
    def length_parameters(self) -> Array:
        return floats(self.listing.length_mm**2 / (self.pipe.outside_diameter_mm * self.walls))

    def length_parameters_with_clusters(self) -> Array:
        """The deepest member of a cluster is forecast with the length of the whole."""
        lengths, deepest = self.listing.length_mm.copy(), self.clusters.deepest
        lengths[deepest] = np.maximum(self.clusters.equivalent_length_mm, lengths[deepest])
        return floats(lengths**2 / (self.pipe.outside_diameter_mm * self.walls))

    def leaders(self) -> Indices:
        """For each defect: the deepest of its cluster where that governs, or else itself."""
        is_joined = self.governing_mpa < self.burst_mpa["modified_b31g"]
        deepest = self.clusters.spread(self.clusters.deepest, 0)
        return np.where(is_joined, deepest, np.arange(self.depths.size)).astype(np.int64)

    def columns(self) -> dict[str, NDArray[Any]]:
        return {
            **self.burst_mpa,
            "wall_thickness_mm": self.walls,
            "smys_mpa": self.smys_mpa,
            "smts_mpa": self.listing.tensile_strengths(self.pipe),
            "depth_mm": self.listing.depths(self.pipe),
            "is_urgent": self.is_urgent,
            "is_repaired": self.coverage.is_repaired,
            "cluster_count": self.clusters.spread(self.clusters.defect_count, 0),
            "cluster_length_mm": self.clusters.spread(self.clusters.length_mm, np.nan),
            "cluster_burst_mpa": self.cluster_burst_mpa,
        }


def _interaction(run: Run, wanted: Interaction | None) -> tuple[Interaction, list[Caution]]:
    has_clocks = bool(np.isfinite(run.details.clock_deg).any())
    if has_clocks or wanted == "none" or np.isnan(run.distance_m).all():
        return (wanted or "6t") if has_clocks else "none", []
    if wanted:
        message = (
            "The listing has no clock positions, so neighbours along the pipe all count as in line."
        )
        return wanted, [Caution("clock_missing", message)]
    message = (
        "The listing has no clock positions, so defects were assessed one by one. interaction=6t "
        "joins neighbours all the same."
    )
    return "none", [Caution("interaction_unchecked", message)]

"""A listing's defects on the day of its inspection, by the vendor's own sizes."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from integrity.corrosion import models
from integrity.corrosion.burst import burst_pressures, burst_warnings, is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.findings import Caution
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import ToolRun
from integrity.inspection.sizing.interaction import Clusters, Interaction, find_clusters
from integrity.inspection.sizing.wall_loss import WallLoss
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask, floats

_BOUND_MARGIN = 1e-6  # by which ">80" is taken to be over 80%


def called_depths(run: ToolRun, pipe: Pipe) -> Array:
    """Return depths as shares of the wall, with a bound like ">80" just past its number."""
    return run.listing.relative_depths(pipe) + _BOUND_MARGIN * run.details.is_depth_at_least


@dataclass(frozen=True, eq=False)
class AsFound:
    """What each defect can bear, alone and with its neighbours. NaN where the steel is unknown."""

    pipe: Pipe
    run: ToolRun
    walls: Array
    depths: Array
    """As shares of the wall."""
    smys_mpa: Array
    smts_mpa: Array
    strength_shares: Array
    burst_mpa: dict[str, Array]
    """By the name of the model."""
    is_repaired: Mask
    interaction: Interaction
    clusters: Clusters
    warnings: list[Caution]
    offsets_mpa: Array
    """By how much the pressure at each is above the gauge's."""

    @classmethod
    def of(
        cls,
        pipe: Pipe,
        run: ToolRun,
        is_repaired: Mask,
        wanted: Interaction | None,
        offsets_mpa: Array,
    ) -> Self:
        """Compute each defect's burst pressures, and cluster those that are not repaired."""
        listing = run.listing
        diameter = pipe.outside_diameter_mm
        walls = listing.walls(pipe)
        depths = listing.relative_depths(pipe)
        smys, shares = listing.steels_where_known(pipe)
        smts = listing.tensile_strengths(pipe)

        def burst_at(rows: Indices, depths: Array, lengths: Array) -> Array:
            z = lengths**2 / (diameter * walls[rows])
            capped = np.minimum(depths, LEAK_DEPTH)
            return models.b31g(
                "modified_b31g", diameter / walls[rows], smys[rows], capped, z, smts[rows]
            )

        rule, cautions = _interaction(run, wanted)
        boxes = _boxes(run, diameter)
        return cls(
            pipe=pipe,
            run=run,
            walls=walls,
            depths=depths,
            smys_mpa=smys,
            smts_mpa=smts,
            strength_shares=shares,
            burst_mpa=burst_pressures(
                diameter, walls, smys, smts, depths * walls, listing.length_mm
            ),
            is_repaired=is_repaired,
            interaction=rule,
            clusters=find_clusters(boxes, depths, walls, diameter, rule, ~is_repaired, burst_at),
            warnings=[*burst_warnings(pipe, called_depths(run, pipe)[~is_repaired]), *cautions],
            offsets_mpa=offsets_mpa,
        )

    @cached_property
    def is_too_deep(self) -> Mask:
        """A mask of the defects that are past the models' range of 80% of the wall."""
        return is_too_deep(called_depths(self.run, self.pipe))

    @cached_property
    def cluster_burst_mpa(self) -> Array:
        """The burst pressure of each defect's cluster: NaN if alone, or a member is over 80%."""
        clusters = self.clusters
        is_past_range = self.is_too_deep[clusters.deepest]
        return clusters.spread(np.where(is_past_range, np.nan, clusters.burst_pressure_mpa), np.nan)

    @cached_property
    def governing_mpa(self) -> Array:
        """The burst pressure of each defect, or of its cluster where that is lower."""
        return floats(np.fmin(self.burst_mpa["modified_b31g"], self.cluster_burst_mpa))

    @cached_property
    def is_urgent(self) -> Mask:
        """A mask of the unrepaired defects that are too deep, or not safe at the MAOP."""
        safe_at_gauge = self.pipe.design_factor * self.governing_mpa - self.offsets_mpa
        is_over = (self.pipe.maop_mpa or 0) > safe_at_gauge
        return np.asarray(~self.is_repaired & (self.is_too_deep | is_over))

    @cached_property
    def wall_loss(self) -> WallLoss:
        """The defects as wall loss to grow, with each cluster's length on its deepest member."""
        deepest = self.clusters.deepest
        lengths = self.run.listing.length_mm.copy()
        lengths[deepest] = np.maximum(self.clusters.equivalent_length_mm, lengths[deepest])
        is_joined = self.governing_mpa < self.burst_mpa["modified_b31g"]
        leaders = np.where(is_joined, self.clusters.spread(deepest, 0), np.arange(lengths.size))
        return WallLoss(
            self.pipe,
            self.walls,
            self.smys_mpa,
            self.smts_mpa,
            self.depths,
            lengths,
            leaders.astype(np.int64),
            self.offsets_mpa,
        )

    def length_parameters(self, lengths_mm: Array) -> Array:
        """Compute z = L²/(Dt) for each defect, from these lengths."""
        return floats(lengths_mm**2 / (self.pipe.outside_diameter_mm * self.walls))


def _boxes(run: ToolRun, diameter_mm: float) -> Boxes:
    """Make the boxes by which defects are clustered.

    Where a listing gives widths, a defect without one may reach any neighbour in line.
    """
    boxes = Boxes.of(run, diameter_mm)
    is_blank = np.isnan(run.details.width_mm)
    if is_blank.all():
        return boxes
    return replace(boxes, half_width_deg=np.where(is_blank, 180, boxes.half_width_deg))


def _interaction(run: ToolRun, wanted: Interaction | None) -> tuple[Interaction, list[Caution]]:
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

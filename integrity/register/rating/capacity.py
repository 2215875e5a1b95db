"""The pressure that each indication of one run can bear on the day of that run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.inspection.runs.boxes import near_pairs
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.interaction import Interaction
from integrity.inspection.sizing.wall_loss import WallLoss
from integrity.pipe import Pipe
from integrity.register.indications import remarks
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.register.indications.seams import Seam
from integrity.register.rating.coverage import Coverage, PlacedRepair, coverage_of
from integrity.register.rating.cracks import Cracks, Toughness
from integrity.register.rating.hills import Hills
from kde.arrays import Array, Indices, Mask

_ENDLESS_MM = 1e5
_NEIGHBOURHOOD_M = 0.3  # in which a pit with a size missing may be part of a cluster
# A vendor that leaves so many mill anomalies unsized does not report them as wall loss.
_MANY_UNSIZED = 5
_NOT_PLAIN = f"{remarks.CRACK}|{remarks.GOUGE}|{remarks.DENT}"


@dataclass(frozen=True, eq=False)
class Capacity:
    """What the models say that each indication of a run can bear. Arrays have an entry for each."""

    pipe: Pipe
    rows: Indications
    coverage: Coverage
    found: AsFound
    hills: Hills
    cracks: Cracks
    wall_loss: WallLoss
    """Every indication as wall loss. A size that is missing is at its worst."""
    offsets_mpa: Array
    """By how much the pressure at each is above the gauge's."""
    safe_mpa: Array
    """At the gauge. It means something only where `has_pressure`."""
    has_pressure: Mask
    """Whether `safe_mpa` is at least an upper bound on what it bears."""
    is_rated: Mask
    """Whether a model gives it a safe pressure."""
    is_rated_crack: Mask
    is_sized: Mask
    is_never_sized: Mask
    """A mill anomaly with no depth, from a vendor that lists many so."""
    is_wall_loss: Mask
    is_remarked: Mask
    """Wall loss that is said to be leaking, cracked, gouged or in a dent, and so outside B31G."""
    is_selective: Mask
    """Selective seam corrosion. Its safe pressure is at most that of a crack of its size."""
    seam_burst_mpa: Array
    """Of sized metal loss that may be at the seam, taken as a crack. NaN for the rest."""
    is_too_deep: Mask
    is_under_maop: Mask
    unsized_corrosion: Indices
    """The metal loss that the vendor did not size, though a dig may have."""


def find_capacity(
    rows: Indications,
    repairs: Sequence[PlacedRepair],
    hills: Hills,
    toughness: Toughness,
    interaction: Interaction | None,
) -> Capacity:
    """Work out each indication's safe pressure, with its cluster, its repairs and its elevation."""
    pipe, offsets, defects = rows.sizes.pipe, hills.offsets_mpa, slice(rows.defect_count)
    coverage = coverage_of(rows, repairs)
    found = AsFound.of(pipe, rows.run, coverage.is_repaired[defects], interaction, offsets[defects])
    is_sized = np.isfinite(rows.depths + rows.lengths_mm)
    wall_loss = _as_wall_loss(rows, found.wall_loss, is_sized, offsets)
    cracks = Cracks(pipe, rows, toughness, offsets)

    everything = np.arange(len(rows))
    axial_cracks = cracks.indices[cracks.is_axial]
    safe = wall_loss.safe_mpa(everything)
    safe[axial_cracks] = cracks.safe_mpa[cracks.is_axial]

    is_at_seam = rows.are("metal_loss") & (rows.seams > Seam.APART)
    seam_burst = np.full(len(rows), np.nan)
    if (in_seam := np.flatnonzero(is_at_seam & is_sized & np.isfinite(safe))).size:
        seam_burst[in_seam] = cracks.seam_failure_mpa(in_seam)
    is_selective = is_at_seam & (rows.seams == Seam.SELECTIVE)
    safe = np.where(is_selective, np.fmin(safe, pipe.design_factor * seam_burst - offsets), safe)

    is_unsized_mill = rows.are("mill") & np.isnan(rows.depths)
    is_never_sized = is_unsized_mill & (is_unsized_mill.sum() >= _MANY_UNSIZED)
    is_wall_loss = rows.are(*WALL_LOSS) & ~is_never_sized
    is_remarked = rows.are(*WALL_LOSS) & (remarks.mention(rows.words, _NOT_PLAIN) | rows.is_leaking)
    is_past_range = is_too_deep(rows.depths) & rows.are(*WALL_LOSS, "gouge", "dent")
    is_plain = rows.are(*WALL_LOSS) & is_sized & ~is_remarked & ~is_past_range & np.isfinite(safe)
    is_plain &= ~is_selective
    is_rated_crack = np.isin(everything, cracks.indices[cracks.is_rated])
    has_pressure = is_wall_loss | np.isin(everything, axial_cracks)
    return Capacity(
        pipe=pipe,
        rows=rows,
        coverage=coverage,
        found=found,
        hills=hills,
        cracks=cracks,
        wall_loss=wall_loss,
        offsets_mpa=offsets,
        safe_mpa=safe,
        has_pressure=has_pressure,
        is_rated=is_plain | is_rated_crack,
        is_rated_crack=is_rated_crack,
        is_sized=is_sized,
        is_never_sized=is_never_sized,
        is_wall_loss=is_wall_loss,
        is_remarked=is_remarked,
        is_selective=is_selective,
        seam_burst_mpa=seam_burst,
        is_too_deep=is_past_range,
        is_under_maop=has_pressure & is_sized & (safe < (pipe.maop_mpa or 0)),
        unsized_corrosion=np.flatnonzero(rows.are("metal_loss") & (everything >= defects.stop)),
    )


def with_loss_elsewhere(capacity: Capacity, depths: Array) -> Capacity:
    """Give a run's cracks the depth of the wall loss that other runs report at each."""
    return replace(
        capacity,
        cracks=replace(capacity.cracks, loss_elsewhere=depths),
        is_rated=capacity.is_rated & (depths == 0),
        is_rated_crack=capacity.is_rated_crack & (depths == 0),
    )


def _as_wall_loss(rows: Indications, defects: WallLoss, is_sized: Mask, offsets: Array) -> WallLoss:
    """Extend the run's defects to all its indications, with each missing size at its worst."""
    pipe, listing = defects.pipe, rows.table.listing
    depths = np.nan_to_num(listing.relative_depths(pipe), nan=LEAK_DEPTH)
    lengths = np.nan_to_num(rows.lengths_mm, nan=_ENDLESS_MM)
    lengths[: rows.defect_count] = defects.lengths_mm
    if (unsized := np.flatnonzero(rows.are("metal_loss") & ~is_sized)).size:
        sized = np.arange(rows.defect_count)
        i, j = near_pairs(rows.boxes[unsized], rows.boxes[sized], _NEIGHBOURHOOD_M, np.inf)
        np.maximum.at(depths, unsized[i], depths[j])
        lengths[unsized[i]] = _ENDLESS_MM
    return WallLoss(
        pipe=pipe,
        walls_mm=rows.walls_mm,
        smys_mpa=listing.steels_where_known(pipe)[0],
        smts_mpa=listing.tensile_strengths(pipe),
        depths=depths,
        lengths_mm=lengths,
        leaders=np.append(defects.leaders, np.arange(rows.defect_count, len(rows))),
        offsets_mpa=offsets,
    )

"""Burst pressure, safe pressure and the estimated repair factor of metal-loss defects."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.corrosion import models
from integrity.defect import DEPTH_ROUNDING
from integrity.findings import Caution, counted, require
from integrity.messages import say
from integrity.pipe import Pipe
from kde.arrays import Array, floats

MAX_PROFILE_PAIRS = 50_000_000
_DNV_MODELLING_FACTOR = 0.9
_HIGHEST_B31G_SMYS_MPA = 485  # X70


@dataclass(frozen=True)
class Profile:
    """A defect's river-bottom profile: its greatest depth at rising positions along the pipe."""

    positions_mm: ArrayLike
    depths_mm: ArrayLike

    def __post_init__(self) -> None:
        positions, depths = floats(self.positions_mm), floats(self.depths_mm)
        require(positions.size == depths.size > 1, "depths_mm", "Give one for each position.")
        require(
            (np.diff(positions) > 1e-6).all(), "positions_mm", "Must rise from each to the next."
        )
        require((depths >= 0).all(), "depths_mm", "Must not be negative.")


@dataclass(frozen=True)
class MetalLoss:
    """A metal-loss defect to be rated, by its greatest depth and axial length, or its profile.

    A `profile` supplies the depth and the length where they are not given.
    """

    depth_mm: float | None = None
    length_mm: float | None = None
    profile: Profile | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        for field, size in ("depth_mm", self.depth_mm), ("length_mm", self.length_mm):
            require(self.profile or size is not None, field, "Give it, or a profile.")
            require((size or 0) >= 0, field, "Must not be negative.")

    @property
    def size_mm(self) -> tuple[float, float]:
        """Return the depth and length to rate. The depth is never under the profile's deepest."""
        depth, length = self.depth_mm or 0.0, self.length_mm or 0.0
        if not self.profile:
            return depth, length
        deepest, span = (
            floats(self.profile.depths_mm).max(),
            np.ptp(floats(self.profile.positions_mm)),
        )
        return max(depth, float(deepest)), length or float(span)


@dataclass(frozen=True)
class ByModel:
    """One figure by each burst model. It is null outside a model's range, or without its inputs."""

    b31g: float | None = None
    modified_b31g: float | None = None
    dnv: float | None = None
    pcorrc: float | None = None
    shell92: float | None = None
    effective_area: Annotated[float | None, "For a defect with a profile."] = None


@dataclass(frozen=True)
class DefectBurst:
    """One metal-loss defect's burst pressure, safe pressure and repair factor, by each model."""

    depth_mm: float
    length_mm: float
    depth_of_wall: float
    burst_pressure_mpa: ByModel
    safe_pressure_mpa: Annotated[
        ByModel,
        "Burst pressure times the design factor; for dnv times 0.9 too, and for b31g at most the "
        "design pressure.",
    ]
    erf: Annotated[ByModel, "MAOP over the safe pressure. Above 1: repair, or lower the pressure."]
    out_of_range: Annotated[list[str], "The models that do not hold at this depth."]
    is_urgent: Annotated[bool, "Out of range, or ERF over 1 by effective area or modified B31G."]


@dataclass(frozen=True)
class PostedDefectBurst(DefectBurst):
    """The burst pressure, safe pressure and repair factor of one defect in the request."""

    name: str | None
    effective_span_mm: Annotated[list[float] | None, "The ends of the profile's weakest stretch."]


@dataclass(frozen=True)
class BurstPressures:
    """The rating of each metal-loss defect, in the order sent, with the steel properties used."""

    defects: list[PostedDefectBurst]
    smys_mpa: Annotated[float, "As given, or from the grade."]
    smts_mpa: float | None
    design_factor: float
    warnings: list[Caution]
    method: str = "published_burst_formulas"


def burst_pressures(
    diameter_mm: float,
    wall_mm: Array,
    smys_mpa: Array,
    smts_mpa: Array,
    depth_mm: Array,
    length_mm: Array,
) -> dict[str, Array]:
    """Compute the defects' burst pressures in MPa by every model, keyed by the model's name.

    A pressure is NaN outside its model's range, or where a strength that it needs is NaN.
    """
    relative = depth_mm / wall_mm
    x, z = np.minimum(relative, 0.9), length_mm**2 / (diameter_mm * wall_mm)
    slenderness = diameter_mm / wall_mm
    pressures = {
        "b31g": models.b31g("b31g", slenderness, smys_mpa, x, z, smts_mpa),
        "modified_b31g": models.b31g("modified_b31g", slenderness, smys_mpa, x, z, smts_mpa),
        "dnv": models.dnv(slenderness, smts_mpa, x, z),
        "pcorrc": models.pcorrc(slenderness, smts_mpa, x, z),
        "shell92": models.shell92(slenderness, smts_mpa, x, z),
    }
    return {name: np.where(is_too_deep(relative, name), np.nan, p) for name, p in pressures.items()}


def is_too_deep(relative_depth: ArrayLike, model: str = "modified_b31g") -> np.ndarray:
    """Mark the depths, as shares of the wall, that are past a burst model's range."""
    return floats(relative_depth) > models.DEPTH_RANGE[model] + DEPTH_ROUNDING


def design_pressure(pipe: Pipe, wall_mm: float, smys_mpa: float) -> float:
    """Return the design pressure of sound pipe, in MPa: (2t/D)·SMYS·design factor."""
    return 2 * wall_mm / pipe.outside_diameter_mm * smys_mpa * pipe.design_factor


def rated(
    pipe: Pipe,
    depth_mm: float,
    length_mm: float,
    wall_mm: float,
    smys_mpa: float,
    burst_mpa: Mapping[str, float],
    offset_mpa: float = 0.0,
) -> DefectBurst:
    """Derive one defect's safe pressures, repair factors and urgency from its burst pressures.

    `offset_mpa` is how far the pressure at the defect is above the gauge's.
    """
    burst = {model: value for model, value in burst_mpa.items() if not math.isnan(value)}
    safe = {model: value * pipe.design_factor for model, value in burst.items()}
    if "b31g" in safe:
        safe["b31g"] = min(safe["b31g"], design_pressure(pipe, wall_mm, smys_mpa))
    if "dnv" in safe:
        safe["dnv"] *= _DNV_MODELLING_FACTOR
    local_maop = max((pipe.maop_mpa or 0) + offset_mpa, 0)
    erf = {model: local_maop / value for model, value in safe.items()} if pipe.maop_mpa else {}
    relative = depth_mm / wall_mm
    outside = [m for m, limit in models.DEPTH_RANGE.items() if relative > limit + DEPTH_ROUNDING]
    is_urgent = bool(outside) or erf.get("effective_area", erf.get("modified_b31g", 0)) > 1
    by_model = ByModel(**burst), ByModel(**safe), ByModel(**erf)
    return DefectBurst(depth_mm, length_mm, relative, *by_model, outside, is_urgent)


def assess_burst(pipe: Pipe, defects: Sequence[MetalLoss]) -> BurstPressures:
    """Rate metal-loss defects: the burst pressure, safe pressure and repair factor by each model.

    A defect that is too deep for a model is flagged, and does not stop the rest.

    Parameters
    ----------
    pipe : Pipe
        It needs `smys_mpa` or a `grade`. The models `dnv`, `pcorrc` and `shell92` also need
        `smts_mpa`, and the repair factor needs `maop_mpa`.
    defects : sequence of MetalLoss
        Sizes in mm. The models hold to 80% of the wall, and `dnv` and `shell92` to 85%.

    Returns
    -------
    BurstPressures
        Its `defects` are in the order given, with pressures in MPa.

    References
    ----------
    ASME B31G, plain and modified; DNV-RP-F101; Stephens and Leis (PCORRC); Ritchie and Last
    (Shell-92); Kiefner and Vieth (RSTRENG). The formulas follow public implementations, not the
    standards' own text.

    Examples
    --------
    Here L²/(Dt) = 10, so B31G has M = 3 and A = 0.4. The burst pressure is
    (2t/D)·1.1·SMYS·(1 − A)/(1 − A/M) = 19.8 × 9/13 MPa.

    >>> result = assess_burst(Pipe(400, 10, smys_mpa=360), [MetalLoss(depth_mm=6, length_mm=200)])
    >>> round(result.defects[0].burst_pressure_mpa.b31g, 3)
    13.708
    """
    smys, wall = pipe.required("smys_mpa"), pipe.wall_thickness_mm
    pairs = sum(np.size(d.profile.positions_mm) ** 2 // 2 for d in defects if d.profile)
    require(pairs <= MAX_PROFILE_PAIRS, "defects", "The profiles are too long. Send fewer at once.")
    depths, lengths = floats([defect.size_mm for defect in defects]).reshape(-1, 2).T
    steel = floats(smys), floats(pipe.smts_mpa or np.nan)
    table = burst_pressures(pipe.outside_diameter_mm, floats(wall), *steel, depths, lengths)
    results = []
    for defect, values in zip(defects, floats(list(table.values())).T.tolist(), strict=True):
        burst, span = dict(zip(table, values, strict=True)), None
        depth, length = defect.size_mm
        if defect.profile and not is_too_deep(depth / wall):
            shape = floats(defect.profile.positions_mm), floats(defect.profile.depths_mm)
            burst["effective_area"], *span = models.effective_area(
                pipe.outside_diameter_mm, wall, smys, shape[0], shape[1], pipe.smts_mpa or np.nan
            )
        rating = vars(rated(pipe, depth, length, wall, smys, burst))
        results.append(PostedDefectBurst(**rating, name=defect.name, effective_span_mm=span))
    warnings = burst_warnings(pipe, depths / wall)
    return BurstPressures(results, smys, pipe.smts_mpa, pipe.design_factor, warnings)


def burst_warnings(pipe: Pipe, relative_depths: Array) -> list[Caution]:
    """Warn of defects too deep to rate, a high grade, a MAOP above design, or a missing input."""
    found = []
    if deep := int(is_too_deep(relative_depths).sum()):
        message = f"{counted(deep, 'defect')} over 80% of the wall, past the models' range: urgent."
        found.append(Caution("out_of_range", message))
    if pipe.smys_mpa and pipe.smys_mpa > _HIGHEST_B31G_SMYS_MPA:
        message = "Modified B31G's flow stress is meant for grades up to X70. Compare it with dnv."
        found.append(Caution("high_grade", message))
    design = design_pressure(pipe, pipe.wall_thickness_mm, pipe.smys_mpa or math.inf)
    if pipe.maop_mpa and pipe.maop_mpa > 1.005 * design:
        message = say(
            "The MAOP of {} is above the design pressure of {}, so even slight defects are "
            "urgent. Check the wall, the grade and design_factor.",
            messages.pressure(pipe.maop_mpa, ".5g"),
            messages.pressure(design),
        )
        found.append(Caution("maop_above_design", message))
    if pipe.smts_mpa is None:
        found.append(Caution("smts_missing", "dnv, pcorrc and shell92 need smts_mpa or grade."))
    if pipe.maop_mpa is None:
        found.append(Caution("maop_missing", "The estimated repair factor needs pipe.maop_mpa."))
    return found

"""A metal-loss defect and the stress concentration that it causes."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.findings import InputError, require
from integrity.messages import say
from integrity.pipe import Pipe
from kde.arrays import Array, floats

DefectModel = Literal["modified_b31g", "b31g", "dnv"]
MAX_RELATIVE_DEPTH: dict[str, float] = {"modified_b31g": 0.8, "b31g": 0.8, "dnv": 0.85}
DEPTH_ROUNDING = 1e-9  # so that a depth typed as exactly 80% of the wall counts as 80%


def area_and_bulging(model: DefectModel, length_parameter: ArrayLike) -> tuple[Array, Array]:
    """Return a model's area factor A/x and its bulging (Folias) factor M for a defect's length.

    The area factor is the share of depth × length that counts as lost.

    `length_parameter` is z = L²/(Dt). Sources: ASME B31G and DNV-RP-F101.

    >>> [round(float(v), 4) for v in area_and_bulging("b31g", 10)]
    [0.6667, 3.0]
    """
    z = floats(length_parameter)
    if model == "b31g":
        return np.where(z <= 20, 2 / 3, 1.0), np.where(z <= 20, np.sqrt(1 + 0.8 * z), np.inf)
    if model == "dnv":
        return np.ones_like(z), np.sqrt(1 + 0.31 * z)
    short = np.minimum(z, 50)
    parabola = np.sqrt(1 + 0.6275 * short - 0.003375 * short**2)
    return np.full_like(z, 0.85), np.where(z <= 50, parabola, 0.032 * z + 3.3)


def concentration_factor(
    model: DefectModel, relative_depth: ArrayLike, length_parameter: ArrayLike
) -> Array:
    """Return ψ, the hoop stress at a metal-loss defect over that in sound pipe.

    ψ = (1 − A/M)/(1 − A). `relative_depth` is depth/t, up to `MAX_RELATIVE_DEPTH`, and
    `length_parameter` is L²/(Dt).

    >>> round(float(concentration_factor("modified_b31g", 0.5, 300**2 / (1420 * 20))), 5)
    1.30913
    """
    share, bulging = area_and_bulging(model, length_parameter)
    area = share * floats(relative_depth)
    return floats((1 - area / bulging) / (1 - area))


@dataclass(frozen=True)
class Defect:
    """A metal-loss defect, which raises the stress in the wall around it.

    Give its greatest depth and its axial length with the `model` that rates them, or else a
    `concentration_factor` of 1 or more from elsewhere. The models hold to 80% of the wall, and
    `dnv` to 85%.
    """

    depth_mm: float | None = None
    length_mm: float | None = None
    model: DefectModel = "modified_b31g"
    concentration_factor: float | None = None

    def __post_init__(self) -> None:
        sizes = {"depth_mm": self.depth_mm, "length_mm": self.length_mm}
        if self.concentration_factor is not None:
            require(
                all(size is None for size in sizes.values()),
                "concentration_factor",
                "Give either this, or depth_mm and length_mm.",
            )
            require(self.concentration_factor >= 1, "concentration_factor", "Must be 1 or more.")
            return
        for name, size in sizes.items():
            require(size is not None, name, "Give depth_mm and length_mm, or concentration_factor.")
            require(size is None or size >= 0, name, "Must not be negative.")

    def concentration_in(self, pipe: Pipe) -> float:
        """Return the defect's stress concentration factor ψ in this pipe.

        A depth outside the model's range is refused.
        """
        if self.depth_mm is None or self.length_mm is None:
            return self.concentration_factor or 1.0
        wall = pipe.wall_thickness_mm
        limit = MAX_RELATIVE_DEPTH[self.model]
        if not self.depth_mm / wall <= limit + DEPTH_ROUNDING:
            depth = messages.size(self.depth_mm)
            through = say("{} goes through the {} wall.", depth, messages.size(wall))
            require(self.depth_mm < wall, "defect.depth_mm", through)
            message = (
                "{} is {:.1%} of the wall, and {} holds only to {:.0%}. Treat the defect as one "
                "to repair."
            )
            raise InputError(
                "defect.depth_mm", say(message, depth, self.depth_mm / wall, self.model, limit)
            )
        length_parameter = self.length_mm**2 / (pipe.outside_diameter_mm * wall)
        return float(concentration_factor(self.model, self.depth_mm / wall, length_parameter))

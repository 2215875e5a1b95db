"""The failure pressure of an axial surface crack, by CorLAS (Jaske and Beavers).

It is a model of ductile steel. The formulas follow public implementations.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.defect import area_and_bulging
from integrity.findings import Caution, counted, require
from integrity.grades import usual_tensile_mpa
from integrity.messages import say
from integrity.pipe import YOUNGS_MODULUS_MPA, Pipe
from kde.arrays import Array, finite, floats

Shape = Literal["rectangle", "ellipse"]
_JOULES_PER_FOOT_POUND = 1.355818
# What 49 CFR 192.712 is reported to allow on a line with no history of crack failures.
BODY_CHARPY_J, SEAM_CHARPY_J = 13 * _JOULES_PER_FOOT_POUND, 4 * _JOULES_PER_FOOT_POUND
DEEPEST_CRACK = 0.8
_CHARPY_AREA_MM2 = 80.0  # under the notch of a full-size specimen
_YIELD_STRAIN = 0.005
_HARDENING = np.polynomial.Polynomial([-0.00546, 0.556, -0.547])  # of yield over tensile strength
_LEAST_HARDENING = 0.01  # the fit falls to zero where the two strengths meet
_SHAPE_FACTOR = np.polynomial.Polynomial([1.2581, -0.20589, -11.493, 29.586, -23.584])
_NEWTON_STEPS = 8


@dataclass(frozen=True, eq=False)
class CrackedWall:
    """The pipe and steel around axial cracks, which CorLAS needs to rate them.

    Each array holds one value, or one for each crack.
    """

    diameter_mm: float
    wall_mm: Array
    yield_mpa: Array
    tensile_mpa: Array
    charpy_j: Array

    def failure_pressures(
        self, depth_mm: Array, length_mm: Array, is_ellipse: ArrayLike = False
    ) -> tuple[Array, Array]:
        """Return the pressures, in MPa, at which each crack fails by collapse and by tearing.

        The lesser of the two counts. The model holds up to 80% of the wall.

        p = (2t/D)·σ·(1 − A)/(1 − A/M), where σ is the flow stress or that at which J is critical.
        """
        area = depth_mm / self.wall_mm * np.where(is_ellipse, np.pi / 4, 1)
        z = length_mm**2 / (self.diameter_mm * self.wall_mm)
        bulging = area_and_bulging("modified_b31g", z)[1]
        per_stress = 2 * self.wall_mm / self.diameter_mm * (1 - area) / (1 - area / bulging)
        flow = (self.yield_mpa + self.tensile_mpa) / 2
        return per_stress * flow, per_stress * self._tearing_stress(depth_mm, length_mm)

    def _tearing_stress(self, depth_mm: Array, length_mm: Array) -> Array:
        """Solve Q·F·a·(πσ²/E + f₃·εₚ·σ) = J for σ, with J the Charpy energy over its area."""
        aspect = np.minimum(depth_mm / length_mm, 0.5)
        angle = np.pi * depth_mm / (2 * self.wall_mm)
        surface = np.tan(angle) / angle * (1 - 2 * aspect) + 2 * aspect
        critical = 1000 * self.charpy_j / _CHARPY_AREA_MM2
        wanted = critical / (_SHAPE_FACTOR(aspect) * surface * depth_mm)
        n = np.maximum(_HARDENING(self.yield_mpa / self.tensile_mpa), _LEAST_HARDENING)
        f3 = (3.85 * (1 - n) / np.sqrt(n) + np.pi * n) * (1 + n)
        plastic_strain = np.maximum(_YIELD_STRAIN - self.yield_mpa / YOUNGS_MODULUS_MPA, 1e-4)
        # With s = ln(σ/σy): elastic·e^(2s) + plastic·e^(power·s) = 1.
        elastic = np.pi * self.yield_mpa**2 / YOUNGS_MODULUS_MPA / wanted
        plastic, power = f3 * plastic_strain * self.yield_mpa / wanted, 1 + 1 / n
        s = np.minimum(-np.log(elastic) / 2, -np.log(plastic) / power)
        for _ in range(_NEWTON_STEPS):  # convex, and started above the root
            first, second = elastic * np.exp(2 * s), plastic * np.exp(np.maximum(power * s, -300))
            s = s - np.log(first + second) * (first + second) / (2 * first + power * second)
        return floats(self.yield_mpa * np.exp(s))


def tensile_or_usual(smys_mpa: ArrayLike, smts_mpa: ArrayLike) -> Array:
    """Return the tensile strength, or where it is NaN the usual one for that yield strength."""
    return np.where(np.isnan(smts_mpa), usual_tensile_mpa(floats(smys_mpa)), smts_mpa)


def default_toughness_warning() -> Caution:
    """Build the warning that cracks were rated at the default Charpy energy."""
    message = (
        f"No toughness was given, so cracks are rated at a Charpy energy of {BODY_CHARPY_J:.1f} J "
        "(13 ft·lb). That is too much for a seam, or a line where cracks have failed. Give "
        "charpy_j."
    )
    return Caution("default_toughness", message)


@dataclass(frozen=True)
class AxialCrack:
    """A surface crack along the pipe, by its greatest depth, its length and its profile's shape."""

    depth_mm: float
    length_mm: float
    shape: Shape = "rectangle"
    name: str | None = None


@dataclass(frozen=True)
class CrackPressure:
    """One crack's failure pressure, safe pressure and urgency.

    The pressures are null for a crack past 80% of the wall.
    """

    name: str | None
    depth_of_wall: float
    failure_pressure_mpa: float | None
    safe_pressure_mpa: Annotated[float | None, "That times the design factor."]
    governing: Literal["collapse", "toughness"] | None
    is_urgent: Annotated[bool, "Over 50% of the wall, or its safe pressure is under the MAOP."]


@dataclass(frozen=True)
class CrackPressures:
    """The rating of each axial crack, in the order sent, with the steel properties used."""

    cracks: list[CrackPressure]
    charpy_j: float
    smts_mpa: float
    warnings: list[Caution]
    method: str = "corlas"


def crack_pressures(
    pipe: Pipe, cracks: Sequence[AxialCrack], charpy_j: float | None = None
) -> CrackPressures:
    """Rate axial cracks by CorLAS: the failure pressure, safe pressure and urgency of each.

    A crack past 80% of the wall is flagged, and does not stop the rest. With no Charpy energy, the
    default for a pipe's body is taken.
    """
    wall, smys = pipe.wall_thickness_mm, pipe.required("smys_mpa")
    depths, lengths = floats([(crack.depth_mm, crack.length_mm) for crack in cracks]).T
    message = say("It goes through the {} wall.", messages.size(wall))
    require(depths.max() < wall, f"cracks.{depths.argmax()}.depth_mm", message)
    smts = float(tensile_or_usual(smys, pipe.smts_mpa or np.nan))
    steel = map(floats, (wall, smys, smts, charpy_j or BODY_CHARPY_J))
    collapse, tearing = CrackedWall(pipe.outside_diameter_mm, *steel).failure_pressures(
        depths, lengths, [crack.shape == "ellipse" for crack in cracks]
    )
    is_past = depths / wall > DEEPEST_CRACK + 1e-9
    failure = np.where(is_past, np.nan, np.minimum(collapse, tearing))
    rated = [
        CrackPressure(
            name=crack.name,
            depth_of_wall=crack.depth_mm / wall,
            failure_pressure_mpa=finite(pressure),
            safe_pressure_mpa=finite(pressure * pipe.design_factor),
            governing=None if np.isnan(pressure) else "toughness" if tears else "collapse",
            is_urgent=crack.depth_mm > wall / 2
            or pressure * pipe.design_factor < (pipe.maop_mpa or 0),
        )
        for crack, pressure, tears in zip(
            cracks, failure.tolist(), (tearing < collapse).tolist(), strict=True
        )
    ]
    warnings = [] if charpy_j else [default_toughness_warning()]
    if count := int(is_past.sum()):
        message = (
            f"{counted(count, 'crack')} past 80% of the wall can have no pressure. Repair now."
        )
        warnings.append(Caution("out_of_range", message))
    if pipe.smts_mpa is None:
        message = say(
            "The tensile strength is taken as {}, as is usual for that SMYS.", messages.stress(smts)
        )
        warnings.append(Caution("assumed_tensile", message))
    if (charpy_j or BODY_CHARPY_J) <= SEAM_CHARPY_J * 1.5:
        message = (
            "Steel with so little toughness may be brittle, and then fails at a lower pressure."
        )
        warnings.append(Caution("may_be_brittle", message))
    return CrackPressures(rated, charpy_j or BODY_CHARPY_J, smts, warnings)

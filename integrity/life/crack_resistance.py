"""Allowable and critical crack depth from a cracked specimen's strength: section 9.2."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy import optimize

from integrity import messages
from integrity.findings import Caution, require
from integrity.life.loads import Loads, LoadSummary
from integrity.life.steel import Steel
from integrity.messages import say
from integrity.pipe import Pipe
from kde.arrays import finite

_PROOF_STRAIN = 0.002
_SHAPE = np.polynomial.Polynomial([1.99, -0.41, 18.7, -38.48, 53.85])  # eq. 9.21


@dataclass(frozen=True)
class CrackedSpecimen:
    """A tensile test of a flat specimen of the pipe's steel, cracked about halfway through."""

    thickness_mm: float
    width_mm: float
    crack_depth_mm: float
    breaking_force_kn: float

    def __post_init__(self) -> None:
        is_half = 0.4 <= self.crack_depth_mm / self.thickness_mm <= 0.6
        require(is_half, "crack_depth_mm", "The method needs a crack of about half the thickness.")

    @property
    def breaking_stress_mpa(self) -> float:
        """Return the breaking force over the specimen's whole section, crack included."""
        return 1000 * self.breaking_force_kn / (self.width_mm * self.thickness_mm)


@dataclass(frozen=True)
class CrackResistanceWorking:
    """Intermediate values of OST 153-39.4-010-2002, section 9.2, to check the result by hand."""

    specimen_stress_mpa: Annotated[float, "Eq. 9.13."]
    specimen_strength_ratio: Annotated[float, "Eq. 9.14."]
    hardening_exponent: Annotated[float, "Eq. 9.9."]
    intact_burst_stress_mpa: Annotated[float, "Eq. 9.16."]
    hoop_stress_mpa: Annotated[float, "Eq. 9.19."]
    toughness_safety_factor: Annotated[float, "Eq. 9.18."]
    initial_depth_mm: float
    stress_intensity_mpa_sqrt_m: Annotated[float, "Eq. 9.20, at the initial depth."]
    strain_intensity: Annotated[float, "Eq. 9.27."]
    limit_cycles: Annotated[float, "Eq. 9.26."]
    cycles_per_year: Annotated[float, "For a history, Σ count·(range/peak)²."]
    standard_limiting_pressure_mpa: Annotated[float, "Eq. 9.28, which can pass the sound pipe's."]


@dataclass(frozen=True)
class CrackResistance:
    """A crack's allowable and critical depth, and the time that it takes to grow to the latter."""

    life_years: float | None
    cycles: Annotated[float, "Eq. 9.25."]
    fit_for_service: Annotated[bool, "Whether the crack is no deeper than the allowable depth."]
    toughness_mpa_sqrt_m: float
    allowable_depth_mm: float
    critical_depth_mm: float
    limiting_pressure_mpa: Annotated[
        float, "A burst pressure, with no margin: eq. 9.28, but from the tensile strength at most."
    ]
    loads: LoadSummary
    working: CrackResistanceWorking
    warnings: list[Caution]
    method: str = "ost_153_39_4_010_2002"


def crack_resistance_life(
    pipe: Pipe,
    steel: Steel,
    specimen: CrackedSpecimen,
    loads: Loads,
    crack_depth_mm: float | None = None,
) -> CrackResistance:
    """Compute a crack's allowable and critical depth, and its life, from a cracked specimen's test.

    Parameters
    ----------
    pipe : Pipe
        Its diameter and wall. The hoop stress must stay under the steel's yield strength.
    steel : Steel
        The tensile test of uncracked steel.
    specimen : CrackedSpecimen
        The test of a specimen that was cracked to 40% to 60% of its thickness.
    loads : Loads
        A year's pressure cycles, in MPa.
    crack_depth_mm : float, optional
        The depth of the crack found, under the wall. With none, the allowable depth is assumed.

    Returns
    -------
    CrackResistance
        Depths in mm, and the years to the critical one. Its `limiting_pressure_mpa` is a burst
        pressure, with no margin.

    References
    ----------
    OST 153-39.4-010-2002, section 9.2.

    Examples
    --------
    The specimen breaks at 200 MPa with a crack of 5 mm, so the toughness is 5·200·√0.005 MPa√m.

    >>> steel = Steel(300, 500, uniform_reduction=0.2, reduction_of_area=0.6)
    >>> specimen = CrackedSpecimen(10, 20, crack_depth_mm=5, breaking_force_kn=40)
    >>> life = crack_resistance_life(Pipe(400, 10), steel, specimen, Loads.constant(8, 0, 100))
    >>> round(life.toughness_mpa_sqrt_m, 2)
    70.71
    """
    wall, per_mpa = pipe.wall_thickness_mm, pipe.hoop_stress_per_mpa - 1
    hoop, m = per_mpa * loads.max_pressure_mpa, steel.hardening_exponent
    message = say(
        "The hoop stress is {}. The method needs it between zero and yield.", messages.stress(hoop)
    )
    require(1e-3 < hoop < steel.yield_mpa, "max_pressure_mpa", message)
    require((crack_depth_mm or 0) < wall, "crack_depth_mm", "It goes through the wall.")
    at_half = 2 * specimen.breaking_stress_mpa / steel.tensile_mpa
    message = f"The ligament broke at {at_half:.2g} times the tensile strength. Check the units."
    require(0.1 < at_half < 1.5, "specimen.breaking_force_kn", message)
    toughness = 5 * specimen.breaking_stress_mpa * math.sqrt(specimen.crack_depth_mm / 1000)

    def strength_left(x: float) -> float:
        """Return the share of strength left at a relative depth η: α(η)·(1 − η), by eq. 9.23."""
        return (1 - 4 * x * (1 - x) * (1 - at_half)) * (1 - x)

    def depth_at(safety_factor: float) -> float:
        """Solve eq. 9.17 for the depth in mm that has this safety factor on toughness.

        Y(η) cancels in it. A brittle steel has several roots: the first counts.
        """

        def surplus(x: float) -> float:
            resistance = 0.4 * toughness * strength_left(x) / at_half
            return resistance / safety_factor - hoop * math.sqrt(x * wall / 1000)

        end = next(x for x in np.linspace(0, 1, 201) if surplus(x) < 0)
        return wall * float(optimize.brentq(surplus, 0, end, xtol=1e-300))

    working_room, yield_room = (1 - (s / steel.tensile_mpa) ** 2 for s in (hoop, steel.yield_mpa))
    safety_factor = steel.yield_mpa / hoop * math.sqrt(working_room / yield_room)
    allowable, critical = depth_at(safety_factor), depth_at(1)
    initial = crack_depth_mm or allowable
    intensity = hoop * math.sqrt(initial / 1000) * float(_SHAPE(initial / wall))
    strain_intensity = (intensity / steel.yield_mpa) ** (2 / (1 + m))
    critical_strain = math.log1p(steel.final_reduction) / _PROOF_STRAIN
    growth_mm = 1000 * (strain_intensity / critical_strain) ** (1 + m) / (2 * math.pi)
    limit_cycles = max(critical - initial, 0) / growth_mm
    cycles = initial / critical * limit_cycles
    # Growth goes as K², which weighs a history's cycles. The standard counts constant ones in full.
    weights = (
        (loads.ranges_mpa / loads.max_pressure_mpa) ** 2 if loads.duration_days else np.ones(1)
    )
    per_year = float(loads.per_year @ weights)
    life = cycles / per_year if per_year else math.inf if cycles else 0.0

    burst = 2 / math.sqrt(3) * steel.yield_mpa * (m / math.sqrt(3) / _PROOF_STRAIN) ** m
    # Eq. 9.16 extrapolates the hardening far past what the tensile test showed.
    sound_mpa = min(
        burst / per_mpa, 2 * wall * steel.tensile_mpa / (pipe.outside_diameter_mm - wall)
    )
    message = "The limiting pressure is a burst pressure, not one at which to operate."
    warnings = [Caution("limiting_pressure_has_no_margin", message)]
    if initial > allowable:
        warnings.insert(
            0, Caution("over_allowable_depth", "The crack is past the allowable depth.")
        )
    working = CrackResistanceWorking(
        specimen.breaking_stress_mpa,
        at_half,
        m,
        burst,
        hoop,
        safety_factor,
        initial,
        intensity,
        strain_intensity,
        limit_cycles,
        per_year,
        burst * strength_left(initial / wall) / per_mpa,
    )
    return CrackResistance(
        life_years=finite(life),
        cycles=cycles,
        fit_for_service=initial <= allowable,
        toughness_mpa_sqrt_m=toughness,
        allowable_depth_mm=allowable,
        critical_depth_mm=critical,
        limiting_pressure_mpa=sound_mpa * min(strength_left(initial / wall), 1),
        loads=loads.summary(),
        working=working,
        warnings=warnings + loads.cautions(life),
    )

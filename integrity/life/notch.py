"""Cycles until a crack starts at a notch, and until it has grown to failure: section 9.1."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from integrity.findings import Caution, require
from integrity.life.concentration import Notch, Weld
from integrity.life.crack_resistance import CrackedSpecimen
from integrity.life.fatigue import fatigue_life
from integrity.life.loads import Loads, LoadSummary
from integrity.life.steel import Steel
from integrity.life.whole_life import CrackedNotch
from integrity.pipe import YOUNGS_MODULUS_MPA, Pipe
from kde.arrays import Array, finite, floats

Loading = Literal["lesser", "soft", "hard"]


@dataclass(frozen=True)
class NotchStrain:
    """The true strain at a notch's root at the top and the bottom of a cycle, as fractions."""

    max: float
    min: float = 0.0

    def __post_init__(self) -> None:
        require(self.min <= self.max, "min", "Is above max.")


@dataclass(frozen=True)
class NotchWorking:
    """Intermediate values of OST 153-39.4-010-2002, section 9.1, to check the result by hand.

    Stresses and strains are those of the most damaging cycle.
    """

    max_hoop_stress_mpa: Annotated[float, "load_factor·p·(D − 2t)/(2t)."]
    min_hoop_stress_mpa: float
    strain_source: Literal["given", "neuber"]
    strain_amplitude: float
    mean_strain: float
    equivalent_amplitude: Annotated[float, "Eq. 9.7."]
    endurance_limit_mpa: float
    soft_exponent: float
    hard_exponent: float


@dataclass(frozen=True)
class NotchLife:
    """The time until pressure cycles start a crack at a notch, and optionally until it fails.

    Lives are null where the strains stay under the endurance limit.
    """

    life_years: float | None
    cycles: float | None
    governing: Literal["soft", "hard"] | None
    soft_cycles: Annotated[float | None, "At a constant stress range: eq. 9.5."]
    hard_cycles: Annotated[float | None, "At a constant strain range: eq. 9.3."]
    concentration_factor: float
    loads: LoadSummary
    working: NotchWorking
    warnings: list[Caution]
    method: str = "ost_153_39_4_010_2002"
    growth_years: Annotated[
        float | None, "From then to failure. Needs a specimen or a toughness."
    ] = None
    growth_cycles: float | None = None
    total_life_years: Annotated[float | None, "Both together: eq. 9.1."] = None
    total_cycles: float | None = None


def neuber_strain(elastic_stress_mpa: Array, steel: Steel) -> Array:
    """Convert the elastic stress at a notch to its true strain, by Neuber's rule σ·ε = σₑ²/E.

    The steel is elastic up to yield, and has σ ∝ εᵐ beyond.
    """
    ratio = elastic_stress_mpa / steel.yield_mpa
    plastic = ratio ** (2 / (1 + steel.hardening_exponent))
    return floats(np.maximum(ratio, plastic) * steel.yield_mpa / YOUNGS_MODULUS_MPA)


def notch_life(
    pipe: Pipe,
    notch: Notch | float,
    steel: Steel,
    loads: Loads,
    *,
    notch_strain: NotchStrain | None = None,
    loading: Loading = "lesser",
    load_factor: float = 1.1,
    specimen: CrackedSpecimen | None = None,
    toughness_mpa_sqrt_m: float | None = None,
    crack_depth_mm: float | None = None,
) -> NotchLife:
    """Compute the years until pressure cycles start a crack at a notch, by low-cycle fatigue.

    Unequal cycles add by Miner's rule. The endurance limit is that of smooth steel: for a weld,
    decide on `fatigue_life` with a `weld_class`.

    Parameters
    ----------
    pipe : Pipe
        Its diameter and wall.
    notch : Pit, Scratch, Dent, Weld or float
        The notch, with sizes in mm; or its elastic concentration factor, from 1 to 100.
    steel : Steel
        The tensile test. Its yield strength must be over 0.375 of its tensile strength.
    loads : Loads
        A year's pressure cycles, in MPa.
    notch_strain : NotchStrain, optional
        Your own strains at the notch, for constant cycles. By default Neuber's rule gives them.
    loading : {"lesser", "soft", "hard"}
        Whether the range of stress (soft) or of strain (hard) is constant, or the worse of them.
    load_factor : float
        Multiplies the pressure, from 1 to 2.
    specimen : CrackedSpecimen, optional
        Adds the years that the crack then grows, as in `crack_resistance_life`.
    toughness_mpa_sqrt_m : float, optional
        Adds them as in `crack_growth_life` instead, from 5 to 1,000 MPa√m.
    crack_depth_mm : float, optional
        The depth from which the crack grows. By default it is the notch's.

    Returns
    -------
    NotchLife
        `life_years` is until a crack starts, and None under the endurance limit. With a specimen
        or a toughness, `total_life_years` is until failure.

    References
    ----------
    OST 153-39.4-010-2002, section 9.1 and appendix Д.

    Examples
    --------
    The strain amplitude is 0.01 above the endurance limit of 0.4·515 MPa/E, so hard loading takes
    (0.8/4/0.01)² cycles.

    >>> steel = Steel(300, 515, uniform_reduction=0.2, fracture_strain=0.8)
    >>> loads, strain = Loads.constant(5, 0, 100), NotchStrain(0.011, -0.011)
    >>> life = notch_life(Pipe(400, 10), 2.0, steel, loads, notch_strain=strain, loading="hard")
    >>> round(life.cycles), round(life.life_years, 6)
    (400, 4.0)
    """
    loads.check_against(pipe, steel.yield_mpa)
    factor = notch if isinstance(notch, float | int) else notch.factor(pipe, loads.max_pressure_mpa)
    per_mpa = load_factor * (pipe.hoop_stress_per_mpa - 1)
    peaks = per_mpa * np.append(loads.peaks_mpa, loads.max_pressure_mpa)
    ranges, counts = per_mpa * np.append(loads.ranges_mpa, 0), np.append(loads.per_year, 0)
    warnings = []
    if notch_strain:
        require(loads.duration_days is None, "notch_strain", "Goes with constant cycles only.")
        highest, amplitude = floats(
            [[notch_strain.max] * 2, [(notch_strain.max - notch_strain.min) / 2, 0]]
        )
    else:
        highest, amplitude = (
            neuber_strain(factor * stress, steel) for stress in (peaks, ranges / 2)
        )
        message = "Strains at the notch are by Neuber's rule. Give notch_strain to use your own."
        warnings.append(Caution("computed_strain", message))
    mean = highest - amplitude
    # A compressive mean earns no credit.
    equivalent = amplitude / np.clip(1 - mean / steel.final_strain, 1e-9, 1)

    endurance = 0.4 * steel.tensile_mpa
    soft_exponent = 1.2 * steel.yield_mpa / steel.tensile_mpa - 0.35
    require(soft_exponent > 0.1, "steel.yield_mpa", "Eq. 9.6 needs over 0.375 of tensile_mpa.")
    hard_exponent = 0.5 + 0.0002 * max(steel.tensile_mpa - 700, 0)
    excess = np.maximum(equivalent - endurance / YOUNGS_MODULUS_MPA, 0)
    damages: dict[Literal["soft", "hard"], Array] = {
        "soft": counts * (excess / steel.hardening_exponent) ** (1 / soft_exponent),
        "hard": counts * (excess / (steel.final_strain / 4)) ** (1 / hard_exponent),
    }
    is_broken = highest.max() >= steel.final_strain or peaks.max() >= steel.tensile_mpa
    if is_broken:
        warnings.insert(0, Caution("fails_at_once", "The peak pressure alone breaks the steel."))
    lives = {
        name: 0.0 if is_broken else 1 / float(damage.sum()) if damage.any() else math.inf
        for name, damage in damages.items()
    }
    governing = min(lives, key=lives.__getitem__) if loading == "lesser" else loading
    life, worst = lives[governing], np.lexsort((amplitude, damages[governing]))[-1]
    doubts = _high_cycle_warnings(pipe, notch, loads, life)
    warnings += doubts
    growth = math.inf
    if specimen or toughness_mpa_sqrt_m or crack_depth_mm:
        cracked = CrackedNotch(pipe, notch, steel, loads, crack_depth_mm)
        stage = cracked.growth(specimen, toughness_mpa_sqrt_m)
        growth = 0.0 if is_broken else math.inf if stage.years is None else stage.years
        warnings += stage.warnings
    return NotchLife(
        life_years=finite(life),
        cycles=finite(loads.cycles_in(life)),
        governing=governing if life < math.inf else None,
        soft_cycles=finite(loads.cycles_in(lives["soft"])),
        hard_cycles=finite(loads.cycles_in(lives["hard"])),
        concentration_factor=factor,
        loads=loads.summary(),
        working=NotchWorking(
            float(peaks[worst]),
            float(peaks[worst] - ranges[worst]),
            "given" if notch_strain else "neuber",
            float(amplitude[worst]),
            float(mean[worst]),
            float(equivalent[worst]),
            endurance,
            soft_exponent,
            hard_exponent,
        ),
        warnings=warnings + (list(loads.warnings) if doubts else loads.cautions(life)),
        growth_years=finite(growth),
        growth_cycles=finite(loads.cycles_in(growth)),
        total_life_years=finite(life + growth),
        total_cycles=finite(loads.cycles_in(life + growth)),
    )


def _high_cycle_warnings(
    pipe: Pipe, notch: Notch | float, loads: Loads, life: float
) -> list[Caution]:
    """Warn where the life rests on the endurance limit of polished steel, which welds lack."""
    if isinstance(notch, Weld):
        as_weld = fatigue_life(pipe, loads, weld_class="F").life_years
        if as_weld is None or as_weld >= life:
            return []
        message = (
            "Welds crack under smaller strains than this method counts: on the class F curve the "
            f"median life is {as_weld:.3g} years. Decide on remaining-life/fatigue, with "
            "weld_class."
        )
        return [Caution("use_weld_curve", message)]
    if life < math.inf or not loads.ranges_mpa.any():
        return []
    message = (
        "The strains are under the endurance limit of smooth steel, which a corroded or gouged "
        "surface does not keep. Check with remaining-life/fatigue, or crack-growth."
    )
    return [Caution("endurance_limit_assumed", message)]

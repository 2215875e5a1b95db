"""Miner's sum on an S–N curve whose lives scatter by Weibull's weakest link."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy import optimize

from integrity.findings import Caution, require
from integrity.life import weld_curves
from integrity.life.loads import Loads, LoadSummary
from integrity.life.service_life import DEFAULT_RELIABILITY, DEFAULT_YEARS, ReliabilityYear, by_year
from integrity.pipe import Pipe
from kde.arrays import Array, finite, floats

MIN_BROKEN = 5
_ENOUGH_BROKEN = 15


@dataclass(frozen=True)
class FatigueCurve:
    """A median S–N curve: half the specimens crack by N = c/Sᵐ cycles of a range of S MPa."""

    c: float
    m: float
    weibull_shape: Annotated[float, "Of the life at one stress. Lower means more scatter."]


@dataclass(frozen=True)
class FatigueTest:
    """One specimen's fatigue test. A run-out is a test that was stopped before it cracked."""

    stress_range_mpa: float
    cycles: float
    is_runout: bool = False


@dataclass(frozen=True)
class Fatigue:
    """The time until pressure cycles start a crack, and the reliability year by year.

    Lives are null where the cycles do no damage.
    """

    life_years: Annotated[float | None, "The median, at this size."]
    life_at_reliability_years: float | None
    required_reliability: float
    years: list[ReliabilityYear]
    damage_per_year: Annotated[float, "Miner's sum on the specimens' median curve."]
    size_factor: Annotated[float, "This size's life over a specimen's."]
    greatest_stress_range_mpa: float
    curve: FatigueCurve
    loads: LoadSummary
    warnings: list[Caution]
    method: str = "miner_weibull_weakest_link"


def fit_curve(tests: Sequence[FatigueTest]) -> FatigueCurve:
    """Fit an S–N curve with Weibull scatter to fatigue tests, by maximum likelihood.

    A run-out counts as having lasted at least so long.
    """
    stress, life = np.log(floats([(t.stress_range_mpa, t.cycles) for t in tests]).reshape(-1, 2)).T
    is_broken = np.array([not test.is_runout for test in tests], dtype=bool)
    broken = int(is_broken.sum())
    require(broken >= MIN_BROKEN, "specimens", f"At least {MIN_BROKEN} must have cracked.")
    require(np.ptp(stress[is_broken]) > 0.05, "specimens", "They need two or more stress levels.")
    line = np.polyfit(stress[is_broken], life[is_broken], 1)
    residual = life - np.polyval(line, stress)
    spread = float(residual[is_broken].std())
    require(spread > 1e-3, "specimens", "They show no scatter. Give the curve's constants instead.")
    # In these terms the negative log-likelihood is convex, and starts near its least.
    terms = np.stack([residual / spread, np.ones_like(life), stress - stress.mean()], axis=1)

    def cost(p: Array) -> tuple[float, Array]:
        hazard = np.exp(np.minimum(terms @ p, 200))
        gradient = (hazard - is_broken) @ terms - [broken / p[0], 0, 0]
        return float(
            hazard.sum() - (terms @ p)[is_broken].sum() - broken * math.log(p[0])
        ), gradient

    start, bounds = (
        [1 / max(terms[:, 0].max(), 1), 0, 0],
        [(1e-6, None), (None, None), (None, None)],
    )
    found = optimize.minimize(cost, start, jac=True, bounds=bounds, tol=1e-13)
    require(np.abs(found.jac).max() < 1e-3 * broken, "specimens", "No curve fits them.")
    shape, level, tilt = (found.x / [spread, 1, 1]).tolist()
    m = tilt / shape - line[0]
    require(1 <= m <= 30, "specimens", f"They give a slope m of {m:.3g}; steel has 1 to 30.")
    log_c = line[1] + (math.log(math.log(2)) - level + tilt * stress.mean()) / shape
    return FatigueCurve(math.exp(log_c), float(m), float(shape))


def fatigue_life(
    pipe: Pipe,
    loads: Loads,
    curve: FatigueCurve | None = None,
    specimens: Sequence[FatigueTest] = (),
    *,
    concentration_factor: float = 1.0,
    size_ratio: float = 1.0,
    endurance_range_mpa: float = 0.0,
    years: int = DEFAULT_YEARS,
    required_reliability: float = DEFAULT_RELIABILITY,
    weld_class: weld_curves.WeldClass | None = None,
) -> Fatigue:
    """Compute the years until pressure cycles start a crack, by Miner's sum on an S–N curve.

    P(crack) = 1 − exp(−size_ratio·ln 2·Dᵏ), with D Miner's sum and k the Weibull shape. Give one
    of `curve`, `specimens` and `weld_class`. Mean stress plays no part.

    Parameters
    ----------
    pipe : Pipe
        Its diameter and wall turn the pressure ranges into hoop stress ranges.
    loads : Loads
        A year's pressure cycles, in MPa.
    curve : FatigueCurve, optional
        The median S–N curve, with stress ranges in MPa.
    specimens : sequence of FatigueTest
        Tests to fit a curve to. Five or more must have cracked, at two or more stress levels.
    concentration_factor : float
        Multiplies the hoop stress, from 1 to 100.
    size_ratio : float
        The pipe's stressed area over a specimen's, from 1e-3 to 1e12.
    endurance_range_mpa : float
        Stress ranges up to this do no damage, from 0 to 2,000.
    years : int
        How many years of reliability to tabulate.
    required_reliability : float
        The probability, between 0 and 1, of reaching `life_at_reliability_years`.
    weld_class : str, optional
        A curve in air of DNV-RP-C203: C1, C2, D, E, F, F1, F3, G, W1, W2 or W3.

    Returns
    -------
    Fatigue
        `life_years` is the median, and None if the cycles do no damage.

    References
    ----------
    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian).

    DNV-RP-C203 (April 2016), table 2-1, for the weld classes.

    Examples
    --------
    At a range of 100 MPa this curve gives 10¹²/100³ cycles, which is 100 years of them.

    >>> loads = Loads.constant(5, 0, cycles_per_year=10_000)
    >>> round(fatigue_life(Pipe(400, 10), loads, FatigueCurve(1e12, 3, 2)).life_years, 6)
    100.0
    """
    ways = sum(map(bool, (curve, specimens, weld_class)))
    require(ways == 1, "curve", "Give one of: curve; specimens; weld_class.")
    loads.check_against(pipe)
    ranges = concentration_factor * pipe.hoop_stress_per_mpa * loads.ranges_mpa
    effective, warnings = ranges, []
    if weld_class:
        constant = weld_curves.median_constant(weld_class)
        curve = FatigueCurve(constant, weld_curves.SLOPE, weld_curves.WEIBULL_SHAPE)
        effective = weld_curves.effective_ranges(weld_class, ranges, pipe.wall_thickness_mm)
        message = "The curve is for a sound weld in air. Sour fluid or sea water shortens the life."
        warnings.append(Caution("curve_in_air", message))
    curve = curve or fit_curve(specimens)
    damage = float(loads.per_year @ (effective**curve.m * (ranges > endurance_range_mpa))) / curve.c
    shape = curve.weibull_shape
    size_factor = size_ratio ** (-1 / shape)
    median = size_factor / damage if damage > 1e-200 else math.inf
    relative = np.minimum(np.arange(years + 1) / median, 1e3 ** (1 / shape))
    if specimens and (broken := sum(not test.is_runout for test in specimens)) < _ENOUGH_BROKEN:
        message = f"Only {broken} specimens cracked, so their scatter is likely understated."
        warnings.append(Caution("few_specimens", message))
    if specimens and ranges.max(initial=0) > 1.1 * max(test.stress_range_mpa for test in specimens):
        warnings.append(
            Caution("beyond_tests", "Some stress ranges are above any that was tested.")
        )
    return Fatigue(
        life_years=finite(median),
        life_at_reliability_years=finite(
            median * (-math.log2(required_reliability)) ** (1 / shape)
        ),
        required_reliability=required_reliability,
        years=by_year(-np.expm1(-math.log(2) * relative**shape)),
        damage_per_year=damage,
        size_factor=size_factor,
        greatest_stress_range_mpa=float(ranges.max(initial=0)),
        curve=curve,
        loads=loads.summary(),
        warnings=warnings + loads.cautions(median),
    )

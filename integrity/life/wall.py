"""The life of a thinning wall: sections 4 and 6 to 10 together."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.findings import Caution, require
from integrity.life import thickness, wear
from integrity.life.elements import WallElement, elements_of
from integrity.life.thickness import Service, ThicknessFactors
from integrity.life.wear import Failures, Survey, Wear
from integrity.messages import say
from integrity.pipe import Pipe
from kde.arrays import Array, finite, floats

Mechanism = Literal["minimum_thickness", "gamma_life", "failures"]
Life = Annotated[float | None, "Null where it sets no limit, or lacks its inputs."]


@dataclass(frozen=True)
class ThicknessSummary:
    """Statistics of the wall thickness readings in the latest survey."""

    count: int
    mean_mm: float
    std_mm: float
    min_mm: float


@dataclass(frozen=True)
class WallWorking:
    """Intermediate values of OST 153-39.4-010-2002, to check the wall's life by hand."""

    factors: ThicknessFactors
    thickness: ThicknessSummary | None
    wear: Wear | None
    wear_upper_bound: Wear | None
    gamma_quantile: Annotated[float | None, "U_Γ, from the upper bound."]
    failure_quantiles: Annotated[list[float] | None, "U₁₋α and U_γ(1−α)."]


@dataclass(frozen=True)
class WallLife:
    """The remaining life of a thinning wall, and the thicknesses that it must keep.

    Years count from the latest survey.
    """

    life_years: Annotated[float | None, "The least of the lives. Null where none sets a limit."]
    governing: Mechanism | None
    fit_for_service: Annotated[bool | None, "Null with no thickness readings."]
    design_thickness_mm: float
    rejection_thickness_mm: float
    minimum_probable_thickness_mm: float | None
    allowable_pressure_mpa: Annotated[float | None, "At the minimum probable thickness."]
    corrosion_rate_mm_per_year: float | None
    life_by_minimum_thickness_years: Life
    gamma_life_years: Annotated[float | None, "Its lower confidence bound."]
    gamma_life_estimate_years: Life
    life_by_failures_years: Life
    working: WallWorking
    warnings: list[Caution]
    method: str = "ost_153_39_4_010_2002"
    nominal_thickness_mm: Annotated[
        float | None, "Of the element with the shortest life, which the other thicknesses are of."
    ] = None


def wall_life(
    pipe: Pipe,
    service: Service,
    age_years: float,
    thickness_readings_mm: ArrayLike | None = None,
    *,
    earlier_surveys: Sequence[Survey] = (),
    wear_exponent: float | None = None,
    failures: Failures | None = None,
    corrosion_rate_mm_per_year: float | None = None,
    rejection_thickness_mm: float | None = None,
    gamma: float = 0.95,
    confidence: float = 0.95,
    initial_std_of_wall: float = 0.05,
    degradation_per_year: float = 0.0,
    nominal_thickness_mm: ArrayLike | None = None,
    bend_radii_diameters: ArrayLike | None = None,
) -> WallLife:
    """Compute the remaining life of a generally thinning wall, from a survey of its thickness.

    The life is the least of three: by the minimum thickness, by the statistics of wear (the gamma
    life), and by the leaks so far. The worst wear may be at most three times the mean.

    Parameters
    ----------
    pipe : Pipe
        It needs `smys_mpa` and `smts_mpa`, or a `grade`.
    service : Service
        The working pressure, fluid and category.
    age_years : float
        The pipe's age at the latest survey, from 0.01 to 200.
    thickness_readings_mm : array_like, optional
        Ten or more readings of the latest survey.
    earlier_surveys : sequence of Survey
        Surveys at lower ages, to which the wear exponent is fitted.
    wear_exponent : float, optional
        m in wear = a·ageᵐ, from 0.2 to 5. With a single survey it is 1.
    failures : Failures, optional
        The leaks from wear so far, which add the life by failures.
    corrosion_rate_mm_per_year : float, optional
        An assumed rate, which goes with `failures` where there are no readings.
    rejection_thickness_mm : float, optional
        Your own least wall, in place of the standard's.
    gamma : float
        The probability of lasting the gamma life, from 0.9 to 0.99.
    confidence : float
        The confidence of that life's lower bound, from 0.8 to 0.99.
    initial_std_of_wall : float
        The scatter of the new pipe's wall, as a share of it, from 0.001 to 0.2.
    degradation_per_year : float
        The share of the allowable wear that is lost each year as the steel ages, from 0 to 0.5.
    nominal_thickness_mm : array_like, optional
        The nominal wall at each reading, where the survey covers thicker spools.
    bend_radii_diameters : array_like, optional
        The bend's radius at each reading, in pipe diameters, and NaN for straight pipe.

    Returns
    -------
    WallLife
        Years count from the latest survey. The thicknesses are those of the kind of element with
        the shortest life.

    References
    ----------
    OST 153-39.4-010-2002, sections 4 and 6 to 10.

    Examples
    --------
    The pipe of the standard's example 1 is rejected at 1.2·10·273/(2·(201.6 + 12)) mm. Having lost
    2 mm in 12 years, it has (8 − 7.669)·6 years left.

    >>> pipe = Pipe(273, 10, smys_mpa=250, smts_mpa=420)
    >>> life = wall_life(pipe, Service(10, "flammable_liquid", "II"), 12, [8.0] * 10)
    >>> round(life.rejection_thickness_mm, 3), round(life.life_by_minimum_thickness_years, 2)
    (7.669, 1.99)
    """
    diameter, nominal = pipe.outside_diameter_mm, pipe.wall_thickness_mm
    rate = corrosion_rate_mm_per_year
    warnings: list[Caution] = []
    lives: dict[Mechanism, float] = {}
    summary = least = found = upper = estimate = None
    if thickness_readings_mm is None:
        is_alone = nominal_thickness_mm is None and bend_radii_diameters is None
        require(not earlier_surveys, "thickness_readings_mm", "Needed with earlier_surveys.")
        require(is_alone, "thickness_readings_mm", "Needed with a nominal or a radius for each.")
        worst = WallElement.of(pipe, service, nominal, rejection_thickness_mm)
        elements, allowable = [worst], worst.allowable_wear
        mean_wear = _assumed_wear(nominal, worst.design_mm, age_years, rate, failures, warnings)
    else:
        require(rate is None, "corrosion_rate_mm_per_year", "Leave it out: the readings give it.")
        latest = Survey(age_years, thickness_readings_mm, nominal_thickness_mm)
        elements = elements_of(pipe, service, latest, bend_radii_diameters, rejection_thickness_mm)
        worst = min(elements, key=lambda each: (each.life_years(age_years), each.allowable_wear))
        values, shares = floats(thickness_readings_mm), latest.shares(nominal)
        warnings += _checked_readings(shares, worst, initial_std_of_wall)
        summary = ThicknessSummary(
            values.size, *(float(v) for v in (values.mean(), values.std(ddof=1), values.min()))
        )
        least, rate = worst.least_mm, worst.rate(age_years)
        lives["minimum_thickness"] = worst.life_years(age_years)
        exponent = wear_exponent or _exponent([*earlier_surveys, latest], nominal, warnings)
        found = _wear_of(shares, elements, initial_std_of_wall, exponent)
        upper = found.upper(values.size, confidence)
        estimate = wear.gamma_life(found, age_years, gamma, degradation_per_year)
        lives["gamma_life"] = min(
            wear.gamma_life(upper, age_years, gamma, degradation_per_year), estimate
        )
        allowable, mean_wear = found.allowable, upper.mean
    factors, design, rejection = worst.factors, worst.design_mm, worst.rejection_mm
    if (
        rejection < (by_standard := max(each.standard_rejection_mm for each in elements))
        and rejection_thickness_mm
    ):
        message = say(
            "The standard's own rejection thickness is greater: {}.",
            messages.size(by_standard, ".2f"),
        )
        warnings.insert(0, Caution("lenient_rejection_thickness", message))
    if failures:
        lives["failures"] = wear.life_by_failures(allowable, mean_wear, age_years, failures, gamma)

    life = min(lives.values(), default=math.inf)
    if lives and life == math.inf:
        warnings.append(Caution("no_wear", "There is no wear, so thinning sets no limit."))
    is_too_thin = life == 0 or (least is None and nominal * (1 - mean_wear) <= rejection)
    allowable_pressure = None
    if least is not None:
        allowable_pressure = thickness.allowable_pressure(diameter, least, factors)
    return WallLife(
        life_years=0.0 if is_too_thin else finite(life),
        governing=min(lives, key=lives.__getitem__) if life < math.inf else None,
        fit_for_service=False if is_too_thin else None if least is None else True,
        design_thickness_mm=design,
        rejection_thickness_mm=rejection,
        minimum_probable_thickness_mm=least,
        allowable_pressure_mpa=allowable_pressure,
        corrosion_rate_mm_per_year=rate,
        life_by_minimum_thickness_years=finite(lives.get("minimum_thickness")),
        gamma_life_years=finite(lives.get("gamma_life")),
        gamma_life_estimate_years=finite(estimate),
        life_by_failures_years=finite(lives.get("failures")),
        working=WallWorking(
            factors,
            summary,
            found,
            upper,
            upper.gamma_quantile(gamma) if upper else None,
            list(wear.failure_quantiles(failures, gamma)) if failures else None,
        ),
        warnings=warnings,
        nominal_thickness_mm=worst.nominal_mm,
    )


def _wear_of(
    shares: Array, elements: list[WallElement], initial_std: float, exponent: float
) -> Wear:
    """Compute the wear's statistics by eqs. 8.6 to 8.9, from readings over their nominal walls."""
    allowables = np.repeat(
        [each.allowable_wear for each in elements], [each.reading_count for each in elements]
    )
    return Wear(
        allowable=float(allowables.mean()),
        mean=round(1 - float(shares.mean()), 12),
        std=math.sqrt(max(float(shares.var(ddof=1)) - initial_std**2, 0)),
        initial_std=initial_std,
        exponent=exponent,
        allowable_std=round(float(allowables.std(ddof=1)), 12),
    )


def _checked_readings(shares: Array, element: WallElement, initial_std: float) -> list[Caution]:
    """Refuse impossible readings or uneven wear. Messages scale readings to the element's wall."""
    nominal, rejection = element.nominal_mm, element.rejection_mm
    values = shares * nominal
    field = "thickness_readings_mm"
    is_possible = (
        values.min() > 0 and values.max() < 1.5 * nominal and np.median(values) > nominal / 10
    )
    require(
        is_possible,
        field,
        say("Not all fit a wall of {}. Check for slips, and the unit.", messages.size(nominal)),
    )
    worst, mean = nominal - values.min(), max(nominal - values.mean(), 0)
    if worst <= 3 * mean + 1e-9:
        return []
    message = say(
        "The worst wear ({}) is over three times the mean ({})",
        messages.size(worst, ".3g"),
        messages.size(mean, ".3g"),
    )
    verdict = " That spot is under the rejection thickness." if values.min() <= rejection else ""
    require(
        worst <= initial_std * nominal,
        field,
        message + f", so the standard does not apply. Assess it as a defect.{verdict}",
    )
    return [Caution("uneven_wear", message + ", but within the scatter of new pipe.")]


def _exponent(surveys: list[Survey], nominal: float, warnings: list[Caution]) -> float:
    if len(surveys) == 1:
        return 1.0
    has_nominals = {survey.nominal_thickness_mm is not None for survey in surveys}
    require(len(has_nominals) == 1, "earlier_surveys", "Give nominal_thickness_mm in all, or none.")
    is_earlier = all(survey.age_years < 0.999 * surveys[-1].age_years for survey in surveys[:-1])
    require(is_earlier, "earlier_surveys", "Each must be at an age under age_years.")
    exponent = wear.wear_exponent(surveys, nominal)
    if exponent > 1.05:
        message = f"Wear is speeding up (m = {exponent:.2f}). Only the gamma life allows for that."
        warnings.append(Caution("accelerating_wear", message))
    return exponent


def _assumed_wear(
    nominal: float,
    design: float,
    age: float,
    rate: float | None,
    failures: Failures | None,
    warnings: list[Caution],
) -> float:
    field = "corrosion_rate_mm_per_year"
    require(
        (rate is None) == (failures is None),
        field,
        "With no readings, it and failures go together.",
    )
    if rate:
        limit = (0.85 * nominal - design) / age
        require(rate < limit, field, f"Eq. 10.3 allows only under {limit:.3g}. Measure the wall.")
    result = "a rough life from failures alone" if failures else "no life"
    warnings.append(
        Caution("no_readings", f"With no thickness readings the standard gives {result}.")
    )
    return (rate or 0) * age / nominal

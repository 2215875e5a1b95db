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
from integrity.life.thickness import Service, ThicknessFactors
from integrity.life.wear import Failures, Survey, Wear
from integrity.messages import say
from integrity.pipe import Pipe
from kde.arrays import Array, finite, floats

Mechanism = Literal["minimum_thickness", "gamma_life", "failures"]
Life = Annotated[float | None, "Null where it sets no limit, or lacks its inputs."]


@dataclass(frozen=True)
class ThicknessSummary:
    """The latest survey."""

    count: int
    mean_mm: float
    std_mm: float
    min_mm: float


@dataclass(frozen=True)
class WallWorking:
    """Intermediate values, to check the result by hand."""

    factors: ThicknessFactors
    thickness: ThicknessSummary | None
    wear: Wear | None
    wear_upper_bound: Wear | None
    gamma_quantile: Annotated[float | None, "U_Γ, from the upper bound."]
    failure_quantiles: Annotated[list[float] | None, "U₁₋α and U_γ(1−α)."]


@dataclass(frozen=True)
class WallLife:
    """Years count from the latest survey."""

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
) -> WallLife:
    diameter, nominal, rate = (
        pipe.outside_diameter_mm,
        pipe.wall_thickness_mm,
        corrosion_rate_mm_per_year,
    )
    factors = thickness.factors_of(pipe, service)
    design = thickness.design_thickness(diameter, service.pressure_mpa, factors)
    by_standard = thickness.rejection_thickness(diameter, service.pressure_mpa, factors)
    rejection, allowable = rejection_thickness_mm or by_standard, 1 - design / nominal
    warnings = []
    if rejection < by_standard:
        message = say(
            "The standard's own rejection thickness is greater: {}.",
            messages.size(by_standard, ".2f"),
        )
        warnings.append(Caution("lenient_rejection_thickness", message))

    lives: dict[Mechanism, float] = {}
    summary = least = found = upper = estimate = None
    if thickness_readings_mm is None:
        require(not earlier_surveys, "thickness_readings_mm", "Needed with earlier_surveys.")
        mean_wear = _assumed_wear(nominal, design, age_years, rate, failures, warnings)
    else:
        require(rate is None, "corrosion_rate_mm_per_year", "Leave it out: the readings give it.")
        surveys = [*earlier_surveys, Survey(age_years, thickness_readings_mm)]
        values = floats(thickness_readings_mm)
        warnings += _checked_readings(values, nominal, rejection, initial_std_of_wall)
        summary = ThicknessSummary(
            values.size, *(float(v) for v in (values.mean(), values.std(ddof=1), values.min()))
        )
        least = max(min(summary.mean_mm - 2 * summary.std_mm, summary.min_mm), 0)
        rate = max(round(nominal - least, 12), 0) / age_years
        spare = least - rejection
        lives["minimum_thickness"] = 0 if spare <= 0 else spare / rate if rate else math.inf

        scatter = math.sqrt(max((summary.std_mm / nominal) ** 2 - initial_std_of_wall**2, 0))
        exponent = wear_exponent or _exponent(surveys, nominal, warnings)
        found = Wear(
            allowable, surveys[-1].mean_wear(nominal), scatter, initial_std_of_wall, exponent
        )
        upper = found.upper(values.size, confidence)
        estimate = wear.gamma_life(found, age_years, gamma, degradation_per_year)
        lives["gamma_life"] = min(
            wear.gamma_life(upper, age_years, gamma, degradation_per_year), estimate
        )
        mean_wear = upper.mean
    if failures:
        lives["failures"] = wear.life_by_failures(allowable, mean_wear, age_years, failures, gamma)

    life = min(lives.values(), default=math.inf)
    if lives and life == math.inf:
        warnings.append(Caution("no_wear", "There is no wear, so thinning sets no limit."))
    is_too_thin = life == 0 or (least is None and nominal * (1 - mean_wear) <= rejection)
    return WallLife(
        life_years=0.0 if is_too_thin else finite(life),
        governing=min(lives, key=lives.__getitem__) if life < math.inf else None,
        fit_for_service=False if is_too_thin else None if least is None else True,
        design_thickness_mm=design,
        rejection_thickness_mm=rejection,
        minimum_probable_thickness_mm=least,
        allowable_pressure_mpa=least and thickness.allowable_pressure(diameter, least, factors),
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
    )


def _checked_readings(
    values: Array, nominal: float, rejection: float, initial_std: float
) -> list[Caution]:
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
    verdict = " That spot is under the rejection thickness." * bool(values.min() <= rejection)
    require(
        worst <= initial_std * nominal,
        field,
        message + f", so the standard does not apply. Assess it as a defect.{verdict}",
    )
    return [Caution("uneven_wear", message + ", but within the scatter of new pipe.")]


def _exponent(surveys: list[Survey], nominal: float, warnings: list[Caution]) -> float:
    if len(surveys) == 1:
        return 1.0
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

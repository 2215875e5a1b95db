"""Life from the statistics of wear, as a share of the nominal wall: sections 8 and 10."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from integrity.findings import require
from kde.arrays import Array, floats, normal_cdf, normal_ppf

MIN_READINGS = 10
EXPONENT_RANGE = (0.2, 5.0)
_LONGEST_LIFE_YEARS = 1e5


@dataclass(frozen=True)
class Survey:
    """The wall thickness readings, ten or more, that were taken at one age of the pipe."""

    age_years: float
    thickness_readings_mm: ArrayLike
    nominal_thickness_mm: ArrayLike | None = None
    """One for each reading, in place of the pipe's."""

    def __post_init__(self) -> None:
        is_enough = np.size(self.thickness_readings_mm) >= MIN_READINGS
        require(is_enough, "thickness_readings_mm", f"The standard needs {MIN_READINGS} or more.")
        if self.nominal_thickness_mm is not None:
            is_paired = np.size(self.nominal_thickness_mm) == np.size(self.thickness_readings_mm)
            require(is_paired, "nominal_thickness_mm", "Give one for each reading.")

    def nominals(self, pipes_mm: float) -> Array:
        """Return each reading's nominal thickness: its own if given, or else the pipe's."""
        own = pipes_mm if self.nominal_thickness_mm is None else self.nominal_thickness_mm
        return np.broadcast_to(floats(own), np.shape(self.thickness_readings_mm))

    def shares(self, nominal_mm: float) -> Array:
        """Return each reading over its nominal thickness."""
        return floats(self.thickness_readings_mm) / self.nominals(nominal_mm)

    def mean_wear(self, nominal_mm: float) -> float:
        """Return the mean share of the nominal wall that has been lost: eq. 8.6."""
        return round(1 - float(self.shares(nominal_mm).mean()), 12)


@dataclass(frozen=True)
class Failures:
    """The `count` of leaks from wear so far, among a line's `elements`: its pipes and fittings."""

    count: int
    elements: int


@dataclass(frozen=True)
class Wear:
    """Statistics of the wall lost by the latest survey, as shares of the nominal wall."""

    allowable: Annotated[float, "[δ] = 1 − design thickness/nominal, on average: eq. 8.8."]
    mean: float
    std: Annotated[float, "S_d: the readings' scatter less that of the new pipe."]
    initial_std: Annotated[float, "S₀."]
    exponent: Annotated[float, "m in wear = a·ageᵐ."]
    allowable_std: Annotated[float, "S_t of eq. 8.9: how [δ] differs between the elements."] = 0.0

    def upper(self, count: int, confidence: float) -> "Wear":
        """Raise the mean and scatter to their one-sided bounds for `count` readings: eq. 8.19."""
        error = float(normal_ppf(confidence)) * self.std
        mean, std = (
            self.mean + error / math.sqrt(count - 2),
            self.std + error / math.sqrt(2 * count - 8),
        )
        return replace(self, mean=mean, std=std)

    def margin(self, growth: float = 1.0, steel_left: float = 1.0) -> float:
        """Return how many standard deviations the wear is under the allowable: eq. 8.23.

        The wear is multiplied by `growth`, and the allowable wear by `steel_left`.
        """
        spread = math.hypot(self.initial_std, self.allowable_std, self.std * growth)
        return (self.allowable * steel_left - self.mean * growth) / spread

    def gamma_quantile(self, gamma: float) -> float:
        """Return the margin at which reliability is `gamma` times today's: U_Γ of eq. 8.18."""
        return float(normal_ppf(max(gamma * float(normal_cdf(self.margin())), 1e-300)))


def wear_exponent(surveys: Sequence[Survey], nominal_mm: float) -> float:
    """Fit m in wear = a·ageᵐ to several surveys, as the slope of log wear against log age."""
    ages = floats([survey.age_years for survey in surveys])
    wears = floats([survey.mean_wear(nominal_mm) for survey in surveys])
    advice = "Give wear_exponent instead; the standard suggests 1."
    require((wears > 0).all(), "earlier_surveys", f"A survey shows no wear to fit. {advice}")
    exponent = float(np.polyfit(np.log(ages), np.log(wears), 1)[0])
    is_sound = EXPONENT_RANGE[0] <= exponent <= EXPONENT_RANGE[1]
    require(is_sound, "earlier_surveys", f"They give a wear exponent of {exponent:.2g}. {advice}")
    return exponent


def gamma_life(wear: Wear, age_years: float, gamma: float, degradation_per_year: float) -> float:
    """Return the further years that the wall lasts with probability `gamma`; infinite if no wear.

    This is eq. 8.23, which with no degradation is eqs. 8.16 to 8.18.
    """
    if wear.mean >= wear.allowable:
        return 0.0
    quantile, wear = wear.gamma_quantile(gamma), replace(wear, mean=max(wear.mean, 0))

    def surplus(years: float) -> float:
        growth = (1 + years / age_years) ** wear.exponent
        return wear.margin(growth, 1 - degradation_per_year * years) - quantile

    if surplus(_LONGEST_LIFE_YEARS) > 0:
        return math.inf
    return 0.0 if surplus(0) <= 0 else float(optimize.brentq(surplus, 0, _LONGEST_LIFE_YEARS))


def failure_quantiles(failures: Failures, gamma: float) -> tuple[float, float]:
    """Return the normal quantiles U₁₋α and U_γ(1−α) that the life by failures needs.

    α is the share of the elements that have failed, counting one failure more than were seen.
    """
    lasting = 1 - (failures.count + 1) / failures.elements
    require(
        gamma * lasting > 0.5, "failures", "The method needs well under half the elements failed."
    )
    return float(normal_ppf(lasting)), float(normal_ppf(gamma * lasting))


def life_by_failures(
    allowable: float, mean_wear: float, age_years: float, failures: Failures, gamma: float
) -> float:
    """Return the remaining years, from the mean wear and the leaks so far: eq. 10.10.

    >>> round(life_by_failures(0.374, 0.2067, 12, Failures(0, 200), 0.95), 1)
    2.4
    """
    now, then = failure_quantiles(failures, gamma)
    if mean_wear >= allowable:
        return 0.0
    if mean_wear <= 0 and not failures.count:
        return math.inf
    wear = max(mean_wear, 0)
    return age_years * (allowable - wear) / (allowable / (now / then - 1) + wear)

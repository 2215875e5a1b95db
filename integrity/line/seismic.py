"""Risk from earthquakes that come as independent Poisson streams, after Bolotin."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from integrity.findings import Caution, require
from integrity.reliability.variables import Uncertain, from_normal, mean_of, moments
from kde import Law
from kde.arrays import normal_pdf

_NODES = np.linspace(-12, 12, 4801)


@dataclass(frozen=True)
class StrainCriterion:
    """Both in one unit. With a negative limit, failure is a strain below it: compression."""

    strain: Uncertain
    limit: Uncertain
    name: str | None = None

    def __post_init__(self) -> None:
        strain, limit = mean_of(self.strain), mean_of(self.limit)
        require(limit and strain * limit >= 0, "limit", "Must have the same sign as the strain.")

    def failure_probability(self) -> float:
        """Integrated over the narrower of the two, so that the other's law is smooth."""
        low, high = (
            (self.limit, self.strain) if mean_of(self.limit) > 0 else (self.strain, self.limit)
        )
        weights = normal_pdf(_NODES) / normal_pdf(_NODES).sum()
        if isinstance(high, Law) and moments(high)[1] >= moments(low)[1]:
            return min(float(weights @ high.sf(from_normal(low, _NODES))), 1)
        if isinstance(low, Law):
            return min(float(weights @ low.cdf(from_normal(high, _NODES))), 1)
        return float(mean_of(high) > low)


@dataclass(frozen=True)
class Earthquake:
    return_period_years: float
    failure_probability: float | None = None
    criteria: Sequence[StrainCriterion] = ()
    name: str | None = None

    def __post_init__(self) -> None:
        is_one = (self.failure_probability is not None) != bool(self.criteria)
        require(is_one, "failure_probability", "Give either it or criteria.")


@dataclass(frozen=True)
class CriterionResult:
    """One strain criterion."""

    name: str | None
    failure_probability: float


@dataclass(frozen=True)
class EventRisk:
    """One class of earthquake."""

    name: str | None
    failure_probability: Annotated[float, "Given the earthquake; of its worst criterion."]
    risk_per_year: float
    criteria: list[CriterionResult]


@dataclass(frozen=True)
class SeismicRisk:
    """Over the service life."""

    safety: Annotated[float, "exp(−years·risk_per_year)."]
    risk: Annotated[float, "The probability of failure."]
    risk_per_year: float
    risk_if_independent: Annotated[float, "If an event's criteria failed independently."]
    events: list[EventRisk]
    warnings: list[Caution]
    method: str = "poisson_streams"


def seismic_risk(years: float, events: Sequence[Earthquake]) -> SeismicRisk:
    """One ground movement drives all of an event's strains, so its worst criterion governs.

    >>> round(seismic_risk(40, [Earthquake(200, 0), Earthquake(1000, 0.375)]).safety, 3)
    0.985
    """
    results, independent = [], 0.0
    for event in events:
        criteria = [CriterionResult(c.name, c.failure_probability()) for c in event.criteria]
        chances = [c.failure_probability for c in criteria] or [event.failure_probability or 0.0]
        worst, any_fails = max(chances), 0.0
        for chance in chances:
            any_fails += chance * (1 - any_fails)
        independent += any_fails / event.return_period_years
        results.append(EventRisk(event.name, worst, worst / event.return_period_years, criteria))
    rate = sum(result.risk_per_year for result in results)
    risk, bound = (abs(math.expm1(-years * r)) for r in (rate, independent))
    return SeismicRisk(math.exp(-years * rate), risk, rate, bound, results, [])

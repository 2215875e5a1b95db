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
    """A strain that an earthquake causes, and the limit past which the pipe fails.

    Both are in one unit, and either may be a distribution. With a negative limit, failure is a
    strain below it: compression.
    """

    strain: Uncertain
    limit: Uncertain
    name: str | None = None

    def __post_init__(self) -> None:
        strain, limit = mean_of(self.strain), mean_of(self.limit)
        require(limit and strain * limit >= 0, "limit", "Must have the same sign as the strain.")

    def failure_probability(self) -> float:
        """Return the probability that the strain passes the limit.

        It is integrated over the narrower of the two, so that the other's law is smooth.
        """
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
    """A class of earthquake: how often it comes, and how likely the pipe is to fail in it.

    Give that `failure_probability`, or the strain `criteria` from which it follows.
    """

    return_period_years: float
    failure_probability: float | None = None
    criteria: Sequence[StrainCriterion] = ()
    name: str | None = None

    def __post_init__(self) -> None:
        is_one = (self.failure_probability is not None) != bool(self.criteria)
        require(is_one, "failure_probability", "Give either it or criteria.")


@dataclass(frozen=True)
class CriterionResult:
    """The probability that one strain passes its limit, given the earthquake."""

    name: str | None
    failure_probability: float


@dataclass(frozen=True)
class EventRisk:
    """The risk from one class of earthquake: of failure in it, and of such a failure a year."""

    name: str | None
    failure_probability: Annotated[float, "Given the earthquake; of its worst criterion."]
    risk_per_year: float
    criteria: list[CriterionResult]


@dataclass(frozen=True)
class SeismicRisk:
    """The probability that earthquakes break the pipe during its service life."""

    safety: Annotated[float, "exp(−years·risk_per_year)."]
    risk: Annotated[float, "The probability of failure."]
    risk_per_year: float
    risk_if_independent: Annotated[float, "If an event's criteria failed independently."]
    events: list[EventRisk]
    warnings: list[Caution]
    method: str = "poisson_streams"


def seismic_risk(years: float, events: Sequence[Earthquake]) -> SeismicRisk:
    """Compute the probability that earthquakes break a pipe during its service life.

    Safety is exp(−years·Σ failure probability/return period). One ground movement drives all of an
    event's strains, so its worst criterion governs.

    Parameters
    ----------
    years : float
        The service life, from 0 to 1,000.
    events : sequence of Earthquake
        The classes of earthquake, which come as independent Poisson streams.

    Returns
    -------
    SeismicRisk
        `risk` is the probability of failure, and `safety` that of none.

    References
    ----------
    Bolotin's model of seismic risk, as given in a dissertation abstract on the structural
    reliability of pipeline systems (in Russian).

    Examples
    --------
    The dissertation's fault crossing has a safety of exp(−40·0.375/1,000).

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

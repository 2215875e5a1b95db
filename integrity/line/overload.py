"""The probability that stress ever passes strength in a period, from the rate of its peaks."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from integrity.assessment.at_defect import record_of
from integrity.assessment.open_strength import open_strength
from integrity.assessment.predictive import reliability_index
from integrity.assessment.safety_factor import load_warnings
from integrity.assessment.stress import ReadingCounts
from integrity.defect import Defect
from integrity.findings import Caution, require
from integrity.history import History
from integrity.loads.weighting import Weighting
from integrity.pipe import Pipe
from integrity.strength import Strength
from integrity.units import DAYS_PER_YEAR

MIN_READINGS = 30
_ENOUGH_CROSSINGS = 20


@dataclass(frozen=True)
class PredictiveOverload:
    """The probability of overload to decide on. It allows for few coupons and weaker steel."""

    failure_probability: float
    reliability_index: float | None


@dataclass(frozen=True)
class Overload:
    """The probability that stress passes strength at some time in the period.

    Loads are taken to go on as in the history.
    """

    failure_probability: float
    failure_probability_open_tail: Annotated[float, "With an unbounded lognormal strength."]
    reliability_index: float | None
    years: float
    mean_stress_mpa: float
    std_stress_mpa: float
    max_stress_mpa: float
    mean_upcrossings_per_year: Annotated[float, "How often stress rises through its mean."]
    readings: ReadingCounts
    warnings: list[Caution]
    predictive: PredictiveOverload
    method: str = "peaks_over_threshold"


def overload(
    history: History,
    duration_days: float,
    strength: Strength,
    pipe: Pipe | None = None,
    defect: Defect | None = None,
    years: float = 1.0,
) -> Overload:
    """Compute the probability that stress passes strength at some time in the years ahead.

    The strength is drawn once, and meets the period's highest load. That comes from a generalised
    Pareto tail fitted to the history's peaks.

    Parameters
    ----------
    history : History
        Pressures or stresses in MPa, with 30 or more readings under load.
    duration_days : float
        The time that the readings cover, above 0. A history's own times take its place.
    strength : Strength
        The steel's yield strength.
    pipe : Pipe, optional
        Needed to turn pressures into stresses.
    defect : Defect, optional
        Sound pipe by default. Leave it out for a history of stresses.
    years : float
        The period ahead, up to 1,000.

    Returns
    -------
    Overload
        Decide on `predictive`, which allows for few coupons and for weaker steel.

    References
    ----------
    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian), for the problem.
    The model of peaks is pipemargin's own.

    Examples
    --------
    A load that never changes is its own highest. This one is two standard deviations under the
    mean strength, which gives Φ(−2) for any period.

    >>> history, steel = History(stress_mpa=[300.0] * 365), Strength.from_moments(400, 50)
    >>> round(overload(history, 365, steel, years=10).failure_probability, 5)
    0.02275
    """
    history = replace(history, duration_days=duration_days)
    record = record_of(history, pipe, defect, strength.mean_mpa, Weighting())
    stress, weights = record.governing_mpa, record.weights
    require(
        stress.size >= MIN_READINGS, "history", f"Needs {MIN_READINGS} or more readings under load."
    )
    assert record.peaks.days is not None
    model = record.load_model(open_strength(strength))
    highest = model.highest_within(years)
    failure, open_tail, predictive = (
        highest.failure_probability(replace(model.strength, cdf=cdf))
        for cdf in (strength.law.cdf, strength.open_tail.cdf, model.strength.cdf)
    )
    mean = float(np.average(stress, weights=weights))
    variance = float(np.average((stress - mean) ** 2, weights=weights))
    level = mean * (1 + 1e-12)
    crossings = np.count_nonzero((stress[:-1] < level) & (stress[1:] >= level))
    warnings = load_warnings(record, model) + strength.tail_warnings(failure, open_tail)
    if 0 < crossings < _ENOUGH_CROSSINGS:
        message = (
            "The stress crosses its mean too seldom to show a steady rate. Use a longer history."
        )
        warnings.append(Caution("short_history", message))
    return Overload(
        failure_probability=failure,
        failure_probability_open_tail=open_tail,
        reliability_index=reliability_index(failure),
        years=years,
        mean_stress_mpa=mean,
        std_stress_mpa=math.sqrt(variance * stress.size / (stress.size - 1)),
        max_stress_mpa=float(stress.max()),
        mean_upcrossings_per_year=float(crossings) * DAYS_PER_YEAR / record.peaks.days,
        readings=record.counts,
        warnings=warnings + strength.warnings(),
        predictive=PredictiveOverload(predictive, reliability_index(predictive)),
    )

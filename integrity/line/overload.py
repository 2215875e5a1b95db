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
    """The figures to decide on. They allow for few coupons, and for weaker steel."""

    failure_probability: float
    reliability_index: float | None


@dataclass(frozen=True)
class Overload:
    """Over the whole period, for loads that go on as in the history."""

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
    """The strength is drawn once, and meets the highest load of the period."""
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

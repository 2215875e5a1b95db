"""The probability that stress ever passes strength in a period, from its rate of upcrossings."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from scipy import special

from integrity.assessment.safety_factor import reliability_index
from integrity.assessment.stress import ReadingCounts, stresses_of
from integrity.defect import Defect
from integrity.findings import Caution, require
from integrity.history import History
from integrity.pipe import Pipe
from integrity.strength import Strength
from integrity.units import DAYS_PER_YEAR
from kde import Law
from kde.arrays import Array, floats, normal_cdf
from kde.gram_charlier import sample_moments

MIN_READINGS = 30
_ENOUGH_CROSSINGS = 20
_LEVELS = 6000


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
    method: str = "rice_upcrossings"


def overload(
    history: History,
    duration_days: float,
    strength: Strength,
    pipe: Pipe | None = None,
    defect: Defect | None = None,
    years: float = 1.0,
) -> Overload:
    """P = E[1 − P(σ < s)·exp(−ν(s)·T)] over the strength s, with Rice's ν = ν₀·exp(−u²/2)."""
    found = stresses_of(history, pipe, defect, strength.mean_mpa)
    stress, counts = found.governing_mpa, found.counts
    require(
        stress.size >= MIN_READINGS, "history", f"Needs {MIN_READINGS} or more readings under load."
    )
    observed = duration_days / DAYS_PER_YEAR * (1 - counts.missing / counts.total)
    mean, std, top = float(stress.mean()), float(stress.std(ddof=1)), float(stress.max())
    crossings = _upcrossing_counter(stress)
    at_mean, warnings = max(float(crossings(floats(mean))), 0.5), list(found.warnings)

    if std < 1e-9 * mean:
        levels, exceeded, at_mean = floats([top, top]), np.ones(1), 0.0
    else:
        reach = _tail_scale(stress)
        levels = np.linspace(mean - 6 * std, max(mean + 12 * std, top + 30 * reach), _LEVELS)
        u = ((middle := (levels[1:] + levels[:-1]) / 2) - mean) / std
        expected, seen = at_mean * np.exp(-u * u / 2), crossings(middle)
        is_heavy = (
            (u > 2.5) & (seen > 3 * expected) & (special.gammainc(seen + 1e-9, expected) < 1e-3)
        )
        if is_heavy.any():
            beyond = np.exp(np.minimum(top - middle, 0) / reach) * crossings(floats(top))
            expected = np.maximum(expected, np.where(middle < top, seen, beyond))
        exceeded = -np.expm1(special.log_ndtr(u) - expected * years / observed)
        exceeded = np.maximum.accumulate(np.maximum(exceeded, normal_cdf(-u))[::-1])[::-1]
        warnings += _model_warnings(stress, at_mean, bool(is_heavy.any()))

    def averaged(law: Law) -> float:
        below = law.cdf(levels)
        return min(float(below[0] + np.diff(below) @ exceeded), 1)

    failure, open_tail = averaged(strength.law), averaged(strength.open_tail)
    warnings = strength.tail_warnings(failure, open_tail) + strength.warnings() + warnings
    about = mean, std, top, at_mean / observed
    return Overload(failure, open_tail, reliability_index(failure), years, *about, counts, warnings)


def _upcrossing_counter(series: Array) -> Callable[[Array], Array]:
    is_rise = np.diff(series) > 0
    starts, ends = np.sort(series[:-1][is_rise]), np.sort(series[1:][is_rise])
    return lambda levels: floats(np.searchsorted(starts, levels) - np.searchsorted(ends, levels))


def _tail_scale(series: Array) -> float:
    """The mean excess of the highest of 100 stretches' peaks over the eleventh highest."""
    peaks = np.sort([part.max() for part in np.array_split(series, min(100, series.size))])[-11:]
    return max(float((peaks[1:] - peaks[0]).mean()), 1e-3 * float(series.std()))


def _model_warnings(stress: Array, at_mean: float, is_heavy: bool) -> list[Caution]:
    found = []
    _, _, skewness, kurtosis = sample_moments(stress)
    if is_heavy:
        message = (
            "The history has more high peaks than a Gaussian process would. Their own rate was "
            "used, with an exponential tail above the highest: the result is rough."
        )
        found.append(Caution("heavy_tail", message))
    elif max(abs(skewness), abs(kurtosis) / 2) > 0.3 + 5 / math.sqrt(stress.size):
        message = "The stresses are not Gaussian, as Rice's formula assumes: the result is rough."
        found.append(Caution("not_gaussian", message))
    if at_mean < _ENOUGH_CROSSINGS:
        message = (
            "The stress crosses its mean too seldom to show a steady rate. Use a longer history."
        )
        found.append(Caution("short_history", message))
    return found

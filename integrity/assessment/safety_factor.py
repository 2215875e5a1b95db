"""The safety factor n = strength/stress as a random variable.

After Syzrantsev, Novoselov and Golofast, "Calculation of the safety factor in pipelines with
corrosion defects".
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from integrity.assessment.confidence import Confidence, Estimates, intervals
from integrity.assessment.density import fit_series, rule_warnings
from integrity.assessment.stress import ReadingCounts, stresses_of
from integrity.defect import Defect
from integrity.findings import Caution, counted, require
from integrity.history import History
from integrity.pipe import Pipe
from integrity.strength import Strength, StrengthSummary
from kde import Bandwidth, Curve, Law, Ratio, curve_of, fit_density
from kde.arrays import Array, normal_ppf
from kde.curve import CURVE_TAILS

AssessmentMethod = Literal["integral", "generator"]
DEFAULT_PROBABILITIES = (0.005, 0.01, 0.05, 0.1, 0.5)
DEFAULT_THRESHOLD = 1.2
PROBABILITY_RANGE = (1e-12, 1 - 1e-6)
ENOUGH_READINGS = 100
MIN_GENERATOR_READINGS = 30
_CURVE_TOP = 0.999
_IMPLAUSIBLE_SAFETY_FACTOR = 50


@dataclass(frozen=True)
class Quantile:
    """The safety factor is below `value` with this probability."""

    probability: float
    value: float
    lower: Annotated[float | None, "With confidence: the interval of the true value."] = None
    upper: float | None = None


@dataclass(frozen=True)
class SafetyFactor:
    """The distribution of strength/stress for one reading taken at random."""

    quantiles: list[Quantile]
    threshold: float
    probability_below_threshold: float
    density: Curve


@dataclass(frozen=True)
class StressSummary:
    """The stress at the defect, over the readings in use."""

    concentration_factor: Annotated[float | None, "Null where stresses were given directly."]
    bandwidth_mpa: Annotated[float, "Zero means the empirical law."]
    min_mpa: float
    mean_mpa: float
    max_mpa: float
    density: Curve


@dataclass(frozen=True)
class Assessment:
    """How safe the pipe is under the given history."""

    safety_factor: SafetyFactor
    failure_probability: Annotated[float, "P(safety factor < 1) for one reading, not for a year."]
    failure_probability_open_tail: Annotated[
        float, "The same for an unbounded lognormal strength of equal mean and std."
    ]
    reliability_index: Annotated[float | None, "−Φ⁻¹(failure_probability); null at 0 and 1."]
    stress: StressSummary
    hoop_stress: Annotated[StressSummary | None, "Given where it differs from `stress`."]
    strength: StrengthSummary
    readings: ReadingCounts
    warnings: list[Caution]
    method: AssessmentMethod
    seed: int
    confidence: Annotated[Confidence | None, "Given when it was asked for."]


@dataclass(frozen=True)
class AssessmentOptions:
    """The keywords of `assess`."""

    probabilities: tuple[float, ...] = DEFAULT_PROBABILITIES
    threshold: float = DEFAULT_THRESHOLD
    method: AssessmentMethod = "integral"
    confidence: float | None = None
    seed: int = 0


def reliability_index(failure_probability: float) -> float | None:
    """β = −Φ⁻¹(P), or None where that is infinite.

    >>> round(reliability_index(0.001), 4)
    3.0902
    """
    return -float(normal_ppf(failure_probability)) if 0 < failure_probability < 1 - 1e-9 else None


def assess(
    history: History,
    strength: Strength,
    pipe: Pipe | None = None,
    defect: Defect | None = None,
    *,
    probabilities: Sequence[float] = DEFAULT_PROBABILITIES,
    threshold: float = DEFAULT_THRESHOLD,
    method: AssessmentMethod = "integral",
    confidence: float | None = None,
    seed: int = 0,
) -> Assessment:
    """The safety factor's distribution, its quantiles and the failure probability."""
    low, high = PROBABILITY_RANGE
    require(
        all(low <= p <= high for p in probabilities),
        "probabilities",
        f"Each must be between {low:g} and {high:g}.",
    )
    require(method in ("integral", "generator"), "method", "Must be integral or generator.")
    stresses = stresses_of(history, pipe, defect, strength.mean_mpa)
    governing, factor = stresses.governing_mpa, stresses.concentration_factor
    stress_law, bandwidth = fit_series(governing, "history", lower=0)
    ratio = Ratio(strength.law, stress_law)
    law = ratio if method == "integral" else _generated_law(strength, governing, seed)

    first, last, *values = law.ppf([CURVE_TAILS[0], _CURVE_TOP, *probabilities]).tolist()
    failure = float(ratio.cdf(1.0))
    open_tail = float(Ratio(strength.open_tail, stress_law).cdf(1.0))
    hoop, below = stresses.hoop_mpa, float(law.cdf(threshold))
    quantiles, trust = list(map(Quantile, probabilities, values)), None
    if confidence is not None:
        point = Estimates(probabilities, values, threshold, below, open_tail)
        ends, trust = intervals(confidence, strength, governing, ratio, point, seed)
        quantiles = [replace(q, **vars(end)) for q, end in zip(quantiles, ends, strict=True)]
    return Assessment(
        safety_factor=SafetyFactor(
            quantiles=quantiles,
            threshold=threshold,
            probability_below_threshold=below,
            density=curve_of(law, (min([first, *values]), max([last, *values]))),
        ),
        failure_probability=failure,
        failure_probability_open_tail=open_tail,
        reliability_index=reliability_index(failure),
        stress=_summary(governing, stress_law, bandwidth, factor),
        hoop_stress=(
            None if hoop is None else _summary(hoop, *fit_series(hoop, "history", lower=0), factor)
        ),
        strength=strength.summary(),
        readings=stresses.counts,
        warnings=[
            *strength.tail_warnings(failure, open_tail),
            *strength.warnings(),
            *_history_warnings(governing, strength),
            *stresses.warnings,
            *rule_warnings(bandwidth),
        ],
        method=method,
        seed=seed,
        confidence=trust,
    )


def _generated_law(strength: Strength, stresses: Array, seed: int) -> Law:
    """The paper's route: one drawn strength for each reading, and kernels over the ratios."""
    require(
        stresses.size >= MIN_GENERATOR_READINGS,
        "method",
        f"The generator draws one strength for each reading, and needs {MIN_GENERATOR_READINGS} "
        "or more. Use the integral.",
    )
    ratios = strength.law.rvs(stresses.size, seed).clip(min=0) / stresses
    return fit_density(ratios, series=False, lower=0)[0]


def _summary(values: Array, law: Law, bandwidth: Bandwidth, factor: float | None) -> StressSummary:
    low, high, margin = float(values.min()), float(values.max()), 4 * bandwidth.value
    curve = curve_of(law, (max(low - margin, 0), high + margin))
    return StressSummary(factor, bandwidth.value, low, float(values.mean()), high, curve)


def _history_warnings(stresses: Array, strength: Strength) -> list[Caution]:
    found = []
    if stresses.size < ENOUGH_READINGS:
        message = (
            f"Only {counted(stresses.size, 'reading')} in use: rare high loads may be missing. "
            "Aim for a year of operation."
        )
        found.append(Caution("short_history", message))
    if (highest := stresses.max()) * _IMPLAUSIBLE_SAFETY_FACTOR < strength.mean_mpa:
        message = f"The highest stress is only {highest:.3g} MPa. Check the readings' unit."
        found.append(Caution("low_stress", message))
    return found

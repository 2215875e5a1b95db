"""The safety factor n = strength/stress as a random variable.

After Syzrantsev, Novoselov and Golofast, "Calculation of the safety factor in pipelines with
corrosion defects".
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal, cast

import numpy as np

from integrity import messages
from integrity.assessment import checks
from integrity.assessment.at_defect import record_of
from integrity.assessment.confidence import Confidence, PointEstimates, confidence_intervals
from integrity.assessment.density import bandwidth_warnings
from integrity.assessment.open_strength import open_strength
from integrity.assessment.predictive import LoadLaw, LoadModel, Predictive, reliability_index
from integrity.assessment.stress import ReadingCounts
from integrity.assessment.stress_record import StressRecord
from integrity.defect import Defect
from integrity.findings import Caution, counted, require
from integrity.history import History
from integrity.loads.weighting import Weighting, WeightingName
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.strength import Strength, StrengthSummary
from kde import Bandwidth, Curve, Law, Ratio, curve_of, fit_density
from kde.arrays import Array
from kde.curve import CURVE_TAILS
from kde.ratio_table import LEAST_LEVEL, RatioTable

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
    bandwidth_mpa: Annotated[float, "Zero means the empirical distribution."]
    min_mpa: float
    mean_mpa: float
    max_mpa: float
    density: Curve


@dataclass(frozen=True)
class Assessment:
    """How safe the pipe is. Decide on `predictive`: the other figures are the paper's."""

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
    # The default only keeps the released constructor working: `assess` always sets it.
    predictive: Predictive = field(default=cast("Predictive", None), kw_only=True)


@dataclass(frozen=True)
class AssessmentOptions:
    """The keywords of `assess`."""

    probabilities: tuple[float, ...] = DEFAULT_PROBABILITIES
    threshold: float = DEFAULT_THRESHOLD
    method: AssessmentMethod = "integral"
    confidence: float | None = None
    seed: int = 0
    weighting: WeightingName = "time"
    max_hold_hours: float | None = None

    def __post_init__(self) -> None:
        low, high = PROBABILITY_RANGE
        message = f"Each must be between {low:g} and {high:g}."
        require(all(low <= p <= high for p in self.probabilities), "probabilities", message)
        require(
            self.method in ("integral", "generator"), "method", "Must be integral or generator."
        )
        require(self.weighting in ("time", "count"), "weighting", "Must be time or count.")

    @property
    def weighing(self) -> Weighting:
        return Weighting(self.weighting, self.max_hold_hours)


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
    weighting: WeightingName = "time",
    max_hold_hours: float | None = None,
) -> Assessment:
    """The safety factor's distribution, its quantiles and the failure probability."""
    options = AssessmentOptions(
        tuple(probabilities), threshold, method, confidence, seed, weighting, max_hold_hours
    )
    record = record_of(history, pipe, defect, strength.mean_mpa, options.weighing)
    return assess_record(record, strength, pipe, options)


def assess_record(
    record: StressRecord, strength: Strength, pipe: Pipe | None, options: AssessmentOptions
) -> Assessment:
    """As `assess`, once the loads are stresses at the defect."""
    probabilities = options.probabilities
    threshold = options.threshold
    governing = record.governing_mpa
    weights = record.weights
    factor = record.concentration_factor
    stress_law, bandwidth = record.fit(governing)
    ratio = Ratio(strength.law, stress_law)
    # `law` is exact in the tails. `body` gives the curve and the usual quantiles for far less.
    law: Law
    if options.method == "generator":
        law = body = _generated_law(strength, record, options.seed)
    else:
        table = RatioTable.of(strength.law, stress_law, strength.std_mpa / strength.mean_mpa)
        law = ratio
        body = ratio if table is None else table
    first, last, *values = body.ppf([CURVE_TAILS[0], _CURVE_TOP, *probabilities]).tolist()
    if body is not law and not all(LEAST_LEVEL <= p <= _CURVE_TOP for p in probabilities):
        values = law.ppf(probabilities).tolist()
    failure = float(ratio.cdf(1.0))
    open_tail = float(Ratio(strength.open_tail, stress_law).cdf(1.0))
    below = float(law.cdf(threshold))
    quantiles, confidence = list(map(Quantile, probabilities, values)), None
    if options.confidence is not None:
        point = PointEstimates(probabilities, values, threshold, below, open_tail)
        ends, confidence = confidence_intervals(
            options.confidence,
            strength,
            record,
            ratio if options.method == "generator" else body,
            point,
            options.seed,
        )
        quantiles = [replace(q, **vars(end)) for q, end in zip(quantiles, ends, strict=True)]
    hoop_summary = None
    if (hoop := record.hoop_mpa) is not None:
        hoop_summary = _summary(hoop, weights, *record.fit(hoop), factor)
    model = record.load_model(open_strength(strength))
    predictive = model.figures(probabilities, threshold)
    return Assessment(
        safety_factor=SafetyFactor(
            quantiles=quantiles,
            threshold=threshold,
            probability_below_threshold=below,
            density=curve_of(body, (min([first, *values]), max([last, *values]))),
        ),
        failure_probability=failure,
        failure_probability_open_tail=open_tail,
        reliability_index=reliability_index(failure),
        stress=_summary(governing, weights, stress_law, bandwidth, factor),
        hoop_stress=hoop_summary,
        strength=strength.summary(),
        readings=record.counts,
        warnings=[
            *load_warnings(record, model),
            *checks.mostly_extrapolated(model, predictive.annual_failure_probability),
            *checks.more_coupons(model, strength, predictive.annual_failure_probability),
            *checks.below_smys(strength, pipe),
            *strength.tail_warnings(failure, open_tail),
            *strength.warnings(),
            *_history_warnings(record, strength),
            *bandwidth_warnings(bandwidth),
        ],
        method=options.method,
        seed=options.seed,
        confidence=confidence,
        predictive=predictive,
    )


def load_warnings(record: StressRecord, model: LoadModel) -> list[Caution]:
    found = list(record.warnings)
    if risen := record.risen:
        latest = LoadLaw.of(risen.stresses_mpa, risen.weights, model.strength.scatter)
        found += checks.trend(model.seen, latest, model.strength, risen.since)
    return found + checks.short_period(record.peaks.days)


def _generated_law(strength: Strength, record: StressRecord, seed: int) -> Law:
    """The paper's route: one drawn strength for each reading, and kernels over the ratios."""
    stresses = record.governing_mpa
    if record.weights is not None:
        shares = np.cumsum(record.weights) / record.weights.sum()
        stresses = stresses[np.searchsorted(shares, (np.arange(shares.size) + 0.5) / shares.size)]
    require(
        stresses.size >= MIN_GENERATOR_READINGS,
        "method",
        f"The generator draws one strength for each reading, and needs {MIN_GENERATOR_READINGS} "
        "or more. Use the integral.",
    )
    ratios = strength.law.rvs(stresses.size, seed).clip(min=0) / stresses
    return fit_density(ratios, series=False, lower=0)[0]


def _summary(
    values: Array, weights: Array | None, law: Law, bandwidth: Bandwidth, factor: float | None
) -> StressSummary:
    low, high, margin = float(values.min()), float(values.max()), 4 * bandwidth.value
    curve = curve_of(law, (max(low - margin, 0), high + margin))
    return StressSummary(
        factor, bandwidth.value, low, float(np.average(values, weights=weights)), high, curve
    )


def _history_warnings(record: StressRecord, strength: Strength) -> list[Caution]:
    found = []
    if record.counts.used < ENOUGH_READINGS:
        message = (
            f"Only {counted(record.counts.used, 'reading')} in use: rare high loads may be "
            "missing. Aim for a year of operation."
        )
        found.append(Caution("short_history", message))
    if (highest := record.peaks.highest) * _IMPLAUSIBLE_SAFETY_FACTOR < strength.mean_mpa:
        message = say(
            "The highest stress is only {}. Check the readings' unit.",
            messages.stress(highest, ".3g"),
        )
        found.append(Caution("low_stress", message))
    return found

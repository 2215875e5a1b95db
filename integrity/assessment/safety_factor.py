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
    """A quantile of the safety factor, which is below `value` with this probability."""

    probability: float
    value: float
    lower: Annotated[float | None, "With confidence: the interval of the true value."] = None
    upper: float | None = None


@dataclass(frozen=True)
class SafetyFactor:
    """The distribution of the safety factor, strength/stress, for one reading taken at random."""

    quantiles: list[Quantile]
    threshold: float
    probability_below_threshold: float
    density: Curve


@dataclass(frozen=True)
class StressSummary:
    """The distribution of the stress at the defect, over the readings taken under load."""

    concentration_factor: Annotated[float | None, "Null where stresses were given directly."]
    bandwidth_mpa: Annotated[float, "Zero means the empirical distribution."]
    min_mpa: float
    mean_mpa: float
    max_mpa: float
    density: Curve


@dataclass(frozen=True)
class Assessment:
    """The safety factor and failure probability of a pipe under its history of loads.

    Decide on `predictive`. The other figures follow Syzrantsev, Novoselov and Golofast, and do not
    allow for few coupons or for loads above any seen.
    """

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
    """The checked options of an assessment, as `assess` describes its keywords."""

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
        """Return `weighting` and `max_hold_hours` together, as a `Weighting`."""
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
    """Compute the distribution of the safety factor, strength/stress, and the failure probability.

    Each reading becomes a stress at the defect, and a kernel density is fitted to the stresses.
    Then P(n < k) = ∫ f_s(s) P(σ > s/k) ds, for a strength s that is independent of the stress σ.

    Parameters
    ----------
    history : History
        Gauge pressures in MPa, with optional temperatures in °C; or stresses in MPa. Annual
        probabilities need its times, or its `duration_days`.
    strength : Strength
        The steel's yield strength.
    pipe : Pipe, optional
        Needed to turn pressures into stresses.
    defect : Defect, optional
        Sound pipe by default. Leave it out for a history of stresses.
    probabilities : sequence of float
        The levels of the quantiles to return, each from 1e-12 to 0.999999.
    threshold : float
        The safety factor, above 0, for which `probability_below_threshold` is given.
    method : {"integral", "generator"}
        The integral above; or the paper's way, which draws a strength for each of 30 or more
        readings.
    confidence : float, optional
        The level of bootstrap intervals to add, from 0.5 to 0.99.
    seed : int
        Seeds the generator and the bootstrap.
    weighting : {"time", "count"}
        Whether a reading counts for as long as it stood, or once.
    max_hold_hours : float, optional
        The longest that a reading stands, above 0. The rest of a gap is an outage.

    Returns
    -------
    Assessment
        Decide on `predictive`, which allows for few coupons and for loads above any seen.

    References
    ----------
    Syzrantsev, Novoselov and Golofast, "Calculation of the safety factor in pipelines with
    corrosion defects".

    ASME B31G and DNV-RP-F101, for the stress at a defect.

    Examples
    --------
    A steady 10 MPa stresses this pipe to 300 MPa. That is two standard deviations under the mean
    strength, so the failure probability is Φ(−2), and the median safety factor is 400/300.

    >>> result = assess(History([10.0] * 100), Strength.from_moments(400, 50), Pipe(600, 10))
    >>> round(result.failure_probability, 5), round(result.safety_factor.quantiles[-1].value, 3)
    (0.02275, 1.333)
    """
    options = AssessmentOptions(
        tuple(probabilities), threshold, method, confidence, seed, weighting, max_hold_hours
    )
    record = record_of(history, pipe, defect, strength.mean_mpa, options.weighing)
    return assess_record(record, strength, pipe, options)


def assess_record(
    record: StressRecord, strength: Strength, pipe: Pipe | None, options: AssessmentOptions
) -> Assessment:
    """Assess the safety factor as `assess` does, from loads already converted to stresses."""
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
    """Collect the warnings about a load history: its own, a rising trend and a short period."""
    found = list(record.warnings)
    if risen := record.risen:
        latest = LoadLaw.of(risen.stresses_mpa, risen.weights, model.strength.scatter)
        found += checks.trend(model.seen, latest, model.strength, risen.since)
    return found + checks.short_period(record.peaks.days)


def _generated_law(strength: Strength, record: StressRecord, seed: int) -> Law:
    """Draw one strength for each reading and fit kernels to the ratios, as the paper does."""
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

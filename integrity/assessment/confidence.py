"""Confidence intervals, by resampling the coupons and blocks of readings.

The two are independent and act on the result almost additively, so each is resampled on its own.
Their deviations are then summed, which also shows which of them causes the width.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from integrity.assessment.resampling import CouponBootstrap, ReadingBootstrap
from integrity.assessment.stress_record import StressRecord
from integrity.findings import require
from integrity.strength import Strength
from kde import Law
from kde.arrays import Array, floats, normal_cdf, normal_ppf

RESAMPLES = 500
CONFIDENCE_RANGE = (0.5, 0.99)
_BODY_LEVELS = normal_cdf(np.linspace(-4, 4, 25))
_STRETCHES = np.geomspace(0.004, 2.5, 12)
_SCORE_LIMIT = 37.0


@dataclass(frozen=True)
class Interval:
    """A confidence interval: its lower and upper bounds at the requested level."""

    lower: float
    upper: float


@dataclass(frozen=True)
class Confidence:
    """The uncertainty that comes from having only so many coupons and readings.

    The stress model itself is taken as exact.
    """

    level: float
    probability_below_threshold: Interval
    failure_probability_open_tail: Interval
    coupon_share: Annotated[float, "Of the lowest quantile's variance; the rest is the readings'."]
    dominant_source: Literal["coupons", "readings"]
    advice: str
    block_length: Annotated[int, "Readings that were resampled together."]
    resamples: int


@dataclass(frozen=True)
class PointEstimates:
    """An assessment's quantiles and probabilities, around which confidence intervals are put."""

    probabilities: Sequence[float]
    quantiles: Sequence[float]
    threshold: float
    below_threshold: float
    open_tail: float


def confidence_intervals(
    level: float,
    strength: Strength,
    record: StressRecord,
    law: Law,
    point: PointEstimates,
    seed: int,
) -> tuple[list[Interval], Confidence]:
    """Bootstrap an interval for each quantile of the safety factor, and for its probabilities.

    `law` is that of the safety factor. Every interval is widened to hold its own estimate.
    """
    low, high = CONFIDENCE_RANGE
    require(low <= level <= high, "confidence", f"Must be between {low} and {high}.")
    rng = np.random.default_rng(seed)
    readings = ReadingBootstrap.of(record.governing_mpa, record.weights, RESAMPLES, rng)
    coupons = CouponBootstrap.of(strength, RESAMPLES, rng)
    factors = _factors(law, point)
    loads = factors[:, None] * readings.stresses
    by_coupons = floats([coupons.cdf(row) @ readings.weights[0] for row in loads]).T
    by_readings = readings.weights @ coupons.central().cdf(loads.ravel())[0].reshape(loads.shape).T

    def bounds(from_coupons: Array, from_readings: Array) -> Array:
        """Add both sources' deviations, and return the bounds. Row 0 is the data as they are."""
        # Correlated readings show less than their true scatter, and resamples less again: twice
        # the resamples' bias is taken off. The median, since a lone spike would drag the mean.
        deviations = from_readings[1:] - from_readings[0]
        unbiased = deviations - 2 * np.median(deviations, axis=0)
        total = from_coupons[1:] + readings.widening[:, None] * unbiased
        return floats(np.quantile(total, [(1 - level) / 2, (1 + level) / 2], axis=0).T)

    def around(estimate: float, ends: Array) -> Interval:
        return Interval(min(float(ends[0]), estimate), max(float(ends[1]), estimate))

    def probability_interval(estimate: float, *draws: Array) -> Interval:
        return around(estimate, normal_cdf(bounds(*(_scores(d)[:, None] for d in draws))[0]))

    logs = [
        _log_quantiles(factors, cdfs, point.probabilities) for cdfs in (by_coupons, by_readings)
    ]
    ends = np.exp(bounds(*logs))
    if strength.samples_mpa is None:
        ends *= (point.quantiles / np.exp(logs[0][0]))[:, None]  # centred on the smoothed estimate
    at_threshold = int(np.searchsorted(factors, point.threshold))
    open_tail = coupons.open_tail_cdf(readings.stresses)
    lowest = int(np.argmin(point.probabilities))
    of_coupons = float(logs[0][1:, lowest].var())
    of_readings = float((readings.widening * (logs[1][1:, lowest] - logs[1][0, lowest])).var())
    share = round(of_coupons / max(of_coupons + of_readings, 1e-18), 3)
    return list(map(around, point.quantiles, ends)), Confidence(
        level,
        probability_interval(
            point.below_threshold, by_coupons[:, at_threshold], by_readings[:, at_threshold]
        ),
        probability_interval(
            point.open_tail, open_tail @ readings.weights[0], readings.weights @ open_tail[0]
        ),
        share,
        "coupons" if share > 0.5 else "readings",
        _advice(strength, share),
        readings.block_length,
        RESAMPLES,
    )


def _factors(law: Law, point: PointEstimates) -> Array:
    """Choose safety factors at which to tabulate: dense where the law is, and past its ends."""
    body = np.maximum(np.append(law.ppf(_BODY_LEVELS), point.quantiles), 1e-6)
    outside = [body.min() * np.exp(-_STRETCHES), body.max() * np.exp(_STRETCHES)]
    across = np.geomspace(body.min(), body.max(), 12)
    return np.unique(np.concatenate([body, across, *outside, [point.threshold]]))


def _scores(probabilities: Array) -> Array:
    return np.clip(normal_ppf(np.clip(probabilities, 0, 1 - 1e-15)), -_SCORE_LIMIT, _SCORE_LIMIT)


def _log_quantiles(factors: Array, cdfs: Array, probabilities: Sequence[float]) -> Array:
    wanted, logs = normal_ppf(floats(probabilities)), np.log(factors)
    return floats(
        [np.interp(wanted, row, logs) for row in np.maximum.accumulate(_scores(cdfs), axis=1)]
    )


def _advice(strength: Strength, share: float) -> str:
    if strength.samples_mpa is None:
        return (
            "With no coupons the strength distribution counts as exact, so only the readings count."
        )
    if share > 0.5:
        return f"The coupons cause {math.floor(100 * share)}% of the uncertainty: test more steel."
    return (
        f"The readings cause {math.floor(100 - 100 * share)}% of the uncertainty: log for longer."
    )

"""Failure statistics, after chapter 3 of Rudachenko and Baikin."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from integrity.assessment.confidence import Interval
from integrity.findings import Caution, counted
from integrity.line.failure_log import FailureLog
from integrity.line.lifetime_fits import MIN_FITTED, LifetimeFit, fit_lifetimes
from integrity.units import DAY_US, DAYS_PER_YEAR
from kde.arrays import Array, floats


@dataclass(frozen=True)
class FailureGroup:
    """The number, share and rate of the failures of one cause, year or month."""

    name: str
    count: int
    share: float
    failures_per_1000_km_year: float | None


@dataclass(frozen=True)
class FailureStatistics:
    """A line's failure rate, mean times and availability, with fits to its uptimes.

    Rates are over the time in operation. What the record cannot show is null.
    """

    failure_count: int
    operating_days: float
    mean_time_between_failures_days: float | None
    mean_repair_hours: float | None
    availability: float | None
    failures_per_year: float
    failures_per_year_interval: Annotated[Interval, "Exact Poisson, two-sided."]
    failures_per_1000_km_year: float | None
    failures_per_1000_km_year_interval: Interval | None
    confidence: float
    by_cause: list[FailureGroup]
    by_year: list[FailureGroup]
    by_month: list[FailureGroup]
    exponential: LifetimeFit | None
    weibull: LifetimeFit | None
    least_squares_decay_per_day: Annotated[
        float | None, "The textbook's fit: how fast the share of failures yet to come falls."
    ]
    warnings: list[Caution]
    seed: int
    method: str = "maximum_likelihood_exact_poisson"


def failure_statistics(
    log: FailureLog,
    length_km: float | None = None,
    *,
    confidence: float = 0.95,
    interval_ends_days: ArrayLike | None = None,
    seed: int = 0,
) -> FailureStatistics:
    """Compute a line's failure rate, mean times and availability from its record of failures.

    With five or more unequal uptimes, it also fits exponential and Weibull distributions to them.

    Parameters
    ----------
    log : FailureLog
        The uptimes in days, and the repairs in hours.
    length_km : float, optional
        The line's length, for rates per 1,000 km.
    confidence : float
        The level of the rates' exact Poisson intervals, from 0.5 to 0.999.
    interval_ends_days : array_like, optional
        The days from the record's start at which to fit `least_squares_decay_per_day`. By default
        they are those of the failures.
    seed : int
        Seeds the simulation behind the fits' p-values.

    Returns
    -------
    FailureStatistics
        Rates are over the time in operation. What the record cannot show is None.

    References
    ----------
    Rudachenko and Baikin, "Operational reliability of pipeline systems", chapter 3.

    Examples
    --------
    This line runs 200 days on average, and then stands for one: an availability of 200/201.

    >>> result = failure_statistics(FailureLog.of_uptimes([100, 200, 300], [24, 24, 24]))
    >>> result.mean_time_between_failures_days, round(result.availability, 5)
    (200.0, 0.99502)
    """
    from statsmodels.stats.rates import confint_poisson  # slow to import, and needed only here

    count, years = log.uptimes_days.size, log.exposure_days / DAYS_PER_YEAR
    low, high = map(float, confint_poisson(count, years, method="exact-c", alpha=1 - confidence))
    between = log.exposure_days / count if count else None
    repair = float(log.repair_hours.mean()) if log.repair_hours.size else None
    availability = between / (between + repair / 24) if between and repair is not None else None
    per_km = 1000 / length_km if length_km else None
    positive = log.uptimes_days[log.uptimes_days > 0]
    can_fit = positive.size >= MIN_FITTED and np.ptp(positive) > 1e-6 * positive.max()
    exponential, weibull = (
        fit_lifetimes(positive, log.running_days, is_weibull, seed) if can_fit else None
        for is_weibull in (False, True)
    )
    by_cause, by_year, by_month = _groups(log, per_km)
    return FailureStatistics(
        failure_count=len(log.dated) or count,
        operating_days=log.exposure_days,
        mean_time_between_failures_days=between,
        mean_repair_hours=repair,
        availability=availability if count or log.dated else 1.0,
        failures_per_year=count / years,
        failures_per_year_interval=Interval(low, high),
        failures_per_1000_km_year=per_km * count / years if per_km else None,
        failures_per_1000_km_year_interval=Interval(per_km * low, per_km * high)
        if per_km
        else None,
        confidence=confidence,
        by_cause=by_cause,
        by_year=by_year,
        by_month=by_month,
        exponential=exponential,
        weibull=weibull,
        least_squares_decay_per_day=_least_squares(log.calendar_days, interval_ends_days),
        warnings=_warnings(log, count - positive.size, exponential),
        seed=seed,
    )


def _least_squares(calendar_days: Array, ends: ArrayLike | None) -> float | None:
    """Fit λ = −Σ t·ln P(t) / Σ t² (eq. 139) at the ends of intervals, or else at each failure."""
    times = calendar_days if ends is None else floats(ends)
    left = calendar_days.size - np.searchsorted(calendar_days, times, side="right")
    times, shares = times[left > 0], left[left > 0] / calendar_days.size
    return abs(float(times @ np.log(shares) / (times @ times))) if times.any() else None


def _groups(log: FailureLog, per_km: float | None) -> list[list[FailureGroup]]:
    if log.up_spans_us is None:
        return [[], [], []]
    starts, ends = log.up_spans_us
    months = np.arange(
        *(floats([starts[0], ends[-1]]).astype("M8[us]").astype("M8[M]") + np.arange(2))
    )
    edges = np.append(months, months[-1] + 1).astype("M8[us]").astype(float)
    run = np.cumsum(np.stack([0 * starts, ends - starts], axis=1).ravel()) / DAY_US
    operating = np.diff(np.interp(edges, np.stack([starts, ends], axis=1).ravel(), run))
    when = (
        floats([failure.time_us for failure in log.dated])
        .astype("M8[us]")
        .astype("M8[M]")
        .astype(str)
    )
    uncounted = len(log.dated) - log.uptimes_days.size

    def split(names: list[str], days: dict[str, float]) -> list[FailureGroup]:
        every, rated = Counter(names), Counter(names[uncounted:])
        return [
            FailureGroup(
                name,
                every[name],
                every[name] / max(len(names), 1),
                per_km * rated[name] * DAYS_PER_YEAR / span if per_km and span else None,
            )
            for name, span in days.items()
        ]

    def by_date(part: slice) -> list[FailureGroup]:
        days: dict[str, float] = {}
        for month, span in zip(months.astype(str), operating.tolist(), strict=True):
            days[month[part]] = days.get(month[part], 0) + span
        return split([month[part] for month in when], dict(sorted(days.items())))

    causes = [failure.cause for failure in log.dated]
    by_cause = split(
        causes, {cause: log.exposure_days for cause, _ in Counter(causes).most_common()}
    )
    return [by_cause, by_date(slice(4)), by_date(slice(5, 7))]


def _warnings(log: FailureLog, zeros: int, exponential: LifetimeFit | None) -> list[Caution]:
    found = []
    if exponential is None:
        message = f"Fits need {MIN_FITTED} or more unequal uptimes. Rely on the rate's interval."
        found.append(Caution("few_failures", message))
    elif exponential.p_value < 0.05:
        message = "The uptimes are not exponential, so the Poisson interval may mislead."
        found.append(Caution("poor_fit", message))
    if zeros and exponential:
        message = f"{counted(zeros, 'uptime')} of zero counted in the rates, but not in the fits."
        found.append(Caution("zero_uptimes", message))
    # Laplace's test: at a constant rate, failures fall evenly over the time in operation.
    places = np.cumsum(log.uptimes_days) / log.exposure_days
    if not log.running_days:  # the last failure only ends the record
        places = places[:-1]
    if (
        places.size >= MIN_FITTED
        and abs(z := (places.mean() - 0.5) * math.sqrt(12 * places.size)) > 2.58
    ):
        message = (
            f"The rate is {'rising' if z > 0 else 'falling'}, so its mean does not describe today."
        )
        found.append(Caution("rate_not_constant", message))
    return found

"""Reliability over time, as the fatigue mechanisms report it."""

from dataclasses import dataclass
from typing import Annotated

from kde.arrays import Array

DEFAULT_YEARS = 50
DEFAULT_RELIABILITY = 0.99


@dataclass(frozen=True)
class ReliabilityYear:
    """The probabilities of having lasted, and of having failed, by the end of one year."""

    year: int
    reliability: float
    failure_probability: float
    standard_error: Annotated[float | None, "Where the probability was sampled."]


def by_year(failure: Array, errors: Array | None = None) -> list[ReliabilityYear]:
    """Convert failure probabilities for years 0, 1, 2 and so on into the rows of a reply."""
    return [
        ReliabilityYear(year, 1 - p, p, None if errors is None else float(errors[year]))
        for year, p in enumerate(failure.tolist())
    ]

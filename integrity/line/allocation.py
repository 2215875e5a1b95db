"""Sharing a reliability target among parts in series: Rudachenko and Baikin, eqs. 150 to 155."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from integrity.findings import Caution, require

AllocationMethod = Literal["weighted", "equal"]


@dataclass(frozen=True)
class Subsystem:
    """A part in series that gets a share of a reliability target, with its present failure rate."""

    rate_per_year: float | None = None
    name: str | None = None


@dataclass(frozen=True)
class Share:
    """The reliability and failure rate that one part must reach for the system's target."""

    name: str | None
    weight: float
    reliability: float
    failure_probability: float
    allowed_rate_per_year: float
    is_met: Annotated[bool | None, "By its present rate, if that was given."]


@dataclass(frozen=True)
class Allocation:
    """A reliability target shared among parts in series, whose reliabilities multiply to it."""

    elements: list[Share]
    allowed_rate_per_year: float
    warnings: list[Caution]
    method: AllocationMethod


def allocate(
    target: float,
    elements: Sequence[Subsystem],
    years: float = 1.0,
    method: AllocationMethod = "weighted",
) -> Allocation:
    """Share a system's reliability target among its parts in series.

    Parameters
    ----------
    target : float
        The whole system's reliability over the period, above 0 and below 1.
    elements : sequence of Subsystem
        The parts. Weighted shares need a present failure rate above zero for each.
    years : float
        The period, up to 1,000.
    method : {"weighted", "equal"}
        Whether each part may fail in proportion to its present rate, or all alike.

    Returns
    -------
    Allocation
        The reliability and the failure rate a year that each part must reach.

    References
    ----------
    Rudachenko and Baikin, "Operational reliability of pipeline systems", eqs. 150 to 155.

    Examples
    --------
    Each of four equal parts needs the fourth root of the target.

    >>> round(allocate(0.98, [Subsystem()] * 4, method="equal").elements[0].reliability, 3)
    0.995
    """
    weights = [1.0 if method == "equal" else part.rate_per_year or 0 for part in elements]
    require(all(weights), "elements", "Weighted shares need a rate above zero for each.")
    total, allowed, shares = sum(weights), -math.log(target) / years, []
    for part, weight in zip(elements, weights, strict=True):
        rate = allowed * weight / total
        is_met = None if part.rate_per_year is None else part.rate_per_year <= rate
        chances = math.exp(-rate * years), -math.expm1(-rate * years)
        shares.append(Share(part.name, weight / total, *chances, rate, is_met))
    return Allocation(shares, allowed, [], method)

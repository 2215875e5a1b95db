"""Reliability block diagrams of independent parts that are not repaired.

Survival and failure are carried side by side and never subtracted from one, so both stay precise.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Annotated, Literal

import numpy as np

from integrity.findings import Caution, InputError, require
from kde.arrays import Array, floats

GroupKind = Literal["series", "parallel", "standby", "k_of_n"]
SeriesFormula = Literal["product", "chain"]
SurvivalAndFailure = tuple[Array, Array]
_STANDBY_STEPS = 2048
_STANDBY_TOLERANCE = 3e-3  # between two grids; the finer errs by about a third of it


@dataclass(frozen=True)
class Element:
    """A single part in a reliability block diagram.

    Give a constant failure rate, a Weibull life, or one probability for the whole period.
    """

    rate_per_year: float | None = None
    weibull_shape: float | None = None
    weibull_scale_years: float | None = None
    reliability: float | None = None
    failure_probability: float | None = None
    name: str | None = None


@dataclass(frozen=True)
class Group:
    """Blocks of a reliability block diagram in series, in parallel, on standby or as k of n.

    `k` is how many blocks a k_of_n group needs. Standby spares do not age, and never fail to switch
    in.
    """

    kind: GroupKind
    blocks: Sequence["Element | Group"]
    k: int = 1
    name: str | None = None

    def __post_init__(self) -> None:
        require(
            1 <= self.k <= len(self.blocks), "k_of_n.k", "Must be from 1 to the number of blocks."
        )


@dataclass(frozen=True)
class BlockResult:
    """The reliability of one block of the system on its own, over the whole period."""

    path: Annotated[str, "Where it is in the request."]
    name: str | None
    reliability: float
    failure_probability: float


@dataclass(frozen=True)
class SystemReliability:
    """The probability that a system, and each block in it, lasts the period."""

    reliability: float
    failure_probability: float
    blocks: list[BlockResult]
    warnings: list[Caution]
    method: SeriesFormula


def system_reliability(
    system: Element | Group, years: float = 1.0, series_formula: SeriesFormula = "product"
) -> SystemReliability:
    """Compute the probability that a system of independent, unrepaired parts lasts a period.

    Parameters
    ----------
    system : Element or Group
        The block diagram. Parts of a standby group need a rate or a Weibull life.
    years : float
        The period, above 0 and up to 1,000.
    series_formula : {"product", "chain"}
        The exact product; or 1/H = Σ 1/Hᵢ − (N − 1), which approximates correlated parts.

    Returns
    -------
    SystemReliability
        The reliability and failure probability of the whole, and of each block on its own.

    References
    ----------
    Rudachenko and Baikin, "Operational reliability of pipeline systems".

    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian): the chain formula.

    Examples
    --------
    A pump with one spare, each failing once a year, lasts a year with probability e⁻¹(1 + 1).

    >>> pump = Element(rate_per_year=1)
    >>> round(system_reliability(Group("standby", [pump, pump])).reliability, 4)
    0.7358
    """
    results: dict[str, BlockResult] = {}

    def evaluate(block: Element | Group, path: str, times: Array) -> SurvivalAndFailure:
        if isinstance(block, Element):
            chances = _element(block, path, times)
        elif block.kind == "standby" and times.size == 1:
            coarse, chances = (
                evaluate(block, path, np.linspace(0, years, steps + 1))
                for steps in (_STANDBY_STEPS // 2, _STANDBY_STEPS)
            )
            ends = floats([coarse[0][-1], coarse[1][-1]]), floats([chances[0][-1], chances[1][-1]])
            is_settled = np.allclose(*ends, rtol=_STANDBY_TOLERANCE, atol=1e-15)
            require(is_settled, path, "Its parts change too fast for this period. Shorten years.")
            chances = chances[0][-1:], chances[1][-1:]
        else:
            inner = f"{path}.{block.kind}"
            if block.kind == "k_of_n":
                inner += ".blocks"
            parts = [evaluate(part, f"{inner}.{i}", times) for i, part in enumerate(block.blocks)]
            chances = _combined(block, parts, series_formula)
        results[path] = BlockResult(path, block.name, *(min(float(p[-1]), 1) for p in chances))
        return chances

    evaluate(system, "system", floats([years]))
    whole = results.pop("system")
    warnings = []
    if series_formula == "chain":
        message = "For independent parts the chain formula gives more than the exact product does."
        warnings.append(Caution("chain_formula", message))
    return SystemReliability(
        whole.reliability,
        whole.failure_probability,
        list(results.values()),
        warnings,
        series_formula,
    )


def _element(element: Element, path: str, times: Array) -> SurvivalAndFailure:
    if element.rate_per_year is not None:
        hazard = element.rate_per_year * times
    elif element.weibull_shape and element.weibull_scale_years:
        shape = element.weibull_shape
        hazard = np.minimum(times / element.weibull_scale_years, 1e3 ** (1 / shape)) ** shape
    else:
        require(times.size == 1, path, "In a standby group, give a rate or a Weibull distribution.")
        if element.reliability is not None:
            return floats([element.reliability]), floats([1 - element.reliability])
        if element.failure_probability is None:
            raise InputError(path, "Give a rate, a Weibull distribution or a probability.")
        return floats([1 - element.failure_probability]), floats([element.failure_probability])
    return np.exp(-hazard), -np.expm1(-hazard)


def _combined(
    group: Group, parts: list[SurvivalAndFailure], formula: SeriesFormula
) -> SurvivalAndFailure:
    if group.kind == "standby":
        return reduce(_followed_by, parts)
    if group.kind == "series" and formula == "chain":
        odds = floats(sum(failure / np.maximum(survival, 1e-290) for survival, failure in parts))
        return 1 / (1 + odds), odds / (1 + odds)
    needed = {"series": len(parts), "parallel": 1}.get(group.kind, group.k)
    working = np.zeros((len(parts) + 1, parts[0][0].size))  # by how many blocks work
    working[0] = 1
    for survival, failure in parts:
        working[1:], working[0] = (
            working[1:] * failure + working[:-1] * survival,
            working[0] * failure,
        )
    return working[needed:].sum(axis=0), working[:needed].sum(axis=0)


def _followed_by(first: SurvivalAndFailure, spare: SurvivalAndFailure) -> SurvivalAndFailure:
    """Combine a part and its spare, whose lives add, on an even grid of times from zero."""
    survival, failure = first
    ending = np.maximum(np.where(failure[1:] < 0.5, np.diff(failure), -np.diff(survival)), 0)
    lasts, fails = (
        np.append(0, np.convolve(ending, (p[1:] + p[:-1]) / 2)[: ending.size]) for p in spare
    )
    return survival + lasts, fails

"""Statistics of a model that runs elsewhere, by Chernetsky's interpolation polynomials."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import BarycentricInterpolator

from integrity.findings import Caution, require
from integrity.reliability import LimitState, Uncertain, importance_sampling
from integrity.reliability.nodes import QuadratureRule, gauss_rule, product_rule
from kde import Law
from kde.arrays import Array, floats, normal_cdf

Side = Literal["above", "below"]
MAX_RUNS = 10_000
_BATCH = 500


@dataclass(frozen=True)
class Run:
    """One run of your model."""

    values: dict[str, float]
    weight: float


@dataclass(frozen=True)
class Plan:
    """Each variable's lowest node first, and the last variable varying fastest."""

    points: list[Run]
    warnings: list[Caution]
    method: str = "gauss_nodes"


@dataclass(frozen=True)
class RunSummary:
    """The output's moments. The probabilities are of passing the limit, and null without one."""

    mean: float
    std: float
    skewness: Annotated[float | None, "Null with under three nodes."]
    excess_kurtosis: float | None
    failure_probability: Annotated[float | None, "By the polynomial through all the outputs."]
    standard_error: float | None
    failure_probability_normal: Annotated[
        float | None, "By a normal distribution of this mean and std."
    ]
    failure_probability_at_nodes: Annotated[float | None, "The weight of the runs that passed it."]
    warnings: list[Caution]
    seed: int
    method: str = "interpolation_polynomials"


def _rules(variables: Mapping[str, Uncertain], nodes: int) -> dict[str, QuadratureRule]:
    random = sum(isinstance(value, Law) for value in variables.values())
    require(random, "variables", "At least one must be random.")
    require(
        nodes**random <= MAX_RUNS,
        "nodes",
        f"{nodes}^{random} runs is over the limit of {MAX_RUNS:,}.",
    )
    return {
        name: gauss_rule(value, nodes) if isinstance(value, Law) else (floats([value]), np.ones(1))
        for name, value in variables.items()
    }


def plan_runs(variables: Mapping[str, Uncertain], nodes: int = 3) -> Plan:
    points, weights = product_rule(list(_rules(variables, nodes).values()))
    rows = zip(points.tolist(), weights.tolist(), strict=True)
    return Plan([Run(dict(zip(variables, row, strict=True)), weight) for row, weight in rows], [])


def summarise_runs(
    variables: Mapping[str, Uncertain],
    outputs: ArrayLike,
    nodes: int = 3,
    limit: float | None = None,
    fails: Side = "above",
    seed: int = 0,
) -> RunSummary:
    """`outputs` are in the order of the plan for the same `variables` and `nodes`."""
    rules, results = _rules(variables, nodes), floats(outputs)
    _, weights = product_rule(list(rules.values()))
    require(
        results.size == weights.size,
        "outputs",
        f"The plan has {weights.size:,} runs, not {results.size:,}.",
    )
    mean = float(weights @ results)
    std = math.sqrt(weights @ (results - mean) ** 2) if np.ptp(results) else 0.0
    skewness = kurtosis = None
    if std and nodes >= 3:
        u = (results - mean) / std
        skewness, kurtosis = float(weights @ u**3), float(weights @ u**4) - 3
    if limit is None:
        return RunSummary(mean, std, skewness, kurtosis, None, None, None, None, [], seed)

    margins = (limit - results) * (1 if fails == "above" else -1)
    at_nodes = normal = failure = min(float(weights @ (margins < 0)), 1)
    error = None
    if std:
        state = LimitState(variables, lambda x: _interpolated(rules, margins, x))
        sampled = importance_sampling(state, seed, 0.01, 50_000)
        failure, error = sampled.failure_probability, sampled.standard_error
        normal = float(normal_cdf(-(weights @ margins) / std))
    warnings = []
    if margins.min() * margins.max() > 0:
        message = "The limit lies beyond every output, so the probability is an extrapolation."
        warnings.append(Caution("extrapolated", message))
    return RunSummary(
        mean, std, skewness, kurtosis, failure, error, normal, at_nodes, warnings, seed
    )


def _interpolated(
    rules: Mapping[str, QuadratureRule], values: Array, x: Mapping[str, Array]
) -> Array:
    """Lagrange's polynomial, contracted one variable at a time."""
    bases = [
        BarycentricInterpolator(nodes, np.eye(nodes.size), rng=0)(x[name])
        for name, (nodes, _) in rules.items()
        if nodes.size > 1
    ]
    results = []
    for start in range(0, len(bases[0]), _BATCH):
        first, *rest = (basis[start : start + _BATCH] for basis in bases)
        table = first @ values.reshape(first.shape[1], -1)
        for basis in rest:
            table = np.einsum("pn,pnr->pr", basis, table.reshape(*basis.shape, -1))
        results.append(table[:, 0])
    return floats(np.concatenate(results))

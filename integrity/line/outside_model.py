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
    """One run to make of your own model: the value of each variable, and the run's weight."""

    values: dict[str, float]
    weight: float


@dataclass(frozen=True)
class Plan:
    """The runs to make of your own model, in the order in which to send their outputs.

    Each variable's lowest node comes first, and the last variable varies fastest.
    """

    points: list[Run]
    warnings: list[Caution]
    method: str = "gauss_nodes"


@dataclass(frozen=True)
class RunSummary:
    """The moments of your model's output, and the probability that it passes the limit.

    The probabilities are null if no limit was given.
    """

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
    """List the inputs at which to run your own model, so that few runs give its statistics.

    Pass the runs' outputs to `summarise_runs`.

    Parameters
    ----------
    variables : mapping of str to float or Law
        The model's independent inputs, in your own units. At least one must be a distribution.
    nodes : int
        The Gauss nodes for each random input, from 2 to 9. There may be 10,000 runs at most.

    Returns
    -------
    Plan
        Each run's values and weight. The last variable varies fastest.

    References
    ----------
    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian): Chernetsky's method.

    Examples
    --------
    A normal input has its three nodes at the mean and at ±√3 standard deviations.

    >>> from kde import Normal
    >>> plan = plan_runs({"load": Normal(10, 1)})
    >>> [(round(run.values["load"], 3), round(run.weight, 3)) for run in plan.points]
    [(8.268, 0.167), (10.0, 0.667), (11.732, 0.167)]
    """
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
    """Compute the moments of your own model's output, and its probability of passing a limit.

    Parameters
    ----------
    variables : mapping of str to float or Law
        Those given to `plan_runs`, in the same order.
    outputs : array_like
        The model's output for each run, in the plan's order and in your own unit.
    nodes : int
        The number given to `plan_runs`.
    limit : float, optional
        The output at which the design fails.
    fails : {"above", "below"}
        The side of the limit on which it fails.
    seed : int
        Seeds the sampling of the polynomial through the outputs.

    Returns
    -------
    RunSummary
        The moments, in the outputs' unit. The probabilities are None with no limit.

    References
    ----------
    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian): Chernetsky's method.

    Examples
    --------
    The square of a standard normal variable has a mean of 1 and a standard deviation of √2.

    >>> from kde import Normal
    >>> variables = {"x": Normal(0, 1)}
    >>> outputs = [run.values["x"] ** 2 for run in plan_runs(variables).points]
    >>> summary = summarise_runs(variables, outputs)
    >>> round(summary.mean, 4), round(summary.std, 4)
    (1.0, 1.4142)
    """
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
    """Evaluate Lagrange's polynomial through the values at `x`, one variable at a time."""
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

"""The failure probability by Gauss nodes: Chernetsky's method of interpolation polynomials."""

import math

import numpy as np

from integrity.reliability.design_points import (
    find_design_points,
    out_of_reach_index,
    reliability_result,
)
from integrity.reliability.fosm import linearise
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability, index_of
from integrity.reliability.nodes import mapped_rule, product_rule
from integrity.reliability.sampling import confirm_by_sampling
from kde.arrays import Array

MAX_INPUTS = 7
_MAX_POINTS = 8000
_MAX_NODES = 40
_INDEX_TOLERANCE = 0.05


def quadrature(state: LimitState, pivot: str | None = None) -> Reliability:
    """Compute a failure probability exactly over one input, and by Gauss nodes over the others.

    Counting failed nodes would give zero for any small probability; the pivot's own distribution
    reaches the tail.

    Parameters
    ----------
    state : LimitState
        The inputs, of which up to seven may be random, and the margin.
    pivot : str, optional
        The input to integrate exactly, in which the margin must be monotonic. By default it is
        the one that varies the margin most.

    Returns
    -------
    Reliability
        `is_confirmed` says whether a small sample agrees. If it does not, the less safe of the two
        results is returned.

    Raises
    ------
    ConvergenceError
        With too many inputs, a margin that is not monotonic, or two rules that differ by 0.05 in β.

    References
    ----------
    Chernetsky's method of interpolation polynomials, as given in a dissertation abstract on the
    structural reliability of pipeline systems (in Russian).

    Examples
    --------
    This margin is normal, with a mean of 10 and a standard deviation of 5, so β = 2.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> round(quadrature(state).index, 4)
    2.0
    """
    if len(state.laws) > MAX_INPUTS:
        raise ConvergenceError(f"quadrature takes at most {MAX_INPUTS} random inputs")
    found = find_design_points(state)
    if not found.indices.size:
        return confirm_by_sampling(state, found, Reliability(out_of_reach_index(found)))
    if pivot is None:
        shares = linearise(state).variance_shares
        pivot = max(shares, key=shares.__getitem__)
    count = min(int(_MAX_POINTS ** (1 / max(len(state.laws) - 1, 1))), _MAX_NODES)
    index, rougher = (_index(state, pivot, nodes) for nodes in (count, count - 1))
    if not (math.isfinite(index) and abs(index - rougher) < _INDEX_TOLERANCE):
        raise ConvergenceError("the Gauss nodes do not resolve failure; use importance_sampling")
    return confirm_by_sampling(state, found, reliability_result(state, found, index))


def _index(state: LimitState, pivot: str, count: int) -> float:
    law = state.laws[pivot]
    mean, std = law.moments()
    at_mean = np.full(1, float(mean)), np.ones(1)
    points, weights = product_rule(
        [at_mean if name == pivot else mapped_rule(x, count) for name, x in state.laws.items()]
    )
    root, rises = _roots(state, points, list(state.laws).index(pivot), std)
    below, above = law.cdf(root), law.sf(root)
    failure, survival = np.where(rises, below, above), np.where(rises, above, below)
    return index_of(float(weights @ failure), float(weights @ survival))


def _roots(state: LimitState, points: Array, column: int, scale: float) -> tuple[Array, Array]:
    """Find the pivot's value at zero margin by secants, and whether the margin rises with it."""
    margin = state.at(points).min(axis=1)
    step, slope = np.full(len(points), scale), np.ones(len(points))
    live = np.arange(len(points))
    for _ in range(60):
        points[live, column] += step[live]
        moved = state.at(points[live]).min(axis=1)
        slope[live], margin[live] = (moved - margin[live]) / step[live], moved
        if not slope.all():
            break
        step = -margin / slope
        if not (live := np.flatnonzero(np.abs(step) > 1e-6 * scale)).size:
            return points[:, column] + step, np.asarray(slope > 0)
    raise ConvergenceError("the margin is not monotonic in the pivot")

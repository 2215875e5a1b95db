"""The first-order reliability method, for one mode of failure or for several in series."""

import math
from functools import cache

import numpy as np
from scipy import special
from scipy.stats import qmc

from integrity.reliability.design_points import DesignPoints, find_design_points
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from kde.arrays import Array, floats, normal_ppf


def form(state: LimitState) -> Reliability:
    """Replace each mode by its tangent plane at the design point, and unite the half-spaces.

    >>> from kde import Lognormal
    >>> state = LimitState({"r": Lognormal(5, 3.75)}, lambda x: x["r"] - 4)
    >>> round(form(state).failure_probability, 6)
    0.5
    """
    found = find_design_points(state)
    if not found.is_converged.all():
        raise ConvergenceError("FORM found no design point; importance_sampling does not need one")
    return described(state, found, _union_index(found))


def described(
    state: LimitState, found: DesignPoints, index: float, standard_error: float | None = None
) -> Reliability:
    """A result, with what the design points tell of the inputs."""
    if not found.indices.size:
        return Reliability(index, standard_error=standard_error)
    importance = mode_weights(found) @ found.directions**2
    design_point = state.from_normal(found.points[:1])[0]
    return Reliability(
        index,
        dict(zip(state.laws, importance.tolist(), strict=True)),
        dict(zip(state.laws, design_point.tolist(), strict=True)),
        standard_error,
    )


def mode_weights(found: DesignPoints) -> Array:
    return floats(special.softmax(special.log_ndtr(-found.indices)))


def out_of_reach_index(found: DesignPoints) -> float:
    return -math.inf if found.median_fails else math.inf


def _union_index(found: DesignPoints) -> float:
    indices, directions = found.indices, found.directions
    if indices.size < 2:
        return float(indices[0]) if indices.size else out_of_reach_index(found)
    if indices[0] < 0:
        others_hold = _share_inside(-directions[0], -indices[0], directions[1:], indices[1:])
        if not others_hold:
            raise ConvergenceError("several modes of failure are nearly certain")
        return float(special.ndtri_exp(special.log_ndtr(indices[0]) + math.log(others_hold)))
    # P(any) = Σ P(this mode) · P(no earlier mode | this mode)
    shares = [
        _share_inside(directions[i], indices[i], directions[:i], indices[:i]) if i else 1.0
        for i in range(indices.size)
    ]
    return -float(special.ndtri_exp(special.logsumexp(special.log_ndtr(-indices), b=shares)))


def _share_inside(direction: Array, index: float, others: Array, limits: Array) -> float:
    """Of the half-space beyond `index` along `direction`, the share short of all other planes."""
    log_uniform, normal = _fixed_draws(direction.size)
    depth = -special.ndtri_exp(special.log_ndtr(-index) + log_uniform)
    points = normal + (depth - normal @ direction)[:, None] * direction
    return float((points @ others.T < limits).all(axis=1).mean())


@cache
def _fixed_draws(size: int) -> tuple[Array, Array]:
    uniform = qmc.Sobol(size + 1, rng=0).random_base2(11).clip(1e-12)
    return np.log(uniform[:, 0]), normal_ppf(uniform[:, 1:])

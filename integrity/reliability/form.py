"""The first-order reliability method, for one mode of failure or for several in series."""

import math
from functools import cache

import numpy as np
from scipy import special

from integrity.reliability.design_points import (
    DesignPoints,
    find_design_points,
    out_of_reach_index,
    reliability_result,
)
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from integrity.reliability.sampling import confirm_by_sampling
from kde.arrays import Array, normal_ppf


def form(state: LimitState, *, confirm: bool = True) -> Reliability:
    """Estimate a failure probability by the first-order reliability method (FORM).

    Each mode of failure is replaced by its tangent plane at its design point, and the modes are
    combined in series. FORM cannot see its own error, so a small sample checks it.

    Parameters
    ----------
    state : LimitState
        The independent inputs, in any units, and the margin, which is negative at failure.
    confirm : bool
        Whether to check against the sample. False saves those calls of the margin.

    Returns
    -------
    Reliability
        `is_confirmed` says whether the sample agrees. If it does not, the less safe of the two
        results is returned.

    Raises
    ------
    ConvergenceError
        If a mode that matters has no design point.

    References
    ----------
    Hasofer and Lind's reliability index, found by sequential quadratic programming.

    Examples
    --------
    This margin is normal, with a mean of 10 and a standard deviation of 5, so β = 2.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> result = form(state)
    >>> round(result.index, 3), result.is_confirmed
    (2.0, True)

    The median of this lognormal distribution is 4.

    >>> from kde import Lognormal
    >>> state = LimitState({"r": Lognormal(5, 3.75)}, lambda x: x["r"] - 4)
    >>> round(form(state).failure_probability, 6)
    0.5
    """
    found = find_design_points(state)
    if not found.is_converged.all():
        raise ConvergenceError("FORM found no design point; importance_sampling does not need one")
    result = reliability_result(state, found, _union_index(found))
    return confirm_by_sampling(state, found, result) if confirm else result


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
    """Return the share of the half-space past `index` that lies short of all the other planes."""
    log_uniform, normal = _fixed_draws(direction.size)
    depth = -special.ndtri_exp(special.log_ndtr(-index) + log_uniform)
    points = normal + (depth - normal @ direction)[:, None] * direction
    return float((points @ others.T < limits).all(axis=1).mean())


@cache
def _fixed_draws(size: int) -> tuple[Array, Array]:
    from scipy.stats import qmc  # slow to load

    uniform = qmc.Sobol(size + 1, rng=0).random_base2(11).clip(1e-12)
    return np.log(uniform[:, 0]), normal_ppf(uniform[:, 1:])

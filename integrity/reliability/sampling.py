"""Importance sampling around the design points, and around whatever else exploring finds."""

import math
from dataclasses import replace

import numpy as np
from scipy import special

from integrity.reliability.design_points import (
    DesignPoints,
    find_design_points,
    mode_weights,
    out_of_reach_index,
    reliability_result,
)
from integrity.reliability.exploration import subset_simulation
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from kde.arrays import Array, floats

MAX_SAMPLES = 200_000
_FIRST_BATCH = 1000
_MAX_BATCH = 20_000
_WORST_RELATIVE_ERROR = 0.25
_SUBSET_SIZE_RANGE = (200, 2000)
_CHECK_ERROR, _CHECK_SAMPLES = 0.06, 10_000
_AGREEMENT = 1.7  # with the sample's own error, that keeps within a factor of two
# Some draws are twice as wide, to find failures that lie away from every centre.
_WIDE_SHARE, _WIDE_STD = 0.1, 2.0


def importance_sampling(
    state: LimitState, seed: int = 0, relative_error: float = 0.02, max_samples: int = MAX_SAMPLES
) -> Reliability:
    """Estimate a failure probability by sampling around the likeliest points of failure.

    It is the slowest of the methods and the surest. Where the median fails, survival is the rare
    event, and that is what is estimated.

    Parameters
    ----------
    state : LimitState
        The independent inputs, in any units, and the margin, which is negative at failure.
    seed : int
        Seeds the draws, so that the same call gives the same result.
    relative_error : float
        Sampling stops once the standard error is this share of the estimate, between 0 and 1.
    max_samples : int
        Sampling stops after so many draws in any case.

    Returns
    -------
    Reliability
        With the `standard_error` of its `failure_probability`.

    Raises
    ------
    ConvergenceError
        If the error stays over both 25% and `relative_error`.

    References
    ----------
    Au and Beck's subset simulation, which finds the regions to sample besides the design points.

    Examples
    --------
    This margin is normal, with a mean of 10 and a standard deviation of 5, so β = 2.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> result = importance_sampling(state)
    >>> abs(result.failure_probability - 0.02275) < 3 * result.standard_error  # Φ(−2)
    True
    """
    return sample_around(state, find_design_points(state), seed, relative_error, max_samples)


def sample_around(
    state: LimitState, found: DesignPoints, seed: int, relative_error: float, max_samples: int
) -> Reliability:
    """Estimate the reliability by importance sampling, around design points already found.

    It also samples around any other regions of failure that subset simulation finds.
    """
    rng = np.random.default_rng(seed)
    sample_size = int(np.clip(relative_error**-2, *_SUBSET_SIZE_RANGE))
    explored = subset_simulation(state, found.median_fails, rng, sample_size)
    if not (found.indices.size or explored.probability):
        return Reliability(out_of_reach_index(found))
    centres, shares = _mixture(found, *explored.centres())
    stds = np.repeat([1.0, _WIDE_STD], shares.size)
    centres = np.vstack([centres, centres])
    shares = np.concatenate([(1 - _WIDE_SHARE) * shares, _WIDE_SHARE * shares])
    size = centres.shape[1]
    log_scale = (
        math.log(explored.probability) if explored.probability else -(found.indices[0] ** 2) / 2
    )
    drawn, total, squares, error = 0, 0.0, 0.0, math.inf
    while drawn < max_samples and error > relative_error:
        wanted = drawn * min((error / relative_error) ** 2 - 1, 4) if drawn else 0
        batch = min(int(np.clip(wanted, _FIRST_BATCH, _MAX_BATCH)), max_samples - drawn)
        source = rng.choice(shares.size, batch, p=shares)
        u = centres[source] + stds[source, None] * rng.normal(size=(batch, size))
        u = u[(state.at_normal(u).min(axis=1) < 0) != found.median_fails]
        own = (u**2).sum(axis=1)
        distances = (own[:, None] - 2 * u @ centres.T + (centres**2).sum(axis=1)) / stds**2
        log_density = np.logaddexp.reduce(
            np.log(shares) - size * np.log(stds) - distances / 2, axis=1
        )
        weights = np.exp(-own / 2 - log_density - log_scale)
        drawn, total, squares = drawn + batch, total + weights.sum(), squares + weights @ weights
        error = math.sqrt(max(squares / total**2 - 1 / drawn, 0)) if squares else math.inf
    if error > max(_WORST_RELATIVE_ERROR, relative_error):
        raise ConvergenceError(f"{drawn:,} samples held too few failures for an estimate")
    log_rare = min(math.log(total / drawn) + log_scale, -1e-12)
    index = float(special.ndtri_exp(log_rare)) * (1 if found.median_fails else -1)
    return reliability_result(state, found, index, error * math.exp(log_rare))


def _mixture(found: DesignPoints, regions: Array, region_shares: Array) -> tuple[Array, Array]:
    """Return the centres to sample around, and the share of the draws for each."""
    count = min(found.indices.size, 1) if found.median_fails else found.indices.size
    shares = np.ones(count) if count < 2 else 0.8 * mode_weights(found) + 0.2 / count
    region_shares = np.sqrt(region_shares)  # a small sample tells the shares only roughly
    shares = np.concatenate([shares, region_shares / max(region_shares.sum(), 1)])
    return np.vstack([found.points[:count], regions]), floats(shares / shares.sum())


def confirm_by_sampling(state: LimitState, found: DesignPoints, result: Reliability) -> Reliability:
    """Check a result against a quick sample, and set its `is_confirmed`.

    If the two disagree, return the less safe of them.
    """
    try:
        check = sample_around(state, found, 0, _CHECK_ERROR, _CHECK_SAMPLES)
    except ConvergenceError:
        return replace(result, is_confirmed=False)
    ours, theirs = (float(special.log_ndtr(-abs(r.index))) for r in (result, check))
    is_same_side = (result.index > 0) == (check.index > 0) or max(
        abs(result.index), abs(check.index)
    ) < 0.5
    if is_same_side and (ours == theirs or abs(ours - theirs) < math.log(_AGREEMENT)):
        return replace(result, is_confirmed=True)
    return replace(min(result, check, key=lambda r: r.index), is_confirmed=False)

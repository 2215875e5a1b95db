"""Importance sampling around the design points."""

import math

import numpy as np
from scipy import special

from integrity.reliability.design_points import find_design_points
from integrity.reliability.form import described, mode_weights, out_of_reach_index
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from kde.arrays import floats

MAX_SAMPLES = 200_000
_FIRST_BATCH = 1000
_MAX_BATCH = 20_000
_WORST_RELATIVE_ERROR = 0.25
# Some draws are twice as wide, to find failures that lie away from every design point.
_WIDE_SHARE, _WIDE_STD = 0.1, 2.0


def importance_sampling(
    state: LimitState, seed: int = 0, relative_error: float = 0.02, max_samples: int = MAX_SAMPLES
) -> Reliability:
    """Sample until the standard error is `relative_error` of the estimate, or draws run out.

    Where the median fails, survival is the rare event, and that is what is estimated.
    """
    found = find_design_points(state)
    if not found.indices.size:
        return Reliability(out_of_reach_index(found))
    count = 1 if found.median_fails else found.indices.size
    shares = floats([1]) if count == 1 else 0.8 * mode_weights(found) + 0.2 / count
    centres = np.vstack([found.points[:count]] * 2)
    shares = np.concatenate([(1 - _WIDE_SHARE) * shares, _WIDE_SHARE * shares])
    stds = np.repeat([1.0, _WIDE_STD], count)
    size, log_scale = centres.shape[1], -(found.indices[0] ** 2) / 2

    rng = np.random.default_rng(seed)
    drawn, total, squares, error = 0, 0.0, 0.0, math.inf
    while drawn < max_samples and error > relative_error:
        wanted = drawn * min((error / relative_error) ** 2 - 1, 4) if drawn else 0
        batch = min(int(np.clip(wanted, _FIRST_BATCH, _MAX_BATCH)), max_samples - drawn)
        source = rng.choice(shares.size, batch, p=shares)
        u = centres[source] + stds[source, None] * rng.normal(size=(batch, size))
        u = u[(state.at_normal(u).min(axis=1) < 0) != found.median_fails]
        distances = ((u[:, None] - centres) ** 2).sum(axis=2) / stds**2
        log_density = np.logaddexp.reduce(np.log(shares / stds**size) - distances / 2, axis=1)
        weights = np.exp(-(u**2).sum(axis=1) / 2 - log_density - log_scale)
        drawn, total, squares = drawn + batch, total + weights.sum(), squares + weights @ weights
        error = math.sqrt(max(squares / total**2 - 1 / drawn, 0)) if squares else math.inf

    if error > max(_WORST_RELATIVE_ERROR, relative_error):
        raise ConvergenceError(f"{drawn:,} samples held too few failures for an estimate")
    log_rare = min(math.log(total / drawn) + log_scale, -1e-12)
    index = float(special.ndtri_exp(log_rare)) * (1 if found.median_fails else -1)
    return described(state, found, index, error * math.exp(log_rare))

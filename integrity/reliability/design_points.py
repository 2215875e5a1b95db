"""The likeliest point of each mode of failure, in standard normal space.

The search is sequential quadratic programming. Its first step is Hasofer and Lind's; BFGS updates
then learn the bends that bounded laws and kinks put in the surface. All modes advance together, so
that one call of the limit state serves them all.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from integrity.reliability.limit_state import LimitState, Reliability
from kde.arrays import Array, Mask, floats
from kde.law import FULL_REACH

_STEP = 1e-3
_ITERATIONS = 80
_TOLERANCE = 1e-3  # of β
_STRIDES = 4.0 ** -np.arange(7)
_RIVAL_GAP = 3.0  # a mode this much further off than the nearest adds under 0.3% to it
_NEGLIGIBLE_INDEX = 10.0  # a probability of 1e-23


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """The likeliest point of failure of each mode that matters, in standard normal space.

    The nearest comes first. There are no rows where every mode is out of reach.
    """

    points: Array
    directions: Array
    """Unit vectors toward failure."""
    indices: Array
    is_converged: Mask
    median_fails: bool


def find_design_points(state: LimitState) -> DesignPoints:
    """Search for each mode's design point: its point of zero margin nearest to the median."""
    size = len(state.laws)
    stencil = np.vstack([np.zeros(size), _STEP * np.eye(size), -_STEP * np.eye(size)])
    margin, gradient = _value_and_gradient(state.at_normal(stencil).T)
    side = np.where(margin < 0, -1.0, 1.0)
    points, inverse_hessian = np.zeros_like(gradient), np.tile(np.eye(size), (side.size, 1, 1))
    is_stuck = np.zeros(side.size, dtype=bool)
    for iteration in range(_ITERATIONS + 1):
        slope, radius = np.maximum(_length(gradient), 1e-60), _length(points)
        gap = margin / slope
        step, multiplier = _quadratic_step(inverse_hessian, points, gradient / slope[:, None], gap)
        is_level = np.abs(_dot(points, step)) < _TOLERANCE * np.maximum(radius, 0.01)
        is_converged = (np.abs(gap) < _TOLERANCE) & (is_level | is_stuck)
        tangent_index = gap - _dot(points, gradient) / slope
        index = np.where(is_converged, side * radius, tangent_index)

        is_late = is_stuck | (iteration > _ITERATIONS / 3) | (radius > FULL_REACH - 1)
        is_far = np.where(margin * side > 0, np.maximum(side * index, radius), side * index)
        is_beyond = ~is_converged & is_late & (is_far > _NEGLIGIBLE_INDEX)
        nearest = max(index[is_converged].min(initial=np.inf), 0)
        is_remote = (index > nearest + _RIVAL_GAP) & (radius > 0)
        live = np.flatnonzero(~(is_converged | is_beyond | is_remote | is_stuck))
        if not live.size or iteration == _ITERATIONS:
            break

        weight = 2 * np.maximum(np.abs(multiplier), radius)[live] / slope[live]
        moved = _line_search(state, live, points[live], step[live], np.abs(margin[live]), weight)
        around = state.at_normal((moved[:, None] + stencil).reshape(-1, size))
        own = around.reshape(live.size, len(stencil), -1)[np.arange(live.size), :, live]
        margin[live], new_gradient = _value_and_gradient(own)
        shift = moved - points[live]
        turn = (new_gradient - gradient[live]) / slope[live, None]
        pull = np.clip(multiplier[live], -2 * radius[live], 2 * radius[live])
        inverse_hessian[live] = _bfgs(inverse_hessian[live], shift, shift + pull[:, None] * turn)
        points[live], gradient[live], is_stuck[live] = moved, new_gradient, ~shift.any(axis=1)

    if is_beyond.any():
        # A flat spot also looks out of reach, so a wide scatter of points must agree.
        scatter = state.at_normal(np.random.default_rng(0).normal(0, 2, (256, size)))
        is_beyond &= (scatter * side > 0).all(axis=0)
    if (is_beyond & (side < 0)).any():
        is_beyond[:] = True  # one certain failure settles the matter
    normal = -gradient / slope[:, None]
    # At a kink the gradient belongs to one side only, while the point itself shows the way.
    outward = side[:, None] * points / np.maximum(radius, 0.1)[:, None]
    directions = np.where(radius[:, None] > 0.1, outward, normal)
    order = np.argsort(side * radius)
    kept = order[~(is_beyond | is_remote)[order]]
    indices = (side * radius)[kept]
    return DesignPoints(points[kept], directions[kept], indices, is_converged[kept], side.min() < 0)


def _quadratic_step(
    inverse: Array, points: Array, normal: Array, gap: Array
) -> tuple[Array, Array]:
    """Return the step to the nearest point of the tangent plane, and its Lagrange multiplier."""
    toward, across = (np.einsum("kij,kj->ki", inverse, vector) for vector in (points, normal))
    multiplier = (gap - _dot(normal, toward)) / np.maximum(_dot(normal, across), 1e-60)
    step = -toward - multiplier[:, None] * across
    return step * (FULL_REACH / np.maximum(_length(step), FULL_REACH))[:, None], multiplier


def _line_search(
    state: LimitState, modes: np.ndarray, points: Array, step: Array, miss: Array, weight: Array
) -> Array:
    """Move by the stride with the least |u|²/2 + weight·|margin|, or stay if none gains."""
    trials = points[:, None] + _STRIDES[:, None] * step[:, None]
    trials *= (FULL_REACH / np.maximum(_length(trials), FULL_REACH))[..., None]
    rows = np.arange(modes.size)
    margins = state.at_normal(trials.reshape(-1, points.shape[1]))
    own = margins.reshape(modes.size, _STRIDES.size, -1)[rows, :, modes]
    gains = (_dot(points, points)[:, None] - _dot(trials, trials)) / 2
    gains += weight[:, None] * (miss[:, None] - np.abs(own))
    best = gains.argmax(axis=1)
    return np.where(gains[rows, best, None] > 1e-9, trials[rows, best], points)


def _bfgs(inverse: Array, shift: Array, change: Array) -> Array:
    """Update the inverse Hessians by BFGS, except where the surface bends toward the origin."""
    product = _dot(shift, change)
    is_usable = product > 1e-3 * _length(shift) * _length(change) + 1e-30
    scaled = shift * (is_usable / np.where(is_usable, product, 1))[:, None]
    left = np.eye(shift.shape[1]) - scaled[:, :, None] * change[:, None]
    updated: Array = left @ inverse @ left.transpose(0, 2, 1) + scaled[:, :, None] * shift[:, None]
    return updated


def _value_and_gradient(on_stencil: Array) -> tuple[Array, Array]:
    size = on_stencil.shape[1] // 2
    above, below = on_stencil[:, 1 : size + 1], on_stencil[:, size + 1 :]
    return on_stencil[:, 0].copy(), (above - below) / (2 * _STEP)


def _dot(left: Array, right: Array) -> Array:
    product: Array = (left * right).sum(axis=-1)
    return product


def _length(vectors: Array) -> Array:
    return np.sqrt(_dot(vectors, vectors))


def reliability_result(
    state: LimitState, found: DesignPoints, index: float, standard_error: float | None = None
) -> Reliability:
    """Build a `Reliability` of this index, with the inputs' importance and design values."""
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
    """Return each mode's share of the sum of the modes' first-order failure probabilities."""
    return floats(special.softmax(special.log_ndtr(-found.indices)))


def out_of_reach_index(found: DesignPoints) -> float:
    """Return the index where no mode has a design point: −∞ if the median fails, or else +∞."""
    return -math.inf if found.median_fails else math.inf

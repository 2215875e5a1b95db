"""An elastic beam that hangs from taut hooks over rigid ground, for many cases at once.

Lengths are in metres, and loads are divided by the stiffness EI: w = q/EI. Curvature is positive
in sagging. From each hook an arm runs either way, to the next hook or to where the pipe meets the
ground with zero slope. The unknowns are the curvatures at the hooks, which make slopes continuous.
"""

from dataclasses import dataclass

import numpy as np

from integrity.reliability import ConvergenceError
from kde.arrays import Array, floats

LEFT, RIGHT = 0, 1


@dataclass(frozen=True, eq=False)
class Arms:
    """The stretches of pipe that run left and right from each hook, in a solved lift.

    `curvature` is by case and hook; the rest by side, case and hook.
    """

    curvature: Array
    length: Array
    far_height: Array
    far_curvature: Array


def solve_arms(weight: Array, spacings: Array, heights: Array) -> Arms:
    """Solve the shape of a pipe on taut hooks, by Newton's method on the three-moment equations.

    `weight` is q/EI by case. `spacings` and `heights` have a row for each case.
    """
    w, hooks = weight[:, None], np.arange(heights.shape[1])
    scale = np.sqrt(2 * w * heights.max(axis=1, keepdims=True))
    curvature = -np.sqrt(2 * w * heights) / hooks.size
    for iteration in range(200):
        arms, stiffness, coupling = _arms_at(w, spacings, heights, curvature)
        length = arms.length
        slope = (heights - arms.far_height) / length + length * (
            (arms.far_curvature + 2 * curvature) / 6 + w * length * length / 24
        )
        jacobian = np.zeros((*heights.shape, hooks.size))
        jacobian[:, hooks, hooks] = stiffness.sum(axis=0)
        jacobian[:, hooks[1:], hooks[:-1]] = jacobian[:, hooks[:-1], hooks[1:]] = coupling
        step = np.linalg.solve(jacobian, slope.sum(axis=0)[..., None])[..., 0]
        if (np.abs(step) < 1e-10 * (scale + np.abs(curvature))).all():
            return arms
        # Half steps end any cycling between contact and no contact.
        curvature = curvature - (step if iteration < 15 else step / 2)
    raise ConvergenceError("the shape of the lifted pipe was not found")


def _arms_at(w: Array, spacings: Array, heights: Array, own: Array) -> tuple[Arms, Array, Array]:
    """Return the arms at these curvatures, and how their slopes change with those at either end."""
    root = np.sqrt(own * own + 6 * w * heights)
    lift_off = np.sqrt(np.where(own < 0, 2 * (root - own) / w, 12 * heights / (root + np.abs(own))))
    length = np.stack([lift_off, lift_off])
    stiffness, coupling = length / 4, spacings / 6
    far_height, far_curvature = np.zeros_like(length), np.zeros_like(length)
    length[RIGHT, :, :-1] = length[LEFT, :, 1:] = spacings
    stiffness[RIGHT, :, :-1] = stiffness[LEFT, :, 1:] = spacings / 3
    far_height[RIGHT, :, :-1], far_height[LEFT, :, 1:] = heights[:, 1:], heights[:, :-1]
    far_curvature[RIGHT, :, :-1], far_curvature[LEFT, :, 1:] = own[:, 1:], own[:, :-1]

    sagging = np.maximum(np.maximum(own[:, 1:], own[:, :-1]), 0)
    greatest_sag = spacings**2 * (w * spacings**2 * (5 / 384) + sagging / 8)
    case, span = np.nonzero(greatest_sag > np.minimum(heights[:, 1:], heights[:, :-1]))
    if case.size:
        ends = np.stack([span, span + 1])
        gap, load, height, end = (
            spacings[case, span],
            w[case, 0],
            heights[case, ends],
            own[case, ends],
        )
        reach, bend, give = _touching(load, gap, height, end)
        lies = lift_off[case, ends].sum(axis=0) <= gap
        reaction = ((end - bend) / reach + load * reach / 2).sum(axis=0)
        reach, bend = np.where(lies, lift_off[case, ends], reach), np.where(lies, 0, bend)
        on = lies | (reaction > 0)
        where = (np.array([[RIGHT], [LEFT]]), case[on], ends[:, on])
        length[where], far_height[where], far_curvature[where] = reach[:, on], 0, bend[on]
        stiffness[where] = (reach / 4 + bend * give)[:, on]
        coupling[case[on], span[on]] = -(bend * give)[on]
    return Arms(own, length, far_height, far_curvature), stiffness, coupling


def _touching(w: Array, gap: Array, heights: Array, ends: Array) -> tuple[Array, Array, Array]:
    """Solve spans that touch the ground at one point: the arms, the curvature there, its give."""
    low, high, left = np.zeros_like(gap), gap, gap / 2
    for iteration in range(100):
        reach = np.stack([left, gap - left])
        bend = 3 * heights / reach**2 - w * reach**2 / 8 - ends / 2
        rate = (6 * heights / reach**3 + w * reach / 4).sum(axis=0)
        step = (bend[0] - bend[1]) / rate
        if (np.minimum(np.abs(step), high - low) < 1e-13 * gap).all():
            longer = np.where(left > gap / 2, bend[0], bend[1])
            return reach, floats(longer), floats(1 / (4 * rate))
        low, high = np.where(step > 0, left, low), np.where(step > 0, high, left)
        is_safe = (left + step > low) & (left + step < high) & (iteration < 40)
        left = np.where(is_safe | (np.abs(step) < 1e-13 * gap), left + step, (low + high) / 2)
    raise ConvergenceError("the point where the pipe touches the ground was not found")

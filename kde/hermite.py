"""Hermite interpolation, in closed form: SciPy's general builder loops over the nodes."""

import numpy as np
from scipy.interpolate import PPoly

from kde.arrays import Array


def quintic_with_slope(nodes: Array, value: Array, slope: Array, bend: Array) -> PPoly:
    """The spline through a function and its first two derivatives.

    It yields the value and the slope side by side, so that one search serves both.

    >>> x = np.array([0.0, 2.0])
    >>> quintic_with_slope(x, x**5, 5 * x**4, 20 * x**3)(1.0).tolist()
    [1.0, 5.0]
    """
    step = np.diff(nodes)
    # How far the parabola from each left node misses the right one, each as a slope.
    in_value = np.diff(value) / step - slope[:-1] - bend[:-1] * step / 2
    in_slope = np.diff(slope) - bend[:-1] * step
    in_bend = np.diff(bend) * step / 2
    terms = np.zeros((6, step.size, 2))
    terms[:, :, 0] = (
        (6 * in_value - 3 * in_slope + in_bend) / step**4,
        (7 * in_slope - 15 * in_value - 2 * in_bend) / step**3,
        (10 * in_value - 4 * in_slope + in_bend) / step**2,
        bend[:-1] / 2,
        slope[:-1],
        value[:-1],
    )
    terms[1:, :, 1] = terms[:-1, :, 0] * np.arange(5, 0, -1)[:, None]
    return PPoly.construct_fast(terms, nodes)

"""Sums of Gaussian kernels at evenly spaced points, by direct convolution.

Each cell is spread over four lattice points by a cubic B-spline. That keeps its mean, and adds a
known variance and no skew, which the kernel then makes up for.
"""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from kde.arrays import Array, floats, normal_cdf, normal_pdf
from kde.cells import Cells

_STEPS = 8  # in a bandwidth
_SIDE = 8 * _STEPS
_SPLINE = np.array([[1, -3, 3, -1], [4, 0, -6, 3], [1, 3, 3, -3], [0, 0, 0, 1]]) / 6
_SECOND_DIFFERENCE = np.array([[1, -1], [-2, 3], [1, -3], [0, 1]]) / 2
_STD = math.sqrt(_STEPS**2 - 1 / 3)
_U = np.arange(-_SIDE, _SIDE + 1) / _STD
_KERNELS = np.array(
    [normal_pdf(_U) / _STD, normal_pdf(_U) * _U / _STD**2, normal_cdf(-_U), normal_cdf(_U)]
).T


def kernel_sums(cells: Cells, bandwidth: float, nodes: Array) -> Array:
    """Sum the cells' kernels at each node into an unnormalised pdf, its slope, cdf and sf.

    The nodes lie near cells, and whole half bandwidths from the first cell.
    """
    step = bandwidth / _STEPS
    places = (cells.mean - cells.mean[0]) / step + 2 * _SIDE
    below = places.astype(np.int64)
    share = places - below
    powers = np.array([np.ones(share.size), share, share * share, share * share * share])
    shares = _SPLINE @ powers + _SECOND_DIFFERENCE @ powers[:2] * (cells.variance / step**2)
    targets = below + np.arange(-1, 3)[:, None]
    masses = np.bincount(targets.ravel(), (shares * cells.weight).ravel(), below[-1] + 2 * _SIDE)
    first = np.rint((nodes - cells.mean[0]) / step).astype(np.int64) + _SIDE
    sums = (sliding_window_view(masses, 2 * _SIDE + 1)[first] @ _KERNELS).T
    sums[0] /= step
    sums[1] /= step**2
    sums[2] += np.cumsum(masses)[first - 1]
    sums[3] += np.cumsum(masses[::-1])[::-1][first + 2 * _SIDE + 1]
    return floats(sums)

"""Gauss–Legendre quadrature on panels."""

import numpy as np

from kde.arrays import Array

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
NODES_PER_PANEL = _ROOTS.size


def panel_nodes(left: Array, right: Array) -> tuple[Array, Array]:
    """Nodes and weights for each panel, along a new last axis."""
    half = (right - left)[..., None] / 2
    return left[..., None] + half * (1 + _ROOTS), half * _WEIGHTS


def subdivided(edges: Array, parts: int) -> Array:
    """The edges with every interval cut into equal parts."""
    inner = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(parts) / parts)
    return np.append(inner.ravel(), edges[-1])


def moments_of(nodes: Array, masses: Array) -> tuple[float, float]:
    """Mean and standard deviation of point masses."""
    mean = float(np.average(nodes, weights=masses))
    return mean, float(np.sqrt(np.average((nodes - mean) ** 2, weights=masses)))

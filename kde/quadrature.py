"""Gauss–Legendre quadrature on panels."""

import numpy as np

from kde.arrays import Array

_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
NODES_PER_PANEL = _ROOTS.size
_TO_NODES = np.array([np.ones(NODES_PER_PANEL), (1 + _ROOTS) / 2])
_TO_WEIGHTS = np.array([np.zeros(NODES_PER_PANEL), _WEIGHTS / 2])


def panel_nodes(left: Array, right: Array) -> tuple[Array, Array]:
    """Return four Gauss–Legendre nodes and weights for each interval, along a new last axis."""
    # Matrix products, because broadcasting over so short an axis is several times slower.
    panels = np.empty((left.size, 2))
    panels[:, 0], panels[:, 1] = left.ravel(), (right - left).ravel()
    shape = (*left.shape, NODES_PER_PANEL)
    return (panels @ _TO_NODES).reshape(shape), (panels @ _TO_WEIGHTS).reshape(shape)


def subdivided(edges: Array, parts: int) -> Array:
    """Cut every interval between the edges into equal parts, and return all the edges."""
    inner = edges[:-1, None] + np.diff(edges)[:, None] * (np.arange(parts) / parts)
    return np.append(inner.ravel(), edges[-1])


def moments_of(nodes: Array, masses: Array) -> tuple[float, float]:
    """Return the mean and standard deviation of values that have these probabilities."""
    mean = float(np.average(nodes, weights=masses))
    return mean, float(np.sqrt(np.average((nodes - mean) ** 2, weights=masses)))

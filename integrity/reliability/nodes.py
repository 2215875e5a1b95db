"""Nodes and weights for averaging over laws."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from scipy import linalg, special

from integrity.reliability.variables import Uniform
from kde import Law
from kde.arrays import Array, floats

QuadratureRule = tuple[Array, Array]


def mapped_rule(law: Law, count: int) -> QuadratureRule:
    """Return `count` nodes and weights for averaging over a distribution.

    They are Gauss–Legendre's for a uniform law, and for any other Gauss–Hermite's, mapped to the
    values of the same probability.
    """
    if isinstance(law, Uniform):
        roots, weights = special.roots_legendre(count)
        return law.mean + law.width / 2 * roots, weights / 2
    roots, weights = special.roots_hermitenorm(count)
    return law.from_normal(roots), weights / weights.sum()


def product_rule(rules: Sequence[QuadratureRule]) -> QuadratureRule:
    """Combine rules for single variables into a row of nodes and a weight for each combination.

    The last variable varies fastest.
    """
    grids = np.meshgrid(*(nodes for nodes, _ in rules), indexing="ij")
    weights = reduce(np.multiply.outer, (weights for _, weights in rules))
    return np.stack([grid.ravel() for grid in grids], axis=1), floats(weights).ravel()


def gauss_rule(law: Law, count: int) -> QuadratureRule:
    """Return a distribution's own Gauss nodes and weights, exact up to degree 2·count − 1.

    Stieltjes' procedure on a fine mapped rule, then Golub and Welsch's eigenvalues.
    """
    mean, std = law.moments()
    fine, weights = mapped_rule(law, 150)
    u = (fine - mean) / std
    diagonal, beside = np.zeros(count), np.zeros(count)
    before, current = np.zeros_like(u), np.sqrt(weights)
    for i in range(count):
        diagonal[i] = current**2 @ u
        after = (u - diagonal[i]) * current - beside[i - 1] * before
        beside[i] = np.linalg.norm(after)
        before, current = current, after / beside[i]
    nodes, vectors = linalg.eigh_tridiagonal(diagonal, beside[:-1])
    return mean + std * nodes.round(13), vectors[0] ** 2

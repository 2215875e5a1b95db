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
    """Gauss–Legendre for a uniform law; for any other, Gauss–Hermite at equal probabilities."""
    if isinstance(law, Uniform):
        roots, weights = special.roots_legendre(count)
        return law.mean + law.width / 2 * roots, weights / 2
    roots, weights = special.roots_hermitenorm(count)
    return law.from_normal(roots), weights / weights.sum()


def product_rule(rules: Sequence[QuadratureRule]) -> QuadratureRule:
    """Every combination of nodes, one in each row, with the last variable varying fastest."""
    grids = np.meshgrid(*(nodes for nodes, _ in rules), indexing="ij")
    weights = reduce(np.multiply.outer, (weights for _, weights in rules))
    return np.stack([grid.ravel() for grid in grids], axis=1), floats(weights).ravel()


def gauss_rule(law: Law, count: int) -> QuadratureRule:
    """The law's own Gauss rule, exact for polynomials up to degree 2·count − 1.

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

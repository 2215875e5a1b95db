"""Nodes and weights for averaging over laws."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from scipy import special

from integrity.reliability.variables import Uniform
from kde import Law
from kde.arrays import Array, floats

Rule = tuple[Array, Array]


def mapped_rule(law: Law, count: int) -> Rule:
    """Gauss–Legendre for a uniform law; for any other, Gauss–Hermite at equal probabilities."""
    if isinstance(law, Uniform):
        roots, weights = special.roots_legendre(count)
        return law.mean + law.width / 2 * roots, weights / 2
    roots, weights = special.roots_hermitenorm(count)
    return law.from_normal(roots), weights / weights.sum()


def product_rule(rules: Sequence[Rule]) -> Rule:
    """Every combination of nodes, one in each row, with the last variable varying fastest."""
    grids = np.meshgrid(*(nodes for nodes, _ in rules), indexing="ij")
    weights = reduce(np.multiply.outer, (weights for _, weights in rules))
    return np.stack([grid.ravel() for grid in grids], axis=1), floats(weights).ravel()

"""Published burst-pressure formulas, in MPa and mm, for numbers or arrays.

With x = depth/t and z = length²/(Dt). They follow public implementations, not the standards' text.
"""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from integrity.defect import MAX_RELATIVE_DEPTH, area_and_bulging, concentration_factor
from kde.arrays import Array, floats

YieldModel = Literal["modified_b31g", "b31g"]
DEPTH_RANGE = MAX_RELATIVE_DEPTH | {"pcorrc": 0.8, "shell92": 0.85}
_FLOW_RULES = {"b31g": (1.1, 0.0), "modified_b31g": (1.0, 68.95)}


def flow_rule(model: YieldModel) -> tuple[float, float]:
    """Return the factor and addend (MPa) that turn yield strength into a model's flow stress."""
    return _FLOW_RULES[model]


def b31g(
    model: YieldModel,
    slenderness: float | Array,
    smys: ArrayLike,
    x: Array,
    z: Array,
    smts: ArrayLike = np.nan,
) -> Array:
    """Return the burst pressure by ASME B31G, plain or modified: (2t/D)·flow stress/ψ.

    `slenderness` is D/t, and x ≤ 0.8.

    The flow stress is at most `smts`, where that is known.

    >>> round(float(b31g("modified_b31g", 80, 358.527, 0.4, 5.6889)), 3)
    8.407
    """
    factor, addend = flow_rule(model)
    return (
        2
        / slenderness
        * np.fmin(factor * floats(smys) + addend, smts)
        / concentration_factor(model, x, z)
    )


def dnv(slenderness: float | Array, smts: ArrayLike, x: Array, z: Array) -> Array:
    """Return the burst pressure by DNV-RP-F101: 2t·SMTS/(D − t)/ψ.

    `slenderness` is D/t, and x ≤ 0.85. No safety or modelling factor is applied.
    """
    return 2 * floats(smts) / (slenderness - 1) / concentration_factor("dnv", x, z)


def pcorrc(slenderness: float | Array, smts: ArrayLike, x: Array, z: Array) -> Array:
    """Return the burst pressure by PCORRC (Stephens and Leis).

    It is (2t/D)·SMTS·[1 − x(1 − exp(−0.157L/√(D(t − d)/2)))], for x ≤ 0.8.
    """
    reach = -np.expm1(-0.157 * np.sqrt(2 * z / (1 - x)))
    return floats(2 / slenderness * floats(smts) * (1 - x * reach))


def shell92(slenderness: float | Array, smts: ArrayLike, x: Array, z: Array) -> Array:
    """Return the burst pressure by Shell-92 (Ritchie and Last).

    It is (1.8t/D)·SMTS·(1 − x)/(1 − x/√(1 + 0.805z)), for x ≤ 0.85.
    """
    return floats(1.8 / slenderness * floats(smts) * (1 - x) / (1 - x / np.sqrt(1 + 0.805 * z)))


def effective_area(
    diameter: float, wall: float, smys: float, positions: Array, depths: Array, smts: float = np.nan
) -> tuple[float, float, float]:
    """Find a profile's weakest stretch, by modified B31G on each stretch's true lost area.

    Kiefner and Vieth's RSTRENG, for x ≤ 0.8. Returns that pressure, and the stretch's two ends.
    """
    area = np.concatenate([[0], np.cumsum(np.diff(positions) * (depths[1:] + depths[:-1]) / 2)])
    start, end = np.triu_indices(positions.size, 1)
    length = positions[end] - positions[start]
    lost = (area[end] - area[start]) / (length * wall)
    _, bulging = area_and_bulging("modified_b31g", length**2 / (diameter * wall))
    ratio = (1 - lost) / (1 - lost / bulging)
    worst = int(ratio.argmin())
    pressure = (
        2 * wall / diameter * np.fmin(smys + flow_rule("modified_b31g")[1], smts) * ratio[worst]
    )
    return float(pressure), float(positions[start[worst]]), float(positions[end[worst]])

"""A semi-elliptical surface crack of depth a and half-length c, in metres, in many cases."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, floats

FAILURE_DEPTH = 0.8
MAX_ASPECT = 2.0
Intensities = Callable[[Array, Array], tuple[Array, Array]]


def newman_raju(a: Array, c: Array, wall: float | Array) -> tuple[Array, Array]:
    """Return a surface crack's stress intensity per unit stress, at its deepest point and ends.

    These are K/σ in √m, for a wide plate under tension.

    Newman and Raju, "Stress-intensity factor equations for cracks in three-dimensional finite
    bodies"; for a/c ≤ 2 and a/t ≤ 0.8. A small half-penny crack gives 0.66·√(πa):

    >>> round(float(newman_raju(floats(1 / np.pi), floats(1 / np.pi), 1e9)[0]), 2)
    0.66
    """
    is_long, squared = a <= c, (a / wall) ** 2
    ratio = np.minimum(a / c, c / a)
    root, fourth = np.sqrt(ratio), np.square(np.square(ratio))
    first = np.where(is_long, 1.13 - 0.09 * ratio, root * (1 + 0.04 * ratio))
    second = np.where(is_long, 0.89 / (0.2 + ratio) - 0.54, 0.2 * fourth)
    third = np.where(is_long, 0.5 - 1 / (0.65 + ratio) + 14 * (1 - ratio) ** 24, -0.11 * fourth)
    base = (first + (second + third * squared) * squared) * np.sqrt(
        np.pi * a / (1 + 1.464 * ratio**1.65)
    )
    surface = np.where(is_long, (1.1 + 0.35 * squared) * root, 1.1 + 0.35 * ratio * squared)
    return base * np.where(is_long, 1, root), base * surface


def bulging(a: Array, c: Array, diameter: float, wall: float | Array) -> Array:
    """Return the factor by which the wall's bulging raises the stress at an axial crack.

    It is (1 − a/(tM))/(1 − a/t), with Folias' M = √(1 + 3.2c²/(Dt)).
    """
    return floats((1 - a / wall / np.sqrt(1 + 3.2 * c * c / (diameter * wall))) / (1 - a / wall))


def net_section(a: Array, c: Array, diameter: float, wall: float | Array) -> Array:
    """Return the factor by which a circumferential crack lowers the axial stress at collapse.

    Kastner's local limit load, with the crack's half-angle β = 2c/D and η = 1 − a/t.

    >>> float(net_section(floats(0.005), floats(1e3), 0.6, 0.01).round(6))  # all round, half deep
    2.0
    """
    angle, left = np.minimum(2 * c / diameter, np.pi), 1 - a / wall
    return floats(
        (np.pi * left + 2 * (1 - left) * np.sin(angle)) / (left * (np.pi - angle * (1 - left)))
    )


@dataclass(frozen=True, eq=False)
class CrackPath:
    """The sizes that growing cracks pass through, by step and case, in metres.

    The shape follows from Paris' exponent alone, whatever the loads.
    """

    depth: Array
    half_length: Array
    exposure: Array
    """∫ da/(K/σ)ᵐ, which equals C·Σ Δσᵐ over the cycles that it takes."""
    intensity: Array
    """The greater K/σ of the two points."""

    @classmethod
    def grown(
        cls, intensities: Intensities, a: Array, c: Array, last: float | Array, m: float, steps: int
    ) -> "CrackPath":
        """Grow cracks of depth `a` and half-length `c` to the depth `last`, by Paris' law.

        The Runge–Kutta steps are in ln a, and closer together near the end, where bulging sets in.
        """
        a = np.minimum(a, last)

        def slopes(share: float, log_c: Array) -> tuple[Array, Array]:
            depth = a * (last / a) ** (share * (1.5 - share / 2))
            pace = depth * np.log(last / a) * (1.5 - share)
            deepest, surface = intensities(depth, half := np.exp(log_c))
            rates = pace * floats([(surface / deepest) ** m / half, deepest**-m])
            return rates, floats([depth, half, np.maximum(deepest, surface)])

        state, step = floats([np.log(c), np.zeros_like(a)]), 1 / steps
        rows = []
        for index in range(steps + 1):
            first, (depth, half, intensity) = slopes(index * step, state[0])
            rows.append([depth, half, state[1], intensity])
            if index < steps:
                second, _ = slopes((index + 0.5) * step, state[0] + step / 2 * first[0])
                third, _ = slopes((index + 0.5) * step, state[0] + step / 2 * second[0])
                fourth, _ = slopes((index + 1) * step, state[0] + step * third[0])
                state = state + step / 6 * (first + 2 * second + 2 * third + fourth)
        return cls(*floats(rows).transpose(1, 0, 2))

    def at_limit(self, usage: Array) -> "CrackPath":
        """Return each case's state where `usage` first reaches 1, or else at the path's end."""
        is_past, cases = usage >= 1, np.arange(usage.shape[1])
        after = np.where(is_past.any(axis=0), is_past.argmax(axis=0), len(is_past) - 1)
        before = np.maximum(after - 1, 0)
        low, high = usage[before, cases], usage[after, cases]
        share = np.where(is_past.any(axis=0), (1 - low) / np.maximum(high - low, 1e-30), 1).clip(
            0, 1
        )
        ends = ((values[before, cases], values[after, cases]) for values in vars(self).values())
        return CrackPath(*(start + share * (end - start) for start, end in ends))

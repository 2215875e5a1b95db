"""Synthetic pressure histories that behave as real logs do, in MPa."""

import numpy as np

from tests.synthetic import autocorrelated


def _levels(size, rng, mean_stay):
    """A line that moves between a few set points, with ramps."""
    starts = np.cumsum(rng.random(size) < 1 / mean_stay)
    steps = rng.choice([1.2, 2.6, 3.9, 4.4, 5.1], starts[-1] + 1)[starts]
    return np.convolve(np.pad(steps, 2, "edge"), np.full(5, 0.2), "valid")


def levels(size, rng):
    loud = np.exp(autocorrelated(size, 0.99, rng))
    return _levels(size, rng, 60) + 0.02 * np.minimum(loud, 6) * autocorrelated(size, 0.9, rng)


def rounded_and_held(size, rng):
    values = (5 + 0.3 * autocorrelated(size, 0.98, rng)).round(2)
    return values[np.maximum.accumulate(np.arange(size) * (rng.random(size) < 0.4))]


def shutdowns(size, rng):
    is_down = autocorrelated(size, 0.995, rng) > 1.1
    return np.where(
        is_down, rng.normal(0.03, 0.01, size), 5 + 0.15 * autocorrelated(size, 0.9, rng)
    )


def drifting(size, rng):
    return (
        np.linspace(4.2, 5.2, size)
        + 0.2 * autocorrelated(size, 0.999, rng)
        + rng.normal(0, 0.003, size)
    )


def surges(size, rng):
    return (
        5
        + 0.05 * autocorrelated(size, 0.95, rng)
        + (rng.random(size) < 0.002) * rng.exponential(0.3, size)
    )


SHAPES = {each.__name__: each for each in (levels, rounded_and_held, shutdowns, drifting, surges)}


def shaped(name, size, seed=0):
    return SHAPES[name](size, np.random.default_rng(seed))

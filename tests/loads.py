"""Synthetic kinds of load with a known truth, for calibration. Each has a mean near 1."""

import numpy as np

from tests.synthetic import autocorrelated


def surging(size, rng):
    return rng.normal(1, 0.02, size) + (rng.random(size) < 0.02) * rng.exponential(0.08, size)


def seasonal(size, rng):
    phase = 2 * np.pi * (np.arange(size) / 365 + rng.random())
    return 1 + 0.06 * np.cos(phase) + 0.03 * autocorrelated(size, 0.6, rng)


LOADS = {
    "steady": lambda size, rng: rng.normal(1, 0.005, size),
    "normal": lambda size, rng: rng.normal(1, 0.05, size),
    "surging": surging,
    "two-mode": lambda size, rng: rng.normal(1, 0.02, size) - 0.25 * (rng.random(size) < 0.4),
    "relief-limited": lambda size, rng: np.minimum(rng.normal(1, 0.06, size), 1.08),
    "autocorrelated": lambda size, rng: 1 + 0.05 * autocorrelated(size, 0.9, rng),
    "skewed": lambda size, rng: 0.88 + rng.gamma(9, 0.04 / 3, size),
    "exponential": lambda size, rng: 0.96 + rng.exponential(0.04, size),
    "heavy-tailed": lambda size, rng: 1 + 0.02 * rng.standard_t(5, size).clip(-20),
    "seasonal": seasonal,
}

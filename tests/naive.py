"""Slow, literal versions of the estimators: the oracles for the fast ones."""

import itertools

import numpy as np
import rainflow
from scipy import integrate, optimize, special, stats


def log_likelihood(values, bandwidth):
    total = 0.0
    for start in range(0, len(values), 500):
        exponent = -0.5 * (np.subtract.outer(values[start : start + 500], values) / bandwidth) ** 2
        np.fill_diagonal(exponent[:, start:], -np.inf)
        total += special.logsumexp(exponent, axis=1).sum()
    return total / len(values) - np.log(bandwidth)


def bandwidth_near(values, guess, step=0.02):
    """The vertex of a parabola through the exact criterion around `guess`."""
    left, middle, right = (log_likelihood(values, guess * np.exp(s)) for s in (-step, 0, step))
    return guess * np.exp(step * (left - right) / (2 * (left - 2 * middle + right)))


def bandwidth(values, least=None, steps=60):
    values = np.asarray(values, dtype=float)
    grid = np.geomspace(least or values.std() / 2000, 2 * values.std(), steps)
    best = int(np.argmax([log_likelihood(values, h) for h in grid]))
    found = optimize.minimize_scalar(
        lambda log_h: -log_likelihood(values, np.exp(log_h)),
        bounds=np.log([grid[max(best - 1, 0)], grid[min(best + 1, steps - 1)]]),
        method="bounded",
    )
    return float(np.exp(found.x))


def kernel_pdf(values, h, x):
    return stats.norm.pdf(np.subtract.outer(x, values) / h).mean(axis=-1) / h


def kernel_sf(values, h, x):
    return special.ndtr(-np.subtract.outer(x, values) / h).mean(axis=-1)


def gram_charlier_pdf(mean, std, skewness, kurtosis, lower, upper):
    def series(s):
        u = (s - mean) / std
        terms = 1 + skewness * (u**3 - 3 * u) / 6 + kurtosis * (u**4 - 6 * u**2 + 3) / 24
        return np.exp(-u * u / 2) * np.maximum(terms, 0)

    grid = np.linspace(lower, upper, 200_001)
    mass = integrate.simpson(series(grid), x=grid)
    return lambda s: series(s) / mass


def ratio_cdf(strength_pdf, lower, upper, stresses, h, k):
    s = np.linspace(lower, upper, 2001)
    exceeds = kernel_sf(stresses, h, s / k) / kernel_sf(stresses, h, 0.0)
    return integrate.simpson(strength_pdf(s) * exceeds, x=s)


def lifted_shape(weight, positions, heights, margin=90, step=1.0):
    """Least energy of a finite-difference beam that stays above the ground and its hooks."""
    x = np.arange(-margin, positions[-1] + margin + step / 2, step)
    lowest = np.zeros(x.size)
    lowest[np.searchsorted(x, np.asarray(positions) - 1e-9)] = heights
    bend = (np.eye(x.size, k=-1) - 2 * np.eye(x.size) + np.eye(x.size, k=1)) / step**2
    free = np.linalg.solve(bend, -np.full(x.size, weight))
    lift, _ = optimize.nnls(bend * 1e4, (free - bend @ lowest) * 1e4, maxiter=100_000)
    return x, lowest + lift, bend @ (lowest + lift)


def modified_b31g(diameter, wall, strength, depth, length):
    z, area = length**2 / (diameter * wall), 0.85 * depth / wall
    bulging = np.sqrt(1 + 0.6275 * z - 0.003375 * z * z) if z <= 50 else 0.032 * z + 3.3
    return 2 * wall / diameter * (strength + 68.95) * (1 - area) / (1 - area / bulging)


def forecast_failures(diameter, wall, depth, length, draws, years):
    """For each year, which of the draws have leaked and which have burst."""
    for year in years:
        now = depth + draws["sizing"] * wall + np.maximum(draws["growth"], 0) * year
        burst = modified_b31g(
            diameter, wall, draws["strength"], np.clip(now, 0, 0.8 * wall), length
        )
        yield now >= 0.8 * wall, draws["error"] * burst < draws["pressure"]


def surface_crack_intensities(a, c, wall, diameter):
    """Newman and Raju's general form for a ≤ c, at 90° and 0°, with bulging."""
    ratio, depth = a / c, a / wall
    third = 0.5 - 1 / (0.65 + ratio) + 14 * (1 - ratio) ** 24
    series = 1.13 - 0.09 * ratio + (-0.54 + 0.89 / (0.2 + ratio)) * depth**2 + third * depth**4
    bulge = (1 - depth / (1 + 3.2 * c * c / (diameter * wall)) ** 0.5) / (1 - depth)
    base = bulge * series * (np.pi * a / (1 + 1.464 * ratio**1.65)) ** 0.5
    return [
        base
        * (1 + (0.1 + 0.35 * depth**2) * (1 - sine) ** 2)
        * (ratio**2 * (1 - sine) + sine) ** 0.25
        for sine in (1, 0)
    ]


def blocks_to_failure(pressures, a, c, wall, diameter, toughness):
    """Cycle by cycle, with Paris' c = 1.65e-11 and m = 3. Sizes are in metres."""
    stresses = [pressure * diameter / (2 * wall) for pressure in pressures]
    cycles, peak = list(rainflow.extract_cycles(stresses)), max(stresses)
    for done, (swing, _, count, _, _) in enumerate(itertools.cycle(cycles)):
        deepest, surface = surface_crack_intensities(a, c, wall, diameter)
        if a >= 0.8 * wall or peak * max(deepest, surface) >= toughness:
            return done / len(cycles)
        a += count * 1.65e-11 * (swing * deepest) ** 3
        c += count * 1.65e-11 * (swing * surface) ** 3
    raise AssertionError("There are no cycles.")

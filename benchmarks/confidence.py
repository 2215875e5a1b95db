"""What the confidence intervals cost, and how often they hold the truth."""

import numpy as np
from scipy import stats

from benchmarks.measure import at_most, row, seconds
from integrity import History, Strength, assess
from tests.synthetic import autocorrelated, pressures

TRIALS = 1000
LEVELS = (0.5, 0.05)
STEELS = {
    "normal": stats.norm(570, 20),
    "skewed": stats.skewnorm(3, 547, 30),
}
SCENARIOS = [("normal", 15, 0.8), ("normal", 15, 0.95), ("normal", 3, 0.8), ("skewed", 3, 0.8)]


def coverage(steel, scatter, correlation, trials=TRIALS):
    """Of 90% intervals from 30 coupons and a year of daily stresses around 300 MPa.

    The last share is of the misses that matter: a true 5% quantile under the lower bound.
    """
    rng = np.random.default_rng(0)
    truth = np.quantile(steel.rvs(4_000_000, rng) / rng.normal(300, scatter, 4_000_000), LEVELS)
    hits = np.zeros(len(LEVELS) + 1)
    for seed in range(trials):
        history = History(stress_mpa=300 + scatter * autocorrelated(365, correlation, rng))
        strength = Strength.from_samples(steel.rvs(30, rng))
        result = assess(history, strength, probabilities=LEVELS, confidence=0.9, seed=seed)
        quantiles = result.safety_factor.quantiles
        covered = [q.lower <= t <= q.upper for q, t in zip(quantiles, truth, strict=True)]
        hits += [*covered, truth[-1] < quantiles[-1].lower]
    return hits / trials


def run():
    strength = Strength.from_samples(STEELS["normal"].rvs(30, 1))
    for size in (365, 525_600):
        history = History(stress_mpa=46 * pressures(size))
        plain = seconds(lambda h=history: assess(h, strength))
        ours = seconds(lambda h=history: assess(h, strength, confidence=0.9))
        yield at_most(f"Confidence intervals, n = {size:,}", ours, "plain assessment", plain, 100)
    for name, scatter, correlation in SCENARIOS:
        median, low, unsafe = coverage(STEELS[name], scatter, correlation)
        work = f"Coverage of 90%: {name} steel, stress ± {scatter} MPa, ρ = {correlation}"
        result = f"median {median:.1%}, 5% quantile {low:.1%} ({unsafe:.1%} under)"
        yield row(
            work, "", f"truth, {TRIALS:,} trials", result, "≥ 85%", bool(min(median, low) >= 0.85)
        )

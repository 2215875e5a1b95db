"""Whether the predictive figures come true, over many synthetic lines with a known truth."""

from collections import Counter

import numpy as np
from scipy import optimize, stats

from benchmarks.measure import row
from integrity import History, Strength
from integrity.assessment.at_defect import record_of
from integrity.assessment.open_strength import open_strength
from integrity.assessment.safety_factor import load_warnings
from integrity.loads.weighting import Weighting
from tests.loads import LOADS

STEEL = stats.norm(410, 22)
TRIALS, DAYS = 2000, 365
HEALTHY = ("steady", "normal", "two-mode", "relief-limited", "autocorrelated", "skewed", "seasonal")


def run():
    for name in LOADS:
        yield quantile_row(name)
    for name in LOADS:
        yield annual_row(name)
    yield false_alarms()


def modelled(stresses, coupons, rng):
    """With no coupons, the steel's law is known."""
    strength = Strength.from_moments(STEEL.mean(), STEEL.std())
    if coupons:
        strength = Strength.from_samples(rng.normal(STEEL.mean(), STEEL.std(), coupons), "normal")
    history = History(stress_mpa=stresses, duration_days=stresses.size)
    record = record_of(history, None, None, strength.mean_mpa, Weighting())
    return record, record.load_model(open_strength(strength))


def quantile_row(name):
    rng, shares = np.random.default_rng(0), []
    truth = 280 * LOADS[name](200_000, rng)
    factors = np.linspace(0.3, 2, 200)
    below = np.log([STEEL.cdf(factor * truth).mean() for factor in factors])
    for coupons in (5, 8, 30):
        models = (modelled(280 * LOADS[name](DAYS, rng), coupons, rng)[1] for _ in range(TRIALS))
        found = [model.figures([0.005], 1.2).quantiles[0].value for model in models]
        shares.append(np.exp(np.interp(found, factors, below)).mean())
    result = " / ".join(f"{share:.2%}" for share in shares)
    is_met = all(0.002 <= share <= 0.01 for share in shares)
    work = f"Under the 0.5% quantile, {name}: 5 / 8 / 30 coupons"
    return row(work, "", "truth", result, "0.2% to 1%", is_met)


def annual_row(name):
    rng, ratios, medians = np.random.default_rng(1), [], []
    highs = LOADS[name](DAYS * 40_000, rng).reshape(-1, DAYS).max(axis=1)
    scale = optimize.brentq(lambda s: STEEL.cdf(s * highs).mean() - 1e-3, 50, 400)
    for coupons in (0, 30, 8):
        models = (modelled(scale * LOADS[name](DAYS, rng), coupons, rng)[1] for _ in range(TRIALS))
        found = [model.figures([0.5], 1.2).annual_failure_probability for model in models]
        ratios.append(np.mean(found) / 1e-3)
        medians.append(np.median(found) / 1e-3)
    result = " / ".join(f"{ratio:.1f}×" for ratio in ratios) + f"; median line {medians[0]:.2f}×"
    work = f"Mean annual probability, {name}: known steel / 30 / 8 coupons"
    return row(work, "", "truth of 1e-3", result, "within 4×, steel known", 0.25 <= ratios[0] <= 4)


def false_alarms():
    rng, fired = np.random.default_rng(2), Counter()
    for name in HEALTHY:
        for size, digits in (120, 9), (365, 9), (365, 2), (2000, 3):
            if name == "seasonal" and size < DAYS:
                continue  # part of a year may truly be a rise
            for _ in range(300):
                found = load_warnings(*modelled(280 * LOADS[name](size, rng).round(digits), 0, rng))
                fired.update((warning.code, name, size, digits) for warning in found)
    (code, name, size, _), count = fired.most_common(1)[0]
    result = f"{count / 300:.1%}: `{code}`, {name}, {size:,} readings"
    return row(
        "Most false alarms of a warning on healthy loads", "", "", result, "< 5%", count < 15
    )

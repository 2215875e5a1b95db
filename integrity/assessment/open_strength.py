"""The strength of steel that was not tested: a law with no cut, allowing for few coupons."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from integrity.strength import Strength
from kde import GramCharlier, Normal
from kde.arrays import Array, floats, normal_cdf

# A lognormal prior on the scatter (std/mean) of line pipe: its median, and the deviation of its
# logarithm. It gives way to a few coupons, but keeps their far tail from being absurdly heavy.
SCATTER_PRIOR = (0.04, 0.7)
_SCATTER_NODES = np.linspace(-1, 1, 21)
_HALF_TABLE = np.sinh(np.linspace(0, 5.2, 48))  # in deviations, out to 90
_STRAY_CHANCE = 0.01


@dataclass(frozen=True, eq=False)
class OpenStrength:
    """A distribution of yield strength that allows for steel weaker than any coupon tested."""

    cdf: Callable[[Array], Array]
    median_mpa: float
    scatter: float
    """Roughly std/mean: the width of the law's finest detail."""


def open_strength(strength: Strength, as_if_coupons: int | None = None) -> OpenStrength:
    """Widen a strength distribution to allow for few coupons, and for weaker untested steel.

    With `as_if_coupons`, return the one that so many coupons would give, were they like those at
    hand.
    """
    if strength.samples_mpa is not None:
        return _from_coupons(
            np.log(strength.samples_mpa), as_if_coupons or strength.samples_mpa.size
        )
    mean, scatter = strength.mean_mpa, strength.std_mpa / strength.mean_mpa
    if not isinstance(law := strength.law, GramCharlier):
        return OpenStrength(law.cdf, mean, scatter)
    # The series alone would end again wherever it turns negative.
    series = replace(law, lower=-math.inf, upper=math.inf)
    smooth = strength.open_tail if law.skewness > 1.5 * scatter else Normal(mean, law.std)
    return OpenStrength(lambda mpa: np.maximum(series.cdf(mpa), smooth.cdf(mpa)), mean, scatter)


def _from_coupons(logs: Array, count: int) -> OpenStrength:
    """Build Student's predictive law for the logarithm of strength, with a prior on its scatter."""
    centre = float(logs.mean())
    seen = float(logs.std(ddof=1))
    scatters, weights = _scatter_posterior(seen, count)
    scatters = scatters * math.sqrt(1 + 1 / count)
    usual = float(weights @ scatters)
    below = usual * _HALF_TABLE[::-1]
    tail = normal_cdf(np.outer(-below, 1 / scatters)) @ weights
    scores = special.ndtri(np.maximum(tail, 1e-300))
    places = np.concatenate([centre - below, centre + below[-2::-1]])
    scores = np.concatenate([scores, -scores[-2::-1]])

    def smooth(log_mpa: Array) -> Array:
        return normal_cdf(np.interp(log_mpa, places, scores))

    # A coupon far weaker than that law allows is a steel of its own, and keeps its share.
    strays = logs[smooth(logs) * logs.size < _STRAY_CHANCE]

    def cdf(mpa: Array) -> Array:
        log_mpa = np.log(mpa)
        if not strays.size:
            return smooth(log_mpa)
        own = normal_cdf((log_mpa - strays.mean()) / math.hypot(usual / 2, strays.std()))
        return floats(smooth(log_mpa) + (own - smooth(log_mpa)) * strays.size / (logs.size + 1))

    return OpenStrength(cdf, math.exp(centre), usual)


def _scatter_posterior(seen: float, count: int) -> tuple[Array, Array]:
    median, spread = SCATTER_PRIOR
    freedom = count - 1
    precision = 2 * freedom + spread**-2
    # Newton's steps to the likeliest scatter, around which the nodes are laid.
    mode = math.log(max(seen, median / 100))
    for _ in range(8):
        pull = freedom * (seen / math.exp(mode)) ** 2
        slope = pull - freedom - (mode - math.log(median)) / spread**2
        mode += max(min(slope / (2 * pull + spread**-2), 1), -1)
    logs = mode + (_SCATTER_NODES * 8 + 3) / math.sqrt(precision)
    score = -freedom * (logs + 0.5 * (seen / np.exp(logs)) ** 2)
    score -= 0.5 * ((logs - math.log(median)) / spread) ** 2
    weights = np.exp(score - score.max())
    return np.exp(logs), weights / weights.sum()

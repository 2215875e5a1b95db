"""Bootstrap draws of the readings and of the coupons. Row 0 of each is the data as they are."""

import math
from dataclasses import dataclass, replace

import numpy as np

from integrity.strength import Strength
from kde import Law
from kde.arrays import Array, Indices, floats, normal_cdf

_STRESS_CELLS = 128
_COUPON_CELLS = 256
_MAX_GROUPS = 1500
_LEAST_BLOCKS = 5
_TABLE_POINTS = 400


def _cells(values: Array, count: int) -> tuple[Indices, Array]:
    """Bin values, and return each value's cell and the cells' means. Only occupied cells exist."""
    places = ((values - values.min()) * (count / (np.ptp(values) or 1))).astype(np.int64)
    is_occupied = np.bincount(places) > 0
    labels = (np.cumsum(is_occupied) - 1)[places]
    return labels, floats(np.bincount(labels, values) / np.bincount(labels))


@dataclass(frozen=True, eq=False)
class ReadingBootstrap:
    """Resamples of the readings, each as the weight that it gives to each cell of stress.

    They come from a circular block bootstrap, which keeps the readings' autocorrelation.
    """

    stresses: Array
    weights: Array
    widening: Array
    """Blocks understate the variance, and few blocks know it poorly: Student's allowance."""
    block_length: int

    @classmethod
    def of(
        cls, stresses: Array, durations: Array | None, draws: int, rng: np.random.Generator
    ) -> "ReadingBootstrap":
        """Resample the stresses `draws` times, in blocks as long as their correlation needs."""
        labels, means = _cells(stresses, _STRESS_CELLS)
        groups = min(stresses.size, _MAX_GROUPS)
        group_of = np.arange(stresses.size) * groups // stresses.size
        counts = np.bincount(
            group_of * means.size + labels, durations, minlength=groups * means.size
        )
        counts = counts.reshape(groups, -1)
        memory = _autocorrelation_time(counts @ means / counts.sum(axis=1))
        ideal = (1.5 * groups * (memory - 1 / memory) ** 2 / 4) ** (1 / 3)
        length = max(1, min(math.ceil(1.5 * ideal), groups // _LEAST_BLOCKS))
        blocks = round(groups / length)

        running = np.cumsum(np.vstack([0 * counts[:1], counts, counts[:length]]), axis=0)
        in_block = floats(running[length : length + groups] - running[:groups])
        chosen = rng.multinomial(blocks, np.full(groups, 1 / groups), draws)
        weights = np.vstack([counts.sum(axis=0), chosen @ in_block])
        lost = min((memory - 1 / memory) / (2 * length), 0.5) + 1 / max(blocks, 3)
        freedom = max(1.5 * (blocks - 1), 4)
        widening = np.sqrt(freedom / rng.chisquare(freedom, draws) / (1 - lost))
        block_length = round(length * stresses.size / groups)
        return cls(means, weights / weights.sum(axis=1, keepdims=True), widening, block_length)


def _autocorrelation_time(series: Array) -> float:
    """Return how many readings are worth one independent one: 1 + 2Σρ, to the first negative ρ."""
    centred = series - series.mean()
    covariance = np.correlate(centred, centred, "full")[series.size - 1 :]
    if covariance[0] <= 1e-18 * series.size:
        return 1.0
    lags = int(np.argmax(covariance <= 0))
    memory = float(2 * covariance[:lags].sum() / covariance[0] - 1)
    # Centring on the series' own mean lowers every covariance that is summed.
    return max(memory * (1 + 2 * (lags - 1) / series.size), 1.0)


@dataclass(frozen=True, eq=False)
class CouponBootstrap:
    """Resamples of the coupons, each as a strength distribution with open tails.

    A plain bootstrap never sees steel weaker than the weakest coupon, and its laws shrink. So each
    draw is smoothed, and its error in mean and std is turned the other way (the bootstrap-t).
    """

    mean: Array
    std: Array
    exact_law: Law | None = None
    is_lognormal: bool = False
    shapes: "_Shapes | None" = None

    @classmethod
    def of(cls, strength: Strength, draws: int, rng: np.random.Generator) -> "CouponBootstrap":
        """Resample the coupons `draws` times. With no coupons, every draw is the given law."""
        mean, std = strength.mean_mpa, strength.std_mpa
        if strength.samples_mpa is None:
            return cls(np.full(draws + 1, mean), np.full(draws + 1, std), strength.law)
        size = strength.samples_mpa.size
        labels, values = _cells((strength.samples_mpa - mean) / std, _COUPON_CELLS)
        shares = np.bincount(labels) / size
        weights = np.vstack([shares, rng.multinomial(size, shares, draws) / size])
        centre = weights @ values
        variance = np.maximum(weights @ values**2 - centre**2, 0)
        # A draw of one coupon many times over would otherwise stand for an endless scatter.
        stretch = np.sqrt(variance[0] / np.maximum(variance, variance[0] / 25))
        shapes = _Shapes.of(values, weights, centre, variance, size) if strength.is_cut else None
        means = np.maximum(mean - std * centre * stretch, mean / 10)
        return cls(means, std * stretch, None, strength.law_name == "lognormal", shapes)

    def central(self) -> "CouponBootstrap":
        """Keep only row 0, the distribution of the coupons as they are."""
        shapes = _Shapes(self.shapes.reach, self.shapes.log_cdf[:1]) if self.shapes else None
        return replace(self, mean=self.mean[:1], std=self.std[:1], shapes=shapes)

    def cdf(self, stresses: Array) -> Array:
        """Return the probability that the strength is below each stress, with a row per draw."""
        if self.exact_law:
            return np.broadcast_to(self.exact_law.cdf(stresses), (self.mean.size, stresses.size))
        if self.is_lognormal:
            return self.open_tail_cdf(stresses)
        u = (stresses - self.mean[:, None]) / self.std[:, None]
        return self.shapes.cdf(u) if self.shapes else normal_cdf(u)

    def open_tail_cdf(self, stresses: Array) -> Array:
        """Return what `cdf` does, for a lognormal strength of each draw's mean and std."""
        spread = np.sqrt(np.log1p((self.std / self.mean) ** 2))[:, None]
        return normal_cdf(np.log(stresses / self.mean[:, None]) / spread + spread / 2)


@dataclass(frozen=True, eq=False)
class _Shapes:
    """Each draw's smoothed law at mean 0 and std 1, tabulated from −reach to reach."""

    reach: float
    log_cdf: Array

    @classmethod
    def of(
        cls, values: Array, weights: Array, centre: Array, variance: Array, size: int
    ) -> "_Shapes":
        """Smooth each draw's weighted coupons by Gaussian kernels, and standardise the result."""
        width = 1.06 * size**-0.2
        reach = float(np.abs(values).max()) + 12 * width
        grid = np.linspace(-reach, reach, _TABLE_POINTS)
        logs = np.log(np.maximum(weights @ normal_cdf((grid - values[:, None]) / width), 1e-300))
        points = centre[:, None] + np.sqrt(variance + width**2)[:, None] * grid
        rows = zip(points, logs, strict=True)
        return cls(reach, floats([np.interp(x, grid, row) for x, row in rows]))

    def cdf(self, u: Array) -> Array:
        last = _TABLE_POINTS - 1
        place = np.clip((u / self.reach + 1) * (last / 2), 0, last - 1e-9)
        index = place.astype(np.int64)
        flat = index + _TABLE_POINTS * np.arange(len(u))[:, None]
        below, above = self.log_cdf.take(flat), self.log_cdf.take(flat + 1)
        return floats(np.exp(below + (place - index) * (above - below)) * (place > 0))

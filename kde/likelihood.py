"""The bandwidth that maximises the leave-one-out log-likelihood of Gaussian kernels.

J(h) = mean over i of ln[ Σ_{j≠i} φ((xᵢ − xⱼ)/h) / ((n − 1)h) ]: eq. 7 of Syzrantsev, Novoselov
and Golofast. Where its slope is zero, h² is a weighted mean of squared distances between values.
So every maximum lies between the root-mean-square distance to the nearest neighbour and √2
standard deviations. That range is scanned, and the best maxima are refined on finer cells.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from kde.arrays import Array, Indices, chunks, floats
from kde.cells import Cells

# In bandwidths. Kernels further off change the slope by under 1e-4, and by under 1e-6.
_SCAN_REACH, _FINE_REACH = 5.0, 6.0
_FINE_CELLS_PER_BANDWIDTH = 4
_EXHAUSTIVE_CELLS = 90
_RIVAL_MARGIN = 0.02  # a coarse J this close to the best may still win on fine cells
_PROBE_MARGIN = 0.01
_LONGEST_STEP, _LAST_STEP = 0.15, 0.025  # of Newton's, in ln h
_FAR_AWAY = 1e15  # bandwidths: a kernel there weighs nothing, and the square fits single precision
_NARROWEST_SUMMED = 1e-4  # in narrower cells, running sums would lose the variance to rounding


@dataclass(frozen=True)
class _Sample:
    """Ordered values scaled to [0, 1]."""

    values: Array
    counts: Array | None = None

    @cached_property
    def _running_powers(self) -> tuple[Array, Array]:
        """Sums of the values and of their squares, up to and with each value."""
        first = self.values if self.counts is None else self.values * self.counts
        second = first * self.values
        return np.cumsum(first), np.cumsum(second, out=second)

    @cached_property
    def _running_counts(self) -> Array | None:
        return None if self.counts is None else np.append(0, np.cumsum(self.counts))

    def count_before(self, places: Indices) -> Array:
        """Return how many readings come before each of these indices."""
        passed = self._running_counts
        return floats(places if passed is None else passed[places])

    def evenly_ranked(self, size: int) -> Array:
        """Pick about `size` values at evenly spaced ranks."""
        if (passed := self._running_counts) is None:
            return self.values[:: max(1, self.values.size // size)]
        ranks = (np.arange(size) + 0.5) * passed[-1] / size
        return floats(self.values[passed.searchsorted(ranks) - 1])

    def cells(self, width: float) -> Cells:
        """Bin the values at this width, from running sums so that their number costs nothing."""
        if width < _NARROWEST_SUMMED:
            if self.counts is None:
                return Cells.of(self.values, width)
            return Cells.weighted(self.values, self.counts, width)
        edges = self.values.searchsorted(np.arange(0, 1 + 2 * width, width))
        first, second = self._running_powers
        ends = edges[1:][edges[1:] > edges[:-1]]
        sums = np.array([self.count_before(ends), first[ends - 1], second[ends - 1]])
        sums[:, 1:] -= sums[:, :-1].copy()
        weight, first, second = sums
        mean = first / weight
        return Cells(weight, mean, np.maximum(second / weight - mean * mean, 0) * (weight > 1))

    def std(self) -> float:
        size = self.values.size if self.counts is None else float(self.counts.sum())
        first, second = (float(sums[-1]) for sums in self._running_powers)
        return math.sqrt(max(second - first * first / size, 0) / (size - 1))


def best_bandwidth(ordered: Array, least: float, counts: Array | None = None) -> float:
    """Find the bandwidth, `least` or more, of the highest leave-one-out likelihood.

    The values are in ascending order, and each stands for `counts` readings if those are given.
    """
    span = float(ordered[-1] - ordered[0])
    scaled = ordered - ordered[0]
    scaled /= span
    sample, lowest = _Sample(scaled, counts), least / span
    widths, scores, slopes = _scan(sample, lowest)

    rivals = []
    for i in np.flatnonzero((slopes[:-1] <= 0) & (slopes[1:] > 0)):
        share = slopes[i] / (slopes[i] - slopes[i + 1])
        step = math.log(widths[i + 1] / widths[i])
        rivals.append(
            (scores[i] + slopes[i] * share * step / 2, widths[i] * math.exp(share * step))
        )
    if slopes[0] > 0:
        rivals.append((scores[0], widths[0]))
    if slopes[-1] <= 0 and (widths[-1] == lowest or not rivals):
        rivals.append((scores[-1], widths[-1]))
    top = max(rivals)[0]
    _, best = max(_refine(sample, h, lowest) for score, h in rivals if score > top - _RIVAL_MARGIN)
    return least if best == lowest else best * span


def _scan(sample: _Sample, lowest: float) -> tuple[Array, Array, Array]:
    """Return bandwidths that fall by √2 at a time, with the likelihood J and its slope at each."""
    widths: list[float] = []
    scores: list[float] = []
    slopes: list[float] = []
    width = max(math.sqrt(2) * sample.std(), lowest)
    while not widths or widths[-1] > lowest:
        # The widest bandwidths need so few cells that one set serves three octaves.
        steps = 2 if widths else 6
        batch = np.maximum(width * 0.5 ** (np.arange(steps) / 2), lowest)
        cells = sample.cells(batch[-1] * 0.7)
        score, slope, _ = _criterion(cells, batch, _SCAN_REACH, with_bend=False)
        widths.extend(batch)
        scores.extend(score)
        slopes.extend(slope)
        is_costly = cells.mean.size > _EXHAUSTIVE_CELLS
        if is_costly and slope[-1] > 0 and not _has_finer_structure(sample, width, lowest):
            break
        width = widths[-1] / math.sqrt(2)
    return floats(widths), floats(scores), floats(slopes)


def _has_finer_structure(sample: _Sample, width: float, lowest: float) -> bool:
    """Tell whether J rises again below `width`, by box kernels on some evenly ranked values."""
    values, probes = sample.values, sample.evenly_ranked(250)
    octaves = max(1, math.ceil(math.log2(width / lowest)))
    radii = width * (lowest / width) ** (np.arange(octaves + 1)[:, None] / octaves)
    first, last = np.searchsorted(values, probes - radii), np.searchsorted(values, probes + radii)
    counts = sample.count_before(last) - sample.count_before(first) - 1
    scores = np.log(np.maximum(counts, 0.01) / radii).mean(axis=1)
    return bool((scores > np.minimum.accumulate(scores) + _PROBE_MARGIN).any())


def _refine(sample: _Sample, width: float, lowest: float) -> tuple[float, float]:
    """Return J and h at the maximum next to `width`, by Newton's steps that shrink on turning."""
    cells_for = before = 0.0
    longest = _LONGEST_STEP
    for _ in range(200):
        if abs(width - cells_for) > 0.2 * width:
            cells_for = width
            cells = sample.cells(width / _FINE_CELLS_PER_BANDWIDTH)
        score, slope, bend = _criterion(cells, floats([width]), _FINE_REACH)[:, 0].tolist()
        step = -slope / bend if bend < 0 else math.copysign(longest, slope)
        if step * before < 0:
            longest = min(longest, abs(before) / 2)
        is_last = abs(step) < min(_LAST_STEP, longest) or longest < _LAST_STEP / 20
        before = step = max(min(step, longest), -longest, math.log(lowest / width))
        if width == lowest and slope <= 0:
            return score, lowest
        width = max(width * math.exp(step), lowest)
        width = lowest if width < lowest * (1 + 1e-9) else width
        if is_last:
            return score + slope * step / 2, width
    raise ArithmeticError("The search for the bandwidth did not converge.")


def _criterion(cells: Cells, widths: Array, reach: float, with_bend: bool = True) -> Array:
    """Return J less a constant, and its first two derivatives by ln h, at each of `widths`."""
    count = cells.mean.size
    side = min(cells.most_within(reach * widths[0]), count - 1)
    # Single precision is ample for kernels, in units of the first bandwidth, and twice as fast.
    squared = ((widths / widths[0]) ** 2).astype(np.float32)[:, None, None]
    means = _neighbours(cells.mean / widths[0], side, _FAR_AWAY, np.float64)
    variances = _neighbours(cells.variance / widths[0] ** 2, side, 0, np.float32)
    weights = _neighbours(cells.weight, side, 0, np.float32)
    sums = np.zeros((3, widths.size))
    for part in chunks(count, side * widths.size):
        own_weight = cells.weight[part]
        spread = variances[:, part] + variances[side, part]
        spread[side] *= own_weight / np.maximum(own_weight - 1, 1)
        distance = (means[:, part] - means[side, part]).astype(np.float32)
        distance[side] = (own_weight <= 1) * _FAR_AWAY
        distance *= distance
        weight = weights[:, part].copy()
        weight[side] -= 1
        precision = 1 / (squared + spread)
        exponent = distance * precision
        # Scaling by the nearest kernel keeps a remote value's logarithm finite.
        nearest = exponent.min(axis=1, keepdims=True)
        np.minimum(exponent, nearest + 60, out=exponent)
        kernel = nearest - exponent
        kernel *= 0.5
        np.exp(kernel, out=kernel)
        kernel *= np.sqrt(precision)
        kernel *= weight
        total = kernel.sum(axis=1)
        precision *= squared
        rise = (exponent - 1) * precision  # of each kernel's logarithm, by ln h
        slope = np.einsum("wnc,wnc->wc", kernel, rise) / total
        sums[0] += (np.log(total) - 0.5 * nearest[:, 0]) @ own_weight
        sums[1] += slope @ own_weight
        if with_bend:
            rise *= rise + 2 - 4 * precision
            rise -= 2 * precision * precision
            sums[2] += (np.einsum("wnc,wnc->wc", kernel, rise) / total - slope * slope) @ own_weight
    sums /= cells.weight.sum()
    sums[0] -= math.log(widths[0])
    return sums


def _neighbours(values: Array, side: int, beyond: float, kind: type[np.floating]) -> Array:
    """View the values with a column for each: itself in row `side`, amid its neighbours."""
    padded = np.full(values.size + 2 * side, beyond, kind)
    padded[side : side + values.size] = values
    return np.ndarray((2 * side + 1, values.size), kind, padded, strides=padded.strides * 2)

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

from kde.arrays import Array, chunks, floats
from kde.cells import Cells

_REACH = 6.0  # bandwidths; kernels further off change the slope by under 1e-7
_FINE_CELLS_PER_BANDWIDTH = 6
_BASE_CELLS = 1 << 14
_EXHAUSTIVE_CELLS = 90
_RIVAL_MARGIN = 0.02  # a coarse J this close to the best may still win on fine cells
_PROBE_MARGIN = 0.01
_STENCIL = 0.05


@dataclass(frozen=True)
class _Sample:
    """Ordered values scaled to [0, 1]."""

    values: Array
    counts: Array | None = None

    @cached_property
    def _base(self) -> Cells:
        return Cells.of(self.values, 1 / _BASE_CELLS)

    def cells(self, width: float) -> Cells:
        if self.counts is not None:
            return Cells.weighted(self.values, self.counts, width)
        if self.values.size > 2 * _BASE_CELLS and width * _BASE_CELLS >= 2:
            return self._base.merged(width)
        return Cells.of(self.values, width)

    def std(self) -> float:
        cells = self.cells(1 / 16)
        size = cells.weight.sum()
        centre = cells.weight @ cells.mean / size
        spread = cells.weight @ (cells.variance + (cells.mean - centre) ** 2)
        return math.sqrt(spread / (size - 1))


def best_bandwidth(ordered: Array, least: float, counts: Array | None = None) -> float:
    """The h ≥ `least` with the highest J, for values in ascending order."""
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
    """J and its slope at falling bandwidths, √2 apart."""
    widths: list[float] = []
    scores: list[float] = []
    slopes: list[float] = []
    width = max(math.sqrt(2) * sample.std(), lowest)
    while not widths or widths[-1] > lowest:
        # The widest bandwidths need so few cells that one set serves three octaves.
        steps = 2 if widths else 6
        batch = np.maximum(width * 0.5 ** (np.arange(steps) / 2), lowest)
        cells = sample.cells(batch[-1] * 0.7)
        score, slope = _score_and_slope(cells, batch)
        widths.extend(batch)
        scores.extend(score)
        slopes.extend(slope)
        is_costly = cells.mean.size > _EXHAUSTIVE_CELLS
        if is_costly and slope[-1] > 0 and not _has_finer_structure(sample, width, lowest):
            break
        width = widths[-1] / math.sqrt(2)
    return floats(widths), floats(scores), floats(slopes)


def _has_finer_structure(sample: _Sample, width: float, lowest: float) -> bool:
    """Whether J for box kernels on some evenly ranked values turns up again below `width`."""
    values = sample.values
    probes = values[:: max(1, values.size // 250)]
    if sample.counts is not None:
        passed = np.append(0, np.cumsum(sample.counts))
        probes = values[np.searchsorted(passed, (np.arange(250) + 0.5) * passed[-1] / 250) - 1]
    octaves = max(1, math.ceil(math.log2(width / lowest)))
    radii = width * (lowest / width) ** (np.arange(octaves + 1)[:, None] / octaves)
    first, last = np.searchsorted(values, probes - radii), np.searchsorted(values, probes + radii)
    counts = (last - first if sample.counts is None else passed[last] - passed[first]) - 1
    scores = np.log(np.maximum(counts, 0.01) / radii).mean(axis=1)
    return bool((scores > np.minimum.accumulate(scores) + _PROBE_MARGIN).any())


def _refine(sample: _Sample, width: float, lowest: float) -> tuple[float, float]:
    """J and h at the maximum next to `width`, from a parabola through three slopes."""
    for _ in range(200):
        cells = sample.cells(width / _FINE_CELLS_PER_BANDWIDTH)
        stencil = width * np.exp([-_STENCIL, 0, _STENCIL])
        scores, (left, middle, right) = _score_and_slope(cells, stencil)
        if left >= 0 >= right and left > right:
            gradient, bend = (right - left) / 2, (right + left) / 2 - middle
            root = math.sqrt(max(gradient**2 - 4 * bend * middle, 0))
            shift = _STENCIL * 2 * middle / (root - gradient)
            if width * math.exp(shift) > lowest:
                return scores[1] + middle * shift / 2, width * math.exp(shift)
            return scores[1] + middle * math.log(lowest / width) / 2, lowest
        if middle <= 0 and width == lowest:
            return scores[1], lowest
        width = max(width * math.exp(math.copysign(1.2 * _STENCIL, middle)), lowest)
    raise ArithmeticError("The search for the bandwidth did not converge.")


def _score_and_slope(cells: Cells, widths: Array) -> tuple[Array, Array]:
    """J, less a constant, and dJ/d(ln h) at each of `widths`."""
    count = cells.mean.size
    side = cells.most_within(_REACH * widths.max())
    window = min(2 * side + 1, count)
    squared = (widths**2)[:, None, None]
    score, slope = np.zeros(widths.size), np.zeros(widths.size)
    for part in chunks(count, window * widths.size):
        own = np.arange(*part.indices(count))
        first = np.minimum(np.maximum(own - side, 0), count - window)
        others = first + np.arange(window)[:, None]
        itself = (own - first, np.arange(own.size))
        own_weight = cells.weight[part]

        weight = cells.weight[others]
        weight[itself] -= 1
        spread = cells.variance[others] + cells.variance[part]
        spread[itself] *= own_weight / np.maximum(own_weight - 1, 1)
        distance = (cells.mean[others] - cells.mean[part]) ** 2
        distance[itself] = np.where(own_weight > 1, 0, 1e100)

        precision = 1 / (squared + spread)
        exponent = distance * precision
        # Scaling by the nearest kernel keeps a remote value's logarithm finite.
        nearest = exponent.min(axis=1, keepdims=True)
        kernel = np.exp(np.maximum(0.5 * (nearest - exponent), -600))
        kernel *= np.sqrt(precision)
        kernel *= weight
        total = kernel.sum(axis=1)
        exponent -= 1
        kernel *= precision
        kernel *= exponent
        score += (np.log(total) - 0.5 * nearest[:, 0]) @ own_weight
        slope += (kernel.sum(axis=1) / total) @ own_weight
    size = cells.weight.sum()
    return score / size, slope * widths**2 / size

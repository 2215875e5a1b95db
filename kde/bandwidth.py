"""Choice of the bandwidth, with the rules that keep it sound on measured data."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, chunks, finite_sample, floats
from kde.likelihood import best_bandwidth

MIN_DISTINCT = 10
ISOLATION_BANDWIDTHS = 10
_RESOLUTION = 1e-11  # of the values' size; below it a double cannot trace a kernel


@dataclass(frozen=True)
class Bandwidth:
    """A kernel bandwidth, with what the rules for measured data did in choosing it.

    A `value` of zero means that there were too few distinct values to smooth.
    """

    value: float
    held: int = 0
    """Values that only repeated the one before them."""
    isolated: int = 0
    """Values too far from any other to have a say."""
    at_tie_floor: bool = False
    """Whether the step between rounded values set the bandwidth."""


def select_bandwidth(values: ArrayLike, *, series: bool = True) -> Bandwidth:
    """Choose the bandwidth of Gaussian kernels that maximises the leave-one-out likelihood.

    Rules for measured data keep it sound. Isolated values have no say, and with rounded values it
    is at least half the median step between them.

    Parameters
    ----------
    values : array_like
        The sample, in any unit. Every value must be finite.
    series : bool
        Whether the values are in time order, so that a run of one value counts once. Pass False
        where order means nothing.

    Returns
    -------
    Bandwidth
        Its `value` is in the sample's unit, and is zero with under ten distinct values.

    References
    ----------
    Syzrantsev, Novoselov and Golofast, "Calculation of the safety factor in pipelines with
    corrosion defects", eq. 7.

    Examples
    --------
    A search over a grid of bandwidths finds the same maximum.

    >>> x = np.array([1, 2, 4, 7, 8, 9, 11, 14, 15, 19])
    >>> round(select_bandwidth(x).value, 1)
    4.8
    >>> def likelihood(h):
    ...     kernels = np.exp(-0.5 * ((x[:, None] - x) / h) ** 2)
    ...     return np.log((kernels.sum(axis=1) - 1) / h).sum()
    >>> max(range(10, 100), key=lambda tenths: likelihood(tenths / 10)) / 10
    4.8
    """
    sample = finite_sample(values)
    held = 0
    if series and (held := int(np.count_nonzero(repeats := sample[1:] == sample[:-1]))):
        sample = sample[np.concatenate([[True], ~repeats])]
    ordered = np.sort(sample)
    gaps = np.diff(ordered)
    if np.count_nonzero(gaps > 0) + 1 < MIN_DISTINCT:
        return Bandwidth(0.0)
    size = max(-float(ordered[0]), float(ordered[-1]))
    if not 1e-100 < size < 1e100:
        raise ValueError("The values are too large or too small: rescale them.")

    nearest = _nearest_distances(gaps)
    is_isolated = nearest > ISOLATION_BANDWIDTHS * _rule_of_thumb(ordered)
    if isolated := int(np.count_nonzero(is_isolated)):
        ordered = ordered[~is_isolated]
        gaps, nearest = np.diff(ordered), nearest[~is_isolated]
    steps = int(np.count_nonzero(gaps > 0))
    if steps + 1 < MIN_DISTINCT:
        return Bandwidth(0.0)

    least = max(math.sqrt(nearest @ nearest / nearest.size), _RESOLUTION * size)
    floor = 0.0
    # A median is at most twice the mean, so on finely spaced values the floor cannot bind.
    if steps < gaps.size and (ordered[-1] - ordered[0]) / steps > least:
        floor = float(np.median(gaps[gaps > 0])) / 2
    value = best_bandwidth(ordered, max(least, floor))
    return Bandwidth(float(value), held, isolated, at_tie_floor=bool(value == floor))


def _nearest_distances(gaps: Array) -> Array:
    nearest = np.empty(gaps.size + 1)
    nearest[0], nearest[-1] = gaps[0], gaps[-1]
    np.minimum(gaps[1:], gaps[:-1], out=nearest[1:-1])
    return nearest


def _rule_of_thumb(ordered: Array) -> float:
    """Return Silverman's robust bandwidth, 0.9·min(std, IQR/1.34)·n^(−1/5)."""
    last = ordered.size - 1
    quartile_spread = float(ordered[last - last // 4] - ordered[last // 4]) / 1.34
    mean = ordered.mean()
    centred = (ordered[part] - mean for part in chunks(ordered.size, 1))
    std = math.sqrt(sum(float(block @ block) for block in centred) / last)
    return 0.9 * min(std, quartile_spread or std) * math.pow(ordered.size, -0.2)


def select_for_counts(values: Array, counts: Array, cell_width: float) -> Bandwidth:
    """Choose a bandwidth as `select_bandwidth` does, for values that are already binned.

    Each value stands for `counts` readings that lie within `cell_width` of it.
    """
    ordered, rows = np.unique(values[counts > 0], return_inverse=True)
    counts = floats(np.bincount(rows, counts[counts > 0]))
    if ordered.size < MIN_DISTINCT:
        return Bandwidth(0.0)
    total, passed = counts.sum(), np.cumsum(counts)
    quartiles = ordered[np.searchsorted(passed, [total / 4, 3 * total / 4])]
    std = math.sqrt(np.cov(ordered, fweights=counts.astype(np.int64)))
    thumb = 0.9 * min(std, np.ptp(quartiles) / 1.34 or std) * total**-0.2
    nearest = _nearest_distances(np.diff(ordered)) * (counts == 1)
    is_kept = nearest <= ISOLATION_BANDWIDTHS * thumb
    ordered, counts, nearest = ordered[is_kept], counts[is_kept], nearest[is_kept]
    if ordered.size < MIN_DISTINCT:
        return Bandwidth(0.0)
    # A narrower kernel would trace the cells, not the values.
    least = max(math.sqrt(nearest @ nearest / total), 0.8 * cell_width)
    floor = float(np.median(np.diff(ordered))) / 2
    value = best_bandwidth(ordered, max(least, floor), counts)
    return Bandwidth(float(value), 0, int(np.count_nonzero(~is_kept)), bool(value == floor))

"""Array types, and the standard normal functions with those types."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

# Work arrays of this many elements stay in the cache, and under the size that malloc maps afresh.
_CHUNK_ELEMENTS = 15_000


def floats(values: ArrayLike) -> Array:
    """Convert a number or a sequence to a float64 array, without copying one that already is."""
    return np.asarray(values, dtype=np.float64)


def finite_sample(values: ArrayLike) -> Array:
    """Convert values to a flat float array, refusing an empty one, NaN and infinity."""
    sample = floats(values)
    if sample.ndim != 1 or sample.size == 0:
        raise ValueError("A sample must be a non-empty list of numbers.")
    if not np.isfinite(sample).all():
        raise ValueError("A sample must not hold NaN or infinity.")
    return sample


def chunks(rows: int, row_size: int) -> Iterator[slice]:
    """Split `rows` rows of `row_size` elements into slices that each fit the CPU's cache."""
    step = max(1, _CHUNK_ELEMENTS // max(row_size, 1))
    return (slice(start, start + step) for start in range(0, rows, step))


def run_lengths(starts: Indices, total: int) -> Indices:
    """Return the sizes of the consecutive runs that begin at `starts`, among `total` values."""
    return np.concatenate((starts[1:], [total])) - starts


def normal_pdf(u: ArrayLike) -> Array:
    """Return the standard normal density φ(u)."""
    return floats(np.exp(-0.5 * np.square(floats(u))) / np.sqrt(2 * np.pi))


def normal_cdf(u: ArrayLike) -> Array:
    """Return the standard normal distribution function Φ(u)."""
    return floats(special.ndtr(u))


def normal_ppf(probability: ArrayLike) -> Array:
    """Return the standard normal quantile Φ⁻¹(probability)."""
    return floats(special.ndtri(probability))


def finite(value: float | None) -> float | None:
    """Return the value, or None if it is infinite or NaN, which JSON cannot hold."""
    return value if value is not None and np.isfinite(value) else None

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
    return np.asarray(values, dtype=np.float64)


def finite_sample(values: ArrayLike) -> Array:
    sample = floats(values)
    if sample.ndim != 1 or sample.size == 0:
        raise ValueError("A sample must be a non-empty list of numbers.")
    if not np.isfinite(sample).all():
        raise ValueError("A sample must not hold NaN or infinity.")
    return sample


def chunks(rows: int, row_size: int) -> Iterator[slice]:
    """Slices that split `rows` so that each work array stays small."""
    step = max(1, _CHUNK_ELEMENTS // max(row_size, 1))
    return (slice(start, start + step) for start in range(0, rows, step))


def run_lengths(starts: Indices, total: int) -> Indices:
    """The sizes of the consecutive runs that begin at `starts`, among `total` values."""
    return np.concatenate((starts[1:], [total])) - starts


def normal_pdf(u: ArrayLike) -> Array:
    return floats(np.exp(-0.5 * np.square(floats(u))) / np.sqrt(2 * np.pi))


def normal_cdf(u: ArrayLike) -> Array:
    return floats(special.ndtr(u))


def normal_ppf(probability: ArrayLike) -> Array:
    return floats(special.ndtri(probability))


def finite(value: float | None) -> float | None:
    """None in place of an infinite result."""
    return value if value is not None and np.isfinite(value) else None

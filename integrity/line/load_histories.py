"""Synthetic histories with the spectrum of a given one, by the non-canonical expansion.

x(t) = mean + Σ (γ·sin ωt + δ·cos ωt). The spectrum is cut into bands of equal variance. In each,
γ and δ are normal, and ω is drawn with the spectrum as its density.
"""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from integrity.findings import Caution, counted, require
from integrity.history import History
from kde.arrays import Array, floats

MAX_VALUES = 2_000_000
MIN_READINGS = 30
_BANDS = 400
_SHOWN_POINTS = 200


@dataclass(frozen=True, eq=False)
class Correlation:
    """The autocorrelation, by lag, of the history given and of the synthetic ones."""

    lag_days: Array
    given: Array
    simulated: Array


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The cumulative spectrum of the history: the share of its variance below each frequency."""

    frequency_per_day: Array
    variance_share: Array


@dataclass(frozen=True, eq=False)
class LoadHistories:
    """Synthetic Gaussian pressure histories, with the mean, scatter and spectrum of a given one."""

    pressures_mpa: Annotated[list[Array], "One list for each history, a reading every step_days."]
    step_days: float
    mean_mpa: float
    std_mpa: float
    correlation: Correlation
    spectrum: Spectrum
    warnings: list[Caution]
    seed: int
    method: str = "non_canonical_expansion"


def simulate_histories(
    pressure_mpa: ArrayLike,
    duration_days: float,
    count: int = 1,
    size: int | None = None,
    seed: int = 0,
) -> LoadHistories:
    """Draw synthetic Gaussian pressure histories with the mean, scatter and spectrum of a real one.

    They imitate neither shutdowns nor surges.

    Parameters
    ----------
    pressure_mpa : array_like
        Thirty or more evenly spaced readings. NaN is filled by a straight line.
    duration_days : float
        The time that the readings cover, above 0.
    count : int
        How many histories to draw, from 1 to 1,000.
    size : int, optional
        The readings in each; by default as many as were given. count × size is 2,000,000 at most.
    seed : int
        Seeds the draws.

    Returns
    -------
    LoadHistories
        The histories in MPa, at the given one's spacing, with its spectrum and autocorrelation.

    References
    ----------
    A dissertation abstract on the structural reliability of pipeline systems
    (in Russian): the non-canonical expansion.

    Examples
    --------
    A daily sine wave of 1 MPa has a standard deviation of 1/√2 MPa.

    >>> pressures = 5 + np.sin(2 * np.pi * np.arange(240) / 24)
    >>> result = simulate_histories(pressures, duration_days=10, count=2, size=48)
    >>> [history.size for history in result.pressures_mpa], round(result.std_mpa, 4)
    ([48, 48], 0.7071)
    """
    pressures = History(pressure_mpa).loads
    known = np.flatnonzero(~np.isnan(pressures))
    require(
        known.size >= MIN_READINGS, "history", f"A spectrum needs {MIN_READINGS} or more readings."
    )
    series, size = (
        np.interp(np.arange(pressures.size), known, pressures[known]),
        size or pressures.size,
    )
    mean, std, step = float(series.mean()), float(series.std()), duration_days / pressures.size
    require(std > 1e-9 * abs(mean) + 1e-12, "history", "It never changes, so it has no spectrum.")
    require(
        count * size <= MAX_VALUES, "count", f"count × size is over the limit of {MAX_VALUES:,}."
    )

    lags = series.size // 2
    correlation = _covariance(series[None] - mean, lags) / std**2
    tukey = (1 + np.cos(np.pi * np.arange(lags) / lags)) / 2
    density = np.maximum(fft.dct(np.append(correlation * tukey, 0), type=1), 0)
    frequencies = np.linspace(0, np.pi, lags + 1)
    shares = np.append(0, np.cumsum(density[1:] + density[:-1]))
    shares /= shares[-1]

    rng = np.random.default_rng(seed)
    drawn = floats([_history(frequencies, shares, size, rng) for _ in range(count)])
    shown = min(lags, size, _SHOWN_POINTS)
    levels = np.linspace(0, 1, _SHOWN_POINTS)
    return LoadHistories(
        list(mean + std * drawn),
        step,
        mean,
        std,
        Correlation(
            floats(step * np.arange(shown)), correlation[:shown], _covariance(drawn, shown)
        ),
        Spectrum(np.interp(levels, shares, frequencies) / (2 * np.pi * step), levels),
        _warnings(pressures.size - known.size, mean + std * drawn.min() < min(series.min(), 0)),
        seed,
    )


def _covariance(centred: Array, lags: int) -> Array:
    """Return the autocovariance at the first `lags` lags, averaged over the rows."""
    size = centred.shape[1]
    padded = fft.next_fast_len(size + lags, real=True)
    power = (np.abs(fft.rfft(centred, padded)) ** 2).mean(axis=0)
    return floats(fft.irfft(power, padded)[:lags] / size)


def _history(frequencies: Array, shares: Array, size: int, rng: np.random.Generator) -> Array:
    omega = np.interp((np.arange(_BANDS) + rng.random(_BANDS)) / _BANDS, shares, frequencies)
    amplitudes = (rng.normal(size=_BANDS) + 1j * rng.normal(size=_BANDS)) / math.sqrt(_BANDS)
    # With t = row·width + column, the sum over bands is one matrix product.
    width = math.isqrt(size) + 1
    phases = 1j * np.arange(width)[:, None] * omega
    return floats(((amplitudes * np.exp(width * phases)) @ np.exp(phases).T).real.ravel()[:size])


def _warnings(missing: int, is_negative: bool) -> list[Caution]:
    found = []
    if missing:
        found.append(
            Caution("gaps", f"{counted(missing, 'missing reading')} filled by straight lines.")
        )
    if is_negative:
        message = "Some pressures are negative: a Gaussian process cannot imitate shutdowns."
        found.append(Caution("not_gaussian", message))
    return found

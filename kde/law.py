"""What every probability law offers, in the manner of scipy.stats."""

from abc import ABC, abstractmethod
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, floats, normal_cdf

BODY_REACH = 8.5  # standard deviations that hold all but 1e-17 of a normal law
FULL_REACH = 37.0  # beyond this a normal tail underflows
_NEWTON_STEPS = 12


class Law(ABC):
    """A frozen probability distribution of one variable, in the manner of `scipy.stats`.

    Its methods take a number or an array.
    """

    @abstractmethod
    def pdf(self, x: ArrayLike) -> Array:
        """Return the probability density at x."""

    @abstractmethod
    def cdf(self, x: ArrayLike) -> Array:
        """Return the probability of a value at or below x."""

    @abstractmethod
    def knots(self, reach: float = BODY_REACH) -> Array:
        """Return points between which the density is smooth, out to `reach` normal deviations."""

    @abstractmethod
    def moments(self) -> tuple[float, float]:
        """Return the mean and the standard deviation."""

    def sf(self, x: ArrayLike) -> Array:
        """Return the probability of a value above x."""
        return 1 - self.cdf(x)

    def pdf_and_cdf(self, x: Array) -> tuple[Array, Array]:
        """Return `pdf` and `cdf` at x together, which some distributions do in one pass."""
        return self.pdf(x), self.cdf(x)

    def pdf_and_sf(self, x: Array) -> tuple[Array, Array]:
        """Return `pdf` and `sf` at x together, which some distributions do in one pass."""
        return self.pdf(x), self.sf(x)

    def ppf(self, probability: ArrayLike) -> Array:
        """Return the quantile: the least x whose `cdf` reaches `probability`."""
        wanted = checked_probability(probability)
        grid = self.knots(FULL_REACH if wanted.min(initial=1) < 1e-15 else BODY_REACH)
        return self._invert(wanted.ravel(), grid).reshape(wanted.shape)

    def from_normal(self, u: ArrayLike) -> Array:
        """Map a standard normal value `u` to this distribution's value of the same probability."""
        return self.ppf(normal_cdf(np.minimum(floats(u), 8.0)))

    def rvs(self, size: int, seed: int | np.random.Generator = 0) -> Array:
        """Draw `size` random values, by inverting the distribution function."""
        uniform = np.random.default_rng(seed).random(size)
        return self.ppf(np.maximum(uniform, 2.0**-53))

    def _invert(self, wanted: Array, grid: Array) -> Array:
        """Find quantiles by Newton's method on the log-odds, falling back on bisection."""
        levels = np.maximum.accumulate(self.pdf_and_cdf(grid)[1])
        above = np.clip(np.searchsorted(levels, wanted), 1, grid.size - 1)
        low, high = grid[above - 1], grid[above]
        tolerance = np.maximum(1e-9 * (high - low), 4 * np.spacing(np.maximum(-low, high)))
        result = np.where(wanted <= levels[0], low, high)
        active = np.flatnonzero((wanted > levels[0]) & (wanted < levels[-1]))
        low, high, tolerance, wanted = low[active], high[active], tolerance[active], wanted[active]
        with np.errstate(all="ignore"):
            start, end = levels[above[active] - 1], levels[above[active]]
            linear = (wanted - start) / (end - start)
            share = (_log_odds(wanted) - _log_odds(start)) / (_log_odds(end) - _log_odds(start))
            x = low + (high - low) * np.where((share > 0) & (share < 1), share, linear)
            for step in range(_NEWTON_STEPS + 40):
                if not active.size:
                    return result
                pdf, cdf = self.pdf_and_cdf(x)
                is_below = cdf < wanted
                low, high = np.where(is_below, x, low), np.where(is_below, high, x)
                newton = x - (_log_odds(cdf) - _log_odds(wanted)) * cdf * (1 - cdf) / pdf
                is_safe = (newton >= low) & (newton <= high) & (step < _NEWTON_STEPS)
                moved = np.where(is_safe, newton, (low + high) / 2)
                result[active] = moved
                # Newton's next step would be about the square of this one.
                keep = np.abs(moved - x) > tolerance * np.where(is_safe, 1e3, 1)
                active, x, low, high = active[keep], moved[keep], low[keep], high[keep]
                wanted, tolerance = wanted[keep], tolerance[keep]
        raise ArithmeticError("The search for a quantile did not converge.")


def checked_probability(probability: ArrayLike) -> Array:
    """Convert probabilities to an array, refusing any that is not between 0 and 1."""
    wanted = floats(probability)
    if not ((wanted >= 0) & (wanted <= 1)).all():
        raise ValueError("A probability must lie between 0 and 1.")
    return wanted


@cache
def normal_knots(reach: float) -> Array:
    """Return standard normal values from −`reach` to `reach`: one apart, and two in the tails."""
    side = np.concatenate([np.arange(0.5, min(reach, 9)), np.arange(10.0, reach, 2)])
    side = np.append(side[side < reach], reach)
    knots = np.concatenate([-side[::-1], side])
    knots.flags.writeable = False
    return knots


def _log_odds(probability: Array) -> Array:
    return np.log(probability / (1 - probability))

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
    """A frozen law of one variable. Every method takes a number or an array."""

    @abstractmethod
    def pdf(self, x: ArrayLike) -> Array: ...

    @abstractmethod
    def cdf(self, x: ArrayLike) -> Array: ...

    @abstractmethod
    def knots(self, reach: float = BODY_REACH) -> Array:
        """Points between which the density is smooth, out to `reach` normal deviations."""

    @abstractmethod
    def moments(self) -> tuple[float, float]:
        """The mean and the standard deviation."""

    def sf(self, x: ArrayLike) -> Array:
        return 1 - self.cdf(x)

    def pdf_and_cdf(self, x: Array) -> tuple[Array, Array]:
        """Both at once, for laws that can share the work."""
        return self.pdf(x), self.cdf(x)

    def pdf_and_sf(self, x: Array) -> tuple[Array, Array]:
        return self.pdf(x), self.sf(x)

    def ppf(self, probability: ArrayLike) -> Array:
        """The least x whose cdf reaches `probability`."""
        wanted = checked_probability(probability)
        grid = self.knots(FULL_REACH if wanted.min(initial=1) < 1e-15 else BODY_REACH)
        return self._invert(wanted.ravel(), grid).reshape(wanted.shape)

    def from_normal(self, u: ArrayLike) -> Array:
        """The value that has the same probability as the standard normal `u`."""
        return self.ppf(normal_cdf(np.minimum(floats(u), 8.0)))

    def rvs(self, size: int, seed: int | np.random.Generator = 0) -> Array:
        """Draw by inverting the distribution function."""
        uniform = np.random.default_rng(seed).random(size)
        return self.ppf(np.maximum(uniform, 2.0**-53))

    def _invert(self, wanted: Array, grid: Array) -> Array:
        """Newton's method on the log-odds, inside a bracket that bisection falls back on."""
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
    wanted = floats(probability)
    if not ((wanted >= 0) & (wanted <= 1)).all():
        raise ValueError("A probability must lie between 0 and 1.")
    return wanted


@cache
def normal_knots(reach: float) -> Array:
    """Standard normal values one apart, and two apart in the far tails."""
    side = np.concatenate([np.arange(0.5, min(reach, 9)), np.arange(10.0, reach, 2)])
    side = np.append(side[side < reach], reach)
    knots = np.concatenate([-side[::-1], side])
    knots.flags.writeable = False
    return knots


def _log_odds(probability: Array) -> Array:
    return np.log(probability / (1 - probability))

"""The first-order second-moment method: the margin linearised at the inputs' means."""

import math
from dataclasses import dataclass

import numpy as np

from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from kde.arrays import floats

_STEP = 1e-3  # standard deviations


@dataclass(frozen=True)
class Linearisation:
    """A linearised margin's mean and standard deviation, and each input's share of its variance."""

    mean: float
    std: float
    variance_shares: dict[str, float]

    @property
    def index(self) -> float:
        """Return the reliability index β = mean/std."""
        return self.mean / self.std


def linearise(state: LimitState) -> Linearisation:
    """Linearise a margin at the inputs' means, and find its mean, scatter and their sources.

    Of several modes it takes the one with the least margin, and of equal ones the most scattered.

    Parameters
    ----------
    state : LimitState
        The independent inputs, in any units, and the margin, which is negative at failure.

    Returns
    -------
    Linearisation
        The mean and standard deviation, in the margin's unit, and each input's share of the
        variance.

    Raises
    ------
    ConvergenceError
        If the margin does not vary at the means.

    References
    ----------
    Pichugin, Zyma and Vynnykov, "Determination of reliability of main pipeline during the
    overhaul".

    Examples
    --------
    This margin is normal, with a mean of 10 and a standard deviation of 5, so β = 2.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> linear = linearise(state)
    >>> round(linear.mean, 6), round(linear.std, 6), round(linear.variance_shares["s"], 6)
    (10.0, 5.0, 0.64)
    """
    means, stds = floats([law.moments() for law in state.laws.values()]).T
    steps = _STEP * np.diag(stds)
    margins = state.at(np.vstack([means, means + steps, means - steps]))
    above, below = np.split(margins[1:], 2)
    variances = ((above - below) / (2 * _STEP)) ** 2
    is_least = np.isclose(margins[0], margins[0].min(), rtol=1e-9, atol=0)
    mode = int(np.argmax(np.where(is_least, variances.sum(axis=0), -1)))
    if not (total := float(variances[:, mode].sum())):
        raise ConvergenceError("the margin does not vary at the inputs' means")
    shares = dict(zip(state.laws, (variances[:, mode] / total).tolist(), strict=True))
    return Linearisation(float(margins[0, mode]), math.sqrt(total), shares)


def fosm(state: LimitState) -> Reliability:
    """Estimate a reliability index by the first-order second-moment method (FOSM).

    β is the mean of the linearised margin over its standard deviation. That is exact for a linear
    margin of normal inputs, and may be optimistic for any other.

    Parameters
    ----------
    state : LimitState
        The independent inputs, in any units, and the margin, which is negative at failure.

    Returns
    -------
    Reliability
        The `index` and its `failure_probability` alone.

    Raises
    ------
    ConvergenceError
        If the margin does not vary at the means.

    References
    ----------
    Pichugin, Zyma and Vynnykov, "Determination of reliability of main pipeline during the
    overhaul".

    Examples
    --------
    This margin is normal, with a mean of 10 and a standard deviation of 5, so β = 2.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> round(fosm(state).index, 6)
    2.0
    """
    return Reliability(linearise(state).index)

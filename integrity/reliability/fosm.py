"""The first-order second-moment method: the margin linearised at the inputs' means."""

import math
from dataclasses import dataclass

import numpy as np

from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from kde.arrays import floats

_STEP = 1e-3  # standard deviations


@dataclass(frozen=True)
class Linearisation:
    mean: float
    std: float
    variance_shares: dict[str, float]

    @property
    def index(self) -> float:
        return self.mean / self.std


def linearise(state: LimitState) -> Linearisation:
    """The mode with the least margin at the means, and of equal ones the most scattered."""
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
    """β = mean/std of the linearised margin.

    >>> from kde import Normal
    >>> state = LimitState({"r": Normal(9, 3), "s": Normal(-1, 4)}, lambda x: x["r"] - x["s"])
    >>> round(fosm(state).index, 6)
    2.0
    """
    return Reliability(linearise(state).index)

"""The true depth behind each call, as the digs and the run's own calls show it.

Digs are chosen for their deep calls, which are deep partly by error. So the likelihood is that of
each measurement given its call, which that choice does not bias. A straight line through the digs
would say little of shallower calls. The model is therefore of the whole run: true depths have a
smooth law, and the tool adds a bias, a slope and a scatter.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import optimize

from integrity.inspection.runs.listing import reporting_threshold
from integrity.inspection.sizing.measurements import Dug
from kde.arrays import Array, floats, normal_cdf, normal_pdf

_STEP = 0.01
_DEPTHS = floats(_STEP * np.arange(101))
_EDGES = np.concatenate([[-np.inf], _DEPTHS[1:] - _STEP / 2, [np.inf]])
_PIVOT = 0.3  # the depth at which the bias is stated
_BENDS = np.arange(0.1, 0.85, 0.05)[:, None]
# The logarithm of the true depths' density is a sum of these. The first two alone give a gamma law,
# and each of the others bends it at one depth.
_TERMS = floats(
    [_DEPTHS / _PIVOT, np.log(_DEPTHS + _STEP / 2), *np.maximum(_DEPTHS - _BENDS, 0) / 0.05]
)
_TERM_STDS = [6, 3, *[4] * _BENDS.size]
_BIAS_STD, _SLOPE_STD, _LOG_SCATTER_STD = 0.08, 0.06, 0.35
_MOST_CALLS, _MOST_DIGS = 1000, 300  # no model is right enough for more to matter
_WILD = 1e-3  # the chance of a call or a measurement that is plain wrong
_DIGS_TO_TRUST = 5
_DOUBT_PER_DEPTH = 0.1


@dataclass(frozen=True, eq=False)
class Calibration:
    """The true depth that digs show behind each call, tabulated in steps of 1% of the wall."""

    means: Array
    stds: Array
    bias: float
    """By how much the tool reads deep, over the whole run."""
    trust: float
    """How far it replaces the stated accuracy: 18% with one dig, and 86% with ten."""

    def at(self, calls: Array) -> tuple[Array, Array]:
        """Interpolate the mean and the deviation of the true depth behind each call."""
        return np.interp(calls, _DEPTHS, self.means), np.interp(calls, _DEPTHS, self.stds)


def _cells(depths: Array) -> np.ndarray:
    return np.clip(np.rint(depths / _STEP), 0, _DEPTHS.size - 1).astype(np.int64)


@lru_cache(maxsize=4)
def _tool(bias: float, slope: float, log_scatter: float) -> Array:
    """Tabulate the chance of each call by true depth."""
    expected = _DEPTHS + bias + slope * (_DEPTHS - _PIVOT)
    scatter = math.exp(min(max(log_scatter, -5), 0))
    return floats(np.diff(normal_cdf((_EDGES - expected[:, None]) / scatter)) + 1e-30)


def _joint(parameters: Array) -> Array:
    """Tabulate the joint chance of each true depth and call, up to a constant factor."""
    logs = parameters[3:] @ _TERMS
    return floats(np.exp(np.maximum(logs - logs.max(), -40))[:, None] * _tool(*parameters[:3]))


def _moments(parameters: Array) -> Array:
    given_call = (joint := _joint(parameters)) / joint.sum(axis=0)
    means = _DEPTHS @ given_call
    return floats([means, _DEPTHS**2 @ given_call - means**2])


def calibrate(calls: Array, dug: Dug, stated_std: float) -> Calibration:
    """Fit a tool's bias and scatter to the digs, and tabulate the true depth by call.

    `calls` are those of the whole run.
    """
    # Calls near the threshold are thinned by what the tool fails to detect.
    lowest = int(_cells(floats(reporting_threshold(calls)))) + 1
    counts = np.bincount(_cells(calls), minlength=_DEPTHS.size)[lowest:]
    weights = counts * min(1, _MOST_CALLS / calls.size)
    some = np.argsort(dug.called, kind="stable")[:: dug.called.size // _MOST_DIGS + 1]
    field_std = np.maximum(dug.field_std[some], _STEP / 2)[:, None]
    fits = normal_pdf((dug.measured[some, None] - _DEPTHS) / field_std)
    fits /= fits.sum(axis=1, keepdims=True)
    dug_cells = _cells(dug.called[some])
    start = floats([0, 0, math.log(max(stated_std, _STEP)), -2, 1, *[0] * _BENDS.size])
    stds = floats([_BIAS_STD, _SLOPE_STD, _LOG_SCATTER_STD, *_TERM_STDS])
    stds[:3] *= bool(dug.rows)  # with no dig, the tool is as stated

    def cost(scores: Array) -> float:
        joint = _joint(start + stds * scores)
        of_call = joint.sum(axis=0)
        listed = of_call[lowest:] / of_call[lowest:].sum()
        found = (fits * joint.T[dug_cells]).sum(axis=1) / of_call[dug_cells]
        floor = _WILD * _STEP
        fit = weights @ np.log(listed + floor) + np.log(found + floor).sum()
        return float(scores @ scores / 2 - fit)

    first = np.zeros(start.size)
    first[0] = np.median(dug.called - dug.measured) / _BIAS_STD if dug.rows else 0
    best = optimize.minimize(cost, first, method="L-BFGS-B", options={"ftol": 1e-8}).x
    parameters = start + stds * best
    means, variances = _moments(parameters)
    # Few digs leave the fit itself in doubt, as a regression's is, and more so far from them.
    variances = np.maximum(variances, _STEP**2)
    if dug.rows:
        variances *= 1 + 1 / dug.called.size
        variances += (_DOUBT_PER_DEPTH * (_DEPTHS - dug.called.mean())) ** 2
    trust = -math.expm1(-dug.called.size / _DIGS_TO_TRUST)
    return Calibration(
        means=np.maximum.accumulate(means),
        stds=np.sqrt(variances),
        bias=float(parameters[0] + parameters[1] * (calls.mean() - _PIVOT)),
        trust=trust,
    )

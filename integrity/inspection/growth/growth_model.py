"""What two noisy readings of many defects say of their true depths and growth.

A defect has a true depth (gamma over the line) and grows by a lognormal amount. Each tool adds an
error, and reports only what passes its threshold. All is in shares of the wall, on a grid. This is
the model of Zhang and Zhou, and of Qin, with its parameters fitted and not sampled.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import optimize, special

from kde.arrays import Array, Indices, floats, normal_cdf, normal_pdf

STEP = 0.02
_DEPTHS = floats(STEP * np.arange(51))
_EDGES = np.append(_DEPTHS - STEP / 2, np.inf)
BIAS_STD = 0.03  # of the wall: how far one tool reads off another, over all defects
_USUAL_SPREAD = 0.65  # of the logarithm of growth
_LEAST_GROWTH = 0.01
# Some calls are far off: a pit in a cluster, a feature at a weld. Without this allowance, each of
# them would be read as runaway growth.
_WILD_SHARE, _WILD_FACTOR = 0.15, 2.5
_WIDEST_SPREAD = 0.75
# What a line's rate is taken to be before its runs are compared: lognormal, of one of two kinds.
_USUAL_MM_PER_YEAR, _FAST_MM_PER_YEAR, _RATE_LOG_STD = 0.05, 0.25, 0.8
_MOST_FAST_SHARE = 0.8
# Corrosion deepens some defects far more than others, while a tool's bias shifts all alike. So the
# chance of a fast line rises from none as the spread of the changes goes over this range.
_SPREAD_OF_BIAS, _SPREAD_OF_CORROSION = 0.3, 0.5
# Over a long interval a bias explains little, so what is usual no longer lessens the change.
_SHORT_AND_LONG_YEARS = (3, 5)
_RATES_MM_PER_YEAR = np.geomspace(0.002, 20, 1500)


@dataclass(frozen=True)
class RunPair:
    """What is known of two runs before their depths are compared."""

    walls_per_mm_a_year: float
    """The growth between them at 1 mm a year."""
    thresholds: tuple[float, float]
    stated_std: float
    years: float


def _growth_behind(change: float, change_std: float, spread: float, pair: RunPair) -> float:
    """Estimate by Bayes' rule the mean growth behind a mean change in the readings.

    Over a short interval, the usual rate counts for much.
    """
    fast = float(np.interp(spread, [_SPREAD_OF_BIAS, _SPREAD_OF_CORROSION], [0, _MOST_FAST_SHARE]))
    kinds = np.log(_RATES_MM_PER_YEAR / floats([[_USUAL_MM_PER_YEAR], [_FAST_MM_PER_YEAR]]))
    prior = floats([1 - fast, fast]) @ normal_pdf(kinds / _RATE_LOG_STD)
    growths = _RATES_MM_PER_YEAR * pair.walls_per_mm_a_year
    misfits = ((change - growths) / change_std) ** 2 / 2
    weights = prior * np.exp(misfits.min() - misfits)
    growth = float(weights @ growths / weights.sum())
    growth += float(np.interp(pair.years, _SHORT_AND_LONG_YEARS, [0, 1])) * max(change - growth, 0)
    return max(growth, _LEAST_GROWTH)


def cells_of(depths: Array) -> Indices:
    """Round depths, as shares of the wall, to their indices on the model's grid."""
    return np.clip(np.rint(depths / STEP - 1e-6), 0, _DEPTHS.size - 1).astype(np.int64)


def _gamma_masses(mean: float, shape: float) -> Array:
    return floats(np.diff(special.gammainc(shape, np.maximum(_EDGES, 0) * shape / mean)) + 1e-12)


def _reading_table(true: Array, std: Array, wild_share: float) -> Array:
    """Tabulate the chance of each reading by true depth.

    Edges lie half a percent above each odd percent.
    """
    errors = np.append(-np.inf, _EDGES[1:] + STEP / 4) - true[:, None]
    usual = std[:, None] / math.sqrt(1 + wild_share * (_WILD_FACTOR**2 - 1))
    below = (1 - wild_share) * normal_cdf(errors / usual) + wild_share * normal_cdf(
        errors / (usual * _WILD_FACTOR)
    )
    return floats(np.diff(below, axis=1))


@dataclass(frozen=True)
class GrowthModel:
    """A line's fitted model of true depths, their growth between two runs, and tool error."""

    mean_depth: float
    shape: float
    change: float
    """The mean of the later reading less the earlier: growth, and the tools' bias."""
    spread: float
    tool_std: float
    error_slope: float
    """Deep defects may be sized less well: the logarithm of `tool_std` rises by this over a
    wall.
    """
    change_std: float
    """How well `change` tells the growth, bias included."""
    growth: float
    """The part of `change` that is taken to be real. Metal does not come back, so it is never
    zero."""
    wild_share: float = _WILD_SHARE

    def tool_std_at(self, depths: Array) -> Array:
        """Return the deviation of a tool's reading at these true depths."""
        return floats(
            np.maximum(
                self.tool_std * np.exp(self.error_slope * (np.minimum(depths, 0.4) - 0.2)), STEP / 2
            )
        )

    @cached_property
    def _states(self) -> Array:
        """The prior, by earlier and later true depth."""
        median = self.growth * math.exp(-(self.spread**2) / 2)
        below = normal_cdf(np.log(np.maximum(_EDGES, 1e-9) / median) / self.spread)
        steps = np.arange(_DEPTHS.size) - np.arange(_DEPTHS.size)[:, None]
        return floats(
            _gamma_masses(self.mean_depth, self.shape)[:, None]
            * np.diff(below)[steps]
            * (steps >= 0)
        )

    @cached_property
    def _tools(self) -> tuple[Array, Array]:
        """The earlier and the later tool's chance of each reading, by true depth.

        Whatever part of the change is not growth is laid to the earlier tool.
        """
        bias = self.growth - self.change
        stds = self.tool_std_at(_DEPTHS)
        earlier = _reading_table(_DEPTHS + bias, stds, self.wild_share)
        return earlier, _reading_table(_DEPTHS, stds, self.wild_share)

    def pair_table(self, weights: Array | float = 1.0) -> Array:
        """Tabulate the chance of each earlier and later reading, with each state weighted."""
        earlier, later = self._tools
        return floats(earlier.T @ (self._states * weights) @ later)

    def moments(self, earlier_weights: Array) -> Array:
        """Compute the moments of true depth and growth that each later reading implies.

        They are the means of the later depth and of the growth, their variances, and their
        covariance. `earlier_weights` has a row for each case, with the weight of each earlier
        reading in it.
        """
        depth, grown = _DEPTHS[None, :], _DEPTHS - _DEPTHS[:, None]
        terms = (1.0, depth, grown, depth**2, grown**2, depth * grown)
        total, *sums = (earlier_weights @ self.pair_table(floats(w)) + 1e-300 for w in terms)
        mean_depth, mean_grown, depth2, grown2, both = (part / total for part in sums)
        variances = (
            np.maximum(v, STEP**2 / 12) for v in (depth2 - mean_depth**2, grown2 - mean_grown**2)
        )
        return floats([mean_depth, mean_grown, *variances, both - mean_depth * mean_grown])


def at_readings(tables: Array, earlier: Array, later: Array) -> Array:
    """Look up each table at pairs of readings, interpolating in the later reading."""
    place = np.clip(later / STEP - 0.25, 0, tables.shape[2] - 1.001)
    rows, cells = cells_of(earlier), place.astype(np.int64)
    below, above = tables[:, rows, cells], tables[:, rows, cells + 1]
    return floats(below + (place - cells) * (above - below))


def fit_pairs(earlier: Array, later: Array, pair: RunPair) -> GrowthModel:
    """Fit the growth model to matched depths, given that both tools reported them."""
    size, low = _DEPTHS.size, cells_of(floats(pair.thresholds))
    stated_std = pair.stated_std
    cells = np.maximum(cells_of(earlier), low[0]) * size + np.maximum(cells_of(later), low[1])
    counts = np.bincount(cells, minlength=size**2).reshape(size, size)[low[0] :, low[1] :]
    weights = counts * min(1, 2000 / earlier.size)  # no model is right enough for more to matter
    change_std = math.hypot(
        BIAS_STD, max((later - earlier).std(), stated_std) / math.sqrt(earlier.size)
    )
    start = floats(
        [
            math.log(max(earlier.mean(), 0.02)),
            1,
            10 * (later - earlier).mean(),
            math.log(_USUAL_SPREAD),
            math.log(stated_std),
            0,
        ]
    )
    prior_stds = floats([1, 0.7, 0.5, 0.25, 0.25, 1])

    def model(p: Array) -> GrowthModel:
        mean, shape, _, spread, std, _ = np.exp(np.clip(p, -5, 4))
        change, spread = p[2] / 10, min(spread, _WIDEST_SPREAD)
        # The spread is fitted as if the line were a corroding one, and then tells whether it is.
        growth = _growth_behind(change, change_std, _SPREAD_OF_CORROSION, pair)
        return GrowthModel(mean, shape, change, spread, std, max(p[5], 0), change_std, growth)

    def cost(p: Array) -> float:
        table = model(p).pair_table()[low[0] :, low[1] :]
        # One pair in a hundred may be no pair at all.
        table = 0.99 * table / (table.sum() + 1e-300) + 0.01 / table.size
        return float((((p - start) / prior_stds) ** 2).sum() / 2 - (weights * np.log(table)).sum())

    fitted = model(optimize.minimize(cost, start, method="L-BFGS-B", options={"ftol": 1e-6}).x)
    growth = _growth_behind(fitted.change, change_std, fitted.spread, pair)
    spread = min(fitted.spread * fitted.growth / growth, _WIDEST_SPREAD)
    return replace(fitted, growth=growth, spread=spread)


def fit_newcomers(
    paired: GrowthModel, later: Array, thresholds: tuple[float, float], missed: float
) -> tuple[GrowthModel, Array]:
    """Fit the model for defects with no match, and weigh the earlier readings among them.

    Such a defect was under the earlier threshold, or one of the share that is `missed` above it.
    """
    low = cells_of(floats(thresholds))
    weights = np.where(np.arange(_DEPTHS.size) < low[0], 1, missed)
    counts = np.bincount(np.maximum(cells_of(later), low[1]), minlength=_DEPTHS.size)[low[1] :]
    start = np.log([paired.mean_depth, paired.shape])

    def model(p: Array) -> GrowthModel:
        mean, shape = np.exp(np.clip(p, -5, 4))
        return replace(paired, mean_depth=mean, shape=shape)

    def cost(p: Array) -> float:
        table = (weights @ model(p).pair_table())[low[1] :] + 1e-300
        return float(((p - start) ** 2).sum() - counts @ np.log(table / table.sum()))

    return model(
        optimize.minimize(cost, start, method="L-BFGS-B", options={"ftol": 1e-6}).x
    ), weights[None, :]

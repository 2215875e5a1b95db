"""Pits that grow much faster than their line, as microbes or stray current make them.

Pooling would pull such a pit down to its line's rate. So rates have a second, fast component,
whose share is fitted, and each defect gets its own chance of belonging to it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Annotated

import numpy as np
from scipy import special

from integrity import messages
from integrity.findings import Caution
from integrity.inspection.growth.growth_model import GrowthModel, RunPair, cells_of
from integrity.messages import say
from kde.arrays import Array, Mask, floats

_MM_PER_YEAR, _LEAST_MM_PER_YEAR, _LOG_STD = 0.6, 0.5, 0.4
_TIMES_THE_LINE = 4  # on a line that is fast itself, only a pit this much faster is of another kind
_SHARES = np.geomspace(0.002, 0.3, 60)  # the least is the floor: no line is known to have none
_CLEAR_LOG_LIKELIHOOD = 1.5  # over the floor's: chance alone gives that to one line in 25
_ANYTHING = 0.002  # of defects, whose calls are of another defect or plain wrong
_WILD_SHARES, _STD_FACTORS = (0.01, 0.05, 0.15, 0.3), (0.7, 0.8, 0.9, 1, 1.1)
_GROWTH_FACTORS, _WIDEST_USUAL_SPREAD = (0.5, 1), 0.5
_MOST_DEFECTS = 2000  # no model is right enough for more to matter
_MOST_GROWTH = 0.45  # of the wall: a pit that grew far more would not be there to list
_CHANGEABLE = 0.15  # of its rate: the least doubt about a fast pit's future


@dataclass(frozen=True)
class FastPits:
    """The pits that the runs show to grow much faster than their line."""

    count: Annotated[float, "The number to be expected among the listed defects."]
    mm_per_year: Annotated[float, "Their mean rate."]
    std_mm_per_year: float

    def warning(self) -> Caution:
        """Build the warning that the line has such pits."""
        message = say(
            "The runs show about {} pits that grow at {}, far faster than the line. Those that "
            "stand out are due sooner. For the rest, the next inspection is brought forward.",
            f"{max(self.count, 1):,.0f}",
            messages.rate(self.mm_per_year),
        )
        return Caution("fast_pits", message)


@dataclass(frozen=True, eq=False)
class IfFast:
    """Each defect's chance of being a fast pit, and its depth and rate if it is one.

    All is in shares of its wall, and rates are a year.
    """

    chance: Array
    depth: Array
    rate: Array
    rate_std: Array

    @classmethod
    def pooled(cls, lessons: Sequence["IfFast"], weights: Array) -> "IfFast":
        """Average the odds from several earlier runs, and the rest by their `weights`.

        If one earlier call was too low by error, the other run's call then counts against it.
        """
        chances, *columns = floats([list(vars(each).values()) for each in lessons]).transpose(
            1, 0, 2
        )
        chance = special.expit(special.logit(np.minimum(chances, 1 - 1e-9)).mean(axis=0))
        return cls(chance, *(np.average(each, axis=0, weights=weights) for each in columns))

    def summary(self, walls_mm: Array) -> FastPits:
        """Count the fast pits, and average their rates."""
        rates, stds = self.rate * walls_mm, self.rate_std * walls_mm
        mean = float(np.average(rates, weights=self.chance))
        variance = np.average((rates - mean) ** 2 + stds**2, weights=self.chance)
        return FastPits(float(self.chance.sum()), mean, float(np.sqrt(variance)))


@dataclass(frozen=True, eq=False)
class CalledDefects:
    """The later run's defects with their calls in both runs, as shares of the wall."""

    earlier: Array
    """NaN for one with no match."""
    later: Array
    is_growing: Mask
    unmatched_weights: Array
    """How likely each earlier call is to have left no match."""


def weigh_fast_pits(line: GrowthModel, called: CalledDefects, pair: RunPair) -> tuple[IfFast, bool]:
    """Find each defect's chance of being a fast pit, and tell whether the runs show any.

    Far-off calls look like fast pits, but go both ways. So the tool's errors are fitted again
    under each hypothesis.
    """
    is_paired = np.isfinite(called.earlier)
    cells = np.where(is_paired, cells_of(np.nan_to_num(called.earlier)), -1), cells_of(called.later)
    kinds, counts = np.unique(np.array(cells)[:, called.is_growing], axis=1, return_counts=True)
    weights = counts * min(1, _MOST_DEFECTS / counts.sum())
    models = list(_variants(line))
    tables = [_chances_if_usual_and_fast(each, called, pair) for each in models]
    usual, fast = floats(tables)[:, :, kinds[0], kinds[1]].transpose(1, 0, 2)[:, :, None]
    fits = np.log(usual + _SHARES[:, None] * (fast - usual)) @ weights
    is_shown = bool(fits.max() - fits[:, 0].max() > _CLEAR_LOG_LIKELIHOOD)
    best, place = np.unravel_index(fits.argmax(), fits.shape)
    if not is_shown:
        best, place = fits[:, 0].argmax(), np.intp(0)
    usual, fast = tables[best][:, cells[0], cells[1]] * [[1 - _SHARES[place]], [_SHARES[place]]]
    chance = fast / (usual + fast) * called.is_growing

    model = _as_fast(models[best], pair)
    every_call = np.eye(called.unmatched_weights.size)
    moments = model.moments(np.vstack([every_call, called.unmatched_weights]))
    depth, grown, _, variance, _ = moments[:, cells[0], cells[1]]
    # One that is new, or deep already, may have had less than the whole interval to grow in.
    rate = np.maximum(grown, _LEAST_MM_PER_YEAR * pair.walls_per_mm_a_year) / pair.years
    std = np.hypot(np.sqrt(variance) / pair.years, _CHANGEABLE * rate)
    return IfFast(chance, depth, rate, std), is_shown


def _variants(line: GrowthModel) -> Iterator[GrowthModel]:
    """Vary what fast pits would have distorted in the line's fit: its errors and its growth."""
    usual = replace(line, spread=min(line.spread, _WIDEST_USUAL_SPREAD))
    for wild_share, std, growth in product(_WILD_SHARES, _STD_FACTORS, _GROWTH_FACTORS):
        yield replace(
            usual, wild_share=wild_share, tool_std=std * line.tool_std, growth=growth * line.growth
        )


def _as_fast(usual: GrowthModel, pair: RunPair) -> GrowthModel:
    growth = min(_MM_PER_YEAR * pair.walls_per_mm_a_year, _MOST_GROWTH)
    growth = max(growth, _TIMES_THE_LINE * usual.growth)
    change = growth + usual.change - usual.growth
    return replace(usual, growth=growth, change=change, spread=_LOG_STD)


def _chances_if_usual_and_fast(usual: GrowthModel, called: CalledDefects, pair: RunPair) -> Array:
    """Tabulate the chance of each pair of calls, given that the later was reported.

    The last row of each table is for a defect with no match.
    """
    low = cells_of(floats(pair.thresholds))
    missed = called.unmatched_weights
    tables = []
    for model in (usual, _as_fast(usual, pair)):
        table = model.pair_table() + 1e-300
        # A call under the threshold counts as one at it.
        table[:, : low[1]] = table[:, low[1], None]
        table = np.vstack([table * (1 - np.minimum(missed, missed[-1]))[:, None], missed @ table])
        tables.append(table / (table[low[0] :, low[1] :].sum() + 1e-300))
    # How many find no match is the matcher's doing, and says nothing of growth.
    share_unmatched = np.isnan(called.earlier).mean()
    found = floats(tables)
    found[:, -1] *= share_unmatched / found[0, -1, low[1] :].sum()
    found[:, :-1] *= (1 - share_unmatched) / found[0, low[0] : -1, low[1] :].sum()
    found /= found[:, low[0] :, low[1] :].sum(axis=(1, 2), keepdims=True) + 1e-300
    return floats(found + _ANYTHING / found[0].size)

"""The probability that some defect of a line fails, from each defect's own.

Defects are not independent. The one pressure is integrated over nodes. The tool's bias, the line's
rate and the steel act as one common factor of a Gaussian copula (Vasicek's one-factor model).
"""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from scipy import special

from kde.arrays import Array, Mask, floats

# The shares of a defect's variance that it has in common with the rest. For passing 80%: a bias of
# 3% of the wall in an error of 7.8%, and no less of the rate. For a burst, the model's error is
# the defect's own and swamps the rest.
SHARED_OF_DEPTH, SHARED_OF_BURST = 0.15, 0.03
_FACTORS, _WEIGHTS = special.roots_hermitenorm(7)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()
_ALMOST_ONE = 1 - 1e-16
_SLIGHT = 1e-9  # chances under this add up as if they were independent


@dataclass(frozen=True)
class LineYear:
    """The probability that some defect has failed by this year, with none repaired."""

    year: int
    failure_probability: Annotated[
        float, "Defects share the pressure, the steel, the tool's bias and the line's rate."
    ]
    lower: Annotated[float, "That of the worst defect, as if all failed together."]
    upper: Annotated[float, "As if all were independent."]
    leak_probability: Annotated[float, "Deprecated: use escape_probability."] = 0.0
    rupture_probability: Annotated[float, "A burst that runs. It is an upper bound."] = 0.0
    escape_probability: Annotated[
        float, "Product escapes through the wall, or by a burst too short to run. An upper bound."
    ] = 0.0
    new_defects_probability: Annotated[
        float, "That of defects yet to appear. It is part of failure_probability and upper."
    ] = 0.0


@dataclass(frozen=True, eq=False)
class FailureCurves:
    """Probabilities of having failed by each year, which is the last axis."""

    burst: Array
    failure: Array
    """Burst, or passing 80% of the wall."""
    escape: Array
    """Product escapes through the wall, or by a burst too short to run."""
    rupture: Array


@dataclass(frozen=True, eq=False)
class LineSum:
    """The terms that each defect adds to its line's probability, and what their sums come to."""

    pressure_weights: Array
    """Of the nodes of the peak pressure. Empty where that is fixed."""
    is_peak_assumed: bool
    """The peak is then yet to come, and year 0 is a line that has just carried a tool."""

    @property
    def term_count(self) -> int:
        """How many terms each defect has in each year."""
        pressures = len(self.pressure_weights)
        return 5 + len(_FACTORS) + 1 + (pressures + 1 if pressures else 0)

    def terms(
        self, curves: FailureCurves, at_nodes: list[Array], is_in_line: Mask, arrivals: Array
    ) -> Array:
        """Give what each defect adds, by defect, term and year.

        The first term is its chance of failure. The rest are logarithms of its chances of being
        spared: of the like that appear in a year, of escape, of rupture, of failure, and of failure
        at each node of the common factor and of the pressure, each with their mean.
        """
        failure, escape, rupture, burst = (
            curves.failure,
            curves.escape,
            curves.rupture,
            curves.burst,
        )
        if self.is_peak_assumed:
            is_ahead = np.arange(failure.shape[1]) > 0
            burst, rupture = burst * is_ahead, rupture * is_ahead
            failure = np.maximum(failure - (curves.burst - burst), 0)
            at_nodes = [np.where(is_ahead, each, failure) for each in at_nodes]
        at_factors = _at_factors(failure, burst)
        chances = [
            failure,
            escape,
            rupture,
            failure,
            *at_factors,
            np.tensordot(_WEIGHTS, at_factors, 1),
        ]
        if at_nodes:
            chances += [*at_nodes, np.tensordot(self.pressure_weights, at_nodes, 1)]
        terms = np.stack([failure, *chances], axis=1)
        terms[:, 1:] = np.log1p(-np.minimum(terms[:, 1:], _ALMOST_ONE))
        # What has failed on the day that it is first listed is no guide to those that follow.
        of_arrivals = np.minimum(terms[:, 1] - terms[:, 1, :1], 0) * arrivals[:, None]
        terms[~is_in_line] = 0
        terms[:, 1] = of_arrivals
        return terms

    def years(self, sums: NDArray[np.float32]) -> list[LineYear]:
        """Combine the blocks' sums of terms into the line's probabilities."""
        worst = floats(sums[:, 0].max(axis=0, initial=0))
        totals = sums[:, 1:].sum(axis=0, dtype=float)
        escape, rupture, independent, *at_nodes = np.abs(np.expm1(totals[1:]))
        at_factors, at_pressures = at_nodes[: _FACTORS.size + 1], at_nodes[_FACTORS.size + 1 :]
        upper = np.maximum(independent, worst)
        ratio = _linked_share(_WEIGHTS, at_factors)
        if at_pressures:
            ratio = ratio * _linked_share(self.pressure_weights, at_pressures)
        shared = np.maximum.accumulate(np.clip(upper * ratio, worst, upper))
        escape, rupture = np.minimum([escape, rupture], shared)
        # Each year's arrivals are listed, as it were, at the end of it.
        new = np.abs(np.expm1(np.append(0, np.cumsum(totals[0])[:-1])))
        shared, upper = (each + new * (1 - each) for each in (shared, upper))
        rows = floats([shared, worst, upper, escape, rupture, escape, new]).T.tolist()
        return [LineYear(year, *row) for year, row in enumerate(rows)]


def _at_factors(failure: Array, burst: Array) -> Array:
    """Find each chance of failure at each node of the common factor."""
    chances = np.repeat(failure[None], _FACTORS.size, axis=0)
    matters = failure > _SLIGHT
    own = failure[matters]
    shared = SHARED_OF_DEPTH + (SHARED_OF_BURST - SHARED_OF_DEPTH) * np.minimum(
        burst[matters] / own, 1
    )
    scores = special.ndtri(np.minimum(own, _ALMOST_ONE)) + np.sqrt(shared) * _FACTORS[:, None]
    chances[:, matters] = special.ndtr(scores / np.sqrt(1 - shared))
    return chances


def _linked_share(weights: Array, at_nodes: list[Array]) -> Array:
    """Compute the factor by which a shared variable lowers the line's chance of failure.

    `at_nodes` holds that chance at each node of the variable, and last that of independent defects.
    A few nodes miss a law's tail, but the ratio of two such sums is sound.
    """
    return floats(weights @ at_nodes[:-1] / np.maximum(at_nodes[-1], 1e-300))

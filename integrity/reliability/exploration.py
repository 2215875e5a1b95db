"""Looking all around for failure, where a search from the median would find only the nearest.

Subset simulation (Au and Beck): a sample of points is driven toward failure in steps, each keeping
the quarter of it with the least margin. It needs no gradient, and follows every valley at once.
"""

import math
from dataclasses import dataclass

import numpy as np

from integrity.reliability.limit_state import LimitState
from kde.arrays import Array, floats

_KEPT_SHARE = 0.25
_MOST_STEPS = 26  # a probability of 2e-16
_MOVES = 3
_MOST_CENTRES = 24
_SAME_REGION = 1.5  # in standard deviations


@dataclass(frozen=True, eq=False)
class SubsetSample:
    """Points in the rare event that subset simulation reached, and that event's probability."""

    points: Array
    """In standard normal space, spread over the rare event as its probability is. May be empty."""
    probability: float
    """Of the rare event, within a factor of two or so."""

    def centres(self) -> tuple[Array, Array]:
        """Cluster the points, and return the middle of each cluster and its share of them."""
        rest = self.points[np.argsort((self.points**2).sum(axis=1))]
        # In many dimensions two points of one region lie far apart, but in the same direction.
        middles: list[Array] = []
        counts = []
        while len(rest) and len(middles) < _MOST_CENTRES:
            size = rest.shape[1]
            is_near = np.linalg.norm(rest - rest[0], axis=1) < _SAME_REGION * math.sqrt(size)
            middles.append(rest[is_near].mean(axis=0))
            counts.append(np.count_nonzero(is_near))
            rest = rest[~is_near]
        return np.reshape(middles, (-1, self.points.shape[1])), np.array(counts) / max(
            sum(counts), 1
        )


def subset_simulation(
    state: LimitState, median_fails: bool, rng: np.random.Generator, sample_size: int
) -> SubsetSample:
    """Drive `sample_size` random points into the rare event, to find every region of it.

    The rare event is failure, or survival where the median fails.
    """

    def distance(u: Array) -> Array:
        return floats(state.at_normal(u).min(axis=1) * (-1 if median_fails else 1))

    points = rng.normal(size=(sample_size, len(state.laws)))
    margins, probability, stride = distance(points), 1.0, 0.6
    for _ in range(_MOST_STEPS):
        level = float(np.quantile(margins, _KEPT_SHARE))
        if level < 0:
            break
        kept = np.flatnonzero(margins <= level)
        probability *= kept.size / sample_size
        chosen = np.resize(rng.permutation(kept), sample_size)
        points, margins = points[chosen], margins[chosen]
        for _move in range(_MOVES):
            # This step leaves the normal law as it is, so only the margin decides on it.
            moved = math.sqrt(1 - stride**2) * points + stride * rng.normal(size=points.shape)
            found = distance(moved)
            is_taken = found <= level
            points[is_taken], margins[is_taken] = moved[is_taken], found[is_taken]
            stride = min(stride * math.exp(is_taken.mean() - 0.4), 0.95)
    return SubsetSample(points[margins < 0], probability * float(np.mean(margins < 0)))

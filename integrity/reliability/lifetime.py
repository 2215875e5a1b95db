"""The whole distribution of a life, from one importance sample."""

from dataclasses import dataclass

import numpy as np

from integrity.reliability.limit_state import LimitState
from kde.arrays import Array, floats, normal_ppf

_POINTS_LOG2 = 14
_SHIFTS = floats([2, 3.5, 5])  # so that probabilities down to about 1e-8 are seen


@dataclass(frozen=True, eq=False)
class Lifetimes:
    """The distribution of a random life, as a weighted sample in ascending order."""

    lives: Array
    weights: Array

    @classmethod
    def sampled(cls, state: LimitState, seed: int) -> "Lifetimes":
        """Draw an importance sample of the life that a limit state computes.

        The state's first column is the life. Each further one is a smooth margin of one mode.

        Draws are shifted toward the failure of each mode, and of all of them together.
        """
        from scipy.stats import qmc  # slow to load

        size = len(state.laws)
        probes = state.at_normal(np.vstack([np.eye(size), -np.eye(size)]))[:, 1:]
        downhill = _unit((probes[size:] - probes[:size]).T)
        directions = np.vstack([downhill, _unit(downhill.sum(axis=0, keepdims=True))])
        shifted = (_SHIFTS[:, None, None] * directions).reshape(-1, size)
        centres = np.vstack([np.zeros((len(shifted) // 2, size)), shifted])
        uniform = qmc.Sobol(size + 1, rng=seed).random_base2(_POINTS_LOG2).clip(1e-12, 1 - 1e-12)
        u = centres[(uniform[:, 0] * len(centres)).astype(int)] + normal_ppf(uniform[:, 1:])
        weights = 1 / np.exp(u @ centres.T - (centres**2).sum(axis=1) / 2).sum(axis=1)
        lives = state.at_normal(u)[:, 0]
        order = np.argsort(lives)
        return cls(lives[order], weights[order] / weights.sum())

    def failed_by(self, times: Array) -> tuple[Array, Array]:
        """Return the probability of having failed by each time, and its standard error.

        The errors are those that independent draws would have.
        """
        ends = np.searchsorted(self.lives, times, side="right")
        failed, squares = (
            np.append(0, np.cumsum(w))[ends] for w in (self.weights, self.weights**2)
        )
        rest = np.maximum(self.weights @ self.weights - squares, 0)
        return np.minimum(failed, 1), np.sqrt(squares * (1 - failed) ** 2 + rest * failed**2)

    def life_at(self, reliability: float) -> float:
        """Return the life that is reached with this probability."""
        return float(self.lives[np.searchsorted(np.cumsum(self.weights), 1 - reliability)])


def _unit(vectors: Array) -> Array:
    return floats(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-30))

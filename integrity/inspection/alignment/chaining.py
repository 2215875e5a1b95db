"""Choosing, among guesses at the offset between two odometers, those that tell one story."""

import numpy as np

from kde.arrays import Array, Indices

_LOOK_BACK = 60
_DRIFT = 0.004  # of the distance run
_PLAY_M = 0.25
_JUMP_COST = 6.0  # for a reroute, a replaced section or a slipping wheel


def best_chain(places_m: Array, offsets_m: Array, scores: Array) -> tuple[Indices, float]:
    """Find the consistent series of guesses with the highest score, and that score.

    Guesses are in the order of their places. Scores are roughly logarithms of likelihood ratios.
    """
    if not scores.size:
        return np.empty(0, np.int64), 0.0
    totals, before, leader = scores.copy(), np.full(scores.size, -1), 0
    for i in range(1, scores.size):
        near = np.append(np.arange(max(i - _LOOK_BACK, 0), i), leader)
        run, change = places_m[i] - places_m[near], offsets_m[i] - offsets_m[near]
        play = _PLAY_M + _DRIFT * run
        misfit = np.abs(change) / play
        # The wider the play, the likelier it is that a wrong guess falls inside it.
        cost = np.log(play / _PLAY_M) + np.minimum(misfit**2 / 2, _JUMP_COST + np.log1p(misfit))
        gains = np.where((run > 0) & (run + change > 0), totals[near] - cost, -np.inf)
        if gains[best := gains.argmax()] > 0:
            totals[i] += gains[best]
            before[i] = near[best]
        leader = i if totals[i] > totals[leader] else leader
    chain = [leader]
    while before[chain[-1]] >= 0:
        chain.append(int(before[chain[-1]]))
    return np.array(chain[::-1]), float(totals[leader])

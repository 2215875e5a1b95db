"""A count of pressure cycles that can be joined, so that no post counts a whole history again."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from kde.arrays import Array

_MOST_PASSES = 64  # whatever is left stays in the residue, so this costs no accuracy


@dataclass(frozen=True, eq=False)
class CycleTally:
    """The whole rainflow cycles in a stretch of pressures, and the turning points left over."""

    cubed_mpa: float
    """Σ (range in MPa)³ of the whole cycles, which is what grows a crack."""
    residue_mpa: Array

    @classmethod
    def of(cls, pressure_mpa: Array) -> "CycleTally":
        """Count the cycles by the four-point rule: a swing no larger than its neighbours is one.

        >>> tally = CycleTally.of(np.array([0.0, 5, 3, 6, 1]))
        >>> tally.cubed_mpa, tally.residue_mpa.tolist()
        (8.0, [0.0, 6.0, 1.0])
        """
        series = np.maximum(pressure_mpa, 0)
        moving = series[np.diff(series, prepend=np.nan) != 0]
        turns = moving
        if moving.size > 1:
            turns = moving[np.diff(np.sign(np.diff(moving)), prepend=0, append=0) != 0]
        cubed = 0.0
        for _ in range(_MOST_PASSES):
            swings = np.abs(np.diff(turns))
            middle = swings[1:-1]
            inner = 1 + np.flatnonzero((middle <= swings[:-2]) & (middle <= swings[2:]))
            if not inner.size:
                break
            # Equal swings in a row share their points, so only every other one can be taken.
            run_starts = np.maximum.accumulate(inner * (np.diff(inner, prepend=-1) > 1))
            inner = inner[(inner - run_starts) % 2 == 0]
            cubed += float(swings[inner] @ swings[inner] ** 2)
            turns = np.delete(turns, np.append(inner, inner + 1))
        return cls(cubed, turns)

    @classmethod
    def joined(cls, parts: Sequence["CycleTally"]) -> "CycleTally":
        """Join the tallies of consecutive stretches, given in time order."""
        across = cls.of(np.concatenate([part.residue_mpa for part in parts]))
        return cls(across.cubed_mpa + sum(part.cubed_mpa for part in parts), across.residue_mpa)

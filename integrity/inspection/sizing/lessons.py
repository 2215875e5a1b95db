"""What the digs change for the defects that were not dug, in all that leads to a decision.

Every figure here is a sum, an extreme or a positive multiple of the measured depths. So a deeper
measurement can never make another defect look shallower or slower. A fitted calibration gives the
better estimate, but cannot promise that.
"""

from dataclasses import dataclass

import numpy as np

from integrity.inspection.sizing.calibration import calibrate
from integrity.inspection.sizing.measurements import Dug
from kde.arrays import Array, floats

_DIGS_WORTH_THE_PRIOR = 4  # a tool's scatter is about twice its bias
_DIGS_FOR_HALF_TRUST = 5


@dataclass(frozen=True, eq=False)
class DigLesson:
    """How much deeper than called the digs found the metal loss, in shares of the wall."""

    count: int
    excess: float
    """The mean of measurement less call."""
    surprise: float
    """The same over what was expected. Deep calls are dug, and those are partly deep by error."""
    upper_scatter: float
    """The deviation that the measurements over their calls alone imply."""
    calls: Array
    expected: Array
    """The true depth behind each defect's call, from the calls alone."""

    @classmethod
    def of(cls, calls: Array, dug: Dug, stated_std: float) -> "DigLesson":
        """Set the measurements against their calls. `calls` are those of the whole run."""
        unaided = calibrate(calls, dug.none(), stated_std)
        excesses = dug.measured - dug.called
        return cls(
            count=excesses.size,
            excess=float(excesses.mean()),
            surprise=float(np.mean(dug.measured - unaided.at(dug.called)[0])),
            upper_scatter=float(np.sqrt(2 * np.mean(np.maximum(excesses, 0) ** 2))),
            calls=calls,
            expected=unaided.at(calls)[0],
        )

    @property
    def _weight(self) -> float:
        return self.count / (self.count + _DIGS_WORTH_THE_PRIOR)

    @property
    def _trust(self) -> float:
        """It starts with the second dig, so that one that confirms its call changes no other."""
        more = self.count - 1
        return more**2 / (more**2 + (_DIGS_FOR_HALF_TRUST - 1) ** 2)

    def shift(self, believed: Array) -> Array:
        """Return what to add to believed depths. It is negative only if digs found less."""
        to_truth = self._trust * (self.expected + self.surprise - believed)
        # Digs that bear out deep calls may show a keen tool, and not one that reads shallow. So it
        # takes many to go beyond their own excess, and then only to twice that.
        sureness = self._trust**2
        most = sureness * np.maximum(self.calls - believed, 0)
        most += (1 + sureness) * self._weight * max(self.excess, 0)
        return floats(np.maximum(np.minimum(to_truth, most), self._weight * self.excess))

    @property
    def reads_shallow_by(self) -> float:
        """The tool's bias as far as it is sure: zero where the digs' choice could explain it."""
        sure = self.excess if self.excess > 0 else min(max(self.surprise, self.excess), 0)
        return self._weight * sure

    def widened(self, std: Array) -> Array:
        """Widen the tool's stated deviations where digs found worse, and never narrow them."""
        return floats(np.sqrt(std**2 + self._trust * np.maximum(self.upper_scatter**2 - std**2, 0)))

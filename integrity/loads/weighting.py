"""How much each reading counts: by how long it stood."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.history import iso
from integrity.messages import say
from integrity.units import DAY_US
from kde.arrays import Array, floats

WeightingName = Literal["time", "count"]
LONG_GAP_FACTOR = 5
USUAL_GAP_LEVEL = 0.9
HOUR_US = DAY_US / 24
_EVEN_WITHIN = 1.05  # polls jitter, and a day of summer time has 23 or 25 hours
_MATERIAL_SHARE, _LEAST_MATERIAL = 0.05, 0.001
_LEAST_WEIGHT = 1e-12


@dataclass(frozen=True)
class Weighting:
    """The rule for how much each reading counts: by the time that it stood, or once.

    With `max_hold_hours`, no reading stands for longer than that.
    """

    name: WeightingName = "time"
    max_hold_hours: float | None = None

    def held_us(self, gaps_us: Array, usual_us: float) -> Array:
        """Return how long the reading before each gap stood, taking long gaps for outages.

        A gap over five times the usual one counts as a usual one. With `max_hold_hours`, each gap
        is cut to that instead.
        """
        if self.max_hold_hours is not None:
            return np.minimum(gaps_us, self.max_hold_hours * HOUR_US)
        return np.where(gaps_us > LONG_GAP_FACTOR * usual_us, usual_us, gaps_us)


def is_even(durations: Array) -> bool:
    """Tell whether the durations are all within about 10% of each other."""
    return bool(durations.max() <= _EVEN_WITHIN**2 * durations.min())


def positive(weights: Array) -> Array:
    """Raise zero weights to a tiny share of the greatest, so that no reading drops out.

    A reading that stood for no time still happened, and may be the highest.
    """
    return np.maximum(weights, _LEAST_WEIGHT * (weights.max() or 1))


def less_safe(stresses: Array, first: Array, second: Array) -> Array | None:
    """Combine two weightings, so that each stress is passed as often as under the worse one.

    None if the two tell much the same story.
    """
    if second.sum() - first.sum() < _LEAST_MATERIAL * first.sum() and (second >= first).all():
        return None
    values, groups = np.unique(-stresses, return_inverse=True)
    one, other = (np.cumsum(np.bincount(groups, w)) / w.sum() for w in (first, second))
    is_apart = np.abs(one - other) > _MATERIAL_SHARE
    if not (is_apart | (other > np.maximum(2 * one, 2 * _LEAST_MATERIAL))).any():
        return None
    masses = np.diff(np.maximum(one, other), prepend=0)
    return positive(floats(masses / np.bincount(groups, minlength=values.size))[groups])


def gap_warning(count: int, longest_us: float, value_mpa: float, time_us: float) -> Caution:
    """Build the warning that long gaps may be held values or outages, naming the longest."""
    message = say(
        "{} may be a held value or an outage, and that changes the result, so the less safe of "
        "the two was taken. The longest, of {:,.0f} hours, follows {} at {}. max_hold_hours "
        "settles it.",
        counted(count, "long gap"),
        longest_us / HOUR_US,
        messages.pressure(value_mpa),
        iso(time_us),
    )
    return Caution("long_gaps", message)


def uneven_warning() -> Caution:
    """Build the warning that unevenly spaced readings were each counted once."""
    message = (
        "The readings are unevenly spaced, and each counts once, so busy periods weigh too much. "
        "Leave weighting out to weigh them by time."
    )
    return Caution("uneven_spacing", message)

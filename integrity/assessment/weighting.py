"""How much each reading counts: by how long it stood."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.history import History, iso
from integrity.messages import say
from integrity.units import DAY_US
from kde.arrays import Array, Mask, floats

WeightingName = Literal["time", "count"]
LONG_GAP_FACTOR = 5
USUAL_GAP_LEVEL = 0.9
HOUR_US = DAY_US / 24
_EVEN_WITHIN = 1.05  # polls jitter, and a day of summer time has 23 or 25 hours
_MATERIAL_SHARE = 0.05
_LEAST_WEIGHT = 1e-12


@dataclass(frozen=True)
class Weighting:
    name: WeightingName = "time"
    max_hold_hours: float | None = None


@dataclass(frozen=True, eq=False)
class Durations:
    """How long each reading stood, in microseconds, if a long gap was an outage and if it was
    not.
    """

    shortest: Array
    longest: Array

    @classmethod
    def of(cls, time_us: Array, max_hold_hours: float | None) -> "Durations":
        gaps = np.diff(time_us)
        usual = float(gaps[0])
        if gaps.max() > gaps.min():
            place = int(USUAL_GAP_LEVEL * (gaps.size - 1))
            usual = float(np.partition(gaps, place)[place])
        gaps = np.append(gaps, usual)
        if max_hold_hours is not None:
            gaps = np.minimum(gaps, max_hold_hours * HOUR_US)
            return cls(gaps, gaps)
        is_long = gaps > LONG_GAP_FACTOR * usual
        return cls(np.where(is_long, usual, gaps) if is_long.any() else gaps, gaps)

    @property
    def days(self) -> float:
        return float(self.shortest.sum()) / DAY_US


@dataclass(frozen=True, eq=False)
class Weighed:
    weights: Array | None
    """Of the readings in use. None where all count alike."""
    time_us: Array | None
    """Of the readings in use; from zero where only the history's duration is known."""
    days: float | None
    """The time that the history covers, less its gaps."""
    warnings: list[Caution]


def weigh(history: History, is_used: Mask, stresses: Array, how: Weighting) -> Weighed:
    is_known = ~np.isnan(history.loads)
    given = None if history.weights is None else floats(history.weights)
    weights = None if given is None or how.name == "count" else positive(given[is_used])
    if history.time_us is None or history.time_us.size < 2:
        if history.duration_days is None:
            return Weighed(weights, None, None, [])
        spans = np.ones(is_known.size) if given is None else positive(given)
        spans *= history.duration_days * DAY_US / spans.sum()
        starts = np.cumsum(spans) - spans / 2
        return Weighed(weights, starts[is_used], float(spans[is_known].sum()) / DAY_US, [])
    times, durations = history.time_us[is_used], Durations.of(history.time_us, how.max_hold_hours)
    days = float(durations.shortest[is_known].sum()) / DAY_US
    if given is not None:
        return Weighed(weights, times, days, [])
    short = durations.shortest[is_used]
    if how.name == "count":
        return Weighed(None, times, days, _spacing_warnings(stresses, short))
    if durations.longest is not durations.shortest:
        long = durations.longest[is_used]
        if (worse := less_safe(stresses, short, long)) is not None:
            place = int(long.argmax())
            value = history.loads[is_used][place]
            warning = gap_warning(
                int(np.count_nonzero(long > short)), long[place], value, times[place]
            )
            return Weighed(worse, times, days, [warning])
    return Weighed(None if is_even(short) else short, times, days, [])


def is_even(durations: Array) -> bool:
    return bool(durations.max() <= _EVEN_WITHIN**2 * durations.min())


def positive(weights: Array) -> Array:
    """A reading that stood for no time still happened, and may be the highest."""
    return np.maximum(weights, _LEAST_WEIGHT * (weights.max() or 1))


def less_safe(stresses: Array, first: Array, second: Array) -> Array | None:
    """Weights under which each stress is passed as often as under the worse of two weightings.

    None if the two tell much the same story.
    """
    values, groups = np.unique(-stresses, return_inverse=True)
    one, other = (np.cumsum(np.bincount(groups, w)) / w.sum() for w in (first, second))
    is_apart = np.abs(one - other) > _MATERIAL_SHARE
    if not (is_apart | (other > np.maximum(2 * one, 0.002))).any():
        return None
    masses = np.diff(np.maximum(one, other), prepend=0)
    return positive(floats(masses / np.bincount(groups, minlength=values.size))[groups])


def gap_warning(count: int, longest_us: float, value_mpa: float, time_us: float) -> Caution:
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


def _spacing_warnings(stresses: Array, durations: Array) -> list[Caution]:
    if is_even(durations) or less_safe(stresses, np.ones_like(durations), durations) is None:
        return []
    return [uneven_warning()]


def uneven_warning() -> Caution:
    message = (
        "The readings are unevenly spaced, and each counts once, so busy periods weigh too much. "
        "Leave weighting out to weigh them by time."
    )
    return Caution("uneven_spacing", message)

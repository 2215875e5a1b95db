"""Sizes found in the ditch, and what they say of the tool's stated accuracy.

The test is that of API 1163's level 2, after a public implementation of it.
"""

import datetime
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from scipy import special

from integrity.defect import DEPTH_ROUNDING
from kde.arrays import Array, Mask, floats

USUAL_FIELD_STD = 0.02  # of the wall: about 0.2 mm, as of a pit gauge or an ultrasonic probe
DEVIATIONS_IN_80_PERCENT = 1.28
_BOUND_DEVIATIONS = 1.645  # each bound holds with 95%
_SIGNIFICANCE = 0.05
_MOST_DIGS = 1000
Verdict = Literal["rejected", "not_refuted", "exceeded"]


@dataclass(frozen=True)
class Measurement:
    """What was found where one row of a listing was dug up."""

    inspection_date: datetime.date
    row: int
    depth_of_wall: float
    length_mm: float | None
    std_of_wall: Annotated[float, "The field method's own error."]
    note: str | None
    distance_m: Annotated[float | None, "Of that row, on its inspection's odometer."]
    depth_mm: Annotated[
        float | None, "Where it was given so. It then holds if the wall changes."
    ] = None


@dataclass(frozen=True)
class Floor:
    """The least sizes that a row can have, since they were once measured there."""

    row: int
    depth_mm: float
    length_mm: float | None


@dataclass(frozen=True)
class Certainty:
    """The share of calls that are within tolerance, and its Agresti–Coull bounds."""

    estimate: float | None
    lower: float
    upper: float


@dataclass(frozen=True)
class Pair:
    """The depth that the tool called for one row, beside the depth measured in the ditch."""

    row: int
    called_depth_of_wall: float
    measured_depth_of_wall: float
    is_within_tolerance: bool


@dataclass(frozen=True)
class Validation:
    """Whether the digs bear out the tool's stated accuracy."""

    count: int
    within_tolerance: int
    certainty: Certainty
    stated_certainty: float
    verdict: Annotated[
        Verdict, "By the bounds, and for a rejection by the exact binomial test too."
    ]
    more_digs: Annotated[
        int | None,
        "Measurements that would settle it, if they agree as often as these. Null if 1,000 "
        "would not.",
    ]
    bias_of_wall: Annotated[float | None, "Call less measurement: positive if it reads deep."]
    scatter_of_wall: Annotated[float | None, "The deviation of that difference."]
    tolerance_of_wall: Annotated[float | None, "The tool's, on average over these rows."]
    pairs: list[Pair]


@dataclass(frozen=True, eq=False)
class Dug:
    """The metal loss that has both a call and a measurement. All is in shares of the wall."""

    rows: list[int]
    called: Array
    measured: Array
    field_std: Array
    tolerance: Array

    def none(self) -> "Dug":
        """Return the same table with no row in it."""
        return Dug([], *np.empty((4, 0)))

    def validation(self, stated_certainty: float) -> Validation:
        """Test the share of calls within tolerance against the tool's stated certainty."""
        errors = self.called - self.measured
        allowed = np.hypot(self.tolerance, DEVIATIONS_IN_80_PERCENT * self.field_std)
        agrees = np.abs(errors) <= allowed + DEPTH_ROUNDING
        count, within = errors.size, int(agrees.sum())
        lower, upper = certainty_bounds(floats(within), floats(count)).tolist()
        is_rejected = _rejects(floats(within), floats(count), stated_certainty)
        verdict: Verdict = "rejected" if is_rejected else "not_refuted"
        columns = (values.round(5).tolist() for values in (self.called, self.measured))
        return Validation(
            count=count,
            within_tolerance=within,
            certainty=Certainty(within / count if count else None, lower, upper),
            stated_certainty=stated_certainty,
            verdict="exceeded" if lower > stated_certainty else verdict,
            more_digs=_more_digs(within, count, stated_certainty),
            bias_of_wall=float(errors.mean()) if count else None,
            scatter_of_wall=float(errors.std(ddof=1)) if count > 1 else None,
            tolerance_of_wall=round(float(self.tolerance.mean()), 5) if count else None,
            pairs=list(map(Pair, self.rows, *columns, agrees.tolist())),
        )


def certainty_bounds(within: Array, count: Array) -> Array:
    """Compute Agresti and Coull's lower and upper bound for a share.

    >>> certainty_bounds(floats(15), floats(25)).round(3).tolist()
    [0.437, 0.744]
    """
    total = count + _BOUND_DEVIATIONS**2
    middle = (within + _BOUND_DEVIATIONS**2 / 2) / total
    half = _BOUND_DEVIATIONS * np.sqrt(middle * (1 - middle) / total)
    return floats(np.clip([middle - half, middle + half], 0, 1))


def _rejects(within: Array, count: Array, stated: float) -> Mask:
    """Reject by the bounds only if the exact binomial test does too: they are narrow for few."""
    chance = special.betainc(np.maximum(count - within, 1e-12), within + 1, 1 - stated)
    return np.asarray((certainty_bounds(within, count)[1] < stated) & (chance < _SIGNIFICANCE))


def _more_digs(within: int, count: int, stated: float) -> int | None:
    """Count the further digs that would settle the verdict, or None if 1,000 would not.

    With no dig yet, it is the fewest that could confirm the tool.
    """
    totals = count + np.arange(_MOST_DIGS + 1.0)
    agreeing = totals * (within / count if count else 1)
    lower = certainty_bounds(agreeing, totals)[0]
    settling = np.flatnonzero(_rejects(agreeing, totals, stated) | (lower > stated))
    return int(settling[0]) if settling.size else None

"""What the reliability methods take and give."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from integrity.reliability.variables import Uncertain
from kde import Law
from kde.arrays import Array, floats, normal_cdf, normal_ppf


class ConvergenceError(ArithmeticError):
    """The error raised when a numerical method finds no answer that it can vouch for."""


@dataclass(frozen=True, eq=False)
class LimitState:
    """A reliability problem: independent named inputs, and a margin that is negative at failure.

    `margin` takes an array for each input. It returns one value for each point, or one column for
    each mode of failure. Splitting a kinked margin into smooth modes lets FORM find each of them.
    """

    inputs: Mapping[str, Uncertain]
    margin: Callable[[Mapping[str, Array]], Array]

    def __post_init__(self) -> None:
        if not self.laws:
            raise ValueError("A limit state needs at least one random input.")

    @cached_property
    def laws(self) -> dict[str, Law]:
        """Return the inputs that are random, by name."""
        return {name: law for name, law in self.inputs.items() if isinstance(law, Law)}

    def at(self, points: Array) -> Array:
        """Evaluate the margins, by point and mode. `points` has a column per random input."""
        values = dict(zip(self.laws, points.T, strict=True))
        for name, value in self.inputs.items():
            if not isinstance(value, Law):
                values[name] = np.full(len(points), value, dtype=float)
        margins = floats(self.margin(values)).reshape(len(points), -1)
        if not np.isfinite(margins).all():
            raise ConvergenceError("the margin is not a finite number at some inputs")
        return margins

    def from_normal(self, u: Array) -> Array:
        """Map points in standard normal space to values of the random inputs."""
        columns = [law.from_normal(u[:, i]) for i, law in enumerate(self.laws.values())]
        return np.stack(columns, axis=1)

    def at_normal(self, u: Array) -> Array:
        """Evaluate the margins, by point and mode, at points in standard normal space."""
        return self.at(self.from_normal(u))


@dataclass(frozen=True)
class Reliability:
    """A reliability method's result: the index β, and what it tells of the inputs.

    `index` is infinite where failure, or survival, is out of the inputs' reach.
    """

    index: float
    importance: dict[str, float] = field(default_factory=dict)
    """Each input's squared direction cosine at the design points."""
    design_point: dict[str, float] = field(default_factory=dict)
    standard_error: float | None = None
    """Of the failure probability, where that was sampled."""
    is_confirmed: bool | None = None
    """For `form` and `quadrature`: whether a sample agrees within a factor of two."""

    @property
    def failure_probability(self) -> float:
        """Return the probability of failure, Φ(−β)."""
        return float(normal_cdf(-self.index))


def index_of(failure: float, survival: float) -> float:
    """Return the reliability index β, from whichever probability is smaller and so more precise."""
    return -float(normal_ppf(failure)) if failure < survival else float(normal_ppf(survival))

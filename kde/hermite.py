"""Hermite interpolation, in closed form: SciPy's general builder loops over the nodes."""

from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, floats


@dataclass(frozen=True, eq=False)
class QuinticSpline:
    """A piecewise quintic that matches a function and its first two derivatives at nodes.

    >>> x = np.array([0.0, 2.0])
    >>> floats(QuinticSpline.through(x, x**5, 5 * x**4, 20 * x**3).with_slope(floats(1))).tolist()
    [1.0, 5.0]
    """

    nodes: Array
    terms: Array
    """By falling power, and by interval."""

    @classmethod
    def through(cls, nodes: Array, value: Array, slope: Array, bend: Array) -> "QuinticSpline":
        """Build the spline from the value, slope and second derivative at ascending nodes."""
        step = np.diff(nodes)
        # How far the parabola from each left node misses the right one, each as a slope.
        in_value = np.diff(value) / step - slope[:-1] - bend[:-1] * step / 2
        in_slope = np.diff(slope) - bend[:-1] * step
        in_bend = np.diff(bend) * step / 2
        terms = (
            (6 * in_value - 3 * in_slope + in_bend) / step**4,
            (7 * in_slope - 15 * in_value - 2 * in_bend) / step**3,
            (10 * in_value - 4 * in_slope + in_bend) / step**2,
            bend[:-1] / 2,
            slope[:-1],
            value[:-1],
        )
        return cls(nodes, floats(terms))

    def with_slope(self, x: Array) -> tuple[Array, Array]:
        """Return the spline's value and slope at points between the first node and the last."""
        interval = self.nodes[1:-1].searchsorted(x, "right")
        offset = x - self.nodes[interval]
        slope, *terms = self.terms.take(interval, axis=1)
        value = slope * offset + terms[0]
        for term in terms[1:]:
            slope = slope * offset + value
            value = value * offset + term
        return value, slope

"""S–N curves of welds in air, from DNV-RP-C203 (April 2016), table 2-1.

The constants were checked against several public implementations, not the standard's own text.
"""

import math
from typing import Literal

from kde.arrays import Array, floats

WeldClass = Literal["C1", "C2", "D", "E", "F", "F1", "F3", "G", "W1", "W2", "W3"]
SLOPE, SLOPE_PAST_KNEE = 3.0, 5.0
_KNEE_CYCLES = 1e7
_REFERENCE_WALL_MM = 25.0
_LOG_LIFE_STD = 0.2  # a design curve lies two of these under the median
_DESIGN_FAILURE = 0.02275
# log₁₀ a of the design curve N = a/S³, and the exponent of the wall's thickness.
_CURVES: dict[str, tuple[float, float]] = {
    "C1": (12.449, 0.10),
    "C2": (12.301, 0.15),
    "D": (12.164, 0.20),
    "E": (12.010, 0.20),
    "F": (11.855, 0.25),
    "F1": (11.699, 0.25),
    "F3": (11.546, 0.25),
    "G": (11.398, 0.25),
    "W1": (11.261, 0.25),
    "W2": (11.107, 0.25),
    "W3": (10.970, 0.25),
}
# The Weibull law that has both the median curve and the design curve as its quantiles.
WEIBULL_SHAPE = math.log10(math.log(0.5) / math.log1p(-_DESIGN_FAILURE)) / (2 * _LOG_LIFE_STD)


def median_constant(weld: WeldClass) -> float:
    """Return c in a weld class's median life N = c/S³, with the stress range S in MPa."""
    return float(10 ** (_CURVES[weld][0] + 2 * _LOG_LIFE_STD))


def effective_ranges(weld: WeldClass, ranges_mpa: Array, wall_mm: float) -> Array:
    """Correct stress ranges for a weld curve's second slope, and for a wall over 25 mm.

    The ranges returned do the same damage on the one slope of 3.

    >>> effective_ranges("D", floats([100, 52.64 / 8]), 10).round(2).tolist()
    [100.0, 1.64]
    """
    log_a, thickness_exponent = _CURVES[weld]
    ranges = ranges_mpa * max(wall_mm / _REFERENCE_WALL_MM, 1) ** thickness_exponent
    knee = (10**log_a / _KNEE_CYCLES) ** (1 / SLOPE)
    return floats(ranges * (ranges / knee).clip(max=1) ** (SLOPE_PAST_KNEE / SLOPE - 1))

"""A law as points to plot."""

from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, floats
from kde.empirical import Empirical
from kde.law import Law

CURVE_TAILS = (1e-5, 1 - 1e-4)
_POINTS = 101
_MAX_POINTS = 1024
_AREA_TOLERANCE = 2e-3


@dataclass(frozen=True, eq=False)
class Curve:
    """A distribution to plot: its density and distribution function at ascending points.

    The points are not always evenly spaced.

    Where the law has spikes too narrow to draw, `pdf` is its mean density around each point.
    """

    x: Array
    pdf: Array
    cdf: Array


def curve_of(law: Law, span: tuple[float, float] | None = None) -> Curve:
    """Tabulate a distribution for plotting, with more points wherever its density has detail.

    Parameters
    ----------
    law : Law
        The distribution.
    span : tuple of float, optional
        The first and last point, in the distribution's unit. By default they are its 0.001% and
        99.99% quantiles. An `Empirical` is always drawn over all its values.

    Returns
    -------
    Curve
        From 101 to 1,024 points. They are added until the trapezoid rule on `pdf` is within 0.002
        of `cdf`; where that takes too many, `pdf` is the mean density around each point.

    References
    ----------
    The refinement is pipemargin's own, and follows no publication.

    Examples
    --------
    The standard normal density peaks at 1/√(2π).

    >>> from kde import Normal
    >>> curve = curve_of(Normal(0, 1), (-1, 1))
    >>> curve.x.size, round(float(curve.pdf.max()), 4)
    (101, 0.3989)
    """
    if isinstance(law, Empirical):
        low, high = law.values[0], law.values[-1]
        margin = 0.05 * ((high - low) or abs(high) or 1)
        x = np.linspace(low - margin, high + margin, _POINTS)
        return _averaged(x, law.cdf(x))

    low, high = span or law.ppf(CURVE_TAILS)
    if high - low <= 1e-12 * abs(high):
        return curve_of(Empirical.of([low]))
    is_wide = 0 < 4 * low < high
    x = floats((np.geomspace if is_wide else np.linspace)(low, high, _POINTS))
    pdf, cdf = law.pdf_and_cdf(x)
    start = x, cdf
    for _ in range(10):
        error = np.abs((x[1:] - x[:-1]) * (pdf[1:] + pdf[:-1]) / 2 - (cdf[1:] - cdf[:-1]))
        if error.sum() < _AREA_TOLERANCE:
            return Curve(x, pdf, np.maximum.accumulate(cdf))
        rough = np.flatnonzero(error > _AREA_TOLERANCE / error.size) + 1
        if x.size + rough.size > _MAX_POINTS:
            break
        middle = (x[rough - 1] + x[rough]) / 2
        points = np.concatenate([[x, pdf, cdf], [middle, *law.pdf_and_cdf(middle)]], axis=1)
        x, pdf, cdf = points.take(points[0].argsort(kind="stable"), axis=1)
    return _averaged(*start)


def _averaged(x: Array, cdf: Array) -> Curve:
    cdf = np.maximum.accumulate(cdf)
    before, after = (
        np.maximum(np.arange(x.size) - 1, 0),
        np.minimum(np.arange(x.size) + 1, x.size - 1),
    )
    return Curve(x, (cdf[after] - cdf[before]) / (x[after] - x[before]), cdf)

"""Kernel density with Gaussian kernels."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, chunks, finite_sample, floats, normal_cdf, normal_pdf
from kde.bandwidth import Bandwidth, select_bandwidth
from kde.cells import Cells
from kde.empirical import Empirical
from kde.hermite import QuinticSpline
from kde.lattice import kernel_sums
from kde.law import BODY_REACH, FULL_REACH, Law
from kde.quadrature import moments_of, panel_nodes, subdivided

_CELLS_PER_BANDWIDTH = 12
_NODES_PER_BANDWIDTH = 2
_SUM_REACH = 7.0  # leaves out kernels that weigh under 1e-10 of the nearest
_GAP_BANDWIDTHS = 4
_MANY_CELLS = 300
_WIDEST_LATTICE, _LATTICE_REACH = 20_000, 2.5  # bandwidths
_MARGIN = math.ceil(BODY_REACH)


@dataclass(frozen=True, eq=False)
class KernelDensity(Law):
    """A smooth distribution fitted to a sample, as a sum of Gaussian kernels of width h.

    f(x) = Σ φ((x − xᵢ)/h) / (nh), with any mass below `lower` normalised away.

    The log-odds of the distribution function are tabulated once. They are nearly quadratic in
    both tails, so a spline keeps its relative accuracy there.

    >>> round(float(KernelDensity.of([-1, 1], bandwidth=0.5).cdf(0)), 9)
    0.5
    """

    cells: Cells
    bandwidth: float
    lower: float = -math.inf

    @classmethod
    def of(
        cls,
        values: ArrayLike,
        bandwidth: float,
        lower: float = -math.inf,
        weights: Array | None = None,
    ) -> "KernelDensity":
        """Build the density of a sample at a given bandwidth, optionally with positive weights."""
        sample = finite_sample(values)
        order = None if weights is None else np.argsort(sample, kind="stable")
        ordered = np.sort(sample) if order is None else sample[order]
        if not 1e-14 * max(-ordered[0], ordered[-1]) < bandwidth < math.inf:
            raise ValueError("The bandwidth is lost in the rounding of the largest value.")
        if ordered[0] < lower:
            raise ValueError("No value may lie below the lower bound.")
        width = bandwidth / _CELLS_PER_BANDWIDTH
        if weights is None:
            return cls(Cells.of(ordered, width), bandwidth, lower)
        shares = weights[order] / weights.mean()
        return cls(Cells.weighted(ordered, shares, width), bandwidth, lower)

    def pdf(self, x: ArrayLike) -> Array:
        return self.pdf_and_sf(floats(x))[0]

    def cdf(self, x: ArrayLike) -> Array:
        return self.pdf_and_cdf(floats(x))[1]

    def sf(self, x: ArrayLike) -> Array:
        return self.pdf_and_sf(floats(x))[1]

    def pdf_and_cdf(self, x: Array) -> tuple[Array, Array]:
        pdf, cdf, _ = self._uncut(x)
        if not (cut := self._cut_mass):
            return pdf, cdf
        return pdf * (x >= self.lower) / (1 - cut), np.maximum(cdf - cut, 0) / (1 - cut)

    def pdf_and_sf(self, x: Array) -> tuple[Array, Array]:
        pdf, _, sf = self._uncut(x)
        if not (cut := self._cut_mass):
            return pdf, sf
        return pdf * (x >= self.lower) / (1 - cut), np.minimum(sf / (1 - cut), 1)

    def knots(self, reach: float = BODY_REACH) -> Array:
        knots = self._body if reach <= _MARGIN else self._with_tails(self._body)
        return np.append(self.lower, knots[knots > self.lower]) if knots[0] < self.lower else knots

    def point_masses(self, widest: float) -> tuple[Array, Array]:
        """Approximate the distribution by points about `widest` apart, and their probabilities."""
        parts = min(max(math.ceil(self.bandwidth / widest), 1), 64)
        edges = subdivided(self.knots(), parts)
        points = (edges[1:] + edges[:-1]) / 2
        # The midpoint rule is all but exact for Gaussian kernels a bandwidth wide or more.
        masses = self.pdf(points) * np.minimum(np.diff(edges), self.bandwidth)
        return points, masses / masses.sum()

    def moments(self) -> tuple[float, float]:
        knots = self.knots()
        nodes, weights = panel_nodes(knots[:-1], knots[1:])
        return moments_of(nodes, weights * self.pdf(nodes))

    @cached_property
    def _body(self) -> Array:
        """Points a bandwidth apart, wherever a kernel is near."""
        origin = self.cells.mean[0]
        occupied = np.rint((self.cells.mean - origin) / self.bandwidth)
        # Each cell adds the steps up to a margin past it that those before it have not.
        added = np.full(occupied.size, 2 * _MARGIN + 1)
        added[1:] = np.minimum(occupied[1:] - occupied[:-1], added[1:])
        ends = np.cumsum(added)
        steps = np.arange(ends[-1]) + np.repeat(occupied + _MARGIN + 1 - ends, added)
        return floats(origin + self.bandwidth * steps)

    def _with_tails(self, points: Array) -> Array:
        tail = self.bandwidth * np.arange(_MARGIN + 1.0, FULL_REACH - 0.5, 2)
        lowest, highest = self.cells.mean[0], self.cells.mean[-1]
        return np.concatenate([lowest - tail[::-1], points, highest + tail])

    @cached_property
    def _cut_mass(self) -> float:
        is_out_of_reach = self.cells.mean[0] - self.lower > FULL_REACH * self.bandwidth
        return 0.0 if is_out_of_reach else float(self._uncut(floats(self.lower))[1])

    @cached_property
    def _log_odds(self) -> QuinticSpline:
        nodes = self._with_tails(subdivided(self._body, _NODES_PER_BANDWIDTH))
        pdf, pdf_slope, cdf, sf = self._at_nodes(nodes)
        rise, fall = pdf / cdf, pdf / sf
        bend = pdf_slope / cdf + pdf_slope / sf - rise**2 + fall**2
        # Next to a wide gap, a vanishing bend times the squared step would still make a bulge.
        starts_gap = np.flatnonzero(np.diff(nodes) > _GAP_BANDWIDTHS * self.bandwidth)
        bend[starts_gap] = bend[starts_gap + 1] = 0
        return QuinticSpline.through(nodes, np.log(cdf) - np.log(sf), rise + fall, bend)

    def _uncut(self, x: Array) -> tuple[Array, Array, Array]:
        spline = self._log_odds
        inside = np.minimum(np.maximum(x, spline.nodes[0]), spline.nodes[-1])
        log_odds, slope = spline.with_slope(inside)
        odds = np.exp(log_odds)
        sf = 1 / (1 + odds)
        cdf = odds * sf
        pdf = np.maximum(slope, 0) * cdf * sf
        return pdf * (x == inside), cdf * (x >= inside), sf * (x <= inside)

    def _at_nodes(self, nodes: Array) -> Array:
        """Return what `_summed` does, but by a faster convolution where there are many kernels."""
        means = self.cells.mean
        if not means.size > _MANY_CELLS or means[-1] - means[0] > _WIDEST_LATTICE * self.bandwidth:
            return floats(self._summed(nodes))
        after = np.minimum(means.searchsorted(nodes), means.size - 1)
        nearest = np.minimum(np.abs(means[after] - nodes), np.abs(means[after - 1] - nodes))
        is_near = nearest < _LATTICE_REACH * self.bandwidth
        sums = np.empty((4, nodes.size))
        sums[:, is_near] = kernel_sums(self.cells, self.bandwidth, nodes[is_near])
        sums[:, ~is_near] = self._summed(nodes[~is_near])
        return sums

    def _summed(self, x: Array) -> tuple[Array, Array, Array, Array]:
        """Sum the kernels around each point into an unnormalised pdf, its slope, cdf and sf."""
        cells, count = self.cells, self.cells.mean.size
        scale = 1 / np.sqrt(self.bandwidth**2 + cells.variance)
        before = np.concatenate([[0], np.cumsum(cells.weight)])
        position = np.searchsorted(cells.mean, x)
        nearest = np.minimum(
            np.abs(x - cells.mean[np.maximum(position - 1, 0)]),
            np.abs(x - cells.mean[np.minimum(position, count - 1)]),
        )
        reach = np.hypot(nearest, _SUM_REACH * self.bandwidth)
        first = np.searchsorted(cells.mean, x - reach)
        sizes = np.searchsorted(cells.mean, x + reach, side="right") - first
        pdf, slope, excess = np.empty((3, x.size))
        for part in chunks(x.size, int(sizes.mean())):
            size = sizes[part]
            starts = np.cumsum(size) - size
            near = np.arange(size.sum()) + np.repeat(first[part] - starts, size)
            weight, near_scale = cells.weight[near], scale[near]
            u = (cells.mean[near] - np.repeat(x[part], size)) * near_scale
            kernels = normal_pdf(u) * weight * near_scale
            pdf[part] = np.add.reduceat(kernels, starts)
            slope[part] = np.add.reduceat(kernels * u * near_scale, starts)
            # Only each kernel's smaller tail is summed, so nothing cancels far from the data.
            excess[part] = np.add.reduceat(normal_cdf(-np.abs(u)) * np.copysign(weight, u), starts)
        after = np.append(np.cumsum(cells.weight[::-1])[::-1], 0)
        return pdf, slope, before[position] + excess, after[position] - excess


def fit_density(
    values: ArrayLike,
    *,
    series: bool = True,
    lower: float = -math.inf,
    weights: Array | None = None,
) -> tuple[Law, Bandwidth]:
    """Fit a Gaussian kernel density to a sample, at the bandwidth that `select_bandwidth` chooses.

    Parameters
    ----------
    values : array_like
        The sample, in any unit. Every value must be finite.
    series : bool
        Whether the values are in time order, so that a run of one value counts once in choosing
        the bandwidth.
    lower : float
        A bound that no value is under, such as 0. Mass below it is normalised away.
    weights : ndarray, optional
        A positive weight for each value. Weights shape the density, but not the bandwidth.

    Returns
    -------
    law : Law
        A `KernelDensity`, or with under ten distinct values an `Empirical`.
    bandwidth : Bandwidth
        The bandwidth, and the rules that shaped it.

    References
    ----------
    Syzrantsev, Novoselov and Golofast, "Calculation of the safety factor in pipelines with
    corrosion defects".

    Examples
    --------
    A symmetric sample has its median in the middle.

    >>> law, bandwidth = fit_density([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11])
    >>> round(float(law.ppf(0.5)), 6)
    6.0
    """
    bandwidth = select_bandwidth(values, series=series)
    if bandwidth.value == 0:
        return Empirical.of(values, weights), bandwidth
    return KernelDensity.of(values, bandwidth.value, lower, weights), bandwidth

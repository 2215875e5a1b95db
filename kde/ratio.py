"""The law of a ratio of two independent variables."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, chunks, floats
from kde.empirical import Empirical
from kde.law import BODY_REACH, FULL_REACH, Law, checked_probability
from kde.quadrature import NODES_PER_PANEL, panel_nodes

_SPLIT = np.linspace(0, 1, 7)
_REFINEMENTS = 2
_FINE_SHARE = 0.5
# On a flat stretch of the cdf, aiming just under the level gives the stretch's lower end.
_PLATEAU_MARGIN = 1e-7


@dataclass(frozen=True, eq=False)
class Ratio(Law):
    """The distribution of one independent variable over another, such as strength over stress.

    For a numerator s and a positive denominator σ, P(s/σ < k) = ∫ f_s(s) P(σ > s/k) ds.

    Any mass of s below zero counts as a ratio of zero.

    >>> from kde import Lognormal
    >>> round(float(Ratio(Lognormal(600, 60), Lognormal(300, 30)).ppf(0.5)), 5)
    2.0
    """

    numerator: Law
    denominator: Law

    def pdf(self, x: ArrayLike) -> Array:
        return self.pdf_and_cdf(floats(x))[0]

    def cdf(self, x: ArrayLike) -> Array:
        """Return the probability of a ratio at or below x, accurately far into the lower tail."""
        ratios = floats(x)
        if self._has_atoms:
            return self.pdf_and_cdf(ratios)[1]
        levels = [self._refined_cdf(k) if k > 0 else 0.0 for k in ratios.ravel()]
        return floats(levels).reshape(ratios.shape)

    def pdf_and_cdf(self, x: Array) -> tuple[Array, Array]:
        ratios = np.maximum(x.ravel(), 1e-30)
        pdf, cdf = self._over_atoms(ratios) if self._has_atoms else self._over_panels(ratios)
        return pdf.reshape(x.shape) * (x > 0), np.minimum(cdf, 1).reshape(x.shape) * (x >= 0)

    def ppf(self, probability: ArrayLike) -> Array:
        wanted = checked_probability(probability)
        top, bottom = self.numerator, self.denominator
        if isinstance(top, Empirical) and isinstance(bottom, Empirical):
            ratios = np.divide.outer(top.values, bottom.values).ravel()
            order = np.argsort(ratios)
            counts = np.outer(top.counts, bottom.counts).ravel()
            return Empirical(ratios[order], counts[order]).ppf(wanted)
        aimed = wanted.ravel() - _PLATEAU_MARGIN * (wanted * (1 - wanted)).ravel()
        quantiles = self._invert(aimed, self.knots()).reshape(wanted.shape)
        return np.where(wanted <= self._mass_at_zero, 0.0, quantiles)

    def knots(self, reach: float = BODY_REACH) -> Array:
        """Return a geometric grid over the possible ratios."""
        top, bottom = self._knots
        least = max(top[0], 1e-9 * top[-1]) / bottom[-1]
        greatest = top[-1] / max(bottom[0], 1e-9 * bottom[-1])
        return floats(np.exp(np.linspace(np.log(least), np.log(greatest) + 1e-9, 24)))

    def moments(self) -> tuple[float, float]:
        """Raise ValueError, since a ratio may have no mean or standard deviation."""
        raise ValueError("A ratio may have no moments: use its quantiles.")

    @property
    def _has_atoms(self) -> bool:
        return isinstance(self.numerator, Empirical) or isinstance(self.denominator, Empirical)

    @cached_property
    def _knots(self) -> tuple[Array, Array]:
        return np.maximum(self.numerator.knots(), 0), np.maximum(self.denominator.knots(), 0)

    @cached_property
    def _far_knots(self) -> tuple[Array, Array]:
        return np.maximum(self.numerator.knots(FULL_REACH), 0), self.denominator.knots(FULL_REACH)

    @cached_property
    def _mass_at_zero(self) -> float:
        return float(self.numerator.cdf(0.0))

    def _over_atoms(self, ratios: Array) -> tuple[Array, Array]:
        k = ratios[:, None]
        if isinstance(bottom := self.denominator, Empirical):
            pdf, cdf = self.numerator.pdf_and_cdf(k * bottom.values)
            return (pdf * bottom.values) @ bottom.masses, cdf @ bottom.masses
        top = self.numerator
        assert isinstance(top, Empirical)
        pdf, sf = self.denominator.pdf_and_sf(top.values / k)
        return (pdf * top.values / k**2) @ top.masses, sf @ top.masses

    def _over_panels(self, ratios: Array) -> tuple[Array, Array]:
        """Integrate the pdf and cdf over panels that end at both laws' knots, so each is smooth."""
        top, bottom = self._knots
        first = np.searchsorted(bottom, top[0] / ratios)
        window = int((np.searchsorted(bottom, top[-1] / ratios) - first).max(initial=0))
        pdf, cdf = np.empty_like(ratios), np.empty_like(ratios)
        for part in chunks(ratios.size, (window + top.size) * NODES_PER_PANEL):
            k = ratios[part, None]
            edges = np.empty((k.size, window + top.size))
            near = np.minimum(first[part, None] + np.arange(window), bottom.size - 1)
            edges[:, :window] = np.minimum(np.maximum(k * bottom[near], top[0]), top[-1])
            edges[:, window:] = top
            edges.sort(axis=1)
            s, weights = panel_nodes(edges[:, :-1], edges[:, 1:])
            s = s.reshape(k.size, -1)
            masses = self.numerator.pdf(s) * weights.reshape(s.shape)
            # Normalising cancels the quadrature's error on the numerator's own density.
            scale = (1 - self._mass_at_zero) / masses.sum(axis=1)
            density, sf = self.denominator.pdf_and_sf(s / k)
            cdf[part] = np.einsum("ij,ij->i", masses, sf) * scale + self._mass_at_zero
            pdf[part] = np.einsum("ij,ij->i", masses, density * s) * scale / k[:, 0] ** 2
        return pdf, cdf

    def _refined_cdf(self, k: float) -> float:
        top, bottom = self._far_knots
        bottom = k * bottom
        if bottom[-1] <= top[0]:
            return self._mass_at_zero
        edges = np.sort(np.concatenate([top, bottom[(bottom > top[0]) & (bottom < top[-1])]]))
        left, right = edges[:-1], edges[1:]
        settled = self._mass_at_zero
        for refinement in range(_REFINEMENTS + 1):
            s, weights = panel_nodes(left, right)
            parts = (weights * self.numerator.pdf(s) * self.denominator.sf(s / k)).sum(axis=1)
            matters = parts > 1e-4 * parts.sum()
            total = settled + parts.sum()
            # With no panel holding much of the whole, each is already narrow enough.
            if refinement == _REFINEMENTS or parts.max() <= _FINE_SHARE * total:
                break
            settled += parts[~matters].sum()
            cuts = left[matters, None] + (right - left)[matters, None] * _SPLIT
            left, right = cuts[:, :-1].ravel(), cuts[:, 1:].ravel()
        return min(float(total), 1.0)

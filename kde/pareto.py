"""The law of excesses over a high threshold, allowing for how few of them were seen."""

from dataclasses import dataclass

import numpy as np

from kde.arrays import Array, floats, normal_pdf

# The prior on the shape is a part around the expected shape, and a small heavy part
# to which a few outlying values are enough to hand the weight.
_EXPECTED_STD = 0.1
_HEAVY_WEIGHT, _HEAVY_MEAN, _HEAVY_STD = 0.02, 0.08, 0.12
_SHAPES = np.linspace(-0.49, 0.49, 16)  # none is zero, where the formula needs its limit
_HEAVY_PRIOR = _HEAVY_WEIGHT * normal_pdf((_SHAPES - _HEAVY_MEAN) / _HEAVY_STD) / _HEAVY_STD
_SCALES = np.exp(np.linspace(-1.6, 1.0, 19))  # times the mean excess


@dataclass(frozen=True, eq=False)
class ParetoTail:
    """The distribution of excesses over a threshold, as a mixture of generalised Pareto laws.

    Each has P(Y > y) = (1 + ξy/σ)^(−1/ξ), and weighs as much as its posterior probability.

    The prior on ln σ is flat.
    """

    shapes: Array
    scales: Array
    weights: Array

    @classmethod
    def fit(cls, excesses: Array, counts: Array, expected_shape: float) -> "ParetoTail":
        """Weigh a grid of shapes and scales by the excesses, with a prior around the shape.

        `counts` says how much each excess counts, which may be a fraction.
        """
        count = counts.sum()
        shapes = np.repeat(_SHAPES, _SCALES.size)
        scales = np.tile(_SCALES * (excesses @ counts) / count, _SHAPES.size)
        is_possible = shapes * excesses.max() > -scales
        prior = (
            normal_pdf((_SHAPES - expected_shape) / _EXPECTED_STD) / _EXPECTED_STD + _HEAVY_PRIOR
        )
        log_prior = np.repeat(np.log(prior), _SCALES.size)[is_possible]
        shapes, scales = shapes[is_possible], scales[is_possible]
        logs = np.log1p(np.outer(shapes / scales, excesses)) @ counts
        score = log_prior - count * np.log(scales) - (1 + 1 / shapes) * logs
        weights = np.exp(score - score.max())
        # None is dropped for its small weight: far enough out, the heaviest tail is all there is.
        return cls(shapes, scales, weights / weights.sum())

    @property
    def scale(self) -> float:
        """Return the posterior mean of the scale σ."""
        return float(self.weights @ self.scales)

    def sf(self, excesses: Array) -> Array:
        """Return the probability of passing the threshold by more than each excess."""
        base = np.maximum(1 + np.outer(excesses, self.shapes / self.scales), 1e-12)
        return floats(np.exp(np.log(base) / -self.shapes) @ self.weights)


def expected_shape(series: Array) -> float:
    """Estimate the Pareto shape of a series' top tenth from its autocorrelation, as a prior.

    A normal or a mildly skewed tail tends to shape 0 only far out of reach. Its top tenth acts like
    −0.1 to −0.2, and a prior centred on 0 overstates its risk tenfold. Memory lowers the shape
    further, since fewer independent values reach less far. The constants were set by simulation.
    """
    centred = series - series.mean()
    memory = max(float(centred[1:] @ centred[:-1] / (centred @ centred or 1)), 0)
    return -0.135 - 0.18 * memory

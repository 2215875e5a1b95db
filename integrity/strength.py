"""The yield strength of the steel as a probability law."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.findings import Caution, InputError, require
from integrity.messages import say
from kde import Curve, GramCharlier, Law, Lognormal, Normal, curve_of, fit_density
from kde.arrays import Array, floats
from kde.gram_charlier import sample_moments

StrengthLaw = Literal["gram_charlier", "normal", "lognormal", "kde"]
MIN_COUPONS = 5
ENOUGH_COUPONS = 30
NORMATIVE_FRACTILE = 1.64
POSSIBLE_STRENGTH_MPA = (10, 5000)
USUAL_STRENGTH_MPA = (150, 1000)
COV_RANGE = (1e-6, 0.5)
_NEGLIGIBLE_PROBABILITY = 1e-12


@dataclass(frozen=True)
class GoodnessOfFit:
    """A test of the fitted strength distribution, by its greatest gap from the coupons' own."""

    statistic: Annotated[float, "Kolmogorov–Smirnov distance."]
    critical_value: Annotated[float, "Lilliefors' 5% point; a guide for all but the normal one."]
    is_acceptable: bool


@dataclass(frozen=True)
class StrengthSummary:
    """The distribution of yield strength that the result rests on.

    Its moments are those of the coupons, or as given.
    """

    law: StrengthLaw
    mean_mpa: float
    std_mpa: float
    skewness: float | None
    excess_kurtosis: float | None
    min_mpa: float | None
    max_mpa: float | None
    sample_size: int | None
    goodness_of_fit: GoodnessOfFit | None
    density: Curve


@dataclass(frozen=True, eq=False)
class Strength:
    """The yield strength of a pipe's steel, as a probability distribution.

    Build one with `from_samples`, `from_moments` or `from_normative`.
    """

    law_name: StrengthLaw
    law: Law
    mean_mpa: float
    std_mpa: float
    samples_mpa: Array | None = None

    @classmethod
    def from_samples(cls, samples_mpa: ArrayLike, law: StrengthLaw = "gram_charlier") -> "Strength":
        """Fit a distribution to the yield strengths of five or more test coupons, in MPa."""
        samples = floats(samples_mpa)
        require(
            samples.ndim == 1 and samples.size >= MIN_COUPONS,
            "samples",
            f"It takes at least {MIN_COUPONS} coupons. With fewer, give mean and std instead.",
        )
        median = float(np.median(samples))
        _check_size(median, "samples")
        if (is_stray := ~((samples > median / 3) & (samples < median * 3))).any():
            index = int(is_stray.argmax())
            raise InputError(
                "samples",
                say(
                    "The coupon at index {} ({}) is not within a factor of three of the median "
                    "({}). Look for a slip or a wrong unit.",
                    index,
                    messages.stress(samples[index], "g"),
                    messages.stress(median, "g"),
                ),
            )
        require(np.ptp(samples) > 0, "samples", "All coupons are equal, so they show no scatter.")
        mean, std, _, _ = sample_moments(samples)
        _check_scatter(mean, std, "samples")
        if law == "kde":
            fitted, _ = fit_density(samples, series=False, lower=0)
        else:
            fitted = (
                GramCharlier.fit(samples)
                if law == "gram_charlier"
                else _normal_or_lognormal(law, mean, std)
            )
        return cls(law, fitted, mean, std, samples)

    @classmethod
    def from_moments(
        cls,
        mean_mpa: float,
        std_mpa: float,
        law: StrengthLaw | None = None,
        *,
        skewness: float | None = None,
        excess_kurtosis: float | None = None,
        min_mpa: float | None = None,
        max_mpa: float | None = None,
    ) -> "Strength":
        """Build the distribution from its mean and standard deviation, in MPa.

        It is normal by default. With a shape or bounds it is Gram–Charlier, which needs both
        bounds.
        """
        _check_size(mean_mpa, "mean")
        _check_scatter(mean_mpa, std_mpa, "std")
        has_shape = (skewness, excess_kurtosis, min_mpa, max_mpa) != (None,) * 4
        law = law or ("gram_charlier" if has_shape else "normal")
        if law != "gram_charlier":
            require(
                not has_shape,
                "law",
                "Only gram_charlier takes skewness, excess_kurtosis, min and max.",
            )
            return cls(law, _normal_or_lognormal(law, mean_mpa, std_mpa), mean_mpa, std_mpa)
        if min_mpa is None or max_mpa is None:
            missing = "min" if min_mpa is None else "max"
            raise InputError(missing, "The Gram–Charlier distribution needs both min and max.")
        require(0 <= min_mpa < mean_mpa, "min", "Must be between zero and the mean.")
        require(max_mpa > mean_mpa, "max", "Must be above the mean.")
        require(max_mpa - min_mpa >= std_mpa, "std", "Must not exceed the range from min to max.")
        shape = (skewness or 0.0, excess_kurtosis or 0.0, min_mpa, max_mpa)
        try:
            return cls(law, GramCharlier(mean_mpa, std_mpa, *shape), mean_mpa, std_mpa)
        except ValueError as error:
            raise InputError("excess_kurtosis", str(error)) from error

    @classmethod
    def from_normative(
        cls, normative_mpa: float, cov: float, law: StrengthLaw = "normal"
    ) -> "Strength":
        """Build the distribution from a specified strength R, taken as its 5% fractile.

        `cov` is std/mean, so the mean is R/(1 − 1.64·cov).

        >>> round(Strength.from_normative(589, 0.1).mean_mpa, 2)
        704.55
        """
        _check_size(normative_mpa, "normative_mpa")
        _check_scatter(1, cov, "cov")
        mean = normative_mpa / (1 - NORMATIVE_FRACTILE * cov)
        return cls(law, _normal_or_lognormal(law, mean, cov * mean), mean, cov * mean)

    @property
    def open_tail(self) -> Lognormal:
        """Return a lognormal distribution of the same mean and std, which has no cut-off."""
        return Lognormal(self.mean_mpa, self.std_mpa)

    @property
    def is_cut(self) -> bool:
        """Tell whether the distribution ends at, or just below, the weakest coupon."""
        return self.law_name in ("gram_charlier", "kde")

    @cached_property
    def goodness_of_fit(self) -> GoodnessOfFit | None:
        """Test the distribution against the coupons (Kolmogorov–Smirnov); None with no coupons."""
        if self.samples_mpa is None:
            return None
        values, counts = np.unique(self.samples_mpa, return_counts=True)
        size = self.samples_mpa.size
        after = np.cumsum(counts) / size
        at, just_below = self.law.cdf([values, np.nextafter(values, 0)])
        distance = max((after - at).max(), (just_below - after + counts / size).max())
        # Stephens' form of Lilliefors' critical value, which allows for fitted parameters.
        critical = 0.895 / (math.sqrt(size) - 0.01 + 0.85 / math.sqrt(size))
        return GoodnessOfFit(float(distance), critical, bool(distance <= critical))

    def summary(self) -> StrengthSummary:
        """Describe the distribution for a reply: its moments, bounds, fit and curve."""
        shape: tuple[float | None, ...] = (None,) * 4
        span = None
        if isinstance(law := self.law, GramCharlier):
            shape = (law.skewness, law.excess_kurtosis, law.lower, law.upper)
            span = max(law.lower, law.mean - 6 * law.std), min(law.upper, law.mean + 6 * law.std)
        elif (samples := self.samples_mpa) is not None:
            shape = (*sample_moments(samples)[2:], float(samples.min()), float(samples.max()))
        skewness, kurtosis, low, high = shape
        return StrengthSummary(
            law=self.law_name,
            mean_mpa=self.mean_mpa,
            std_mpa=self.std_mpa,
            skewness=skewness,
            excess_kurtosis=kurtosis,
            min_mpa=low,
            max_mpa=high,
            sample_size=None if self.samples_mpa is None else self.samples_mpa.size,
            goodness_of_fit=self.goodness_of_fit,
            density=curve_of(self.law, span),
        )

    def tail_warnings(self, failure: float, open_tail: float) -> list[Caution]:
        """Warn if cutting the distribution at the weakest coupon understates a probability.

        The arguments are the failure probability by this distribution, and by its `open_tail`.
        """
        matters = open_tail >= _NEGLIGIBLE_PROBABILITY or failure == 0
        if not (self.is_cut and matters and open_tail > 2 * failure):
            return []
        is_negligible = open_tail < _NEGLIGIBLE_PROBABILITY
        message = (
            "The paper's strength distribution ends near the weakest coupon, which makes its "
            f"failure probability ({failure:.2g}) too small. With an open tail it is "
        ) + ("still under 1e-12." if is_negligible else f"{open_tail:.2g}.")
        return [Caution("failure_probability_understated", message)]

    def warnings(self) -> list[Caution]:
        """Warn of few coupons, a clipped or poor fit, or a strength unusual for pipe steel."""
        found = []
        if self.samples_mpa is not None and self.samples_mpa.size < ENOUGH_COUPONS:
            message = (
                f"Only {self.samples_mpa.size} coupons: the weak tail of the strength is poorly "
                f"known. Aim for {ENOUGH_COUPONS} or more."
            )
            found.append(Caution("few_coupons", message))
        if isinstance(self.law, GramCharlier) and self.law.is_clipped:
            message = "The Gram–Charlier series is negative in part, and was clipped to zero there."
            found.append(Caution("negative_density", message))
        if (fit := self.goodness_of_fit) and not fit.is_acceptable:
            message = (
                f"The {self.law_name} distribution fits the coupons poorly "
                f"(distance {fit.statistic:.3f}, limit {fit.critical_value:.3f}). "
                "Look for mixed steels, or try another distribution."
            )
            found.append(Caution("poor_fit", message))
        if not USUAL_STRENGTH_MPA[0] <= self.mean_mpa <= USUAL_STRENGTH_MPA[1]:
            message = say(
                "{} is unusual for pipe steel. Check the strength's unit.",
                messages.stress(self.mean_mpa),
            )
            found.append(Caution("unusual_strength", message))
        return found


def _normal_or_lognormal(law: StrengthLaw, mean: float, std: float) -> Law:
    require(
        law in ("normal", "lognormal"), "law", f"The {law} law cannot be built from these fields."
    )
    return Normal(mean, std) if law == "normal" else Lognormal(mean, std)


def _check_size(strength_mpa: float, field: str) -> None:
    low, high = POSSIBLE_STRENGTH_MPA
    if not low <= strength_mpa <= high:
        message = say(
            "{} is no steel's strength ({} to {}). Check the unit.",
            messages.stress(strength_mpa, "g"),
            messages.stress(low, "g"),
            messages.stress(high, ",g"),
        )
        raise InputError(field, message)


def _check_scatter(mean: float, std: float, field: str) -> None:
    low, high = COV_RANGE
    require(
        low <= std / mean <= high,
        field,
        f"The scatter (std/mean) is {std / mean:.3g}; it must be between {low:g} and {high:g}.",
    )

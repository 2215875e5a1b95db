"""Signs that a history or a steel is not what the figures take it for."""

import math
from dataclasses import dataclass

import numpy as np

from integrity import messages
from integrity.assessment.open_strength import OpenStrength, open_strength
from integrity.assessment.peaks import LoadPeaks
from integrity.assessment.predictive import LoadLaw, LoadModel
from integrity.findings import Caution, counted
from integrity.messages import Quantity, QuantityKind, say
from integrity.pipe import Pipe
from integrity.strength import ENOUGH_COUPONS, Strength
from kde.arrays import Array, floats

TREND_PERIODS = 10
_EARLIER_PERIODS = 6
_LEAST_RISE = 0.02
_TREND_LEVEL = 0.05
LEAST_FROZEN_RUN = 10
_FROZEN_FACTOR = 8
_ENOUGH_DAYS = 90
_NEGLIGIBLE_ANNUAL = 1e-6
_NEAR_THE_HIGHEST = 1.1
_WORTH_TESTING = 1.5


@dataclass(frozen=True)
class PlacedLoad:
    """A reading's value, with words for where in its history it lies, for a warning to quote."""

    value_mpa: float
    place: str

    kind: QuantityKind = "pressure"

    @property
    def named(self) -> str:
        """The load and its place in the history, as words for a message."""
        return say("{} {}", Quantity(self.kind, float(self.value_mpa)), self.place)


def above_maop(highest: PlacedLoad, maop_mpa: float | None) -> list[Caution]:
    """Warn if the highest pressure is over the MAOP."""
    if maop_mpa is None or highest.value_mpa <= maop_mpa * (1 + 1e-6):
        return []
    excess = highest.value_mpa / maop_mpa - 1
    message = say(
        "The pressure reached {}, {:.1%} over the MAOP of {}.",
        highest.named,
        excess,
        messages.pressure(maop_mpa, ".5g"),
    )
    return [Caution("above_maop", message)]


def is_frozen(longest: int, usual: float, run_count: int) -> bool:
    """Tell whether the longest run of one value is so long that the sensor may have frozen.

    `usual` is the length that 95% of the runs of one value keep within.
    """
    return run_count >= 10 and longest >= max(LEAST_FROZEN_RUN, _FROZEN_FACTOR * usual)


def frozen_sensor(first: PlacedLoad, length: int) -> Caution:
    """Build the warning that a sensor gave one value for `length` readings in a row."""
    message = say(
        "The sensor gave {}, and the same for {} in a row, far longer than is usual for it. If it "
        "was frozen, the real loads of that time are unknown.",
        first.named,
        counted(length, "reading"),
    )
    return Caution("frozen_sensor", message)


def has_risen(period_means: Array) -> bool:
    """Tell whether the last period's mean tops every early one by more than periods vary."""
    rise = period_means[-1] - period_means[:_EARLIER_PERIODS].max()
    if rise < _LEAST_RISE * period_means.mean():
        return False
    return bool(rise > 1.75 * np.diff(period_means[:-1]).std(ddof=1))


def trend(whole: LoadLaw, latest: LoadLaw, strength: OpenStrength, since: str) -> list[Caution]:
    """Warn if the latest loads put the safety factor's 5% quantile 1% or more under the whole's."""
    before, now = (law.factor_quantiles(strength, [_TREND_LEVEL])[0] for law in (whole, latest))
    if now > 0.99 * before:
        return []
    message = (
        f"The load has risen. From the reading {since} on, the safety factor's {_TREND_LEVEL:.0%} "
        f"quantile is {now:.3f}, against {before:.3f} over the whole history. Assess that period "
        "alone."
    )
    return [Caution("trend", message)]


def heavy_tail(peaks: LoadPeaks, highest: PlacedLoad) -> list[Caution]:
    """Warn if the highest peak is far beyond an exponential tail through the lesser ones."""
    count = peaks.fitted
    if count < 8:
        return []
    # Rounding ties the lesser peaks, so their scale is at least the step between readings.
    steps = peaks.peaks[:-1] - peaks.peaks[1:]
    step = float(steps[steps > 0].min()) if np.count_nonzero(steps) > 1 else 0.0
    scale = max((peaks.ranked(math.ceil(count / 3) - 1) - peaks.threshold) / math.log(3), step)
    usual = max(scale * (math.log(count) + 3.5 + 25 / count), 0.01 * peaks.highest)
    if not peaks.highest - peaks.threshold > usual:
        return []
    message = say(
        "The highest load, {}, stands far above the other peaks. The predictive figures "
        "allow for higher ones, but roughly: find out what causes such surges.",
        highest.named,
    )
    return [Caution("heavy_tail", message)]


def short_period(days: float | None) -> list[Caution]:
    """Warn if the annual probability rests on fewer than 90 days of readings."""
    if days is None or days >= _ENOUGH_DAYS:
        return []
    message = f"The annual probability rests on {days:.3g} days of readings, so it is rough."
    return [Caution("short_period", message)]


def mostly_extrapolated(model: LoadModel, annual: float | None) -> list[Caution]:
    """Warn if loads well above any that was seen make up most of the annual probability."""
    if not (annual and annual > _NEGLIGIBLE_ANNUAL and model.limits.can_state_ceiling):
        return []
    near = model.within_a_year.held_to(_NEAR_THE_HIGHEST * model.peaks.highest)
    if 2 * (within := near.failure_probability(model.strength)) > annual:
        return []
    message = (
        f"The annual probability of {annual:.2g} is mostly extrapolation: with no load over 10% "
        f"above the highest reading it would be {within:.2g}. Give pipe.pressure_ceiling_mpa, the "
        "most that the pumps and relief valves allow."
    )
    return [Caution("mostly_extrapolated", message)]


def more_coupons(model: LoadModel, strength: Strength, annual: float | None) -> list[Caution]:
    """Warn if testing more coupons would markedly lower the annual probability."""
    samples = strength.samples_mpa
    if samples is None or samples.size >= ENOUGH_COUPONS or (annual or 0) < _NEGLIGIBLE_ANNUAL:
        return []
    then = model.within_a_year.failure_probability(open_strength(strength, ENOUGH_COUPONS))
    if not annual or annual < _WORTH_TESTING * then:
        return []
    message = (
        f"The annual probability of {annual:.2g} allows for having only {samples.size} coupons. "
        f"With {ENOUGH_COUPONS} of the same mean and scatter it would be {then:.2g}."
    )
    return [Caution("more_coupons", message)]


def below_smys(strength: Strength, pipe: Pipe | None) -> list[Caution]:
    """Warn if a coupon, or a quarter or more of the strength's law, is below the pipe's SMYS."""
    if pipe is None or pipe.smys_mpa is None:
        return []
    limit = 0.995 * pipe.smys_mpa  # a grade in psi and in MPa differ by this much
    if (samples := strength.samples_mpa) is None:
        if strength.law.cdf(floats(limit)) < 0.25:
            return []
        finding = say(
            "A strength of {} ± {} is often",
            messages.stress(strength.mean_mpa),
            messages.stress(strength.std_mpa, ".3g"),
        )
    elif count := int(np.count_nonzero(samples < limit)):
        finding = say(
            "The weakest coupon, {}, and {} of {} in all, are",
            messages.stress(samples.min()),
            count,
            samples.size,
        )
    else:
        return []
    message = say(
        "{} below the SMYS of {}. Check the grade, on which burst pressures rest.",
        finding,
        messages.stress(pipe.smys_mpa),
    )
    return [Caution("below_smys", message)]

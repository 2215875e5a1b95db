"""A segment's states, and the reasons that its readings and its safety factor give for them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from integrity.assessment import checks
from integrity.assessment.load_history import LoadHistory
from integrity.assessment.safety_factor import Assessment
from integrity.history import IDLE_SHARE, iso
from integrity.inspection.forecast.line_loads import HELD_READINGS
from integrity.loads.lengths import usual_gap_us
from integrity.loads.summary import Summary
from integrity.pipe import Pipe
from integrity.units import DAY_US

State = Literal["act", "watch", "unknown", "ok"]
WORST_FIRST: tuple[State, ...] = ("act", "watch", "unknown", "ok")
QUANTILE_LEVEL = 0.05
# A limit that was passed counts as met again only by this margin, so that a state cannot flap.
_PROBABILITY_MARGIN, _FACTOR_MARGIN = 2.0, 1.02
_SILENT_GAPS = 3
_IDLE_DAYS = 7  # a shorter stop is routine
_SOUND_CONCENTRATION = 1.15  # a defect this slight is within the tolerance on a new wall


@dataclass(frozen=True)
class Limits:
    """The thresholds at which a segment's state turns to watch or to act."""

    watch_annual_probability: float = 1e-4
    act_annual_probability: float = 1e-3
    watch_safety_factor: float = 1.2
    act_safety_factor: float = 1.0
    act_share_of_maop: float = 1.1
    recent_days: float = 30
    silent_hours: float | None = None
    dig_notice_days: int = 180


@dataclass(frozen=True)
class Reason:
    """Why a segment is not simply ok."""

    code: Annotated[str, "Stable: safe for programs to test."]
    message: str
    state: Annotated[State, "That which this alone would give."]


def state_of(reasons: Sequence[Reason]) -> State:
    """Return the worst state that any of the reasons gives, or "ok" if there are none."""
    return min((reason.state for reason in reasons), key=WORST_FIRST.index, default="ok")


def figure_reasons(
    result: Assessment, limits: Limits, standing: Collection[tuple[str, str]]
) -> Iterator[Reason]:
    """Yield a reason if the annual probability or the safety factor is past its limit.

    `standing` holds the code and state of each reason that was given last time. Such a reason stays
    until its limit is cleared by a margin.
    """
    annual = result.predictive.annual_failure_probability
    factor = result.predictive.quantiles[0].value
    levels: list[tuple[State, float, float]] = [
        ("act", limits.act_annual_probability, limits.act_safety_factor),
        ("watch", limits.watch_annual_probability, limits.watch_safety_factor),
    ]

    def stands(code: str, state: State) -> bool:
        return (code, state) in standing or (code, "act") in standing

    # A tail that runs far past anything the line is pumped to is no ground for action on sound
    # pipe.
    protected = result.predictive.annual_failure_probability_if_protected
    is_sound = (result.stress.concentration_factor or 1) <= _SOUND_CONCENTRATION
    is_far_tail = is_sound and protected is not None and protected <= limits.act_annual_probability
    for state, limit, _ in levels[1:] if is_far_tail else levels:
        if (
            annual
            and annual * (_PROBABILITY_MARGIN if stands("failure_probability", state) else 1)
            > limit
        ):
            place = "over" if annual > limit else "not yet clear of"
            message = (
                f"The chance of yield within a year is {annual:.2g}, {place} the limit of "
                f"{limit:g}."
            )
            if any(warning.code == "mostly_extrapolated" for warning in result.warnings):
                message += " That is mostly extrapolation: give pipe.pressure_ceiling_mpa."
            yield Reason("failure_probability", message, state)
            break
    for state, _, limit in levels:
        if factor < limit * (_FACTOR_MARGIN if stands("low_safety_factor", state) else 1):
            place = "under" if factor < limit else "not yet clear of"
            message = (
                f"The safety factor's {QUANTILE_LEVEL:.0%} quantile is {factor:.3f}, {place} the "
                f"limit of {limit:g}."
            )
            yield Reason("low_safety_factor", message, state)
            break


def silent_from_us(summary: Summary, limits: Limits) -> float:
    """Return the time from which the readings count as stopped, unless another comes."""
    if limits.silent_hours is not None:
        return summary.ends.last_us + limits.silent_hours * DAY_US / 24
    return summary.ends.last_us + max(2 * DAY_US, _SILENT_GAPS * usual_gap_us(summary.gaps))


def recent_from_us(summary: Summary, limits: Limits, now_us: float) -> float:
    """Return the time from which readings count as recent.

    It is counted back from the last reading, so that silence clears no fault.
    """
    return min(summary.ends.last_us, now_us) - limits.recent_days * DAY_US


def reading_reasons(
    history: LoadHistory, pipe: Pipe, limits: Limits, now_us: float
) -> Iterator[Reason]:
    """Yield reasons for overpressure, a faulty or idle gauge, silence and future readings."""
    summary = history.summary
    since = recent_from_us(summary, limits, now_us)
    highest = history.highest(since)
    for warning in checks.above_maop(highest, pipe.maop_mpa):
        is_far = highest.value_mpa > limits.act_share_of_maop * (pipe.maop_mpa or 0)
        yield Reason(warning.code, warning.message, "act" if is_far else "watch")
    level, wild = history.working_level(pipe.hoop_stress_per_mpa)
    for warning in history.frozen_warnings(IDLE_SHARE * level, since) + (
        wild if highest.value_mpa > level else []
    ):
        yield Reason(warning.code, warning.message, "watch")
    yield from _idle_reasons(summary, IDLE_SHARE * max(level, pipe.maop_mpa or 0))
    if now_us >= silent_from_us(summary, limits):
        yield Reason(
            "readings_stopped", f"No reading has come since {iso(summary.ends.last_us)}.", "watch"
        )
    if summary.ends.last_us > now_us + DAY_US:
        message = (
            f"A reading is dated {iso(summary.ends.last_us)}, which would hide a stop. Check the "
            "sender's clock, and delete it."
        )
        yield Reason("future_readings", message, "watch")


def _idle_reasons(summary: Summary, least_mpa: float) -> Iterator[Reason]:
    """Yield a reason if the readings of the last week or more show no load, but for a blip.

    A history with no pressure at all cannot be assessed, and has that for its reason.
    """
    if summary.highest_mpa[0] <= 0:
        return
    highs = summary.blocks.highs
    times, is_loaded = highs.time_us, highs.pressure_mpa >= least_mpa
    # A load counts once several readings show it, in a row or within a week.
    loaded, others = np.flatnonzero(is_loaded), HELD_READINGS - 1
    first, last = loaded[:-others], loaded[others:]
    is_confirmed = (last - first == others) | (times[last] - times[first] <= _IDLE_DAYS * DAY_US)
    is_later = times > times[last[is_confirmed]].max(initial=-np.inf)
    idle = times[is_later & ~is_loaded]
    if idle.size <= np.count_nonzero(is_later & is_loaded):
        return
    if (days := (summary.ends.last_us - idle[0]) / DAY_US) >= _IDLE_DAYS:
        message = (
            f"The gauge has shown next to no pressure for {days:.0f} days. Unless the line is shut "
            "down, the gauge is dead or valved off, and the real pressure is unknown."
        )
        yield Reason("no_pressure", message, "watch")

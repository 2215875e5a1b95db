"""By when a line must be inspected again."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

from integrity.corrosion.growth import LEAK_DEPTH
from integrity.register.register import Register
from integrity.register.standings import RunStandings, day_of
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Mask

LONGEST_INTERVAL_YEARS = 10
_UNMEASURED_YEARS = 5
_NEW_DEFECTS_ROOM = 0.7  # of the wall: from the usual reporting threshold to the leak depth
_FAST_MM_PER_YEAR = 0.7
_SOONEST_YEARS = 3  # over a shorter time, a second run could not tell growth from error
_MUCH_UNSEEN = 0.05  # of a run's defects: fewer may lie just past the ends of the next


def next_inspection(register: Register, is_left: list[Mask]) -> tuple[date, str]:
    """Return the date by which the line must be inspected again, and the reason for it.

    `is_left` marks, for each run, what the planned digs leave open.
    """
    limits = [limit for run in _runs_in_force(register) for limit in _intervals(register, run)]
    for number, (run, left) in enumerate(zip(register.runs, is_left, strict=True)):
        due = np.where(left, run.due, np.inf)
        if first := day_of(due.min(initial=np.inf)):
            name = register.survey.id_of(number, int(due.argmin()))
            limits.append((first, f"The first defect that this list leaves, {name}, falls due."))
    return min(limits)


def _runs_in_force(register: Register) -> list[RunStandings]:
    """List the runs from which the interval to the next inspection counts.

    A caliper run or a partial run does not start the interval again.
    """
    with_defects = [run for run in register.runs if run.surveyed.rows.defect_count]
    in_force = with_defects[-1:] or register.runs[-1:]
    for run in with_defects[:-1]:
        own = run.surveyed
        is_unseen = own.is_current & (own.lineage.missed_by < 0) & np.isfinite(own.boxes.start_m)
        if is_unseen[: own.rows.defect_count].mean() >= _MUCH_UNSEEN:
            in_force.append(run)
    return in_force


def _intervals(register: Register, run: RunStandings) -> Iterator[tuple[date, str]]:
    """Yield each limit on the next inspection that counts from one run, with its reason."""
    day = run.surveyed.rows.sized_on
    since = "" if day == register.runs[-1].surveyed.day else f" It counts from the run of {day}."

    def after(years: float, reason: str) -> tuple[date, str]:
        interval = timedelta(int(max(years, 1) * DAYS_PER_YEAR))
        return min(day, date.max - interval) + interval, reason + since

    yield after(
        LONGEST_INTERVAL_YEARS, f"No interval is longer than {LONGEST_INTERVAL_YEARS} years."
    )
    if run.forecast and "depth_growth_mm_per_year" in run.forecast.summary.defaults:
        reason = f"Growth is only assumed, so measure it within {_UNMEASURED_YEARS} years."
        yield after(_UNMEASURED_YEARS, reason)
        reason = "Growth is only assumed, so measure it before a fast pit could outrun its dig."
        yield after(
            float(np.clip(_years_for_a_fast_pit(run), _SOONEST_YEARS, _UNMEASURED_YEARS + 1)),
            reason,
        )
    criteria = register.survey.criteria
    if criteria and (allowed := criteria.reinspect_within_years):
        yield after(allowed, f"{criteria.title} allows {allowed:g} years.")
    rows = run.surveyed.rows
    if run.forecast and (pits := run.forecast.summary.fast_pits):
        wall_mm = float(np.median(rows.walls_mm[: rows.defect_count]))
        years = _NEW_DEFECTS_ROOM * wall_mm / (pits.mm_per_year + pits.std_mm_per_year) / 2
        reason = "The runs show fast pits: half the time in which one would grow from 10% to 80%."
        yield after(years, reason)
    rates = run.growth.fast_rate[: run.surveyed.rows.defect_count]
    if rates.size and (fast := float(np.median(rates))) > 0:
        years = min(_NEW_DEFECTS_ROOM / fast / 2, LONGEST_INTERVAL_YEARS + 1)
        yield after(years, "Half the time in which a fast new defect would grow from 10% to 80%.")


def _years_for_a_fast_pit(run: RunStandings) -> float:
    """Find how soon a defect would pass 80% before it is due, were it a fast pit."""
    rows, growth = run.surveyed.rows, run.growth
    years = (LEAK_DEPTH - rows.depths - growth.tolerance) * rows.walls_mm / _FAST_MM_PER_YEAR
    is_outrun = rows.sized_on.toordinal() + years * DAYS_PER_YEAR < run.due
    is_growing = run.stand("due", "monitor") & run.is_open & (growth.rate > 0)
    return float(years[is_outrun & is_growing].min(initial=np.inf))

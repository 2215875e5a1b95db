"""Grouping the anomalies that are due into excavations."""

import math
from dataclasses import dataclass

import numpy as np

from integrity.inspection.runs.boxes import within
from integrity.register.register import Entries, Register
from integrity.register.standings import RunStandings
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask, floats

_JOINING_GAP_M = 3.0
_LONGEST_DIG_M = 25.0


@dataclass(frozen=True, eq=False)
class ByDig:
    """Anomalies, each beside the number of a dig. The numbers ascend."""

    digs: Indices
    entries: Entries

    def of(self, dig: int) -> Entries:
        """Return the anomalies of one dig."""
        return self.entries[slice(*self.digs.searchsorted([dig, dig + 1]))]


@dataclass(frozen=True, eq=False)
class DigGroups:
    """The excavations as arrays, the most pressing first."""

    due: ByDig
    """In each dig, the worst first."""
    exposed: ByDig
    """The open anomalies between each dig's ends."""
    unrated: ByDig
    """Those in or beside it that no model rates."""
    due_days: Array
    from_m: Array
    to_m: Array
    safe_until_due_mpa: Array
    """NaN where it holds something that no model rates, as is the next."""
    safe_today_mpa: Array

    def __len__(self) -> int:
        return self.due_days.size


def group_digs(register: Register, years: int) -> DigGroups:
    """Group what is due within so many years of the latest inspection into excavations."""
    runs = register.runs
    entries = register.entries([run.is_open & _is_within(run, runs[-1], years) for run in runs])
    days = register.gathered(entries, [run.due for run in runs])
    severities = register.gathered(entries, [run.severity for run in runs])
    starts = register.gathered(entries, [run.surveyed.boxes.start_m for run in runs])
    ends = register.gathered(entries, [run.surveyed.boxes.end_m for run in runs])
    labels = _label_stretches(register, entries, starts, ends)

    # A dig takes its place in the list from its worst anomaly.
    worst_first = np.lexsort((starts, labels, -severities, days))
    leads = worst_first[np.sort(np.unique(labels[worst_first], return_index=True)[1])]
    numbers = np.full(len(entries), -1)
    numbers[labels[leads]] = np.arange(leads.size)
    digs = numbers[labels]

    members = worst_first[np.argsort(digs[worst_first], kind="stable")]
    due = ByDig(digs[members], entries[members])
    from_m, to_m = np.full((2, leads.size), np.nan)
    np.fmin.at(from_m, due.digs, starts[members])
    np.fmax.at(to_m, due.digs, ends[members])
    odometers = _odometers(register, entries[leads])
    is_unrated = [run.is_unrated & ~run.surveyed.rating.is_never_sized for run in runs]
    unrated = _between(
        register, is_unrated, odometers, from_m - _JOINING_GAP_M, to_m + _JOINING_GAP_M
    )
    until_due, today = _safe_pressures(register, due, days[leads])
    until_due[unrated.digs] = today[unrated.digs] = np.nan
    return DigGroups(
        due=due,
        exposed=_between(register, [run.is_open for run in runs], odometers, from_m, to_m),
        unrated=unrated,
        due_days=days[leads],
        from_m=from_m,
        to_m=to_m,
        safe_until_due_mpa=until_due,
        safe_today_mpa=today,
    )


def _is_within(run: RunStandings, latest: RunStandings, years: int) -> Mask:
    if run is latest:
        return run.years_to_repair <= years
    days = run.due_if_open - latest.surveyed.rows.sized_on.toordinal()
    return np.asarray(np.floor(days / DAYS_PER_YEAR) <= years)


def _odometers(register: Register, entries: Entries) -> Indices:
    """Give the day, as an ordinal, of the run on whose odometer each entry is placed."""
    days = np.array([run.surveyed.odometer.toordinal() for run in register.runs])
    return np.asarray(days[entries.runs])


def _label_stretches(register: Register, entries: Entries, starts: Array, ends: Array) -> Indices:
    """Give neighbours one label.

    A crew opens a joint once, and carries on while the next anomaly is a few steps away. An anomaly
    with no place is a dig of its own.
    """
    joints = [run.surveyed.rows.table.details.joint for run in register.runs]
    odometers = _odometers(register, entries)
    order = np.lexsort((starts, odometers))
    columns = (entries.runs, entries.indices, odometers, starts, ends)
    labels, label = [], -1
    first = last = -math.inf
    last_joint = last_odometer = None
    for run, index, odometer, start, end in zip(*(c[order].tolist() for c in columns), strict=True):
        joint = (run, joints[run][index])
        is_near = start - last <= _JOINING_GAP_M or (joint[1] and joint == last_joint)
        if not (odometer == last_odometer and is_near and end - first <= _LONGEST_DIG_M):
            label, first, last = label + 1, start, end
        labels.append(label)
        last, last_joint, last_odometer = max(last, end), joint, odometer
    return np.array(labels, np.int64)[np.argsort(order)]


def _between(
    register: Register, masks: list[Mask], odometers: Indices, from_m: Array, to_m: Array
) -> ByDig:
    """Find the marked anomalies that begin within each stretch, on that stretch's odometer."""
    entries = register.entries(masks)
    starts = register.gathered(entries, [run.surveyed.boxes.start_m for run in register.runs])
    order = np.argsort(starts)
    digs, places = within(starts[order], from_m, np.nextafter(to_m, np.inf))
    found = entries[order[places]]
    is_comparable = _odometers(register, found) == odometers[digs]
    return ByDig(digs[is_comparable], found[is_comparable])


def _safe_pressures(register: Register, due: ByDig, due_days: Array) -> tuple[Array, Array]:
    """Compute what each dig bears up to its due date, and today. NaN if a member is not rated."""
    until_due, today = np.full((2, due_days.size), register.pipe.maop_mpa or np.inf, float)
    for number, run in enumerate(register.runs):
        is_own = due.entries.runs == number
        digs, indices = due.digs[is_own], due.entries.indices[is_own]
        np.fmin.at(until_due, digs, run.safe_mpa_on(indices, floats(due_days[digs])))
        np.fmin.at(today, digs, run.safe_today_mpa[indices])
    is_rated = register.gathered(due.entries, [run.is_rated_today for run in register.runs])
    until_due[due.digs[~is_rated]] = today[due.digs[~is_rated]] = np.nan
    return until_due, today

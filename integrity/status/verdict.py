"""What the register and its digs mean for a segment's state, and for its pressure."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from integrity.digs.digs import DigList
from integrity.digs.next_inspection import LONGEST_INTERVAL_YEARS
from integrity.findings import Caution, counted
from integrity.inspection.runs.run import FIRST_KEPT_ROW
from integrity.register.rating.rating import Doubt
from integrity.register.record.pins import NO_FILE
from integrity.register.register import AnomalyFilter, Register
from integrity.register.review_groups import review_groups
from integrity.register.standings import day_of
from integrity.status.reasons import Reason, State
from integrity.status.reduction import Reduction, reduction_of
from integrity.status.sound_pipe import SoundPipe, weakest_listed_pipe
from integrity.units import DAYS_PER_YEAR

_MOST_DANGERS = 1000
_TO_WATCH = ("valley_overstressed", "gauge_off_the_line")
_BEARING_ON_THE_STATE = (
    "runs_not_linked",
    "repair_not_placed",
    "review_not_placed",
    "stretch_not_placed",
    "copy_of_earlier_run",
    "anomalies_kept",
    "repair_does_not_cover",
    "urgent_accepted",
    "tool_saturates",
    "liquid_unknown",
    "elevations_missing",
    "default_toughness",
    "sparse_cycles",
    "fast_pits",
    "rows_missing",
)


@dataclass(frozen=True)
class LineVerdict:
    """All that a status takes from the inspections."""

    reasons: list[Reason]
    warnings: list[Caution]
    inspection_date: date | None
    counts: dict[str, int]
    dig_count: int
    due_before_next_inspection: int
    next_dig_date: date | None
    next_inspection_date: date | None
    pressure_limit_mpa: float | None
    """The least that an open anomaly bears today, at the gauge; None if there is none."""
    unrated_count: int
    """Open anomalies of which that limit says nothing sure."""
    dangers: list[str]
    """The ids of the first anomalies that call for action, so that a new one can be told."""
    reduction: Reduction | None
    """None unless something with no safe pressure by any model calls for action."""
    weakest_pipe: SoundPipe | None
    """None where no steel is known."""


def verdict_of(register: Register, digs: DigList, notice_days: int) -> LineVerdict:
    """Sum up a register and its digs as reasons, due dates and a pressure limit for the status.

    A dig that is due within `notice_days` is a reason to watch. The register must have a run.
    """
    runs = register.runs
    latest = runs[-1].surveyed.day
    has_file = register.survey.record.whereabouts.runs[latest].edition.number != NO_FILE
    safe = [float(run.safe_today_mpa.min(initial=np.inf)) for run in runs]
    if register.pipe.maop_mpa:  # with none, what is due sooner would allow more
        safe += [each for each in digs.groups.safe_until_due_mpa.tolist() if each > 0]
    first_due = min(float(run.due.min(initial=np.inf)) for run in runs)
    horizon = latest.toordinal() + (max(digs.years, LONGEST_INTERVAL_YEARS) + 1) * DAYS_PER_YEAR
    dangers = register.entries([run.is_danger(register.today) for run in runs])
    severities = register.gathered(dangers, [run.severity for run in runs])
    dangers = dangers[np.argsort(-severities, kind="stable")[:_MOST_DANGERS]]
    return LineVerdict(
        reasons=[
            *_urgent_reasons(register),
            *_dig_reasons(digs, register.today, notice_days),
            *_review_reasons(register),
            *_tool_reasons(register),
            *(Reason(w.code, w.message, "watch") for w in register.warnings if w.code in _TO_WATCH),
        ],
        warnings=[each for each in register.warnings if each.code in _BEARING_ON_THE_STATE],
        inspection_date=latest if has_file else None,
        counts=register.counts,
        dig_count=len(digs),
        due_before_next_inspection=digs.due_before_next_inspection,
        next_dig_date=day_of(first_due) if first_due < horizon else None,
        next_inspection_date=digs.next_inspection_date,
        pressure_limit_mpa=min(safe) if min(safe) < np.inf else None,
        unrated_count=sum(int(run.is_unrated.sum()) for run in runs),
        dangers=[register.survey.id_of(*pair) for pair in dangers.pairs()],
        reduction=reduction_of(register),
        weakest_pipe=weakest_listed_pipe(register.survey),
    )


def _first(register: Register, wanted: AnomalyFilter) -> str:
    """Describe the most pressing anomaly that passes a filter, to end a reason's message."""
    (anomaly,) = register.anomalies(register.chosen(wanted)[:1])
    name = f"row {anomaly.row} of {anomaly.inspection_date}"
    return f" First, {name if anomaly.row < FIRST_KEPT_ROW else anomaly.id}: " + anomaly.reason


def _urgent_reasons(register: Register) -> Iterator[Reason]:
    if count := register.counts["urgent"]:
        message = f"Repair {counted(count, 'urgent defect')}."
        yield Reason("urgent_defect", message + _first(register, AnomalyFilter(("urgent",))), "act")


def _dig_reasons(digs: DigList, today: date, notice_days: int) -> Iterator[Reason]:
    days = [date.fromordinal(int(day)) for day in digs.groups.due_days.tolist()]
    if overdue := [day for day in days if day <= today]:
        message = f"{counted(len(overdue), 'dig')} fell due, the first on {min(overdue)}."
        yield Reason("overdue_dig", message, "act")
    if soon := [day for day in days if today < day <= today + timedelta(notice_days)]:
        message = f"Plan {counted(len(soon), 'dig')}, the first by {min(soon)}."
        yield Reason("dig_due", message, "watch")
    if digs.next_inspection_date <= today:
        message = f"The next inspection was due on {digs.next_inspection_date}."
        yield Reason("inspection_overdue", message, "watch")


def _review_reasons(register: Register) -> Iterator[Reason]:
    """Yield a reason if any anomaly needs review.

    It means act where the anomaly would be due by now, were the doubt to go against it.
    """
    if not (count := register.counts["needs_review"]):
        return
    pressing = lacking_forecast = 0
    for run in register.runs:
        is_waiting = run.stand("needs_review")
        pressing += int((is_waiting & (run.worst_case_due <= register.today.toordinal())).sum())
        is_loss = run.surveyed.rows.are("metal_loss")
        lacking_forecast += int((is_waiting & is_loss & (run.doubt == Doubt.NOT_FORECAST)).sum())
    state: State = "act" if pressing else "watch" if count > lacking_forecast else "unknown"
    message = f"Review {counted(count, 'anomaly', 'anomalies')} that could not be settled"
    if (questions := len(review_groups(register))) < count:
        message += f", in {counted(questions, 'question')}"
    message += f"; {pressing:,} may be due by now." if pressing else "."
    yield Reason(
        "needs_review", message + _first(register, AnomalyFilter(("needs_review",))), state
    )


def _tool_reasons(register: Register) -> Iterator[Reason]:
    """Yield reasons for a rejected tool or an unplaced measurement, in runs that still count."""
    for run in reversed(register.runs):
        if not (run is register.runs[-1] or run.is_open.any()):
            continue
        sizes = run.surveyed.rows.sizes
        if (found := sizes.validation).verdict == "rejected":
            message = (
                f"The tool of {run.surveyed.day} misses its stated accuracy: only "
                f"{found.within_tolerance} of {counted(found.count, 'measurement')} agree. Ask the "
                "vendor to size the run again."
            )
            yield Reason("tool_rejected", message, "watch")
        is_lost = sizes.is_measured & ~run.surveyed.rows.is_listed & run.is_open
        is_lost[: run.surveyed.rows.defect_count] = False  # those were kept with all their file's
        if count := int(is_lost.sum()):
            lost = counted(count, "measured anomaly", "measured anomalies")
            message = (
                f"No stored listing surely has {lost}. The register keeps each as it was measured, "
                "until it is repaired or reviewed."
            )
            yield Reason("measurement_not_placed", message, "watch")

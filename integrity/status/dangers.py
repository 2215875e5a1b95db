"""The net under a verdict: a danger that was shown does not vanish without evidence, unremarked."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from integrity import messages
from integrity.findings import counted
from integrity.inspection.runs.run import FIRST_KEPT_ROW
from integrity.messages import joined, say
from integrity.register.record.pins import Edition, Report
from integrity.register.register import Register
from integrity.status.reasons import Reason

RowsByEdition = dict[str, list[int]]
_MOST_NAMED = 5


@dataclass(frozen=True)
class ShownDangers:
    """Anomalies that one status showed as calling for action."""

    reports: RowsByEdition
    last_record: int
    """The number of the latest measurement or review then. A later one is evidence."""
    last_change: int
    """The number of the segment's latest event then."""
    cleared_by: str | None = None
    """The changes after which they called for none, where that waits for a person."""
    last_run: date = date.min
    """The day of the latest sizes then. Only a later run is evidence."""

    def each_report(self) -> Iterator[Report]:
        """Yield the report of each anomaly."""
        for name, rows in self.reports.items():
            edition = Edition.parse(name)
            yield from (Report(edition, row) for row in rows)


def dangers_of(register: Register) -> RowsByEdition:
    """List the reports of all that calls for action now."""
    found: RowsByEdition = {}
    for run in register.runs:
        listed = register.survey.record.whereabouts.runs[run.surveyed.day]
        rows = run.surveyed.rows.table.row[run.is_danger(register.today)]
        if own := rows[rows < FIRST_KEPT_ROW].tolist():
            found.setdefault(str(listed.edition), []).extend(own)
        for report in map(listed.report_of, rows[rows >= FIRST_KEPT_ROW].tolist()):
            found.setdefault(str(report.edition), []).append(report.row)
    return found


def still_unexplained(
    shown: ShownDangers,
    register: Register,
    new_repairs: Collection[str],
    named: Sequence[ShownDangers],
) -> ShownDangers:
    """Keep those dangers that have stopped being so with no evidence at their own place.

    Evidence has come since they were shown: one of `new_repairs`, a review, a measurement, or a
    run that is not a copy. Those that are `named` already are left out.
    """
    now = {name: set(rows) for name, rows in dangers_of(register).items()}
    for entry in named:
        for name, rows in entry.reports.items():
            now.setdefault(name, set()).update(rows)
    changed = {
        name: [row for row in rows if row not in now.get(name, ())]
        for name, rows in shown.reports.items()
    }
    if not any(changed.values()):
        return replace(shown, reports={})
    evidence = _Evidence(register, shown, new_repairs)
    reports = replace(shown, reports=changed).each_report()
    return replace(shown, reports=_by_edition(r for r in reports if not evidence.explains(r)))


def cleared_between(before: Register, after: Register | None) -> list[Report]:
    """List the reports that call for action in one register, and not in another."""
    reports = list(ShownDangers(dangers_of(before), 0, 0).each_report())
    if after is None:
        return reports
    are_dangers = [run.is_danger(after.today) for run in after.runs]
    found = map(after.survey.locate, reports)
    return [
        report
        for report, at in zip(reports, found, strict=True)
        if not (at and are_dangers[at[0]][at[1]])
    ]


class _Evidence:
    """What a register holds that could account for a danger that was shown."""

    def __init__(
        self, register: Register, shown: ShownDangers, new_repairs: Collection[str]
    ) -> None:
        self.last_run, self.new_repairs, last_record = (
            shown.last_run,
            new_repairs,
            shown.last_record,
        )
        self.survey, record = register.survey, register.survey.record
        self.are_dangers = [run.is_danger(register.today) for run in register.runs]
        self.is_new_review = np.array([*(r.number > last_record for r in record.reviews), False])
        self.newly_measured = {
            (day, each.measurement.row)
            for day, placed in record.measurements_by_run.items()
            for each in placed
            if each.number > last_record
        }

    def explains(self, report: Report) -> bool:
        """Tell whether a report's anomaly is still a danger, or was settled by evidence."""
        place = self.survey.record.whereabouts.find(report)
        if not (place and (found := self.survey.locate(report))):
            return False
        number, index = found
        run = self.survey.runs[number]
        # The same file under another date is no later run.
        seen_on = max(place.day, report.edition.day) if place.is_same_call else report.edition.day
        coverage = run.rating.coverage
        repair = coverage.repaired_by[index]
        return bool(
            self.are_dangers[number][index]
            or (repair >= 0 and coverage.repairs[repair].id in self.new_repairs)
            or self.is_new_review[run.decisions.review[index]]
            or (run.day, int(run.rows.table.row[index])) in self.newly_measured
            or (run.rows.sized_on > max(seen_on, self.last_run) and run.rows.is_listed[index])
        )


def _by_edition(reports: Iterable[Report]) -> RowsByEdition:
    found: RowsByEdition = {}
    for report in reports:
        found.setdefault(str(report.edition), []).append(report.row)
    return found


def vanished_reasons(vanished: Sequence[ShownDangers], register: Register) -> list[Reason]:
    """Name what vanished and the changes that did it, in one reason to watch."""
    sentences = []
    for group in vanished[:_MOST_NAMED]:
        reports = list(group.each_report())
        named = [describe_report(report, register) for report in reports[:_MOST_NAMED]]
        if len(reports) > _MOST_NAMED:
            named.append(f"and {len(reports) - _MOST_NAMED:,} more")
        sentences.append(
            say(
                "{} called for action, and stopped with no evidence: {}. What changed: {}",
                counted(len(reports), "anomaly", "anomalies"),
                joined(named, "; "),
                group.cleared_by,
            )
        )
    if not sentences:
        return []
    message = joined([*sentences, "Put it back as it was, or confirm it with a note."])
    return [Reason("cleared_without_evidence", message, "watch")]


def describe_report(report: Report, register: Register) -> str:
    """Describe a report as its own file had it, whether or not that is still in force."""
    run = register.survey.record.whereabouts.listing_of(report.edition)
    table = run.with_others() if run is not None else None
    if table is None or not (found := np.flatnonzero(table.row == report.row)).size:
        return str(report)
    index = int(found[0])
    words = [f"{report}, {table.kind[index].lower() or 'a row'}"]
    if np.isfinite(depth := table.listing.relative_depths(register.pipe)[index]):
        words.append(f"{depth:.0%} deep")
    if np.isfinite(distance := table.distance_m[index]):
        words.append(say("at {}", messages.distance(distance)))
    return joined(words)

"""Pages of a register's anomalies, and of its digs."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

from integrity import Caution
from integrity.digs.digs import Dig, DigList
from integrity.inspection.forecast.run_forecast import FAILURE_MEANING
from integrity.inspection.growth.learning import Rate
from integrity.register.record.pins import Report
from integrity.register.register import Anomaly
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.ranked_defects import METHOD
from service.problems import RefusalError, shortened
from service.schemas.paging import NextPage

_Assumptions = Annotated[dict[str, Any], "Those that were stated, by the segment or the query."]
_Counts = Annotated[dict[str, int], "Of the whole register, by standing."]
_DueSoon = Annotated[int, "Of those that stand due, how many are so before the next inspection."]


@dataclass(frozen=True)
class AnomalyPage:
    """A page of the anomalies that the inspections reported, the most pressing first."""

    anomalies: list[Anomaly]
    total: Annotated[int, "Of those that the filters keep."]
    next: NextPage
    anomaly_counts: _Counts
    due_before_next_inspection: _DueSoon
    inspection_date: Annotated[datetime.date | None, "Of the latest that counts."]
    criteria: str | None
    assumptions: _Assumptions
    warnings: list[Caution]
    failure_meaning: Annotated[str, "What every probability here is of."] = FAILURE_MEANING
    method: str = METHOD


@dataclass(frozen=True)
class DigPage:
    """A page of the digs that are due, the most pressing first, and when to inspect again."""

    digs: list[Dig]
    total: int
    next: NextPage
    date: Annotated[datetime.date, "Of the inspection."]
    years: int
    next_inspection_date: Annotated[datetime.date, "The latest, if these digs are done."]
    next_inspection_reason: str
    target_probability: Annotated[float, "Of a leak or a burst in a year, for one defect."]
    growth_mm_per_year: Annotated[
        Rate | None, "The line's, where it was learned from earlier runs."
    ]
    criteria: str | None
    warnings: list[Caution]
    anomaly_counts: _Counts
    due_before_next_inspection: _DueSoon
    assumptions: _Assumptions
    method: str = METHOD


def anomaly_page(
    line: AssessedLine, shown: list[Anomaly], total: int, more: str | None
) -> AnomalyPage:
    """Build the reply for one page of anomalies. `more` links to the next page."""
    return AnomalyPage(
        anomalies=shown,
        total=total,
        next=more,
        anomaly_counts=line.register.counts,
        due_before_next_inspection=line.digs().due_before_next_inspection
        if line.register.runs
        else 0,
        inspection_date=line.day if line.register.runs else None,
        criteria=line.criteria_title,
        assumptions=line.stated_assumptions,
        warnings=line.warnings,
    )


def dig_page(line: AssessedLine, dig_list: DigList, shown: slice, more: str | None) -> DigPage:
    """Build the reply for the `shown` part of a dig list, refusing if there is no forecast."""
    summary = line.forecast.summary
    return DigPage(
        digs=dig_list.described(shown),
        total=len(dig_list),
        next=more,
        date=line.day,
        years=dig_list.years,
        next_inspection_date=dig_list.next_inspection_date,
        next_inspection_reason=dig_list.next_inspection_reason,
        target_probability=summary.target_probability,
        growth_mm_per_year=summary.growth_mm_per_year,
        criteria=line.criteria_title,
        warnings=line.warnings,
        anomaly_counts=line.register.counts,
        due_before_next_inspection=dig_list.due_before_next_inspection,
        assumptions=line.stated_assumptions,
    )


def find_anomaly(line: AssessedLine, anomaly_id: str) -> Anomaly:
    """Find an anomaly in the register by its id, or refuse with 404.

    The date and row of any of its reports find it, and so does the id of one that merged into it.
    """
    report = Report.parse(anomaly_id)
    place = line.register.survey.locate(report) if report else None
    if place is None:
        raise RefusalError(404, f"The register has no anomaly {shortened(anomaly_id)!r}.")
    return line.register.anomaly(*place)

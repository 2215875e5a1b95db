"""All that a segment's report covers."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from integrity.inspection.digs import DigPlan
from service.operations.assessments import AssessedHistory, assessed_history
from service.operations.inspections import list_inspections
from service.operations.ranked import RankedListing
from service.operations.rankings import ranked_listing
from service.operations.segments import Segment, find_segment
from service.operations.statuses import current_status
from service.operations.uploads import page_of_uploads
from service.operations.workspace import Workspace
from service.schemas.assessments import SegmentQuestion
from service.schemas.rankings import RankingQuestion

DIG_YEARS = 5


@dataclass(frozen=True, eq=False)
class Dossier:
    segment: Segment
    status: dict[str, Any]
    assessed: AssessedHistory | None
    inspections: list[dict[str, Any]]
    ranked: RankedListing | None
    plan: DigPlan | None
    uploads: list[dict[str, Any]]


def dossier_of(workspace: Workspace, segment_id: str, question: SegmentQuestion) -> Dossier:
    segment, runs = find_segment(workspace, segment_id), list_inspections(workspace, segment_id)
    assessed = (
        assessed_history(workspace, segment_id, question)
        if segment.reading_count or not runs
        else None
    )
    status, ranked = current_status(workspace, segment_id), None
    if runs and all(reason["code"] != "cannot_rank" for reason in status["reasons"]):
        ranked = ranked_listing(
            workspace, segment_id, date.fromisoformat(runs[0]["date"]), RankingQuestion()
        )
    plan = ranked.planner.plan(DIG_YEARS) if ranked else None
    return Dossier(
        segment,
        status,
        assessed,
        runs,
        ranked,
        plan,
        page_of_uploads(workspace, segment_id, 0, 1000)[0],
    )

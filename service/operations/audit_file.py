"""All that a segment's report covers."""

from dataclasses import dataclass

from integrity.register.reviews import Review
from integrity.segment_status import SegmentStatus
from service.operations.assessed_line import AssessedLine
from service.operations.assessments import assessed_history
from service.operations.file_inputs import AssessedHistory
from service.operations.inspections import Inspection, list_inspections
from service.operations.registers import assessed_line
from service.operations.repairs import StoredRepair, list_repairs
from service.operations.reviews import list_reviews
from service.operations.segments import Segment, find_segment, page_of_events
from service.operations.statuses import current_status
from service.operations.uploads import Upload, page_of_uploads
from service.operations.workspace import Workspace
from service.schemas.assessments import SegmentQuestion
from service.store.events import Event

_MOST_LISTED = 1000


@dataclass(frozen=True, eq=False)
class AuditFile:
    segment: Segment
    status: SegmentStatus
    assessed: AssessedHistory | None
    inspections: list[Inspection]
    line: AssessedLine | None
    repairs: list[StoredRepair]
    reviews: list[Review]
    uploads: list[Upload]
    events: list[Event]


def audit_file_of(workspace: Workspace, segment_id: str, question: SegmentQuestion) -> AuditFile:
    segment = find_segment(workspace, segment_id)
    runs = list_inspections(workspace, segment_id)
    needs_assessment = segment.reading_count or not runs
    status = current_status(workspace, segment_id)
    return AuditFile(
        segment=segment,
        status=status,
        assessed=assessed_history(workspace, segment_id, question) if needs_assessment else None,
        inspections=runs,
        line=assessed_line(workspace, segment_id) if status.inspection_date else None,
        repairs=list_repairs(workspace, segment_id),
        reviews=list_reviews(workspace, segment_id),
        uploads=page_of_uploads(workspace, segment_id, 0, _MOST_LISTED)[0],
        events=page_of_events(workspace, segment_id, 0, _MOST_LISTED)[0],
    )

"""All that a segment's report covers."""

from dataclasses import dataclass

from integrity.digs.digs import DigList
from integrity.status.segment_status import SegmentStatus
from service.operations.assessments.assessments import assessed_history
from service.operations.assessments.file_inputs import AssessedHistory
from service.operations.assessments.schemas import SegmentQuestion
from service.operations.fieldwork.repairs import StoredRepair, list_repairs
from service.operations.fleet.statuses import current_status
from service.operations.inspections.inspections import Inspection, list_inspections
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.digs import lasting_digs
from service.operations.register.registers import assessed_line
from service.operations.segments.segments import Segment, find_segment, page_of_events
from service.operations.uploads.uploads import Upload, page_of_uploads
from service.operations.workspace import Workspace
from service.store.queries.events import Event

_MOST_LISTED = 1000


@dataclass(frozen=True, eq=False)
class AuditFile:
    """Everything that a segment's report shows: its status, its figures and its records."""

    segment: Segment
    status: SegmentStatus
    assessed: AssessedHistory | None
    inspections: list[Inspection]
    line: AssessedLine | None
    repairs: list[StoredRepair]
    dig_list: DigList | None
    uploads: list[Upload]
    events: list[Event]


def audit_file_of(workspace: Workspace, segment_id: str, question: SegmentQuestion) -> AuditFile:
    """Gather a segment's status, assessment, register and records for its report.

    It holds at most 1,000 uploads and 1,000 events.
    """
    segment = find_segment(workspace, segment_id)
    runs = list_inspections(workspace, segment_id)
    status = current_status(workspace, segment_id)
    line = assessed_line(workspace, segment_id) if status.anomaly_counts else None
    needs_assessment = segment.reading_count or not (runs or line)
    return AuditFile(
        segment=segment,
        status=status,
        assessed=assessed_history(workspace, segment_id, question) if needs_assessment else None,
        inspections=runs,
        line=line,
        repairs=list_repairs(workspace, segment_id),
        dig_list=lasting_digs(workspace, segment_id, line) if line else None,
        uploads=page_of_uploads(workspace, segment_id, 0, _MOST_LISTED)[0],
        events=page_of_events(workspace, segment_id, 0, _MOST_LISTED)[0],
    )

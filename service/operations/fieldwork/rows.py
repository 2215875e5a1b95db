"""Finding the steel that a row's number means now, and the records that lie on it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

import sqlalchemy as sa

from integrity.findings import counted
from integrity.register.inputs import LineRecords
from integrity.register.rating.rating import Rating
from integrity.register.record.pins import Pinned, Record, Report
from integrity.register.survey import LineSurvey
from service.operations.dates import is_in_future
from service.operations.register.line_records import stored_line
from service.operations.register.registers import LineQuestion, LineSource
from service.operations.workspace import Workspace
from service.problems import RefusalError, shortened
from service.store.queries.segments import StoredSegment


@dataclass(frozen=True, eq=False)
class FieldBook:
    """A segment's records and their places, as one transaction sees them."""

    connection: sa.Connection
    segment: StoredSegment
    records: LineRecords
    survey: LineSurvey

    def rating_of(self, day: date) -> Rating:
        """Return the rating of one inspection's indications, or refuse with 404."""
        for run in self.survey.runs:
            if run.day == day:
                return run.rating
        raise RefusalError(404, f"The segment has no inspection of {day}.")

    def lying_on(
        self, pinned: Sequence[Pinned[Record]], day: date, rows: Sequence[int] | None
    ) -> list[Pinned[Record]]:
        """Pick the records that now lie on some rows of an inspection, or on any."""
        chosen = set(rows or ())
        places = [self.survey.record.whereabouts.find(each.report) for each in pinned]
        return [
            each
            for each, place in zip(pinned, places, strict=True)
            if place and place.day == day and (rows is None or place.row in chosen)
        ]


def _book(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment, days: Sequence[date]
) -> FieldBook:
    records = stored_line(workspace, connection, segment).records
    ahead = [day for day in days if is_in_future(day) and day in records.runs]
    source = LineSource(workspace, connection, segment, LineQuestion(max(ahead, default=None)))
    return FieldBook(connection, segment, records, source.surveyed().survey)


@contextmanager
def reading_book(workspace: Workspace, segment_id: str, *days: date) -> Iterator[FieldBook]:
    """Open a segment's records for reading. Runs of `days` count even if they are in the future."""
    with workspace.reading(segment_id) as (connection, segment):
        yield _book(workspace, connection, segment, days)


@contextmanager
def writing_book(workspace: Workspace, segment_id: str, *days: date) -> Iterator[FieldBook]:
    """Open a segment's records under its lock, so that no upload can change what a row means."""
    with reading_book(workspace, segment_id, *days):
        pass  # the survey is now cached, so the lock is not held while it is worked out
    with workspace.writing(segment_id) as (connection, segment):
        yield _book(workspace, connection, segment, days)


def rows_of_reports(
    workspace: Workspace, segment_id: str, names: Sequence[str]
) -> list[tuple[date, int]]:
    """Turn the reports that a form names into dates and rows, within `one_transaction`.

    Refuse with a 409 if one's listing has been replaced since the form was shown.
    """
    reports = [Report.parse(name) for name in names]
    days = [report.edition.day for report in reports if report]
    with writing_book(workspace, segment_id, *days) as book:
        whereabouts = book.survey.record.whereabouts
    rows = []
    for name, report in zip(names, reports, strict=True):
        if not report:
            raise RefusalError(422, f"{shortened(name)!r} is no anomaly. Load the page again.")
        place = whereabouts.find(report)
        if not (place and whereabouts.report_at(place.day, place.row) == report):
            message = (
                f"The listing of {report.edition.day} has changed since this page was shown, so "
                "nothing was stored. Look at the anomalies as they are now."
            )
            raise RefusalError(409, message)
        rows.append((place.day, place.row))
    return rows


def named_rows(rows: Sequence[int]) -> str:
    """Name rows for a message, as "row 7" or "2 rows (7, 9)", cutting a long list short."""
    listed = shortened(", ".join(map(str, rows)))
    return f"row {listed}" if len(rows) == 1 else f"{counted(len(rows), 'row')} ({listed})"

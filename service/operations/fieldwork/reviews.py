"""Recording, listing and withdrawing a person's decisions on anomalies."""

from collections.abc import Mapping, Sequence
from datetime import date

from integrity.findings import counted
from integrity.register.rating.rating import Rating
from integrity.register.record.reviews import Review, Reviewed
from service.operations.fieldwork.schemas.reviews import ReviewOrder
from service.operations.inspections.dates import is_in_future
from service.operations.register.registers import LineQuestion, LineSource
from service.operations.workspace import Workspace, today
from service.problems import RefusalError, refusal, shortened
from service.store.queries import inspections
from service.store.queries.row_notes import reviews


def save_reviews(
    workspace: Workspace, segment_id: str, rows: Mapping[date, Sequence[int]], order: ReviewOrder
) -> tuple[list[Review], bool]:
    """Record one decision on the given rows of each inspection: all are stored, or none.

    Return the reviews, and whether all are new.
    """
    made = {
        day: _reviews_of(workspace, rating_of(workspace, segment_id, day), own, order)
        for day, own in rows.items()
    }
    replaced = 0
    with workspace.writing(segment_id) as (connection, segment):
        for day, own in made.items():
            inspections.receipt(connection, segment, day)
            replaced += reviews.put(connection, segment, own)
            verb = "Accepted" if order.decision == "accept" else "Ordered a dig for"
            message = f"{verb} {named_rows(rows[day])} of the inspection of {day}: {order.note}"
            details = vars(order) | {"inspection_date": day, "rows": list(rows[day])}
            workspace.record(connection, segment, "reviewed", message, **details)
    return [review for own in made.values() for review in own], not replaced


def rating_of(workspace: Workspace, segment_id: str, day: date) -> Rating:
    """Return the rating of one stored inspection's indications, as the register has it."""
    with workspace.reading(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        question = LineQuestion(day if is_in_future(day) else None)
        survey = LineSource(workspace, connection, segment, question).surveyed().survey
    return next(run.rating for run in survey.runs if run.day == day)


def _reviews_of(
    workspace: Workspace, rating: Rating, rows: Sequence[int], order: ReviewOrder
) -> list[Review]:
    day = rating.rows.day
    indices = {row: index for index, row in enumerate(rating.rows.table.row.tolist())}
    if unknown := [row for row in rows if row not in indices]:
        message = (
            f"The inspection of {day} has no anomaly in {named_rows(unknown)}. Nothing was stored."
        )
        raise refusal("rows", message) if order.rows else RefusalError(404, message)
    return [
        Review(
            inspection_date=day,
            row=row,
            decision=order.decision,
            note=order.note,
            due_date=order.due_date,
            date=today(),
            reviewer=workspace.key_name,
            reviewed=Reviewed.of(rating, indices[row]),
        )
        for row in rows
    ]


def named_rows(rows: Sequence[int]) -> str:
    """Name rows for a message, as "row 7" or "2 rows (7, 9)", cutting a long list short."""
    listed = shortened(", ".join(map(str, rows)))
    return f"row {listed}" if len(rows) == 1 else f"{counted(len(rows), 'row')} ({listed})"


def list_reviews(workspace: Workspace, segment_id: str, day: date | None = None) -> list[Review]:
    """List the reviews of one inspection, or of all, by date of inspection and row."""
    with workspace.reading(segment_id) as (connection, segment):
        if day:
            inspections.receipt(connection, segment, day)
        return reviews.listed(connection, segment, day)


def find_review(workspace: Workspace, segment_id: str, day: date, row: int) -> Review:
    """Fetch the review of one row of an inspection, or refuse with 404."""
    for review in list_reviews(workspace, segment_id, day):
        if review.row == row:
            return review
    raise RefusalError(404, f"Row {row} of the inspection of {day} has no review.")


def withdraw_review(workspace: Workspace, segment_id: str, day: date, row: int) -> None:
    """Delete the review of one row and note that in the segment's events, or refuse with 404."""
    before = find_review(workspace, segment_id, day, row)
    with workspace.writing(segment_id) as (connection, segment):
        reviews.delete(connection, segment, day, [row])
        message = f"Withdrew the review of row {row} of the inspection of {day}."
        workspace.record(connection, segment, "review_withdrawn", message, replaced=before)

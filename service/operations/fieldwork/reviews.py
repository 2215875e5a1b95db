"""Recording, listing and withdrawing a person's decisions on anomalies."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date

from integrity.register.rating.rating import Rating
from integrity.register.record.pins import Pinned, Report
from integrity.register.record.reviews import Review, as_reviewed
from service.operations.fieldwork.rows import FieldBook, named_rows, reading_book, writing_book
from service.operations.fieldwork.schemas.reviews import ReviewOrder
from service.operations.workspace import Workspace, today
from service.problems import RefusalError, refusal, shortened
from service.store.queries.field_records import reviews


def save_reviews(
    workspace: Workspace, segment_id: str, rows: Mapping[date, Sequence[int]], order: ReviewOrder
) -> tuple[list[Review], bool]:
    """Record one decision on the given rows of each inspection: all are stored, or none.

    Return the reviews, and whether all are new. One that is there already stays as it is.
    """
    saved, are_new = [], True
    with writing_book(workspace, segment_id, *rows) as book:
        standing = {(each.inspection_date, each.row): each for each in book.survey.reviews}
        for day, own in rows.items():
            changed = []
            for made in _reviews_of(workspace, book.rating_of(day), own, order):
                before = standing.get((day, made.row))
                are_new &= before is None
                is_repeated = before and replace(before, date=made.date) == made
                saved.append(before if before and is_repeated else made)
                changed += [] if is_repeated else [made]
            if changed:
                _store(workspace, book, changed, order)
    return saved, are_new


def _store(workspace: Workspace, book: FieldBook, made: list[Review], order: ReviewOrder) -> None:
    day, rows = made[0].inspection_date, [each.row for each in made]
    pinned = [(book.survey.record.whereabouts.report_at(day, each.row), each) for each in made]
    replaced = book.lying_on(book.records.reviews, day, rows)
    reviews.exchange(book.connection, book.segment, replaced, pinned)
    verb = "Accepted" if order.decision == "accept" else "Ordered a dig for"
    message = f"{verb} {named_rows(rows)} of the inspection of {day}: {order.note}"
    details = vars(order) | {"inspection_date": day, "rows": rows}
    workspace.record(book.connection, book.segment, "reviewed", message, **details)


def _reviews_of(
    workspace: Workspace, rating: Rating, rows: Sequence[int], order: ReviewOrder
) -> list[Review]:
    day, indices = rating.rows.day, rating.rows.sizes.indices_of(rows)
    if unknown := [row for row, index in zip(rows, indices.tolist(), strict=True) if index < 0]:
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
            reviewed=seen,
        )
        for row, seen in zip(rows, as_reviewed(rating, indices), strict=True)
    ]


def list_reviews(workspace: Workspace, segment_id: str, day: date) -> list[Review]:
    """List the reviews that now lie on one inspection's rows, in the order of those."""
    with reading_book(workspace, segment_id, day) as book:
        book.rating_of(day)
        return [each for each in book.survey.reviews if each.inspection_date == day]


def find_review(workspace: Workspace, segment_id: str, day: date, row: int) -> Review:
    """Fetch the review of one row of an inspection, or refuse with 404."""
    for review in list_reviews(workspace, segment_id, day):
        if review.row == row:
            return review
    raise _no_review(day, row)


def _no_review(day: date, row: int) -> RefusalError:
    return RefusalError(404, f"Row {row} of the inspection of {day} has no review.")


def withdraw_review(workspace: Workspace, segment_id: str, day: date, row: int) -> None:
    """Delete the review of one row, or else one that was made at that row and has no place now."""
    with writing_book(workspace, segment_id, day) as book:
        lost = book.survey.record.lost_reviews
        found = book.lying_on(book.records.reviews, day, [row]) or [
            each for each in lost if (each.report.edition.day, each.report.row) == (day, row)
        ]
        if not found:
            raise _no_review(day, row)
        _withdraw(workspace, book, found, f"row {row} of the inspection of {day}")


def withdraw_review_at(workspace: Workspace, segment_id: str, report: str) -> None:
    """Delete the review that was made at a report, wherever that lies now."""
    with writing_book(workspace, segment_id) as book:
        found = [each for each in book.records.reviews if each.report == Report.parse(report)]
        if not found:
            raise RefusalError(404, f"The anomaly {shortened(report)!r} has no review.")
        if place := book.survey.record.whereabouts.find(found[0].report):
            found = book.lying_on(book.records.reviews, place.day, [place.row])
        _withdraw(workspace, book, found, report)


def _withdraw(
    workspace: Workspace, book: FieldBook, found: list[Pinned[Review]], where: str
) -> None:
    reviews.exchange(book.connection, book.segment, found)
    message = f"Withdrew the review of {where}."
    workspace.record(
        book.connection, book.segment, "review_withdrawn", message, replaced=found[-1].record
    )

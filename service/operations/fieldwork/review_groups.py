"""Listing the review queue by its questions, and settling all that one answer covers."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Annotated

import numpy as np

from integrity.inspection.runs.run import AnomalyKind
from integrity.register.indications.places import known
from integrity.register.record.reviews import Review
from integrity.register.register import Register
from integrity.register.review_groups import ReviewGroup, review_groups
from service.operations.fieldwork.reviews import save_reviews
from service.operations.fieldwork.rows import writing_book
from service.operations.fieldwork.schemas.reviews import ReviewOrder
from service.operations.register.registers import assessed_line
from service.operations.workspace import Workspace
from service.problems import RefusalError, shortened


@dataclass(frozen=True)
class ReviewQuestion:
    """Anomalies of one listing that need review for the same reason."""

    id: Annotated[str, "It names exactly these rows and this question, and changes with either."]
    question: str
    count: int
    kind: AnomalyKind
    label: Annotated[str, "The vendor's own word for them."]
    inspection_date: date
    rows: Annotated[list[int], "In that run's file, the most pressing first."]
    may_be_due: Annotated[bool, "By now, were the doubt to go against them."]
    deepest_of_wall: float | None
    longest_mm: float | None


@dataclass(frozen=True)
class ReviewQueue:
    """All that needs review, as groups, the most pressing first."""

    groups: list[ReviewQuestion]
    anomaly_count: int


def describe_group(register: Register, group: ReviewGroup) -> ReviewQuestion:
    """Describe a group by its question, its rows and its greatest sizes."""
    rows, indices = register.runs[group.run].surveyed.rows, group.entries.indices
    return ReviewQuestion(
        id=group.id_in(register),
        question=group.question,
        count=indices.size,
        kind=rows.kind_of(indices[0]),
        label=group.label,
        inspection_date=rows.day,
        rows=rows.table.row[indices].tolist(),
        may_be_due=group.may_be_due,
        deepest_of_wall=known(round(float(np.fmax.reduce(rows.depths[indices])), 5)),
        longest_mm=known(np.fmax.reduce(rows.lengths_mm[indices])),
    )


def review_queue(workspace: Workspace, segment_id: str) -> ReviewQueue:
    """List a segment's anomalies that need review, in groups that one answer settles."""
    register = assessed_line(workspace, segment_id).register
    groups = [describe_group(register, group) for group in review_groups(register)]
    return ReviewQueue(groups, register.counts["needs_review"])


def rows_of_groups(
    workspace: Workspace, segment_id: str, group_ids: Sequence[str]
) -> list[tuple[date, int]]:
    """Turn the ids of groups into dates and rows, within `one_transaction`.

    Refuse with a 409 if a group is no longer as it was shown, so that nothing is accepted unseen.
    """
    if not group_ids:
        return []
    with writing_book(workspace, segment_id):
        pass  # the transaction keeps the lock
    groups = {group.id: group for group in review_queue(workspace, segment_id).groups}
    if gone := [each for each in group_ids if each not in groups]:
        message = (
            f"The review queue has no group {shortened(gone[0])!r} now, so nothing was stored. "
            "Look at the queue again."
        )
        raise RefusalError(409, message)
    return [(groups[each].inspection_date, row) for each in group_ids for row in groups[each].rows]


def settle_group(
    workspace: Workspace, segment_id: str, group_id: str, order: ReviewOrder
) -> list[Review]:
    """Record one decision on every anomaly of a group."""
    assessed_line(workspace, segment_id)  # now cached, so it is not worked out under the lock
    with workspace.one_transaction() as together:
        places = rows_of_groups(together, segment_id, [group_id])
        rows = {places[0][0]: sorted(row for _, row in places)}
        return save_reviews(together, segment_id, rows, order)[0]

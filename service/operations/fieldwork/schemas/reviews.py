"""A person's decision on some rows of an inspection."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from integrity.findings import require
from integrity.register.record.reviews import Decision
from service.schemas import fields as f
from service.schemas import times

MAX_REVIEWED_ROWS = 10_000
LAST_ROW = 2**31 - 1


@dataclass(frozen=True)
class ReviewOrder:
    """A parsed request to accept anomalies or to dig them, with the reviewer's note."""

    decision: Decision
    note: str
    due_date: date | None = None
    rows: tuple[int, ...] = ()


class ReviewRequest(f.RequestSchema):
    """A decision to accept an anomaly or to dig it, with the reason."""

    decision = f.choice("accept clears it. dig puts it on the dig list.", Decision)
    note = f.text("Why: the evidence that an auditor will ask for.", longest=2000)
    due_date = times.day("For a dig; at once by default. It never postpones an earlier date.")

    def build(self, data: dict[str, Any]) -> ReviewOrder:
        require(data["note"].strip(), "note", "Must not be blank: say what the decision rests on.")
        is_fitting = data["decision"] == "dig" or "due_date" not in data
        require(is_fitting, "due_date", "Goes only with the decision dig.")
        return ReviewOrder(rows=tuple(dict.fromkeys(data.pop("rows", ()))), **data)


class ManyReviewsRequest(ReviewRequest):
    """One decision to accept or to dig, for several rows of an inspection."""

    rows = f.items("In the vendor's file.", f.integer("A row.", 1, LAST_ROW), 1, MAX_REVIEWED_ROWS)

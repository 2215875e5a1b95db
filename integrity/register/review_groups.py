"""The review queue as questions: anomalies that one answer settles are one group."""

from dataclasses import dataclass

import numpy as np

from integrity.register.register import AnomalyFilter, Entries, Register
from integrity.reuse import fingerprint


@dataclass(frozen=True, eq=False)
class ReviewGroup:
    """The anomalies of one listing that have the same label, and need review for one reason."""

    run: int
    label: str
    question: str
    may_be_due: bool
    """Were the doubt to go against them. Those that may be are never grouped with the rest."""
    entries: Entries
    """The most pressing first."""

    def id_in(self, register: Register) -> str:
        """Name the group by its question and its rows, so that no other set has its id."""
        run = register.runs[self.run].surveyed
        edition = register.survey.record.whereabouts.runs[run.day].edition
        rows = sorted(run.rows.table.row[self.entries.indices].tolist())
        return fingerprint([str(edition), self.question, self.may_be_due, rows]).hex()[:16]


def review_groups(register: Register) -> list[ReviewGroup]:
    """Group the anomalies that need review, in the order of each group's most pressing one."""
    entries = register.chosen(AnomalyFilter(("needs_review",)))
    today = register.today.toordinal()
    places: dict[tuple[int, str, str, bool], list[int]] = {}
    for place, (number, index) in enumerate(entries.pairs()):
        run = register.runs[number]
        label = run.surveyed.rows.table.kind[index]
        may_be_due = bool(run.worst_case_due[index] <= today)
        key = number, label, register.question(number, index), may_be_due
        places.setdefault(key, []).append(place)
    return [ReviewGroup(*key, entries[np.array(own)]) for key, own in places.items()]

"""The field record as it lies on the runs in force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from integrity.findings import Caution, counted
from integrity.register.record.measurements import PlacedMeasurement
from integrity.register.record.pins import Pinned
from integrity.register.record.reviews import Review
from integrity.register.record.whereabouts import Whereabouts

_LONGEST_LIST = 200


@dataclass(frozen=True, eq=False)
class PlacedRecord:
    """Every measurement and review under its present date and row, and what found no place."""

    whereabouts: Whereabouts
    measurements: Sequence[PlacedMeasurement]
    measurements_by_run: Mapping[date, Sequence[PlacedMeasurement]]
    """With those that are handed on to later reports."""
    reviews: Sequence[Pinned[Review]]
    lost_reviews: Sequence[Pinned[Review]]
    """Acceptances that found no sure place, and so clear nothing."""
    lost_repairs: Sequence[str]
    """The ids of the repairs that found none on the latest run."""

    @property
    def last_number(self) -> int:
        """That of the latest measurement or review, or zero."""
        return max([0, *(m.number for m in self.measurements), *(r.number for r in self.reviews)])

    def warnings(self) -> list[Caution]:
        """Warn of the repairs and the acceptances that clear nothing."""
        found = []
        if lost := self.lost_repairs:
            message = (
                f"{counted(len(lost), 'repair')} earned no credit, being on the odometer of an "
                "inspection that is gone or cannot be lined up with this one: "
                f"{', '.join(lost)[:_LONGEST_LIST]}."
            )
            found.append(Caution("repair_not_placed", message))
        if names := [str(each.report) for each in self.lost_reviews]:
            message = (
                f"No stored listing surely has the anomaly of {counted(len(names), 'acceptance')}, "
                f"so nothing is cleared by that: {', '.join(names)[:_LONGEST_LIST]}."
            )
            found.append(Caution("review_not_placed", message))
        return found

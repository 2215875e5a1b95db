"""Ids of digs that last: once one has been shown, it always leads to that spot."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity.digs.grouping import DigGroups
from integrity.register.record.pins import Report
from integrity.register.survey import LineSurvey


@dataclass(frozen=True)
class ShownDig:
    """A dig as it was first shown."""

    id: str
    reports: tuple[Report, ...]
    """Of what was due in it, the most pressing first."""
    years: int
    """That its list looked ahead."""


def places_in(groups: DigGroups, survey: LineSurvey, digs: Sequence[ShownDig]) -> list[int | None]:
    """Find each shown dig in a list: by its most pressing anomaly that is still due, if any is."""
    place_of = dict(zip(groups.due.entries.pairs(), groups.due.digs.tolist(), strict=True))
    found = []
    for dig in digs:
        anomalies = filter(None, map(survey.locate, dig.reports))
        found.append(next((place_of[each] for each in anomalies if each in place_of), None))
    return found


def name_digs(groups: DigGroups, survey: LineSurvey, shown: Sequence[ShownDig]) -> list[str]:
    """Give each dig of a list the oldest id that leads to it, or else a new one.

    `shown` are in the order of their first showing. A new id is that of the dig's deepest call.
    """
    ids: dict[int | None, str] = {}
    for dig, place in zip(shown, places_in(groups, survey, shown), strict=True):
        ids.setdefault(place, dig.id)
    taken = {dig.id for dig in shown}
    depths = [
        np.nan_to_num(np.fmax(run.rows.sizes.called, run.rows.dent_depths)) for run in survey.runs
    ]
    for place in set(range(len(groups))) - ids.keys():
        run, index = max(sorted(groups.due.of(place).pairs()), key=lambda p: depths[p[0]][p[1]])
        name = stem = f"D-{survey.id_of(run, index)}"
        parts = 1
        while name in taken:  # the dig that had this anomaly has split
            parts += 1
            name = f"{stem}.{parts}"
        ids[place] = name
    return [ids[place] for place in range(len(groups))]

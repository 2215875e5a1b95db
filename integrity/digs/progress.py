"""What has become of a dig that was once shown."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from integrity.digs.digs import Dig, DigList
from integrity.digs.ids import ShownDig, places_in
from integrity.messages import joined
from integrity.register.register import Entries, Register

_GONE = "The listing that reported it was replaced or deleted, and no stored one has it."
DigState = Literal["open", "done", "merged", "no_longer_due"]


@dataclass(frozen=True, eq=False)
class DigProgress:
    """The present state of a dig that was shown, and why."""

    state: DigState
    reason: str
    anomalies: Entries
    """What is due in it now, or else what was due in it then and is still in the register."""
    dig: Dig | None = None
    """The open dig at that spot: itself, or the one that it has merged into."""
    dig_list: DigList | None = None
    """That which holds `dig`."""


def progress_of(shown: ShownDig, usual: DigList, longer: Callable[[], DigList]) -> DigProgress:
    """Find a shown dig in the usual list, or in the `longer` one that it was shown in."""
    register = usual.register
    dig_list = usual
    (place,) = places_in(usual.groups, register.survey, [shown])
    if place is None and shown.years > usual.years:
        dig_list = longer()
        (place,) = places_in(dig_list.groups, register.survey, [shown])
    if place is None:
        return closed_progress(shown, register)
    (dig,) = dig_list.described(slice(place, place + 1))
    if dig.id == shown.id:
        return DigProgress("open", dig.reason, dig_list.contents(dig), dig, dig_list)
    reason = f"What is due here is now part of dig {dig.id}."
    return DigProgress("merged", reason, dig_list.contents(dig), dig, dig_list)


def closed_progress(shown: ShownDig, register: Register) -> DigProgress:
    """Tell why a shown dig is on no list: it was dug, or nothing there is due."""
    found = list(dict.fromkeys(filter(None, map(register.survey.locate, shown.reports))))
    entries = Entries(*np.array(found, np.int64).reshape(-1, 2).T)
    if not found:
        return DigProgress("no_longer_due", _GONE, entries)
    if dug := [pair for pair in found if _was_dug(register, *pair)]:
        return DigProgress("done", joined(["It was dug.", register.reason(*dug[0])]), entries)
    reason = joined(["Nothing here is on the dig list now.", register.reason(*found[0])])
    return DigProgress("no_longer_due", reason, entries)


def _was_dug(register: Register, run: int, index: int) -> bool:
    rating = register.survey.runs[run].rating
    is_treated = rating.coverage.is_repaired[index] or rating.coverage.last_recoat[index]
    return bool(is_treated or rating.rows.sizes.was_ever_measured[index])

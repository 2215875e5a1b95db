"""Pinning distances that a user typed to the listing whose odometer they were read from."""

import sqlalchemy as sa

from integrity.register.record.pins import Edition
from integrity.register.record.stretches import StretchPins
from service.operations.dates import is_in_future
from service.store.queries import inspections
from service.store.queries.documents import notes_of, repairs_of
from service.store.queries.segments import StoredSegment

_STRETCH_PINS = "stretch_pins"


def latest_edition(connection: sa.Connection, segment: StoredSegment) -> Edition | None:
    """Fetch the edition of the latest listing that counts, if there is one."""
    editions = inspections.editions(connection, segment).values()
    return next((each for each in editions if not is_in_future(each.day)), None)


def stretch_pins(connection: sa.Connection, segment: StoredSegment) -> StretchPins:
    """Fetch the pins of a segment's stretches of class location."""
    stored = notes_of(connection, segment).get(_STRETCH_PINS) or []
    return {(start, end): Edition.parse(edition) for start, end, edition in stored}


def pin_stretches(connection: sa.Connection, segment: StoredSegment) -> None:
    """Pin each new stretch to the latest listing. One that keeps an end keeps its pin."""
    before, latest = stretch_pins(connection, segment), latest_edition(connection, segment)
    stretches = (segment.definition.get("assumptions") or {}).get("stretches") or []
    ends = [(each["from_m"], each["to_m"]) for each in stretches]
    edited = {
        side_and_end: edition
        for pair, edition in before.items()
        if pair not in ends
        for side_and_end in enumerate(pair)
    }
    pins = []
    for start, end in ends:
        kept = before.get((start, end)) or edited.get((0, start)) or edited.get((1, end))
        if edition := kept or latest:
            pins.append([start, end, str(edition)])
    if pins or before:
        notes_of(connection, segment).put(_STRETCH_PINS, pins)


def pin_loose_records(connection: sa.Connection, segment: StoredSegment) -> None:
    """Pin to the latest listing the repairs and stretches that came before any listing."""
    pin_stretches(connection, segment)
    repairs = repairs_of(connection, segment)
    if latest := latest_edition(connection, segment):
        for name, document in repairs.all().items():
            if not document.get("edition"):
                repairs.put(name, document | {"edition": str(latest)})

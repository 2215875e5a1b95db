"""The one way in which a segment's definition changes, and the checks that guard it."""

import hashlib
from collections.abc import Callable, Collection
from typing import Any

import orjson
import sqlalchemy as sa

from integrity.findings import require
from service.files.gateways.samples import UNIT_FINDERS, is_same_unit
from service.operations.pins import pin_stretches
from service.operations.segments.criteria import criteria_named
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.sections import with_strength
from service.schemas.segments import definition_of
from service.store.queries import segments, tags
from service.store.queries.segments import StoredSegment

Document = dict[str, Any]
IfMatch = Collection[str] | None
"""The ETags of the definitions that a write may replace. "*" is any, and None sets no condition."""


def etag_of(definition: Document) -> str:
    """Return a digest of a stored definition, which nothing but a change to it alters."""
    return hashlib.sha256(orjson.dumps(definition, option=orjson.OPT_SORT_KEYS)).hexdigest()[:32]


def check_match(segment: StoredSegment, if_match: IfMatch) -> None:
    """Refuse with a 412 unless a segment's definition is one of those that the caller names."""
    if if_match is None:
        return
    if not segment.definition:
        raise refusal(
            "If-Match", "There is no such segment. Leave it out to create one.", status=412
        )
    if "*" not in if_match and etag_of(segment.definition) not in if_match:
        message = "Is not the segment's ETag now. GET the segment, and make your change to that."
        raise refusal("If-Match", message, status=412)


def change_definition(
    workspace: Workspace,
    connection: sa.Connection,
    segment_id: str,
    edit: Callable[[StoredSegment], Any],
    *,
    if_match: IfMatch = None,
    may_create: bool = False,
    is_recorded: bool = True,
) -> tuple[StoredSegment, bool]:
    """Lock a segment, and store the definition that `edit` makes of it, if that is another.

    Returns the segment as it then is, and whether it is new. `edit` is handed a new segment with an
    empty definition. A missing strength is assumed from the grade. Without `is_recorded`, the
    caller records an event of its own.
    """
    if may_create:
        segment = segments.lock_or_add(connection, segment_id)
    else:
        segment = segments.find(connection, segment_id, lock=True)
    check_match(segment, if_match)
    before, after = segment.definition, with_strength(edit(segment))
    definition = definition_of(after)
    changed = [key for key in before | after if _meant(before.get(key)) != _meant(after.get(key))]
    if not changed:
        return segment, False
    if "assumptions" in changed and (criteria_id := definition.assumptions.criteria_id):
        segments.lock_shared_names(connection)
        criteria_named(connection, criteria_id, "assumptions.criteria")
    if "tags" in changed:
        segments.lock_shared_names(connection)
        _check_shared_tags(connection, segment_id, definition.tags or {})
    segments.put(connection, segment_id, after)
    if not before:
        workspace.record(connection, segment, "segment_created", "Created it.", written=after)
    elif is_recorded:
        workspace.record(
            connection,
            segment,
            "segment_changed",
            f"Changed its {', '.join(_named(key, before, after) for key in changed)}.",
            written={key: after.get(key) for key in changed},
            replaced={key: before.get(key) for key in changed},
        )
    segment = segments.find(connection, segment_id)
    if "assumptions" in changed:
        pin_stretches(connection, segment)
    return segment, not before


def _named(key: str, before: Document, after: Document) -> str:
    """Name a changed part of a definition, with the changed fields of its pipe or assumptions."""
    if key not in ("pipe", "assumptions"):
        return key
    old, new = before.get(key) or {}, after.get(key) or {}
    return f"{key} ({', '.join(name for name in old | new if old.get(name) != new.get(name))})"


def _meant(value: Any) -> Any:
    """Reduce a value to what it says: a null or an empty object says no more than a gap."""
    if isinstance(value, list):
        return [_meant(item) for item in value]
    if isinstance(value, dict):
        return {key: _meant(part) for key, part in value.items() if part is not None} or None
    return value


def _check_shared_tags(connection: sa.Connection, segment_id: str, named: Document) -> None:
    """Refuse a tag that another segment has for another quantity, or in another unit."""
    own = {named[quantity].strip(): quantity for quantity in UNIT_FINDERS if quantity in named}
    is_distinct = len(own) == len(named.keys() & UNIT_FINDERS.keys())
    require(is_distinct, "tags.temperature", "Is the pressure's tag too.")
    for tag, quantity, other, unit in tags.routes(connection, list(own)) if own else []:
        if other == segment_id:
            continue
        message = f"Segment {other!r} has this tag for its {quantity}."
        require(own[tag] == quantity, f"tags.{own[tag]}", message)
        ours, theirs = named.get(f"{quantity}_unit"), unit and UNIT_FINDERS[quantity](unit)
        is_same = not (ours and theirs) or is_same_unit(ours, theirs)
        message = f"Segment {other!r} has this tag in {unit}. Take the unit off that one first."
        require(is_same, f"tags.{quantity}_unit", message)

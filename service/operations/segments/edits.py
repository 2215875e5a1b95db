"""What a whole body or a merge patch makes of a stored definition."""

import hashlib
from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa

from integrity.findings import require
from service.json_io import dump_json
from service.operations.segments.definitions import Document
from service.problems import Fault, refusal_of, shortened
from service.schemas.sections import assumption_warnings, with_strength
from service.schemas.segments import READ_ONLY, definition_of
from service.store.packing import unpack_document
from service.store.queries import events, uploads
from service.store.queries.segments import StoredSegment

_RECENT_EVENTS = 100
_ALL_UPLOADS = 2**31 - 1


def replaced(connection: sa.Connection, segment: StoredSegment, body: Any) -> Document:
    """Return the definition that a PUT's body asks for, which may be an edited reply to a GET."""
    document = _writable(body, segment.id)
    if _is_assumed_strength(connection, segment, document.get("strength")):
        anew: Document = with_strength(document | {"strength": None})
        if anew["strength"]:
            return anew
    return document


def _is_assumed_strength(connection: sa.Connection, segment: StoredSegment, strength: Any) -> bool:
    """Tell whether a sent strength only echoes one that was assumed for this segment.

    Earlier grades count too, since the body may be an old one, or be sent for a second time.
    """
    is_normative = isinstance(strength, dict) and "normative_mpa" in strength
    if not (is_normative and assumption_warnings(segment.definition)):
        return False
    if strength == segment.definition["strength"]:
        return True
    recent, _ = events.page(connection, segment, 0, _RECENT_EVENTS)
    earlier = [each.details["replaced"] for each in recent if each.action == "segment_changed"]
    return any(assumption_warnings({"pipe": e.get("pipe"), "strength": strength}) for e in earlier)


def patched(
    connection: sa.Connection, segment: StoredSegment, body: Any, seen: Mapping[str, str] | None
) -> Document:
    """Apply a JSON merge patch (RFC 7396) to a segment's definition.

    An assumed strength follows the grade, and a removed one gives way to the uploaded coupons.
    """
    patch, before = _writable(body, segment.id), segment.definition
    after = _laid_over(before, patch)
    asked = patch.get("strength", {})
    if asked is None:
        after["strength"] = _uploaded_coupons(connection, segment)
    elif isinstance(asked, dict) and assumption_warnings(before):
        is_measured = any(asked.get(name) is not None for name in ("samples", "mean", "std"))
        assumed = None if is_measured else with_strength(after | {"strength": None})["strength"]
        # A GET's body, sent as a patch, repeats the old grade's value.
        is_echo = _is_assumed_strength(connection, segment, asked)
        after["strength"] = assumed if is_echo or not asked else (assumed or {}) | asked
    if seen is not None:
        _refuse_overwriting(before, after, seen, "strength" in patch)
    definition_of(after)  # while it has its nulls, so that a misspelt removal is refused
    return {
        key: _without_nulls(value) if key in patch else value
        for key, value in after.items()
        if value is not None
    }


def _writable(body: Any, segment_id: str) -> Document:
    """Drop the fields that only a reply has, refusing the reply for another segment."""
    require(isinstance(body, dict), "", "Must be a JSON object.")
    require(
        body.get("id") in (None, segment_id),
        "id",
        f"Is not {shortened(segment_id)!r}, the id in the path. To copy a segment, leave it out.",
    )
    return {key: value for key, value in body.items() if key not in READ_ONLY}


def _laid_over(target: Document, patch: Document) -> Document:
    """Merge a patch into an object, keeping a null for each removal."""
    merged = target | patch
    for key, value in patch.items():
        if isinstance(value, dict) and isinstance(target.get(key), dict):
            merged[key] = _laid_over(target[key], value)
    return merged


def _without_nulls(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return {key: _without_nulls(part) for key, part in value.items() if part is not None}


def _uploaded_coupons(connection: sa.Connection, segment: StoredSegment) -> Document | None:
    """Return the strength from the latest file of coupons that was not undone, if any."""
    for upload in uploads.page(connection, segment, 0, _ALL_UPLOADS)[0]:
        if upload.kind == "coupons":
            undo = unpack_document(uploads.undo_of(connection, segment, upload.number))
            return dict(undo["written"])
    return None


def field_values(definition: Document) -> dict[str, str]:
    """Flatten what people gave in a definition to exact texts, by dotted path.

    A list becomes a digest, and a strength assumed from the grade is left out.
    """
    return _flattened(definition | ({"strength": None} if assumption_warnings(definition) else {}))


def _flattened(definition: Document) -> dict[str, str]:
    flat: Document = {}
    for key, part in definition.items():
        if isinstance(part, dict):
            flat |= {f"{key}.{name}": value for name, value in part.items()}
        else:
            flat[key] = part
    return {path: _text(value) for path, value in flat.items() if value is not None}


def _text(value: object) -> str:
    if isinstance(value, list):
        return hashlib.sha256(dump_json(value)).hexdigest()[:16]
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _refuse_overwriting(
    before: Document, after: Document, seen: Mapping[str, str], names_strength: bool
) -> None:
    """Refuse with a 409 a change to any field that no longer has the value that was seen."""
    now, old, new = field_values(before), _flattened(before), _flattened(after)
    touched = {path for path in old | new if old.get(path) != new.get(path)}
    if names_strength and any(path.startswith("strength.") for path in touched):
        # The forms of a strength exclude each other, so a mean overwrites coupons too.
        touched |= {path for path in now.keys() - seen.keys() if path.startswith("strength.")}
    message = "Someone else has changed this meanwhile, so nothing was saved."
    if paths := sorted(path for path in touched if now.get(path) != seen.get(path)):
        raise refusal_of([Fault(path, message) for path in paths], 409)

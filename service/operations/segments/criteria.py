"""The sets of rules that give deadlines: those built in, and the user's own."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

from integrity.register.rules.criteria import Criteria
from integrity.register.rules.regulations import CFR_192, CFR_195
from service.operations.segments.ids import check_id
from service.operations.workspace import Workspace
from service.problems import refusal, shortened
from service.schemas.repairs import CriteriaRequest
from service.store.queries import segments
from service.store.queries.documents import all_criteria
from service.store.queries.segments import StoredSegment

BUILT_IN_ID = "49cfr195"
# A user's own set may bear this id from before it was built in, and then goes first.
GAS_ID = "49cfr192"
_CRITERIA = CriteriaRequest()


def is_built_in(criteria_id: str) -> bool:
    """Tell whether an id names the built-in 49 CFR 195 criteria, however it is spelled."""
    return bool(
        re.fullmatch(r"(us)?(49)?cfr195(452(h4?)?)?", re.sub(r"[\W_]", "", criteria_id.lower()))
    )


def _is_for_gas(criteria_id: str) -> bool:
    return bool(
        re.fullmatch(r"(us)?(49)?cfr192(933|714)?", re.sub(r"[\W_]", "", criteria_id.lower()))
    )


def criteria_named(
    connection: sa.Connection | None, criteria_id: str, field: str = "criteria"
) -> Criteria:
    """Return the built-in or stored criteria that a request names, or refuse its `field`."""
    if is_built_in(criteria_id):
        return CFR_195
    stored = all_criteria(connection).all() if connection else {}
    if criteria_id not in stored and _is_for_gas(criteria_id):
        return CFR_192
    if criteria_id not in stored:
        raise refusal(
            field,
            f"There is no set {shortened(criteria_id)!r}.",
            choices=list(dict.fromkeys([BUILT_IN_ID, GAS_ID, *stored])),
        )
    return criteria_of(stored[criteria_id])


def criteria_of(document: Any) -> Criteria:
    """Validate a JSON set of repair criteria, and build its rules."""
    criteria: Criteria = _CRITERIA.load(document)
    return criteria


def list_criteria(workspace: Workspace) -> dict[str, Criteria]:
    """Return every set of repair criteria by id, the built-in ones first."""
    with workspace.database.reading() as connection:
        stored = all_criteria(connection).all()
    return {BUILT_IN_ID: CFR_195, GAS_ID: CFR_192} | {
        name: criteria_of(found) for name, found in stored.items()
    }


def find_criteria(workspace: Workspace, criteria_id: str) -> Criteria:
    """Return the built-in or stored repair criteria with this id, or refuse with a 404."""
    with workspace.database.reading() as connection:
        if _is_for_gas(criteria_id):
            return criteria_named(connection, criteria_id)
        return (
            CFR_195
            if is_built_in(criteria_id)
            else criteria_of(all_criteria(connection).find(criteria_id))
        )


@contextmanager
def _writing(
    workspace: Workspace, criteria_id: str
) -> Iterator[tuple[sa.Connection, list[StoredSegment]]]:
    """Open a transaction that locks the criteria, and every segment that uses this set."""
    while True:
        with workspace.database.writing() as connection:
            users = segments.with_criteria(connection, criteria_id, lock=True)
            segments.lock_shared_names(connection)
            # To lock a segment that took the set meanwhile would break the order, so start again.
            if segments.with_criteria(connection, criteria_id) == users:
                yield connection, users
                return


def save_criteria(workspace: Workspace, criteria_id: str, document: Any) -> tuple[Criteria, bool]:
    """Store a user's repair criteria, and return them with whether the id is new.

    Each segment that uses them is marked as changed.
    """
    _check_own(criteria_id)
    criteria = criteria_of(document)
    with _writing(workspace, criteria_id) as (connection, users):
        stored = all_criteria(connection)
        before = stored.get(criteria_id)
        for segment in users if before != document else []:
            segments.mark_changed(connection, segment)
            message = f"Changed its criteria, {criteria_id!r}."
            workspace.record(
                connection, segment, "criteria_changed", message, written=document, replaced=before
            )
        return criteria, stored.put(criteria_id, document)


def remove_criteria(workspace: Workspace, criteria_id: str) -> None:
    """Delete a user's repair criteria, refusing with a 409 while a segment uses them."""
    _check_own(criteria_id)
    with _writing(workspace, criteria_id) as (connection, users):
        if users:
            message = f"Segment {users[0].id!r} has it among its assumptions. Change those first."
            raise refusal("criteria_id", message, status=409)
        all_criteria(connection).delete(criteria_id)


def _check_own(criteria_id: str) -> None:
    check_id(criteria_id, "criteria_id")
    if is_built_in(criteria_id):
        raise refusal(
            "criteria_id", "That set is built in. Copy it under an id of your own.", status=409
        )

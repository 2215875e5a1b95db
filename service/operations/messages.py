"""Messages from a broker. Nobody waits for a refusal, so a bad one is kept with its reason."""

from dataclasses import dataclass
from datetime import datetime

from integrity.history import moment
from service.json_io import parse_json
from service.limits import MAX_BODY_BYTES
from service.operations.tagged import save_posted
from service.operations.workspace import Workspace
from service.problems import REFUSALS, RefusalError, problem_of
from service.schemas.uploads import ReadingUpload
from service.store import set_aside


@dataclass(frozen=True)
class SetAside:
    """A message of which something was not stored."""

    time: datetime
    topic: str
    reason: str
    payload: str


def take_message(workspace: Workspace, topic: str, payload: bytes) -> str | None:
    """The reason, if it was set aside. Either way it is on disk when this returns."""
    try:
        if len(payload) > MAX_BODY_BYTES:
            raise RefusalError(413, f"The message is over {MAX_BODY_BYTES // 2**20} MB.")
        receipt = save_posted(workspace, parse_json(payload), ReadingUpload())
        if receipt.stored or receipt.duplicates or not receipt.unknown_tags:
            return None
        reason = " ".join(warning.message for warning in receipt.warnings)
    except REFUSALS as error:
        reason = problem_of(error).detail
    put_aside(workspace, topic, payload, reason)
    return reason


def put_aside(workspace: Workspace, topic: str, payload: bytes, reason: str) -> None:
    with workspace.database.writing() as connection:
        set_aside.add(connection, topic, payload[:MAX_BODY_BYTES], reason)


def set_aside_page(
    workspace: Workspace, before: int | None, limit: int
) -> tuple[list[SetAside], int | None]:
    """Newest first, and the `before` of the next page."""
    with workspace.database.reading() as connection:
        rows = set_aside.page(connection, before, limit + 1)
    found = [
        SetAside(moment(row.time_us), **row.about, payload=row.payload.decode(errors="replace"))
        for row in rows[:limit]
    ]
    return found, rows[limit - 1].key if len(rows) > limit else None


def clear_set_aside(workspace: Workspace) -> None:
    with workspace.database.writing() as connection:
        set_aside.clear(connection)

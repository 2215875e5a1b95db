"""Messages from gateways. None heeds a refusal, so what is not stored is kept with its reason."""

import re
import time
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated, Any

import numpy as np
import sqlalchemy as sa

from integrity.history import moment
from service.files.gateways.json_formats import gateway_message
from service.files.gateways.samples import UNIT_FAULTS, GatewayMessage, TagSample, values_of
from service.json_io import dump_json, parse_gateway_json, parse_json
from service.limits import MAX_BODY_BYTES
from service.operations.gateways.schemas import TaggedQuery, own_message
from service.operations.gateways.tagged import (
    IntakePolicy,
    TaggedReceipt,
    save_posted,
    sensors_of,
    store_values,
)
from service.operations.readings.dropped import count_message, note_for_tags
from service.operations.workspace import Workspace
from service.problems import REFUSALS, RefusalError, problem_of, refusal, shortened
from service.schemas.queries import load_query
from service.schemas.uploads import ReadingUpload
from service.store.queries import counters, set_aside
from service.store.queries.segments import now_us

_BARE_NUMBER = re.compile(rb'\s*"?([-+]?[\d.,]+(?:[eE][-+]?\d+)?) ?([^\s"{}\[\]]{1,12})?"?\s*')
_LONGEST_BARE, _HEAD_BYTES = 100, 1024
_REPLAY_SECONDS = 20
_QUERY = TaggedQuery()


@dataclass(frozen=True)
class SetAside:
    """A message of which something was not stored."""

    time: datetime
    topic: str
    reason: str
    payload: str


@dataclass(frozen=True)
class Replayed:
    """What came of trying the set-aside messages again."""

    stored: Annotated[int, "Values."]
    settled: Annotated[int, "Messages of which nothing is left, and which are now gone."]
    remaining: Annotated[int, "Messages still set aside."]
    after: Annotated[int | None, "If time ran out, send this as a parameter to go on."]


@dataclass(frozen=True)
class Envelope:
    """A gateway's raw payload, with its topic, time of arrival and options on how to read it."""

    topic: str
    payload: bytes
    upload: ReadingUpload = field(default_factory=ReadingUpload)
    is_retained: bool = False
    holds_samples: bool = False
    """The payload is our own record of a message that cannot be read without its session."""
    arrival_us: int = field(default_factory=now_us)

    def about(self, reason: str, places: list[int] | None = None) -> dict[str, Any]:
        """Build the record that is kept with the payload when it is set aside.

        `places` are those of the values that are still to be stored; None for all.
        """
        return {
            "topic": self.topic.replace("\0", ""),
            "reason": reason.replace("\0", ""),
            "places": places,
            "parameters": self.upload.delivery.parameters,
            "is_retained": self.is_retained,
            "holds_samples": self.holds_samples,
        }

    def message(self) -> GatewayMessage:
        """Parse the payload as samples, whether it is JSON or a bare number."""
        if self.holds_samples:
            return GatewayMessage([TagSample(**each) for each in parse_json(self.payload)])
        if len(self.payload) < _LONGEST_BARE and (bare := _BARE_NUMBER.fullmatch(self.payload)):
            unit = bare[2].decode(errors="replace") if bare[2] else None
            found = GatewayMessage([TagSample(self.topic, bare[1].decode(), unit=unit)])
        else:
            document = parse_gateway_json(self.payload)
            found = gateway_message(document) or own_message(document, self.upload.options)
        if not self.is_retained:
            return found
        # The broker may have kept it for years.
        samples = [
            each._replace(fault="retained_without_time") if each.time is None else each
            for each in found.samples
        ]
        return replace(found, samples=samples)


def _stored(
    connection: sa.Connection, envelope: Envelope, message: GatewayMessage, is_replay: bool = False
) -> tuple[TaggedReceipt, list[int]]:
    """Store a message's values, and return the receipt and the indices of those left out."""
    sensors = sensors_of(connection, list({sample.tag.strip() for sample in message.samples}))
    with np.errstate(over="ignore"):
        sent = values_of(message, envelope.upload.options, sensors, envelope.arrival_us)
    policy = IntakePolicy(is_recorded=not is_replay, is_unattended=True)
    receipt = store_values(connection, sent, envelope.upload, policy)
    return receipt, np.flatnonzero(~sent.skips.is_kept).tolist()


def _reason(receipt: TaggedReceipt) -> str:
    counts = ", ".join(f"{n:,} {why}" for why, n in receipt.skipped_by_reason.items())
    said = [
        w.message for w in receipt.warnings if w.code not in ("many_skipped", "time_of_arrival")
    ]
    return shortened(" ".join([f"Not stored: {counts}.", *said]), 1000)


def _take(workspace: Workspace, envelope: Envelope, message: GatewayMessage) -> TaggedReceipt:
    with workspace.database.writing() as connection:
        receipt, left = _stored(connection, envelope, message)
        if left:
            about = envelope.about(
                _reason(receipt), left if len(left) < len(message.samples) else None
            )
            is_minor = receipt.skipped_by_reason.keys() == {"unknown_tag"}
            set_aside.add(connection, envelope.arrival_us, about, envelope.payload, is_minor)
        count_message(connection, receipt.skipped_by_reason)
        if envelope.upload.delivery.dry_run:
            connection.rollback()
    return receipt


def take_post(workspace: Workspace, payload: bytes, upload: ReadingUpload) -> TaggedReceipt:
    """Store tagged readings posted as JSON, in a gateway's format or in our own.

    A gateway's faulty values are set aside. Our own format is stored whole or refused.
    """
    try:
        document = parse_json(payload)
    except RefusalError:
        if gateway_message(document := parse_gateway_json(payload)) is None:
            raise
    if (message := gateway_message(document)) is None:
        return save_posted(workspace, document, upload)
    receipt = _take(workspace, Envelope("POST /v1/readings", payload, upload), message)
    faults = [warning for warning in receipt.warnings if warning.code in UNIT_FAULTS]
    if faults and not (receipt.stored or receipt.duplicates):
        raise refusal("tags", faults[0].message)
    return receipt


def take_message(workspace: Workspace, envelope: Envelope) -> str | None:
    """Store an MQTT message's readings, and return the reason if any were set aside.

    Either way the message is on disk when this returns.
    """
    try:
        receipt = _take(workspace, envelope, envelope.message())
    except REFUSALS as error:
        return put_aside(workspace, envelope, problem_of(error).detail)
    return _reason(receipt) if receipt.skipped else None


def take_samples(workspace: Workspace, envelope: Envelope, samples: list[TagSample]) -> str | None:
    """Store samples decoded from a message, and return the reason if any were set aside."""
    record = dump_json([sample._asdict() for sample in samples])
    receipt = _take(
        workspace, replace(envelope, payload=record, holds_samples=True), GatewayMessage(samples)
    )
    return _reason(receipt) if receipt.skipped else None


def put_aside(workspace: Workspace, envelope: Envelope, reason: str) -> str:
    """Keep a whole message that could not be read, for a replay, and return `reason`.

    Of one over the limit on size, only the start is kept.
    """
    payload = envelope.payload
    kept = payload if len(payload) <= MAX_BODY_BYTES else payload[:_HEAD_BYTES]
    with workspace.database.writing() as connection:
        note_for_tags(connection, [envelope.topic], "not_a_number")  # as a bare value's tag
        set_aside.add(connection, envelope.arrival_us, envelope.about(reason), kept, False)
        count_message(connection, {"whole_message": 1})
    return reason


def count_gap(workspace: Workspace) -> None:
    """Add one to the count of gaps in Sparkplug's sequence numbers."""
    with workspace.database.writing() as connection:
        counters.add(connection, {counters.SEQUENCE_GAPS: 1})


def replay_set_aside(
    workspace: Workspace, parameters: dict[str, str], after: int = 0, tag: str | None = None
) -> Replayed:
    """Try again to store the set-aside messages, oldest first, for up to 20 seconds.

    `parameters` are laid over those that each came with, and `after` resumes an earlier replay.

    With a `tag`, only the messages that hold it.
    """
    stored = settled = 0
    deadline = time.monotonic() + _REPLAY_SECONDS
    while time.monotonic() < deadline:
        with workspace.database.writing() as connection:
            if not (row := set_aside.next_after(connection, after)):
                return Replayed(stored, settled, set_aside.count(connection), None)
            after = row.key
            count, is_settled = _replay(connection, row, parameters, tag)
        stored, settled = stored + count, settled + is_settled
    with workspace.database.reading() as connection:
        return Replayed(stored, settled, set_aside.count(connection), after)


def _replay(
    connection: sa.Connection, row: sa.Row[Any], parameters: dict[str, str], tag: str | None
) -> tuple[int, bool]:
    """Try one set-aside message again. Return how many values were stored, and if all were."""
    about = row.about
    merged_parameters = about.get("parameters", {}) | parameters
    try:
        envelope = Envelope(
            topic=about["topic"],
            payload=bytes(row.payload),
            upload=load_query(_QUERY, [(name, [text]) for name, text in merged_parameters.items()]),
            is_retained=about.get("is_retained", False),
            holds_samples=about.get("holds_samples", False),
            arrival_us=row.time_us,
        )
        whole = envelope.message()
    except REFUSALS:
        return 0, False
    places = about.get("places") or range(len(whole.samples))
    samples = [whole.samples[place] for place in places]
    if tag and all(sample.tag.strip() != tag for sample in samples):
        return 0, False
    receipt, left = _stored(connection, envelope, replace(whole, samples=samples), is_replay=True)
    rest = about | {
        "reason": _reason(receipt).replace("\0", ""),
        "places": [places[i] for i in left],
    }
    set_aside.settle(connection, row.key, rest if left else None)
    return receipt.stored, not left


def set_aside_page(
    workspace: Workspace, before: int | None, limit: int
) -> tuple[list[SetAside], int | None]:
    """List set-aside messages, newest first, with the `before` of the next page."""
    with workspace.database.reading() as connection:
        rows = set_aside.page(connection, before, limit + 1)
    found = [
        SetAside(
            moment(row.time_us),
            row.about["topic"],
            row.about["reason"],
            row.payload.decode(errors="replace"),
        )
        for row in rows[:limit]
    ]
    return found, rows[limit - 1].key if len(rows) > limit else None


def clear_set_aside(workspace: Workspace) -> None:
    """Delete every set-aside message, so that none can be replayed."""
    with workspace.database.writing() as connection:
        set_aside.clear(connection)

"""The JSON of Kepware's IoT Gateway, of Telegraf and of OPC UA PubSub (OPC 10000-14, 7.2.5)."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from service.files.gateways.samples import GatewayMessage, TagSample
from service.limits import MAX_JSON_READINGS
from service.problems import RefusalError, shortened

_UNIT_KEYS = ("unit", "units", "engUnit", "EngineeringUnits")
_OF_TELEGRAF_ITSELF = ("Quality", "quality", "DataType")
_UA_CODE = re.compile(r"0x[\da-fA-F]{1,8}\b")
_UA_VALUE_KEYS = {"Value", "Body", "Status", "StatusCode", "SourceTimestamp", "ServerTimestamp"}
_UA_NO_TIME = "0001-01-01"
Document = dict[str, Any]


def gateway_message(document: Any) -> GatewayMessage | None:
    """Read Kepware's, Telegraf's or OPC UA's JSON as samples. Return None for other JSON."""
    parts = document if isinstance(document, list) else [document]
    if not (parts and isinstance(first := parts[0], dict)) or "readings" in first:
        return None
    if not (read := next((each for key, each in _READERS.items() if key in first), None)):
        return None
    samples = (sample for part in _objects(parts, "The list") for sample in read(part))
    found = list(islice(samples, MAX_JSON_READINGS + 1))
    if len(found) > MAX_JSON_READINGS:
        raise RefusalError(413, f"A message holds at most {MAX_JSON_READINGS:,} values.")
    return GatewayMessage(found)


def _objects(items: Any, name: str) -> list[Document]:
    if not (isinstance(items, list) and all(type(item) is dict for item in items)):
        raise RefusalError(422, f"{name} must be a list of JSON objects.")
    return items


def _members(value: Any, name: str) -> Document:
    if not isinstance(value, dict):
        raise RefusalError(422, f"{name} must be a JSON object.")
    return value


def _unit_in(item: Document) -> str | None:
    for key in _UNIT_KEYS:
        unit = item.get(key)
        while isinstance(unit, dict):  # OPC UA's EUInformation, and its localised text
            unit = unit.get("DisplayName", unit.get("Text"))
        if unit:
            return str(unit)
    return None


def _kepware(body: Document) -> Iterator[TagSample]:
    """Yield the samples in a message from Kepware's IoT Gateway.

    A template of the user's own may send `q` as a word or as OPC's code.
    """
    for item in _objects(body.get("values"), "values"):
        if not isinstance(tag := item.get("id"), str):
            raise RefusalError(422, "Each of Kepware's values needs its id, as text.")
        flag = item.get("q", True)
        is_good = bool(flag) if flag in (True, False) else None
        time = item.get("t", body.get("timestamp"))
        yield TagSample(tag, item.get("v"), time, str(flag), is_good, _unit_in(item))


def _telegraf(body: Document) -> Iterator[TagSample]:
    """Yield a sample for each field of Telegraf's metrics.

    Its OPC UA input adds a field such as "StatusGood (0x0)", which judges the others.
    """
    for metric in _objects(body.get("metrics", [body]), "metrics"):
        fields = _members(metric.get("fields"), "A metric's fields")
        labels = _members(metric.get("tags") or {}, "A metric's tags")
        flags = (part.get(key) for part in (fields, labels) for key in ("Quality", "quality"))
        flag = next((str(each) for each in flags if each is not None), "")
        code = _UA_CODE.search(flag)
        is_good = _is_good_in_ua(int(code[0], 16)) if code else None if flag else True
        unit = _unit_in(labels) or _unit_in(fields)
        for name, value in fields.items():
            if name not in _OF_TELEGRAF_ITSELF and name not in _UNIT_KEYS:
                yield TagSample(name, value, metric.get("timestamp"), flag, is_good, unit)


def _opc_ua(body: Document) -> Iterator[TagSample]:
    """Yield the samples in an OPC UA PubSub message.

    The network message's header may be left out, and so may the list around one data set.
    """
    if body.get("MessageType") in ("ua-metadata", "ua-status", "ua-connection", "ua-application"):
        return
    messages = body.get("Messages", body)
    for data_set in _objects([messages] if isinstance(messages, dict) else messages, "Messages"):
        if data_set.get("MessageType") == "ua-keepalive":
            continue
        payload = _members(data_set.get("Payload"), "A message's Payload")
        fields = {
            name: field if _is_data_value(field) else {"Value": field}
            for name, field in payload.items()
        }
        statuses = {name: _status_of(field) for name, field in fields.items()}
        # A data set's own status sums up its fields', so it counts only where they have none.
        overall = (True, "") if not all(s[0] for s in statuses.values()) else _status_of(data_set)
        for name, field in fields.items():
            value = field.get("Value", field.get("Body"))
            if isinstance(value, dict) and "Body" in value:  # a Variant, with its type
                # A bad value is replaced by its status code, which is a number too.
                value = None if value.get("Type") == 19 else value["Body"]
            elif field.get("Type", field.get("UaType")) == 19:
                value = None
            times = (field.get("SourceTimestamp"), field.get("ServerTimestamp"))
            stated = (*times, data_set.get("Timestamp"), body.get("Timestamp"))
            time = next((t for t in stated if t and not str(t).startswith(_UA_NO_TIME)), None)
            is_good, flag = statuses[name] if overall[0] else overall
            yield TagSample(name, value, time, flag, is_good, _unit_in(field))


def _is_data_value(field: Any) -> bool:
    return isinstance(field, dict) and not _UA_VALUE_KEYS.isdisjoint(field)


def _status_of(part: Document) -> tuple[bool, str]:
    """Return whether an OPC UA status is good, and its text.

    A good status is left out, or empty.
    """
    status = part.get("Status", part.get("StatusCode"))
    if isinstance(status, dict):
        status = status.get("Code", status.get("Symbol"))
    if status is None:
        return True, ""
    is_good = _is_good_in_ua(status) if type(status) is int else str(status).startswith("Good")
    return is_good, shortened(status)


def _is_good_in_ua(code: int) -> bool:
    """Tell whether an OPC UA status code is good, by the severity in its top two bits."""
    return code >> 30 == 0


_READERS = {
    "values": _kepware,
    "metrics": _telegraf,
    "fields": _telegraf,
    "Messages": _opc_ua,
    "Payload": _opc_ua,
    "MessageType": _opc_ua,
}

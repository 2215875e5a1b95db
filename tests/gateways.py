"""Messages as gateways send them. The Sparkplug ones are encoded here, byte by byte."""

import struct

import numpy as np

NOON_MS = 1767268800000  # 2026-01-01T12:00:00Z


def kepware(values, time_ms=NOON_MS):
    items = [{"id": tag, "v": value, "q": True, "t": time_ms} for tag, value in values.items()]
    return {"timestamp": time_ms + 900, "values": items}


def telegraf(values, time_ms=NOON_MS):
    metrics = [
        {"name": "opcua", "tags": {}, "fields": {tag: value}, "timestamp": time_ms // 1000}
        for tag, value in values.items()
    ]
    return {"metrics": metrics}


def iso(time_ms):
    return f"{np.datetime64(time_ms, 'ms')}Z"


def opc_ua(values, time_ms=NOON_MS):
    payload = {tag: {"Value": v, "SourceTimestamp": iso(time_ms)} for tag, v in values.items()}
    return {"MessageType": "ua-data", "Messages": [{"DataSetWriterId": 1, "Payload": payload}]}


def our_own(values, time_ms=NOON_MS):
    return {"readings": [{"tag": t, "time": iso(time_ms), "value": v} for t, v in values.items()]}


def _varint(number):
    coded = bytearray()
    while number > 127:
        coded.append(number & 127 | 128)
        number >>= 7
    return bytes([*coded, number])


def field(number, value):
    """In the wire format of protocol buffers."""
    if isinstance(value, float):
        return _varint(number << 3 | 1) + struct.pack("<d", value)
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    content = value.encode() if isinstance(value, str) else value
    return _varint(number << 3 | 2) + _varint(len(content)) + content


def metric(name, value, time_ms=None, alias=None, unit=None, quality=None, more=b""):
    """A number in place of the name is an alias."""
    name, alias = (None, name) if isinstance(name, int) else (name, alias)
    properties = b""
    if unit:
        properties += field(1, "engUnit") + field(2, field(1, 12) + field(8, unit))
    if quality is not None:
        properties += field(1, "Quality") + field(2, field(1, 3) + field(3, quality))
    parts = {1: name, 2: alias, 3: time_ms, 9: properties or None}
    parts[13 if isinstance(value, float) else 11] = value
    return b"".join(field(n, part) for n, part in parts.items() if part is not None) + more


def sparkplug(sequence, *metrics, time_ms=NOON_MS):
    listed = b"".join(field(2, each) for each in metrics)
    return field(1, time_ms) + listed + (b"" if sequence is None else field(3, sequence))

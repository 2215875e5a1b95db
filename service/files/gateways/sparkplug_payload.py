"""The part of Sparkplug B's payload that a host reads (Sparkplug 3.0, section 6.4).

The schema is built here, so nothing needs compiling. Fields that it leaves out are passed over.
"""

from typing import Any

import numpy as np
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from google.protobuf.message import DecodeError

from service.problems import RefusalError

# A field's number and type; a list is repeated. Texts are bytes, since a sender's may not be UTF-8.
_SCHEMA: dict[str, dict[str, tuple[int, str | list[str]]]] = {
    "Payload": {
        "timestamp": (1, "uint64"),
        "metrics": (2, ["Metric"]),
        "seq": (3, "uint64"),
        "uuid": (4, "bytes"),
    },
    "Metric": {
        "name": (1, "bytes"),
        "alias": (2, "uint64"),
        "timestamp": (3, "uint64"),
        "datatype": (4, "uint32"),
        "is_historical": (5, "bool"),
        "is_transient": (6, "bool"),
        "is_null": (7, "bool"),
        "properties": (9, "Properties"),
        "int_value": (10, "uint32"),
        "long_value": (11, "uint64"),
        "float_value": (12, "float"),
        "double_value": (13, "double"),
        "boolean_value": (14, "bool"),
        "string_value": (15, "bytes"),
        "template_value": (18, "Template"),
    },
    "Template": {"metrics": (2, ["Metric"]), "is_definition": (5, "bool")},
    "Properties": {"keys": (1, ["bytes"]), "values": (2, ["Property"])},
    "Property": {
        "int_value": (3, "uint32"),
        "long_value": (4, "uint64"),
        "string_value": (8, "bytes"),
    },
}
_SIGNED_BITS = {1: 8, 2: 16, 3: 32, 4: 64}  # by data type
_BOOLEAN = 11
REBIRTH = "Node Control/Rebirth"


def _payload_class() -> Any:
    described = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="sparkplug.proto", syntax="proto2")
    for message_name, fields in _SCHEMA.items():
        message = file.message_type.add(name=message_name)
        for name, (number, kind) in fields.items():
            label = described.LABEL_REPEATED if isinstance(kind, list) else described.LABEL_OPTIONAL
            field = message.field.add(name=name, number=number, label=label)
            item = kind[0] if isinstance(kind, list) else kind
            if item in _SCHEMA:
                field.type, field.type_name = described.TYPE_MESSAGE, f".{item}"
            else:
                field.type = getattr(described, f"TYPE_{item.upper()}")
    pool = descriptor_pool.DescriptorPool()
    pool.AddSerializedFile(file.SerializeToString())
    return message_factory.GetMessageClass(pool.FindMessageTypeByName("Payload"))


Payload = _payload_class()


def decoded(content: bytes) -> Any:
    """Parse bytes as a Sparkplug B protobuf payload, refusing other or compressed content."""
    try:
        payload = Payload.FromString(content)
    except DecodeError as error:
        raise RefusalError(400, "It is not a Sparkplug B payload.") from error
    if payload.uuid.upper() == b"SPBV1.0_COMPRESSED":
        raise RefusalError(415, "It is compressed. Turn that off at the node.")
    return payload


def rebirth_request(time_ms: int) -> bytes:
    """Encode the command that asks a node to publish its birth certificate again."""
    payload = Payload(timestamp=time_ms)
    payload.metrics.add(
        name=REBIRTH.encode(), timestamp=time_ms, datatype=_BOOLEAN, boolean_value=True
    )
    return bytes(payload.SerializeToString())


def text_of(field: bytes) -> str:
    """Decode the first 300 bytes of a payload's text field, replacing invalid UTF-8."""
    return field[:300].decode(errors="replace")


def value_of(metric: Any, datatype: int) -> Any:
    """Extract a metric's value as a number, text or boolean, or None if it is null.

    Signed whole numbers travel in unsigned fields.
    """
    if metric.is_null:
        return None
    if metric.HasField("double_value"):
        return metric.double_value
    if metric.HasField("float_value"):
        return float(str(np.float32(metric.float_value)))  # 61.2, and not 61.20000076
    if metric.HasField("int_value") or metric.HasField("long_value"):
        whole = metric.int_value or metric.long_value
        if bits := _SIGNED_BITS.get(datatype):
            return (whole + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)
        return whole
    if metric.HasField("string_value"):
        return text_of(metric.string_value)
    return metric.boolean_value if metric.HasField("boolean_value") else None


def properties_of(metric: Any) -> dict[bytes, Any]:
    """Return a metric's properties, such as its unit and quality, by key in lower case."""
    keys = (key.lower() for key in metric.properties.keys)
    return dict(zip(keys, metric.properties.values, strict=False))

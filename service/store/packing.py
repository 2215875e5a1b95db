"""Arrays and documents as compressed bytes."""

import io
import json
import math
import zlib
from typing import Any

import numpy as np
import orjson

from integrity.messages import Message, Quantity
from kde.arrays import Array

_MESSAGE_KEY = "$message"
_OPTIONS = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_UTC_Z | orjson.OPT_PASSTHROUGH_SUBCLASS


def dump_stored(document: object) -> bytes:
    """Serialise a document as JSON in which each message keeps its quantities.

    Dataclasses become objects, and NaN becomes null.
    """
    return orjson.dumps(document, default=_stored_form, option=_OPTIONS)


def _stored_form(value: object) -> object:
    if isinstance(value, Message):
        return {_MESSAGE_KEY: value.parts}
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, dict):
        return dict(value)
    if isinstance(value, str):
        return str(value)
    raise TypeError(f"{type(value).__name__} has no JSON form.")


def load_stored(content: str | bytes) -> Any:
    """Parse JSON from `dump_stored`, restoring each message with its quantities."""
    text = content if isinstance(content, str) else content.decode()
    if _MESSAGE_KEY in text or "\\ud" in text:  # orjson refuses half of a surrogate pair
        return json.loads(text, object_hook=_revived)
    return orjson.loads(text)


def _revived(document: dict[str, Any]) -> Any:
    if not isinstance(parts := document.get(_MESSAGE_KEY), list):
        return document
    return Message(*(part if isinstance(part, str) else Quantity(**part) for part in parts))


def as_stored(document: object) -> Any:
    """Return the plain values that `document` would be read back as, once stored."""
    return load_stored(dump_stored(document))


def pack(content: bytes, level: int = 1) -> bytes:
    """Compress bytes with zlib, by default at its fastest level."""
    return zlib.compress(content, level)


def unpack(packed: bytes) -> bytes:
    """Decompress the bytes that `pack` made."""
    return zlib.decompress(packed)


def pack_document(document: object) -> bytes:
    """Serialise a document as compressed JSON, for a binary column."""
    return pack(dump_stored(document))


def unpack_document(packed: bytes) -> Any:
    """Restore a document from the bytes that `pack_document` made."""
    return load_stored(unpack(packed))


def pack_arrays(arrays: dict[str, np.ndarray], level: int = 1) -> bytes:
    """Serialise named NumPy arrays as a compressed .npz file, with no pickling."""
    content = io.BytesIO()
    np.savez(content, allow_pickle=False, **arrays)
    return pack(content.getvalue(), level)


def unpack_arrays(packed: bytes) -> dict[str, np.ndarray]:
    """Restore named arrays from the bytes that `pack_arrays` made."""
    return dict(np.load(io.BytesIO(unpack(packed)), allow_pickle=False))


def pack_floats(arrays: dict[str, Array]) -> bytes:
    """Serialise named floats and flat arrays of them, in a form that is read with no copy."""
    head = orjson.dumps({name: values.shape for name, values in arrays.items()})
    head = head.ljust(len(head) + -(len(head) + 1) % 8) + b"\n"
    return b"".join([head, *(values.astype("<f8").tobytes() for values in arrays.values())])


def unpack_floats(packed: bytes) -> dict[str, Array]:
    """Restore named arrays from `pack_floats`, as read-only views of the bytes."""
    start = packed.index(b"\n") + 1
    values = np.frombuffer(packed, "<f8", offset=start)
    arrays = {}
    for name, shape in orjson.loads(packed[:start]).items():
        size = math.prod(shape)
        arrays[name], values = values[:size].reshape(shape), values[size:]
    return arrays

"""Arrays and documents as compressed bytes."""

import io
import zlib
from typing import Any

import numpy as np
import orjson

from service.json_io import dump_json


def pack(content: bytes, level: int = 1) -> bytes:
    return zlib.compress(content, level)


def unpack(packed: bytes) -> bytes:
    return zlib.decompress(packed)


def pack_document(document: object) -> bytes:
    return pack(dump_json(document))


def unpack_document(packed: bytes) -> Any:
    return orjson.loads(unpack(packed))


def pack_arrays(arrays: dict[str, np.ndarray], level: int = 1) -> bytes:
    content = io.BytesIO()
    np.savez(content, allow_pickle=False, **arrays)
    return pack(content.getvalue(), level)


def unpack_arrays(packed: bytes) -> dict[str, np.ndarray]:
    return dict(np.load(io.BytesIO(unpack(packed)), allow_pickle=False))

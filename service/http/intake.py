"""Taking in a request's whole body before anything acts on it.

gunicorn ends a body wherever the client stopped, and tells Werkzeug not to check its length.
"""

import gzip
import zlib
from tempfile import SpooledTemporaryFile
from typing import IO

from flask import g, request

from service.json_io import check_size
from service.problems import RefusalError, shortened

_PIECE_BYTES = 2**18
_IN_MEMORY_BYTES = 2**20
_LARGE_BYTES = 4 * 2**20
_PACKED_MARKS = (b"PK\x03\x04", b"\x1f\x8b\x08")


def receive_body() -> None:
    """Spool the request's whole body, unpacking gzip, before any view reads it.

    A body that is cut short or too large is refused. `g.is_large` marks one that may take much
    memory.
    """
    environ = request.environ
    length = environ.get("CONTENT_LENGTH", "")
    stated = int(length) if length.isdecimal() else None
    if not (stated or "HTTP_TRANSFER_ENCODING" in environ):
        return
    check_size(stated or 0)
    body = _received(environ["wsgi.input"], stated)
    coding = environ.get("HTTP_CONTENT_ENCODING", "").strip().lower()
    if coding in ("gzip", "x-gzip"):
        body = _unpacked(body)
    elif coding not in ("", "identity", "utf-8", "utf8"):  # some clients put the charset here
        detail = f"Content-Encoding {shortened(coding)!r} cannot be unpacked. Use gzip, or none."
        raise RefusalError(415, detail)
    size = body.tell()
    body.seek(0)
    g.is_large = size > _LARGE_BYTES or (not request.is_json and _holds_packed_file(body))
    environ.update({"wsgi.input": body, "CONTENT_LENGTH": str(size)})
    environ.pop("HTTP_TRANSFER_ENCODING", None)


def discard_body(_: BaseException | None) -> None:
    """Close the temporary files that held the request's body."""
    for file in g.pop("body_files", ()):
        file.close()


def _new_file() -> IO[bytes]:
    file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115  (discard_body closes it)
    g.setdefault("body_files", []).append(file)
    return file


def _keep(body: IO[bytes], piece: bytes) -> None:
    check_size(body.tell() + len(piece))
    try:
        body.write(piece)
    except OSError as error:
        raise RefusalError(503, "The service has no room for the body. Send it later.") from error


def _received(stream: IO[bytes], stated: int | None) -> IO[bytes]:
    body = _new_file()
    try:
        while piece := stream.read(_PIECE_BYTES):
            _keep(body, piece)
        is_whole = stated is None or body.tell() == stated
    except RefusalError:
        raise
    except Exception:  # each server has errors of its own for a broken chunk
        is_whole = False
    if not is_whole:
        end = f"the {stated:,} bytes of its Content-Length" if stated else "its last chunk"
        raise RefusalError(400, f"The body stopped before {end}. Nothing changed: send it again.")
    return body


def _unpacked(packed: IO[bytes]) -> IO[bytes]:
    body = _new_file()
    packed.seek(0)
    try:
        with gzip.GzipFile(fileobj=packed, mode="rb") as source:
            while piece := source.read(_PIECE_BYTES):
                _keep(body, piece)
    except (OSError, EOFError, zlib.error) as error:
        detail = "The body is marked Content-Encoding: gzip, but is not a whole gzip stream."
        raise RefusalError(400, detail) from error
    return body


def _holds_packed_file(body: IO[bytes]) -> bool:
    """Tell whether a body holds a workbook or archive, which may unpack to a large table."""
    content = body.read()
    body.seek(0)
    return any(mark in content for mark in _PACKED_MARKS)

"""A segment's uploaded files."""

import io
from dataclasses import dataclass

from flask import Response, send_file
from flask_smorest import Blueprint

from service.api import paging
from service.api.routing import route
from service.api.segments import SEGMENT
from service.http.context import workspace
from service.operations.uploads import uploads
from service.operations.uploads.uploads import Upload
from service.problems import refusal
from service.schemas.paging import ListQuery, NextPage

blueprint = Blueprint(
    "Uploads", __name__, description="Stored files: their record, their bytes, and undo."
)
UPLOAD = f"{SEGMENT}/uploads/<upload>"
_BYTES = "application/octet-stream"


@dataclass(frozen=True)
class UploadPage:
    """A page of the files uploaded to a segment, newest first."""

    uploads: list[Upload]
    total: int
    next: NextPage


def _number(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10):
        raise refusal("upload", "Must be an upload's number, such as 1.")
    return int(text)


@route(blueprint, f"GET {SEGMENT}/uploads", query=ListQuery)
def list_uploads(segment_id: str, limit: int, offset: int) -> UploadPage:
    """List uploads"""
    found, total = uploads.page_of_uploads(workspace(), segment_id, offset, limit)
    return UploadPage(found, total, paging.after_offset(offset, limit, total))


@route(blueprint, f"GET {UPLOAD}")
def get_upload(segment_id: str, upload: str) -> Upload:
    """Get an upload's record"""
    return uploads.find_upload(workspace(), segment_id, _number(upload))


@route(blueprint, f"GET {UPLOAD}/file", media=(_BYTES,))
def get_uploaded_file(segment_id: str, upload: str) -> Response:
    """Get an upload's original bytes"""
    sent = uploads.original_file(workspace(), segment_id, _number(upload))
    name = "".join(filter(str.isprintable, sent.name or "")) or f"upload-{_number(upload)}"
    return send_file(io.BytesIO(sent.content), _BYTES, as_attachment=True, download_name=name)


@route(blueprint, f"DELETE {UPLOAD}", has_dry_run=True)
def undo_upload(segment_id: str, upload: str) -> None:
    """Undo an upload

    Removes what it added and restores what it replaced. A 409 says which later write stands in the
    way.
    """
    uploads.undo_upload(workspace(), segment_id, _number(upload))

"""What kind of file this is, and what it holds if it is packed."""

import gzip
import io
import re
import zipfile
import zlib
from typing import IO

from service.json_io import check_size
from service.limits import MAX_BODY_BYTES
from service.problems import RefusalError, shortened

_ZIP, _GZIP = b"PK\x03\x04", b"\x1f\x8b"
_WORKBOOK_PARTS = ("[Content_Types].xml", "content.xml", "xl/workbook.xml")
_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "an XLS or a locked workbook",
    rb"PAR1": "a Parquet file",
    rb"ARROW1|FEA1": "an Arrow or Feather file",
    rb"Obj\x01": "an Avro file",
    rb"\x89HDF|CDF[\x01\x02]": "an HDF5 or NetCDF file",
    rb"SQLite format": "a SQLite database",
    rb"....Standard (Jet|ACE)": "an Access database",
    rb"TDSm": "a TDMS file",
    rb"MATLAB \d": "a MATLAB file",
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff": "a picture",
    rb"7z\xbc\xaf": "a 7z archive",
    rb"Rar!": "a RAR archive",
    rb"BZh\d1AY": "a bzip2 archive",
    rb"\xfd7zXZ": "an xz archive",
    rb"\x28\xb5\x2f\xfd": "a Zstandard archive",
    rb".{257}ustar": "a tar archive",
}
_OTHER_TEXTS = {
    r"<(!doctype html|html|table)": "an HTML page",
    r"<(\?xml|[\w:]+(\s+xmlns|>\s*<))": "XML",
    r"\{\s*\"|\{\s|\[\s*[{\[]|\[\r?\n": "JSON",
}


def not_a_table(what: str) -> RefusalError:
    """Build the 415 refusal of a file in a format that is not read, named by `what`."""
    return RefusalError(415, f"This is {what}, which cannot be read here. Save it as CSV or XLSX.")


def unpacked(content: bytes) -> bytes:
    """Return the one file in a gzip or zip archive, or else `content` itself.

    Formats that are neither text nor a workbook, such as PDF, are refused by name.
    """
    try:
        if content.startswith(_GZIP):
            content = _bounded(gzip.open(io.BytesIO(content)))  # type: ignore[arg-type]  # noqa: SIM115
        elif content.startswith(_ZIP):
            content = _only_member(content)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        raise RefusalError(
            400, "The workbook or archive is damaged, cut short or locked."
        ) from error
    for mark, what in _OTHER_FORMATS.items():
        if re.match(mark, content, re.S):
            raise not_a_table(what)
    if content.startswith(_GZIP):
        raise not_a_table("an archive inside an archive")
    return content


def is_workbook(content: bytes) -> bool:
    """Tell whether unpacked content is a workbook, by its zip signature."""
    return content.startswith(_ZIP)


def refuse_markup(sample: str) -> None:
    """Refuse a text that starts like HTML, XML or JSON instead of a table."""
    for start, what in _OTHER_TEXTS.items():
        if re.match(start, sample.lstrip()[:300], re.I):
            raise not_a_table(what)


def _only_member(content: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = [n for n in archive.namelist() if not re.search(r"/$|^__MACOSX|\.DS_Store", n)]
        if any(name.startswith(("word/", "ppt/")) for name in names):
            raise not_a_table("a Word or PowerPoint document")
        if any(name in _WORKBOOK_PARTS or name.startswith("xl/") for name in names):
            return content
        if len(names) != 1:
            listed = shortened(", ".join(names), 200)
            raise RefusalError(422, f"The archive holds {len(names)} files ({listed}). Send one.")
        return _bounded(archive.open(names[0]))


def _bounded(packed: IO[bytes]) -> bytes:
    with packed:
        content = packed.read(MAX_BODY_BYTES + 1)
    check_size(len(content))
    return content

"""Sheets of an XLSX workbook, as rows of text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from service.limits import MAX_TABLE_CELLS, MAX_UNPACKED_BYTES
from service.problems import RefusalError

_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d{1,12})["'][^>]*(?<!/)>""")
_SHARED_USE = re.compile(rb"""\bt=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")
_SHARED_END = re.compile(rb"</(?:\w+:)?si>")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    CalamineError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)


def is_workbook(content: bytes) -> bool:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise RefusalError(415, "This is an XLS or a locked workbook. Save it as XLSX or CSV.")
    return content.startswith(b"PK\x03\x04")


def sheets_of(content: bytes, wanted: str | None) -> dict[str, Iterator[list[str]]]:
    """Every worksheet's rows by name; only the `wanted` one if it exists."""
    try:
        _check_size(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in ([wanted] if wanted and wanted in names else names)
        }
    except _DAMAGE as error:
        raise RefusalError(400, "The workbook is damaged, or is not XLSX.") from error
    return {name: ([_text(cell) for cell in row] for row in rows) for name, rows in sheets.items()}


def _check_size(content: bytes) -> None:
    """The reader fills the rectangle around all cells, and copies a shared text into each use."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        cells, text_sizes = 0, []
        uses: list[int] = []
        for member in archive.infolist() if size <= MAX_UNPACKED_BYTES else []:
            with archive.open(member) as packed:
                part = packed.read(member.file_size + 1)  # fails if the stated size is false
            if member.filename.lower().endswith("sharedstrings.xml"):
                text_sizes = [len(text) for text in _SHARED_END.split(part)]
            uses += map(int, _SHARED_USE.findall(part))
            columns, rows = set(), 0
            for cell in _FILLED_CELL.finditer(part):
                columns.add(cell[1])
                rows = max(rows, int(cell[2]))
            cells += rows * max(map(_column_number, columns), default=0)
    size += sum(text_sizes[use] for use in uses if use < len(text_sizes))
    if size > MAX_UNPACKED_BYTES or cells > MAX_TABLE_CELLS:
        raise RefusalError(
            413,
            f"Unpacked, the workbook is over the limit of {MAX_UNPACKED_BYTES >> 20} MB or "
            f"{MAX_TABLE_CELLS:,} cells. Send it in parts, or as CSV.",
        )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[:9].upper()[::-1]))


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # With three decimals, the point could pass for a thousands separator.
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime):
        return (cell + timedelta(microseconds=500)).isoformat(timespec="milliseconds")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)

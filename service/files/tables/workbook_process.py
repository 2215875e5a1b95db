"""A script that writes a workbook's sheets as CSV files. It runs in a process of its own.

The library fills the rectangle around all cells, copies a shared text into each use, and aborts
when memory runs out, so a file of 1 KB can ask for gigabytes. Here that meets a cap, and ends only
this process. To start quickly, the script imports nothing of the project.
"""

import contextlib
import csv
import json
import re
import sys
import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_LARGE, BAD_CELL, DAMAGED = 3, 4, 5
_BASE_BYTES = 200 * 2**20
_BYTES_FOR_EACH_UNPACKED = 4
_BUILT_IN_PERCENT_FORMATS = {"9", "10"}
_ODS_PERCENT = re.compile(rb'office:value-type="percentage"([^>]*?) office:value="([^"]+)"')


class CellError(Exception):
    """A cell that cannot be written as text. The message names its row and sheet."""


def main(folder: Path, wanted: str, most_bytes: int, most_cells: int, most_columns: int) -> int:
    """Write the sheets of `folder`/book as numbered CSV files, and return the exit status.

    Prints each sheet's name and visibility as JSON.
    """
    with zipfile.ZipFile(folder / "book") as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > most_bytes:
            return TOO_LARGE
        _cap_memory(_BASE_BYTES + _BYTES_FOR_EACH_UNPACKED * size)
        if _cell_count(archive) > most_cells:
            return TOO_LARGE
        # The library goes by the suffix. With none it would hide why a file failed.
        names = archive.namelist()
        suffix = (
            "ods" if "content.xml" in names else "xlsb" if "xl/workbook.bin" in names else "xlsx"
        )
        path = folder / f"book.{suffix}"
        _copy_with_percent_signs(archive, path)
    book = CalamineWorkbook.from_path(path)
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets = [sheet for sheet in sheets if sheet.name == wanted] or sheets
    for number, about in enumerate(sheets):
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0 or last_column >= most_columns:
            return TOO_LARGE
        most_bytes -= _write(sheet, folder / f"{number}.csv")
        if most_bytes < 0:
            return TOO_LARGE
    print(json.dumps([(s.name, s.visible == SheetVisibleEnum.Visible) for s in sheets]))
    return 0


def _cap_memory(size: int) -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has one
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (size, size))


def _cell_count(archive: zipfile.ZipFile) -> int:
    """Estimate the cells, so that most workbooks over the limit are refused unparsed."""
    count = 0
    for member in archive.infolist():
        with archive.open(member) as part:
            while piece := part.read(2**20):
                count += piece.count(b"c>") - piece.count(b"<c>")
    return count


def _percent_styles(archive: zipfile.ZipFile) -> list[int]:
    if "xl/styles.xml" not in archive.namelist():
        return []
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = _BUILT_IN_PERCENT_FORMATS | {
        own.get("numFmtId", "")
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
        # A quoted or escaped sign is only shown: it does not multiply by 100.
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", own.get("formatCode", ""))
    }
    cells = styles.iterfind("{*}cellXfs/{*}xf")
    return [number for number, style in enumerate(cells) if style.get("numFmtId") in formats]


def _copy_with_percent_signs(archive: zipfile.ZipFile, path: Path) -> None:
    """Copy a workbook, rewriting each cell formatted as a percentage as text.

    A cell that shows 78% holds 0.78, and the library tells no formats. So it becomes text.

    The archive is always written anew: the library refuses quirks of zip files that do no harm.
    """
    if styles := _percent_styles(archive):
        cell = re.compile(
            rb"""<((?:\w+:)?)c(?=[^>]*\ss=["'](?:%s)["'])(?![^>]*\st=["'][^n])([^>]*)(?<!/)>"""
            rb"""(?:<\1f\b[^>]*/>|<\1f\b[^>]*>[^<]*</\1f>|\s)*<\1v>([-+.\dEe]+)<"""
            % "|".join(map(str, styles)).encode()
        )

        def rewritten(part: bytes) -> bytes:
            return cell.sub(_xlsx_percent, part)

    elif "content.xml" in archive.namelist():

        def rewritten(part: bytes) -> bytes:
            return _ODS_PERCENT.sub(_ods_percent, part)

    else:

        def rewritten(part: bytes) -> bytes:
            return part

    with zipfile.ZipFile(path, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, rewritten(archive.read(name)))


def _percent(number: bytes) -> bytes:
    return f"{_text(round(100 * float(number), 10))}%".encode()


def _xlsx_percent(cell: re.Match[bytes]) -> bytes:
    prefix, attributes = cell[1], re.sub(rb"""\st=["']n["']""", b"", cell[2])
    return b'<%sc%s t="str"><%sv>%s<' % (prefix, attributes, prefix, _percent(cell[3]))


def _ods_percent(cell: re.Match[bytes]) -> bytes:
    return b'office:value-type="string"%s office:string-value="%s"' % (cell[1], _percent(cell[2]))


def _write(sheet: CalamineSheet, path: Path) -> int:
    """Write a sheet as CSV, and return the file's size."""
    with path.open("w", encoding="utf-8", newline="") as file:
        writer, row_number = csv.writer(file), 1
        margin = [""] * (sheet.start or (0, 0))[1]
        try:
            for row in sheet.iter_rows() if sheet.start else ():
                texts = [_text(cell) for cell in row]
                if "\x00" in "".join(texts):
                    raise CellError("a NUL character")
                writer.writerow(margin + texts)
                row_number += 1
        except (MemoryError, OSError):
            raise
        except BaseException as error:  # the library's panics are no Exception
            cause = error if isinstance(error, CellError) else "an impossible date or duration"
            raise CellError(
                f"Row {row_number} of the sheet {sheet.name!r} holds {cause}."
            ) from error
    return path.stat().st_size


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # With three decimals, the point could pass for a thousands separator.
        return text + "0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, datetime):
        return (cell + timedelta(microseconds=500)).isoformat(timespec="milliseconds")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


if __name__ == "__main__":
    try:
        status = main(Path(sys.argv[1]), *json.load(sys.stdin))
    except MemoryError:
        status = TOO_LARGE
    except CellError as error:
        print(json.dumps(str(error)))
        status = BAD_CELL
    except BaseException as error:
        status = (
            TOO_LARGE
            if re.search("capacity|limit|exceed|too (many|large)", str(error))
            else DAMAGED
        )
    sys.exit(status)

"""Sheets of a workbook, as rows of text."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from service.files.tables import workbook_process as process
from service.files.tables.text import rows_of
from service.limits import MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, MAX_UNPACKED_BYTES
from service.problems import RefusalError

_LONGEST_SECONDS = 120
_MAX_SHEETS = 200


@dataclass(frozen=True, eq=False)
class Sheet:
    """One worksheet's rows of text, and whether the workbook shows or hides it."""

    rows: Iterator[list[str]]
    is_visible: bool


@contextmanager
def opened_sheets(content: bytes, wanted: str | None) -> Iterator[dict[str, Sheet]]:
    """Open a workbook's worksheets by name, or only the `wanted` one if it exists.

    A process of its own, with a cap on memory, converts them to temporary CSV files.
    """
    with tempfile.TemporaryDirectory(prefix="pipemargin-") as folder, ExitStack() as files:
        Path(folder, "book").write_bytes(content)
        sheets = {}
        for number, (name, is_visible) in enumerate(_convert(folder, wanted)):
            text = Path(folder, f"{number}.csv").open(encoding="utf-8", newline="")  # noqa: SIM115
            sheets[name] = Sheet(rows_of(files.enter_context(text), ","), is_visible)
        yield sheets


def _convert(folder: str, wanted: str | None) -> list[tuple[str, bool]]:
    limits = MAX_UNPACKED_BYTES, MAX_TABLE_CELLS, MAX_TABLE_COLUMNS
    too_large = RefusalError(
        413,
        f"Unpacked, the workbook is over the limit of {MAX_UNPACKED_BYTES >> 20} MB, "
        f"{MAX_TABLE_CELLS:,} cells, {MAX_TABLE_COLUMNS:,} columns or {_MAX_SHEETS} sheets. "
        "Send it in parts, or as CSV.",
    )
    try:
        done = subprocess.run(
            [sys.executable, "-P", process.__file__, folder],
            input=json.dumps([wanted, *limits]).encode(),
            capture_output=True,
            timeout=_LONGEST_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise too_large from error
    if done.returncode == process.BAD_CELL:
        raise RefusalError(422, f"{json.loads(done.stdout)} Mend that cell.")
    if done.returncode == process.DAMAGED:
        raise RefusalError(400, "The workbook is damaged, or is not XLSX.")
    # Any other failure is the library aborting at the cap on memory.
    if done.returncode or len(sheets := json.loads(done.stdout)) > _MAX_SHEETS:
        raise too_large
    return list(sheets)

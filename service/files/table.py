"""The one table reader: from bytes to named columns of text."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest
from typing import Annotated

import numpy as np

from integrity.units import length_unit, pressure_unit, temperature_unit
from kde.arrays import Indices
from service.files.cells import PIECE_CELLS, SEPARATOR, Cells
from service.files.text import find_delimiter, find_encoding, rows_of, sample_of, text_of
from service.files.workbook import Sheet, is_workbook, opened_sheets
from service.limits import MAX_READINGS, MAX_TABLE_CELLS
from service.problems import RefusalError, refusal

_HEAD_ROWS = 100
_MOST_LINES = MAX_READINGS + _HEAD_ROWS
_BATCH_ROWS = 500  # few enough live lists that the garbage collector stays idle
_VALUE = re.compile(r"[-+−]?[.,]?\d[\d\s.,'’:/%eETZ+-]*([AaPp][Mm])?|\d{1,2}[- ]\w{3,9}[- ]\d{2}.*")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad"))


@dataclass(frozen=True)
class TableOptions:
    encoding: str | None = None
    sheet: str | None = None
    decimal: str | None = None


@dataclass
class FileReading:
    """How a file was read. Check it once for each new source."""

    format: str
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    columns: Annotated[dict[str, str], "The column taken for each quantity."] = field(
        default_factory=dict
    )
    units: dict[str, str] = field(default_factory=dict)
    decimal: str | None = None
    date_order: str | None = None
    timezone: str | None = None


@dataclass(frozen=True, eq=False)
class Column:
    number: int
    title: str
    unit_row: str
    cells: Cells

    @property
    def name(self) -> str:
        return self.title or f"column {self.number}"

    @property
    def heading(self) -> str:
        """The title and the cell under it, as `plain` words."""
        return plain(f"{self.title} ({self.unit_row})" if self.unit_row else self.title)


@dataclass(frozen=True, eq=False)
class Table:
    columns: list[Column]
    rows: Indices
    """Each row's number in the file, from 1."""
    how: FileReading


def tidy(text: str) -> str:
    composed = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return " ".join(composed.translate(_INVISIBLE).split())


def plain(text: str) -> str:
    """Lower case, with "nomYield_MPa" as "nom yield mpa"."""
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z])|_", " ", tidy(text[:300]))
    return spaced.casefold().replace("ё", "е").strip()


def read_table(
    content: bytes, words: re.Pattern[str], options: TableOptions, most_rows: int = MAX_READINGS
) -> Table:
    """`words` are those expected in the header, which tells it from title rows."""
    if is_workbook(content):
        with opened_sheets(content, options.sheet) as sheets:
            sheet, rows = _choose_sheet(sheets, options.sheet, words)
            return _table(rows, words, FileReading("xlsx", sheet=sheet), most_rows)
    encoding = find_encoding(content, options.encoding)
    sample = sample_of(content, encoding)
    if sample.lstrip()[:2] in ('{"', "[{", "{\n", "{\r", "{ ", "[\n"):
        raise RefusalError(415, "This looks like JSON, where a CSV, TSV or XLSX file is expected.")
    delimiter = find_delimiter(sample)
    # With no quotes, bytes can be counted, which is far quicker than reading up to the limit.
    if b'"' not in content and not encoding.startswith(("utf-16", "utf-32")):
        lines, cuts = content.count(b"\n"), content.count(delimiter.encode())
        if lines > _MOST_LINES or lines + cuts > MAX_TABLE_CELLS + 1:
            raise _too_long(most_rows)
    rows = rows_of(text_of(content, encoding), delimiter)
    return _table(rows, words, FileReading("csv", encoding, delimiter), most_rows)


def _choose_sheet(
    sheets: dict[str, Sheet], wanted: str | None, words: re.Pattern[str]
) -> tuple[str, Iterator[list[str]]]:
    if wanted is not None and wanted not in sheets:
        raise refusal("sheet", "The workbook has no such sheet.", choices=list(sheets))
    heads = {name: list(islice(sheet.rows, _HEAD_ROWS)) for name, sheet in sheets.items()}
    filled = [name for name, head in heads.items() if any(map(_holds_values, head))]
    known = [name for name in filled if _find_header(heads[name], words)[1]]
    if len(choices := known or filled or list(sheets)[:1]) != 1:
        raise refusal("sheet", "Name the sheet to read.", choices=choices)
    return choices[0], chain(heads[choices[0]], sheets[choices[0]].rows)


def _holds_values(row: list[str]) -> bool:
    return any(_VALUE.fullmatch(tidy(cell)) for cell in row if len(cell) < 60)


def _is_unit_row(row: list[str], words: re.Pattern[str]) -> bool:
    cells = [plain(cell) for cell in row]
    return any(
        pressure_unit(cell)
        or temperature_unit(cell)
        or length_unit(cell)
        or cell.strip("([])") == "%"
        for cell in cells
    ) and not any(words.search(cell) for cell in cells if len(cell) > 12)


def _find_header(head: list[list[str]], words: re.Pattern[str]) -> tuple[int | None, int]:
    """The row just above values that has the most known words, and how many it has."""
    filled = [i for i, row in enumerate(head) if any(map(str.strip, row))]
    is_data = {i: _holds_values(head[i]) for i in filled}
    best: tuple[int, int, int] | None = None
    for place, i in enumerate(filled):
        below = filled[place + 1 : place + 4]
        if is_data[i] or (below and not any(is_data[j] for j in below)):
            continue
        cells = [plain(cell) for cell in head[i] if cell.strip()]
        hits = sum(bool(words.search(cell)) for cell in cells)
        if hits or not any(is_data[j] for j in filled[:place]):
            score = (hits, len(cells), -i)
            best = max(best, score) if best else score
    return (-best[2], best[0]) if best else (None, 0)


def _table(
    rows: Iterator[list[str]], words: re.Pattern[str], how: FileReading, most_rows: int
) -> Table:
    head = list(islice(rows, _HEAD_ROWS))
    header, _ = _find_header(head, words)
    titles = [""] * max(map(len, head), default=0) if header is None else head[header]
    start, units = 0, []
    if header is not None:
        how.header_row = start = header + 1
        below = next((i for i in range(start, len(head)) if any(head[i])), None)
        if below and not _holds_values(head[below]) and _is_unit_row(head[below], words):
            start, units = below + 1, head[below]
    cells, numbers = _columns(chain(head[start:], rows), len(titles), start, most_rows)
    if not numbers.size:
        raise RefusalError(422, "The file has no rows of data.")
    named = zip(cells, titles, chain(units, [""] * len(titles)), strict=False)
    columns = [
        Column(i + 1, tidy(title[:300]), tidy(unit[:40]), values)
        for i, (values, title, unit) in enumerate(named)
        if title.strip() or not values.is_blank
    ]
    return Table(columns, numbers, how)


def _columns(
    rows: Iterator[list[str]], width: int, done: int, most_rows: int
) -> tuple[list[Cells], Indices]:
    packed: list[list[str]] = [[] for _ in range(width)]
    numbers, filled = [np.empty(0, dtype=np.int64)], 0
    while batch := list(islice(rows, _BATCH_ROWS)):
        places = np.arange(done + 1, done + len(batch) + 1)
        done += len(batch)
        if not all(is_filled := list(map(str.strip, map("".join, batch)))):
            places = places[[bool(text) for text in is_filled]]
            batch = [row for row, text in zip(batch, is_filled, strict=True) if text]
        filled += len(batch)
        if done > _MOST_LINES or filled > most_rows or done * width > MAX_TABLE_CELLS:
            raise _too_long(most_rows)
        if not batch:
            continue
        if max(map(len, batch)) > width:
            _refuse_overflow(batch, places, width)
        numbers.append(places)
        parts = zip_longest(*batch, fillvalue="")
        for column in packed:
            column.append(SEPARATOR.join(next(parts, ()) or [""] * len(batch)))
    return [_in_pieces(column) for column in packed], np.concatenate(numbers)


def _in_pieces(batches: list[str]) -> Cells:
    step = PIECE_CELLS // _BATCH_ROWS
    pieces = [SEPARATOR.join(batches[i : i + step]) for i in range(0, len(batches), step)]
    batches.clear()
    return Cells(pieces)


def _too_long(most_rows: int) -> RefusalError:
    limits = f"{most_rows:,} rows or {MAX_TABLE_CELLS:,} cells"
    return RefusalError(413, f"The table is over the limit of {limits}. Send it in parts.")


def _refuse_overflow(batch: list[list[str]], places: Indices, width: int) -> None:
    for row, place in zip(batch, places, strict=True):
        if any(map(str.strip, row[width:])):
            raise RefusalError(
                422,
                f"Row {place:,} has more cells than the header's {width}. A value that holds the "
                "delimiter, such as a decimal comma, must be in quotes.",
            )

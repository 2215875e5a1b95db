"""The one table reader: from bytes to named columns of text."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, zip_longest
from typing import Annotated

import numpy as np

from integrity.findings import Caution
from kde.arrays import Indices
from service.files.tables.cells import PIECE_CELLS, SEPARATOR, ColumnCells
from service.files.tables.containers import is_workbook, refuse_markup, unpacked
from service.files.tables.header import find_header, holds_values, read_header
from service.files.tables.text import find_delimiter, find_encoding, rows_of, sample_of, text_of
from service.files.tables.words import is_number, plain, tidy
from service.files.tables.workbook import Sheet, opened_sheets
from service.limits import MAX_READINGS, MAX_TABLE_CELLS
from service.problems import Fault, RefusalError, refusal, refusal_of, shortened

_HEAD_ROWS = 100
_MOST_LINES = MAX_READINGS + _HEAD_ROWS
_BATCH_ROWS = 500  # few enough live lists that the garbage collector stays idle
_SAMPLE_CELLS = 300
_SHOWN_CELLS, _MOST_CHOICES = 4, 50


@dataclass(frozen=True)
class TableOptions:
    """The user's answers on how to read any table: its encoding, sheet and decimal mark."""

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
    tags: Annotated[
        dict[str, str], "In a file of several series, the one taken for each quantity."
    ] = field(default_factory=dict)
    unused_columns: Annotated[list[str], "Those that played no part."] = field(default_factory=list)


@dataclass(frozen=True)
class ColumnReading:
    """What one column was taken for."""

    name: str
    meaning: Annotated[str | None, "Its parameter is this, followed by _column. Null if unused."]
    unit: str | None
    samples: list[str]


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a file: its number from 1, its title, any unit under it, and its cells."""

    number: int
    title: str
    unit_row: str
    cells: ColumnCells

    @property
    def name(self) -> str:
        """Return its title, or "column 3" and the like where it has none."""
        return self.title or f"column {self.number}"

    @cached_property
    def heading(self) -> str:
        """Return the title and the cell under it as `plain` words, for matching."""
        return plain(f"{self.title} ({self.unit_row})" if self.unit_row else self.title)

    @cached_property
    def sample(self) -> list[str]:
        """Return filled cells from all over the column, by which to judge what it holds."""
        pieces = self.cells.packed[:: max(len(self.cells.packed) // 3, 1)]
        filled = [cell for piece in pieces for cell in piece.split(SEPARATOR, 5000)[:5000] if cell]
        spread = filled[:100] + filled[100 :: max(len(filled) // _SAMPLE_CELLS, 1) | 1]
        return [text for cell in spread if (text := tidy(cell[:100]))]

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Tell whether over half of the sampled cells pass a test."""
        return 2 * sum(bool(test(cell)) for cell in self.sample) > len(self.sample)

    @cached_property
    def is_numeric(self) -> bool:
        """Tell whether over half of the sampled cells are numbers."""
        return self.mostly(is_number)


@dataclass(eq=False)
class Table:
    """A file's columns of text, with the choices, warnings and questions of reading it so far."""

    columns: list[Column]
    rows: Indices
    """Each row's number in the file, from 1."""
    how: FileReading
    warnings: list[Caution] = field(default_factory=list)
    questions: list[Fault] = field(default_factory=list)
    reserved: set[int] = field(default_factory=set)
    """Columns to which the user has given a meaning."""
    parameters: list[str] = field(default_factory=list)
    """Those by which a column can be given a meaning."""
    checks: list[Caution] = field(default_factory=list)
    """Where the file bears out the way it was read."""
    taken: dict[int, str] = field(default_factory=dict)

    def take(self, quantity: str, column: Column) -> Column:
        """Record that a column is used for a quantity, and return the column."""
        self.how.columns[quantity] = column.name
        self.taken.setdefault(column.number, quantity)
        return column

    @property
    def unused(self) -> list[Column]:
        """List the columns that are neither taken nor named by the user for a meaning."""
        return [
            c for c in self.columns if c.number not in self.taken and c.number not in self.reserved
        ]

    def matching(self, words: str, but: str = "") -> list[Column]:
        """List the columns whose headings match the pattern `words`, and not `but`."""
        return [
            c
            for c in self.columns
            if re.search(words, c.heading) and not (but and re.search(but, c.heading))
        ]

    def names_of(self, columns: Sequence[Column]) -> list[str]:
        """Name columns as a parameter would: by title, or by number where titles repeat."""
        names = [column.name for column in self.columns]
        return [c.name if names.count(c.name) == 1 else f"column {c.number}" for c in columns]

    def described(self) -> list[ColumnReading]:
        """Describe every column, used or not, with its meaning, unit and first values."""
        return [
            ColumnReading(
                name=name,
                meaning=(meaning := self.taken.get(column.number)),
                unit=self.how.units.get(meaning or ""),
                samples=[
                    shortened(text, 30)
                    for text in list(dict.fromkeys(column.sample))[:_SHOWN_CELLS]
                ],
            )
            for name, column in zip(self.names_of(self.columns), self.columns, strict=True)
        ]

    def warn(self, code: str, message: str) -> None:
        """Add a warning to those that the file's receipt will carry."""
        self.warnings.append(Caution(code, message))

    def ask(self, parameter: str, message: str, choices: list[str] | None = None) -> None:
        """Queue a question that `parameter` would answer, once, for `settle` to raise."""
        if parameter not in (question.field for question in self.questions):
            self.questions.append(
                Fault(parameter, message, choices[:_MOST_CHOICES] if choices else None)
            )

    @contextmanager
    def asking(self) -> Iterator[None]:
        """Catch a question raised inside the block, and queue it for `settle`.

        The question ends the block. Other refusals pass through.
        """
        try:
            yield
        except RefusalError as error:
            if error.problem.status != 422 or not error.problem.errors:
                raise
            for fault in error.problem.errors:
                self.ask(fault.field, fault.message, fault.choices)

    def settle(self) -> None:
        """Refuse the file with every open question at once, or else note its unused columns."""
        if self.questions:
            raise refusal_of(self.questions, 422)
        self.how.unused_columns = [column.name for column in self.unused]


def read_table(
    content: bytes, words: re.Pattern[str], options: TableOptions, most_rows: int = MAX_READINGS
) -> Table:
    """Read CSV, TSV or a workbook, zipped or not, into named columns of text.

    `words` are those expected in the header, which tells it from title rows.
    """
    content = unpacked(content)
    if is_workbook(content):
        with opened_sheets(content, options.sheet) as sheets:
            sheet, rows = _choose_sheet(sheets, options.sheet, words)
            return _table(rows, words, FileReading("xlsx", sheet=sheet), most_rows)
    encoding = find_encoding(content, options.encoding, words)
    sample = sample_of(content, encoding)
    refuse_markup(sample)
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
    filled = [name for name, head in heads.items() if any(map(holds_values, head))]
    filled = [name for name in filled if sheets[name].is_visible] or filled
    known = [name for name in filled if find_header(heads[name], words)[1]]
    if len(choices := known or filled or list(sheets)[:1]) != 1:
        raise refusal("sheet", "Name the sheet to read.", choices=choices)
    return choices[0], chain(heads[choices[0]], sheets[choices[0]].rows)


def _table(
    rows: Iterator[list[str]], words: re.Pattern[str], how: FileReading, most_rows: int
) -> Table:
    head = list(islice(rows, _HEAD_ROWS))
    header = read_header(head, words)
    how.header_row = header.row_number
    start = header.data_start
    cells, numbers = _columns(chain(head[start:], rows), len(header.titles), start, most_rows)
    if not numbers.size:
        raise RefusalError(422, "The file has no rows of data.")
    named = zip(header.titles, header.subtitles, cells, strict=True)
    columns = [
        Column(number, title, subtitle, values)
        for number, (title, subtitle, values) in enumerate(named, 1)
        if title or not values.is_blank
    ]
    return Table(columns, numbers, how)


def _columns(
    rows: Iterator[list[str]], width: int, done: int, most_rows: int
) -> tuple[list[ColumnCells], Indices]:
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


def _in_pieces(batches: list[str]) -> ColumnCells:
    step = PIECE_CELLS // _BATCH_ROWS
    pieces = [SEPARATOR.join(batches[i : i + step]) for i in range(0, len(batches), step)]
    batches.clear()
    return ColumnCells(pieces)


def _too_long(most_rows: int) -> RefusalError:
    limits = f"{most_rows:,} rows or {MAX_TABLE_CELLS:,} cells"
    return RefusalError(413, f"The table is over the limit of {limits}. Send it in parts.")


def _refuse_overflow(batch: list[list[str]], places: Indices, width: int) -> None:
    for row, place in zip(batch, places, strict=True):
        if any(map(str.strip, row[width:])) and not row[0].startswith("#"):
            raise RefusalError(
                422,
                f"Row {place:,} has more cells than the header's {width}. A value that holds the "
                "delimiter, such as a decimal comma, must be in quotes.",
            )

"""Rows of a CSV or TSV file, in whatever encoding and with whatever delimiter it was saved."""

import codecs
import contextlib
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import TextIO

import charset_normalizer
from charset_normalizer.constant import IANA_SUPPORTED

from integrity.units import pressure_unit
from service.limits import MAX_ROW_CHARACTERS, MAX_TABLE_COLUMNS
from service.problems import RefusalError, refusal, shortened

_DELIMITERS = "\t;|,"  # the comma comes last, since it is also a decimal mark
_CODE_PAGES = ("cp1252", "cp1251", "gb18030", "cp1250", "cp866", "koi8_r", "big5", "cp932", "cp949")
_SAMPLE_BYTES = 200_000


def find_encoding(content: bytes, wanted: str | None, words: re.Pattern[str]) -> str:
    """Detect a text file's encoding, or check the `wanted` one against its bytes.

    `words` are those that the file is likely to hold.
    """
    name = _known(wanted) if wanted else _marked(content)
    place = _first_bad_byte(content, name)
    if place is not None and name == "utf-8" and not wanted:
        name = _code_page(
            content[: _SAMPLE_BYTES // 10] + b"\n" + content[place : place + 2000], words
        )
        place = _first_bad_byte(content, name)
    if place is not None:
        raise refusal("encoding", f"Byte {place:,} is not valid {name}. Name the file's encoding.")
    return name


def _code_page(sample: bytes, words: re.Pattern[str]) -> str:
    """Guess the code page of text that is not UTF-8.

    A table holds too little prose for statistics alone, so the words that we know come first.
    """
    foreign = b"\n".join(dict.fromkeys(line for line in sample.splitlines() if not line.isascii()))

    def known_letters(name: str) -> int:
        hits = words.finditer(foreign.decode(name, "replace").casefold())
        return sum(len(hit[0].encode()) - len(hit[0]) for hit in hits if hit[0].isalpha())

    if known_letters(best := max(_CODE_PAGES, key=known_letters)):
        return best
    # Western text has accented letters one or two at a time; other scripts have whole words.
    if not re.search(rb"[\x80-\xff]{3}", foreign):
        return "cp1252"
    guess = charset_normalizer.from_bytes(foreign, cp_isolation=list(_CODE_PAGES)).best()
    return codecs.lookup(guess.encoding).name if guess and len(foreign) > 200 else "cp1251"


def _first_bad_byte(content: bytes, encoding: str) -> int | None:
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(content), MAX_ROW_CHARACTERS):
        end = start + MAX_ROW_CHARACTERS
        try:
            decoder.decode(content[start:end], final=end >= len(content))
        except UnicodeError as error:
            return start + getattr(error, "start", 0)
    return None


def sample_of(content: bytes, encoding: str) -> str:
    """Decode the start of a file, without its byte-order mark, to detect its format."""
    return content[:_SAMPLE_BYTES].decode(encoding, "ignore").lstrip("\ufeff")


def text_of(content: bytes, encoding: str) -> TextIO:
    """Open bytes as a stream of text, with line ends left as they are for the CSV reader."""
    return io.TextIOWrapper(io.BytesIO(content), encoding, newline="")


def _marked(content: bytes) -> str:
    """Detect a Unicode encoding by its byte-order mark.

    UTF-16 without one shows by the zero half of each digit.
    """
    name = json.detect_encoding(content[:4])
    even, odd = (content[start:4000:2].count(0) for start in (0, 1))
    if name == "utf-8" and max(even, odd) > 10 * min(even, odd) + 5:
        return "utf-16-le" if odd > even else "utf-16-be"
    return name


def _known(encoding: str) -> str:
    try:
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        name = ""
    if name.replace("-", "_") not in (*IANA_SUPPORTED, "utf_8_sig"):
        message = f"Unknown encoding {shortened(encoding)!r}."
        raise refusal("encoding", message, choices=["utf-8", "utf-16", "cp1251", "cp1252", "gbk"])
    return name


def find_delimiter(sample: str) -> str:
    """Detect whether tabs, semicolons, bars or commas part the cells of a text."""
    if declared := re.match(r'"?sep=([\t;|,])"?\s', sample):
        return declared[1]
    for delimiter in _DELIMITERS:
        rows = _sample_rows(sample, delimiter)
        widths = Counter(map(len, rows[len(rows) // 2 :]))
        if 2 * widths[1] < widths.total():
            return "\t" if delimiter == "," and _is_one_column(rows) else delimiter
    return "\t"


def _is_one_column(rows: list[list[str]]) -> bool:
    """Tell whether the commas are decimal marks, as in "Yield, MPa" over "572,3"."""
    is_number = [bool(re.fullmatch(r"\s*-?\d+(,\d+)?\s*", ",".join(row))) for row in rows]
    if not is_number[-1]:
        return False
    header = next((row for row, n in zip(rows[::-1], is_number[::-1], strict=True) if not n), [])
    return len(header) < 2 or bool(pressure_unit(header[-1]))


def _sample_rows(sample: str, delimiter: str) -> list[list[str]]:
    lines = io.StringIO(_unpadded(sample, delimiter), newline="")
    rows: list[list[str]] = []
    with contextlib.suppress(csv.Error):
        rows.extend(islice(csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 200))
    return [row for row in rows if any(row) and not row[0].startswith("# ")] or [[""]]


def _unpadded(text: str, delimiter: str) -> str:
    """Remove spaces after closing quotes, which the strict reader would refuse."""
    return re.sub(rf'" +(?=[{delimiter}\r\n])', '"', text) if '" ' in text else text


def rows_of(source: TextIO, delimiter: str) -> Iterator[list[str]]:
    """Yield the rows of delimited text as lists of cells, within the limits on size.

    It reads a piece at a time, so that no file, and no overlong row, is ever whole in memory.
    """
    row_count = 0

    def pieces() -> Iterator[TextIO]:
        """Yield the text in pieces of whole lines. A row that outlasts one is refused."""
        counted_before, is_ended = -1, False
        while text := source.read(MAX_ROW_CHARACTERS):
            rest = source.readline(MAX_ROW_CHARACTERS)
            if len(rest) == MAX_ROW_CHARACTERS or row_count == counted_before:
                raise RefusalError(
                    413, f"A row is over the limit of {MAX_ROW_CHARACTERS:,} characters."
                )
            counted_before = row_count
            whole = (text + rest).lstrip("\ufeff")
            text = whole.rstrip("\x00\x1a")  # old programs end a file so
            if "\x00" in text or (is_ended and text):
                raise RefusalError(
                    415, "This is neither text nor a workbook. Send CSV, TSV or XLSX."
                )
            is_ended = is_ended or text != whole
            yield io.StringIO(_unpadded(text, delimiter), newline="")

    lines = chain.from_iterable(pieces())
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for row in reader:
            row_count += 1
            yield row if len(row) <= MAX_TABLE_COLUMNS else _narrowed(row)
    except csv.Error as error:
        detail = f"Line {reader.line_num:,} cannot be read ({error}). Look for a stray quote."
        raise RefusalError(400, detail) from error


def _narrowed(row: list[str]) -> list[str]:
    if any(row[MAX_TABLE_COLUMNS:]):
        raise RefusalError(413, f"The table is over the limit of {MAX_TABLE_COLUMNS:,} columns.")
    return row[:MAX_TABLE_COLUMNS]

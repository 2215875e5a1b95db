"""Rows of a CSV or TSV file, in whatever encoding and with whatever delimiter it was saved."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from integrity.units import pressure_unit
from service.problems import RefusalError, refusal, shortened

_DELIMITERS = "\t;|,"  # the comma comes last, since it is also a decimal mark
_ENCODINGS = re.compile(r"utf-(8|16|32).*|cp\d+|iso8859-\d+|koi8-[ru]|mac-\w+|ascii")
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff\xb3\xbf\xba]{3}")
_SAMPLE_CHARACTERS = 200_000


def decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    name = _known(encoding) if encoding else _marked(content)
    try:
        try:
            text = content.decode(name)
        except UnicodeDecodeError:
            if encoding or name != "utf-8":
                raise
            # Western text has accented letters one or two at a time; Cyrillic has whole words.
            name = "cp1251" if _CYRILLIC_WORD.search(content, 0, _SAMPLE_CHARACTERS) else "cp1252"
            text = content.decode(name)
    except UnicodeDecodeError as error:
        message = f"Byte {error.start:,} is not valid {name}. Name the file's encoding."
        raise refusal("encoding", message) from error
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise RefusalError(415, "This is neither text nor a workbook. Send CSV, TSV or XLSX.")
    return text, name


def _marked(content: bytes) -> str:
    """By the byte-order mark; UTF-16 without one shows by the zero half of each digit."""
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
    if not _ENCODINGS.fullmatch(name):
        message = f"Unknown encoding {shortened(encoding)!r}."
        raise refusal("encoding", message, choices=["utf-8", "utf-16", "cp1251", "cp1252"])
    return name


def find_delimiter(text: str) -> str:
    if declared := re.match(r'"?sep=([\t;|,])"?\s', text):
        return declared[1]
    sample = text[:_SAMPLE_CHARACTERS]
    for delimiter in _DELIMITERS:
        rows = [row for row in islice(rows_of(sample, delimiter, False), 200) if any(row)]
        widths = Counter(map(len, rows[len(rows) // 2 :]))
        if 2 * widths[1] < widths.total():
            return "\t" if delimiter == "," and _is_one_column(rows) else delimiter
    return "\t"


def _is_one_column(rows: list[list[str]]) -> bool:
    """Whether the commas are decimal marks, as in "Yield, MPa" over "572,3"."""
    is_number = [bool(re.fullmatch(r"\s*-?\d+(,\d+)?\s*", ",".join(row))) for row in rows]
    if not is_number[-1]:
        return False
    header = next((row for row, n in zip(rows[::-1], is_number[::-1], strict=True) if not n), [])
    return len(header) < 2 or bool(pressure_unit(header[-1]))


def rows_of(text: str, delimiter: str, is_whole: bool = True) -> Iterator[list[str]]:
    # Spaces after a closing quote are padding, which the strict reader would refuse.
    if '" ' in text:
        text = re.sub(rf'" +(?=[{delimiter}\r\n])', '"', text)
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=is_whole)
    try:
        yield from reader
    except csv.Error as error:
        if is_whole:
            detail = f"Line {reader.line_num:,} cannot be read ({error}). Look for a stray quote."
            raise RefusalError(400, detail) from error

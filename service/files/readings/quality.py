"""Quality flags of historians and OPC servers, and which columns hold them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from kde.arrays import Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import NO_COLUMN, ColumnAssignment
from service.files.readings import words
from service.files.tables.table import Column, Table
from service.files.tables.words import plain
from service.problems import refusal, shortened

_GOOD = re.compile(r"(|ok|true|valid|normal|gut|(good|хорош|норм|достовер|достовір|добр).*)")
_BAD = re.compile(
    r"bad|uncertain|question|false|invalid|fail|error|timeout|not |schlecht|плох|недост|поган"
)
_TRUE, _FALSE = ("true", "1", "yes", "y", "t", "-1"), ("false", "0", "no", "n", "f")
_LEAST_UA_CODE = 2**16
_WONDERWARE_INITIAL = 133
_WONDERWARE = {0, 1, 10, 12, 16, _WONDERWARE_INITIAL}


def _code(text: str) -> int | None:
    if re.fullmatch(r"0x[\da-f]{1,8}", text):
        return int(text, 16)
    whole = re.fullmatch(r"(-?\d{1,10})([.,]0*)?", text, re.A)
    return int(whole[1]) % 2**32 if whole else None


def _verdicts(texts: Iterable[str]) -> dict[str, bool | None]:
    """Judge whether each quality flag is good, with None where that is not known."""
    codes = {text: _code(plain(text)) for text in texts}
    is_good = _scheme({code for code in codes.values() if code is not None})
    found: dict[str, bool | None] = {}
    for text, code in codes.items():
        word = plain(text)
        by_word = True if _GOOD.fullmatch(word) else False if _BAD.search(word) else None
        found[text] = by_word if code is None else is_good(code)
    return found


def _is_good_in_da(code: int) -> bool:
    """Tell whether an OPC DA quality code is good.

    Ignition's codes from 256 up are all uncertain or bad, whatever their low bits.
    """
    return code & 0xC0 == 0xC0 if code < 256 else code & 0xFC in (0xC0, 0xD8)


def _has_only_ua_information(code: int) -> bool:
    """Tell whether a code is a good OPC UA status with only information bits set.

    Bit 10 says that the low bits tell of a limit, an overflow or a historian's interpolation.
    """
    return code >> 10 == 1 and not code & 0x60


def _scheme(codes: set[int]) -> Callable[[int], bool | None]:
    """Choose how to judge these codes. Zero is bad in OPC DA, good in OPC UA and Wonderware."""
    small = {code for code in codes if code < _LEAST_UA_CODE}
    large = codes - small
    # OPC HDA sets flags above DA's own quality.
    if any(code < 2**26 and code & 0xC0 == 0xC0 for code in large):
        return lambda code: _is_good_in_da(code & 0xFF)
    if _WONDERWARE_INITIAL in codes and codes <= _WONDERWARE:
        return lambda code: code in (0, _WONDERWARE_INITIAL)
    informed = set(filter(_has_only_ua_information, small))
    of_da = {code for code in small - informed if code >= 4}
    if not of_da and (large or (informed and 0 in codes)):
        return lambda code: code >> 30 == 0
    has_good = any(map(_is_good_in_da, of_da))

    def by_da(code: int) -> bool | None:
        if code in large:
            return code >> 30 == 0
        return _is_good_in_da(code) if code >= 4 or has_good else None

    return by_da


def good_rows(
    texts: Sequence[str], good_quality: Sequence[str] | None, may_ask: bool = True
) -> Mask:
    """Mark the quality flags that mean a good reading. An unknown flag is not good.

    `good_quality` names the good flags outright. Without it, and with `may_ask`, flags that are
    mostly unknown are refused with a question.
    """
    counts = Counter(texts)
    if good_quality:
        accepted = {"", *map(plain, good_quality)}
        codes = {_code(word) for word in accepted} - {None}
        good = {text for text in counts if plain(text) in accepted or _code(plain(text)) in codes}
    else:
        verdicts = _verdicts(counts)
        good = {text for text in counts if verdicts[text]}
        unknown = [text for text in counts if verdicts[text] is None]
        if may_ask and 2 * sum(counts[text] for text in unknown) > len(texts):
            message = "Most quality flags are unknown. Name those that mean a good reading."
            raise refusal("good_quality", message, choices=[shortened(t) for t in unknown[:20]])
    return np.fromiter(map(good.__contains__, texts), bool, len(texts))


def reads_as_flags(column: Column) -> bool:
    """Tell whether most of a column's cells start with Good, Bad or Uncertain."""
    return column.mostly(lambda cell: re.match(r"good|bad\b|uncertain", cell, re.I))


def flagged_rows(
    columns: ColumnAssignment, pressure: Column, good_quality: Sequence[str] | None
) -> list[tuple[Mask, Column]]:
    """Find the columns of the pressure's quality flags, each with the rows that it calls bad."""
    table = columns.table
    wanted = columns.wanted(m.QUALITY)
    found = []
    if wanted is None and not good_quality:
        for pattern, bad in (
            (r"^(is )?(good|valid)$", _FALSE),
            (r"^(is )?(questionable|bad|invalid)$", _TRUE),
        ):
            for column in table.matching(pattern)[:1]:
                if column.mostly(lambda cell: cell.casefold() in _TRUE + _FALSE):
                    table.take(column.heading.split()[-1], column)
                    found.append((_is_one_of(column, bad), column))
    candidates = [] if wanted else _candidates(table, pressure, bool(good_quality))
    if flags := columns.column(m.QUALITY, candidates):
        found.append((~good_rows(flags.cells, good_quality), flags))
    return found


def _candidates(table: Table, pressure: Column, is_explained: bool) -> list[Column]:
    found = []
    for column in table.unused:
        heading = column.heading
        if not column.sample or re.search(
            f"{m.TEMPERATURE.pattern}|{words.OTHER_QUANTITY}", heading
        ):
            continue
        is_status = re.search(words.STATUS, heading) and not re.search(words.EQUIPMENT, heading)
        is_quality = re.search(m.QUALITY.pattern, heading) or reads_as_flags(column)
        if is_quality or (is_status and (is_explained or _status_is_quality(table, column))):
            found.append(column)
    # Wonderware exports OPC's own code beside two of its own.
    if len(of_opc := [column for column in found if "opc" in column.heading]) == 1:
        return of_opc
    # Where each series has its own flags, they follow it.
    following = [column for column in found if column.number == pressure.number + 1]
    return following if len(found) > 1 and following else found


def _status_is_quality(table: Table, column: Column) -> bool:
    """Tell whether a column headed "status" holds quality flags, and ask if in doubt.

    A status may as well be an alarm's or a pump's, whose high readings must not be dropped.
    """
    verdicts = _verdicts(set(column.cells) - {column.title})
    is_coded = column.is_numeric and any(v for text, v in verdicts.items() if text.strip())
    if None not in verdicts.values() and (is_coded or not column.is_numeric):
        return True
    if False in verdicts.values() or (column.is_numeric and len(set(column.sample)) > 1):
        message = (
            f"{column.name!r} may hold quality flags, or the state of equipment. If flags, name "
            "the good ones in good_quality too."
        )
        raise refusal("quality_column", message, choices=[*table.names_of([column]), NO_COLUMN])
    return False


def _is_one_of(column: Column, texts: tuple[str, ...]) -> Mask:
    return column.cells.each(lambda cell: plain(cell) in texts, bool)

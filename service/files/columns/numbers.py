"""Numbers with either decimal mark, and with thousands separators."""

import math
import re

import numpy as np

from kde.arrays import Array, floats
from service.files.tables.cells import SEPARATOR
from service.files.tables.table import Column, Table
from service.files.tables.words import tidy
from service.problems import refusal, shortened

_OTHER = {".": ",", ",": "."}
_EITHER_WAY = re.compile(r"^ *[-+]?[1-9]\d{0,2}[.,]\d{3} *$", re.M)
_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_DECIMAL_PROOF = {
    mark: re.compile(
        rf"^ *[-+]?(\d*\{mark}(\d\d?|\d{{4,}})|(0?|\d{{4,}}|\d[\d\{other}]*\{other}\d+)\{mark}\d+"
        rf"|\d+(\{other}\d{{3}}){{2,}}) *$",
        re.M,
    )
    for mark, other in _OTHER.items()
}
_GROUPED = {
    mark: re.compile(rf"^ *[-+]?[1-9]\d{{0,2}}(\{other}\d{{3}})+(\{mark}\d*)? *$", re.M)
    for mark, other in _OTHER.items()
}


def read_numbers(
    table: Table, column: Column, decimal: str | None, ceiling: float = math.inf
) -> Array:
    """Parse a column as numbers, with NaN where a cell holds none.

    Without `decimal` the mark is inferred, and asked for if the cells read two ways. No real value
    in the column is above `ceiling`, which helps to infer it.
    """
    texts = [_cleaned(piece) for piece in column.cells.packed]
    if mark := decimal or _decimal_mark(table, column, texts, ceiling):
        table.how.decimal = mark
    return np.concatenate([np.empty(0), *(_parsed(text, mark) for text in texts)])


def _parsed(text: str, mark: str | None) -> Array:
    if mark and _OTHER[mark] in text:
        text = _GROUPED[mark].sub(lambda cell: cell[0].replace(_OTHER[mark], ""), text)
    cells = text.replace(",", ".").replace("_", "?").split("\n")
    try:
        values = np.array(cells, dtype=np.float64)
    except ValueError:
        values = np.array([number_or_nan(cell) if cell else math.nan for cell in cells])
    values[~np.isfinite(values)] = np.nan
    return values


def number_or_nan(text: str) -> float:
    """Parse a text as a float, returning NaN if it is not one."""
    try:
        return float(text)
    except ValueError:
        return math.nan


def _cleaned(packed: str) -> str:
    """Put one cell on each line, with no percent signs and no spaces between thousands."""
    if packed.isascii() and "\t" not in packed and "\n" not in packed:
        text = packed.replace(SEPARATOR, "\n")
    else:
        text = "\n".join(map(tidy, packed.split(SEPARATOR))).replace("−", "-").replace("–", "-")
    text = text.replace("%", "")
    return _SPACED_THOUSANDS.sub("", text) if any(mark in text for mark in " '’") else text


def _proven_marks(texts: list[str]) -> list[str]:
    return [
        mark
        for mark in ".,"
        if any(mark in text and _DECIMAL_PROOF[mark].search(text) for text in texts)
    ]


def _decimal_mark(table: Table, column: Column, texts: list[str], ceiling: float) -> str | None:
    proven = _proven_marks(texts)
    if len(proven) == 1:
        return proven[0]
    if not (doubtful := next(filter(None, map(_EITHER_WAY.search, texts)), None)):
        marked = [text for text in texts if "." in text or "," in text]
        return next((m for m in ".," if any(map(_DECIMAL_PROOF[m].search, marked))), None)
    cell = doubtful[0].strip()
    if not proven:
        if cell[-4] == "." and table.how.delimiter == ",":
            return "."
        if abs(float(re.sub("[.,]", "", cell))) > ceiling:
            return cell[-4]
        neighbours = [_cleaned(SEPARATOR.join(other.cells[:200])) for other in table.columns]
        if len(proven := _proven_marks(neighbours)) == 1:
            return proven[0]
    message = f"{shortened(cell)!r} in {column.name!r} reads two ways. Name the decimal mark."
    raise refusal("decimal", message, choices=[".", ","])


def rough_numbers(cells: list[str]) -> Array:
    """Parse the cells that hold numbers, well enough to tell what kind of column this is."""
    values = floats([_rough_number(cell.strip(" <>≤≥=%")) for cell in cells])
    return values[np.isfinite(values)]


def _rough_number(cell: str) -> float:
    """Parse a cell, taking a lone comma as a decimal mark before trying it as thousands."""
    if not math.isnan(plain := number_or_nan(cell.replace(",", "."))) or not cell[-1:].isdigit():
        return plain
    text = _cleaned(cell)
    mark = next((mark for mark in ".," if _DECIMAL_PROOF[mark].match(text)), None)
    return float(_parsed(text, mark)[0])

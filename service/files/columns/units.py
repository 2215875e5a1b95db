"""The unit that a column is in."""

import re
from collections.abc import Callable

from integrity.units import Unit, pressure_unit
from service.files.tables.table import Column, Table
from service.problems import refusal

_ABSOLUTE = re.compile(r"\b(abs|absolute|абс\w*)\b")
_SERIAL_NUMBER = re.compile(r"[(\[][^()\[\]]*\bs/n\b[^()\[\]]*[)\]]")
_MULTIPLIER = re.compile(r"[x×*]\s*10|10\^|[(\[,]\s*10+\s|тыс")


def unit_in(heading: str, find: Callable[[str], Unit | None]) -> Unit | None:
    """Return the unit that a heading names, or None unless it names exactly one.

    >>> unit_in("absolute pressure, kpa", pressure_unit).name
    'kPa(a)'
    """
    if _MULTIPLIER.search(heading):
        return None
    heading = _SERIAL_NUMBER.sub("", heading)
    bracketed = re.findall(r"[(\[]([^()\[\]]+)", heading)
    words = re.findall(r"[^\s,;()\[\]]+", heading)
    found: set[Unit] = set()
    start = 0
    while start < len(words):
        # A unit that is given twice, as in "distance [m] (m)", is not joined into another.
        sizes = (1,) if all(map(find, words[start : start + 2])) else (3, 2, 1)
        runs = ((find("".join(words[start : start + n])), n) for n in sizes)
        unit, length = next(((unit, n) for unit, n in runs if unit), (None, 1))
        # A bare letter or "in" inside a title is more likely a word than a unit.
        is_set_apart = start + length >= len(words) or words[start] in bracketed
        if unit and not (words[start] in ("in", "в") and any(map(find, bracketed))):
            is_set_apart |= bool(re.search(rf"\b{re.escape(words[start])} ?[(\[]", heading))
        if unit and (is_set_apart or len("".join(words[start : start + length])) > 2):
            found.add(unit)
        start += length
    if len(found) != 1:
        return None
    unit = found.pop()
    if find is pressure_unit and not unit.offset and _ABSOLUTE.search(heading):
        return pressure_unit(f"{unit.name} abs")
    return unit


def column_unit(
    table: Table,
    quantity: str,
    column: Column,
    file_unit: Unit | None,
    user_unit: Unit | None,
    choices: list[str],
) -> Unit:
    """Choose and record a column's unit: the user's, or else the file's.

    Warns if the two differ, and refuses if there is neither.
    """
    if not (unit := user_unit or file_unit):
        message = f"The column {column.name!r} names no known unit."
        raise refusal(f"{quantity}_unit", message, choices=choices)
    if file_unit and file_unit != unit:
        message = f"The file gives the {quantity} in {file_unit.name}; it was read as {unit.name}."
        table.warn("unit_overridden", message)
    table.how.units[quantity] = unit.name
    return unit

"""Which column holds a quantity, and in what unit."""

import re
from collections.abc import Callable, Sequence

from integrity.findings import Caution
from integrity.units import Unit, pressure_unit
from service.files.table import Column, Table, plain
from service.problems import refusal, shortened

NO_COLUMN = "none"
_ABSOLUTE = re.compile(r"\b(abs|absolute|абс\w*)\b")
_MULTIPLIER = re.compile(r"[x×*]\s*10|10\^|[(\[,]\s*10+\s|тыс")


def matching(table: Table, words: str, but: str = "") -> list[Column]:
    return [
        column
        for column in table.columns
        if re.search(words, column.heading) and not (but and re.search(but, column.heading))
    ]


def optional_column(
    table: Table, quantity: str, wanted: str | None, candidates: Sequence[Column]
) -> Column | None:
    """The column that the user named, or else the only candidate."""
    parameter = f"{quantity}_column"
    if wanted is not None and wanted.lower() == NO_COLUMN:
        return None
    if wanted is not None and not (candidates := _named(table, wanted)):
        message = f"The file has no column {shortened(wanted)!r}."
        raise refusal(parameter, message, choices=_choices(table.columns))
    if len(candidates) > 1:
        message = f"Several columns may hold the {quantity}. Name one."
        raise refusal(parameter, message, choices=_choices(candidates))
    for column in candidates:
        table.how.columns[quantity] = column.name
        return column
    return None


def required_column(
    table: Table, quantity: str, wanted: str | None, candidates: Sequence[Column]
) -> Column:
    if column := optional_column(table, quantity, wanted, candidates):
        return column
    message = f"No column was recognised as the {quantity}. Name one."
    raise refusal(f"{quantity}_column", message, choices=_choices(table.columns))


def _named(table: Table, wanted: str) -> list[Column]:
    name = plain(wanted)
    by_name = [column for column in table.columns if name in (plain(column.title), column.heading)]
    return by_name or [c for c in table.columns if name.removeprefix("column ") == str(c.number)]


def _choices(columns: Sequence[Column]) -> list[str]:
    names = [column.name for column in columns]
    return [c.name if names.count(c.name) == 1 else f"column {c.number}" for c in columns[:50]]


def unit_in(heading: str, find: Callable[[str], Unit | None]) -> Unit | None:
    """The one unit that a heading names, if it names exactly one.

    >>> unit_in("absolute pressure, kpa", pressure_unit).name
    'kPa(a)'
    """
    if _MULTIPLIER.search(heading):
        return None
    bracketed = re.findall(r"[(\[]([^()\[\]]+)", heading)
    words = re.findall(r"[^\s,;()\[\]]+", heading)
    found: set[Unit] = set()
    start = 0
    while start < len(words):
        runs = ((find("".join(words[start : start + n])), n) for n in (3, 2, 1))
        unit, length = next(((unit, n) for unit, n in runs if unit), (None, 1))
        # A bare letter or "in" inside a title is more likely a word than a unit.
        is_set_apart = start + length >= len(words) or words[start] in bracketed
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
    stated: Unit | None,
    given: Unit | None,
    choices: list[str],
    warnings: list[Caution],
) -> Unit:
    """The unit `given` by the user, or else the one `stated` in the file."""
    if not (unit := given or stated):
        message = f"The column {table.how.columns[quantity]!r} names no known unit."
        raise refusal(f"{quantity}_unit", message, choices=choices)
    if stated and stated != unit:
        message = f"The file gives the {quantity} in {stated.name}; it was read as {unit.name}."
        warnings.append(Caution("unit_overridden", message))
    table.how.units[quantity] = unit.name
    return unit

"""Which column holds a quantity, and in what unit."""

import re
from collections.abc import Callable, Sequence

from integrity.units import Unit, pressure_unit
from service.files.table import Column, Table
from service.files.words import plain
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
        raise refusal(parameter, message, choices=choices_of(table, table.columns))
    if len(candidates) > 1:
        message = f"Several columns may hold the {quantity}. Name one."
        raise refusal(parameter, message, choices=choices_of(table, candidates))
    return table.take(quantity, candidates[0]) if candidates else None


def required_column(
    table: Table,
    quantity: str,
    wanted: str | None,
    candidates: Sequence[Column],
    possible: Sequence[Column],
) -> Column:
    """With no candidate, the user chooses among the `possible`: those not known to be otherwise."""
    if column := optional_column(table, quantity, wanted, candidates):
        return column
    advice = "Name one." if possible else "The others hold something else."
    message = f"No column was recognised as the {quantity}. {advice}"
    raise refusal(f"{quantity}_column", message, choices=choices_of(table, possible) or None)


def _named(table: Table, wanted: str) -> list[Column]:
    name = plain(wanted)
    by_name = [column for column in table.columns if name in (plain(column.title), column.heading)]
    return by_name or [c for c in table.columns if name.removeprefix("column ") == str(c.number)]


def choices_of(table: Table, columns: Sequence[Column]) -> list[str]:
    names = [column.name for column in table.columns]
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
    stated: Unit | None,
    given: Unit | None,
    choices: list[str],
) -> Unit:
    """The unit `given` by the user, or else the one `stated` in the file."""
    if not (unit := given or stated):
        message = f"The column {table.how.columns[quantity]!r} names no known unit."
        raise refusal(f"{quantity}_unit", message, choices=choices)
    if stated and stated != unit:
        message = f"The file gives the {quantity} in {stated.name}; it was read as {unit.name}."
        table.warn("unit_overridden", message)
    table.how.units[quantity] = unit.name
    return unit


def ask_unit_too(
    table: Table,
    quantity: str,
    candidates: Sequence[Column],
    find: Callable[[str], Unit | None],
    choices: list[str],
) -> None:
    """While a column is still to be chosen, so that its unit does not cost one more upload."""
    is_open = f"{quantity}_column" in (question.field for question in table.questions)
    if is_open and candidates and not any(unit_in(c.heading, find) for c in candidates):
        table.ask(f"{quantity}_unit", "None of those columns names its unit.", choices)

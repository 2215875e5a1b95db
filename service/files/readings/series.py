"""Files whose rows belong to several series, one under another in the same columns."""

import re
from dataclasses import dataclass

import numpy as np

from integrity.units import pressure_unit, temperature_unit
from kde.arrays import Array, Indices, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.numbers import number_or_nan
from service.files.readings import words
from service.files.readings.quality import reads_as_flags
from service.files.readings.time_columns import time_candidates
from service.files.tables.table import Column
from service.files.tables.words import plain, tidy
from service.problems import refusal, shortened

_NOT_A_TAG = (
    rf"{words.FLAG}|alarm|comment|note|remark|good|questionable|substit|annot|"
    r"примеч|коммент"
)


@dataclass(frozen=True, eq=False)
class RowSeries:
    """The series, such as a tag, to which each row of a file belongs."""

    names: list[str]
    of_row: Indices
    """Each row's place in `names`; −1 for a row that holds no reading."""

    def rows_of(self, name: str, parameter: str) -> Mask:
        """Mark the rows of the named series. An unknown name is refused under `parameter`."""
        places = [i for i, own in enumerate(self.names) if own == name]
        places = places or [i for i, own in enumerate(self.names) if plain(own) == plain(name)]
        if not places:
            message = f"The file has no tag {shortened(name)!r}."
            raise refusal(parameter, message, choices=self.names[:50])
        return np.isin(self.of_row, places)

    def kinds(self, units: Column | None) -> dict[str, str]:
        """Classify each series as "pressure", "temperature" or "other".

        Its unit tells, or else its name. The kind is "" where neither does.
        """
        found = {}
        places, firsts = np.unique(self.of_row, return_index=True)
        for place, row in sorted(
            zip(places.tolist(), firsts.tolist(), strict=True), key=lambda p: p[1]
        ):
            if place < 0:
                continue
            name, unit = plain(self.names[place]), units.cells[row].strip() if units else ""
            if temperature_unit(unit) or (
                not pressure_unit(unit) and re.search(words.TEMPERATURE_TAG, name)
            ):
                kind = "temperature"
            elif re.search(words.OTHER_TAG, name) or (unit and not pressure_unit(unit)):
                kind = "other"
            else:
                kind = "pressure" if unit else ""
            found[self.names[place]] = kind
        return found


def find_series(
    columns: ColumnAssignment, measured: Column, times: Array, units: Column | None
) -> RowSeries | None:
    """Split a file's rows into series by their tags or units, or return None if nothing does."""
    is_reading = ~np.isnan(times)
    table = columns.table
    if columns.wanted(m.TAG) is not None:
        column = columns.column(m.TAG)
        return _labelled(column, is_reading) if column else None
    found: RowSeries | None = None
    named = [column for column in table.unused if re.search(m.TAG.pattern, column.heading)]
    known = [*named, *time_candidates(table)]
    others = [c for c in table.unused if c not in known and not re.search(_NOT_A_TAG, c.heading)]
    has_repeats = (
        bool(others) and not (np.diff(times) > 0).all() and _repeats(times[is_reading], None) > 0.2
    )
    for column in named + others:
        is_varied = len(set(column.sample)) > 0.6 * len(column.sample) + 3
        if not column.sample or reads_as_flags(column) or (is_varied and not has_repeats):
            continue
        if column in others and column.is_numeric and (is_varied or not has_repeats):
            continue
        own = _labelled(column, is_reading)
        both = _crossed(found, own) if found else own
        is_finer = len(both.names) > (len(found.names) if found else 1)
        if is_finer and (column in named or _splits(found, both, measured, times)):
            found = both if found and len(found.names) > 1 else own
            table.take("tag" if found is own else f"tag_{column.number}", column)
        elif found is None and column in named:
            found = own
    if units and (found is None or len(found.names) < 2):
        by_unit = _labelled(units, is_reading)
        if len(set(by_unit.kinds(units).values()) - {""}) > 1:
            return by_unit
    return found


def _labelled(column: Column, is_reading: Mask) -> RowSeries:
    numbers: dict[str, int] = {}
    codes = column.cells.each(lambda cell: numbers.setdefault(tidy(cell[:200]), len(numbers)), int)
    is_reading = is_reading & (codes != numbers.get("", -1))
    present, places = np.unique(codes[is_reading], return_inverse=True)
    of_row, names = np.full(codes.size, -1), list(numbers)
    of_row[is_reading] = places
    return RowSeries([names[code] for code in present], of_row)


def _crossed(first: RowSeries, second: RowSeries) -> RowSeries:
    is_reading = (first.of_row >= 0) & (second.of_row >= 0)
    pairs, places = np.unique(
        (first.of_row * len(second.names) + second.of_row)[is_reading], return_inverse=True
    )
    of_row = np.full(is_reading.size, -1)
    of_row[is_reading] = places
    parts = (divmod(pair, len(second.names)) for pair in pairs.tolist())
    return RowSeries([f"{first.names[i]} / {second.names[j]}" for i, j in parts], of_row)


def _repeats(times: Array, groups: Indices | None) -> float:
    """Return the share of the rows whose time has come before in their group."""
    groups = np.zeros(times.size, np.int64) if groups is None else groups
    order = np.lexsort((times, groups))
    is_same = (np.diff(times[order]) == 0) & (np.diff(groups[order]) == 0)
    return float(np.count_nonzero(is_same)) / max(times.size, 1)


def _splits(before: RowSeries | None, after: RowSeries, measured: Column, times: Array) -> bool:
    """Tell whether labels under an unknown heading are series, not shifts, modes or remarks."""
    rows = np.flatnonzero(after.of_row >= 0)
    if (
        10 * rows.size < 9 * np.count_nonzero(~np.isnan(times))
        or 2 * len(after.names) > rows.size + 2
    ):
        return False
    groups, times = after.of_row[rows], times[rows]
    if _repeats(times, groups) < _repeats(times, before.of_row[rows] if before else None) - 0.1:
        return True
    if before and len(before.names) > 1:
        return False
    if re.search(m.VALUE.pattern, measured.heading):
        return True
    # Series that run side by side take turns in time, each at a level of its own.
    order = np.argsort(times, kind="stable")
    values = measured.cells.each(lambda cell: number_or_nan(cell.replace(",", ".")))[rows][order]
    is_turn = np.diff(groups[order]) != 0
    is_stacked = np.count_nonzero(np.diff(groups)) < len(after.names)
    if is_turn.mean() < 0.3:
        return False
    by_group = np.lexsort((times[order], groups[order]))
    across = np.nansum(np.abs(np.diff(values)))
    within = np.nansum(np.abs(np.diff(values[by_group]))[np.diff(groups[order][by_group]) == 0])
    return bool(across > 2 * within or (is_stacked and is_turn.sum() >= len(after.names)))


def nearest_in_time(times: Array, other_times: Array, other_values: Array) -> Array:
    """Look up another series' nearest value at each time, within half of its usual step."""
    is_known = ~(np.isnan(other_times) | np.isnan(other_values))
    known, first = np.unique(other_times[is_known], return_index=True)
    if not known.size:
        return np.full(times.size, np.nan)
    reach = np.median(np.diff(known)) / 2 if known.size > 1 else 60e6
    places = np.searchsorted((known[1:] + known[:-1]) / 2, times)
    return np.where(
        np.abs(known[places] - times) <= reach, other_values[is_known][first][places], np.nan
    )

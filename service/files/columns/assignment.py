"""The one procedure that gives meanings to a file's columns, by their headers and their values."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from kde.arrays import Array, Indices
from service.files.columns.meaning import Meaning
from service.files.columns.numbers import rough_numbers
from service.files.columns.units import unit_in
from service.files.tables.table import Column, Table, TableOptions
from service.files.tables.words import plain
from service.problems import refusal, shortened

NO_COLUMN = "none"
_JUDGED_ROWS = 500
_TERSE_WORDS = 4


@dataclass(eq=False)
class ColumnAssignment:
    """The matching of a table's columns to meanings, such as depth or time.

    A column that the user named has that meaning and no other. The rest are shared out together.
    """

    table: Table
    options: TableOptions
    meanings: Sequence[Meaning]
    judged_rows: Indices | None = None
    """Those whose values count, such as the rows of metal loss. By default a sample of all."""
    _shares: dict[Meaning, list[Column]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.table.parameters = [f"{meaning.name}_column" for meaning in self.meanings]
        for meaning in self.meanings:
            if (wanted := self.wanted(meaning)) and len(found := self._named(wanted)) == 1:
                self.table.reserved.add(found[0].number)

    def wanted(self, meaning: Meaning) -> str | None:
        """Return the header or number that the user named for this meaning, if any."""
        name: str | None = getattr(self.options, f"{meaning.name}_column", None)
        return name

    def judge_by(self, rows: Indices) -> None:
        """Judge columns by the values in these rows from now on, and match them afresh."""
        self.judged_rows = rows[:_JUDGED_ROWS]
        self._shares.clear()

    def values_of(self, column: Column) -> Array:
        """Return a sample of a column's numbers, roughly read, to judge what it holds."""
        rows = self.judged_rows
        return rough_numbers(column.sample if rows is None else [column.cells[i] for i in rows])

    def candidates(self, meaning: Meaning) -> list[Column]:
        """List the columns that may have this meaning, and that no other has claimed."""
        if not self._shares:
            self._share_out()
        return [column for column in self._shares[meaning] if column in self.table.unused]

    def _share_out(self) -> None:
        open_ones = [
            each
            for each in self.meanings
            if self.wanted(each) is None and each.name not in self.table.how.columns
        ]
        fitting = {meaning: self._fitting(meaning) for meaning in open_ones}
        owners: dict[Column, Meaning] = {}
        for meaning, columns in fitting.items():
            if meaning.is_vital and len(columns) == 1:
                owners.setdefault(columns[0], meaning)
        for meaning, columns in fitting.items():
            free = [column for column in columns if column not in owners]
            if not meaning.is_vital and free:
                owners[free[0]] = meaning
        self._shares = {meaning: [] for meaning in self.meanings}
        for meaning, columns in fitting.items():
            own = [column for column in columns if owners.get(column, meaning) is meaning]
            self._shares[meaning] = own or (columns if meaning.is_vital else [])

    def _fitting(self, meaning: Meaning) -> list[Column]:
        named = [
            c
            for c in self.table.unused
            if meaning.is_named_by(c.heading) and (c.sample or meaning.is_vital)
        ]
        if len(named) > 1:
            named = [column for column in named if self.values_of(column).size] or named
        if meaning.plausible:
            likely = [column for column in named if self._is_plausible(column, meaning.plausible)]
            named = likely or (named if meaning.is_vital else [])
        # A long header that only mentions the word gives way to one that is about it.
        return (
            [column for column in named if _is_terse(column)] or named
            if meaning.is_vital
            else named
        )

    def _is_plausible(self, column: Column, bounds: tuple[float, float]) -> bool:
        values = self.values_of(column)
        values = values if values.size else rough_numbers(column.sample)
        return bool(values.size and bounds[0] <= np.median(values) <= bounds[1])

    def column(
        self, meaning: Meaning, candidates: Sequence[Column] | None = None, role: str = ""
    ) -> Column | None:
        """Take the column that the user named for a meaning, or else the only candidate.

        Returns None if there is neither. If rivals for a vital meaning differ, the user is asked to
        choose. A `role` records the column under that name instead of the meaning's.
        """
        parameter = f"{role or meaning.name}_column"
        wanted = None if role else self.wanted(meaning)
        if wanted is None:
            found = list(self.candidates(meaning) if candidates is None else candidates)
            found = _unlike(found, meaning) if meaning.is_vital else found[:1]
        elif wanted.lower() == NO_COLUMN:
            return None
        elif not (found := self._named(wanted)):
            message = f"The file has no column {shortened(wanted)!r}."
            raise refusal(parameter, message, choices=self.table.names_of(self.table.columns))
        if len(found) > 1:
            message = f"Several columns may hold the {meaning.name}. Name one."
            raise refusal(parameter, message, choices=self.table.names_of(found))
        return self.table.take(role or meaning.name, found[0]) if found else None

    def required(
        self,
        meaning: Meaning,
        candidates: Sequence[Column],
        possible: Sequence[Column],
        role: str = "",
    ) -> Column:
        """Take the column for a meaning that the file must have, or refuse the file.

        With no candidate, the user chooses among the `possible`: those not known to be otherwise.
        """
        if column := self.column(meaning, candidates, role):
            return column
        advice = "Name one." if possible else "The others hold something else."
        message = f"No column was recognised as the {meaning.name}. {advice}"
        raise refusal(
            f"{meaning.name}_column", message, choices=self.table.names_of(possible) or None
        )

    def ask_unit_too(self, meaning: Meaning, candidates: Sequence[Column]) -> None:
        """Ask for a meaning's unit along with its column, if no candidate states one.

        Asking both at once saves the user one more upload.
        """
        assert meaning.units is not None
        is_open = f"{meaning.name}_column" in (question.field for question in self.table.questions)
        is_given = getattr(self.options, f"{meaning.name}_unit", None)
        is_stated = any(
            "%" in c.heading or unit_in(c.heading, meaning.units.find) for c in candidates
        )
        if is_open and candidates and not (is_given or is_stated):
            self.table.ask(
                f"{meaning.name}_unit", "None of those columns names its unit.", meaning.units.usual
            )

    def _named(self, wanted: str) -> list[Column]:
        name = plain(wanted)
        columns = self.table.columns
        by_name = [column for column in columns if name in (plain(column.title), column.heading)]
        return by_name or [c for c in columns if name.removeprefix("column ") == str(c.number)]


def _is_terse(column: Column) -> bool:
    return (
        len(re.findall(r"[^\W\d]+", re.sub(r"[(\[].*?[)\]]", "", column.heading))) <= _TERSE_WORDS
    )


def _unlike(columns: list[Column], meaning: Meaning) -> list[Column]:
    """Drop the columns that repeat the first: cell for cell, or in another unit of length."""
    if len(columns) < 2:
        return columns
    units = [meaning.units and unit_in(column.heading, meaning.units.find) for column in columns]
    titles = {re.split(r"[(\[,]", column.heading)[0].strip() for column in columns}
    is_length = meaning.units and meaning.units.find("mm") and not meaning.units.find("%")
    if is_length and len(titles) == 1 and len(set(units) - {None}) == len(columns):
        return columns[:1]
    first, *others = zip(columns, units, strict=True)
    return [
        first[0],
        *(c for c, unit in others if unit != first[1] or c.cells.packed != first[0].cells.packed),
    ]

"""What kind of feature each row of a listing is."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cache, cached_property
from typing import cast

import numpy as np
from numpy.typing import NDArray

from kde.arrays import Array, Mask
from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.meaning import header_words
from service.files.listings.options import ListingOptions
from service.files.listings.row_kinds import ROW_KINDS, RowKind, kind_of_row
from service.files.tables.table import Column, Table
from service.files.tables.words import plain, tidy
from service.problems import refusal, shortened

_MOST_KINDS = 300


@dataclass(frozen=True, eq=False)
class ListingKinds:
    """The kind of each row of a listing: in the vendor's words, and as it was understood."""

    names: list[str]
    meanings: NDArray[np.str_]

    @cached_property
    def is_loss(self) -> Mask:
        """Mark the rows that are metal loss."""
        return self.are("metal_loss")

    def are(self, *kinds: RowKind) -> Mask:
        """Mark the rows that are of any of these kinds."""
        return np.isin(self.meanings, kinds)

    def described(self) -> "list[KindReading]":
        """List the vendor's words with their kinds and counts of rows, commonest first."""
        counts = Counter(zip(self.names, self.meanings.tolist(), strict=True))
        return [
            KindReading(word or "blank", kind, rows)
            for (word, kind), rows in counts.most_common(_MOST_KINDS)
        ]


@dataclass(frozen=True)
class KindReading:
    """What one of a vendor's words was taken for."""

    word: str
    kind: RowKind
    rows: int


def _key(word: str) -> str:
    """Normalise a vendor's word for comparison, dropping its commas.

    Commas part a list of parameters, so they cannot tell two words apart.
    """
    return " ".join(plain(word).replace(",", " ").split()) or "blank"


def _stated_kinds(options: ListingOptions) -> dict[str, RowKind]:
    stated: dict[str, RowKind] = {
        _key(word): "metal_loss" for word in options.metal_loss_kinds or []
    }
    for pair in options.kinds or []:
        word, _, kind = pair.rpartition(":")
        if not word or kind.strip() not in ROW_KINDS:
            message = f"{shortened(pair)!r} must be a word of the listing, a colon and a kind."
            raise refusal("kinds", f"{message} The kinds are: {', '.join(ROW_KINDS)}.")
        stated[_key(word)] = cast("RowKind", kind.strip())
    return stated


def read_kinds(columns: ColumnAssignment, options: ListingOptions) -> ListingKinds:
    """Find a listing's column of feature types, and classify each row by it.

    With no such column every row is taken as metal loss, with a warning.
    """
    table = columns.table
    stated = _stated_kinds(options)

    @cache
    def meaning(name: str) -> RowKind:
        return stated.get(_key(name)) or kind_of_row(name)

    def losses(column: Column) -> Mask:
        return column.cells.each(lambda cell: meaning(cell) == "metal_loss", bool)

    headed = [
        c for c in table.unused if m.KIND.is_named_by(c.heading) and c.sample and _may_be_kind(c)
    ]
    others = [
        column
        for column in table.unused
        if column not in headed
        and column.sample
        and not column.is_numeric
        and len(set(column.sample)) < _MOST_KINDS / 2
        and not m.COMMENT.is_named_by(column.heading)
    ]
    counts = {column: int(losses(column).sum()) for column in headed}
    if not any(counts.values()):
        counts |= {column: count for column in others if (count := int(losses(column).sum()))}
    best = sorted(counts, key=lambda column: (-counts[column], column.is_numeric))
    column = columns.column(m.KIND, best[:1])
    if column is None:
        message = "No column tells the kind of feature, so every row was taken as metal loss."
        table.warn("no_kind_column", message)
        return ListingKinds(
            ["metal loss"] * table.rows.size, np.full(table.rows.size, "metal_loss")
        )
    texts = {cell: shortened(tidy(cell[:200])) for cell in set(column.cells)}
    names = [texts[cell] for cell in column.cells]
    # A forum listing names a weld by its type, and leaves its identification blank.
    if "" in texts.values() and (
        second := [c for c in best if c is not column and not c.is_numeric]
    ):
        cells = table.take("kind_where_blank", second[0]).cells
        names = [
            name or shortened(tidy(cell[:200])) for name, cell in zip(names, cells, strict=True)
        ]
    return ListingKinds(names, np.array(list(map(meaning, names))))


def _may_be_kind(column: Column) -> bool:
    """Tell whether a column's values could be kinds of feature.

    Numbers are a kind only as a few codes, under a heading that names no size or serial.
    """
    sizes = header_words(m.DEPTH, m.LENGTH, m.WIDTH, m.DISTANCE, m.WALL, m.CLOCK).pattern
    if not column.is_numeric:
        return not re.search(r"\bid$|surface|location", column.heading) or column.mostly(
            str.isalpha
        )
    is_coded = all(cell.isdecimal() for cell in column.sample) and len(set(column.sample)) < 30
    return is_coded and not re.search(rf"{sizes}|\bid\b", column.heading)


def check_others(table: Table, kinds: ListingKinds, depths: Array) -> None:
    """Warn of rows that have a depth but are not metal loss.

    If no kind was recognised as metal loss, a dent or a crack, the user is asked which are metal
    loss.
    """
    is_sized = ~kinds.is_loss & (depths > 0)
    is_unknown = is_sized & kinds.are("unknown", "other")
    if is_unknown.any() and not kinds.are("metal_loss", "dent", "crack").any():
        message = "No kind of feature was recognised as metal loss. Name those that are."
        unknown = dict.fromkeys(kinds.names[i] for i in np.flatnonzero(is_unknown))
        table.ask("metal_loss_kinds", message, list(unknown)[:20])
    if sized := Counter(kinds.names[i] for i in np.flatnonzero(is_sized)):
        listed = ", ".join(f"{count:,} {kind or 'blank'}" for kind, count in sized.most_common(10))
        message = (
            "Rows with a depth that are not plain metal loss get no forecast, and are judged in "
            f"the register of anomalies: {listed}."
        )
        table.warn("other_anomalies", message)

"""What kind of feature each row of a listing is."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from kde.arrays import Array, Mask
from service.files import listing_words as words
from service.files.columns import matching, optional_column
from service.files.row_kinds import RowKind, kind_of_row
from service.files.table import Column, Table
from service.files.words import plain, tidy
from service.problems import shortened

_MOST_KINDS = 300


@dataclass(frozen=True, eq=False)
class Kinds:
    """Each row's kind: in the vendor's words, and as it was understood."""

    names: list[str]
    meanings: NDArray[np.str_]

    @cached_property
    def is_loss(self) -> Mask:
        return self.are("metal_loss")

    def are(self, *kinds: RowKind) -> Mask:
        return np.isin(self.meanings, kinds)


def read_kinds(table: Table, wanted: str | None, metal_loss_kinds: list[str]) -> Kinds:
    named_kinds = {plain(kind) for kind in metal_loss_kinds}

    def meaning(name: str) -> RowKind:
        return "metal_loss" if plain(name) in named_kinds else kind_of_row(name)

    def losses(column: Column) -> Mask:
        return column.cells.each(lambda cell: meaning(cell) == "metal_loss", bool)

    headed = [c for c in matching(table, *words.KIND) if c.sample and _may_be_kind(c)]
    others = [
        column
        for column in table.columns
        if column not in headed
        and column.sample
        and not column.is_numeric
        and len(set(column.sample)) < _MOST_KINDS / 2
        and not re.search(words.COMMENT[0], column.heading)
    ]
    counts = {column: int(losses(column).sum()) for column in headed}
    if not any(counts.values()):
        counts |= {column: count for column in others if (count := int(losses(column).sum()))}
    best = sorted(counts, key=lambda column: (-counts[column], column.is_numeric))
    column = optional_column(table, "kind", wanted, best[:1])
    if column is None:
        message = "No column tells the kind of feature, so every row was taken as metal loss."
        table.warn("no_kind_column", message)
        return Kinds(["metal loss"] * table.rows.size, np.full(table.rows.size, "metal_loss"))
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
    meanings = {name: meaning(name) for name in set(names)}
    return Kinds(names, np.array([meanings[name] for name in names]))


def _may_be_kind(column: Column) -> bool:
    """Numbers are a kind only as a few codes, under a heading that names no size or serial."""
    sizes = "|".join(
        pair[0]
        for pair in (
            words.DEPTH,
            words.LENGTH,
            words.WIDTH,
            words.DISTANCE,
            words.WALL,
            words.CLOCK,
        )
    )
    if not column.is_numeric:
        return not re.search(r"\bid$|surface|location", column.heading) or column.mostly(
            str.isalpha
        )
    is_coded = all(cell.isdecimal() for cell in column.sample) and len(set(column.sample)) < 30
    return is_coded and not re.search(rf"{sizes}|\bid\b", column.heading)


def check_others(table: Table, kinds: Kinds, depths: Array) -> None:
    """Asks which kinds are metal loss where none is known to be, and names the other sized ones."""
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

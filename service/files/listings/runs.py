"""One run out of a file that holds several."""

from dataclasses import replace

import numpy as np

from service.files.columns import meanings as m
from service.files.columns.assignment import ColumnAssignment
from service.files.columns.numbers import number_or_nan
from service.files.tables.table import Column
from service.files.tables.words import tidy
from service.problems import refusal

_MOST_RUNS = 8


def keep_one_run(columns: ColumnAssignment, wanted: str | None) -> None:
    """Cut a table of several inspection runs down to the `wanted` run's rows.

    Rows that name no run stay. If there are several runs and none is wanted, the user is asked.
    """
    table = columns.table
    along = [c for c in table.columns if m.DISTANCE.is_named_by(c.heading) and c.is_numeric]
    found = [c for c in columns.candidates(m.RUN) if along and _tells_runs(c, along[0])]
    if not (column := columns.column(m.RUN, found)):
        if wanted:
            raise refusal(
                "run_column", "No column was recognised as telling the runs apart. Name it."
            )
        return
    runs = sorted({tidy(cell) for cell in set(column.cells)} - {""})
    if wanted not in runs and (wanted or len(runs) > 1):
        message = (
            f"{column.name!r} shows {len(runs)} runs over the same stretch. Name the one to store "
            "under this date, or give run_column=none if they are one."
        )
        raise refusal("run", message, choices=runs[:50])
    is_kept = (
        column.cells.each(lambda cell: tidy(cell) in ("", wanted or runs[0]), bool)
        if runs
        else None
    )
    if is_kept is not None and not is_kept.all():
        table.columns = [replace(each, cells=each.cells.where(is_kept)) for each in table.columns]
        table.rows = table.rows[is_kept]
        table.warn(
            "one_run_of_several", f"Only the rows with {wanted!r} in {column.name!r} were taken."
        )


def _tells_runs(column: Column, distances: Column) -> bool:
    """Tell whether a column labels runs: a few labels, each over much the same stretch.

    The days of one long run follow each other instead.
    """
    labels = set(column.sample)
    if not 1 < len(labels) <= _MOST_RUNS or labels <= {
        "Yes",
        "No",
        "Y",
        "N",
        "yes",
        "no",
        "TRUE",
        "FALSE",
    }:
        return False
    is_year = [1950 < number_or_nan(label) < 2100 for label in labels]
    if column.is_numeric and not (all(is_year) or "run" in column.heading):
        return False
    places = distances.cells.each(lambda cell: number_or_nan(cell.replace(",", ".")))
    spans = []
    for label in labels:
        own = places[column.cells.each(lambda cell, label=label: tidy(cell) == label, bool)]  # type: ignore[misc]
        if (own := own[np.isfinite(own)]).size:
            spans.append((own.min(), own.max()))
    if len(spans) < 2:
        return False
    (_, first_end), (second_start, _) = sorted(spans)[:2]
    return bool(first_end - second_start > 0.25 * min(end - start for start, end in spans))

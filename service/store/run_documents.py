"""A run as the plain values that are stored, and back, whichever release stored it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from integrity.inspection import Listing
from integrity.inspection.runs.run import (
    Details,
    Mark,
    OtherAnomalies,
    Route,
    ToolRun,
    Walls,
    Welds,
    lean,
)
from kde.arrays import floats
from service.store.packing import as_stored
from service.store.tables import DEFECT_SIZES

Document = dict[str, Any]
_OLD_MARKS_OF_ANOMALIES = ("dent", "crack", "gouge")


def document_of(run: ToolRun, receipt: object) -> Document:
    """Convert an inspection run and its receipt to plain values to store, with null for NaN."""
    details = {"defects": run.details, "welds": run.welds, "marks": run.marks, "ends_m": run.ends_m}
    details |= {"route": run.route, "walls": run.walls}
    if others := run.others:
        rows = {"rows": _columns(others.rows), "details": others.rows.details}
        details["others"] = vars(others) | rows
    plain: Document = as_stored({"receipt": receipt, "defects": _columns(run), "details": details})
    return plain


def _columns(run: ToolRun) -> Document:
    own = {"row": run.row, "kind": run.kind, "is_sleeved": run.is_sleeved}
    return own | {"distance_m": run.distance_m} | vars(run.listing)


def holds_every_anomaly(document: Document) -> bool:
    """Tell whether a stored run includes the anomalies that are not sized metal loss.

    Earlier releases kept only sized metal loss, and at most an outline of dents and cracks.
    """
    return "others" in (document["details"] or {})


def run_of(document: Document) -> ToolRun:
    """Rebuild an inspection run from its stored document, whichever release wrote it."""
    more = document["details"]
    run = _table_of(document["defects"], more["defects"] if more else {})
    if not more:
        return run
    marks = [mark for mark in more["marks"] if mark["kind"] not in _OLD_MARKS_OF_ANOMALIES]
    others = more.get("others") or _others_from_marks(more["marks"])
    return replace(
        run,
        welds=Welds(floats(more["welds"]["distance_m"]), more["welds"]["joint"]),
        marks=[Mark(*(mark[name] for name in Mark.__dataclass_fields__)) for mark in marks],
        others=OtherAnomalies(
            rows=_table_of(others["rows"], others["details"]),
            kinds=others["kinds"],
            dent_depth_of_diameter=floats(others["dent_depth_of_diameter"]),
            dent_depth_mm=floats(others["dent_depth_mm"]),
        ),
        ends_m=tuple(more.get("ends_m", ())),
        route=Route(**{name: floats(values) for name, values in more.get("route", {}).items()}),
        walls=Walls(**{name: floats(values) for name, values in more.get("walls", {}).items()}),
    )


def _table_of(columns: Document, details: Document) -> ToolRun:
    unknown = Details.unknown(len(columns["row"]))
    stored_details: Document = {
        name: _shared(values)
        if isinstance(blank := getattr(unknown, name), list)
        else lean(np.array(values, blank.dtype))
        for name, values in details.items()
    }
    return ToolRun(
        listing=Listing(*(lean(floats(columns[name])) for name in DEFECT_SIZES)),
        row=np.array(columns["row"], dtype=np.int64),
        distance_m=floats(columns["distance_m"]),
        kind=_shared(columns["kind"]),
        is_sleeved=np.array(columns["is_sleeved"], dtype=bool),
        details=replace(unknown, **stored_details),
    )


def _shared(texts: Sequence[str]) -> list[str]:
    """Let equal texts be one object: a long listing repeats a few words many times."""
    first: dict[str, str] = {}
    return list(map(first.setdefault, texts, texts))


def _others_from_marks(marks: list[Document]) -> Document:
    old = [mark for mark in marks if mark["kind"] in _OLD_MARKS_OF_ANOMALIES]
    blanks = [None] * len(old)

    def each(name: str) -> list[Any]:
        return [mark[name] for mark in old]

    rows = dict.fromkeys(DEFECT_SIZES, blanks) | {
        "row": each("row"),
        "kind": each("label"),
        "is_sleeved": [False] * len(old),
        "distance_m": each("from_m"),
        "depth_of_wall": each("depth_of_wall"),
        "length_mm": [1000 * (mark["to_m"] - mark["from_m"]) or None for mark in old],
    }
    return {
        "rows": rows,
        "details": {"clock_deg": each("clock_deg")},
        "kinds": each("kind"),
        "dent_depth_of_diameter": each("depth_of_diameter"),
        "dent_depth_mm": blanks,
    }

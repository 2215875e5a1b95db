"""Defects, digs and matches as columns for a spreadsheet."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from integrity.corrosion.models import DEPTH_RANGE
from integrity.digs.digs import Dig, DigList, Marker
from integrity.inspection.forecast.run_forecast import FAILURE_MEANING
from integrity.inspection.growth.comparison import Match
from integrity.inspection.growth.learning import Rate
from integrity.register.register import Anomaly
from service import VERSION
from service.display import units
from service.files.tables.writing import write_xlsx
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.ranked_defects import (
    Cluster,
    DepthRange,
    RankedDefect,
    RankedListing,
    TrueDepth,
)
from service.store.builds import build

Columns = dict[str, list[Any]]
_PARTS = {
    "burst_pressure_mpa": list(DEPTH_RANGE),
    "safe_pressure_mpa": list(DEPTH_RANGE),
    "erf": list(DEPTH_RANGE),
    **{
        name: [field.name for field in fields(kind)]
        for name, kind in [
            ("growth_mm_per_year", Rate),
            ("forecast_depth_of_wall", DepthRange),
            ("cluster", Cluster),
            ("true_depth_of_wall", TrueDepth),
            ("marker", Marker),
        ]
    },
}


def _columns(items: Sequence[Any], names: Sequence[str], whole: Sequence[str] = ()) -> Columns:
    """Turn the named attributes of items into columns.

    An object becomes a column for each part, unless it is `whole`. A list becomes a text.
    """
    columns: Columns = {}
    for name in dict.fromkeys(names):
        values = [getattr(item, name) for item in items]
        if name in _PARTS and name not in whole:
            columns |= {f"{name}.{p}": [v and getattr(v, p) for v in values] for p in _PARTS[name]}
        else:
            columns[name] = [" ".join(map(str, v)) if isinstance(v, list) else v for v in values]
    return columns


def defect_columns(defects: Sequence[RankedDefect]) -> Columns:
    """Lay out ranked defects as a spreadsheet's columns, in the units on display."""
    first = ["rank", "distance_m", "repair_year", "is_urgent", "row", "kind"]
    return units().columns(_columns(defects, [*first, *RankedDefect.__dataclass_fields__]))


def dig_columns(digs: Sequence[Dig]) -> Columns:
    """Lay out digs as a spreadsheet's columns, in the units on display."""
    return units().columns(
        _columns(digs, list(Dig.__dataclass_fields__), whole=["safe_pressure_mpa"])
    )


def match_columns(matches: Sequence[Match]) -> Columns:
    """Lay out the defects matched between two runs as a spreadsheet's columns, in SI."""
    return _columns(matches, list(Match.__dataclass_fields__))


def anomaly_columns(anomalies: Sequence[Anomaly]) -> Columns:
    """Lay out anomalies as a spreadsheet's columns, in the units on display."""
    names = list(Anomaly.__dataclass_fields__)
    return units().columns(_columns(anomalies, names, whole=["safe_pressure_mpa"]))


def anomaly_workbook(line: AssessedLine, anomalies: Sequence[Anomaly], label: str) -> bytes:
    """Build an XLSX workbook of anomalies, with a sheet of assumptions and warnings."""
    return write_xlsx(
        {"Anomalies": anomaly_columns(anomalies), "Notes": _notes(line, {"Segment": label})}
    )


def dig_workbook(ranked: RankedListing, dig_list: DigList, shown: slice, label: str) -> bytes:
    """Build an XLSX workbook of digs, what they hold, and the assumptions and warnings."""
    line = ranked.line
    digs = dig_list.described(shown)
    held = [
        (dig.dig, anomaly)
        for dig in digs
        for anomaly in line.register.anomalies(dig_list.contents(dig))
    ]
    dig_of = {anomaly.row: dig for dig, anomaly in held if anomaly.inspection_date == line.day}
    defects = sorted(ranked.defects(ranked.places_of(list(dig_of))), key=lambda d: dig_of[d.row])
    notes = {
        "Segment": label,
        "Inspection": str(line.day),
        "Next inspection by": f"{dig_list.next_inspection_date}. {dig_list.next_inspection_reason}",
    }
    return write_xlsx(
        {
            "Digs": dig_columns(digs),
            "Defects": {"dig": [dig_of[defect.row] for defect in defects]}
            | defect_columns(defects),
            "Notes": _notes(line, notes),
            "Anomalies": {"dig": [dig for dig, _ in held]}
            | anomaly_columns([each for _, each in held]),
        }
    )


def _notes(line: AssessedLine, first: dict[str, str]) -> Columns:
    rows = [
        *first.items(),
        ("Computed by", f"pipemargin {VERSION}, build {build()}"),
        ("Probabilities are of", FAILURE_MEANING),
        *((f"Assumed: {name}", str(value)) for name, value in line.stated_assumptions.items()),
        *(("Warning", warning.message) for warning in line.warnings),
    ]
    return {"item": [item for item, _ in rows], "text": [units().worded(text) for _, text in rows]}

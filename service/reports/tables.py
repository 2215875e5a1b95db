"""Defects, digs and matches as columns for a spreadsheet."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from integrity.corrosion.models import DEPTH_RANGE
from integrity.inspection.comparison import Match
from integrity.inspection.digs import Dig, DigPlan, Marker
from integrity.inspection.learning import Rate
from service import VERSION
from service.display import units
from service.files.writing import write_xlsx
from service.operations.ranked import Cluster, DepthRange, RankedDefect, RankedListing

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
            ("marker", Marker),
        ]
    },
}


def _columns(items: Sequence[Any], names: Sequence[str], whole: Sequence[str] = ()) -> Columns:
    """An object becomes a column for each of its parts, unless it is `whole`, and a list one
    text.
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
    first = ["rank", "distance_m", "repair_year", "is_urgent", "row", "kind"]
    return units().columns(_columns(defects, [*first, *RankedDefect.__dataclass_fields__]))


def dig_columns(digs: Sequence[Dig]) -> Columns:
    return units().columns(
        _columns(digs, list(Dig.__dataclass_fields__), whole=["safe_pressure_mpa"])
    )


def match_columns(matches: Sequence[Match]) -> Columns:
    return _columns(matches, list(Match.__dataclass_fields__))


def dig_workbook(ranked: RankedListing, plan: DigPlan, shown: slice, label: str) -> bytes:
    """The digs, their defects, and what to know before relying on them."""
    digs = plan.digs[shown]
    dig_of = {row: dig.dig for dig in digs for row in dig.rows + dig.other_rows}
    defects = sorted(ranked.defects(ranked.places_of(list(dig_of))), key=lambda d: dig_of[d.row])
    notes = {
        "Segment": label,
        "Inspection": str(ranked.day),
        "Next inspection by": f"{plan.next_inspection_date}. {plan.next_inspection_reason}",
        "Computed by": f"pipemargin {VERSION}",
    }
    rows = [*notes.items(), *(("Warning", warning.message) for warning in ranked.warnings)]
    return write_xlsx(
        {
            "Digs": dig_columns(digs),
            "Defects": {"dig": [dig_of[defect.row] for defect in defects]}
            | defect_columns(defects),
            "Notes": {
                "item": [row[0] for row in rows],
                "text": [units().worded(row[1]) for row in rows],
            },
        }
    )

"""A ranked listing as the service hands it out: in pages, as CSV, and packed for the cache."""

import io
import math
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any

import numpy as np
import orjson

from integrity import Caution, Pipe
from integrity.corrosion.burst import DefectBurst, rated
from integrity.corrosion.models import DEPTH_RANGE
from integrity.inspection import Ranking
from integrity.inspection.run import Run
from kde.arrays import Indices
from service import VERSION
from service.json_io import dump_json
from service.schemas.rankings import Stretch
from service.schemas.segments import Definition


@dataclass(frozen=True)
class RankedDefect(DefectBurst):
    """One defect of a listing."""

    rank: Annotated[int, "1 is the worst of the whole listing."]
    row: Annotated[int, "Its row in the vendor's file."]
    kind: str
    distance_m: float | None
    wall_thickness_mm: float
    smys_mpa: float
    is_sleeved: Annotated[bool, "The listing shows a sleeve or wrap over it. That earns no credit."]
    safety_factor_quantile: Annotated[float | None, "Null with no history, or out of range."]
    failure_probability: Annotated[float, "By at_year."]
    annual_failure_probability: Annotated[float, "In at_year."]
    years_to_repair: Annotated[int | None, "From the inspection. Null beyond the forecast."]
    repair_year: Annotated[int | None, "The calendar year in which the target is first missed."]


@dataclass(frozen=True, eq=False)
class RankedListing:
    """`columns` run worst first; `head` is JSON."""

    head: dict[str, Any]
    columns: dict[str, np.ndarray]

    @classmethod
    def of(cls, segment: Definition, day: date, found: Run, ranking: Ranking) -> "RankedListing":
        kinds = {kind: number for number, kind in enumerate(dict.fromkeys(found.kind))}
        columns: dict[str, np.ndarray] = {
            **ranking.columns,
            "row": found.row,
            "kind": np.array([kinds[kind] for kind in found.kind], dtype=np.int64),
            "distance_m": found.distance_m,
            "length_mm": found.listing.length_mm,
            "is_sleeved": found.is_sleeved,
        }
        summary = vars(ranking.summary) | {"label": segment.name}
        head = {"summary": summary, "pipe": segment.pipe, "date": day, "kinds": list(kinds)}
        ordered = {name: values[ranking.order] for name, values in columns.items()}
        return cls(orjson.loads(dump_json(head)), ordered)

    @classmethod
    def unpacked(cls, content: bytes) -> "RankedListing":
        arrays = dict(np.load(io.BytesIO(content), allow_pickle=False))
        return cls(orjson.loads(arrays.pop("head").tobytes()), arrays)

    def packed(self) -> bytes:
        content = io.BytesIO()
        head = np.frombuffer(dump_json(self.head), np.uint8)
        np.savez(content, allow_pickle=False, head=head, **self.columns)
        return content.getvalue()

    @property
    def nbytes(self) -> int:
        return sum(column.nbytes for column in self.columns.values())

    @property
    def summary(self) -> dict[str, Any]:
        return {**self.head["summary"], "date": self.head["date"]}

    @property
    def warnings(self) -> list[Caution]:
        return [Caution(**warning) for warning in self.summary["warnings"]]

    def page(self, defects: list[RankedDefect], total: int, more: str | None) -> dict[str, Any]:
        """The API's reply."""
        stamp = {"method": "numerical_convolution", "version": VERSION}
        return {"defects": defects, "total": total, "next": more} | self.summary | stamp

    def between(self, stretch: Stretch) -> Indices:
        """Places in the ranking. A defect with no position shows in every stretch."""
        distance = self.columns["distance_m"]
        return np.flatnonzero(~((distance < stretch.from_m) | (distance > stretch.to_m)))

    def defects(self, places: Indices) -> list[RankedDefect]:
        pipe, year = Pipe(**self.head["pipe"]), date.fromisoformat(self.head["date"]).year
        rows = zip(*(column[places].tolist() for column in self.columns.values()), strict=True)
        found = []
        for place, values in zip(places.tolist(), rows, strict=True):
            row = dict(zip(self.columns, values, strict=True))
            burst = {model: row.pop(model) for model in DEPTH_RANGE}
            size = row.pop("depth_mm"), row.pop("length_mm"), row["wall_thickness_mm"]
            left = int(row["years_to_repair"]) if row["years_to_repair"] < math.inf else None
            row |= {"kind": self.head["kinds"][row["kind"]], "years_to_repair": left}
            row |= {name: None for name, value in row.items() if value != value}
            due = None if left is None else year + left
            rating = vars(rated(pipe, *size, burst))
            found.append(RankedDefect(**rating, **row, rank=place + 1, repair_year=due))
        return found


def csv_columns(defects: list[RankedDefect]) -> dict[str, list[Any]]:
    first = ["rank", "distance_m", "repair_year", "is_urgent", "row", "kind"]
    columns: dict[str, list[Any]] = {}
    for name in dict.fromkeys([*first, *RankedDefect.__dataclass_fields__]):
        values = [getattr(defect, name) for defect in defects]
        if name.endswith(("pressure_mpa", "erf")):
            columns |= {f"{name}.{m}": [getattr(v, m) for v in values] for m in DEPTH_RANGE}
        else:
            columns[name] = list(map(" ".join, values)) if name == "out_of_range" else values
    return columns

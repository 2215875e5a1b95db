"""The parameters of a ranking."""

import math
from dataclasses import dataclass
from typing import Any

from integrity.assessment.safety_factor import PROBABILITY_RANGE
from integrity.corrosion.conditions import DEFAULT_YEARS
from integrity.inspection.runs.run import AnomalyKind
from integrity.register.register import AnomalyFilter
from integrity.register.standings import Standing
from service.limits import MAX_JSON_PAGE
from service.schemas import fields as f
from service.schemas import paging, times
from service.schemas.assumptions import AssumptionFields, Assumptions
from service.schemas.corrosion import ForecastOptions


class RankingQuery(AssumptionFields, ForecastOptions):
    """The query parameters that set the assumptions of a ranking.

    Each that is given stands in place of the segment's own assumption.
    """

    probability = f.number(
        "Level of the safety factor's quantile; 0.05 by default.", *PROBABILITY_RANGE, None
    )
    at_year = f.integer("Year after the inspection of each defect's probabilities.", 0, 100, None)
    peak_pressure_mpa = f.number("In place of the history's, as for a derating.", 0.001, 200, None)

    def build(self, data: dict[str, Any]) -> Any:
        return Assumptions(data)


@dataclass(frozen=True)
class Stretch:
    """A part of the line, by distance. Both ends belong to it."""

    from_m: float = -math.inf
    to_m: float = math.inf


def _revision() -> f.Field:
    return f.text("Set by `next`: keeps later pages to the first page's ranking.", None, 32)


class DefectQuery(RankingQuery, paging.TablePageQuery):
    """The query parameters of a page of ranked defects: assumptions, stretch and paging."""

    from_m = f.number("Defects from this distance on.", -1e9, 1e9, None)
    to_m = f.number("Defects up to and including this distance.", -1e9, 1e9, None)
    offset = paging.offset()
    revision = _revision()
    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        page = f.taken(data, "offset", "limit", "format", "revision", "units")
        stretch = Stretch(**f.taken(data, "from_m", "to_m"))
        return page | {"stretch": stretch, "question": super().build(data)}


class DigQuery(RankingQuery):
    """The query parameters of a dig list: assumptions, years ahead, paging and format."""

    years = f.integer(
        "Digs that are due within so many years of the inspection: 5 by default, or as many as "
        "show all that must be planned by now.",
        0,
        100,
        None,
    )
    offset = paging.offset()
    limit = f.integer(
        "Digs on a page: 1,000 by default as JSON, and all as a file.", 1, MAX_JSON_PAGE, None
    )
    format = f.choice(
        "In place of an Accept header. html is a sheet for each dig.",
        ("json", "csv", "xlsx", "html", "geojson", "kml"),
        None,
    )
    revision = _revision()
    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        own = f.taken(data, "years", "offset", "limit", "format", "revision", "units")
        # The forecast looks further, to find when the next inspection is needed.
        if own.get("years", 0) >= DEFAULT_YEARS:
            data["years"] = own["years"]
        return own | {"question": super().build(data)}


class OneDigQuery(RankingQuery):
    """The query parameters of one dig: assumptions and format."""

    format = f.choice("html is its sheet.", ("json", "html"), None)
    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        return f.taken(data, "format", "units") | {"question": super().build(data)}


class AnomalyQuery(RankingQuery):
    """The query parameters of a page of the register: assumptions, filters and paging."""

    standing = f.items("Only these.", f.choice("A standing.", Standing), 1, 10, None)
    kind = f.items("Only these.", f.choice("A kind.", AnomalyKind), 1, 10, None)
    from_m = f.number("From this distance on. One with no place always shows.", -1e9, 1e9, None)
    to_m = f.number("Up to and including this distance.", -1e9, 1e9, None)
    offset = paging.offset()
    limit = f.integer(
        "Anomalies on a page: 1,000 by default as JSON, and all as a file.", 1, MAX_JSON_PAGE, None
    )
    format = f.choice(
        "In place of an Accept header.", ("json", "csv", "xlsx", "geojson", "kml"), None
    )
    revision = _revision()
    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        page = f.taken(data, "offset", "limit", "format", "revision", "units")
        standings = tuple(data.pop("standing", ()))
        kinds = tuple(data.pop("kind", ()))
        wanted = AnomalyFilter(standings, kinds, **f.taken(data, "from_m", "to_m"))
        return page | {"wanted": wanted, "question": super().build(data)}


class ComparisonQuery(paging.TablePageQuery):
    """The query parameters of a comparison of two runs: the earlier run, and paging."""

    earlier = times.day("The date of the run to compare with; by default the one before.")
    offset = paging.offset()

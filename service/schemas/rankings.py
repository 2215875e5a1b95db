"""The parameters of a ranking."""

import math
from dataclasses import dataclass, field
from typing import Any

from integrity.assessment.safety_factor import PROBABILITY_RANGE
from integrity.corrosion.conditions import DEFAULT_YEARS, ForecastInputs, Sizing
from integrity.corrosion.models import YieldModel
from integrity.findings import require
from integrity.inspection.interaction import Interaction
from integrity.inspection.ranking import RankingOptions
from integrity.reliability.variables import uncertain
from service.limits import MAX_JSON_PAGE
from service.schemas import fields as f
from service.schemas import paging, times
from service.schemas.corrosion import ForecastOptions


@dataclass(frozen=True)
class RankingQuestion:
    options: RankingOptions = field(default_factory=RankingOptions)
    criteria_id: str | None = None


class RankingQuery(ForecastOptions):
    interaction = f.choice(
        "When neighbours act as one; 6t where there are clock positions.", Interaction, None
    )
    criteria = f.text("Adds deadlines by rule: 49cfr195, or an id from /v1/criteria.", None, 100)
    model = f.choice("For the forecast and the safety factor.", YieldModel, "modified_b31g")
    probability = f.number("Level of the safety factor's quantile.", *PROBABILITY_RANGE, 0.05)
    at_year = f.integer("Year after the inspection of each defect's probabilities.", 0, 100, None)
    depth_growth_mm_per_year = f.number(
        "Mean corrosion rate, in place of that learned from earlier runs.", 0, 20, None
    )
    depth_growth_std_mm_per_year = f.number("Lognormal; half the mean by default.", 0, 20, None)
    depth_tolerance_of_wall = f.number(
        "The tool's accuracy: 0.1 is ±10% of the wall.", 0, 0.3, None
    )
    sizing_confidence = f.number("With which that tolerance holds.", 0.5, 0.9999, None)
    model_error = f.number("Mean of true over predicted burst pressure.", 0.1, 5, None)
    model_error_std = f.number("Lognormal; needed with model_error.", 0, 2, None)
    peak_pressure_mpa = f.number("In place of the history's, as for a derating.", 0.001, 200, None)

    def build(self, data: dict[str, Any]) -> Any:
        data.setdefault("at_year", min(data.get("years", 1), 1))
        if (rate := data.get("depth_growth_mm_per_year")) is not None:
            std = data.pop("depth_growth_std_mm_per_year", rate / 2)
            data["depth_growth_mm_per_year"] = uncertain(rate, std, "lognormal")
        require("depth_growth_std_mm_per_year" not in data, "depth_growth_mm_per_year", "Missing.")
        has_error = "model_error" in data
        require(
            has_error == ("model_error_std" in data), "model_error", "Goes with model_error_std."
        )
        if has_error:
            data["model_error"] = uncertain(
                data["model_error"], data.pop("model_error_std"), "lognormal"
            )
        sizing = f.taken(data, "depth_tolerance_of_wall", "sizing_confidence")
        if sizing:
            data["sizing"] = Sizing(
                **{name.removeprefix("sizing_"): v for name, v in sizing.items()}
            )
        own = f.taken(data, "model", "probability", "at_year", "interaction")
        criteria_id = data.pop("criteria", None)
        return RankingQuestion(RankingOptions(ForecastInputs(**data), **own), criteria_id)


@dataclass(frozen=True)
class Stretch:
    """A part of the line, by distance. Both ends belong to it."""

    from_m: float = -math.inf
    to_m: float = math.inf


def _revision() -> f.Field:
    return f.text("Set by `next`: keeps later pages to the first page's ranking.", None, 32)


class DefectQuery(RankingQuery, paging.TablePageQuery):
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
    years = f.integer("Digs that are due within so many years of the inspection.", 0, 100, 5)
    offset = paging.offset()
    limit = f.integer(
        "Digs on a page: 1,000 by default as JSON, and all as a file.", 1, MAX_JSON_PAGE, None
    )
    format = f.choice(
        "In place of an Accept header. html is a sheet for each dig.",
        ("json", "csv", "xlsx", "html"),
        None,
    )
    revision = _revision()
    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        own = f.taken(data, "years", "offset", "limit", "format", "revision", "units")
        # The forecast looks further, to find when the next inspection is needed.
        if own["years"] >= DEFAULT_YEARS:
            data["years"] = own["years"]
        return own | {"question": super().build(data)}


class ComparisonQuery(paging.TablePageQuery):
    earlier = times.day("The date of the run to compare with; by default the one before.")
    offset = paging.offset()

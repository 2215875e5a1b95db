"""What a segment's register assumes, and what a query may put in its place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from integrity.corrosion.conditions import ForecastInputs, SafetyClass, Sizing
from integrity.corrosion.models import YieldModel
from integrity.findings import require
from integrity.inspection.forecast.run_forecast import ForecastSettings
from integrity.inspection.sizing.interaction import Interaction
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.criteria import Criteria
from integrity.register.rules.locations import Location, Locations
from integrity.reliability.variables import uncertain
from service.schemas import fields as f
from service.schemas import times

NO_CRITERIA_ID = "none"
# A query's value for the first of each pair sets aside the segment's for the second.
_REPLACES = {
    "depth_growth_mm_per_year": "depth_growth_std_mm_per_year",
    "safety_class": "target_probability",
    "target_probability": "safety_class",
}
_OF_THE_RATING = (
    "criteria",
    "interaction",
    "class_location",
    "high_consequence_area",
    "stretches",
    "discovery_date",
)
_MOST_STRETCHES = 1000
# These only choose what is shown.
_OF_THE_VIEW = ("years", "at_year", "probability")


@dataclass(frozen=True)
class Assumptions:
    """What a segment's register assumes, such as growth and criteria, by names in the API.

    What is left out takes its default.
    """

    values: Mapping[str, Any] = field(default_factory=dict)
    overridden: tuple[str, ...] = ()
    """The names for which a query gave another value than the segment's."""

    def under(self, query: "Assumptions") -> "Assumptions":
        """Return these assumptions with a query's laid over them, noting which differ."""
        replaced = {_REPLACES.get(name) for name in query.values}
        kept = {name: value for name, value in self.values.items() if name not in replaced}
        differing = (name for name, value in query.values.items() if self.values.get(name) != value)
        overridden = tuple(name for name in differing if name not in _OF_THE_VIEW)
        return Assumptions(kept | dict(query.values), overridden)

    @property
    def criteria_id(self) -> str | None:
        """Return the id of the repair criteria in force, or None if there are none."""
        named: str | None = self.values.get("criteria")
        return None if named == NO_CRITERIA_ID else named

    def basis(self, criteria: Criteria | None) -> RatingBasis:
        """Build the basis for rating anomalies: criteria, interaction, sizing and locations."""
        values = self.values
        stretches = tuple(Location(**each) for each in values.get("stretches", ()))
        locations = Locations(
            values.get("class_location"), values.get("high_consequence_area"), stretches
        )
        sizing = self.forecast_settings().inputs.sizing
        return RatingBasis(
            criteria, values.get("interaction"), sizing, locations, values.get("discovery_date")
        )

    def forecast_settings(self) -> ForecastSettings:
        """Build the forecast's settings, refusing values that do not go together."""
        data = {k: v for k, v in self.values.items() if k not in _OF_THE_RATING}
        data.setdefault("at_year", min(data.get("years", 1), 1))
        has_both = "safety_class" in data and "target_probability" in data
        require(not has_both, "safety_class", "Give it, or a probability.")
        if (rate := data.get("depth_growth_mm_per_year")) is not None:
            std = data.pop("depth_growth_std_mm_per_year", rate / 2)
            data["depth_growth_mm_per_year"] = uncertain(rate, std, "lognormal")
        require("depth_growth_std_mm_per_year" not in data, "depth_growth_mm_per_year", "Missing.")
        has_error = "model_error" in data
        is_paired = has_error == ("model_error_std" in data)
        require(is_paired, "model_error", "Goes with model_error_std.")
        if has_error:
            std = data.pop("model_error_std")
            data["model_error"] = uncertain(data["model_error"], std, "lognormal")
        if sizing := f.taken(data, "depth_tolerance_of_wall", "sizing_confidence"):
            data["sizing"] = Sizing(**{k.removeprefix("sizing_"): v for k, v in sizing.items()})
        own = f.taken(data, "model", "probability", "at_year")
        return ForecastSettings(ForecastInputs(**data), **own)


class AssumptionFields(f.RequestSchema):
    """The fields for assumptions that a segment's definition and a query both take."""

    criteria = f.text(
        "Adds deadlines by rule: 49cfr195, 49cfr192, an id from /v1/criteria, or none.", None, 100
    )
    class_location = f.integer("For a gas line's rules; 4 by default.", 1, 4, None)
    high_consequence_area = f.flag("The same; true by default.", None)
    discovery_date = times.day("From which the rules count, for the last inspection before it.")
    interaction = f.choice(
        "When neighbours act as one; 6t where there are clock positions.", Interaction, None
    )
    model = f.choice(
        "For the forecast and the safety factor; modified_b31g by default.", YieldModel, None
    )
    safety_class = f.choice(
        "A target of 1e-3, 1e-4 (the default) or 1e-5 a year.", SafetyClass, None
    )
    target_probability = f.number("Your own target a year, in its place.", 1e-9, 0.5, None)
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


class LocationRequest(f.RequestSchema):
    """The JSON of a stretch that has its own class location or high-consequence status."""

    from_m = f.number("On the listing's odometer.", -1e9, 1e9)
    to_m = f.number("The same.", -1e9, 1e9)
    class_location = f.integer("Here.", 1, 4, None)
    high_consequence_area = f.flag("Here.", None)

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        """Check the stretch, and keep it as plain values."""
        Location(**data)  # refuses
        return data


class AssumptionsRequest(AssumptionFields):
    """The JSON of the assumptions stored with a segment, its stretches included."""

    stretches = f.objects(
        "Where the line differs from those two.", LocationRequest, 0, _MOST_STRETCHES, None
    )

    def build(self, data: dict[str, Any]) -> Assumptions:
        """Build the assumptions, refusing now any that a forecast would refuse later."""
        assumptions = Assumptions(data)
        assumptions.forecast_settings()
        return assumptions

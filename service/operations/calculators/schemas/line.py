"""The line's record, its earthquakes and its hydrotests."""

from typing import Any

from integrity import line
from integrity.findings import require
from integrity.line.hydrotest import WATER_RANGE_C
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.times import instant
from service.schemas.uncertain import uncertain_number

_MAX_FAILURES = 20_000


def _durations(description: str, longest: float) -> f.Field:
    return f.series(description, _MAX_FAILURES, None, within=(0, longest), least=0)


class FailureSchema(f.RequestSchema):
    """The JSON of one entry in a failure log: its time, hours of repair and cause."""

    builds = line.Failure
    time_us = instant("When it failed: a date or a time.", "time", f.REQUIRED)
    repair_hours = f.number("Until service resumed.", 0, 1e5, None)
    cause = f.text("Any name; equal ones are grouped.", None)


class FailureStatisticsRequest(f.CalculationSchema):
    """The request for a line's failure rates and availability, from uptimes or a dated log."""

    length_km = f.number("Of the line, for rates per 1,000 km.", 0.001, 1e7, None)
    uptimes_days = _durations("Times in operation, each ended by a failure.", 1e6)
    repair_hours = _durations("One for each uptime.", 1e5)
    running_days = f.number("Time in operation since the last of them.", 0, 1e6, None)
    failures = f.objects("A dated log, in place of uptimes.", FailureSchema, 0, _MAX_FAILURES, None)
    start_us = instant("When the log opens; by default at its first failure.", "from")
    end_us = instant("When it closes; by default at its last.", "to")
    confidence = f.number("Of the rates' intervals.", 0.5, 0.999, 0.95)
    interval_ends_days = _durations("For the textbook's least-squares fit.", 1e6)
    seed = f.seed()

    def build(self, data: dict[str, Any]) -> Any:
        """Gather either the uptimes or the dated failures into one `log`."""
        plain = f.taken(data, "uptimes_days", "repair_hours", "running_days")
        dated = f.taken(data, "failures", "start_us", "end_us")
        require(
            bool(plain) != bool(dated),
            "",
            "Give either uptimes_days, or failures with from and to.",
        )
        if plain:
            return data | {
                "log": line.FailureLog.of_uptimes(plain.pop("uptimes_days", ()), **plain)
            }
        return data | {"log": line.FailureLog.of_dates(dated.pop("failures", ()), **dated)}


class StrainCriterionSchema(f.RequestSchema):
    """The JSON of a strain in an earthquake, and the limit at which the pipe fails."""

    builds = line.StrainCriterion
    name = f.text("Such as wrinkling.", None)
    strain = uncertain_number("In the earthquake; negative in compression.", -100, 100)
    limit = uncertain_number("In the same unit, and of the same sign.", -100, 100)


class EarthquakeSchema(f.RequestSchema):
    """The JSON of a class of earthquake: its return period, and how it fails the pipe."""

    builds = line.Earthquake
    name = f.text("The class's name.", None)
    return_period_years = f.number("Mean time between such earthquakes.", 0.01, 1e9)
    failure_probability = f.number("Given the earthquake.", 0, 1, None)
    criteria = f.objects("Strain limits, in its place.", StrainCriterionSchema, 1, 20, None)


class SeismicRequest(f.CalculationSchema):
    """The request for the risk of failure by earthquakes over a service life."""

    years = f.number("The service life.", 0, 1000)
    events = f.objects("Classes of earthquake that do not overlap.", EarthquakeSchema, 1, 100)


class HydrotestRequest(f.CalculationSchema):
    """The request to plan a hydrotest's pressure, or to judge a test that was held."""

    pipe = objects.pipe()
    minus_tolerance_mm = f.number("The mill's tolerance on the wall.", 0, 20, 0.8)
    seamless = f.flag("Seamless pipe is tested to 80% of SMYS, other pipe to 95%.", False)
    achieved_test_pressure_mpa = f.number(
        "If the test was lower. Needs pipe.maop_mpa.", 0.001, 500, None
    )
    water_start_c = f.number("Mean water temperature as the hold began.", *WATER_RANGE_C, None)
    water_end_c = f.number("The same as it ended.", *WATER_RANGE_C, None)
    measured_change_mpa = f.number("Over the hold; a fall is negative.", -200, 200, None)
    rise_m = f.number("From the lowest point of the section to the highest.", 0, 9000, None)
    temperature_accuracy_c = f.number("Of the change of mean temperature.", 0, 5, 0.2)

"""Pressure cycles in a request: constant, from a posted history, or from a stored segment."""

from dataclasses import dataclass
from typing import Any

from integrity import InputError
from integrity.findings import require
from integrity.history import Period
from integrity.life import Loads
from service.limits import MAX_READINGS
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.times import PeriodSchema


def duration_days() -> f.Field:
    """Make the required field for the days that a history's readings cover."""
    return f.number("The time that the readings cover.", 1e-4, 40_000)


class TimedPressureSchema(f.RequestSchema):
    """The JSON of evenly spaced pressures, with their unit and the days that they cover."""

    pressure = f.series("Evenly spaced readings; null is a gap.", MAX_READINGS, gaps=True)
    pressure_unit = f.pressure_unit_name("Gauge MPa by default.")
    duration_days = duration_days()

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        """Convert the pressures to MPa, and return them with their duration."""
        pressure = f.converted(data["pressure"], data.get("pressure_unit"))
        return {"pressure_mpa": pressure, "duration_days": data["duration_days"]}


@dataclass(frozen=True)
class StoredHistory:
    """A request's reference to a period of a segment's readings, which the operation loads."""

    segment_id: str
    period: Period


class HistorySource(PeriodSchema, f.CalculationSchema):
    """The base of requests that may name a stored segment and a period for their loads."""

    segment_id = f.text(
        "A stored segment: its readings, and whatever else is not given.", None, 100
    )

    def build(self, data: dict[str, Any]) -> Any:
        """Replace `segment_id`, `from` and `to` with one `StoredHistory`, under `stored`."""
        data = super().build(data)
        period = data.pop("period")
        if segment_id := data.pop("segment_id", None):
            return data | {"stored": StoredHistory(segment_id, period)}
        require(period == Period(), "from", "Goes with segment_id.")
        return data


class CyclicRequest(HistorySource):
    """The base of requests with pressure cycles: constant, posted, or of a stored segment."""

    pipe = objects.pipe(None)
    max_pressure_mpa = f.number("Top of each constant cycle.", 0.001, 200, None)
    min_pressure_mpa = f.number("Bottom of each; zero by default.", 0, 200, None)
    cycles_per_year = f.number("How many constant cycles.", 1e-6, 1e9, None)
    history = f.nested("In place of constant cycles.", TimedPressureSchema, None)

    def build(self, data: dict[str, Any]) -> Any:
        """Require exactly one source of cycles, and build `loads` unless it is stored."""
        data = super().build(data)
        history = data.pop("history", None)
        top = data.pop("max_pressure_mpa", None)
        bottom = data.pop("min_pressure_mpa", None)
        count = data.pop("cycles_per_year", None)
        is_constant = (top, bottom, count) != (None,) * 3
        ways = "max_pressure_mpa with cycles_per_year; history; segment_id"
        require(is_constant + bool(history) + ("stored" in data) == 1, "", f"Give one of: {ways}.")
        if "stored" in data:
            return data
        require("pipe" in data, "pipe", "Missing. The pipe's size.")
        if is_constant:
            require(top and count, "cycles_per_year" if top else "max_pressure_mpa", "Missing.")
            return data | {"loads": Loads.constant(top, bottom or 0.0, count)}
        try:
            return data | {"loads": Loads.of_history(**history)}
        except InputError as error:
            raise InputError(f"history.{error.field}", error.message) from error

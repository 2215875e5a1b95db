"""Pressure cycles in a request: constant, from a posted history, or from a stored segment."""

from typing import Any

from flask import has_app_context

from integrity import InputError
from integrity.findings import require
from integrity.history import Readings
from integrity.life import Loads
from service.api.routing import CalculationSchema
from service.api.segments import Definition, definition_of
from service.limits import MAX_READINGS
from service.operations.workspace import state
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.times import PeriodSchema
from service.store import readings, segments
from service.store.readings import Period


def duration_days() -> f.Field:
    return f.number("The time that the readings cover.", 1e-4, 40_000)


class TimedPressureSchema(f.RequestSchema):
    pressure = f.series("Evenly spaced readings; null is a gap.", MAX_READINGS, gaps=True)
    pressure_unit = f.pressure_unit_name("Gauge MPa by default.")
    duration_days = duration_days()

    def build(self, data: dict[str, Any]) -> dict[str, Any]:
        pressure = f.converted(data["pressure"], data.get("pressure_unit"))
        return {"pressure_mpa": pressure, "duration_days": data["duration_days"]}


def stored(segment_id: str, period: Period) -> tuple[Definition, Readings]:
    require(has_app_context(), "segment_id", "Stored segments need the service. Give a history.")
    with state().database.reading() as connection:
        segment = segments.find(connection, segment_id)
        return definition_of(segment.definition), readings.load(connection, segment, period)


class HistorySource(PeriodSchema, CalculationSchema):
    segment_id = f.text(
        "A stored segment: its readings, and whatever else is not given.", None, 100
    )

    def build(self, data: dict[str, Any]) -> Any:
        data = super().build(data)
        require(
            data.get("segment_id") or data["period"] == Period(), "from", "Goes with segment_id."
        )
        return data


class CyclicRequest(HistorySource):
    pipe = objects.pipe(None)
    max_pressure_mpa = f.number("Top of each constant cycle.", 0.001, 200, None)
    min_pressure_mpa = f.number("Bottom of each; zero by default.", 0, 200, None)
    cycles_per_year = f.number("How many constant cycles.", 1e-6, 1e9, None)
    history = f.nested("In place of constant cycles.", TimedPressureSchema, None)

    def build(self, data: dict[str, Any]) -> Any:
        data = super().build(data)
        period, history, segment_id = (
            data.pop(name, None) for name in ("period", "history", "segment_id")
        )
        top, bottom, count = (
            data.pop(n, None) for n in ("max_pressure_mpa", "min_pressure_mpa", "cycles_per_year")
        )
        is_constant = (top, bottom, count) != (None,) * 3
        ways = "max_pressure_mpa with cycles_per_year; history; segment_id"
        require(is_constant + bool(history) + bool(segment_id) == 1, "", f"Give one of: {ways}.")
        if segment_id:
            own, found = stored(segment_id, period)
            return {"pipe": own.pipe} | data | {"loads": Loads.of_readings(found)}
        require("pipe" in data, "pipe", "Missing. The pipe's size.")
        if is_constant:
            require(top and count, "cycles_per_year" if top else "max_pressure_mpa", "Missing.")
            return data | {"loads": Loads.constant(top, bottom or 0.0, count)}
        try:
            return data | {"loads": Loads.of_history(**history)}
        except InputError as error:
            raise InputError(f"history.{error.field}", error.message) from error

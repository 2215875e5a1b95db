"""Pressure as a random process."""

from typing import Any

from integrity.findings import require
from integrity.line.load_histories import MAX_VALUES
from service.operations.calculators.schemas.loads import (
    HistorySource,
    TimedPressureSchema,
    duration_days,
)
from service.schemas import fields as f
from service.schemas import objects


class TimedHistorySchema(objects.HistorySchema):
    """The JSON of a history of pressures or stresses that must state its duration."""

    duration_days = duration_days()

    def build(self, data: dict[str, Any]) -> Any:
        """Return the history and its duration as two arguments of the calculation."""
        return {"duration_days": data.pop("duration_days"), "history": super().build(data)}


class OverloadRequest(HistorySource):
    """The request for the probability that stress ever passes strength in a period."""

    pipe = objects.pipe(None)
    defect = objects.defect()
    strength = objects.strength(None)
    history = f.nested("Evenly spaced pressures or stresses.", TimedHistorySchema, None)
    years = f.number("The period ahead.", 1e-4, 1000, 1.0)

    def build(self, data: dict[str, Any]) -> Any:
        """Require a posted history or a stored segment, and flatten the history's fields."""
        data = super().build(data)
        history = data.pop("history", {})
        require(bool(history) != ("stored" in data), "history", "Give either it or segment_id.")
        require("strength" in data or not history, "strength", "Missing. The yield strength.")
        return data | history


class LoadHistoriesRequest(f.CalculationSchema):
    """The request for synthetic pressure histories with the spectrum of a real one."""

    history = f.nested("The history whose spectrum to follow.", TimedPressureSchema)
    count = f.integer("How many histories.", 1, 1000, 1)
    size = f.integer("Readings in each; as many as were given by default.", 2, MAX_VALUES, None)
    seed = f.seed()

    def build(self, data: dict[str, Any]) -> Any:
        """Flatten the history's pressures and duration into the calculation's arguments."""
        history = data.pop("history")
        return data | history

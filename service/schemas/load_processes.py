"""Pressure as a random process."""

from typing import Any

from flask_smorest import Blueprint

from integrity import line
from integrity.findings import require
from integrity.line.load_histories import MAX_VALUES, LoadHistories
from integrity.line.overload import Overload
from service.api.routing import CalculationSchema, calculation
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.loads import HistorySource, TimedPressureSchema, duration_days, stored

blueprint = Blueprint(
    "Load processes", __name__, description="Pressure as a random process in time."
)


class TimedHistorySchema(objects.HistorySchema):
    duration_days = duration_days()

    def build(self, data: dict[str, Any]) -> Any:
        return {"duration_days": data.pop("duration_days"), "history": super().build(data)}


class OverloadRequest(HistorySource):
    pipe = objects.pipe(None)
    defect = objects.defect()
    strength = objects.strength(None)
    history = f.nested("Evenly spaced pressures or stresses.", TimedHistorySchema, None)
    years = f.number("The period ahead.", 1e-4, 1000, 1.0)

    def build(self, data: dict[str, Any]) -> Any:
        data = super().build(data)
        period, history, segment_id = (
            data.pop(n, None) for n in ("period", "history", "segment_id")
        )
        require(bool(history) != bool(segment_id), "history", "Give either it or segment_id.")
        if history:
            require("strength" in data, "strength", "Missing. The yield strength.")
            return data | history
        own, found = stored(segment_id, period)
        loads = {"history": found.history(), "duration_days": found.covered_days()}
        return {"pipe": own.pipe, "defect": own.defect, "strength": own.strength} | data | loads


class LoadHistoriesRequest(CalculationSchema):
    history = f.nested("The history whose spectrum to follow.", TimedPressureSchema)
    count = f.integer("How many histories.", 1, 1000, 1)
    size = f.integer("Readings in each; as many as were given by default.", 2, MAX_VALUES, None)
    seed = f.seed()


@calculation(blueprint, "overload", OverloadRequest)
def find_overload(**arguments: Any) -> Overload:
    """Find the probability of an overload

    That stress ever passes strength during the period, from the history's rate of upcrossings.
    """
    return line.overload(**arguments)


@calculation(blueprint, "load-histories", LoadHistoriesRequest)
def simulate_histories(history: dict[str, Any], **arguments: Any) -> LoadHistories:
    """Simulate load histories

    Synthetic Gaussian histories with the mean, variance and spectrum of the one given.
    """
    return line.simulate_histories(**history, **arguments)

"""Every calculation that takes one request. The API, the pages and the command line share them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from marshmallow import Schema

from integrity import InputError, Readings, assess, life, line
from integrity.assessment.density import estimate_density, extend_sample
from integrity.corrosion import assess_burst, forecast
from integrity.cracks import crack_pressures
from integrity.findings import require
from integrity.overhaul import assess_overhaul
from service.operations.assessments import schemas as assessments
from service.operations.assessments.file_inputs import (
    FileInputs,
    Parameters,
    as_object,
    section_for_reading,
)
from service.operations.calculators.schemas import (
    cracks,
    cyclic_life,
    densities,
    load_processes,
    overhaul,
    quadrature,
    systems,
    wall_life,
)
from service.operations.calculators.schemas import line as line_schemas
from service.operations.readings.readings import history_of
from service.operations.workspace import Workspace
from service.problems import refusal, strict_arithmetic
from service.schemas import corrosion
from service.schemas.replies import stamped
from service.schemas.sections import Section, with_strength


@dataclass(frozen=True)
class Calculation:
    """The schema's fields are the function's arguments.

    `from_segment` supplies those that a request leaves to a stored segment.
    """

    schema: Schema
    function: Callable[..., Any]
    from_segment: Callable[[Section, Readings], dict[str, Any]] | None = None

    def run(self, document: Any, workspace: Workspace | None = None) -> dict[str, Any]:
        """From a request to its reply."""

        def stored(source: Any) -> tuple[Section, Readings]:
            if workspace is None:
                raise InputError("segment_id", "Stored segments need the service. Give a history.")
            return history_of(workspace, source.segment_id, source.period)

        return self.run_on(document, stored)

    def run_on(
        self, document: Any, find: Callable[[Any], tuple[Section, Readings]]
    ) -> dict[str, Any]:
        """`find` supplies the segment that the request names."""
        with strict_arithmetic():
            arguments = self.schema.load(document)
            label = arguments.pop("label", None)
            if self.from_segment and (source := arguments.pop("stored", None)):
                arguments = self.from_segment(*find(source)) | arguments
            return stamped(self.function(**arguments), label)


def _cyclic_loads(segment: Section, readings: Readings) -> dict[str, Any]:
    return {"pipe": segment.pipe, "loads": life.Loads.of_readings(readings)}


def _overload_history(segment: Section, readings: Readings) -> dict[str, Any]:
    return {
        "pipe": segment.pipe,
        "defect": segment.defect,
        "strength": segment.strength,
        "history": readings.history(),
        "duration_days": readings.covered_days(),
    }


CALCULATIONS = {
    "assessments": Calculation(assessments.AssessmentRequest(), assess),
    "burst-pressures": Calculation(corrosion.BurstRequest(), assess_burst),
    "crack-pressures": Calculation(cracks.CrackPressureRequest(), crack_pressures),
    "forecasts": Calculation(corrosion.ForecastRequest(), forecast),
    "overhaul": Calculation(overhaul.OverhaulRequest(), assess_overhaul),
    "remaining-life/wall": Calculation(wall_life.WallRequest(), life.wall_life),
    "remaining-life/notch": Calculation(cyclic_life.NotchRequest(), life.notch_life, _cyclic_loads),
    "remaining-life/crack-resistance": Calculation(
        cyclic_life.CrackResistanceRequest(), life.crack_resistance_life, _cyclic_loads
    ),
    "remaining-life/crack-growth": Calculation(
        cyclic_life.CrackGrowthRequest(), life.crack_growth_life, _cyclic_loads
    ),
    "remaining-life/fatigue": Calculation(
        cyclic_life.FatigueRequest(), life.fatigue_life, _cyclic_loads
    ),
    "cycles": Calculation(cyclic_life.CycleRequest(), life.count_cycles),
    "failure-statistics": Calculation(
        line_schemas.FailureStatisticsRequest(), line.failure_statistics
    ),
    "seismic-risk": Calculation(line_schemas.SeismicRequest(), line.seismic_risk),
    "hydrotest": Calculation(line_schemas.HydrotestRequest(), line.hydrotest),
    "system-reliability": Calculation(systems.SystemRequest(), line.system_reliability),
    "reliability-allocation": Calculation(systems.AllocationRequest(), line.allocate),
    "overload": Calculation(load_processes.OverloadRequest(), line.overload, _overload_history),
    "load-histories": Calculation(load_processes.LoadHistoriesRequest(), line.simulate_histories),
    "quadrature/plan": Calculation(quadrature.PlanRequest(), line.plan_runs),
    "quadrature/results": Calculation(quadrature.ResultsRequest(), line.summarise_runs),
    "densities": Calculation(densities.DensityRequest(), estimate_density),
    "samples": Calculation(densities.SampleRequest(), extend_sample),
}

_LOADS = ("history", "duration_days", "max_pressure_mpa", "min_pressure_mpa", "cycles_per_year")


def run_with_readings(
    route: str, document: Any, content: bytes, parameters: Parameters
) -> dict[str, Any]:
    """A calculation that would take a segment's readings, with a file's in their place."""
    calculation = CALCULATIONS[route]
    document = as_object(document)
    inputs = FileInputs()
    if calculation.from_segment is None:
        takers = ", ".join(name for name, other in CALCULATIONS.items() if other.from_segment)
        raise refusal("readings", f"Only these take a file of readings: assessments, {takers}.")
    section = section_for_reading(document)
    found = inputs.readings(content, parameters, section)
    require(inputs.has_times, "readings", "The file needs a column of times.")
    needs_strength = "strength" in calculation.schema.fields
    has_strength = with_strength(document).get("strength")
    require(has_strength or not needs_strength, "strength", "Give it, or the pipe's grade.")
    own = {name: value for name, value in document.items() if name not in _LOADS}
    reply = calculation.run_on(own | {"segment_id": "file"}, lambda _: (section, found))
    return reply | {"warnings": [*reply["warnings"], *inputs.warnings]}

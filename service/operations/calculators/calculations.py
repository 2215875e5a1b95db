"""Every calculation that takes one request. The API, the pages and the command line share them.

One entry in `CALCULATIONS` gives a function its route, its documentation and its `pipemargin run`
target.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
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
class Topic:
    """A heading under which the API's description groups calculations: an OpenAPI tag."""

    name: str
    description: str


@dataclass(frozen=True)
class Calculation:
    """An engineering function, with the schema of its request and the text that documents it.

    The schema's fields are the function's arguments, and the function's return type is the reply.
    """

    schema: Schema
    function: Callable[..., Any]
    _: KW_ONLY
    from_segment: Callable[[Section, Readings], dict[str, Any]] | None = None
    """Supplies the arguments that a request leaves to a stored segment."""
    topic: Topic
    operation_id: str
    """Clients are generated from it, so it never changes."""
    summary: str
    details: str = ""
    example: str = ""
    """The name of its request in examples/. By default the last part of its path."""

    def run(self, document: Any, workspace: Workspace | None = None) -> dict[str, Any]:
        """Validate a JSON request, calculate, and return the reply with its label and version.

        A request that names a stored segment needs the `workspace`.
        """

        def stored(source: Any) -> tuple[Section, Readings]:
            if workspace is None:
                raise InputError("segment_id", "Stored segments need the service. Give a history.")
            return history_of(workspace, source.segment_id, source.period)

        return self.run_on(document, stored)

    def run_on(
        self, document: Any, find: Callable[[Any], tuple[Section, Readings]]
    ) -> dict[str, Any]:
        """Calculate as `run` does, with `find` supplying the segment that the request names."""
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


_ASSESSMENTS = Topic("Assessments", "How safe a pipe is under its loads.")
_CORROSION = Topic("Corrosion", "What a defect can bear, and until when.")
_OVERHAUL = Topic("Overhaul", "How safe a pipe is while it is lifted.")
_WALL_LIFE = Topic("Wall life", "Remaining life of a thinning wall.")
_FATIGUE_LIFE = Topic("Fatigue life", "Remaining life under pressure cycles.")
_LINE_RELIABILITY = Topic("Line reliability", "Failure logs, earthquakes and tests.")
_SYSTEMS = Topic("Systems", "Parts in series, in parallel and on standby.")
_LOAD_PROCESSES = Topic("Load processes", "Pressure as a random process in time.")
_QUADRATURE = Topic("Quadrature", "Statistics of your own model, in few runs.")
_DENSITIES = Topic("Densities", "The statistics behind an assessment.")

# By path under /v1, which is also the `pipemargin run` target. The API's description keeps
# this order.
CALCULATIONS = {
    "assessments": Calculation(
        assessments.AssessmentRequest(),
        assess,
        topic=_ASSESSMENTS,
        operation_id="assess_history",
        summary="Assess the safety factor",
        details=(
            "Returns the distribution of strength/stress, its quantiles and the "
            "failure probability."
        ),
        example="assessment",
    ),
    "burst-pressures": Calculation(
        corrosion.BurstRequest(),
        assess_burst,
        topic=_CORROSION,
        operation_id="find_burst_pressures",
        summary="Find burst pressures",
        details="By B31G, modified B31G, DNV-RP-F101, PCORRC, Shell-92 and the effective area.",
    ),
    "crack-pressures": Calculation(
        cracks.CrackPressureRequest(),
        crack_pressures,
        topic=_CORROSION,
        operation_id="find_crack_pressures",
        summary="Find the failure pressures of axial cracks",
        details="By CorLAS, for ductile steel.",
    ),
    "forecasts": Calculation(
        corrosion.ForecastRequest(),
        forecast,
        topic=_CORROSION,
        operation_id="forecast_defect",
        summary="Forecast a defect",
        details=(
            "Returns the probabilities of leak and burst by year, and the first "
            "year past the target."
        ),
        example="forecast",
    ),
    "overhaul": Calculation(
        overhaul.OverhaulRequest(),
        assess_overhaul,
        topic=_OVERHAUL,
        operation_id="assess_lift",
        summary="Assess a lift",
        details="Returns the reliability index, the hook loads, and which input matters most.",
    ),
    "remaining-life/wall": Calculation(
        wall_life.WallRequest(),
        life.wall_life,
        topic=_WALL_LIFE,
        operation_id="find_wall_life",
        summary="Find the life of a thinning wall",
        details="By OST 153-39.4-010-2002: rejection thickness, and the least of three lives.",
    ),
    "remaining-life/notch": Calculation(
        cyclic_life.NotchRequest(),
        life.notch_life,
        from_segment=_cyclic_loads,
        topic=_FATIGUE_LIFE,
        operation_id="find_notch_life",
        summary="Find the life until a notch cracks",
        details="For a weld, pit, scratch or dent, by section 9.1 of OST 153-39.4-010-2002.",
    ),
    "remaining-life/crack-resistance": Calculation(
        cyclic_life.CrackResistanceRequest(),
        life.crack_resistance_life,
        from_segment=_cyclic_loads,
        topic=_FATIGUE_LIFE,
        operation_id="find_crack_resistance",
        summary="Find the allowable and the critical crack depth",
        details="With the life between them, by section 9.2 of OST 153-39.4-010-2002.",
    ),
    "remaining-life/crack-growth": Calculation(
        cyclic_life.CrackGrowthRequest(),
        life.crack_growth_life,
        from_segment=_cyclic_loads,
        topic=_FATIGUE_LIFE,
        operation_id="grow_crack",
        summary="Grow a surface crack",
        details=(
            "By Paris' law, in depth and length, until 80% of the wall, fracture "
            "or plastic collapse."
        ),
    ),
    "remaining-life/fatigue": Calculation(
        cyclic_life.FatigueRequest(),
        life.fatigue_life,
        from_segment=_cyclic_loads,
        topic=_FATIGUE_LIFE,
        operation_id="find_fatigue_life",
        summary="Find the probability of a fatigue crack",
        details="By Miner's sum on an S–N curve with Weibull scatter and its size effect.",
    ),
    "cycles": Calculation(
        cyclic_life.CycleRequest(),
        life.count_cycles,
        topic=_FATIGUE_LIFE,
        operation_id="count_cycles",
        summary="Count cycles by rainflow",
    ),
    "failure-statistics": Calculation(
        line_schemas.FailureStatisticsRequest(),
        line.failure_statistics,
        topic=_LINE_RELIABILITY,
        operation_id="find_failure_statistics",
        summary="Find failure statistics",
        details=(
            "Mean times, availability, rates with exact intervals, and exponential "
            "and Weibull fits."
        ),
    ),
    "seismic-risk": Calculation(
        line_schemas.SeismicRequest(),
        line.seismic_risk,
        topic=_LINE_RELIABILITY,
        operation_id="find_seismic_risk",
        summary="Find the seismic risk over a service life",
    ),
    "hydrotest": Calculation(
        line_schemas.HydrotestRequest(),
        line.hydrotest,
        topic=_LINE_RELIABILITY,
        operation_id="plan_hydrotest",
        summary="Plan or judge a hydrotest",
        details=(
            "Test pressure, working pressure after a lower test, and the change "
            "that temperature explains."
        ),
    ),
    "system-reliability": Calculation(
        systems.SystemRequest(),
        line.system_reliability,
        topic=_SYSTEMS,
        operation_id="find_system_reliability",
        summary="Find the reliability of a block diagram",
    ),
    "reliability-allocation": Calculation(
        systems.AllocationRequest(),
        line.allocate,
        topic=_SYSTEMS,
        operation_id="allocate_reliability",
        summary="Share a reliability target among parts",
    ),
    "overload": Calculation(
        load_processes.OverloadRequest(),
        line.overload,
        from_segment=_overload_history,
        topic=_LOAD_PROCESSES,
        operation_id="find_overload",
        summary="Find the probability of an overload",
        details=(
            "That stress ever passes strength during the period, from the rate of "
            "the history's peaks."
        ),
    ),
    "load-histories": Calculation(
        load_processes.LoadHistoriesRequest(),
        line.simulate_histories,
        topic=_LOAD_PROCESSES,
        operation_id="simulate_histories",
        summary="Simulate load histories",
        details=(
            "Synthetic Gaussian histories with the mean, variance and spectrum of the one given."
        ),
    ),
    "quadrature/plan": Calculation(
        quadrature.PlanRequest(),
        line.plan_runs,
        topic=_QUADRATURE,
        operation_id="plan_runs",
        summary="Plan the runs of your model",
        example="quadrature-plan",
    ),
    "quadrature/results": Calculation(
        quadrature.ResultsRequest(),
        line.summarise_runs,
        topic=_QUADRATURE,
        operation_id="summarise_runs",
        summary="Summarise the runs of your model",
        details="Send the plan's request again, with the outputs.",
        example="quadrature-results",
    ),
    "densities": Calculation(
        densities.DensityRequest(),
        estimate_density,
        topic=_DENSITIES,
        operation_id="fit_kernel_density",
        summary="Estimate a kernel density",
        details="Returns the bandwidth of greatest leave-one-out likelihood, and the curve.",
        example="density",
    ),
    "samples": Calculation(
        densities.SampleRequest(),
        extend_sample,
        topic=_DENSITIES,
        operation_id="extend_sample",
        summary="Extend a sample",
        details="Draws from a strength distribution, or from the kernel density of any values.",
        example="sample",
    ),
}

_LOADS = ("history", "duration_days", "max_pressure_mpa", "min_pressure_mpa", "cycles_per_year")


def run_with_readings(
    route: str, document: Any, content: bytes, parameters: Parameters
) -> dict[str, Any]:
    """Run a calculation on a file of readings, in place of a stored segment's."""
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

"""Routes of the calculations that take one JSON request, by topic."""

from typing import Any, get_type_hints

from flask_smorest import Blueprint

from service.api.routing import json_content, route
from service.http.bodies import json_body
from service.http.context import workspace
from service.operations.calculators.calculations import CALCULATIONS


def _serve(
    topic: Blueprint, path: str, name: str, summary: str, details: str = "", example: str = ""
) -> None:
    """`name` is the operation's id in the API's description, which clients are generated from."""
    calculation = CALCULATIONS[path]

    def calculate() -> dict[str, Any]:
        return calculation.run(json_body(), workspace())

    calculate.__name__, calculate.__doc__ = name, f"{summary}\n\n{details}"
    route(
        topic,
        f"POST /v1/{path}",
        body=json_content(type(calculation.schema), example or path.split("/")[-1]),
        reply=get_type_hints(calculation.function)["return"],
        is_stamped=True,
        scope="read",
    )(calculate)


assessments = Blueprint("Assessments", __name__, description="How safe a pipe is under its loads.")
_serve(
    assessments,
    "assessments",
    "assess_history",
    "Assess the safety factor",
    "Returns the distribution of strength/stress, its quantiles and the failure probability.",
    example="assessment",
)

corrosion = Blueprint("Corrosion", __name__, description="What a defect can bear, and until when.")
_serve(
    corrosion,
    "burst-pressures",
    "find_burst_pressures",
    "Find burst pressures",
    "By B31G, modified B31G, DNV-RP-F101, PCORRC, Shell-92 and the effective area.",
)
_serve(
    corrosion,
    "crack-pressures",
    "find_crack_pressures",
    "Find the failure pressures of axial cracks",
    "By CorLAS, for ductile steel.",
)
_serve(
    corrosion,
    "forecasts",
    "forecast_defect",
    "Forecast a defect",
    "Returns the probabilities of leak and burst by year, and the first year past the target.",
    example="forecast",
)

overhaul = Blueprint("Overhaul", __name__, description="How safe a pipe is while it is lifted.")
_serve(
    overhaul,
    "overhaul",
    "assess_lift",
    "Assess a lift",
    "Returns the reliability index, the hook loads, and which input matters most.",
)

wall_life = Blueprint("Wall life", __name__, description="Remaining life of a thinning wall.")
_serve(
    wall_life,
    "remaining-life/wall",
    "find_wall_life",
    "Find the life of a thinning wall",
    "By OST 153-39.4-010-2002: rejection thickness, and the least of three lives.",
)

cyclic_life = Blueprint(
    "Fatigue life", __name__, description="Remaining life under pressure cycles."
)
_serve(
    cyclic_life,
    "remaining-life/notch",
    "find_notch_life",
    "Find the life until a notch cracks",
    "For a weld, pit, scratch or dent, by section 9.1 of OST 153-39.4-010-2002.",
)
_serve(
    cyclic_life,
    "remaining-life/crack-resistance",
    "find_crack_resistance",
    "Find the allowable and the critical crack depth",
    "With the life between them, by section 9.2 of OST 153-39.4-010-2002.",
)
_serve(
    cyclic_life,
    "remaining-life/crack-growth",
    "grow_crack",
    "Grow a surface crack",
    "By Paris' law, in depth and length, until 80% of the wall, fracture or plastic collapse.",
)
_serve(
    cyclic_life,
    "remaining-life/fatigue",
    "find_fatigue_life",
    "Find the probability of a fatigue crack",
    "By Miner's sum on an S–N curve with Weibull scatter and its size effect.",
)
_serve(cyclic_life, "cycles", "count_cycles", "Count cycles by rainflow")

line = Blueprint("Line reliability", __name__, description="Failure logs, earthquakes and tests.")
_serve(
    line,
    "failure-statistics",
    "find_failure_statistics",
    "Find failure statistics",
    "Mean times, availability, rates with exact intervals, and exponential and Weibull fits.",
)
_serve(line, "seismic-risk", "find_seismic_risk", "Find the seismic risk over a service life")
_serve(
    line,
    "hydrotest",
    "plan_hydrotest",
    "Plan or judge a hydrotest",
    "Test pressure, working pressure after a lower test, and the change that temperature explains.",
)

systems = Blueprint("Systems", __name__, description="Parts in series, in parallel and on standby.")
_serve(
    systems,
    "system-reliability",
    "find_system_reliability",
    "Find the reliability of a block diagram",
)
_serve(
    systems,
    "reliability-allocation",
    "allocate_reliability",
    "Share a reliability target among parts",
)

load_processes = Blueprint(
    "Load processes", __name__, description="Pressure as a random process in time."
)
_serve(
    load_processes,
    "overload",
    "find_overload",
    "Find the probability of an overload",
    "That stress ever passes strength during the period, from the rate of the history's peaks.",
)
_serve(
    load_processes,
    "load-histories",
    "simulate_histories",
    "Simulate load histories",
    "Synthetic Gaussian histories with the mean, variance and spectrum of the one given.",
)

quadrature = Blueprint(
    "Quadrature", __name__, description="Statistics of your own model, in few runs."
)
_serve(
    quadrature,
    "quadrature/plan",
    "plan_runs",
    "Plan the runs of your model",
    example="quadrature-plan",
)
_serve(
    quadrature,
    "quadrature/results",
    "summarise_runs",
    "Summarise the runs of your model",
    "Send the plan's request again, with the outputs.",
    example="quadrature-results",
)

densities = Blueprint("Densities", __name__, description="The statistics behind an assessment.")
_serve(
    densities,
    "densities",
    "fit_kernel_density",
    "Estimate a kernel density",
    "Returns the bandwidth of greatest leave-one-out likelihood, and the curve.",
    example="density",
)
_serve(
    densities,
    "samples",
    "extend_sample",
    "Extend a sample",
    "Draws from a strength distribution, or from the kernel density of any values.",
    example="sample",
)

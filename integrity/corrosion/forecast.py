"""One defect, year by year."""

import math
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from integrity import messages
from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.conditions import (
    Conditions,
    DefaultsUsed,
    ForecastInputs,
    SafetyClass,
    Sizing,
    conditions_for,
)
from integrity.corrosion.demand import Demand, demand_of
from integrity.corrosion.growth import Deviation, GrowingDefects, annual
from integrity.corrosion.survival import ProofTestedDefect
from integrity.defect import Defect
from integrity.findings import Caution, InputError, require
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.reliability.variables import Uncertain, mean_of
from integrity.strength import Strength
from kde.arrays import Array, floats

_LOG_LOAD_RANGE = 8.0


@dataclass(frozen=True)
class ForecastYear:
    """One year of a defect's forecast: its failure probabilities, and the pressure it can bear.

    Probabilities are of having failed by this year, unless named annual.
    """

    year: int
    leak_probability: Annotated[
        float,
        "Deprecated: use past_80_percent_probability. It is the same value, and not the "
        "probability that product escapes, as leak_probability is in a ranking.",
    ]
    past_80_percent_probability: Annotated[
        float, "That the true depth has reached 80% of the wall."
    ] = field(init=False)
    burst_probability: float
    failure_probability: Annotated[float, "That it has reached 80% of the wall, or has burst."]
    annual_failure_probability: Annotated[float, "In this year, given survival until it."]
    max_pressure_mpa: Annotated[
        float | None, "The highest mean peak pressure that meets the target through this year."
    ]

    def __post_init__(self) -> None:
        # It is no argument, so that the released constructor stays as it is.
        object.__setattr__(self, "past_80_percent_probability", self.leak_probability)


@dataclass(frozen=True)
class Forecast:
    """A corrosion defect's failure probability year by year, and when it passes the target.

    Year 0 is when the defect was measured.
    """

    years: list[ForecastYear]
    target_probability: Annotated[float, "A year."]
    first_year_past_target: Annotated[int | None, "Null if no year of the forecast is."]
    max_pressure_mpa: Annotated[float | None, "That of year 0. Null if no pressure is low enough."]
    model: str
    defaults: DefaultsUsed
    warnings: list[Caution]
    method: str = "numerical_convolution"


def forecast(
    pipe: Pipe,
    defect: Defect,
    *,
    strength: Strength | None = None,
    sizing: Sizing | None = None,
    depth_growth_mm_per_year: Uncertain | None = None,
    peak_pressure_mpa: Uncertain | None = None,
    model_error: Uncertain | None = None,
    years: int | None = None,
    safety_class: SafetyClass | None = None,
    target_probability: float | None = None,
    survived_pressure_mpa: float | None = None,
) -> Forecast:
    """Forecast a corrosion defect's probability of failure, year by year as it deepens.

    Its depth in year t is the measured depth + sizing error + rate·t. It fails by reaching 80% of
    the wall, or by bursting. An input of the type `float or Law` is drawn once for all years.

    Parameters
    ----------
    pipe : Pipe
        It needs `smys_mpa` unless `strength` is given, and `maop_mpa` unless `peak_pressure_mpa`
        is.
    defect : Defect
        The measured depth and length in mm, with the model `modified_b31g` or `b31g`.
    strength : Strength, optional
        By default lognormal, with SMYS as its 5% fractile and a scatter of 3.5%.
    sizing : Sizing, optional
        The tool's depth accuracy: by default ±10% of the wall with 80% confidence.
    depth_growth_mm_per_year : float or Law, optional
        From 0 to 20. The default, a Weibull distribution of 0.08 ± 0.06, is an assumption.
    peak_pressure_mpa : float or Law, optional
        The highest pressure of the whole period, up to 200. By default the MAOP.
    model_error : float or Law, optional
        True over predicted burst pressure, from 0.1 to 5. The default changes with depth, and is
        fitted to published burst tests.
    years : int, optional
        How far to forecast: up to 100, and 30 by default.
    safety_class : {"low", "medium", "high"}, optional
        Sets the target to 1e-3, 1e-4 or 1e-5 a year. The default is medium.
    target_probability : float, optional
        Your own target a year, from 1e-9 to 0.5, in place of the class.
    survived_pressure_mpa : float, optional
        A pressure that the defect has held, which rules out the weakest steels.

    Returns
    -------
    Forecast
        Repair before `first_year_past_target`, or keep under `max_pressure_mpa`. `defaults` lists
        each default that was taken.

    References
    ----------
    ASME B31G, plain and modified, for the burst pressure.

    Examples
    --------
    This defect is expected to be 70% deep in year 10, and the tool reads over 10% too shallow one
    time in ten. In year 15 it is expected to be 80% deep.

    >>> pipe = Pipe(600, 10, grade="X52", maop_mpa=5)
    >>> years = forecast(pipe, Defect(5, 100), depth_growth_mm_per_year=0.2).years
    >>> [round(years[year].past_80_percent_probability, 3) for year in (10, 15)]
    [0.1, 0.5]
    """
    if defect.depth_mm is None or defect.length_mm is None:
        raise InputError("defect.depth_mm", "A forecast needs depth_mm and length_mm.")
    if defect.model == "dnv":
        raise InputError("defect.model", "A forecast is based on yield: use b31g or modified_b31g.")
    wall, diameter = pipe.wall_thickness_mm, pipe.outside_diameter_mm
    require(
        defect.depth_mm < wall,
        "defect.depth_mm",
        say("It goes through the {} wall.", messages.size(wall)),
    )
    inputs = ForecastInputs(
        sizing,
        depth_growth_mm_per_year,
        peak_pressure_mpa,
        model_error,
        years,
        safety_class,
        target_probability,
        survived_pressure_mpa,
    )
    conditions = conditions_for(pipe, defect.model, strength, inputs)
    x, z = defect.depth_mm / wall, defect.length_mm**2 / (diameter * wall)
    outlook = _with_credit if survived_pressure_mpa else _without_credit
    leaks, bursts, failure, loads = outlook(conditions, wall, diameter / wall, x, z)
    yearly = annual(failure)
    pressures = mean_of(conditions.peak_pressure) * loads
    columns = floats([leaks, bursts, failure, yearly, pressures]).T.tolist()
    rows = [
        ForecastYear(year, leak, burst, either, rate, pressure if pressure > 0 else None)
        for year, (leak, burst, either, rate, pressure) in enumerate(columns)
    ]
    past = np.flatnonzero(yearly > conditions.target)
    warnings = conditions.warnings()
    if is_too_deep(x).any():
        warnings.insert(0, Caution("out_of_range", "Over 80% of the wall is gone: repair it now."))
    first = int(past[0]) if past.size else None
    return Forecast(
        rows,
        conditions.target,
        first,
        rows[0].max_pressure_mpa,
        conditions.model,
        conditions.defaults,
        warnings,
    )


def _without_credit(
    conditions: Conditions, wall: float, slenderness: float, x: float, z: float
) -> tuple[Array, ...]:
    """Return by year P(80% deep), P(burst), P(either), and the greatest safe factor on pressure."""
    demand = demand_of(
        conditions.model, conditions.peak_pressure, conditions.model_error, conditions.strength.law
    )
    growing = GrowingDefects(
        Deviation(conditions, wall, 1), conditions.model, slenderness, floats([x]), floats([z])
    )
    burst, failure = (rows[0] for rows in growing.burst_and_failure(demand))
    return growing.leak[0], burst, failure, _greatest_loads(growing, demand, conditions.target)


def _with_credit(
    conditions: Conditions, wall: float, slenderness: float, x: float, z: float
) -> tuple[Array, ...]:
    """Return what `_without_credit` does, for a defect that is known to have held a pressure.

    Each load costs far more here, so the factors come from a table, to the safe side.
    """
    tested = ProofTestedDefect(conditions, wall, slenderness, x, z)
    # The credit ends at the pressure that was held, so that is one of the table's.
    held = math.log((conditions.survived_mpa or 1) / mean_of(conditions.peak_pressure))
    logs = held + np.concatenate([[-6, -3, -2, -1.5], np.linspace(-1, 1, 41), [1.5, 2, 3]])
    worst = floats([np.maximum.accumulate(annual(tested.probabilities(load)[2])) for load in logs])
    loads = np.zeros(conditions.years + 1)
    for year, column in enumerate(np.maximum.accumulate(worst).T):
        if passed := int(np.searchsorted(column, conditions.target, side="right")):
            near = slice(passed - 1, passed + 1)
            loads[year] = math.exp(np.interp(conditions.target, column[near], logs[near]))
    return *tested.probabilities(), loads


def _greatest_loads(growing: GrowingDefects, demand: Demand, target: float) -> Array:
    """Bisect the greatest factor on the pressure that meets the target, by year; zero if none."""
    count = growing.leak.size
    low, step = np.full((count, 1), -_LOG_LOAD_RANGE), _LOG_LOAD_RANGE
    for _ in range(16):
        yearly = annual(growing.burst_and_failure(demand, low + step)[1])
        low = low + step * (np.tril(yearly).max(axis=1, keepdims=True) <= target)
        step /= 2
    return floats(np.exp(low[:, 0]) * (low[:, 0] > -_LOG_LOAD_RANGE))

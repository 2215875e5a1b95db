"""Hydrostatic tests, after section 4.4 of Rudachenko and Baikin."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from integrity import messages
from integrity.findings import Caution, InputError, require
from integrity.liquid import Liquid
from integrity.messages import say
from integrity.pipe import THERMAL_EXPANSION_PER_K, YOUNGS_MODULUS_MPA, Pipe

WATER_RANGE_C = (0.0, 40.0)
_WATER_COMPRESSIBILITY_PER_MPA = 45e-5
_WATER_EXPANSION = 1e-5 * np.polynomial.Polynomial([0, -6.4286, 0.850975, -0.0067989, 0.00004])
_GAUGE_ERROR_MPA = 0.01
_LEAST_MARGIN = 1.1
_WATER = Liquid(density_kg_m3=1000, gauge_elevation_m=0)


@dataclass(frozen=True)
class Hydrotest:
    """The pressure of a hydrostatic test, what the test proves, and whether it shows a leak.

    Pressures are at the section's lowest point. A figure that lacks its inputs is null.
    """

    test_pressure_mpa: float
    test_stress_mpa: float
    allowed_working_pressure_mpa: Annotated[float | None, "After the achieved test pressure."]
    pressure_change_mpa: Annotated[float | None, "What the water's temperature explains."]
    unexplained_change_mpa: Annotated[float | None, "The measured change less that."]
    change_tolerance_mpa: Annotated[
        float | None, "From the thermometers, and 0.01 MPa for the gauge."
    ]
    is_leak_suspected: bool | None
    warnings: list[Caution]
    method: str = "rudachenko_baikin"
    top_pressure_mpa: Annotated[
        float | None, "At the highest point, in the achieved test if given."
    ] = None


def thermal_pressure_change(pipe: Pipe, start_c: float, end_c: float) -> float:
    """Return the change of pressure, in MPa, as the water in a closed pipe warms or cools.

    Δp = (βt − 2α)·Δt / (Dᵢ/(tE) + C), for a pipe with no air in it.

    >>> round(thermal_pressure_change(Pipe(1020, 12), 10, 12), 3)
    0.179
    """
    water = float(_WATER_EXPANSION(end_c) - _WATER_EXPANSION(start_c))
    give = (pipe.outside_diameter_mm / pipe.wall_thickness_mm - 2) / YOUNGS_MODULUS_MPA
    steel = 2 * THERMAL_EXPANSION_PER_K * (end_c - start_c)
    return (water - steel) / (give + _WATER_COMPRESSIBILITY_PER_MPA)


def hydrotest(
    pipe: Pipe,
    *,
    minus_tolerance_mm: float = 0.8,
    seamless: bool = False,
    achieved_test_pressure_mpa: float | None = None,
    water_start_c: float | None = None,
    water_end_c: float | None = None,
    measured_change_mpa: float | None = None,
    temperature_accuracy_c: float = 0.2,
    rise_m: float | None = None,
) -> Hydrotest:
    """Compute a hydrostatic test's pressure, what the test proves, and whether it shows a leak.

    The test stresses the thinnest allowed wall to 95% of SMYS. Pressures are at the lowest point.

    Parameters
    ----------
    pipe : Pipe
        It needs `smys_mpa` or a `grade`, and `maop_mpa` if an achieved pressure is given.
    minus_tolerance_mm : float
        The mill's tolerance on the wall, from 0 to under half of it.
    seamless : bool
        Whether the pipe is seamless, and so is tested to 80% of SMYS.
    achieved_test_pressure_mpa : float, optional
        The pressure that the test reached. If that falls short, so does the working pressure.
    water_start_c, water_end_c : float, optional
        The water's mean temperature as the hold began and ended, from 0 to 40.
    measured_change_mpa : float, optional
        The change of pressure over the hold, negative for a fall. It needs both temperatures.
    temperature_accuracy_c : float
        The error in the change of temperature, from 0 to 5.
    rise_m : float, optional
        The height of the section's highest point above its lowest, from 0 to 9,000.

    Returns
    -------
    Hydrotest
        Pressures in MPa. A figure that lacks its inputs is None.

    References
    ----------
    Rudachenko and Baikin, "Operational reliability of pipeline systems", section 4.4.

    Examples
    --------
    The thinnest wall is 10 mm on a bore of 1,000 mm, so the pressure is 2·0.95·360·10/1,000 MPa.

    >>> round(hydrotest(Pipe(1020, 11, smys_mpa=360), minus_tolerance_mm=1).test_pressure_mpa, 6)
    6.84
    """
    wall = pipe.wall_thickness_mm - minus_tolerance_mm
    require(wall > pipe.wall_thickness_mm / 2, "minus_tolerance_mm", "Must be under half the wall.")
    stress = (0.8 if seamless else 0.95) * pipe.required("smys_mpa")
    pressure = 2 * stress * wall / (pipe.outside_diameter_mm - 2 * wall)
    allowed = change = unexplained = tolerance = is_leak = None
    warnings = []
    if (achieved := achieved_test_pressure_mpa) is not None:
        message = say(
            "Is over twice the test pressure of {}. Check the unit.",
            messages.pressure(pressure, ".3g"),
        )
        require(achieved < 2 * pressure, "achieved_test_pressure_mpa", message)
        allowed = pipe.required("maop_mpa") * min(achieved / pressure, 1)
    if pipe.maop_mpa and _LEAST_MARGIN * pipe.maop_mpa > pressure:
        message = "The test pressure is under 1.1 times MAOP, so the test proves little margin."
        warnings.append(Caution("low_test_pressure", message))
    top = None
    if rise_m is not None:
        top = (achieved or pressure) + float(_WATER.offset_mpa(rise_m))
        require(
            top > 0, "rise_m", "The test pressure cannot lift water so high. Split the section."
        )
        if allowed is not None:
            allowed = min(allowed, top / _LEAST_MARGIN)
        warnings += _top_warnings(pipe, top, achieved or pressure)
    if (water_start_c, water_end_c, measured_change_mpa) != (None,) * 3:
        if water_start_c is None or water_end_c is None:
            raise InputError("water_start_c", "Give both it and water_end_c.")
        change = thermal_pressure_change(pipe, water_start_c, water_end_c)
        if measured_change_mpa is not None:
            unexplained = measured_change_mpa - change
            slip = thermal_pressure_change(pipe, water_end_c, water_end_c + temperature_accuracy_c)
            tolerance = abs(slip) + _GAUGE_ERROR_MPA
            is_leak = unexplained < -tolerance
    return Hydrotest(
        pressure,
        stress,
        allowed,
        change,
        unexplained,
        tolerance,
        is_leak,
        warnings,
        top_pressure_mpa=top,
    )


def _top_warnings(pipe: Pipe, top_mpa: float, bottom_mpa: float) -> list[Caution]:
    """Warn if the section's top saw under 1.1 times the MAOP, or with none, under the bottom."""
    if top_mpa >= (_LEAST_MARGIN * pipe.maop_mpa if pipe.maop_mpa else bottom_mpa):
        return []
    message = say(
        "The top of the section sees only {}, which proves it for no more than {}. Test it in "
        "parts with less rise, or keep the top under that.",
        messages.pressure(top_mpa),
        messages.pressure(top_mpa / _LEAST_MARGIN),
    )
    return [Caution("top_not_proved", message)]

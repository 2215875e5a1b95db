"""Design and rejection thickness, and allowable pressure: sections 4 and 6, and appendix Б."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from integrity.findings import InputError
from integrity.pipe import Pipe

Fluid = Literal[
    "flammable_gas",
    "toxic_gas",
    "liquefied_gas",
    "inert_gas",
    "flammable_liquid",
    "toxic_liquid",
    "inert_liquid",
]
Category = Literal["I", "II", "III"]
Sourness = Literal["none", "low", "medium"]

_OVERLOAD = 1.2
_RUPTURE_FACTOR = 0.8
_FLUID_FACTORS = {
    "inert_gas": 0.75,
    "flammable_liquid": 0.75,
    "toxic_liquid": 0.75,
    "inert_liquid": 0.9,
}
_HAZARDOUS_GAS_FACTOR = 0.6
_CATEGORY_FACTORS = {"I": 0.6, "II": 0.75, "III": 0.9}
_SOUR_FACTORS = {
    "low": {"I": 0.5, "II": 0.6, "III": 0.65},
    "medium": {"I": 0.4, "II": 0.5, "III": 0.6},
}
_PRESSURE_BANDS_MPA = (7.5, 10, 15, 20, 32)
# Table П.Б.1, by the greatest outside diameter of each band of nominal sizes.
_PURPOSE_FACTORS = {
    325: (1.0, 1.0, 1.0, 1.0, 1.05),
    530: (1.0, 1.0, 1.0, 1.05, 1.1),
    720: (1.0, 1.0, 1.05, 1.1, 1.15),
    1020: (1.0, 1.05, 1.1, 1.15),
    1220: (1.05, 1.1, 1.15),
    1423: (1.1, 1.15),
}


@dataclass(frozen=True)
class Service:
    """A pipe's working pressure, fluid and category, which set the thickness that it needs.

    The factors are those of OST 153-39.4-010-2002, and their defaults are its most cautious.
    """

    pressure_mpa: float
    fluid: Fluid
    category: Category
    material_factor: float = 1.55
    uniformity_factor: float = 0.8
    hydrogen_sulfide: Sourness = "none"
    bend_radius_diameters: float | None = None
    purpose_factor: float | None = None

    @property
    def is_gas(self) -> bool:
        """Tell whether the fluid is a gas. A liquefied gas counts as a liquid."""
        return self.fluid.endswith("_gas") and self.fluid != "liquefied_gas"

    @property
    def bend_factor(self) -> float:
        """Return the factor on a bend's thickness: 1.3 at a radius of one diameter, 1 from two."""
        return float(np.interp(self.bend_radius_diameters or 2, [1, 2], [1.3, 1]))


@dataclass(frozen=True)
class ThicknessFactors:
    """The factors and resistances from which the design and rejection thickness follow."""

    bend_factor: Annotated[float, "α of eq. 4.1, and k of eq. 6.1."]
    fluid_factor: Annotated[float, "m₂ of section 4."]
    strength_ratio: Annotated[float, "SMYS/(SMTS·m₂). From 0.75 up eq. 4.1 holds, else eq. 4.2."]
    rejection_resistance_mpa: Annotated[float, "R₁, or 0.9·SMYS."]
    load_factor: Annotated[float, "γf."]
    purpose_factor: Annotated[float, "γn."]
    condition_factor: Annotated[float, "m₂ of section 6, or γs in sour service."]
    design_resistance_mpa: Annotated[float, "R."]


def factors_of(pipe: Pipe, service: Service) -> ThicknessFactors:
    """Look up the standard's factors for this pipe and service, and the resistances they give."""
    smys, smts = pipe.required("smys_mpa"), pipe.required("smts_mpa")
    fluid = _FLUID_FACTORS.get(service.fluid, _HAZARDOUS_GAS_FACTOR)
    ratio = smys / (smts * fluid)
    rejection = (
        smts * _RUPTURE_FACTOR * fluid * service.uniformity_factor if ratio >= 0.75 else 0.9 * smys
    )
    purpose = service.purpose_factor or _purpose_factor(pipe.outside_diameter_mm, service)
    if service.hydrogen_sulfide == "none":
        condition = _CATEGORY_FACTORS[service.category]
        design = min(smts / service.material_factor, smys / 0.9) * condition / purpose
    else:
        condition = _SOUR_FACTORS[service.hydrogen_sulfide][service.category]
        design = smys * condition / purpose
    load = 1.1 if service.is_gas else 1.15
    return ThicknessFactors(
        service.bend_factor, fluid, ratio, rejection, load, purpose, condition, design
    )


def _purpose_factor(diameter_mm: float, service: Service) -> float:
    rows = (row for limit, row in _PURPOSE_FACTORS.items() if diameter_mm <= limit)
    row, band = next(rows, ()), bisect_left(_PRESSURE_BANDS_MPA, service.pressure_mpa)
    if band >= len(row) or (diameter_mm > 1220 and not service.is_gas):
        message = (
            "The standard's table has none for this diameter, pressure and fluid. Give your own."
        )
        raise InputError("purpose_factor", message)
    return row[band]


def design_thickness(diameter_mm: float, pressure_mpa: float, factors: ThicknessFactors) -> float:
    """Return the wall that a new pipe needs, in mm: γf·k·P·D / 2(R + 0.6·γf·P), eq. 6.1."""
    load = factors.load_factor * pressure_mpa
    return (
        load
        * factors.bend_factor
        * diameter_mm
        / (2 * (factors.design_resistance_mpa + 0.6 * load))
    )


def rejection_thickness(
    diameter_mm: float, pressure_mpa: float, factors: ThicknessFactors
) -> float:
    """Return the wall at which a pipe must leave service, in mm.

    Eqs. 4.1 and 4.2: n·P·α·D / 2(R + n·P), with n = 1.2.
    """
    load = _OVERLOAD * pressure_mpa
    return (
        load * factors.bend_factor * diameter_mm / (2 * (factors.rejection_resistance_mpa + load))
    )


def allowable_pressure(diameter_mm: float, wall_mm: float, factors: ThicknessFactors) -> float:
    """Return the pressure that a thinned wall may carry, in MPa.

    Eqs. 4.3 and 4.4: 2t·R / n(α·D − 2t).
    """
    bore = factors.bend_factor * diameter_mm - 2 * wall_mm
    return 2 * wall_mm * factors.rejection_resistance_mpa / (_OVERLOAD * bore)

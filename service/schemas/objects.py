"""The objects that many routes share: pipe, defect, strength and history."""

from typing import Any

from integrity import Defect, History, Pipe, Strength
from integrity.defect import DefectModel
from integrity.findings import require
from integrity.strength import StrengthLaw
from service.limits import MAX_COUPONS, MAX_READINGS
from service.schemas import fields as f


class PipeSchema(f.RequestSchema):
    """The JSON of a pipe: its size, its steel and its pressure limits."""

    builds = Pipe
    outside_diameter_mm = f.number("Outside diameter.", 10, 5000)
    wall_thickness_mm = f.number("Nominal wall thickness.", 0.5, 200)
    tie_in_temperature_c = f.number(
        "Temperature at which the pipe was tied in. Giving it marks the pipe as restrained.",
        -80,
        150,
        None,
    )
    smys_mpa = f.number("Specified minimum yield strength.", 100, 2000, None)
    smts_mpa = f.number("Specified minimum tensile strength.", 100, 2500, None)
    grade = f.text("API 5L or GOST 20295, such as X52, L360 or K52. Supplies both.", None, 40)
    maop_mpa = f.number("Maximum allowable operating pressure.", 0.001, 200, None)
    design_factor = f.number("Safe pressure over burst pressure.", 0.1, 1, 0.72)
    pressure_ceiling_mpa = f.number(
        "The most that the pumps and relief valves allow. No higher load is reckoned with, "
        "unless a reading passes it.",
        0.001,
        200,
        None,
    )
    installed_year = f.integer(
        "With only one inspection, each defect's depth over this age narrows its growth.",
        1860,
        2200,
        None,
    )


class DefectSchema(f.RequestSchema):
    """The JSON of a defect that raises stress: its depth and length, or a bare factor."""

    builds = Defect
    depth_mm = f.number("Greatest depth of the metal loss.", 0, 200, None)
    length_mm = f.number("Length along the pipe.", 0, 100_000, None)
    model = f.choice("Formula for the stress concentration.", DefectModel, "modified_b31g")
    concentration_factor = f.number("Your own factor, in place of depth and length.", 1, 100, None)


class StrengthSchema(f.RequestSchema):
    """The JSON of a yield strength's distribution: coupons, moments or a normative value."""

    samples = f.series("Yield strengths of 5 or more coupons.", MAX_COUPONS, None)
    mean = f.number("Mean yield strength, in place of samples.", 0, 1e10, None)
    std = f.number("Its standard deviation.", 0, 1e10, None)
    skewness = f.number("For the Gram–Charlier distribution.", -10, 10, None)
    excess_kurtosis = f.number("For the Gram–Charlier distribution.", -3, 100, None)
    min = f.number("Lower bound of the Gram–Charlier distribution.", 0, 1e10, None)
    max = f.number("Upper bound of the Gram–Charlier distribution.", 0, 1e10, None)
    normative_mpa = f.number("Normative strength, taken as the 5% fractile.", 10, 5000, None)
    cov = f.number("Coefficient of variation, with normative_mpa.", 1e-6, 0.5, None)
    law = f.choice(
        "By default gram_charlier for samples and for moments with bounds, otherwise normal.",
        StrengthLaw,
        None,
    )
    unit = f.pressure_unit_name("Unit of samples, mean, std, min and max; MPa by default.")

    def build(self, data: dict[str, Any]) -> Strength:
        """Build the strength in MPa from the one form that was sent, refusing a mixture."""
        unit, law = data.pop("unit", None), data.pop("law", None)
        require(not (unit and unit.offset), "unit", "A strength is not an absolute pressure.")
        scale = unit.scale if unit else 1.0
        if data.keys() == {"samples"}:
            return Strength.from_samples(data["samples"] * scale, law or "gram_charlier")
        if data.keys() == {"normative_mpa", "cov"}:
            require(scale == 1, "unit", "Leave it out: normative_mpa is always in MPa.")
            return Strength.from_normative(data["normative_mpa"], data["cov"], law or "normal")
        require(
            {"mean", "std"} <= data.keys()
            and not data.keys() & {"samples", "normative_mpa", "cov"},
            "",
            "Give one of: samples; mean with std; normative_mpa with cov.",
        )
        mpa = {name: data[name] * scale for name in ("mean", "std", "min", "max") if name in data}
        return Strength.from_moments(
            mpa["mean"],
            mpa["std"],
            law,
            skewness=data.get("skewness"),
            excess_kurtosis=data.get("excess_kurtosis"),
            min_mpa=mpa.get("min"),
            max_mpa=mpa.get("max"),
        )


class HistorySchema(f.RequestSchema):
    """The JSON of a load history: pressures with any temperatures, or else stresses."""

    pressure = f.series("Readings in time order; null is a gap.", MAX_READINGS, None, gaps=True)
    pressure_unit = f.pressure_unit_name("Gauge MPa by default.")
    temperature = f.series("One for each pressure; null is a gap.", MAX_READINGS, None, gaps=True)
    temperature_unit = f.temperature_unit_name("°C by default.")
    stress_mpa = f.series(
        "Stress at the defect, in place of pressure.", MAX_READINGS, None, gaps=True
    )

    weights = f.series(
        "How long each reading stood, in any one unit.", MAX_READINGS, None, within=(0, 1e18)
    )
    duration_days = f.number("The time that the readings cover.", 1e-4, 40_000, None)

    def build(self, data: dict[str, Any]) -> History:
        """Convert the readings to MPa and °C, and build the `History`."""
        unit = data.get("pressure_unit")
        require(
            "stress_mpa" not in data or unit is None or unit.name == "MPa",
            "pressure_unit",
            "Leave it out: stress_mpa is always in MPa.",
        )
        return History(
            f.converted(data.get("pressure"), unit),
            f.converted(data.get("temperature"), data.get("temperature_unit")),
            data.get("stress_mpa"),
            data.get("weights"),
            data.get("duration_days"),
        )


def pipe(default: Any = f.REQUIRED) -> f.Field:
    """Make the field for a request's pipe, which is required by default."""
    return f.nested("The pipe's size and steel.", PipeSchema, default)


def strength(default: Any = f.REQUIRED) -> f.Field:
    """Make the field for a request's yield strength, which is required by default."""
    return f.nested(
        "Yield strength: samples, moments or a normative value.", StrengthSchema, default
    )


def defect(default: Any = None) -> f.Field:
    """Make the field for a request's metal-loss defect, which is optional by default."""
    return f.nested("A metal-loss defect.", DefectSchema, default)


def charpy(description: str) -> f.Field:
    """Make an optional field for a Charpy impact energy, in joules."""
    return f.number(description, 0.5, 600, None)

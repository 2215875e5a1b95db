"""The life of a thinning wall."""

from typing import Any

from integrity.life import Failures, Service, Survey
from integrity.life.thickness import Category, Fluid, Sourness
from integrity.life.wear import EXPONENT_RANGE
from service.schemas import fields as f
from service.schemas import objects


def _readings(default: Any) -> f.Field:
    return f.series("Ten or more wall measurements.", 1_000_000, default, within=(0, 500))


def _nominals() -> f.Field:
    about = "One for each reading, where they are not all the pipe's."
    return f.series(about, 1_000_000, None, within=(0.5, 200))


class SurveySchema(f.RequestSchema):
    """The JSON of an earlier survey of wall thickness, with the pipe's age then."""

    builds = Survey
    age_years = f.number("The pipe's age then.", 0.01, 200)
    thickness_readings_mm = _readings(f.REQUIRED)
    nominal_thickness_mm = _nominals()


class FailuresSchema(f.RequestSchema):
    """The JSON of a line's count of leaks from wear, and of its pipes and fittings."""

    builds = Failures
    count = f.integer("Leaks from wear so far.", 0, 10**6)
    elements = f.integer("Pipes and fittings in the line.", 1, 10**8)


class WallRequest(f.CalculationSchema):
    """The request for the remaining life of a thinning wall, by OST 153-39.4-010-2002."""

    pipe = objects.pipe()
    pressure_mpa = f.number("Working pressure.", 0.001, 100)
    age_years = f.number("The pipe's age at the latest survey.", 0.01, 200)
    thickness_readings_mm = _readings(None)
    nominal_thickness_mm = _nominals()
    bend_radii_diameters = f.series(
        "For each reading, its bend's radius over the diameter; null on straight pipe.",
        1_000_000,
        None,
        within=(1, 1e4),
        gaps=True,
    )
    fluid = f.choice("What the pipe carries.", Fluid)
    category = f.choice("The line's category.", Category)
    material_factor = f.number("γm of table П.Б.4: 1.34, 1.40, 1.47 or 1.55.", 1.34, 2, 1.55)
    uniformity_factor = f.number("k₁: 0.8, or 0.85 for most welded pipe.", 0.5, 0.85, 0.8)
    hydrogen_sulfide = f.choice("Its content in the fluid.", Sourness, "none")
    bend_radius_diameters = f.number(
        "For a bend: its radius over the outside diameter.", 1, 1e4, None
    )
    purpose_factor = f.number("γn, in place of table П.Б.1's.", 1, 2, None)
    rejection_thickness_mm = f.number("In place of the standard's.", 0.1, 200, None)
    earlier_surveys = f.objects("To fit the wear exponent.", SurveySchema, 0, 50, None)
    wear_exponent = f.number("m in wear = a·ageᵐ; 1 with a single survey.", *EXPONENT_RANGE, None)
    gamma = f.number("The probability of lasting the gamma life.", 0.9, 0.99, 0.95)
    confidence = f.number("Of its lower bound.", 0.8, 0.99, 0.95)
    initial_std_of_wall = f.number("Scatter of the new pipe's wall.", 0.001, 0.2, 0.05)
    degradation_per_year = f.number("Share of the allowable wear lost as steel ages.", 0, 0.5, 0.0)
    failures = f.nested("Adds the life from failure counts.", FailuresSchema, None)
    corrosion_rate_mm_per_year = f.number(
        "With failures, where there are no readings.", 0, 20, None
    )

    def build(self, data: dict[str, Any]) -> Any:
        """Gather the fields on the conditions of service into one `service`."""
        service = f.taken(data, *Service.__dataclass_fields__)
        return data | {"service": Service(**service)}

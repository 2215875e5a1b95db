"""Burst pressures and forecasts of posted defects."""

from integrity.corrosion import MetalLoss, Profile, Sizing
from integrity.corrosion.conditions import SafetyClass
from integrity.inspection.runs.listing import MAX_DEFECTS
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.uncertain import uncertain_number

_MAX_PROFILE_POINTS = 1000


class ProfileSchema(f.RequestSchema):
    """The JSON of a defect's river-bottom profile: depths at positions along the pipe."""

    builds = Profile
    positions_mm = f.series("Along the pipe.", _MAX_PROFILE_POINTS, within=(-1e9, 1e9), least=2)
    depths_mm = f.series("One at each position.", _MAX_PROFILE_POINTS, within=(0, 200), least=2)


class MetalLossSchema(f.RequestSchema):
    """The JSON of one metal-loss defect to be rated, by depth and length or by profile."""

    builds = MetalLoss
    name = f.text("Your own name for it. The reply repeats it.", None)
    depth_mm = f.number("Greatest depth.", 0, 200, None)
    length_mm = f.number("Length along the pipe.", 0, 100_000, None)
    profile = f.nested("Adds the effective-area method.", ProfileSchema, None)


class BurstRequest(f.CalculationSchema):
    """The request for the burst pressures of metal-loss defects in one pipe."""

    pipe = objects.pipe()
    defects = f.objects("Metal-loss defects.", MetalLossSchema, 1, MAX_DEFECTS)


class SizingSchema(f.RequestSchema):
    """The JSON of an inspection tool's tolerance on depth, and its confidence."""

    builds = Sizing
    depth_tolerance_of_wall = f.number("0.1 is ±10% of the wall.", 0, 0.3)
    confidence = f.number("With which the tolerance holds.", 0.5, 0.9999, 0.8)


class ForecastOptions(f.RequestSchema):
    """The fields that all forecasts take: the years, the target and the pressure survived."""

    years = f.integer("How far to look ahead; 30 by default.", 0, 100, None)
    safety_class = f.choice(
        "A target of 1e-3, 1e-4 (the default) or 1e-5 a year.", SafetyClass, None
    )
    target_probability = f.number("Your own target a year, in its place.", 1e-9, 0.5, None)
    survived_pressure_mpa = f.number(
        "The highest that the pipe has held since the inspection. 0 takes no credit.", 0, 200, None
    )


class ForecastRequest(ForecastOptions, f.CalculationSchema):
    """The request for one defect's probabilities of leak and burst, year by year."""

    pipe = objects.pipe()
    defect = objects.defect(f.REQUIRED)
    strength = objects.strength(None)
    sizing = f.nested("The inspection tool's accuracy.", SizingSchema, None)
    depth_growth_mm_per_year = uncertain_number("Corrosion rate.", 0, 20, None)
    peak_pressure_mpa = uncertain_number("Of the whole period; MAOP by default.", 0.001, 200, None)
    model_error = uncertain_number("True over predicted burst pressure.", 0.1, 5, None)

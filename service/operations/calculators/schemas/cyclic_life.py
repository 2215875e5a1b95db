"""Life under pressure cycles."""

import dataclasses
from typing import Any

from integrity import life
from integrity.findings import require
from integrity.life.crack_growth import Orientation
from integrity.life.notch import Loading
from integrity.life.service_life import DEFAULT_RELIABILITY, DEFAULT_YEARS
from integrity.life.weld_curves import WeldClass
from service.limits import MAX_READINGS
from service.operations.calculators.schemas.loads import CyclicRequest
from service.schemas import fields as f
from service.schemas.uncertain import uncertain_number

_NOTCHES: dict[str, Any] = {
    "scratch": life.Scratch,
    "pit": life.Pit,
    "dent": life.Dent,
    "weld": life.Weld,
}


def _size(description: str, default: Any = None) -> f.Field:
    return f.number(description, 0.001, 1e5, default)


class NotchSchema(f.RequestSchema):
    """The JSON of a stress raiser: a scratch, pit, dent or weld, or a bare factor."""

    kind = f.choice("Which of appendix Д's formulas to use.", tuple(_NOTCHES), None)
    concentration_factor = f.number("Your own elastic factor, in place of all else.", 1, 100, None)
    depth_mm = _size("Of a scratch, pit or dent, or of a weld's undercut.")
    root_radius_mm = _size("Of a scratch or an undercut.")
    width_mm = _size("Of a scratch or a weld.")
    length_mm = _size("Of a short scratch.")
    diameter_mm = _size("Of a pit or a dent.")
    height_mm = _size("Of a weld's cap.")
    toe_radius_mm = _size("Where a weld meets the pipe.")
    offset_mm = f.number("Radial misalignment of a weld's edges.", 0, 50, None)
    angle_degrees = f.number("A weld's peaking.", 0, 20, None)
    ovality = f.number("(Dmax − Dmin)/D at a weld.", 0, 0.1, None)

    def build(self, data: dict[str, Any]) -> Any:
        """Build the notch of the named kind, refusing sizes that are missing or foreign."""
        if data.keys() == {"concentration_factor"}:
            return data["concentration_factor"]
        require("kind" in data, "kind", "Give it, or only concentration_factor.")
        kind = data.pop("kind")
        own = {field.name: field.default for field in dataclasses.fields(_NOTCHES[kind])}
        for name in [*data, *own]:
            require(name in own, name, f"A {kind} takes only {', '.join(own)}.")
            require(
                name in data or own[name] is not dataclasses.MISSING, name, f"A {kind} needs it."
            )
        return _NOTCHES[kind](**data)


class SteelSchema(f.RequestSchema):
    """The JSON of a steel's strength and ductility, from a tensile test."""

    builds = life.Steel
    yield_mpa = f.number("Yield strength.", 100, 2000)
    tensile_mpa = f.number("Tensile strength.", 100, 2500)
    uniform_reduction = f.number("Reduction of area before necking, as a fraction.", 0.005, 0.5)
    reduction_of_area = f.number("At fracture, as a fraction.", 0.01, 0.95, None)
    fracture_strain = f.number("True strain at fracture.", 0.01, 3, None)


class NotchStrainSchema(f.RequestSchema):
    """The JSON of the strains at a notch's root, at the top and the bottom of a cycle."""

    builds = life.NotchStrain
    max = f.number("True strain at the top of the cycle.", 0, 1)
    min = f.number("At its bottom.", -1, 1, 0.0)


class CrackedSpecimenSchema(f.RequestSchema):
    """The JSON of a cracked specimen's size, and the force that broke it."""

    builds = life.CrackedSpecimen
    thickness_mm = _size("Gross thickness.", f.REQUIRED)
    width_mm = _size("Width.", f.REQUIRED)
    crack_depth_mm = _size("About half the thickness.", f.REQUIRED)
    breaking_force_kn = f.number("The greatest force that it bore.", 0.001, 1e5)


class NotchRequest(CyclicRequest):
    """The request for the life under pressure cycles until a notch cracks."""

    notch = f.nested("Its kind and size.", NotchSchema)
    steel = f.nested("From a tensile test.", SteelSchema)
    notch_strain = f.nested("In place of Neuber's rule.", NotchStrainSchema, None)
    loading = f.choice(
        "A constant stress range, a constant strain range, or the worse.", Loading, "lesser"
    )
    load_factor = f.number("On the pressure, as in the standard's example.", 1, 2, 1.1)
    specimen = f.nested("Adds the crack's growth, by section 9.2.", CrackedSpecimenSchema, None)
    toughness_mpa_sqrt_m = f.number("Adds it by Paris' law, in its place.", 5, 1000, None)
    crack_depth_mm = _size("From which it grows; the notch's own depth by default.")


class CrackResistanceRequest(CyclicRequest):
    """The request for the allowable and critical crack depths, and the life between them."""

    steel = f.nested("From a tensile test.", SteelSchema)
    specimen = f.nested("A cracked specimen pulled to failure.", CrackedSpecimenSchema)
    crack_depth_mm = _size("Of a crack found in the pipe; the allowable depth by default.")


class OutlookRequest(CyclicRequest):
    """The base of requests that give reliability by year under pressure cycles."""

    years = f.integer("How far to give the reliability.", 0, 500, DEFAULT_YEARS)
    required_reliability = f.number(
        "For life_at_reliability_years.", 0.5, 1 - 1e-7, DEFAULT_RELIABILITY
    )


class CrackSchema(f.RequestSchema):
    """The JSON of a surface crack to be grown, whose depth and length may be uncertain."""

    builds = life.Crack
    depth_mm = uncertain_number("Depth now.", 0.01, 200)
    length_mm = uncertain_number("Whole length on the surface.", 0.01, 10_000, None)
    orientation = f.choice("Along the pipe, or around it.", Orientation, "axial")
    geometry_factor = f.number("A fixed Y in K = Yσ√(πa), in place of the length.", 0.1, 10, None)


class ParisSchema(f.RequestSchema):
    """The JSON of the two constants in Paris' law of crack growth."""

    builds = life.Paris
    c = uncertain_number("In da/dN = c·ΔKᵐ, with metres and MPa√m.", 1e-20, 1e-5)
    m = f.number("The exponent.", 1.5, 6)


class CrackGrowthRequest(OutlookRequest):
    """The request to grow a surface crack by Paris' law until it fails."""

    crack = f.nested("A semi-elliptical surface crack.", CrackSchema)
    paris = f.nested("By default BS 7910's simple law in air.", ParisSchema, None)
    toughness_mpa_sqrt_m = uncertain_number("Fracture toughness.", 5, 1000)
    load_factor = uncertain_number("Multiplies every stress.", 0.1, 10, 1.0)
    seed = f.seed()


class SnCurveSchema(f.RequestSchema):
    """The JSON of an S–N curve's constants and its Weibull scatter."""

    builds = life.FatigueCurve
    c = f.number("In the median life N = c/Sᵐ, with S the stress range in MPa.", 1e3, 1e100)
    m = f.number("The slope.", 1, 30)
    weibull_shape = f.number("Of the life at one stress.", 0.3, 100)


class FatigueTestSchema(f.RequestSchema):
    """The JSON of one fatigue specimen's result: its stress range and its cycles."""

    builds = life.FatigueTest
    stress_range_mpa = f.number("Twice the amplitude.", 1, 5000)
    cycles = f.number("Until it cracked, or the test stopped.", 1, 1e12)
    is_runout = f.flag("Whether it was stopped uncracked.", False)


class FatigueRequest(OutlookRequest):
    """The request for the probability of a fatigue crack, by Miner's sum on an S–N curve."""

    curve = f.nested("An S–N curve's constants.", SnCurveSchema, None)
    weld_class = f.choice("A weld's curve from DNV-RP-C203, in their place.", WeldClass, None)
    specimens = f.objects("Results to fit one to.", FatigueTestSchema, 1, 10_000, None)
    concentration_factor = f.number("On the hoop stress.", 1, 100, 1.0)
    size_ratio = f.number("The pipe's stressed area over a specimen's.", 1e-3, 1e12, 1.0)
    endurance_range_mpa = f.number("Stress ranges up to this do no damage.", 0, 2000, 0.0)


class CycleRequest(f.CalculationSchema):
    """The request to count the cycles in a series by rainflow."""

    values = f.series("In any one unit, in time order; null is a gap.", MAX_READINGS, gaps=True)

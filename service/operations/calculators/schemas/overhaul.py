"""The reliability index of a lifted pipe."""

from integrity.overhaul import Lift, LinearStress, Sensitivity
from integrity.overhaul.index import OverhaulMethod
from integrity.overhaul.lift import MAX_HEIGHT_M, MAX_HOOKS
from service.schemas import fields as f
from service.schemas import objects
from service.schemas.uncertain import uncertain_number


class LiftSchema(f.RequestSchema):
    """The JSON of a lifting scheme: the hooks' heights and spacings, and the pipe's loads."""

    builds = Lift
    heights_m = f.items(
        "How far each hook lifts the pipe, in order along it.",
        uncertain_number("A height.", 0.001, MAX_HEIGHT_M),
        1,
        MAX_HOOKS,
    )
    spacings_m = f.items(
        "Distances between neighbouring hooks.",
        uncertain_number("A distance.", 0.5, 500),
        0,
        MAX_HOOKS - 1,
        None,
    )
    extra_weight_kn_per_m = uncertain_number("Coating and product.", 0, 500, 0.0)
    pressure_mpa = uncertain_number("Internal pressure, if the flow is not stopped.", 0, 100, 0.0)


class SensitivitySchema(f.RequestSchema):
    """The JSON of one random input to a stress model: its scatter, and its effect on stress."""

    builds = Sensitivity
    name = f.text("What the input is.", None, longest=80)
    mpa_per_unit = f.number("Change of stress for one unit of the input.", -1e9, 1e9)
    std = f.number("Standard deviation of the input, in that unit.", 0, 1e9)


class LinearStressSchema(f.RequestSchema):
    """The JSON of a stress from the user's own model, linearised in its inputs."""

    builds = LinearStress
    mean_mpa = f.number("Stress at the mean inputs.", 0, 10_000)
    sensitivities = f.objects("Independent normal inputs.", SensitivitySchema, 0, 50, None)


class OverhaulRequest(f.CalculationSchema):
    """The request for the reliability of a pipe while it is lifted for overhaul."""

    pipe = objects.pipe(None)
    strength = objects.strength()
    lift = f.nested("The lifting scheme. Needs pipe.", LiftSchema, None)
    stress = f.nested("A stress from your own model, in place of lift.", LinearStressSchema, None)
    method = f.choice("fosm is the paper's linearisation.", OverhaulMethod, "form")
    target_index = f.number("The least reliability index that you accept.", 0, 10, None)
    seed = f.seed()

"""Failure pressures of posted cracks."""

from integrity.cracks import AxialCrack, Shape
from integrity.inspection.runs.listing import MAX_DEFECTS
from service.schemas import fields as f
from service.schemas import objects


class AxialCrackSchema(f.RequestSchema):
    """The JSON of an axial surface crack: its depth, length and profile."""

    builds = AxialCrack
    name = f.text("Your own name for it. The reply repeats it.", None)
    depth_mm = f.number("Greatest depth.", 0.01, 200)
    length_mm = f.number("Whole length along the pipe.", 0.1, 100_000)
    shape = f.choice("Of its profile. A rectangle is the weaker.", Shape, "rectangle")


class CrackPressureRequest(f.CalculationSchema):
    """The request for the failure pressures of axial cracks in one pipe."""

    pipe = objects.pipe()
    charpy_j = objects.charpy("Of a full-size specimen, on the upper shelf; 17.6 by default.")
    cracks = f.objects("Axial surface cracks.", AxialCrackSchema, 1, MAX_DEFECTS)

"""A segment's remaining life: by wall thinning, fatigue and crack growth."""

from typing import Any, get_args

from flask import Response, request

from integrity.life.thickness import Category, Fluid
from integrity.life.weld_curves import WeldClass
from service.http.access import needs
from service.http.context import workspace
from service.operations.assessments.assessments import highest_pressure
from service.operations.calculators.calculations import CALCULATIONS
from service.operations.segments.segments import Segment, find_segment
from service.web.forms import Form
from service.web.layout import blueprint, page

_FIELDS = {
    "wall": ("age_years", "thickness_readings_mm", "fluid", "category", "pressure_mpa"),
    "fatigue": ("weld_class", "concentration_factor"),
    "crack-growth": ("crack", "toughness_mpa_sqrt_m"),
}
_CHOICES = {
    name: [(choice, choice[0].upper() + choice[1:].replace("_", " ")) for choice in get_args(kind)]
    for name, kind in {"fluid": Fluid, "category": Category, "weld_class": WeldClass}.items()
}


@blueprint.route("/segments/<segment_id>/life", methods=["GET", "POST"])
@needs("read")
def life(segment_id: str) -> Response:
    """Show a segment's remaining-life forms, and on POST the chosen mechanism's result."""
    segment, form, result = find_segment(workspace(), segment_id), Form(request.form), None
    if (mechanism := form.values.get("mechanism")) in _FIELDS:
        with form.checked():
            result = CALCULATIONS[f"remaining-life/{mechanism}"].run(
                _request(segment, form, mechanism), workspace()
            )
    return page(
        "life.html",
        form.status,
        form=form,
        segment=segment,
        result=result,
        mechanism=mechanism,
        choices=_CHOICES,
    )


def _request(segment: Segment, form: Form, mechanism: str) -> dict[str, Any]:
    typed = form.document(*_FIELDS[mechanism]) | {"pipe": segment.pipe}
    if mechanism != "wall":
        return typed | {"segment_id": segment.id}
    return {
        "pressure_mpa": highest_pressure(workspace(), segment.id) or segment.pipe.get("maop_mpa")
    } | typed

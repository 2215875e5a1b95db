"""The form that edits a segment. It writes only the fields that were changed in it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import quote, unquote

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.findings import require
from service.display import kind_of
from service.files.columns.numbers import number_or_nan
from service.http.context import workspace
from service.operations.segments.criteria import list_criteria
from service.operations.segments.segments import (
    find_field_values,
    find_segment,
    patch_segment,
    remove_segment,
)
from service.operations.workspace import Workspace
from service.schemas.typed import as_typed
from service.web.confirming import store_or_ask
from service.web.forms import Form, value_of
from service.web.layout import blueprint, page

_SEEN = "seen."  # starts the names of the hidden fields, which hold the exact values shown
_FIELDS = {
    "": ("name", "charpy_j", "seam_charpy_j"),
    "pipe.": (
        "outside_diameter_mm",
        "wall_thickness_mm",
        "grade",
        "maop_mpa",
        "pressure_ceiling_mpa",
        "tie_in_temperature_c",
        "installed_year",
    ),
    "strength.": ("mean", "std"),
    "defect.": ("depth_mm", "length_mm", "model"),
    "tags.": ("pressure", "temperature", "pressure_unit", "temperature_unit"),
    "liquid.": ("density_kg_m3", "gauge_elevation_m"),
    "assumptions.": (
        "criteria",
        "class_location",
        "high_consequence_area",
        "discovery_date",
        "depth_growth_mm_per_year",
        "depth_tolerance_of_wall",
        "safety_class",
        "interaction",
    ),
}
_PATHS = [parent + name for parent, names in _FIELDS.items() for name in names]
_MOMENTS = ("strength.mean", "strength.std")
# The object goes once all these fields of it are empty.
_ESSENTIAL = {
    "strength": _MOMENTS,
    "defect": ("defect.depth_mm", "defect.length_mm", "defect.concentration_factor"),
    "liquid": ("liquid.density_kg_m3", "liquid.gauge_elevation_m"),
}


@blueprint.route("/segments/<segment_id>/edit", methods=["GET", "POST"])
def edit_segment(segment_id: str) -> AnyResponse:
    """Show the form that edits a segment, and on POST save or delete the segment."""
    seen = _carried() or find_field_values(workspace(), segment_id)
    if request.method != "POST":
        return _edit_page(segment_id, Form(_shown(seen)), seen)
    shown = _shown(seen)
    form, changes = Form(shown | request.form.to_dict()), {}
    with form.checked():
        if "delete" in form.values:
            is_sure = form.values.get("sure", "").strip() == segment_id
            require(is_sure, "sure", "Type the segment's id to delete it.")
            remove_segment(workspace(), segment_id)
            return redirect(url_for("web.home"), 303)
        changes = _changes(form, shown)
        patch = _merge_patch(changes, seen)

        def save(together: Workspace) -> None:
            patch_segment(together, segment_id, patch, seen=seen)

        return store_or_ask(segment_id, save, url_for("web.segment", segment_id=segment_id))
    if form.status == 409:
        seen = _catch_up(form, changes, seen, find_field_values(workspace(), segment_id))
    return _edit_page(segment_id, form, seen)


def _edit_page(segment_id: str, form: Form, seen: Mapping[str, str]) -> Response:
    return page(
        "edit.html",
        form.status,
        form=form,
        # Quoted, since a browser rewrites line breaks.
        hidden={_SEEN + path: quote(text, safe=" ") for path, text in seen.items()},
        segment=find_segment(workspace(), segment_id),
        criteria=list_criteria(workspace()),
    )


def _carried() -> dict[str, str]:
    """Read from a posted form's hidden fields what the segment held when the form was shown."""
    return {
        name.removeprefix(_SEEN): unquote(text)
        for name, text in request.form.items()
        if name and name.startswith(_SEEN)
    }


def _has_plain_strength(seen: Mapping[str, str]) -> bool:
    """Tell whether a mean and a standard deviation in MPa say all of the strength but its law."""
    return {path for path in seen if path.startswith("strength.")} - {"strength.law"} == {*_MOMENTS}


def _shown(seen: Mapping[str, str]) -> dict[str, str]:
    """Word a segment's values as the form's fields show them, in the units on display."""
    shown = {}
    for path in _PATHS:
        if path in seen and (path not in _MOMENTS or _has_plain_strength(seen)):
            number = number_or_nan(seen[path]) if kind_of(path) else math.nan
            one_line = seen[path].replace("\r", "").replace("\n", "")
            shown[path] = one_line if math.isnan(number) else as_typed(path, number)
    return shown


def _changes(form: Form, shown: Mapping[str, str]) -> dict[str, Any]:
    """Read the fields that no longer say what they showed. An emptied one is None."""
    changes = {}
    for path in _PATHS:
        typed, was = form.values.get(path, "").strip(), shown.get(path, "").strip()
        if typed != was:
            value = value_of(path, typed) if typed else None
            if not was or value != value_of(path, was):
                changes[path] = value
    return changes


def _merge_patch(changes: dict[str, Any], seen: Mapping[str, str]) -> dict[str, Any]:
    """Build the merge patch that makes a form's changes to the segment that it showed."""
    flat = dict.fromkeys(_displaced(changes, seen)) | changes
    patch: dict[str, Any] = {}
    for path, value in flat.items():
        parent, _, name = path.partition(".")
        patch[parent] = patch.get(parent, {}) | {name: value} if name else value
    values = {**seen, **flat}
    for parent, paths in _ESSENTIAL.items():
        if parent in patch and all(values.get(path) is None for path in paths):
            patch[parent] = None
    return patch


def _displaced(changes: dict[str, Any], seen: Mapping[str, str]) -> list[str]:
    """List the values that the form has no field for, and that its changes put out of date."""
    typed = {path for path, value in changes.items() if value is not None}
    displaced = []
    if "pipe.grade" in changes:
        displaced += ["pipe.smys_mpa", "pipe.smts_mpa"]
    if typed & {"defect.depth_mm", "defect.length_mm"}:
        displaced.append("defect.concentration_factor")
    if typed & {*_MOMENTS} and not _has_plain_strength(seen):
        displaced += [path for path in seen if path.startswith("strength.")]
    if "assumptions.safety_class" in typed:
        displaced.append("assumptions.target_probability")
    if "assumptions.depth_growth_mm_per_year" in changes.keys() - typed:
        displaced.append("assumptions.depth_growth_std_mm_per_year")
    return displaced


def _catch_up(
    form: Form, changes: dict[str, Any], seen: Mapping[str, str], now: Mapping[str, str]
) -> dict[str, str]:
    """Bring a refused form up to date but for what was typed, and return what it has now seen.

    Each fault tells the other person's value, so saving again replaces that knowingly.
    """
    shown = _shown(now)
    typed = {path: form.values.get(path, "") for path in changes}
    form.values = Form(shown | typed).values
    told = {fault.field for fault in form.faults}
    for place, fault in enumerate(form.faults):
        is_shown = fault.field in shown or fault.field not in now
        value = f" It is now {shown.get(fault.field, 'empty')}." if is_shown else ""
        advice = f"{fault.message}{value} Save again to replace that."
        form.faults[place] = replace(fault, message=advice)
    untold = changes.keys() - told
    return {path: text for path, text in now.items() if path not in untold} | {
        path: text for path, text in seen.items() if path in untold
    }

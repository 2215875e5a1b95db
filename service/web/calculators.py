"""Pages that calculate and store nothing."""

from types import SimpleNamespace

from flask import Response, request

from integrity.findings import require
from service.examples import example_request
from service.http.access import needs
from service.http.bodies import report_response
from service.operations.assessments.file_inputs import (
    COUPON_QUERY,
    READING_QUERY,
    AssessedHistory,
    assess_files,
)
from service.operations.calculators.calculations import CALCULATIONS
from service.reports import charts
from service.reports.report import overhaul_report, report_of
from service.schemas.segments import definition_of
from service.web.forms import Form, fields_of
from service.web.layout import blueprint, page

_PARTS = ("label", "pipe", "defect", "strength", "threshold", "confidence", "duration_days")


def _example_form() -> Form:
    example = example_request("assessment")
    history = example.pop("history")
    rows = map("{}\t{}".format, history["pressure"], history["temperature"])
    pasted = "\n".join(["Pressure, MPa\tTemperature, °C", *rows])
    return Form(
        fields_of(example)
        | {"readings_text": pasted, "duration_days": str(history["duration_days"])}
    )


def _assessed(form: Form) -> AssessedHistory:
    parameters = form.parameters(READING_QUERY) + form.parameters(COUPON_QUERY)
    readings, coupons = form.table("readings", "pressure"), form.table("coupons", "yield")
    document = form.document(*_PARTS)
    document["history"] = {"duration_days": document.pop("duration_days", None)}
    require(readings, "readings", "Drop in a file, or paste the pressures.")
    has_moments = "mean" in document.get("strength", {})
    is_assumed = "grade" in document["pipe"] and not (coupons or has_moments)
    require(
        is_assumed or bool(coupons) != has_moments,
        "coupons",
        "Give either coupons, or a mean and deviation, or just the pipe's grade.",
    )
    if is_assumed:
        document.pop("strength", None)
    return assess_files(document, readings, coupons, parameters)


@blueprint.route("/assess", methods=["GET", "POST"])
@needs("read")
def assessment() -> Response:
    """Show the form that assesses a history, and on POST its result or its report."""
    is_example = request.method == "GET" and "example" in request.args
    form, done = _example_form() if is_example else Form(request.form), None
    if is_example or request.method == "POST":
        with form.checked():
            done = _assessed(form)
    if done and "report" in form.values:
        return report_response(report_of(done), is_download=True)
    drawn = done and charts.of_assessment(done.result, done.history, done.time_us)
    return page("assessment.html", form.status, form=form, done=done, charts=drawn)


@blueprint.route("/overhaul", methods=["GET", "POST"])
@needs("read")
def overhaul() -> Response:
    """Show the form that assesses a lift, and on POST its result or its report."""
    form, result, drawn = Form(request.form), None, []
    if request.method == "GET":
        typed = {"lift.heights_m": "1.3; 1.7; 1.4 m", "lift.spacings_m": "20-25; 15-25 m"}
        form = Form(fields_of(example_request("overhaul")) | typed)
    else:
        with form.checked():
            document = form.document("pipe", "strength", "lift", "method", "target_index")
            reply = CALCULATIONS["overhaul"].run({"lift": {}} | document)
            result = SimpleNamespace(**reply)
            if "report" in form.values:
                return report_response(overhaul_report(document, result), is_download=True)
            drawn = [charts.lifted_shape(result.lift), charts.moment_diagram(result.lift)]
    return page("overhaul.html", form.status, form=form, result=result, charts=drawn)


@blueprint.get("/share-of-smys")
@needs("read")
def share_of_smys() -> Response:
    """Answer with one sentence on the hoop stress at MAOP of the pipe that is being typed."""
    form, text = Form(request.args), "With a grade and a MAOP, the share of SMYS shows here."
    with form.checked():
        pipe = definition_of(form.document("pipe")).pipe
        share = pipe.required("maop_mpa") * pipe.hoop_stress_per_mpa / pipe.required("smys_mpa")
        text = f"At MAOP the hoop stress is {share:.0%} of SMYS."
    return Response(text, mimetype="text/plain")

"""Self-contained HTML files to print and keep with a decision."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import orjson
from markupsafe import Markup

from integrity.digs.digs import Dig, DigList
from integrity.history import iso
from integrity.register.register import AnomalyFilter
from integrity.register.rules.regulations import BASELINE
from kde.arrays import floats
from service.display import kind_of, units
from service.operations.assessments.file_inputs import AssessedHistory
from service.operations.fleet.audit_file import AuditFile
from service.operations.register.assessed_line import AssessedLine
from service.reports import charts, inspection_charts
from service.reports.joint_map import joint_map
from service.reports.rendering import FOLDER, TEMPLATES
from service.reports.route_charts import route_charts

REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
MOST_SHEETS = 200
_ROWS_ON_A_SHEET = 12
_MOST_OPEN = 500
_LABELS = {
    "pipe.maop_mpa": "MAOP",
    "pipe.smys_mpa": "SMYS",
    "pipe.smts_mpa": "SMTS",
    "pipe.tie_in_temperature_c": "Tie-in temperature",
    "strength.law": "Strength, distribution",
    "strength.std": "Strength, deviation",
    "strength.cov": "Strength, deviation over mean",
    "strength.samples": "Coupons",
    "probabilities": "Levels of the quantiles",
    "threshold": "Least safety factor",
}


def _document(template: str, **values: Any) -> str:
    style = Markup((FOLDER / "static" / "style.css").read_text(encoding="utf-8"))
    return TEMPLATES.get_template(template).render(style=style, policy=REPORT_POLICY, **values)


def report_of(done: AssessedHistory) -> str:
    """Render the assessment of a history as a self-contained HTML report.

    The same inputs give the same bytes, so it bears no date of its own.
    """
    return _document("report.html", label=done.label, **_assessment_parts(done))


def segment_report(audit: AuditFile) -> str:
    """Render a segment's HTML report: the verdict, what it rests on, and what is still open."""
    segment = audit.segment
    if audit.assessed:
        parts = _assessment_parts(audit.assessed)
    else:
        parts = {"inputs": _rows({"pipe": segment.pipe, "strength": segment.strength})}
    names = ("liquid", "charpy_j", "seam_charpy_j")
    parts["inputs"] |= _rows({name: getattr(segment, name) for name in names})
    if (line := audit.line) and audit.dig_list is not None:
        waiting = line.register.chosen(AnomalyFilter(("urgent", "needs_review")))
        parts |= {
            "line": line,
            "dig_list": audit.dig_list,
            "waiting": line.register.anomalies(waiting[:_MOST_OPEN]),
            "waiting_count": len(waiting),
            "assumed": _assumed(line),
            "route_charts": route_charts(line, audit.dig_list),
            "validations": [
                (run.day, found, inspection_charts.unity_plot(found))
                for run in line.register.survey.runs
                if (found := run.rows.sizes.validation).count
            ],
            "rule_sets": [BASELINE, *filter(None, [line.register.survey.criteria])],
        }
    return _document("report.html", label=segment.name or segment.id, audit=audit, **parts)


def _assumed(line: AssessedLine) -> dict[str, str]:
    """List every assumption in force, with the defaults marked as such."""
    rows = _rows(line.stated_assumptions)
    if not line.refusal:
        summary = line.forecast.summary
        used = {
            "interaction": summary.interaction,
            "model": summary.model,
            "target_probability": summary.target_probability,
        }
        used |= summary.defaults
        if "model_error" in used:
            used["model_error"] = "by depth, as fitted to published burst tests"
        defaults = _rows(used)
        rows |= {
            name: f"{text} (not stated)" for name, text in defaults.items() if name not in rows
        }
    return rows


def overhaul_report(request: Mapping[str, Any], result: Any) -> str:
    """Render a lift's inputs, reliability and charts as a self-contained HTML report."""
    drawn = (
        [charts.lifted_shape(result.lift), charts.moment_diagram(result.lift)]
        if result.lift
        else []
    )
    return _document(
        "overhaul_report.html",
        label=request.get("label"),
        result=result,
        charts=drawn,
        inputs=_rows(request),
    )


def dig_sheets(line: AssessedLine, dig_list: DigList, digs: Iterable[Dig], label: str) -> str:
    """Render HTML with a page to print for each dig, up to `MOST_SHEETS` of them."""
    sheets = []
    for dig in islice(digs, MOST_SHEETS):
        held = dig_list.contents(dig)
        sketch = joint_map(line.register, dig.odometer_date, held[: len(dig.anomalies)])
        sheets.append((dig, line.register.anomalies(held[:_ROWS_ON_A_SHEET]), len(held), sketch))
    return _document("dig_sheets.html", label=label, line=line, dig_list=dig_list, sheets=sheets)


def _assessment_parts(done: AssessedHistory) -> dict[str, Any]:
    inputs = {
        name: value
        for name, value in done.request.items()
        if name not in ("history", "label", "name")
    }
    digest = hashlib.sha256(orjson.dumps(inputs, option=orjson.OPT_SORT_KEYS))
    digest.update(done.history.load_name.encode())
    for series in (done.history.loads, done.history.temperature_c, done.time_us):
        digest.update(b"|" + (b"" if series is None else floats(series).astype("<f8").tobytes()))
    return {
        "done": done,
        "result": done.result,
        "inputs": _rows(inputs),
        "digest": digest.hexdigest(),
        "span": None
        if done.time_us is None
        else (iso(done.time_us[0])[:10], iso(done.time_us[-1])[:10]),
        "charts": charts.of_assessment(done.result, done.history, done.time_us),
    }


def _rows(document: Mapping[str, Any], path: str = "") -> dict[str, str]:
    """Flatten a request into plain labels and values, in the units on display."""
    rows: dict[str, str] = {}
    for name, value in document.items():
        field = path + name
        if isinstance(value, Mapping):
            rows |= _rows(value, f"{field}.")
        elif value is not None and name != "label":
            kind = (
                "stress"
                if field in ("strength.samples", "strength.normative_mpa")
                else kind_of(field)
            )
            kind = None if document.get("unit") else kind  # the request names its own
            words = (
                re.sub(r"_(mm|m|mpa|c|kn_per_m)\b", "", field)
                .removeprefix("pipe.")
                .replace(".", ", ")
                .replace("_", " ")
            )
            items = value if isinstance(value, list | tuple) else [value]
            unit = f" {units().name(kind)}" if kind and not isinstance(value, str) else ""
            rows[_LABELS.get(field) or words.capitalize()] = (
                ", ".join(_text(item, kind) for item in items) + unit
            )
    return rows


def _text(value: Any, kind: str | None) -> str:
    if isinstance(value, Mapping):
        return f"({', '.join(f'{name} {_text(part, kind)}' for name, part in value.items())})"
    if isinstance(value, int | float):
        return f"{units().of(value, kind) if kind else value:.5g}"
    return str(value).replace("_", " ")

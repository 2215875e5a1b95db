"""One self-contained HTML file to keep with a decision."""

import hashlib
from collections.abc import Mapping
from typing import Any

import orjson
from markupsafe import Markup

from integrity.history import iso
from kde.arrays import floats
from service.operations.assessments import AssessedHistory
from service.reports import charts
from service.reports.rendering import FOLDER, TEMPLATES

REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def report_of(done: AssessedHistory) -> str:
    """The same inputs give the same bytes, so it bears no date of its own."""
    inputs = {
        name: value
        for name, value in done.request.items()
        if name not in ("history", "label", "name")
    }
    digest = hashlib.sha256(orjson.dumps(inputs, option=orjson.OPT_SORT_KEYS))
    digest.update(done.history.load_name.encode())
    for series in (done.history.loads, done.history.temperature_c, done.time_us):
        digest.update(b"|" + (b"" if series is None else floats(series).astype("<f8").tobytes()))
    return TEMPLATES.get_template("report.html").render(
        done=done,
        result=done.result,
        inputs=_flat(inputs),
        digest=digest.hexdigest(),
        span=None if done.time_us is None else (iso(done.time_us[0]), iso(done.time_us[-1])),
        charts=charts.of_assessment(done.result, done.history, done.time_us),
        style=Markup((FOLDER / "static" / "style.css").read_text(encoding="utf-8")),
        policy=REPORT_POLICY,
    )


def _flat(document: Mapping[str, Any], path: str = "") -> dict[str, str]:
    rows: dict[str, str] = {}
    for name, value in document.items():
        if isinstance(value, Mapping):
            rows |= _flat(value, f"{path}{name}.")
        elif value is not None:
            items = value if isinstance(value, list | tuple) else [value]
            rows[path + name] = ", ".join(
                f"{v:.10g}" if isinstance(v, float) else str(v) for v in items
            )
    return rows

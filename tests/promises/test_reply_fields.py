"""What docs/api.md promises of replies: their stamp, deprecated fields, and those of two types."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
import pytest
from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin

from service import VERSION
from service.api.openapi import openapi_document
from service.examples import example_request
from service.schemas.replies import reply_schema
from service.store.builds import build
from tests.lines import PIPE, SLIGHT
from tests.promises import reply_types
from tests.synthetic import readings


def test_results_and_probes_carry_the_version_and_the_build(client, post, line):
    run = line.inspect(30, *SLIGHT)
    replies = [
        client.get("/health").json,
        client.get("/ready").json,
        post("burst-pressures", example_request("burst-pressures")),
        *(line.get(route) for route in ("/anomalies", f"{run}/defects", f"{run}/digs")),
    ]
    assert {(reply["version"], reply["build"]) for reply in replies} == {(VERSION, build())}


def test_pages_and_printed_reports_name_the_build(client, line):
    run = line.inspect(30, *SLIGHT)
    for page in (
        client.get("/segments/line"),
        line.get("/report"),
        line.get(f"{run}/digs?format=html"),
    ):
        assert f"pipemargin {VERSION}, build {build()}" in page.text


def test_every_documented_version_has_a_build_beside_it():
    fields = reply_types.described(openapi_document())

    def replies_with(name):
        return {field.removesuffix(name) for field in fields if field.endswith(f"reply.{name}")}

    assert replies_with("build") == replies_with("version") != set()


@dataclass
class Invented:
    """A synthetic result."""

    old: Annotated[float, "Deprecated: use new."]
    old_or_null: Annotated[float | None, "Deprecated: use new."]
    new: Annotated[float, "It replaces a field whose text starts with Deprecated:."]
    either: Annotated[float | dict[str, float], "Deprecated: use new."]
    either_or_null: float | dict[str, float] | None


def test_the_document_marks_deprecated_fields_and_those_of_two_types():
    spec = APISpec("synthetic", "1", "3.1.0", [MarshmallowPlugin()])
    spec.components.schema("Invented", schema=reply_schema(Invented, False))
    fields = spec.to_dict()["components"]["schemas"]["Invented"]["properties"]
    deprecated = {name for name, field in fields.items() if field.get("deprecated") is True}
    assert deprecated == {"old", "old_or_null", "either"}
    assert fields["either"]["type"] == ["number", "object"]
    assert fields["either_or_null"]["type"] == ["number", "object", "null"]


SWINGING = 5 + 0.2 * np.sin(2.4 * np.arange(120))


@pytest.mark.parametrize(
    ("pressures", "pipe", "query", "fixed_mpa"),
    [
        pytest.param(SWINGING, {}, "", None, id="an ordinary history"),
        pytest.param(SWINGING, {}, "?peak_pressure_mpa=7", 7, id="given"),
        pytest.param([], {}, "", PIPE["maop_mpa"], id="no readings"),
        pytest.param([6, 6.25], {}, "", 6.25, id="two peaks"),
        pytest.param([5, 6] * 50, {}, "", 6, id="equal peaks"),
        pytest.param([*SWINGING, 5.25], {"pressure_ceiling_mpa": 5.25}, "", 5.25, id="ceiling"),
    ],
)
def test_a_rankings_peak_pressure_is_a_range_unless_it_is_fixed(
    line, pressures, pipe, query, fixed_mpa
):
    line.send("DELETE", "")
    line.define(pipe=PIPE | pipe)
    if len(pressures):
        line.send("POST", "/readings", json=readings(pressures))
    peak = line.get(f"{line.inspect(30, *SLIGHT)}/defects{query}")["peak_pressure_mpa"]
    if fixed_mpa:
        assert peak == pytest.approx(fixed_mpa)
    else:
        assert (set(peak), peak["law"]) == ({"law", "min", "max"}, "uniform")
        assert SWINGING.max() <= peak["min"] <= 1.01 * SWINGING.max()
        assert peak["max"] > peak["min"]

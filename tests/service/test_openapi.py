import contextlib
import itertools
import re
from pathlib import Path

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis.core.control import SkipTest
from schemathesis.specs.openapi import checks

from service.api.openapi import as_yaml, openapi_document
from service.examples import example_request
from service.operations.calculators.calculations import CALCULATIONS
from tests.synthetic import listing_csv

COMMITTED = (Path(__file__).parents[2] / "openapi.yaml").read_text(encoding="utf-8")
OPERATIONS = [
    (path, method)
    for path, item in openapi_document()["paths"].items()
    for method in item
    if method != "parameters"
]
FUZZED = {"segment_id": "fuzzed", "date": "2025-01-01"}
ODD_PATH_PARTS = ["-1", "9" * 400, "2025-02-30", "%00", "%D1%8F%C2%B2"]
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


def test_committed_document_is_current():
    assert as_yaml() == COMMITTED, "Run `make openapi`."


@pytest.fixture(scope="module")
def api(app):
    def from_this_machine(environ, respond):
        return app(environ | {"REMOTE_ADDR": "127.0.0.1"}, respond)

    return schemathesis.openapi.from_wsgi("/openapi.json", from_this_machine)


@pytest.mark.parametrize("route", CALCULATIONS)
@pytest.mark.slow
def test_every_example_works_and_its_reply_fits_the_schema(api, route):
    operation = api[f"/v1/{route}"]["POST"]
    example = operation.definition.raw["requestBody"]["content"]["application/json"]["example"]
    reply = operation.Case(body=example, media_type="application/json").call()
    assert reply.status_code == 200, reply.text
    operation.validate_response(reply)


def store_fuzzed_segment(client):
    client.put("/v1/segments/fuzzed", json=example_request("segment"))
    client.post("/v1/segments/fuzzed/readings", json=example_request("readings"))
    client.put("/v1/segments/fuzzed/inspections/2025-01-01", data=listing_csv(5))


@pytest.mark.parametrize("mode", list(schemathesis.GenerationMode))
@pytest.mark.parametrize(("path", "method"), OPERATIONS)
@pytest.mark.slow
def test_generated_requests_never_break_the_service(api, client, path, method, mode):
    operation = api[path][method]
    names = re.findall(r"{(\w+)}", path)
    if mode.is_negative and names and not (operation.query or operation.body):
        # Any text fits a path's schema, so a search for an invalid one is long and finds none.
        store_fuzzed_segment(client)
        usual = dict.fromkeys(names, "1") | {n: v for n, v in FUZZED.items() if n in names}
        for name, text in itertools.product(names, ODD_PATH_PARTS):
            operation.Case(path_parameters=usual | {name: text}).call_and_validate(checks=CHECKS)
        return

    @given(operation.as_strategy(generation_mode=mode))
    @settings(max_examples=8, suppress_health_check=list(HealthCheck))
    def send(case):
        if "segment_id" in path and method != "delete":
            store_fuzzed_segment(client)
            case.path_parameters |= FUZZED
        case.call_and_validate(checks=CHECKS)

    # Some operations take no input that could be made invalid.
    with contextlib.suppress(Unsatisfiable, SkipTest):
        send()


def test_swagger_ui_loads_only_from_this_service(client):
    links = re.findall(r'(?:src|href)="([^"]+)"', client.get("/docs").text)
    assert links
    assert all(link.startswith("/") and client.get(link).status_code == 200 for link in links)

import json

import numpy as np
import pytest
from scipy import stats

from service.limits import MAX_BODY_BYTES
from tests import naive
from tests.live import Server
from tests.synthetic import PIPE, STEEL, assessment_request, pressures

ROUTE = "/v1/assessments"


def test_units_do_not_change_the_result(post):
    pipe, mpa = PIPE | {"tie_in_temperature_c": -25}, pressures(200)
    metric = {"pressure": mpa.tolist(), "temperature": [20] * 200}
    customary = {
        "pressure": (mpa * 145.0377377 + 14.6959488).tolist(),
        "pressure_unit": "psia",
        "temperature": [68] * 200,
        "temperature_unit": "°F",
    }
    first, second = (
        post("assessments", assessment_request(pipe=pipe, history=history))["safety_factor"]
        for history in (metric, customary)
    )
    expected = [quantile["value"] for quantile in first["quantiles"]]
    assert [q["value"] for q in second["quantiles"]] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("law", ["gram_charlier", "normal", "lognormal", "kde"])
def test_every_strength_law_gives_the_median_ratio(post, law):
    coupons = stats.norm.ppf(np.linspace(0.02, 0.98, 40), 570, 15).tolist()
    strength, history = {"samples": coupons, "law": law}, {"stress_mpa": [300] * 20}
    reply = post("assessments", {"strength": strength, "history": history})
    assert reply["safety_factor"]["quantiles"][-1]["value"] == pytest.approx(1.9, rel=1e-3)
    assert reply["strength"]["goodness_of_fit"]["is_acceptable"]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"history": {"pressure": [65, 70]}}, "Check the unit"),
        ({"history": {"pressure": [6, -9999]}}, "below vacuum"),
        ({"history": {"pressure": [6, True]}}, "history.pressure.1: Must be a number, not true"),
        ({"history": {"pressure": [6, "7"]}}, "not the text '7'"),
        ({"history": {"pressure": [6, [7]]}}, "not a list"),
        ({"history": {"pressure": [None]}}, "no readings"),
        ({"history": {"pressure": [0, 0]}}, "never under load"),
        ({"history": {"pressure": [6], "temperature": [1, 2]}}, "history.temperature: Has 2"),
        ({"history": {"pressure": [6], "pressure_unit": "torr"}}, "Unknown unit 'torr'"),
        ({"strength": {"samples": [560, 570]}}, "at least 5"),
        ({"strength": {"samples": [560] * 6}}, "equal"),
        ({"strength": {"samples": [560, 570, 565, 9999, 555]}}, "index 3"),
        ({"strength": {"mean": 570}}, "mean with std"),
        ({"pipe": PIPE | {"outside_diameter_mm": 30}}, "pipe.wall_thickness_mm"),
        ({"defect": {"depth_mm": 18, "length_mm": 1}}, "holds only to 80%"),
        ({"treshold": 1}, "Did you mean threshold?"),
        ({"probabilities": [0.5] * 101}, "101 items"),
    ],
)
def test_bad_input_is_refused_with_its_cause(post, change, words):
    assert words in post("assessments", assessment_request(**change), 422)["detail"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_reads_json_as_windows_saves_it(client, post, encoding):
    request = assessment_request(label="Участок 7")
    body = json.dumps(request, ensure_ascii=False).encode(encoding)
    reply = client.post(ROUTE, data=body, content_type="application/json")
    assert reply.json == post("assessments", request)


@pytest.mark.parametrize(
    ("body", "kind", "status", "words"),
    [
        ('{"history": {"pressure": [NaN]}}', "application/json", 400, "write null"),
        ("[" * 5000 + "]" * 5000, "application/json", 400, "depth"),
        ("[]", "application/json", 422, "object"),
        ("[" + "[]," * 1_000_001, "application/json", 413, "limit"),
        ("{}", "text/plain", 415, "Content-Type"),
    ],
    ids=range(5),
)
def test_unreadable_bodies_get_a_problem_document(client, body, kind, status, words):
    reply = client.post(ROUTE, data=body, content_type=kind)
    assert (reply.status_code, reply.mimetype) == (status, "application/problem+json")
    assert words in reply.json["detail"]


@pytest.mark.slow
def test_an_oversized_body_is_refused_before_it_is_sent():
    with Server() as server:
        length = {"Content-Length": str(MAX_BODY_BYTES + 1)}
        status, body = server.send("POST", ROUTE, headers=length)
    assert (status, b"64 MB" in body) == (413, True)


def test_density_bandwidth(post):
    values = pressures(200) * 1e6
    reply = post("densities", {"values": values.tolist()})
    assert reply["bandwidth"] == pytest.approx(naive.bandwidth(values), rel=0.005)


def test_samples_stay_in_the_laws_bounds_and_repeat_with_their_seed(post):
    request = {"strength": STEEL, "size": 500, "seed": 4}
    values = post("samples", request)["values"]
    assert 530 <= min(values) < max(values) <= 600
    assert post("samples", request)["values"] == values
    assert post("samples", request | {"seed": 5})["values"] != values

import json

import pytest
from click.testing import CliRunner

from service import VERSION
from service.cli import main
from service.examples import example_request
from tests.synthetic import assessment_request, listing_csv


def run(*arguments, request=None):
    return CliRunner().invoke(main, [str(part) for part in arguments], json.dumps(request))


def test_version():
    assert run("--version").output == f"pipemargin {VERSION}\n"


def test_assess_prints_the_apis_reply(post):
    request = assessment_request()
    reply = post("assessments", request)
    assert json.loads(run("assess", "-", "--json", request=request).output) == reply
    median = reply["safety_factor"]["quantiles"][-1]["value"]
    assert f"{median:.3f}" in run("assess", "-", request=request).output


def test_a_refusal_is_a_message_and_a_failing_status():
    result = run("assess", "-", request=assessment_request(treshold=1))
    assert result.exit_code == 1
    assert "Did you mean threshold?" in result.stderr


def test_overhaul_summary_shows_the_hook_loads():
    assert (
        "73.8, 104.6, 83.1 kN" in run("overhaul", "-", request=example_request("overhaul")).output
    )


def test_assess_takes_files_in_place_of_history_and_strength(post, tmp_path):
    request = assessment_request(strength={"samples": [560, 575, 581, 566, 590, 571]})
    (tmp_path / "log").write_text(
        "\n".join(map(str, ["Pressure", *request["history"]["pressure"]]))
    )
    (tmp_path / "lab").write_text(
        "\n".join(map(str, ["Yield MPa", *request["strength"]["samples"]]))
    )
    command = [
        "assess",
        "-",
        "--json",
        "--readings",
        tmp_path / "log",
        "--coupons",
        tmp_path / "lab",
    ]
    geometry = {name: request[name] for name in ("pipe", "defect")}
    assert "-p pressure_unit=" in run(*command, request=geometry).stderr
    result = run(*command, "-p", "pressure_unit=MPa", request=geometry)
    assert json.loads(result.stdout) == post("assessments", request)


def test_rank_prints_the_routes_reply(client, tmp_path):
    path, listing = "/v1/segments/ranked/inspections/2025-01-31", listing_csv(40)
    client.put("/v1/segments/ranked", json=example_request("segment"))
    client.put(path, data=listing)
    (tmp_path / "listing").write_bytes(listing)
    command = [
        "rank",
        tmp_path / "listing",
        "--segment",
        "-",
        "--date",
        "2025-01-31",
        "-p",
        "years=9",
    ]
    printed = run(*command, "--json", request=example_request("segment")).stdout
    assert json.loads(printed) == client.get(f"{path}/defects?years=9").json
    assert "40 defects, 0 urgent" in run(*command, request=example_request("segment")).stdout


@pytest.mark.slow
def test_assess_writes_a_report(tmp_path):
    run("assess", "-", "--report", tmp_path / "out.html", request=assessment_request())
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<svg") == 3


def test_run_does_any_calculation(post):
    request = example_request("wall")
    assert json.loads(run("run", "/v1/remaining-life/wall", "-", request=request).output) == post(
        "remaining-life/wall", request
    )
    assert "remaining-life/wall" in run("run", "wall", "-").stderr

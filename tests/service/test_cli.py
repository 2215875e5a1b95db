import json

from click.testing import CliRunner

from service import VERSION
from service.cli import main
from service.examples import example_request
from tests.synthetic import assessment_request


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

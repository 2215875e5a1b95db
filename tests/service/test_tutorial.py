"""The tutorial's commands run, and print what it shows."""

import math
import re
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from service.app import create_app
from service.cli import main

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def run_commands(session):
    for command, *shown in map(str.splitlines, session.split("$ pipemargin ")[1:]):
        result = CliRunner().invoke(main, shlex.split(command))
        assert result.exit_code == 0, result.output
        assert set(shown) - {"..."} <= set(result.output.splitlines()), result.output


def send_requests(script):
    """Each curl command, through the test client."""
    client = create_app().test_client()
    for words in (shlex.split(line) for line in script.splitlines() if line.startswith("curl")):
        path = next(word for word in words if "$S" in word).replace("$S", "/v1/segments/main")
        method, body = (words[2], words[-1]) if "-X" in words else ("GET", None)
        reply = client.open(path, method=method, data=body, content_type="application/json")
        assert reply.status_code < 300, reply.text


@pytest.mark.slow
def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "PIPEMARGIN_DATABASE_URL", "PIPEMARGIN_UNITS":
        monkeypatch.delenv(name, raising=False)
    blocks = re.findall(r"```(console|sh)\n(.*?)```", TUTORIAL.read_text(), re.DOTALL)
    assert [kind for kind, _ in blocks].count("sh") == 2
    for kind, text in blocks:
        (run_commands if kind == "console" else send_requests)(text)

    # Dig 1 by hand, by modified B31G: 75% deep and 9 in long. X65 is 450 MPa, or 65,267 psi.
    z, lost = 9**2 / (24 * 0.344), 0.85 * 0.75
    bulging = math.sqrt(1 + 0.6275 * z - 0.003375 * z**2)
    burst = 2 * 0.344 / 24 * (65_267 + 10_000) * (1 - lost) / (1 - lost / bulging)
    for document in "digs.html", "report.html":
        assert f"safe pressure as found is {0.72 * burst:.0f} psi" in Path(document).read_text()

"""Systems without POSIX or UTF-8, and the settings of alerts."""

import base64
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from service.jobs.webhook import Webhook
from service.store.database import SetupError
from tests.live import COMMAND, Server, eventually
from tests.synthetic import SEGMENT, pressures, recent_readings

ALERT = {
    "id": "1",
    "segment_id": "a",
    "name": "<!channel> *north*",
    "state": "act",
    "previous_state": "ok",
    "reasons": [{"message": "Repair 1 urgent defect."}],
    "pressure_limit_mpa": 5.069,
}


@pytest.fixture
def without_posix(tmp_path):
    """Settings under which Python lacks the modules that Windows lacks."""
    (tmp_path / "sitecustomize.py").write_text(
        "import os, sys\n"
        "sys.modules.update(dict.fromkeys(['fcntl', 'resource', 'pwd', 'grp']))\n"
        "del os.nice, os.fork\n"
    )
    return {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(Path(__file__).parents[2])])}


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["cp1251", "cp437", "ascii"])
def test_the_command_line_needs_neither(without_posix, encoding):
    pipe = ["--diameter", "1420", "--wall", "20", "--grade", "X65", "--maop", "7.4"]
    done = subprocess.run(
        [COMMAND, "rank", "examples/listing.csv", *pipe],
        env=os.environ | without_posix | {"PYTHONIOENCODING": encoding},
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr
    assert b"defects" in done.stdout


@pytest.mark.slow
def test_serve_falls_back_to_waitress_and_still_refuses_a_proxy(without_posix):
    with Server(**without_posix) as server:
        server.json("PUT", "/v1/segments/a", SEGMENT)
        server.json("POST", "/v1/segments/a/readings", recent_readings(0.5 * pressures(200)))
        assert eventually(lambda: server.json("GET", "/v1/alerts")["alerts"])[0]["text"]
        assert server.send("GET", "/v1/fleet", headers={"X-Forwarded-For": "x"})[0] == 403
        assert "Waitress" in server.log.read_text()


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_waitress_started_in_the_background_stops_with_its_worker(without_posix, stop):
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)  # as a shell leaves it after `&`
    try:
        server = Server(**without_posix)
    finally:
        signal.signal(signal.SIGINT, usual)
    with server:
        threads = Path(f"/proc/{server.process.pid}/task")
        (worker,) = eventually(
            lambda: [pid for each in threads.glob("*/children") for pid in each.read_text().split()]
        )
        server.process.send_signal(stop)
        assert server.process.wait(30) == 0
        assert not Path(f"/proc/{worker}").exists()


@pytest.mark.slow
def test_too_long_an_address_gets_a_problem_document():
    with Server(options=["--no-worker"]) as server:
        status, body = server.send("GET", "/v1/fleet?" + "x" * 9000)
    assert status == json.loads(body)["status"] == 414


@pytest.fixture
def webhook(monkeypatch):
    def made(secret, form=""):
        monkeypatch.setenv("PIPEMARGIN_ALERT_URL", "http://127.0.0.1:1/never-called")
        monkeypatch.setenv("PIPEMARGIN_ALERT_SECRET", secret)
        monkeypatch.setenv("PIPEMARGIN_ALERT_FORMAT", form)
        return Webhook.from_environment(None)

    return made


@pytest.mark.parametrize("secret", ["", " " * 30, "short", "whsec_", "whsec_" + "!" * 40])
def test_a_weak_secret_is_refused(webhook, secret):
    with pytest.raises(SetupError, match="PIPEMARGIN_ALERT_SECRET"):
        webhook(secret)


def test_a_secret_needs_no_padding(webhook):
    key = bytes(range(224, 256))
    assert webhook("whsec_" + base64.b64encode(key).decode().rstrip("=")).key == key


def test_an_alert_reads_as_text_in_slack_and_teams(webhook):
    assert json.loads(webhook("s" * 16).body(ALERT))["text"] == (
        "Segment &lt;!channel&gt; *north* (a) went from OK to ACT.\n"
        "• Repair 1 urgent defect.\nPressure limit: 5.06 MPa."
    )
    card = json.loads(webhook("s" * 16, "teams").body(ALERT))["attachments"][0]["content"]
    assert card["body"][1]["inlines"] == [{"type": "TextRun", "text": "• Repair 1 urgent defect."}]

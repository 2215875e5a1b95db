import re
import subprocess
import sys

import pytest

from service.store.queries import keys
from tests.synthetic import SEGMENT, pressures, readings

OWN = {"Sec-Fetch-Site": "same-origin"}
FORM = {
    "pipe.outside_diameter_mm": "1000",
    "pipe.wall_thickness_mm": "12,5",
    "strength.mean": "500",
    "strength.std": "0.01",
    "pressure_unit": "MPa",
}


@pytest.mark.parametrize(
    "pasted", ["6.25 6.25", "6,25\n6,25", "6.25,6.25", "6,25; 6,25", "P\n6.25"]
)
@pytest.mark.slow
def test_pasted_pressures(client, pasted):
    assert "<strong>2.000</strong>" in client.post("/", data=FORM | {"readings_text": pasted}).text


def test_a_fault_stands_beside_its_field_and_typed_text_stays_text(client):
    page = client.post("/", data=FORM | {"readings_text": "6", "defect.depth_mm": '"><b>'})
    assert (page.status_code, "<b>" in page.text) == (422, False)
    assert 'id="defect.depth_mm-error"' in page.text
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]


def test_the_cookie_serves_only_the_services_own_forms(stored, database):
    key = keys.create(database, "engineer", "write")
    assert stored.get("/segments").location == "/sign-in"
    assert stored.post("/sign-in", data={"key": "wrong"}, headers=OWN).status_code == 422
    assert (
        "HttpOnly" in stored.post("/sign-in", data={"key": key}, headers=OWN).headers["Set-Cookie"]
    )
    for headers, status in (
        ({"Origin": "https://pipes.example"}, 403),
        ({}, 403),
        (OWN, 303),
        (OWN, 409),
    ):
        assert (
            stored.post("/segments", data=FORM | {"segment_id": "b"}, headers=headers).status_code
            == status
        )


@pytest.mark.slow
def test_a_report_stands_alone_and_its_hash_follows_every_input(stored):
    def digest():
        report = stored.get("/v1/segments/a/report").text
        assert not re.search(r'<script|(src|href)="(?!#|data:)', report)
        return re.search(r"\b[0-9a-f]{64}\b", report)[0]

    stored.post("/v1/segments/a/readings", json=readings(pressures(50)))
    seen = [digest(), digest()]
    stored.post("/v1/segments/a/readings?on_conflict=replace", json=readings([6.000001]))
    seen.append(digest())
    stored.put("/v1/segments/a", json=SEGMENT | {"defect": None})
    assert seen[0] == seen[1]
    assert len({*seen, digest()}) == 3


@pytest.mark.slow
def test_the_chart_library_waits_until_a_chart_is_asked_for():
    check = "import sys, service.app; print('matplotlib' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", check], text=True) == "False\n"


@pytest.mark.slow
def test_assessing_files_does_not_wait_for_the_inspection_code():
    modules = "service.operations.assessments.file_inputs, service.cli"
    check = f"import sys, {modules}; print('integrity.inspection' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", check], text=True) == "False\n"

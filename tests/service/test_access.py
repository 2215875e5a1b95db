import json

import pytest
from click.testing import CliRunner

from service.cli import main
from service.store.queries import keys
from tests.live import Server
from tests.synthetic import SEGMENT, assessment_request

A = "/v1/segments/a"


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


@pytest.mark.parametrize(
    "options",
    [
        {"headers": {"Host": "pipes.example"}},
        {"headers": {"X-Forwarded-For": "192.0.2.1"}},
        {"headers": {"Origin": "https://pipes.example"}},
        {"headers": {"Origin": "null"}},
        {"headers": {"Sec-Fetch-Site": "same-site"}},
        {"environ_base": {"REMOTE_ADDR": "192.0.2.1"}},
    ],
)
def test_with_no_key_only_this_machine_is_served(client, options):
    assert client.put(A, json=SEGMENT, **options).status_code == 403


def test_scopes(stored, database):
    reader, writer = (bearer(keys.create(database, scope, scope)) for scope in ("read", "write"))
    assert stored.get(A, headers=reader | {"Host": "pipes.example"}).status_code == 200
    assert (
        stored.post("/v1/assessments", json=assessment_request(), headers=reader).status_code == 200
    )
    assert stored.delete(A, headers=reader).status_code == 403
    assert stored.delete(A, headers=bearer("wrong")).status_code == 401
    assert stored.delete(A, headers=writer).status_code == 204


def test_once_a_key_exists_every_operation_but_the_probes_needs_one(stored, database):
    keys.create(database, "scada", "write")
    answered = {
        path
        for path, item in stored.get("/openapi.json").json["paths"].items()
        for method in item.keys() - {"parameters"}
        if stored.open(path, method=method).status_code != 401
    }
    assert answered == {"/health", "/ready"}


def test_keys_are_made_hashed_and_revoked_without_reopening_the_service(
    stored, database_url, database
):
    runner = CliRunner(env={"PIPEMARGIN_DATABASE_URL": database_url})
    key = runner.invoke(main, ["keys", "create", "scada"]).stdout.strip()
    assert stored.get(A, headers=bearer(key)).status_code == 200
    assert key not in repr(keys.listed(database))
    runner.invoke(main, ["keys", "revoke", "scada"])
    assert "revoked" in runner.invoke(main, ["keys", "list"]).stdout
    assert [stored.get(A, headers=sent).status_code for sent in (bearer(key), {})] == [401, 401]


def test_it_will_not_start_on_another_address_without_a_key(tmp_path, monkeypatch):
    monkeypatch.setattr("service.http.server.Server.run", lambda _: pytest.fail("It started."))
    environment = {
        "PIPEMARGIN_DATABASE_URL": f"sqlite:///{tmp_path}/db",
        "PROMETHEUS_MULTIPROC_DIR": None,
    }
    result = CliRunner(env=environment).invoke(main, ["serve", "--host", "0.0.0.0"])
    assert "needs an API key" in result.stderr


@pytest.mark.slow
def test_a_key_from_the_environment_works_and_is_never_logged():
    key = "a-long-enough-key-for-a-container"
    with Server(PIPEMARGIN_API_KEY=key) as server:
        server.json("GET", "/v1/segments", headers=bearer(key) | {"X-Request-ID": "trace-7"})
        assert server.send("GET", f"/v1/segments?key={key}")[0] == 401
        log = server.log.read_text()
    (line,) = (json.loads(line) for line in log.splitlines() if "trace-7" in line)
    assert (line["path"], line["status"], key in log) == ("/v1/segments", 200, False)

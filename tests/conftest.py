import json

import pytest
from hypothesis import settings

from service.app import create_app
from service.settings import open_database
from tests.databases import KINDS, scratch_database
from tests.lines import StoredLine
from tests.synthetic import SEGMENT

settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    return create_app(open_database(f"sqlite:///{tmp_path_factory.mktemp('app')}/db"))


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture(params=KINDS)
def database_url(request):
    """An empty database of each kind."""
    with scratch_database(request.param) as url:
        yield url


@pytest.fixture
def database(database_url):
    database = open_database(database_url)
    yield database
    database.close()


@pytest.fixture
def stored(database):
    """A client of a service that holds the segment `a`, on each kind of database."""
    client = create_app(database).test_client()
    assert client.put("/v1/segments/a", json=SEGMENT).status_code == 201
    return client


@pytest.fixture
def post(client):
    """Post to a route under /v1, expect a status, and return the JSON."""

    def send(route, document, status=200):
        reply = client.post(
            f"/v1/{route}", data=json.dumps(document), content_type="application/json"
        )
        assert reply.status_code == status, reply.text
        return reply.json

    return send


@pytest.fixture
def line(client):
    return StoredLine(client)

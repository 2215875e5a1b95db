import gc
import json

import pytest
from hypothesis import settings

from service.app import attach_database, create_app
from service.settings import open_database
from service.store import tables
from tests.databases import KINDS, scratch_database
from tests.lines import StoredLine
from tests.synthetic import SEGMENT

settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("repeatable")


def pytest_collection_finish():
    # The imported modules stay for good, and searching them for garbage took a tenth of the time.
    gc.freeze()


@pytest.fixture(scope="session")
def app_database():
    with scratch_database("sqlite") as url:
        database = open_database(url)
        yield database
        database.close()


@pytest.fixture(scope="session")
def app(app_database):
    return create_app(app_database)


@pytest.fixture
def client(app, app_database):
    """A client of a service on SQLite that holds nothing from earlier tests."""
    with app_database.writing() as connection:
        for table in reversed(tables.metadata.sorted_tables):
            if table is not tables.secrets:  # the migration fills it
                connection.execute(table.delete())
    attach_database(app, app_database)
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


@pytest.fixture(scope="session")
def apps_by_driver():
    return {}


@pytest.fixture
def stored(database, apps_by_driver):
    """A client of a service that holds the segment `a`, on each kind of database."""
    driver = database.engine.driver
    if driver not in apps_by_driver:
        apps_by_driver[driver] = create_app(database)
    attach_database(apps_by_driver[driver], database)
    client = apps_by_driver[driver].test_client()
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

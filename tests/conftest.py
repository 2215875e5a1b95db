import pytest
from hypothesis import settings

from service.app import create_app

settings.register_profile("repeatable", derandomize=True, deadline=None, max_examples=40)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def app():
    return create_app()


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture
def post(client):
    """Post to a route under /v1, expect a status, and return the JSON."""

    def send(route, document, status=200):
        reply = client.post(f"/v1/{route}", json=document)
        assert reply.status_code == status, reply.text
        return reply.json

    return send

"""Random users' actions leave every record on its steel, and clear no danger in silence."""

import pytest

from tests.field_record.http_driver import HttpDriver
from tests.field_record.pure_driver import PureDriver
from tests.field_record.sequences import play

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", range(10))
def test_on_the_register(seed):
    outcome = play(seed, PureDriver())
    assert not outcome.faults, str(outcome)


@pytest.mark.parametrize("seed", [10, 11])
def test_over_http(client, seed):
    def send(method, path, body, kind):
        reply = client.open(path, method=method, data=body, content_type=kind)
        return reply.status_code, reply.data

    outcome = play(seed, HttpDriver(send, "line"))
    assert not outcome.faults, str(outcome)


def test_two_pits_as_far_apart_as_two_odometers_do_not_swap_a_measurement():
    assert not play(3008, PureDriver()).faults

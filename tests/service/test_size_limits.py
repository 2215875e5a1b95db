"""Small files that unpack to huge ones, and huge ones, sent to a worker whose memory is capped."""

import resource
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.live import Server
from tests.oversized import NUMBER, OVERSIZED
from tests.synthetic import SEGMENT, readings_csv
from tests.workbooks import raw_xlsx

A = "/v1/segments/a"
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def cap_workers(server, added_megabytes):
    for worker in server.workers():
        status = Path(f"/proc/{worker}/status").read_text()
        size = int(status.split("VmData:")[1].split()[0]) * 1024 + added_megabytes * 2**20
        resource.prlimit(worker, resource.RLIMIT_DATA, (size, size))


@pytest.fixture(scope="module")
def capped():
    with Server() as server:
        server.json("PUT", A, SEGMENT)
        cap_workers(server, 300)
        yield server


@pytest.mark.parametrize("name", OVERSIZED)
@pytest.mark.slow
def test_a_refusal_for_size_needs_little_memory(capped, name):
    workers = capped.workers()
    status, body = capped.send("POST", f"{A}/readings", OVERSIZED[name](), "text/csv")
    assert (status, b"limit" in body, capped.workers()) == (413, True, workers)


@pytest.mark.slow
def test_two_files_at_the_limit_fit_one_worker():
    content = readings_csv(2_000_000)

    def load(name):
        server.json("PUT", f"/v1/segments/{name}", SEGMENT)
        return server.json("POST", f"/v1/segments/{name}/readings", content, "text/csv")["stored"]

    with Server() as server, ThreadPoolExecutor(2) as pool:
        cap_workers(server, 480)
        assert list(pool.map(load, "ab")) == [2_000_000] * 2


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ('<c t="inlineStr"><is><t>pit_x0000_</t></is></c>', "a NUL"),
        ('<c s="1"><v>-1e300</v></c>', "an impossible date or duration"),
    ],
)
@pytest.mark.slow
def test_a_bad_cell_is_named(stored, cell, cause):
    content = raw_xlsx(f"<row>{NUMBER}</row><row>{cell}</row>")
    reply = stored.put(f"{A}/inspections/2025-01-01", data=content)
    assert reply.status_code == 422
    assert f"Row 2 of the sheet 'Data' holds {cause}" in reply.json["detail"]

"""A real gunicorn, with clients that stop half way and a database that falls silent.

Deadlines here only tell an answer from a hang. The benchmarks measure the times.
"""

import contextlib
import gzip
import shutil
import socket
import time
from concurrent.futures import ThreadPoolExecutor

import orjson
import psycopg
import pytest

from service.app import create_app
from service.settings import open_database
from tests.databases import POSTGRES_URL, Relay, scratch_database
from tests.live import Server
from tests.synthetic import SEGMENT, listing_csv, readings, readings_csv

A = "/v1/segments/a"
needs_postgres = pytest.mark.skipif(not POSTGRES_URL, reason="needs PIPEMARGIN_TEST_DATABASE_URL")


@pytest.fixture(scope="module")
def server():
    with Server(PIPEMARGIN_CLIENT_TIMEOUT_SECONDS="1") as server:
        server.json("PUT", A, SEGMENT | {"pipe": SEGMENT["pipe"] | {"grade": "X70"}})
        yield server


def begun(server, start):
    link = socket.create_connection(("127.0.0.1", server.port), timeout=20)
    link.sendall(start)
    return link


def head(method, path, framing, kind="text/csv"):
    lines = [f"{method} {path} HTTP/1.1", "Host: localhost", f"Content-Type: {kind}", framing]
    return "\r\n".join([*lines, "", ""]).encode()


def all_of(link):
    with link, link.makefile("rb") as reply:
        return reply.read()


@pytest.mark.parametrize("is_chunked", [False, True])
@pytest.mark.parametrize("hangs_up", [False, True])
@pytest.mark.slow
def test_half_an_upload_changes_nothing(server, is_chunked, hangs_up):
    run = f"{A}/inspections/2025-01-01"
    server.json("PUT", run, listing_csv(7), "text/csv")
    for method, path, body in (
        ("POST", f"{A}/readings", readings_csv(1000)),
        ("PUT", run, listing_csv(900)),
    ):
        half = body[: len(body) // 2]
        if is_chunked:
            start = head(method, path, "Transfer-Encoding: chunked") + b"%x\r\n%s\r\n" % (
                len(half),
                half,
            )
        else:
            start = head(method, path, f"Content-Length: {len(body)}") + half
        link = begun(server, start)
        if hangs_up:
            link.shutdown(socket.SHUT_WR)
        reply = all_of(link)
        assert reply.startswith(b"HTTP/1.1 400")
        assert b"stopped before" in reply
    assert server.json("GET", A)["reading_count"] == 0
    assert server.json("GET", run)["defect_count"] == 7


@pytest.mark.parametrize("start", [b"", b"GET /health HTTP/1.1\r\nHo"])
@pytest.mark.slow
def test_a_client_that_never_finishes_its_head_is_dropped(server, start):
    assert all_of(begun(server, start)) == b""


@pytest.mark.slow
def test_a_client_that_only_drips_is_dropped(server):
    def drip(link):
        for _ in range(200):
            link.sendall(b"x")
            time.sleep(0.1)

    with begun(server, b"GET /health HTTP/1.1\r\nX: ") as link, pytest.raises(ConnectionError):
        drip(link)


@pytest.mark.slow
def test_a_client_that_stops_reading_is_dropped(server):
    body = orjson.dumps({"values": list(range(20)), "size": 1_000_000})
    start = head("POST", "/v1/samples", f"Content-Length: {len(body)}", "application/json")
    link = begun(server, start + body)
    link.recv(1)
    time.sleep(4)
    assert not all_of(link).endswith(b"}")


@pytest.mark.slow
def test_silent_clients_hold_up_nobody():
    with (
        Server(PIPEMARGIN_CLIENT_TIMEOUT_SECONDS="3600") as server,
        contextlib.ExitStack() as links,
    ):
        server.json("PUT", A, SEGMENT)
        half = head("POST", f"{A}/readings", "Content-Length: 999") + b"time"
        unclosed = b"GET /health HTTP/1.0\r\n\r\n"
        for start in [half] * 40 + [b""] * 100 + [b"POST /v1"] * 40 + [unclosed] * 40:
            links.enter_context(begun(server, start))
        body = orjson.dumps(readings([6.5]))
        framing = f"Content-Length: {len(body)}\r\nConnection: close"
        reply = all_of(
            begun(server, head("POST", f"{A}/readings", framing, "application/json") + body)
        )
    assert b'"stored":1' in reply


def test_a_gzip_body_is_unpacked_within_the_limit(server):
    def status(body, coding="gzip"):
        path, headers = "/v1/densities", {"Content-Encoding": coding}
        return server.send("POST", path, body, headers=headers)[0]

    body = gzip.compress(orjson.dumps({"values": list(range(20))}))
    bomb = gzip.compress(bytes(65 * 2**20), 1)
    assert [status(body), status(body[:-5]), status(bomb), status(body, "br")] == [
        200,
        400,
        413,
        415,
    ]


@pytest.mark.slow
def test_requests_outlive_the_metrics_folder(tmp_path):
    with Server(TMPDIR=str(tmp_path)) as server:
        for folder in tmp_path.glob("pipemargin-*"):
            shutil.rmtree(folder)
        assert server.send("GET", "/metrics")[0] == 200
        time.sleep(1.1)
        server.json("GET", "/v1/segments")
        assert b'route="/v1/segments",status="200"} 1.0' in server.send("GET", "/metrics")[1]


@needs_postgres
def test_a_frozen_database_gives_503_and_then_recovers():
    with scratch_database("postgresql") as url:
        relay = Relay(url)
        with (
            Server(relay.url) as server,
            psycopg.connect(url) as rival,
            ThreadPoolExecutor(21) as pool,
        ):
            server.json("PUT", A, SEGMENT)
            # One write is in mid-transaction, waiting for a lock, when the link freezes.
            rival.execute("SELECT * FROM segments FOR UPDATE")
            asked = [pool.submit(server.send, "POST", f"{A}/readings", readings([6]))]
            time.sleep(0.5)
            relay.flowing.clear()
            asked += [pool.submit(server.send, "GET", A) for _ in range(20)]
            assert server.send("GET", "/health")[0] == 200
            assert {reply.result(timeout=40)[0] for reply in asked} == {503}
            rival.rollback()
            relay.flowing.set()
            assert server.json("POST", f"{A}/readings", readings([6]))["stored"] == 1
        relay.cut()


@needs_postgres
def test_nothing_is_prepared_on_the_servers_session():
    """Behind PgBouncer, the next transaction may run in another session."""
    with scratch_database("postgresql") as url:
        database = open_database(url)
        client = create_app(database).test_client()
        for _ in range(12):
            client.put(A, json=SEGMENT)
        count = "SELECT count(*) FROM pg_prepared_statements"
        with database.reading() as connection:
            assert (connection.exec_driver_sql(count).scalar(), database.lookup(count)) == (0, (0,))
        database.close()

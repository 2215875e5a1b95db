"""Silent clients, a frozen database, and files at and past the limits."""

import contextlib
import socket
import time
from concurrent.futures import ThreadPoolExecutor

from benchmarks.measure import duration, row, seconds
from tests.databases import POSTGRES_URL, Relay, scratch_database
from tests.live import Server
from tests.oversized import OVERSIZED
from tests.synthetic import SEGMENT, readings, readings_csv

A = "/v1/segments/a"


def run():
    yield silent_clients()
    yield from refusals()
    yield from large_load()
    if POSTGRES_URL:
        yield from frozen_database()


def under(work, taken, limit):
    return row(work, duration(taken), "", "", f"≤ {limit} s", taken <= limit)


def once(work):
    return seconds(work, budget=0)


def silent_clients():
    half = f"POST {A}/readings HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\nt".encode()
    with Server() as server, contextlib.ExitStack() as links:
        server.json("PUT", A, SEGMENT)
        for start in [half] * 40 + [b""] * 100:
            links.enter_context(socket.create_connection(("127.0.0.1", server.port))).sendall(start)
        taken = once(lambda: server.json("POST", f"{A}/readings", readings([6])))
    return under("A post beside 40 half-sent and 100 idle clients", taken, 3)


def refusals():
    with Server() as server:
        server.json("PUT", A, SEGMENT)
        before, times = server.peak_worker_megabytes(), []
        for make in OVERSIZED.values():
            body = make()
            times.append(once(lambda b=body: server.send("POST", f"{A}/readings", b, "text/csv")))
        added = server.peak_worker_megabytes() - before
    yield under(f"Slowest of {len(times)} refusals for size", max(times), 2)
    yield row("The memory that they add", f"{added:.0f} MB", "", "", "≤ 300 MB", added <= 300)


def slowest_probe(server, pending):
    times = []
    while not all(work.done() for work in pending):
        times.append(once(lambda: server.json("GET", "/health")))
        time.sleep(0.02)
    return max(times)


def large_load():
    content = readings_csv(2_000_000)
    with Server() as server, ThreadPoolExecutor() as pool:
        server.json("PUT", A, SEGMENT)
        loads = [
            pool.submit(server.json, "POST", f"{A}/readings", content, "text/csv") for _ in "ab"
        ]
        probe = slowest_probe(server, loads)
        assert sum(load.result()["stored"] for load in loads) == 2_000_000
        peak = server.peak_worker_megabytes()
    work = "Worker's peak memory, two files of 2,000,000 rows"
    yield row(work, f"{peak:.0f} MB", "", "", "≤ 600 MB", peak <= 600)
    yield under("Slowest `/health` meanwhile", probe, 1)


def frozen_database():
    with scratch_database("postgresql") as url:
        relay = Relay(url)
        with Server(relay.url) as server, ThreadPoolExecutor(30) as pool:
            server.json("PUT", A, SEGMENT)
            relay.flowing.clear()
            asked = [pool.submit(once, lambda: server.send("GET", A)) for _ in range(30)]
            probe = slowest_probe(server, asked)
            relay.flowing.set()
        relay.cut()
    yield under("Slowest of 30 replies, database frozen", max(a.result() for a in asked), 15)
    yield under("Slowest `/health` meanwhile", probe, 1)

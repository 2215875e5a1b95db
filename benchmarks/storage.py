"""Loading and querying stored readings, against the bare driver."""

import contextlib
import itertools
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import orjson
import psycopg

from benchmarks.measure import at_most, duration, row, seconds
from tests.databases import KINDS, scratch_database
from tests.live import Server
from tests.synthetic import SEGMENT, pressures, readings, readings_csv

LOADED, YEAR = 500_000, 525_600
YEARLY = "/v1/segments/year"
BARE_TABLE = (
    "CREATE TABLE bare (segment_key integer, time_us bigint, pressure_mpa double precision, "
    "temperature_c double precision, PRIMARY KEY (segment_key, time_us))"
)


def run():
    for kind in KINDS:
        with scratch_database(kind) as url, Server(url, workers=2) as server:
            driver = sqlite3.connect(url[10:]) if kind == "sqlite" else psycopg.connect(url)
            with contextlib.closing(driver):
                server.json("PUT", YEARLY, SEGMENT)
                server.json("POST", f"{YEARLY}/readings", readings_csv(YEAR), "text/csv")
                yield load(kind, server, driver)
                yield first_assessment(kind, server, driver)
            yield repeated_query(kind, server)
            yield mixed(kind, server)
    if len(KINDS) == 1:
        yield row("PostgreSQL", result="not run: set PIPEMARGIN_TEST_DATABASE_URL")


def load(kind, server, driver):
    content, numbers = readings_csv(LOADED), itertools.count()
    times = (1_735_689_600_000_000 + 60_000_000 * np.arange(LOADED)).tolist()
    values = pressures(LOADED).tolist()
    driver.execute(BARE_TABLE + (" WITHOUT ROWID" if kind == "sqlite" else ""))

    def ours():
        path = f"/v1/segments/load-{next(numbers)}"
        server.json("PUT", path, SEGMENT)
        assert server.json("POST", f"{path}/readings", content, "text/csv")["stored"] == LOADED

    def bare():
        rows = zip(itertools.repeat(next(numbers)), times, values, itertools.repeat(None))
        if kind == "sqlite":
            driver.executemany("INSERT INTO bare VALUES (?, ?, ?, ?)", rows)
        else:
            with driver.cursor().copy("COPY bare FROM STDIN") as copy:
                for values_of_row in rows:
                    copy.write_row(values_of_row)
        driver.commit()

    times_taken = seconds(ours, least=3), "bare bulk insert", seconds(bare, least=3)
    return at_most(f"Loading a 500,000-row CSV, {kind}", *times_taken, 3)


def first_assessment(kind, server, driver):
    seeds = itertools.count()  # a new question each time, so that nothing is cached
    ours = seconds(lambda: server.json("GET", f"{YEARLY}/assessment?seed={next(seeds)}"), least=3)
    query = "SELECT time_us, pressure_mpa, temperature_c FROM readings WHERE segment_key = 1"
    bare = seconds(lambda: driver.execute(query).fetchall(), least=3)
    return at_most(f"First assessment of 525,600 readings, {kind}", ours, "bare SELECT", bare, 2)


def hammer(server, request, span):
    """The latency of each request sent on one connection over `span` seconds."""
    latencies, end = [], time.perf_counter() + span
    with contextlib.closing(server.connect()) as connection:
        while (start := time.perf_counter()) < end:
            connection.request(*request(), headers={"Content-Type": "application/json"})
            reply = connection.getresponse()
            body = reply.read()
            assert reply.status == 200, body
            latencies.append(time.perf_counter() - start)
    return latencies


def repeated_query(kind, server):
    def rate(path):
        return len(hammer(server, lambda: ("GET", path), 0.5)) * 2

    rounds = [(rate(f"{YEARLY}/quantiles?probability=0.05"), rate("/health")) for _ in range(9)]
    ours, health = map(int, np.median(rounds, axis=0))
    figures = f"{ours:,}/s", f"`/health`, {health:,}/s", f"{ours / health:.2f}× its rate"
    return row(f"Repeated quantile query, {kind}", *figures, "≥ 0.5×", 2 * ours >= health)


def mixed(kind, server, span=5):
    path, days = "/v1/segments/busy", itertools.count(365)
    server.json("PUT", path, SEGMENT)
    server.json("POST", f"{path}/readings", readings(pressures(365)))

    def write():
        return "POST", f"{path}/readings", orjson.dumps(readings([6.5], next(days)))

    clients = [write] * 2 + [lambda: ("GET", f"{path}/quantiles")] * 4
    with ThreadPoolExecutor(len(clients)) as pool:
        latencies = np.concatenate(list(pool.map(lambda c: hammer(server, c, span), clients)))
    figures = f"{latencies.size / span:,.0f}/s, p99 {duration(np.quantile(latencies, 0.99))}"
    return row(f"2 writers and 4 readers of one segment, {kind}", figures, "", "no errors")

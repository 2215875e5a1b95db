"""The cost of a fleet's intake and statuses."""

import contextlib
import itertools
import time

import numpy as np

from benchmarks.measure import at_most, row, seconds
from integrity import Readings
from integrity.history import iso
from kde.arrays import floats
from service.settings import open_database
from service.store.queries import readings as stored
from service.store.queries import segments, statuses
from tests.databases import KINDS, scratch_database
from tests.live import Server, eventually, running
from tests.synthetic import SEGMENT, pressures

START_US, MINUTE_US, FLEET = 1e15, 6e7, 1000


def run():
    for kind in KINDS:
        yield from fleet(kind)


def fill(database, name, count, step_us=MINUTE_US, **more):
    rng = np.random.default_rng(0)
    for first in range(0, count, 500_000):
        places = floats(np.arange(first, min(first + 500_000, count)))
        part = Readings(
            START_US + step_us * places, rng.normal(6, 0.2, places.size), places * np.nan
        )
        with database.writing() as connection:
            segments.put(connection, name, SEGMENT | more)
            stored.exchange(connection, segments.find(connection, name), floats([]), part)


def poster(server, name, first, is_asking=False):
    places = itertools.count(first)

    def post():
        reading = {"time": iso(START_US + MINUTE_US * next(places)), "pressure": 4.41}
        server.json("POST", f"/v1/segments/{name}/readings", {"readings": [reading]})
        if is_asking:
            server.json("GET", f"/v1/segments/{name}/quantiles")

    return post


def fleet(kind):
    places = itertools.count(400)
    with scratch_database(kind) as url, contextlib.closing(open_database(url)) as database:
        for number in range(FLEET):
            fill(database, f"s{number}", 365, 1440 * MINUTE_US, tags={"pressure": f"P{number}"})

        def waiting():
            with database.reading() as connection:
                return statuses.backlog(connection)[0]

        def post_to_each(server):
            time = iso(START_US + 1440 * MINUTE_US * next(places))
            values = enumerate(pressures(FLEET).tolist())
            server.json(
                "POST",
                "/v1/readings",
                {"readings": [{"tag": f"P{n}", "time": time, "value": p} for n, p in values]},
            )

        with Server(url) as server:
            eventually(lambda: not waiting(), 600)
            idle, busy, posts = seconds(lambda: server.json("GET", "/v1/fleet")), [], []
            for _ in range(3):
                posts.append(seconds(lambda: post_to_each(server), 0))
                busy.append(seconds(lambda: server.json("GET", "/v1/fleet"), 0))
        yield at_most(
            f"The fleet's first page after a reading to each of 1,000, {kind}",
            np.median(busy),
            "when idle",
            idle,
            3,
        )
        yield row(f"That one post of 1,000 tagged readings, {kind}", f"{min(posts):.2g} s")
        if kind == "postgresql":
            rates = []
            for count in 1, 2:
                with Server(url, options=["--no-worker"]) as server:
                    post_to_each(server)
                rates.append(refresh_rate(url, count, waiting))
            figures = (
                f"{rates[1]:.0f}/s",
                f"one worker, {rates[0]:.0f}/s",
                f"{rates[1] / rates[0]:.2f}× its rate",
            )
            yield row(
                "Refreshing those 1,000 with two workers",
                *figures,
                "≥ 1.5×",
                rates[1] >= 1.5 * rates[0],
            )


def refresh_rate(url, count, waiting):
    with contextlib.ExitStack() as stack:
        for _ in range(count):
            stack.enter_context(running(url, "worker"))
        eventually(lambda: waiting() < FLEET - 50)
        start, left = time.perf_counter(), waiting()
        while waiting():
            time.sleep(0.25)
        return left / (time.perf_counter() - start)

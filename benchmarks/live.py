"""A new reading and its quantiles, as the stored history grows."""

import contextlib

import numpy as np
import orjson

from benchmarks.fleet import MINUTE_US, START_US, poster
from benchmarks.measure import at_most, race, row, worst
from integrity import Readings
from kde.arrays import floats
from service.settings import open_database
from service.store.queries import readings as stored
from service.store.queries import segments
from tests.databases import KINDS, scratch_database
from tests.histories import SHAPES, shaped
from tests.live import Server
from tests.synthetic import PIPE, SEGMENT

SMALL = 19_000
# The last has temperatures, on a restrained pipe. Filling 10 million takes a minute, so only the
# two slowest series go so far.
SERIES = [*SHAPES, "warm"]
SIZES = {2_000_000: (SERIES, 2.5), 10_000_000: (["levels", "warm"], 3)}


def run():
    for kind in KINDS:
        yield from growing_history(kind)


def request_of(name, count):
    if name != "warm":
        return SEGMENT, shaped(name, count), np.full(count, np.nan)
    warmth = 30 + 8 * np.sin(np.arange(count) / 83_700) + 9 * (shaped("drifting", count, 1) - 4.7)
    return SEGMENT | {"pipe": PIPE | {"tie_in_temperature_c": -10}}, shaped("levels", count), warmth


def fill(database, name, count):
    definition, pressures, temperatures = request_of(name, count)
    whole = Readings(START_US + MINUTE_US * np.arange(count), pressures, temperatures)
    for first in range(0, count, 500_000):
        with database.writing() as connection:
            segments.put(connection, f"{name}-{count}", definition)
            segment = segments.find(connection, f"{name}-{count}")
            stored.exchange(connection, segment, floats([]), whole[first : first + 500_000])


def stored_bytes(database):
    query = "SELECT pg_total_relation_size('readings') + pg_total_relation_size('summaries')"
    if database.is_sqlite:
        query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
    with database.reading() as connection:
        return connection.exec_driver_sql(query).scalar()


def assessor(server, name):
    definition, pressures, temperatures = request_of(name, SMALL)
    history = {"pressure": pressures} | ({"temperature": temperatures} if name == "warm" else {})
    content = orjson.dumps(definition | {"history": history}, option=orjson.OPT_SERIALIZE_NUMPY)
    return lambda: server.json("POST", "/v1/assessments", content)


def growing_history(kind):
    wanted = [(name, SMALL) for name in SERIES]
    wanted += [(name, count) for count, (names, _) in SIZES.items() for name in names]
    with scratch_database(kind) as url:
        with contextlib.closing(open_database(url)) as database:
            for name, count in wanted:
                fill(database, name, count)
            each = stored_bytes(database) / sum(count for _, count in wanted)
            yield row(f"Disk for a reading, with its summaries, {kind}", f"{each:.0f} bytes")
        with Server(url, options=["--no-worker"]) as server:
            live = {
                (name, count): poster(server, f"{name}-{count}", count, True)
                for name, count in wanted
            }
            name, (ours, peer) = worst(
                {n: race(live[n, SMALL], assessor(server, n), 2) for n in SERIES}
            )
            yield at_most(
                f"Post one reading, then quantiles, {kind}: {name}",
                ours,
                "assessing those 19,000 over HTTP",
                peer,
                2,
            )
            for count, (names, target) in SIZES.items():
                name, (ours, peer) = worst(
                    {n: race(live[n, count], live[n, SMALL], 2) for n in names}
                )
                yield at_most(
                    f"The same at {count:,} stored: {name}", ours, "19,000 stored", peer, target
                )
            peak = server.peak_worker_megabytes()
    yield row("Its memory", f"{peak:.0f} MB", target="≤ 300 MB", is_met=peak <= 300)

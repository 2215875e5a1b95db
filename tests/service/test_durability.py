import http.client
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from service.app import create_app
from service.settings import open_database
from service.store.database import Database, SetupError
from service.store.migrate import migrate
from service.store.tables import metadata
from tests.databases import POSTGRES_URL, Relay, scratch_database
from tests.live import Server
from tests.synthetic import SEGMENT, pressures, readings, readings_csv

A = "/v1/segments/a"


def test_migrations_build_the_current_tables(database):
    with database.reading() as connection:
        context = MigrationContext.configure(
            connection, opts={"version_table": "pipemargin_version"}
        )
        assert compare_metadata(context, metadata) == []


def test_a_database_from_a_newer_release_is_left_alone(database, database_url):
    with database.writing() as connection:
        connection.exec_driver_sql("UPDATE pipemargin_version SET version_num = 'future'")
    with pytest.raises(SetupError, match="newer release"):
        open_database(database_url)


@pytest.mark.slow
def test_kill_9_loses_no_acknowledged_batch_and_leaves_no_half_of_one(database_url):
    size, acknowledged = 20_000, []
    batches = [readings_csv(size, first=i * size) for i in range(30)]
    with Server(database_url) as server:
        server.json("PUT", A, SEGMENT)

        def write():
            try:
                for batch in batches:
                    acknowledged.append(server.json("POST", f"{A}/readings", batch, "text/csv"))
            except (OSError, http.client.HTTPException):
                return

        writer = threading.Thread(target=write)
        writer.start()
        while len(acknowledged) < 2 and writer.is_alive():
            time.sleep(0.001)
        time.sleep(0.05)
        server.kill()
        writer.join()
    client = create_app(open_database(database_url)).test_client()
    rows = client.get(f"{A}/assessment").json["readings"]["total"]
    assert rows in (len(acknowledged) * size, (len(acknowledged) + 1) * size)
    assert client.get(A).json["reading_count"] == rows


@pytest.mark.slow
def test_two_servers_start_together_and_share_eight_writers(database_url):
    one, other = Server(database_url, workers=2), Server(database_url, workers=2)
    everything = readings(pressures(450))["readings"]
    with one, other, ThreadPoolExecutor(8) as pool:

        def write(number):
            server = (one, other)[number % 2]
            server.json("PUT", A, SEGMENT)
            batch = {"readings": everything[50 * number : 50 * number + 100]}
            return server.json("POST", f"{A}/readings", batch)["stored"]

        assert sum(pool.map(write, range(8))) == 450
        for extra in range(6):
            one.json("POST", f"{A}/readings", readings([7], first=450 + extra))
            assert other.json("GET", f"{A}/quantiles")["readings"]["used"] == 451 + extra
        metrics = one.send("GET", "/metrics")[1].decode()
    assert (
        'count{method="POST",route="/v1/segments/<segment_id>/readings",status="200"} 10.0'
        in metrics
    )


@pytest.mark.skipif(not POSTGRES_URL, reason="needs PIPEMARGIN_TEST_DATABASE_URL")
def test_a_database_that_goes_away_gives_503_and_then_recovers():
    with scratch_database("postgresql") as url:
        relay = Relay(url)
        client = create_app(open_database(relay.url)).test_client()
        client.put(A, json=SEGMENT)

        def statuses():
            written = client.post(f"{A}/readings", json=readings([6, 7]))
            asked = [client.get(path) for path in (f"{A}/quantiles", "/ready", "/health")]
            return [reply.status_code for reply in (written, *asked)]

        assert statuses() == [200] * 4
        relay.cut()
        assert statuses() == [503, 503, 503, 200]
        relay.is_up = True
        assert statuses() == [200] * 4
        relay.cut()


def test_a_first_version_database_opens_whole(database_url):
    database = Database(database_url)
    migrate(database, "0001")
    with database.writing() as connection:
        row = sa.text("INSERT INTO segments VALUES (1, 'a', :definition, 'first', 1)")
        connection.execute(row.bindparams(sa.bindparam("definition", SEGMENT, sa.JSON)))
        connection.exec_driver_sql("INSERT INTO readings VALUES (1, 0, 6.5, NULL)")
    client = create_app(open_database(database_url)).test_client()
    assert client.get(f"{A}/readings").json["readings"][0]["pressure_mpa"] == 6.5
    assert client.get(f"{A}/inspections").json == {"inspections": []}

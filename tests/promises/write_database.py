"""Write the dumps of a small synthetic database, and the replies that must always come from them.

At a release, on its clean checkout, with pg_dump on the PATH and PIPEMARGIN_TEST_DATABASE_URL set:

    PYTHONPATH=CHECKOUT python tests/promises/write_database.py

The files are named for the checkout's commit. Add that name to test_promises.py. A second pair of
dumps holds fieldwork on files that were corrected, for test_pinning.py.
"""

import contextlib
import json
import re
import sqlite3
import subprocess
from pathlib import Path
from unittest import mock

import numpy as np
import sqlalchemy as sa
from click.testing import CliRunner

import service
from service.app import create_app
from service.cli import main
from service.settings import open_database
from tests.databases import POSTGRES_URL, scratch_database
from tests.synthetic import readings, readings_csv

HERE = Path(__file__).parent
KEY = "a-synthetic-key-of-24-or-more-characters"
PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "grade": "X60", "maop_mpa": 7.5}
HEADER = "Distance [m],Feature,Depth [%],Length [mm],Width [mm],O'clock,Surface,Comment"
KM_12, TWO_RUNS, RELISTED = (f"/v1/segments/{name}" for name in ("km-12", "two-runs", "relisted"))
EARLIER, LATER = "2019-06-03", "2024-06-03"
JOINTS, PITS = 48, 36


def listing(rows):
    return "\n".join([HEADER, *rows]).encode()


def store_readings_and_files(send):
    """Store what the first releases could: coupons, readings, tags, criteria and one listing."""
    rule = {"name": "metal loss over 60%", "feature": "metal_loss", "depth_over": 0.6}
    criteria = {"title": "Synthetic rules", "rules": [rule | {"within_days": 90}]}
    send("PUT", "/v1/criteria/own", criteria)
    tags = {"pressure": "PT-1", "temperature": "TT-1"}
    definition = {"name": "Synthetic: участок", "pipe": PIPE, "limits": {"recent_days": 20}}
    send("PUT", KM_12, definition | {"tags": tags})
    send("PUT", f"{KM_12}/coupons", b"Yield strength [MPa]\n451\n462\n438\n480\n456\n469\n")
    send("POST", f"{KM_12}/readings", readings_csv(39, step="D"))
    tagged = [
        {"tag": tag, "time": "2025-02-09T00:00:00Z", "value": value}
        for tag, value in (("TT-1", 18.5), ("PT-1", 6.12))
    ]
    send("POST", "/v1/readings", {"readings": tagged})
    rows = [
        "0,Girth weld,,,,,,",
        "5,Metal loss,62,120,40,6:00,External,",
        "12,Girth weld,,,,,,",
        "15,Dent,3,100,80,12:00,,",
        "20,Metal loss,30,40,30,3:00,Internal,",
        "22,Metal loss,45,60,30,5:00,External,",
    ]
    send("PUT", f"{KM_12}/inspections/2024-05-06", listing(rows))
    sleeve = {"kind": "steel_sleeve", "date": "2024-07-01", "from_m": 4.5, "to_m": 6}
    send("PUT", f"{KM_12}/repairs/r1", sleeve | {"note": "Synthetic"})
    send("GET", f"{KM_12}/assessment")


class SyntheticRun:
    """One tool's listing of the same welds and pits. Each pit's comment names it: "pit 7"."""

    def __init__(self, day, offset_m, drift, deeper_percent, first_pit):
        rng = np.random.default_rng(0)
        welds = np.append(0, np.cumsum(rng.uniform(7, 13, JOINTS)))
        joints = np.sort(rng.choice(JOINTS, PITS, replace=False))
        pits = welds[joints] + rng.uniform(1.5, 5.5, PITS)
        hours = rng.integers(1, 13, PITS)
        self.day, self.path = day, f"{TWO_RUNS}/inspections/{day}"
        self.pits_m = offset_m + (1 + drift) * pits
        features = [(at, "Girth weld,,,,,,") for at in offset_m + (1 + drift) * welds]
        for pit in range(first_pit, PITS):
            # Every fifth pit is deep enough to be urgent unless it is accepted or repaired.
            depth = 82 if pit % 5 == 0 else 14 + pit % 12 + deeper_percent
            sizes = f"{depth},{20 + pit},20,{hours[pit]}:00"
            features.append((self.pits_m[pit], f"Metal loss,{sizes},External,pit {pit}"))
        self.rows = [f"{at:.3f},{rest}" for at, rest in sorted(features)]

    def row(self, pit):
        return next(n for n, text in enumerate(self.rows, 2) if text.endswith(f",pit {pit}"))

    def sleeve(self, pit, day):
        at = round(float(self.pits_m[pit]), 1)
        ends = {"from_m": round(at - 0.5, 1), "to_m": round(at + 0.5, 1)}
        return {"kind": "steel_sleeve", "date": day, "inspection_date": self.day, **ends}


def store_two_runs(send):
    """Store fieldwork on both runs of a gas line. The same pit has another row in each run."""
    earlier = SyntheticRun(EARLIER, offset_m=0, drift=0, deeper_percent=0, first_pit=2)
    later = SyntheticRun(LATER, offset_m=37, drift=0.004, deeper_percent=1, first_pit=0)
    town = {"from_m": 300, "to_m": 400, "class_location": 3}
    assumptions = {"criteria": "49cfr192", "class_location": 1, "stretches": [town]}
    send("PUT", TWO_RUNS, {"pipe": PIPE, "assumptions": assumptions})
    send("POST", f"{TWO_RUNS}/readings", readings(5 + 0.2 * np.sin(2.4 * np.arange(12)).round(3)))

    def review(run, pit, **decision):
        note = {"note": f"Synthetic: pit {pit}"}
        send("PUT", f"{run.path}/reviews/{run.row(pit)}", decision | note)

    def measure(run, pit, **sizes):
        found = {"row": run.row(pit), "note": f"Synthetic: pit {pit}", **sizes}
        send("PUT", f"{run.path}/measurements", {"measurements": [found]})

    send("PUT", earlier.path, listing(earlier.rows))
    measure(earlier, 7, depth_of_wall=0.19)
    review(earlier, 5, decision="accept")
    review(earlier, 6, decision="dig", due_date="2020-01-15")
    send("PUT", f"{TWO_RUNS}/repairs/on-earlier", earlier.sleeve(10, "2019-09-02"))

    send("PUT", later.path, listing(later.rows))
    measure(later, 17, depth_mm=2.28, length_mm=80)
    measure(later, 18, depth_of_wall=0.16)
    review(later, 15, decision="accept")
    review(later, 16, decision="dig", due_date="2025-01-15")
    send("PUT", f"{TWO_RUNS}/repairs/on-later", later.sleeve(20, "2024-09-02"))


def store_replaced_listing(send):
    """Store a measurement and a review, then a listing whose rows are two further down."""
    run = f"{RELISTED}/inspections/{LATER}"
    rows = [
        "100,Metal loss,30,50,30,6:00,External,measured",
        "200,Crack,,40,,12:00,,accepted",
        "900,Metal loss,10,20,20,6:00,External,slight",
    ]
    added = ["40,Metal loss,12,20,20,3:00,External,added pit", "60,Crack,,40,,9:00,,added crack"]
    send("PUT", RELISTED, {"pipe": PIPE})
    send("PUT", run, listing(rows))
    send("PUT", f"{run}/measurements", {"measurements": [{"row": 2, "depth_of_wall": 0.7}]})
    send("PUT", f"{run}/reviews/3", {"decision": "accept", "note": "Synthetic: a trim mark"})
    send("PUT", run, listing([*added, *rows]))


FIRST_FILE = SyntheticRun(LATER, offset_m=0, drift=0, deeper_percent=0, first_pit=22)
# It lists two more pits, and the deep pit 25 where the first file has the slight pit 26.
SHIFT_M = float(FIRST_FILE.pits_m[26] - FIRST_FILE.pits_m[25])
SHIFTED_FILE = SyntheticRun(LATER, offset_m=SHIFT_M, drift=0, deeper_percent=0, first_pit=20)


def store_corrections(send):
    """Store a segment for each way in which fieldwork could outlive the file that it was on."""

    def segment(name, *steps, **definition):
        path = f"/v1/segments/{name}"
        send("PUT", path, {"pipe": PIPE} | definition)
        for method, route, body in steps:
            send(method, path + route, body)

    def measure(file, pit, depth):
        found = [{"row": file.row(pit), "depth_of_wall": depth}]
        return "PUT", f"{run}/measurements", {"measurements": found}

    def sleeve(file, pit, **more):
        repair = file.sleeve(pit, "2024-09-02") | more
        return "PUT", "/repairs/r", {name: value for name, value in repair.items() if value}

    run = f"/inspections/{LATER}"
    first, shifted = (("PUT", run, listing(file.rows)) for file in (FIRST_FILE, SHIFTED_FILE))
    on_first, delete = sleeve(FIRST_FILE, 26), ("DELETE", run, None)
    segment("replaced", first, on_first, measure(FIRST_FILE, 27, 0.7), shifted)
    on_shifted = sleeve(SHIFTED_FILE, 25), measure(SHIFTED_FILE, 27, 0.7)
    segment("undone", first, shifted, *on_shifted, ("DELETE", "/uploads/2", None))
    segment("deleted", first, on_first, delete)
    segment("deleted-and-shifted", first, on_first, delete, shifted)
    segment("undone-and-sent-again", first, on_first, ("DELETE", "/uploads/1", None), first)
    segment("uninspected", sleeve(FIRST_FILE, 25, inspection_date=None))

    long = "PUT", run, listing(["100,Metal loss,60,400,50,6:00,External,long"])
    accept = "PUT", f"{run}/reviews/2", {"decision": "accept", "note": "Synthetic"}
    low, high = ({"pipe": PIPE | {"maop_mpa": maop}} for maop in (5.5, 9.2))
    segment("accepted", long, accept, **low)
    segment("raised", long, accept, ("PUT", "", high), **low)
    town = {"from_m": 90, "to_m": 110, "class_location": 3}
    segment("town", first, assumptions={"class_location": 1, "stretches": [town]})


def fill_with_corrections(url):
    with contextlib.closing(open_database(url)) as database:
        store_corrections(sender(create_app(database).test_client()))


def sender(client):
    def send(method, path, body=None):
        content = {"json" if isinstance(body, dict) else "data": body}
        reply = client.open(path, method=method, **content)
        assert reply.status_code < 300, reply.text
        return reply.json

    return send


def lasting_paths():
    """List the routes that tell what is stored, and compute nothing."""
    yield from ("/v1/segments", "/v1/criteria/own", "/v1/alerts", f"{KM_12}/readings")
    for segment in KM_12, TWO_RUNS, RELISTED:
        for part in "inspections", "repairs", "uploads", "events":
            yield f"{segment}/{part}"
    # Not those of the replaced listing: a later release may give them their new rows.
    for day in EARLIER, LATER:
        for part in "reviews", "measurements":
            yield f"{TWO_RUNS}/inspections/{day}/{part}"


def without_run_stamps(reply):
    """Leave out the times of writing and the random ids, which differ between the two dumps."""
    if isinstance(reply, list):
        return [without_run_stamps(item) for item in reply]
    if not isinstance(reply, dict):
        return reply
    is_reading, is_alert = "pressure_mpa" in reply, "is_delivered" in reply
    left_out = set() if is_reading else {"time", "id"} if is_alert else {"time"}
    return {name: without_run_stamps(reply[name]) for name in reply if name not in left_out}


def fill(url):
    """Store everything through the API, and return the replies that are to last."""
    environment = {"PIPEMARGIN_DATABASE_URL": url}
    with mock.patch.dict("os.environ", environment, PIPEMARGIN_API_KEY=f"{KEY}-revoked"):
        assert CliRunner().invoke(main, ["keys", "revoke", "environment"]).exit_code == 0
    with mock.patch.dict("os.environ", PIPEMARGIN_API_KEY=KEY):
        database = open_database(url)
    client = create_app(database).test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"
    send = sender(client)
    store_readings_and_files(send)
    store_two_runs(send)
    store_replaced_listing(send)
    # A status leaves alerts and cached results behind, which a later release must cope with.
    for segment in KM_12, TWO_RUNS, RELISTED:
        send("GET", f"{segment}/status")
    replies = {path: without_run_stamps(send("GET", path)) for path in lasting_paths()}
    database.close()
    return replies


def dump_sqlite(url):
    with contextlib.closing(sqlite3.connect(sa.make_url(url).database)) as connection:
        return "\n".join(connection.iterdump()) + "\n"


def dump_postgresql(url):
    """Dump the scratch schema as plain statements that restore into any other schema."""
    schema = sa.make_url(url).query["options"].rpartition("=")[2]
    command = ["pg_dump", "--inserts", "--no-owner", "--no-acl", f"--schema={schema}", POSTGRES_URL]
    script = subprocess.check_output(command, encoding="utf-8").replace(f"{schema}.", "")
    setup = re.compile(r"$|--|\\|SET |CREATE SCHEMA|SELECT pg_catalog.set_config")
    return "".join(f"{line}\n" for line in script.splitlines() if not setup.match(line))


def write_files():
    if not POSTGRES_URL:
        raise SystemExit("Set PIPEMARGIN_TEST_DATABASE_URL.")
    git = ["git", "-C", service.__path__[0], "rev-parse", "--short=7", "HEAD"]
    release = subprocess.check_output(git, text=True).strip()
    replies = {}
    for kind, dump in ("sqlite", dump_sqlite), ("postgresql", dump_postgresql):
        with scratch_database(kind) as url:
            replies[kind] = fill(url)
            (HERE / f"{release}.{kind}.sql").write_text(dump(url), encoding="utf-8")
        with scratch_database(kind) as url:
            fill_with_corrections(url)
            (HERE / f"{release}-corrections.{kind}.sql").write_text(dump(url), encoding="utf-8")
    assert replies["sqlite"] == replies["postgresql"]
    text = json.dumps(replies["sqlite"], indent=1, ensure_ascii=False)
    (HERE / f"{release}.replies.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    write_files()

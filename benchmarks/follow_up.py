"""What a status costs after everyday changes to a synthetic line, over HTTP."""

import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from benchmarks.measure import at_most, row
from benchmarks.register import DAYS, SEGMENT, read, three_runs
from tests.lines import HEADER, SLIGHT
from tests.live import Server

PATH = "/v1/segments/a"
START = datetime.now(UTC) - timedelta(800)


def timed_status(server):
    start = time.perf_counter()
    server.json("GET", f"{PATH}/status")
    return time.perf_counter() - start


def post(server, pressures, first_minute=0, step=1, temperatures=None):
    minutes = first_minute + step * np.arange(len(pressures))
    times = np.datetime64(START.replace(tzinfo=None), "m") + minutes
    columns = [times.astype(str).tolist(), np.round(pressures, 4).tolist()]
    header = "Time,Pressure [MPa]"
    if temperatures is not None:
        columns.append(["" if np.isnan(each) else f"{each:.1f}" for each in temperatures])
        header += ",Temperature [C]"
    rows = (",".join(map(str, cells)) for cells in zip(*columns, strict=True))
    server.json("POST", f"{PATH}/readings", "\n".join([header, *rows]).encode(), "text/csv")


def pressures(count):
    """A daily swing, with noise."""
    noise = np.random.default_rng(0).normal(0, 0.03, count)
    return 5.5 + 0.4 * np.sin(np.arange(count) / 229) + noise


def store_line(server, files, path=PATH, **definition):
    server.json("PUT", path, SEGMENT | definition)
    for day, content in zip(DAYS[-len(files) :], files, strict=True):
        server.json("PUT", f"{path}/inspections/{day}", content, "text/csv")


def change_rows(defects, share):
    history = pressures(8760)
    with Server(options=["--no-worker"]) as server:
        store_line(server, three_runs(300))  # so that the first status loads no library
        timed_status(server)
        server.send("DELETE", PATH)
        store_line(server, three_runs(defects))
        post(server, history, step=60)
        first = timed_status(server)
        listed = server.json("GET", f"{PATH}/anomalies?standing=due&limit=50")["anomalies"]
        one, other = [each for each in listed if each["inspection_date"] == str(DAYS[-1])][:2]
        review = {"decision": "accept", "note": "Synthetic."}
        sleeve = {"kind": "steel_sleeve", "date": "2025-06-01"}
        sleeve |= {"from_m": other["distance_m"] - 1, "to_m": other["distance_m"] + 1}
        changes = {
            "a review": lambda: server.json(
                "PUT", f"{PATH}/inspections/{DAYS[-1]}/reviews/{one['row']}", review
            ),
            "a repair": lambda: server.json("PUT", f"{PATH}/repairs/one", sleeve),
            "a record reading": lambda: post(server, [history.max() + 0.001], 60 * history.size),
        }
        for name, change in changes.items():
            change()
            work = f"The status of {defects:,} defects in three runs, after {name}"
            yield at_most(work, timed_status(server), "the first", first, share)
        peak = server.peak_worker_megabytes()
    yield row("Its memory", f"{peak:.0f} MB", target="< 700 MB", is_met=peak < 700)


def shifted(content, metres):
    """The same listing with its odometer, the first column, corrected."""
    header, *lines = content.decode().splitlines()
    cells = (line.split(",", 1) for line in lines)
    return "\n".join([header, *(f"{float(at) + metres:.3f},{rest}" for at, rest in cells)]).encode()


def store_recorded_line(server, files, count):
    """Store `count` records on the last run: a fifth repairs, and the rest in equal parts."""
    run = read(files[-1:])[0].run
    chosen = np.random.default_rng(0).choice(len(run), count, replace=False)
    repaired, measured, accepted = np.split(chosen, [count // 5, 3 * count // 5])
    server.json("PUT", PATH, SEGMENT)
    # Repairs are quick to store before any listing, and are then pinned to the first that comes.
    for index in repaired:
        start = float(run.distance_m[index])
        sleeve = {"kind": "steel_sleeve", "date": "2025-06-01"}
        sleeve |= {"from_m": start - 0.2, "to_m": start + 0.8}
        server.json("PUT", f"{PATH}/repairs/{index}", sleeve)
    last = f"{PATH}/inspections/{DAYS[-1]}"
    server.json("PUT", last, files[-1], "text/csv")
    depths = run.listing.depth_of_wall[measured]
    depths = np.clip(depths + np.random.default_rng(1).normal(0, 0.04, depths.size), 0.01, 0.99)
    sizes = zip(run.row[measured].tolist(), depths.tolist(), strict=True)
    found = [{"row": number, "depth_of_wall": depth} for number, depth in sizes]
    server.json("PUT", f"{last}/measurements", {"measurements": found})
    review = {"decision": "accept", "note": "Synthetic.", "rows": run.row[accepted].tolist()}
    server.json("POST", f"{last}/reviews", review)


def first_status_with_records(files, count):
    """Time the first status of a process that has nothing of the line in its cache."""
    corrected = [*files[:-1], shifted(files[-1], 30)]
    with tempfile.TemporaryDirectory() as folder:
        url = f"sqlite:///{folder}/line.db"
        with Server(url, options=["--no-worker"]) as server:
            if count:
                store_recorded_line(server, files, count)
            store_line(server, corrected)
            post(server, pressures(8760), step=60)
        with Server(url, options=["--no-worker"]) as server:
            store_line(server, three_runs(300), "/v1/segments/b")
            server.json("GET", "/v1/segments/b/status")  # so that the timed one loads no library
            taken = timed_status(server)
            status = server.json("GET", f"{PATH}/status")
    # A record that found no place would cost less than one that did.
    codes = [each["code"] for each in status["reasons"] + status["warnings"]]
    assert not [code for code in codes if code.endswith("_not_placed")], codes
    assert status["anomaly_counts"]["repaired"] >= count // 5
    return taken


def placing_row(defects, count):
    files = three_runs(defects)
    plain, placed = (first_status_with_records(files, each) for each in (0, count))
    work = (
        f"The first status of {defects:,} defects in three runs, with {count:,} records "
        "from a replaced listing"
    )
    return at_most(work, placed, "with neither", plain, 1.2)


def listing(*rows):
    return "\n".join([HEADER, *rows, *SLIGHT]).encode()


def status_with_crack(count):
    with Server(options=["--no-worker"]) as server:
        store_line(server, [listing("100,Crack,20,60,1,3:00,External,")])
        post(server, pressures(count))
        times = []
        for minute in range(count, count + 12):
            post(server, [5.5], minute)
            times.append(timed_status(server))
    return min(times)


def memory_row():
    """A thermometer that was out makes a restrained pipe's status read the whole history."""
    count = 200_000
    temperatures = 20 + 10 * np.sin(np.arange(count) / 5000)
    temperatures[60_000:70_000] = np.nan
    pipe = SEGMENT["pipe"] | {"tie_in_temperature_c": 5}
    with Server(options=["--no-worker"]) as server:
        store_line(server, [listing()], pipe=pipe)
        post(server, pressures(count), temperatures=temperatures)
        status = Path(f"/proc/{server.workers()[0]}/status")
        resident = []
        for minute in range(count, count + 201):
            post(server, [5.5], minute, temperatures=[20.0])
            timed_status(server)
            resident.append(int(status.read_text().split("VmRSS:")[1].split()[0]) / 1024)
    added = resident[-1] - resident[0]
    work = "Memory added by 200 posts with statuses"
    return row(work, f"{added:.0f} MB", target="< 60 MB", is_met=added < 60)


def run():
    yield from change_rows(100_000, 0.1)
    yield from change_rows(3000, 0.25)
    yield placing_row(100_000, 5000)
    long, short = status_with_crack(1_000_000), status_with_crack(100_000)
    yield at_most("A status with a crack, at 1,000,000 readings", long, "at 100,000", short, 2)
    yield memory_row()

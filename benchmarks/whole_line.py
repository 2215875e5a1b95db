"""What field measurements, hills and cracks add to the ranking of a synthetic line."""

from dataclasses import replace

import numpy as np

from benchmarks.measure import at_most, race, row, seconds
from benchmarks.register import DAYS, SEGMENT, ranked, read
from integrity import Readings
from integrity.inspection.sizing.measurements import Measurement
from integrity.liquid import Liquid
from integrity.register.inputs import LineRecords
from integrity.register.record.pins import Edition, Pinned, Report
from tests.lines import HEADER
from tests.live import Server
from tests.runs import PIPE
from tests.synthetic import recent_readings

DAY = DAYS[-1]
OIL = {"density_kg_m3": 850, "gauge_elevation_m": 300}
RNG = np.random.default_rng(0)


def listing(defects, cracks):
    places = np.sort(RNG.uniform(0, 300_000, defects + cracks))
    kinds = RNG.permutation(["Metal loss"] * defects + ["Crack"] * cracks)
    depths = np.minimum(10 + RNG.gamma(2, 4, places.size), 75)
    lengths = RNG.lognormal(3.6, 0.6, places.size) + 10
    heights = 300 + 90 * np.sin(places / 9000) + 20 * np.sin(places / 700)
    clocks = RNG.integers(1, 13, places.size)
    line = "{:.3f},{},{:.0f},{:.0f},10,{}:00,External,,{:.1f}".format
    rows = map(line, places, kinds, depths, lengths, clocks, heights)
    return "\n".join([f"{HEADER},Elevation [m]", *rows]).encode()


def ranking(records, readings):
    listed = ranked(records, readings=readings)
    return listed.defects(np.arange(min(len(listed.order), 1000)))


def dug(run):
    calls = run.listing.depth_of_wall
    return [
        Measurement(
            DAY,
            int(run.row[i]),
            calls[i] + RNG.normal(0, 0.06),
            None,
            0.02,
            None,
            run.distance_m[i],
        )
        for i in np.argsort(-calls)[:30].tolist()
    ]


def memory_row(content, measurements, pressures):
    with Server(options=["--no-worker"]) as server:
        path = f"/v1/segments/a/inspections/{DAY}"
        server.json("PUT", "/v1/segments/a", SEGMENT | {"liquid": OIL})
        server.json("POST", "/v1/segments/a/readings", recent_readings(pressures))
        server.json("PUT", path, content, "text/csv")
        found = [{"row": m.row, "depth_of_wall": float(m.depth_of_wall)} for m in measurements]
        server.json("PUT", f"{path}/measurements", {"measurements": found})
        server.json("GET", f"{path}/defects")
        server.json("GET", "/v1/segments/a/status")
        peak = server.peak_worker_megabytes()
    return row(
        "All three together, over HTTP", f"{peak:.0f} MB", target="< 1 GB", is_met=peak < 1000
    )


def run():
    hours = np.arange(8760)
    pressures = 5 + np.sin(hours / 5) + RNG.normal(0, 0.1, hours.size)
    readings = Readings(1.7e15 + 3.6e9 * hours, pressures, np.full(hours.size, np.nan))
    (large,) = read([listing(100_000, 0)])
    plain = LineRecords(PIPE, {DAY: large.run})
    for work, records in {
        "30 field measurements": replace(
            plain,
            measurements=[Pinned(m.row, Report(Edition(DAY), m.row), m) for m in dug(large.run)],
        ),
        "elevations": replace(plain, liquid=Liquid(**OIL)),
    }.items():
        ours, peer = race(
            lambda r=records: ranking(r, readings), lambda: ranking(plain, readings), 2
        )
        yield at_most(f"Ranking 100,000 defects with {work}", ours, "without", peer, 1.25)
    (cracked,) = read([listing(10, 10_000)])
    cracks = seconds(lambda: ranking(LineRecords(PIPE, {DAY: cracked.run}), readings))
    yield at_most("Rating and growing 10,000 cracks", cracks, "that ranking", peer, 1)
    content = listing(90_000, 10_000)
    yield memory_row(content, dug(read([content])[0].run), pressures[:365])

"""The register with its digs and verdict, on large, crowded or much repaired synthetic lines."""

from datetime import date

import numpy as np

from benchmarks.comparison import ranking
from benchmarks.corrosion import PIPE as PIPE_FIELDS
from benchmarks.measure import at_most, duration, race, row, seconds
from integrity.inspection.forecast.line_loads import Cycles, LineLoads
from integrity.inspection.growth.comparison import DatedRun
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.register.register import AnomalyFilter
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.regulations import CFR_195
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from service.operations.calculators.ranked_files import RankingInputs
from service.reports.report import dig_sheets
from service.schemas.assumptions import Assumptions
from service.schemas.segments import definition_of
from tests.lines import HEADER
from tests.live import Server, eventually
from tests.runs import PIPE, Line, Tool

DAYS = date(2013, 1, 1), date(2019, 1, 1), date(2025, 1, 1)
SEGMENT = {"pipe": PIPE_FIELDS, "strength": {"mean": 455, "std": 16}}


def read(files):
    options = ListingOptions(wall_column="none")
    runs = (read_listing(content, options, PIPE).features for content in files)
    return list(map(DatedRun, DAYS[-len(files) :], runs))


def ranked(records, criteria=None, readings=None):
    loads = LineLoads.of_readings(readings, PIPE)
    cycles = Cycles.of_readings(readings) if readings else None
    segment = definition_of(SEGMENT)
    inputs = LineInputs(
        records=records,
        scope=Scope(DAYS[-1]),
        strength=segment.strength,
        today=date.today(),
        basis=RatingBasis(criteria),
        pressures={day: loads.pressures(day, cycles) for day in records.runs} if loads else {},
    )
    return RankingInputs(segment, Assumptions(), inputs, loads, []).ranked()


def register(runs, criteria=None):
    line = ranked(LineRecords(PIPE, {each.day: each.run for each in runs}), criteria).line
    line.register.anomalies(line.register.chosen(AnomalyFilter())[:1000])
    return line


def three_runs(defects):
    line = Line(joints=defects // 2, defects=defects, rate=0.05)
    line.depths += 0.08  # so that nearly all are reported
    return [line.csv(Tool(6 * n, offset_m=20 * n, drift=0.001 * n, error=0.04)) for n in range(3)]


def pits(count, length_m, seed):
    places = np.random.default_rng(0).uniform(0, length_m, count)
    depths = np.random.default_rng(seed).integers(10, 40, count)
    rows = map("{:.3f},Metal loss,{},30,30,6:00,External,".format, np.sort(places), depths)
    return "\n".join([HEADER, *rows]).encode()


def sleeves_and_dents(count):
    rows = (
        f"{10 * n},Steel sleeve,,1000,,,,\n{10 * n + 0.4 + 5 * (n % 2)},Dent,1.5,100,80,12:00,,"
        for n in range(count)
    )
    return "\n".join([HEADER, *rows, "7,Metal loss,20,30,30,6:00,External,"]).encode()


def memory_row(files, most_megabytes):
    with Server(options=["--no-worker"]) as server:
        server.json("PUT", "/v1/segments/a", SEGMENT)
        for day, content in zip(DAYS, files, strict=False):
            server.json("PUT", f"/v1/segments/a/inspections/{day}", content, "text/csv")
        server.json("GET", "/v1/segments/a/status")
        server.json("GET", "/v1/segments/a/anomalies")
        peak = server.peak_worker_megabytes()
    return row(
        "Its memory over HTTP",
        f"{peak:.0f} MB",
        target=f"< {most_megabytes} MB",
        is_met=peak < most_megabytes,
    )


def alert_row(large_file):
    """Four large lines would take every thread of the worker, if they were let."""

    def delay(server, name):
        server.json("PUT", f"/v1/segments/{name}", SEGMENT)
        through_the_wall = f"{HEADER}\n7,Metal loss,90,30,30,6:00,External,".encode()
        server.json(
            "PUT", f"/v1/segments/{name}/inspections/{DAYS[0]}", through_the_wall, "text/csv"
        )

        def is_alerted():
            return any(a["segment_id"] == name for a in server.json("GET", "/v1/alerts")["alerts"])

        return seconds(lambda: eventually(is_alerted, 300), 0)

    with Server() as server:
        delay(server, "warming-up")
        idle = delay(server, "first")
        for number in range(4):
            path = f"/v1/segments/large-{number}"
            server.json("PUT", path, SEGMENT)
            server.json("PUT", f"{path}/inspections/{DAYS[0]}", large_file, "text/csv")
        busy = delay(server, "second")
    work = "An alert, while four lines of 100,000 defects are refreshed"
    return row(work, duration(busy), f"when idle, {duration(idle)}", f"{busy / idle:.2f}× its time")


def run():
    files = three_runs(100_000)
    large = read(files)
    ours, peer = race(lambda: register(large), lambda: ranking(large), 3)
    work = "The register, digs and verdict of 100,000 defects in three runs"
    yield at_most(work, ours, "ranking the last", peer, 1.3)
    yield alert_row(files[-1])

    files = [pits(4000, 0.2, seed) for seed in (1, 2)]
    crowded = read(files)
    spread = read([pits(4000, 20_000, seed) for seed in (1, 2)])
    yield at_most(
        "4,000 defects in one spot, in two runs",
        seconds(lambda: register(crowded)),
        "spread out",
        seconds(lambda: register(spread)),
        5,
    )
    yield memory_row(files, 700)

    repaired = read([sleeves_and_dents(10_000)])
    yield at_most(
        "10,000 sleeves and 10,000 dents",
        seconds(lambda: register(repaired, CFR_195)),
        "100,000 defects",
        seconds(lambda: register(large[-1:])),
        1,
    )

    small = read([Line(joints=1000, defects=2400).csv(Tool(10))])
    line = register(small)
    dig_list = line.digs(30)
    sheets = seconds(lambda: dig_sheets(line, dig_list, dig_list.described(), "Synthetic"))
    yield at_most(
        "200 dig sheets for 2,000 defects",
        sheets,
        "their ranking",
        seconds(lambda: ranking(small)),
        3,
    )

"""Matching two synthetic runs, and ranking with the growth that they show."""

from datetime import date

import numpy as np

from benchmarks.corrosion import PIPE as PIPE_FIELDS
from benchmarks.corrosion import STEEL
from benchmarks.measure import at_most, row, seconds
from integrity.corrosion.conditions import ForecastInputs
from integrity.inspection.forecast.run_forecast import ForecastSettings, RunToForecast
from integrity.inspection.growth.comparison import DatedRun, compare
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.sizes import RunSizes
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from tests.live import Server
from tests.runs import PIPE, Line, Tool

DAYS = date(2018, 1, 1), date(2025, 1, 1)


def files_of(defects):
    line = Line(joints=defects // 2, defects=defects)
    line.depths += 0.2  # so that nearly all are reported
    return line.csv(Tool()), line.csv(Tool(7, offset_m=40, drift=0.002, missed_welds=0.01))


def read(files):
    options = ListingOptions(wall_column="none")
    return [
        DatedRun(day, read_listing(content, options, PIPE).features)
        for day, content in zip(DAYS, files, strict=True)
    ]


def ranking(runs, inputs=None):
    """The forecast of the last run alone, with growth learned from those before."""
    *earlier, latest = runs
    count = len(latest.run)
    found = AsFound.of(PIPE, latest.run, np.zeros(count, bool), None, np.zeros(count))
    comparisons = [compare(PIPE, each, latest) for each in reversed(earlier)]
    settings = ForecastSettings(inputs or ForecastInputs())
    is_open, stops = np.ones(count, bool), np.full(count, np.inf)
    sizes = RunSizes(PIPE, latest.run, None)
    return RunToForecast(
        found, sizes, STEEL, None, settings, is_open, stops, comparisons
    ).forecast()


def run():
    files = files_of(100_000)
    large, small = read(files), read(files_of(10_000))
    ours = seconds(lambda: compare(PIPE, *large), least=2)
    yield at_most(
        "Comparing runs of 100,000 defects",
        ours,
        "reading both",
        seconds(lambda: read(files), least=2),
        2,
    )
    yield at_most(
        "The same", ours, "a tenth of the size", seconds(lambda: compare(PIPE, *small)), 15
    )

    given = ForecastInputs(depth_growth_mm_per_year=0.3)
    learned = seconds(lambda: ranking(large))
    yield at_most(
        "Ranking them with learned growth",
        learned,
        "with a given rate",
        seconds(lambda: ranking(large[1:], given)),
        3,
    )
    with Server() as server:
        path = "/v1/segments/a"
        server.json("PUT", path, {"pipe": PIPE_FIELDS, "strength": {"mean": 455, "std": 16}})
        for day, content in zip(DAYS, files, strict=True):
            server.json("PUT", f"{path}/inspections/{day}", content, "text/csv")
        server.json("GET", f"{path}/inspections/{DAYS[1]}/defects?limit=100")
        peak = server.peak_worker_megabytes()
    yield row("Its memory over HTTP", f"{peak:.0f} MB", target="< 1 GB", is_met=peak < 1024)

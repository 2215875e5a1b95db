"""Thirty-year forecasts for a whole listing."""

import numpy as np

from benchmarks.measure import duration, faster, row, seconds, within
from integrity import Defect, Pipe, Strength
from integrity.corrosion import forecast, rank
from integrity.corrosion.conditions import DEFAULT_GROWTH, MODEL_ERRORS, Sizing
from integrity.inspection.runs.listing import MAX_DEFECTS, MAX_WALL_CLASSES
from kde import Normal
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from tests import naive
from tests.live import Server
from tests.synthetic import listing_csv, pressures, readings

PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "grade": "X60", "maop_mpa": 7.5}
STEEL, PEAK = Strength.from_moments(455, 16, "lognormal"), Normal(7.2, 0.15)


def monte_carlo(depth, length):
    u = np.random.default_rng(0).normal(size=(5, 1_000_000))
    laws = (
        Normal(0, Sizing().std_of_wall),
        DEFAULT_GROWTH,
        STEEL.law,
        MODEL_ERRORS["modified_b31g"].at(0.35),
        PEAK,
    )
    names = "sizing", "growth", "strength", "error", "pressure"
    draws = {name: law.from_normal(row) for name, law, row in zip(names, laws, u, strict=True)}
    failures = naive.forecast_failures(610, 9.5, depth, length, draws, range(31))
    return [(leaks | bursts).mean() for leaks, bursts in failures]


def with_most_walls(listing):
    header, *rows = listing.decode().splitlines()
    walls = 8 + np.arange(len(rows)) % MAX_WALL_CLASSES / 100
    lines = map("{},{:.2f}\n".format, rows, walls)
    return (f"{header},wall thickness [mm]\n" + "".join(lines)).encode()


def run():
    pipe, size = Pipe(**PIPE), 5000
    listing = read_listing(listing_csv(size), ListingOptions(), pipe).features.listing
    ours = seconds(lambda: rank(pipe, STEEL, listing, peak_pressure_mpa=PEAK)) / size
    peer = seconds(lambda: monte_carlo(3.3, 120))
    yield faster("30-year forecast, per defect", ours, "NumPy Monte Carlo, 10⁶ draws", peer, 1000)

    sizes = zip(listing.depths(pipe)[:40], listing.length_mm, strict=False)
    alone = [
        forecast(pipe, Defect(*s), strength=STEEL, peak_pressure_mpa=PEAK).years for s in sizes
    ]
    errors = []
    for year in (0, 1, 10, 30):
        columns = rank(pipe, STEEL, listing, peak_pressure_mpa=PEAK, at_year=year).columns
        for name in ("failure_probability", "annual_failure_probability"):
            errors += [
                columns[name][i] / getattr(years[year], name) - 1 for i, years in enumerate(alone)
            ]
    yield within("Its worst error, 40 defects", np.abs(errors).max(), "the one-defect route", 0.05)

    with Server() as server:
        path = "/v1/segments/a/inspections/2025-01-01"
        server.json("PUT", "/v1/segments/a", {"pipe": PIPE, "strength": {"mean": 455, "std": 16}})
        server.json("POST", "/v1/segments/a/readings", readings(pressures(365)))
        server.json("PUT", path, listing_csv(MAX_DEFECTS), "text/csv")
        first = seconds(lambda: server.json("GET", f"{path}/defects?limit=100"), budget=0)
        later = seconds(lambda: server.json("GET", f"{path}/defects?limit=100&offset=900"))
        assert server.send("GET", f"{path}/defects?format=csv")[0] == 200
        peak = server.peak_worker_megabytes()
        server.json("PUT", path, with_most_walls(listing_csv(MAX_DEFECTS)), "text/csv")
        at_limit = seconds(lambda: server.json("GET", f"{path}/defects?limit=100"), budget=0)
    figures = f"{duration(first)}, {peak:.0f} MB", "", f"later pages {duration(later)}"
    yield row(
        "Ranking 100,000 defects over HTTP", *figures, "< 120 s, 1 GB", first < 120 and peak < 1024
    )
    yield row(
        f"The same, in {MAX_WALL_CLASSES} wall thicknesses",
        duration(at_limit),
        f"in one, {duration(first)}",
        f"{at_limit / first:.2f}× its time",
    )

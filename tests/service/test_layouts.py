"""One known table in random layouts. Each is read right or refused, and never misread."""

import csv
import gzip
import io
import random
from datetime import datetime, timedelta

import pytest

from integrity import Pipe
from integrity.history import iso
from service.files.coupons.reader import CouponOptions, read_coupons
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from service.files.readings.batch import sift
from service.files.readings.reader import ReadingOptions, read_readings
from service.problems import RefusalError
from tests.workbooks import workbook

TIMES = [datetime(2025, 3, 13, 9) + timedelta(hours=7 * i) for i in range(8)]
PRESSURES = [6.12, 6.25, 6.08, 7.43, 6.31, 6.17, 6.22, 6.05]
YIELDS = [401.5, 415.0, 396.5, 420.0, 409.5, 388.0, 412.0, 405.5]
DEPTHS, LENGTHS = [22, 45, 78, 31, 12, 18, 55, 27], [40, 65, 120, 33, 250, 18, 90, 47]
WALL = 7.1


def scaled(values, factor):
    return [round(value * factor, 5) for value in values]


def written(rng, columns):
    """Each column is a title, a unit and its cells."""
    rng.shuffle(columns)
    form = rng.choice(["{} ({})", "{} [{}]", "{}, {}", "{}_{}", None])
    header = [[form.format(t, u) if form and u else t for t, u, _ in columns]]
    header += [] if form else [[unit for _, unit, _ in columns]]
    above = rng.choice(
        [[], [["Export of line 7"], []], [["# made by a logger"], ["# site: north"]]]
    )
    rows = above + header + [list(row) for row in zip(*(c for *_, c in columns), strict=True)]
    if rng.random() < 0.04:
        return workbook(Data=rows)
    delimiter, text = rng.choice(",;\t"), io.StringIO()
    if delimiter == ";":
        rows = [[str(c).replace(".", ",") if isinstance(c, float) else c for c in r] for r in rows]
    csv.writer(text, delimiter=delimiter).writerows(rows)
    content = text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
    return gzip.compress(content) if rng.random() < 0.1 else content


def some(rng, columns):
    return rng.sample(columns, rng.randint(0, min(4, len(columns))))


def readings_layout(rng):
    unit, factor = rng.choice([("MPa", 1), ("bar", 10), ("kPa", 1000), ("psig", 145.037738)])
    form = rng.choice(
        ["%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d-%b-%y %H:%M", None]
    )
    times = [
        (rng.choice(["Time", "Stamp", "Zeit"]), "", [t.strftime(form or "%Y-%m-%d") for t in TIMES])
    ]
    times += [] if form else [("Hour", "", [t.hour for t in TIMES])]
    pressure = (
        rng.choice(["Pressure", "Druck", "Outlet", "Presión", "PT-101"]),
        unit,
        scaled(PRESSURES, factor),
    )
    others = [
        ("DP", unit, scaled(PRESSURES, factor / 400)),
        ("Filter", unit, scaled(PRESSURES, factor / 90)),
        ("Set point", unit, [round(6.5 * factor, 3)] * 8),
        ("Gas", "°C", scaled(PRESSURES, 2)),
        ("Flow", "m3/h", scaled(PRESSURES, 310)),
        (rng.choice(["Status", "Alarm"]), "", ["High" if p > 7 else "Normal" for p in PRESSURES]),
        ("Pump status", "", [1, 1, 0, 0, 1, 1, 1, 1]),
        ("Shift", "", list("AABBCCAA")),
        ("Quality", "", [192] * 8),
        ("No", "", list(range(1, 9))),
    ]
    content = written(rng, [*times, pressure, *some(rng, others)])
    found = sift(read_readings(content, ReadingOptions(), 40), 40).readings
    assert [iso(time) for time in found.time_us] == [f"{time.isoformat()}Z" for time in TIMES]
    assert found.pressure_mpa == pytest.approx(PRESSURES, rel=1e-5)


def coupon_layout(rng):
    unit, factor = rng.choice([("MPa", 1), ("ksi", 0.145037738)])
    names = ["Yield", "Y.S.", "Rp0.2", "Streckgrenze", "Strength A", "Mez kluzu"]
    tensile = ["UTS", "Ult. Strength", "Strength", "Rm", "T.S.", "Pevnost"]
    others = [
        ("Heat", "", [f"H{i}" for i in range(8)]),
        ("Elongation", "%", scaled(YIELDS, 0.06)),
        ("SMYS", unit, [round(360 * factor, 1)] * 8),
    ]
    columns = [
        (rng.choice(names), unit, scaled(YIELDS, factor)),
        (rng.choice(tensile), unit, scaled(YIELDS, 1.28 * factor)),
    ]
    found = read_coupons(written(rng, columns + some(rng, others)), CouponOptions())
    assert found.samples_mpa == pytest.approx(YIELDS, rel=1e-5)


def listing_layout(rng):
    unit, factor = rng.choice([("mm", 1), ("in", 1 / 25.4)])
    depths = [
        ("%", DEPTHS),
        ("%", [f"{d}%" for d in DEPTHS]),
        (unit, scaled(DEPTHS, WALL * factor / 100)),
    ]
    depths.append(("%", [d / 100 if d > 12 else "<12%" for d in DEPTHS]))
    columns = [
        (rng.choice(["Log distance", "Odometer"]), "m", scaled(range(8), 11.5)),
        (rng.choice(["Feature", "Label", "Soort"]), "", ["Metal loss"] * 8),
        (rng.choice(["Depth", "Max depth", "Tiefe"]), *rng.choice(depths)),
        (rng.choice(["Length", "FeatureLength", "Axial"]), unit, scaled(LENGTHS, factor)),
        (rng.choice(["WT", "Reference t", "Espesor", "Dikte"]), unit, scaled([WALL] * 8, factor)),
    ]
    others = [
        (rng.choice(["Length", "Joint length"]), "m", scaled([12.1, 11.9] * 4, 1)),
        ("Width", unit, scaled(LENGTHS, factor / 2)),
        ("TypeCode", "", [2] * 8),
        ("Remaining wall", unit, [round(WALL * factor * (1 - d / 100), 4) for d in DEPTHS]),
        ("Depth tolerance", "%", [10] * 8),
        ("Joint", "", list(range(10, 90, 10))),
    ]
    pipe = Pipe(610, 10, grade="X60")
    found = read_listing(
        written(rng, columns + some(rng, others)), ListingOptions(), pipe
    ).features.listing
    assert found.walls(pipe) == pytest.approx([WALL] * 8, rel=1e-3)
    assert found.depths(pipe) == pytest.approx(scaled(DEPTHS, WALL / 100), rel=1e-3)
    assert found.length_mm == pytest.approx(LENGTHS, rel=1e-3)


@pytest.mark.parametrize("layout", [readings_layout, coupon_layout, listing_layout])
@pytest.mark.slow
def test_each_layout_is_read_right_or_refused(layout):
    refusals = []
    for seed in range(300):
        try:
            layout(random.Random(seed))
        except RefusalError as refusal:
            refusals.append(refusal.problem)
        except AssertionError as error:
            raise AssertionError(f"Seed {seed} was misread.") from error
    assert all(problem.status == 422 and problem.errors for problem in refusals)
    assert len(refusals) < 200, "Refusing everything is no answer."

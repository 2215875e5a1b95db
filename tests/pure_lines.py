"""Synthetic lines for `assess_line`, with no service and no database.

Tests describe a line in the plain terms of this module. Only `inputs_of` and its helpers know how
the product represents runs and records.
"""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache

from integrity.corrosion.conditions import ForecastInputs, Sizing
from integrity.inspection.forecast.line_loads import Cycles, LinePressures
from integrity.inspection.forecast.run_forecast import ForecastSettings
from integrity.inspection.sizing.measurements import Measurement
from integrity.pipe import Pipe
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.register.record.pins import Edition, Pinned, Report
from integrity.register.record.repairs import RecordedRepair, Repair
from integrity.register.record.reviews import Review, Reviewed
from integrity.register.register import AnomalyFilter
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.regulations import CFR_192, CFR_195
from integrity.stages import assess_line
from integrity.strength import Strength
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from tests import lines

PIPE = Pipe(**lines.PIPE)
EARLIER, INSPECTED, TODAY = date(2022, 6, 1), date(2025, 6, 1), date(2025, 6, 11)
TOP, BOTTOM = "12:00", "6:00"
_CRITERIA = {None: None, "49cfr195": CFR_195, "49cfr192": CFR_192}
_STEEL = Strength.from_moments(455, 16)
_HEADER = (
    "Distance [m],Feature,Depth [%],Dent depth [%],Length [mm],Width [mm],O'clock,Surface,Comment,"
    "Joint"
)


@dataclass(frozen=True)
class Row:
    """A row of a listing. Depths are in percent: of the wall, and for `dent` of the diameter."""

    at_m: float
    feature: str
    depth: float | str | None = None
    dent: float | None = None
    length_mm: float | None = None
    width_mm: float | None = None
    clock: str | None = None
    surface: str | None = None
    comment: str | None = None
    joint: str | None = None


def feature(name, at_m, depth, length_mm=20, **more):
    usual = {"width_mm": 20, "clock": BOTTOM, "surface": "External"}
    return Row(at_m, name, depth, length_mm=length_mm, **usual | more)


def loss(at_m, depth, length_mm=20, **more):
    return feature("Metal loss", at_m, depth, length_mm, **more)


def crack(at_m, depth, length_mm=30, **more):
    return feature("Crack", at_m, depth, length_mm, **{"width_mm": None} | more)


def dent(at_m, percent, clock, **more):
    return Row(at_m, "Dent", dent=percent, length_mm=200, width_mm=100, clock=clock, **more)


def weld(at_m):
    return Row(at_m, "Girth weld")


# Slight pits near both ends show that a run covered the whole line, and could see corrosion.
ENDS = (loss(5, 10), loss(1900, 11))


@dataclass(frozen=True)
class Reviewing:
    """A decision on a row, as the run of that day reported it."""

    row: Row
    decision: str = "accept"
    due_date: date | None = None
    run: date = INSPECTED


@dataclass(frozen=True)
class Repairing:
    kind: str
    from_m: float
    to_m: float
    day: date = TODAY
    run: date = INSPECTED


@dataclass(frozen=True)
class Measuring:
    """A row's depth in the ditch, in percent of the wall."""

    row: Row
    depth: float
    length_mm: float | None = None
    run: date = INSPECTED


@dataclass(frozen=True)
class Line:
    """A line that runs near 5 MPa, with a slow stated growth and a short forecast."""

    runs: dict[date, tuple[Row, ...]]
    pipe: Pipe = PIPE
    reviews: tuple[Reviewing, ...] = ()
    repairs: tuple[Repairing, ...] = ()
    measurements: tuple[Measuring, ...] = ()
    criteria: str | None = None
    discovery_date: date | None = None
    highest_mpa: float | None = 5.2
    """None for a line with no readings."""
    cycles_cubed_mpa: float = 1.0
    growth_mm_per_year: float | None = 0.01
    """None has it learned from the runs."""
    tolerance: float = 0.1
    target: float = 1e-4
    years: int = 6
    today: date = TODAY

    def but(self, **changes):
        return replace(self, **changes)


def one_run(*rows, **options):
    return Line({INSPECTED: (*rows, *ENDS)}, **options)


def two_runs(earlier, later, **options):
    """The earlier run covers the whole line. The later has only the rows given."""
    return Line({EARLIER: (*earlier, *ENDS), INSPECTED: tuple(later)}, **options)


def after(days):
    return INSPECTED + timedelta(days)


def assess(line, reusing=None):
    """Assess a line, with all that can be reused of an earlier assessment."""
    if reusing is None:
        return assess_line(inputs_of(line))
    blocks = [run.forecast.blocks for run in reusing.register.runs if run.forecast]
    return assess_line(inputs_of(line), reusing.stage_results, blocks)


def anomalies(assessment):
    register = assessment.register
    return register.anomalies(register.chosen(AnomalyFilter()))


def anomaly_at(assessment, at_m):
    (found,) = (each for each in anomalies(assessment) if abs(each.distance_m - at_m) < 1e-3)
    return found


def inputs_of(line):
    records = LineRecords(
        pipe=line.pipe,
        runs={day: _tool_run(rows) for day, rows in line.runs.items()},
        repairs={f"repair-{n}": _repair(each) for n, each in enumerate(line.repairs)},
        reviews=_pinned(_review(line, each) for each in line.reviews),
        measurements=_pinned(_measurement(line, each) for each in line.measurements),
    )
    sizing = Sizing(line.tolerance)
    forecast = ForecastInputs(
        sizing=sizing,
        depth_growth_mm_per_year=line.growth_mm_per_year,
        years=line.years,
        target_probability=line.target,
    )
    return LineInputs(
        records=records,
        scope=Scope(max((day for day in line.runs if day <= line.today), default=date.min)),
        strength=_STEEL,
        today=line.today,
        basis=RatingBasis(
            _CRITERIA[line.criteria], sizing=sizing, discovery_date=line.discovery_date
        ),
        settings=ForecastSettings(forecast),
        pressures=dict.fromkeys(line.runs, _pressures(line)) if line.highest_mpa else {},
    )


@lru_cache(maxsize=64)
def _tool_run(rows):
    cells = (("" if cell is None else str(cell) for cell in vars(row).values()) for row in rows)
    text = "\n".join([_HEADER, *map(",".join, cells)])
    return read_listing(text.encode(), ListingOptions(), PIPE).features


def _number_in_file(line, record):
    return line.runs[record.run].index(record.row) + 2  # the header is row 1


def _pinned(records):
    return [
        Pinned(number, Report(Edition(each.inspection_date), each.row), each)
        for number, each in enumerate(records, 1)
    ]


def _repair(repair):
    done = Repair(repair.kind, repair.from_m, repair.to_m, repair.day)
    return RecordedRepair(done, repair.run and Edition(repair.run))


def _review(line, review):
    row = review.row
    seen = Reviewed(
        kind=row.feature.lower().replace(" ", "_"),
        distance_m=row.at_m,
        depth_of_wall=row.depth and row.depth / 100,
        depth_of_diameter=row.dent and row.dent / 100,
        length_mm=row.length_mm,
        has_damage=False,
    )
    number = _number_in_file(line, review)
    return Review(
        review.run, number, review.decision, "Synthetic", review.due_date, review.run, None, seen
    )


def _measurement(line, found):
    number = _number_in_file(line, found)
    return Measurement(
        found.run, number, found.depth / 100, found.length_mm, 0.02, None, found.row.at_m
    )


def _pressures(line):
    highest = line.highest_mpa
    cycles = Cycles(line.cycles_cubed_mpa, highest, is_sparse=False)
    return LinePressures(highest, (highest, highest), None, is_short=False, cycles=cycles)

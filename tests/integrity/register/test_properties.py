"""What holds for any line."""

from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from integrity.register.record.pins import Edition, Report
from tests.pure_lines import (
    BOTTOM,
    EARLIER,
    ENDS,
    INSPECTED,
    PIPE,
    TOP,
    Line,
    Measuring,
    Repairing,
    Reviewing,
    Row,
    after,
    anomalies,
    anomaly_at,
    assess,
    crack,
    dent,
    feature,
    loss,
    one_run,
)

pytestmark = pytest.mark.slow

HARMLESS = ("Girth weld", "Valve")
# Some places are close enough to cluster, to lie in one dent, or to share a dig.
places = st.sampled_from([100, 100.04, 100.1, 100.3, 102, 104.5, 110, 300, 300.05, 700, 1200])
depths = st.integers(5, 95)
lengths = st.sampled_from([10, 30, 80, 200, 500, 1200])
clocks = st.sampled_from([TOP, BOTTOM, "3:00"])
surfaces = st.sampled_from(["External", "Internal"])
pits = st.builds(loss, places, depths, lengths, clock=clocks, surface=surfaces)
any_row = st.one_of(
    pits,
    st.builds(loss, places, st.integers(10, 45), lengths, clock=clocks),
    st.builds(dent, places, st.sampled_from([1, 2.5, 4, 7]), clocks),
    st.builds(crack, places, st.integers(5, 70), lengths, clock=clocks),
    st.builds(
        feature,
        st.sampled_from(["Metal loss", "Mill anomaly", "Gouge", "Xyzzy"]),
        places,
        st.none() | depths,
        st.none() | lengths,
        clock=clocks,
    ),
    st.builds(Row, places, st.sampled_from(HARMLESS)),
)
listings = st.lists(any_row, min_size=2, max_size=8, unique_by=lambda row: row.at_m)
options = st.fixed_dictionaries(
    {
        "criteria": st.sampled_from([None, "49cfr195", "49cfr192"]),
        "growth_mm_per_year": st.sampled_from([0.3, 0.05, None]),
        "highest_mpa": st.sampled_from([5.2, 7.2, None]),
    }
)
repairs = st.builds(
    lambda kind, at_m: Repairing(kind, at_m - 0.02, at_m + 0.6),
    st.sampled_from(["steel_sleeve", "composite", "recoat", "replacement"]),
    places,
)


@st.composite
def single_runs(draw):
    return one_run(*draw(listings), **draw(options))


@st.composite
def histories(draw):
    """Lines of one or two runs, perhaps with a repair. Some rows are in both runs."""
    line = draw(single_runs()).but(repairs=tuple(draw(st.lists(repairs, max_size=1))))
    if draw(st.booleans()):
        return line
    kept = [row for row in line.runs[INSPECTED][: -len(ENDS)] if draw(st.booleans())]
    earlier = {row.at_m: row for row in [*draw(listings), *kept, *ENDS]}
    return line.but(runs={EARLIER: tuple(earlier.values())} | line.runs)


def with_rows(line, rows):
    return line.but(runs=line.runs | {INSPECTED: tuple(rows)})


@settings(max_examples=20)
@given(histories())
def test_every_row_that_is_not_harmless_has_one_standing(line):
    found = assess(line)
    listed = anomalies(found)
    reported = [
        Report(Edition(day), number)
        for day, rows in line.runs.items()
        for number, row in enumerate(rows, start=2)
        if row.feature not in HARMLESS
    ]
    register = found.register
    # An earlier report stands in the register itself, or through the one that found it again.
    standing = {register.anomaly(*register.survey.locate(each)).id for each in reported}
    assert sorted(each.id for each in listed) == sorted(standing)
    latest = [(each.inspection_date, each.row) for each in listed]
    assert sorted(each for each in latest if each[0] == INSPECTED) == [
        (INSPECTED, each.row) for each in reported if each.edition.day == INSPECTED
    ]
    assert +Counter(found.verdict.counts) == Counter(each.standing for each in listed)


@settings(max_examples=20)
@given(histories())
def test_every_urgent_anomaly_is_in_one_dig_that_is_due_at_once(line):
    found = assess(line)
    digs = found.digs.described()
    for urgent in (each for each in anomalies(found) if each.standing == "urgent"):
        (dig,) = (dig for dig in digs if urgent.id in dig.anomalies)
        assert dig.due_date <= urgent.inspection_date
        assert dig.from_m <= urgent.distance_m <= dig.to_m


def assert_no_better(worse, before, at_m):
    new, old = anomaly_at(worse, at_m), anomaly_at(before, at_m)
    assert (new.due_date or date.max) <= (old.due_date or date.max)
    assert new.standing == "urgent" or old.standing != "urgent"
    # The status shows no limit over the MAOP, so limits compare only up to it.
    new_limit = min(worse.verdict.pressure_limit_mpa, PIPE.maop_mpa)
    assert new_limit <= before.verdict.pressure_limit_mpa + 1e-9


@settings(max_examples=30)
@given(single_runs(), pits, st.integers(0, 30), st.sampled_from([1, 1.1, 2, 5]))
def test_a_larger_defect_is_due_no_later_and_allows_no_more_pressure(line, pit, deeper, longer):
    others = [row for row in line.runs[INSPECTED] if row.at_m != pit.at_m]
    larger = replace(pit, depth=min(pit.depth + deeper, 99), length_mm=pit.length_mm * longer)
    before, worse = (assess(with_rows(line, [row, *others])) for row in (pit, larger))
    assert_no_better(worse, before, pit.at_m)


@settings(max_examples=20)
@given(single_runs(), pits, st.sampled_from([7.6, 8.5, 10]))
def test_a_higher_maop_delays_no_defect_and_makes_none_stronger(line, pit, maop_mpa):
    line = with_rows(line, [pit, *(row for row in line.runs[INSPECTED] if row.at_m != pit.at_m)])
    before, worse = assess(line), assess(line.but(pipe=replace(PIPE, maop_mpa=maop_mpa)))
    assert_no_better(worse, before, pit.at_m)


def test_with_no_maop_a_deeper_defect_allows_no_more_pressure():
    pipe = replace(PIPE, maop_mpa=None)
    lines = (
        one_run(loss(100, depth, 200), pipe=pipe, growth_mm_per_year=0.3) for depth in (36, 48)
    )
    shallower, deeper = (assess(line).verdict.pressure_limit_mpa for line in lines)
    assert deeper <= shallower


def without_row_numbers(found):
    standings = sorted(
        (each.inspection_date, each.distance_m, each.standing, each.due_date, each.kind)
        for each in anomalies(found)
    )
    digs = sorted((d.from_m, d.to_m, d.due_date, len(d.anomalies)) for d in found.digs.described())
    reasons = [(reason.code, reason.state) for reason in found.verdict.reasons]
    return standings, digs, reasons, found.verdict.next_inspection_date


@settings(max_examples=20)
@given(histories(), st.data())
def test_the_order_of_rows_does_not_matter(line, data):
    runs = {day: tuple(data.draw(st.permutations(rows))) for day, rows in line.runs.items()}
    listed, shuffled = assess(line), assess(line.but(runs=runs))
    assert without_row_numbers(shuffled) == without_row_numbers(listed)
    assert shuffled.verdict.pressure_limit_mpa == pytest.approx(listed.verdict.pressure_limit_mpa)


PIT = loss(500, 38, 250)
CHANGES = {
    "pipe": lambda line: st.sampled_from(
        [
            replace(PIPE, maop_mpa=8.5),
            replace(PIPE, wall_thickness_mm=8.7),
            replace(PIPE, outside_diameter_mm=660),
            replace(PIPE, smys_mpa=386),
            replace(PIPE, design_factor=0.6),
            replace(PIPE, installed_year=2015),
        ]
    ),
    "reviews": lambda line: st.tuples(
        st.builds(Reviewing, st.just(PIT), st.sampled_from(["accept", "dig"]))
    ),
    "repairs": lambda line: st.sampled_from(
        [(*line.repairs, Repairing(kind, 499, 501)) for kind in ("steel_sleeve", "recoat")]
    ),
    "measurements": lambda line: st.tuples(
        st.builds(Measuring, st.just(PIT), depths, st.none() | lengths)
    ),
    "criteria": lambda line: st.sampled_from(
        [each for each in (None, "49cfr195", "49cfr192") if each != line.criteria]
    ),
    "highest_mpa": lambda line: st.sampled_from([5.201, 6.5]),
    "today": lambda line: st.sampled_from([after(200), after(2500)]),
    "tolerance": lambda line: st.just(0.15),
    "runs": lambda line: st.just(
        line.runs | {INSPECTED: (replace(PIT, depth=60), *line.runs[INSPECTED][1:])}
    ),
}


def all_that_is_shown(found):
    forecasts = [run.forecast and run.forecast.summary for run in found.register.runs]
    return (
        anomalies(found),
        found.digs.described(),
        found.verdict,
        found.register.warnings,
        forecasts,
    )


@pytest.mark.parametrize("name", CHANGES)
@settings(max_examples=4)
@given(histories(), st.data())
def test_results_of_other_inputs_change_nothing(name, line, data):
    line = line.but(runs={day: (PIT, *rows) for day, rows in line.runs.items()})
    other = line.but(**{name: data.draw(CHANGES[name](line))})
    first, second = assess(line), assess(other)
    assert all_that_is_shown(assess(other, reusing=first)) == all_that_is_shown(second)
    assert all_that_is_shown(assess(line, reusing=second)) == all_that_is_shown(first)


def test_results_of_the_same_inputs_are_reused():
    """Without this, the property above would hold for a cache that is never read."""
    line = Line({EARLIER: (PIT, *ENDS), INSPECTED: (PIT, *ENDS)}, growth_mm_per_year=None)
    first = assess(line)
    again = assess(line, reusing=first)
    assert again.register.survey is first.register.survey
    assert [each.register.runs[-1].forecast.computed_share for each in (first, again)] == [1, 0]

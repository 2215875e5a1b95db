"""Deadlines against lines of known truth, and what digs may do to them."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from integrity.inspection.sizing.measurements import Measurement
from integrity.register.record.pins import Edition, Pinned, Report
from tests.true_lines import KINDS, LATEST, Kind, Survey, TrueLine, judged, rate_ratio

WITH_FAST_PITS = Kind(0.04, 0.03)


def total(kind, survey, seeds=2):
    counts = [judged(TrueLine(kind, survey, seed)) for seed in range(seeds)]
    return {name: sum(each[name] for each in counts) for name in counts[0]}


@pytest.mark.parametrize("in_patches", [False, True])
def test_fast_pits_are_dug_or_inspected_again_before_they_pass_80_percent(in_patches):
    found = total(replace(WITH_FAST_PITS, in_patches=in_patches), Survey())
    assert found["passed"] > 20
    assert (found["leaked"], found["missed"] <= 0.05 * found["passed"]) == (0, True)
    assert 1 / 3 < found["expected"] / found["passed"] < 3


def test_fast_pits_are_named_and_bring_the_next_inspection_forward():
    found = TrueLine(WITH_FAST_PITS, Survey(), 0).assess()
    pits = found.register.runs[-1].forecast.summary.fast_pits
    assert (pits.count, pits.mm_per_year) == (
        pytest.approx(18, abs=7),
        pytest.approx(0.65, abs=0.15),
    )
    assert "fast_pits" in [each.code for each in found.register.warnings]
    assert "fast pits" in found.digs.next_inspection_reason
    assert (found.digs.next_inspection_date - LATEST).days < 4 * 365


@pytest.mark.parametrize("name", ["Slow", "Medium", "Fast"])
def test_a_line_with_one_kind_of_pit_shows_no_fast_pits(name):
    found = TrueLine(KINDS[name], Survey(), 0).assess()
    assert found.register.runs[-1].forecast.summary.fast_pits is None


@pytest.mark.parametrize("rate", [0.1, 0.2, 0.3])
def test_a_lines_rate_is_found_over_a_long_interval(rate):
    lines = [TrueLine(Kind(rate), Survey(interval_years=6, bias=0), seed) for seed in range(2)]
    assert np.mean([rate_ratio(line) for line in lines]) == pytest.approx(1, abs=0.15)


@cache
def undug(seed):
    kind = [KINDS["Slow"], KINDS["Medium"], WITH_FAST_PITS][seed % 3]
    line = TrueLine(kind, Survey(runs=1 + (seed > 0)), seed, count=200)
    return line, line.assess()


def after_digs(line, day, places, deeper_by):
    run = line.runs[day]
    depths = np.clip(run.listing.depth_of_wall[places] + deeper_by, 0, 1)
    measurements = [
        Pinned(row, Report(Edition(day), row), Measurement(day, row, depth, None, 0.02, None, None))
        for row, depth in zip(run.row[places].tolist(), depths.tolist(), strict=True)
    ]
    return line.assess(measurements=measurements)


def deepest(line, day, count):
    return np.argsort(-line.runs[day].listing.depth_of_wall)[:count]


@pytest.mark.parametrize("seed", range(6))
def test_a_deeper_measurement_delays_no_deadline_and_raises_no_limit(seed):
    line, rng = undug(seed % 3)[0], np.random.default_rng(seed)
    day = list(line.runs)[0 if seed == 4 else -1]
    places = deepest(line, day, rng.choice([1, 6, 20]))
    errors = rng.normal(0, 0.07, places.size)
    more = rng.uniform(0, 0.1, places.size) * (rng.random(places.size) < 0.7)
    before, after = (after_digs(line, day, places, each) for each in (errors, errors + more))
    assert (after.register.runs[-1].due <= before.register.runs[-1].due).all()
    assert after.verdict.pressure_limit_mpa <= before.verdict.pressure_limit_mpa + 1e-9


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("count", "deeper_by"), [(1, 0.02), (6, 0.05)])
def test_digs_that_are_deeper_than_called_put_no_dig_off(seed, count, deeper_by):
    line, before = undug(seed)
    places = deepest(line, LATEST, count)
    after = after_digs(line, LATEST, places, deeper_by)
    assert (after.register.runs[-1].due <= before.register.runs[-1].due).all()
    assert after.verdict.pressure_limit_mpa <= before.verdict.pressure_limit_mpa + 1e-9


@pytest.mark.parametrize("seed", range(3))
def test_a_measurement_that_confirms_its_call_changes_little(seed):
    line, before = undug(seed)
    after = after_digs(line, LATEST, deepest(line, LATEST, 1), 0)
    assert len(after.digs) == pytest.approx(len(before.digs), abs=1, rel=0.1)

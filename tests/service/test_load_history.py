"""One history gives one answer, however it arrives and wherever midnight falls."""

import numpy as np
import pytest
from scipy import stats

from integrity import History, Pipe, Strength, assess
from integrity.history import iso
from tests.histories import SHAPES, shaped
from tests.lines import PIPE, StoredLine
from tests.synthetic import recent_readings

START_US, HOUR_US = 1.7e15, 3.6e9
STEEL = Strength.from_moments(410, 15)


def annual(values, times, pipe=None, steel=STEEL, **options):
    return assess(History(values, time_us=times), steel, pipe or Pipe(720, 8), **options)


def codes(result):
    return {warning.code for warning in result.warnings}


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize(
    "step_hours",
    [1 / 6, pytest.param(1, marks=pytest.mark.slow), pytest.param(6, marks=pytest.mark.slow)],
)
def test_a_shift_of_the_clock_hardly_moves_the_annual_probability(name, step_hours):
    values = shaped(name, 19_000)
    times = START_US + step_hours * HOUR_US * np.arange(values.size)
    found = [
        annual(
            values * 6.8 / values.max(), times + hours * HOUR_US
        ).predictive.annual_failure_probability
        for hours in np.arange(0, 24, 2.7)
    ]
    assert max(found) < 1.25 * min(found)


@pytest.mark.slow
@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("hold", [None, 0.1])
def test_posted_stored_and_stored_in_pieces_agree(client, name, hold):
    rng = np.random.default_rng(0)
    values = shaped(name, 9000)
    values *= 6.8 / values.max()
    times = START_US + HOUR_US * np.cumsum(
        rng.choice([0.25, 0.25, 0.5, 9], values.size, p=[0.5, 0.3, 0.19, 0.01])
    )
    direct = annual(values, times, max_hold_hours=hold)
    rows = [f"{iso(time)},{value!r}" for time, value in zip(times, values.tolist(), strict=True)]
    segment = {
        "pipe": {"outside_diameter_mm": 720, "wall_thickness_mm": 8},
        "strength": {"mean": 410, "std": 15},
    }
    for count in 1, 7:
        client.delete("/v1/segments/pieces")
        client.put("/v1/segments/pieces", json=segment)
        for piece in rng.permutation(count):
            part = np.array_split(rows, count)[piece]
            client.post(
                "/v1/segments/pieces/readings", data="\n".join(["time,pressure [MPa]", *part])
            )
        reply = client.get(
            "/v1/segments/pieces/assessment" + (f"?max_hold_hours={hold}" if hold else "")
        ).json
        assert reply["readings"] == vars(direct.readings)
        ours = reply["predictive"]
        assert [q["value"] for q in ours["quantiles"]] == pytest.approx(
            [q.value for q in direct.predictive.quantiles], 1e-3
        )
        assert ours["annual_failure_probability"] == pytest.approx(
            direct.predictive.annual_failure_probability, 0.05
        )


def with_one_high_reading():
    values = np.append(np.random.default_rng(0).normal(2.5, 0.15, 99), 5.0)
    return values, START_US + 24 * HOUR_US * np.arange(100)


def test_a_ceiling_ends_the_tail_unless_a_reading_passes_it():
    values, times = with_one_high_reading()
    free = annual(values, times)
    assert "mostly_extrapolated" in codes(free)
    held = annual(values, times, Pipe(720, 8, pressure_ceiling_mpa=7))
    assert 0 < held.predictive.annual_failure_probability <= stats.norm.cdf(7 * 45, 410, 15)
    assert "mostly_extrapolated" not in codes(held)
    passed = annual(values, times, Pipe(720, 8, pressure_ceiling_mpa=4.5))
    assert "above_ceiling" in codes(passed)
    assert passed.predictive == free.predictive


@pytest.mark.slow
@pytest.mark.parametrize("usual", [1.5, 3, 5, 6.5])
@pytest.mark.parametrize("count", [12, 40, 400])
def test_a_reading_within_maop_never_puts_sound_pipe_in_act(client, usual, count):
    line = StoredLine(client)
    line.send("DELETE", "/readings?from=2000-01-01")
    values = usual * np.random.default_rng(count).normal(1, 0.03, count)
    line.send("POST", "/readings", json=recent_readings([*values, 7.49]))
    assert line.status["state"] != "act"
    line.define(pipe=PIPE | {"pressure_ceiling_mpa": 8.25})
    assert "failure_probability" not in line.codes


def test_a_surge_or_a_real_defect_still_counts_in_full(line):
    line.define(
        pipe=PIPE | {"pressure_ceiling_mpa": 8.25}, defect={"depth_mm": 5.7, "length_mm": 500}
    )
    line.post([7.4])
    assert ("failure_probability", "act") in [
        (r["code"], r["state"]) for r in line.status["reasons"]
    ]
    line.define(pipe=PIPE | {"pressure_ceiling_mpa": 8.25})
    line.post([13], days_ago=0.5)
    assert ("failure_probability", "act") in [
        (r["code"], r["state"]) for r in line.status["reasons"]
    ]


def test_few_coupons_are_told_what_more_would_buy():
    values = np.random.default_rng(0).normal(7, 0.1, 365)
    times = START_US + 24 * HOUR_US * np.arange(365)

    def coupons(count):
        scores = stats.norm.ppf((np.arange(count) + 0.5) / count)
        return Strength.from_samples(410 * np.exp(0.05 * scores / scores.std(ddof=1)))

    (told,) = (
        w.message
        for w in annual(values, times, steel=coupons(8)).warnings
        if w.code == "more_coupons"
    )
    then = annual(values, times, steel=coupons(30)).predictive.annual_failure_probability
    assert float(told.split()[-1].rstrip(".")) == pytest.approx(then, 0.03)

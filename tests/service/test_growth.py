"""What is assumed of growth, the deep end, and how a defect ends."""

import numpy as np
import pytest
from scipy import stats

from tests.lines import PIPE, SLIGHT, ago


def pit(place, depth, length=30):
    return f"{place},Metal loss,{depth},{length},30,6:00,External,"


def first(line, run, query=""):
    return line.get(f"{run}/defects?{query}")["defects"][0]


def test_one_run_assumes_a_wide_rate_and_the_pipes_age_narrows_it(line):
    run = line.inspect(0, pit(100, 40))
    assert first(line, run)["growth_mm_per_year"] == pytest.approx({"mean": 0.08, "std": 0.06})
    for age in 5, 50:
        line.define(pipe=PIPE | {"installed_year": ago(0).year - age})
        rate = 1.5 * 0.4 * 9.5 / age
        found = first(line, run)["growth_mm_per_year"]
        assert found == pytest.approx({"mean": rate, "std": 0.7 * rate})
    assert "default_growth_rate" in [w["code"] for w in line.get(f"{run}/defects")["warnings"]]
    assert first(line, run, "depth_growth_mm_per_year=0.3")["growth_mm_per_year"][
        "mean"
    ] == pytest.approx(0.3)


def test_a_worse_tool_never_makes_a_deep_pit_look_safe(line):
    rng = np.random.default_rng(0)
    places, true = np.sort(rng.uniform(200, 3000, 150)).round(2), rng.uniform(15, 30, 150)
    for days, deepest in (1500, 70), (0, 79):
        calls = (true + rng.normal(0, 4, 150)).round()
        run = line.inspect(days, pit(100, deepest), *map(pit, places, calls))
    for tolerance in 0.05, 0.1, 0.2:
        page = line.get(f"{run}/defects?depth_tolerance_of_wall={tolerance}")
        assert page["learned_from"]
        assert page["defects"][0]["failure_probability"] > 0.4
        assert page["defects"][0]["due_date"] == str(ago(0))


def test_calls_that_pile_up_at_the_top_mean_at_least(line):
    run = line.inspect(0, pit(100, 80), pit(200, 80), *SLIGHT)
    assert line.at(100)["standing"] == "urgent"
    assert "At least 80%" in line.at(100)["reason"]
    assert first(line, run)["true_depth_of_wall"]["mean"] > 0.85


@pytest.mark.parametrize(("depth", "length"), [(72, 10), (70, 110), (55, 250), (60, 900)])
def test_leak_and_rupture_agree_with_sampling(line, depth, length):
    line.define(strength={"mean": 440, "std": 15})
    run = line.inspect(0, pit(100, depth, length))
    query = "at_year=5&peak_pressure_mpa=8&depth_growth_mm_per_year=0.4&model_error=1"
    page = line.get(f"{run}/defects?{query}&model_error_std=0.05")
    rng, count = np.random.default_rng(0), 400_000

    def lognormal(mean, scatter):
        spread = np.sqrt(np.log1p(scatter**2))
        return mean * rng.lognormal(-(spread**2) / 2, spread, count)

    x = depth / 100 + rng.normal(0, 0.1 / stats.norm.ppf(0.9), count) + lognormal(2, 0.5) / 9.5
    sound = lognormal(1, 0.05) * 2 * 9.5 / 610 * (rng.normal(440, 15, count) + 68.95)
    z = length**2 / (610 * 9.5)
    bulging = np.sqrt(1 + 0.6275 * z - 0.003375 * z**2) if z <= 50 else 0.032 * z + 3.3
    area = 0.85 * np.minimum(x, 1)
    bursts = sound * (1 - area) / (1 - area / bulging) < 8
    ruptures = bursts & (sound / bulging < 8)
    leaks = (bursts | (x >= 1)) & ~ruptures
    for found in page, page["defects"][0], page["line"][5]:
        assert found["rupture_probability"] == pytest.approx(ruptures.mean(), abs=0.03)
        assert found["leak_probability"] == pytest.approx(leaks.mean(), abs=0.03)


def test_the_backtest_judges_the_list_and_counts_new_defects(line):
    places = np.sort(np.random.default_rng(1).uniform(200, 3000, 60)).round(2)
    slight = [pit(place, 15 + n % 9) for n, place in enumerate(places)]
    line.inspect(1461, pit(50, 62), pit(100, 25), *slight)
    line.inspect(731, pit(50, 65), pit(100, 26), *slight)
    new = [pit(3210 + 9 * n, 22) for n in range(6)]
    run = line.inspect(0, pit(50, 69), pit(100, 45), *slight, *new)
    found = line.get(f"{run}/comparison")
    judged = found["backtest"]["dig_list"]
    assert [judged[name] for name in ("joints_serious", "caught", "caught_by_depth")] == [2, 1, 1]
    assert found["new_defects"]["per_year"] == pytest.approx(3, 0.01)
    assert found["new_defects"]["stretches"] == [{"from_m": 3200, "to_m": 3300, "count": 6}]

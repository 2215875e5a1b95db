import numpy as np
import pytest
from scipy import stats

from integrity.line.lifetime_fits import fit_lifetimes

ROUTE = "failure-statistics"
# Rudachenko and Baikin, table 2: the Mirnoye–Izobilnoye line.
MIRNOYE_TEXT = """36.5 17.25 13.53 0 13.25 1.47 6.6 14.56 0.47 0.58 6.56 32.47 34.26 15.53 52.25
15.39 2.16 0.16 27.13 22.82 34.74 31.69 31.33 1.28 23.83 69.67 0.67 22.17 17 124.5 386.5 127.08 143
33.59 205.33"""
MIRNOYE = [float(days) for days in MIRNOYE_TEXT.split()]


def test_the_textbooks_mean_times_and_availability(post):
    reply = post(
        ROUTE, {"length_km": 169, "uptimes_days": MIRNOYE, "repair_hours": [840 / 35] * 35}
    )
    assert reply["mean_time_between_failures_days"] == pytest.approx(44.7, abs=0.05)
    assert reply["availability"] == pytest.approx(0.978, abs=5e-4)
    assert {"poor_fit", "rate_not_constant"} <= {warning["code"] for warning in reply["warnings"]}


def test_the_textbooks_least_squares_fit_from_its_table_4(post):
    ends, counts = [100, 200, 300, 400, 500, 600, 1100, 1600], [8, 6, 6, 4, 3, 4, 2, 3]
    uptimes = np.diff(np.repeat(ends, counts) - 1, prepend=0).tolist()
    reply = post(ROUTE, {"uptimes_days": uptimes, "interval_ends_days": ends})
    assert reply["least_squares_decay_per_day"] == pytest.approx(2.55e-3, abs=1e-5)


@pytest.mark.parametrize(("count", "bounds"), [(0, [0, 3.6889]), (10, [4.7954, 18.390])])
def test_the_poisson_interval_against_its_table(post, count, bounds):
    record = {"uptimes_days": [20] * count, "running_days": 365.25 - 20 * count, "length_km": 1000}
    interval = post(ROUTE, record)["failures_per_1000_km_year_interval"]
    assert list(interval.values()) == pytest.approx(bounds, rel=1e-4)


def test_a_dated_log_with_overlapping_repairs(post):
    failures = [
        {"time": "2024-01-11", "repair_hours": 48, "cause": "weld"},
        {"time": "2023-12-11", "repair_hours": 24, "cause": "corrosion"},
        {"time": "2024-01-12", "repair_hours": 48, "cause": "weld"},
    ]
    reply = post(
        ROUTE, {"failures": failures, "from": "2023-12-01", "to": "2024-02-01", "length_km": 1000}
    )
    assert reply["operating_days"] == 62 - 1 - 3
    assert [(group["name"], group["count"]) for group in reply["by_cause"]] == [
        ("weld", 2),
        ("corrosion", 1),
    ]
    assert [g["failures_per_1000_km_year"] for g in reply["by_year"]] == pytest.approx(
        [365.25 / 30, 730.5 / 28]
    )
    assert post(ROUTE, {"failures": failures})["mean_time_between_failures_days"] == 30 / 2


def test_weibull_fit_with_time_still_running_agrees_with_scipy():
    days = np.array(MIRNOYE[4:])
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(days, right=[300]), floc=0)
    fit = fit_lifetimes(days, 300, True, 0)
    assert (fit.shape, fit.scale_days) == pytest.approx((shape, scale), rel=1e-4)


@pytest.mark.parametrize(("is_weibull", "critical"), [(False, 1.321 / 1.02), (True, 0.757 / 1.037)])
@pytest.mark.slow
def test_the_test_rejects_at_stephens_points_for_fitted_laws(is_weibull, critical):
    rng = np.random.default_rng(0)
    fits = [fit_lifetimes(rng.gamma(1.6, size=30), 0, is_weibull, 0) for _ in range(60)]
    clear = [fit for fit in fits if abs(fit.statistic / critical - 1) > 0.08]
    assert {fit.p_value < 0.05 for fit in clear} == {True, False}
    assert all((fit.p_value < 0.05) == (fit.statistic > critical) for fit in clear)


@pytest.mark.parametrize(
    ("record", "words"),
    [
        ({"uptimes_days": []}, "covers no time"),
        ({"uptimes_days": [1, 2, 3], "repair_hours": [1]}, "repair_hours"),
        (
            {"failures": [{"time": "2020-01-01"}], "from": "2021-01-01", "to": "2022-01-01"},
            "outside",
        ),
    ],
)
def test_refusals(post, record, words):
    assert words in post(ROUTE, record, 422)["detail"]

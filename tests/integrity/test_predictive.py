import numpy as np
import pytest
from scipy import stats

from integrity import History, Pipe, Readings, Strength, assess
from integrity.assessment.density import estimate_density
from integrity.assessment.open_strength import SCATTER_PRIOR
from integrity.units import DAY_US
from tests.loads import LOADS
from tests.synthetic import pressures

STEEL = Strength.from_moments(410, 22)
PIPE = Pipe(720, 8)  # 45 MPa of stress for each MPa


def warned(result):
    return {warning.code: warning.message for warning in result.warnings}


def timed(values, days):
    times = 20_089 * DAY_US + DAY_US * np.asarray(days, float)  # from 2025-01-01
    return Readings(times, np.asarray(values, float), np.full(len(values), np.nan)).history()


def daily(values):
    return timed(values, range(len(values)))


def median(history, **options):
    result = assess(history, STEEL, PIPE, probabilities=[0.5], **options)
    return result.safety_factor.quantiles[0].value, result.predictive.quantiles[0].value


def test_a_steady_load_and_a_known_steel_have_a_closed_form():
    found = assess(daily([7.0] * 50), STEEL, PIPE, probabilities=[1e-9, 0.005, 0.9]).predictive
    expected = stats.norm.ppf([1e-9, 0.005, 0.9], 410, 22) / 315
    assert [q.value for q in found.quantiles] == pytest.approx(expected, rel=1e-4)
    assert found.reliability_index == pytest.approx(95 / 22)
    assert found.annual_failure_probability == pytest.approx(found.failure_probability)


@pytest.mark.parametrize("count", [5, 30])
def test_coupons_against_a_naive_posterior(count):
    rng = np.random.default_rng(0)
    logs = np.log(rng.normal(410, 22, count))
    scatters = np.geomspace(0.002, 2, 4000)
    weights = stats.norm.pdf(np.log(scatters / SCATTER_PRIOR[0]), 0, SCATTER_PRIOR[1])
    weights *= scatters ** (1.0 - count) * np.exp(-count * logs.var() / (2 * scatters**2))
    below = stats.norm.cdf(np.log(315), logs.mean(), scatters * np.sqrt(1 + 1 / count))
    found = assess(History([7.0] * 9), Strength.from_samples(np.exp(logs)), PIPE).predictive
    assert found.failure_probability == pytest.approx(np.average(below, weights=weights), rel=0.03)
    assert found.annual_failure_probability is None


def test_a_law_given_by_moments_has_its_cut_opened():
    cut = Strength.from_moments(410, 22, min_mpa=380, max_mpa=450)
    result = assess(History([7.0] * 9), cut, PIPE)
    assert (result.failure_probability, result.predictive.reliability_index) == (
        0,
        pytest.approx(95 / 22),
    )


def test_one_weak_coupon_among_many_keeps_its_share():
    steel = Strength.from_samples([*np.random.default_rng(0).normal(450, 10, 99), 280])
    found = assess(History([7.0] * 9), steel, PIPE).predictive
    assert found.failure_probability == pytest.approx(1 / 101, rel=0.05)


@pytest.mark.parametrize("kind", ["steady", "surging"])
@pytest.mark.slow
def test_the_low_quantile_comes_true_with_five_coupons(kind):
    rng = np.random.default_rng(0)
    truth, shares = 280 * LOADS[kind](5000, rng), []
    for _ in range(300):
        steel = Strength.from_samples(rng.normal(410, 22, 5), "normal")
        result = assess(History(stress_mpa=280 * LOADS[kind](365, rng)), steel)
        shares.append(stats.norm.cdf(result.predictive.quantiles[0].value * truth, 410, 22).mean())
    assert 0.002 < np.mean(shares) < 0.01


def test_a_surge_past_yield_is_not_smoothed_away():
    found = assess(daily([*pressures(364), 12.0]), STEEL, PIPE).predictive
    assert found.failure_probability >= 1 / 365
    assert found.annual_failure_probability >= 1 - np.exp(-1)


def test_weights_count_as_repeats():
    values, repeats = [5.0, 6.0, 7.0], [1, 2, 7]
    weighted = median(History(values, weights=repeats))
    assert weighted[0] == pytest.approx(median(History(np.repeat(values, repeats)))[0])


def test_evenly_spaced_times_change_no_figure_of_the_paper():
    assert median(daily(pressures(365)))[0] == median(History(pressures(365)))[0]


@pytest.mark.parametrize(("held", "expected"), [(7.0, 410 / 315), (2.0, 410 / 180)])
def test_a_long_gap_gives_the_less_safe_reading_of_it(held, expected):
    minutes = np.arange(100) / 1440
    history = timed([*np.full(99, 4.0), held, *np.full(100, 4.0)], [*minutes, *(60 + minutes)])
    assert median(history) == pytest.approx((expected, expected), rel=0.005)
    assert "2025-01-01T01:39" in warned(assess(history, STEEL, PIPE))["long_gaps"]
    for settled in {"max_hold_hours": 0.02}, {"weighting": "count"}:
        assert median(history, **settled)[0] == pytest.approx(410 / 180, rel=0.005)
    assert median(history, max_hold_hours=2000)[0] == pytest.approx(410 / 45 / held, rel=0.005)


@pytest.mark.parametrize(
    ("code", "rows", "value", "words"),
    [
        ("above_maop", 50, 8.2, "8.2 MPa at 2025-02-20"),
        ("heavy_tail", 50, 9.0, "9 MPa at 2025-02-20"),
        ("frozen_sensor", slice(50, 80), 6.6, "6.6 MPa at 2025-02-20"),
        ("trend", slice(320, None), np.linspace(7.3, 7.6, 45), "5% quantile is 1.1"),
    ],
)
def test_warnings_name_the_value_and_its_time(code, rows, value, words):
    values, pipe = pressures(365), Pipe(720, 8, maop_mpa=8)
    assert assess(daily(values), STEEL, pipe).warnings == []
    values[rows] = value
    assert words in warned(assess(daily(values), STEEL, pipe))[code]


def test_a_wild_reading_makes_no_other_idle():
    result = assess(daily([*pressures(50) / 10, 25.0, 0.0]), STEEL, PIPE)
    assert (result.readings.used, result.readings.idle) == (51, 1)
    assert "25 MPa at 2025-02-20" in warned(result)["wild_readings"]


@pytest.mark.parametrize(("grade", "is_warned"), [("X52", False), ("X65", True)])
def test_coupons_under_the_grade(grade, is_warned):
    steel = Strength.from_samples([401, 415, 396, 420, 409])
    result = assess(History([6.0]), steel, Pipe(720, 8, grade=grade))
    assert ("below_smys" in warned(result)) == is_warned


def test_a_density_with_a_spike_at_its_bound():
    found = estimate_density([*np.zeros(50), *np.random.default_rng(0).exponential(1, 100)], 0)
    assert "33% of the values are 0" in warned(found)["dominant_value"]
    assert found.density.x[0] >= 0

import numpy as np
import pytest
from scipy import stats

from integrity import History, Strength, assess
from tests.synthetic import autocorrelated

COUPONS = stats.norm.ppf((np.arange(30) + 0.5) / 30, 570, 20)
STEADY = History(stress_mpa=[300.0] * 50)


def interval(history, strength, probability=0.5, **options):
    result = assess(history, strength, probabilities=[probability], confidence=0.9, **options)
    (quantile,) = result.safety_factor.quantiles
    return np.array([quantile.lower, quantile.upper]), result


@pytest.mark.parametrize("law", ["normal", "lognormal", "gram_charlier", "kde"])
@pytest.mark.parametrize("probability", [0.5, 0.05])
def test_under_a_steady_load_it_is_the_noncentral_t_interval(law, probability):
    factors = stats.nct.ppf([0.05, 0.95], 29, stats.norm.ppf(probability) * 30**0.5) / 30**0.5
    exact = (COUPONS.mean() + factors * COUPONS.std(ddof=1)) / 300
    ends, result = interval(STEADY, Strength.from_samples(COUPONS, law), probability)
    assert ends == pytest.approx(exact, abs=0.15 * np.ptp(exact))
    assert result.confidence.dominant_source == "coupons"


@pytest.mark.parametrize("correlation", [0, 0.8])
def test_with_exact_steel_its_width_is_that_of_an_autocorrelated_mean(correlation):
    stresses = 300 + 5 * autocorrelated(20_000, correlation, np.random.default_rng(0))
    ends, result = interval(History(stress_mpa=stresses), Strength.from_moments(570, 40))
    error = 5 / 300 * ((1 + correlation) / (1 - correlation) / 20_000) ** 0.5
    assert np.ptp(ends) == pytest.approx(2 * 1.645 * 1.9 * error, rel=0.2)
    assert (result.confidence.dominant_source, result.confidence.coupon_share) == ("readings", 0)


def test_probability_intervals_are_those_of_the_quantile_turned_round():
    strength = Strength.from_samples(COUPONS, "lognormal")
    (lower, _), _ = interval(STEADY, strength, 0.05)
    _, result = interval(History(stress_mpa=[300 * lower] * 50), strength, threshold=1)
    assert result.confidence.probability_below_threshold.upper == pytest.approx(0.05, rel=0.03)
    assert result.confidence.failure_probability_open_tail.upper == pytest.approx(0.05, rel=0.03)


def test_the_seed_fixes_the_interval():
    first, again, other = (
        interval(STEADY, Strength.from_samples(COUPONS), seed=s)[0] for s in (1, 1, 2)
    )
    assert first.tolist() == again.tolist() != other.tolist()


@pytest.mark.parametrize("stresses", [[300], [300, 310], [200] * 9 + [560]])
def test_the_least_data_still_gives_an_interval_round_the_estimate(stresses):
    (lower, upper), result = interval(
        History(stress_mpa=stresses), Strength.from_samples([560] * 4 + [580])
    )
    assert 0 < lower <= result.safety_factor.quantiles[0].value <= upper

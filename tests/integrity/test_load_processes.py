import numpy as np
import pytest
from scipy import ndimage

from integrity import History, Pipe, Strength
from integrity.line import overload, simulate_histories
from tests.synthetic import autocorrelated, readings

STEEL = Strength.from_moments(400, 12)


def smooth_noise(size, seed):
    noise = ndimage.gaussian_filter1d(np.random.default_rng(seed).normal(size=size), 2, mode="wrap")
    return noise / noise.std()


def test_simulated_histories_have_the_correlation_of_the_process():
    given = 6 + 0.3 * autocorrelated(40_000, 0.8, np.random.default_rng(0))
    result = simulate_histories(given, 40_000, count=100, size=2000)
    drawn = np.array(result.pressures_mpa)
    assert (drawn.mean(), drawn.std()) == pytest.approx((6, 0.3), rel=0.02)
    for lag in (1, 3, 10, 30):
        measured = np.corrcoef(drawn[:, lag:].ravel(), drawn[:, :-lag].ravel())[0, 1]
        assert measured == pytest.approx(0.8**lag, abs=0.03)
        assert result.correlation.simulated[lag] == pytest.approx(measured, abs=0.02)


@pytest.mark.parametrize("source", ["the_process", "load_histories"])
@pytest.mark.slow
def test_overload_against_simulated_years(source):
    given = 320 + 18 * smooth_noise(100_000, 0)
    if source == "the_process":
        years = 320 + 18 * smooth_noise(4000 * 365, 1).reshape(4000, 365)
    else:
        years = np.array(simulate_histories(given, given.size, count=2000, size=365).pressures_mpa)
    simulated = STEEL.law.cdf(years.max(axis=1)).mean()
    result = overload(History(stress_mpa=given), given.size, STEEL)
    assert result.failure_probability == pytest.approx(simulated, rel=0.2)
    assert result.warnings == []


def test_surges_count_at_the_rate_at_which_they_came():
    stress = 200 + 5 * smooth_noise(7305, 0)
    stress[100::730] = 600
    result = overload(History(stress_mpa=stress), 7305, STEEL)
    assert result.failure_probability == pytest.approx(1 - np.exp(-0.5), rel=0.01)
    assert result.warnings[0].code == "heavy_tail"


def test_a_steady_load_fails_at_once_or_never():
    result = overload(History([9.4] * 50), 50, STEEL, Pipe(800, 10), years=30)
    assert result.reliability_index == pytest.approx(2)


def test_a_stored_segment_gives_the_posted_result(stored, post):
    pressures = (10 + smooth_noise(200, 0) / 2).tolist()
    stored.post("/v1/segments/a/readings", json=readings(pressures))
    parts = {
        name: stored.get("/v1/segments/a").json[name] for name in ("pipe", "defect", "strength")
    }
    posted = post("overload", parts | {"history": {"pressure": pressures, "duration_days": 200}})
    assert stored.post("/v1/overload", json={"segment_id": "a"}).json == posted

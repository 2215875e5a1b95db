import math

import numpy as np
import pytest
from scipy import integrate, stats

from integrity.reliability import (
    ConvergenceError,
    Gumbel,
    LimitState,
    Uniform,
    Weibull,
    form,
    fosm,
    importance_sampling,
    quadrature,
)
from kde import GramCharlier, Lognormal, Normal

NONLINEAR = [form, quadrature, importance_sampling]
CUT = GramCharlier(570, 20, 0.1, 0, 530, 600)


def difference(strength, stress):
    return LimitState({"r": strength, "s": stress}, lambda x: x["r"] - x["s"])


@pytest.mark.parametrize(
    ("law", "peer"),
    [
        (Uniform.between(2, 8), stats.uniform(2, 6)),
        (
            Gumbel(*map(float, (stats.gumbel_r.mean(5, 2), stats.gumbel_r.std(5, 2)))),
            stats.gumbel_r(5, 2),
        ),
        (
            Weibull(stats.weibull_min.mean(3, 0, 7), stats.weibull_min.std(3, 0, 7)),
            stats.weibull_min(3, 0, 7),
        ),
    ],
)
def test_laws_agree_with_scipy(law, peer):
    levels = np.array([1e-9, 0.1, 0.5, 0.999])
    x = peer.ppf(levels)
    assert law.ppf(levels) == pytest.approx(x)
    assert law.cdf(x) == pytest.approx(levels, rel=1e-5)
    assert law.pdf(x) == pytest.approx(peer.pdf(x))


@pytest.mark.parametrize("method", [fosm, *NONLINEAR])
@pytest.mark.parametrize("index", [-4, -0.5, 0, 2, 6])
def test_normal_margin_of_either_sign(method, index):
    state = difference(Normal(300 + 50 * index, 40), Normal(300, 30))
    assert method(state).index == pytest.approx(index, abs=0.05)


@pytest.mark.parametrize("method", NONLINEAR)
def test_lognormal_ratio(method):
    r, s = Lognormal(420, 40), Lognormal(200, 25)
    exact = (r.log_mean - s.log_mean) / math.hypot(r.log_std, s.log_std)
    assert method(difference(r, s)).index == pytest.approx(exact, abs=0.01)


def test_form_gives_shares_and_the_design_point():
    result = form(difference(Normal(500, 40), Normal(300, 30)))
    assert result.importance == pytest.approx({"r": 0.64, "s": 0.36})
    assert result.design_point == pytest.approx({"r": 372, "s": 372})


@pytest.mark.parametrize("method", NONLINEAR)
def test_a_kink_with_two_equal_modes_doubles_the_probability(method):
    def margins(x):
        return np.stack([x["r"] - x["s"], x["r"] + x["s"]], axis=1)

    state = LimitState({"r": Normal(20, 4), "s": Normal(0, 3)}, margins)
    exact, _ = integrate.quad(
        lambda s: 2 * stats.norm.pdf(s, 0, 3) * stats.norm.cdf(s, 20, 4), 0, 40
    )
    assert method(state).failure_probability == pytest.approx(exact, rel=0.06)


@pytest.mark.parametrize("method", NONLINEAR)
@pytest.mark.parametrize(
    ("stress", "probability"), [(300.0, 0), (Uniform.between(400, 520), 0), (700.0, 1)]
)
@pytest.mark.slow
def test_a_bounded_strength_that_stress_never_meets(method, stress, probability):
    assert method(difference(CUT, stress)).failure_probability == probability


def test_sampling_a_bounded_strength_lies_within_its_standard_error():
    exact, _ = integrate.quad(lambda r: CUT.pdf(r) * stats.norm.sf(r, 450, 20), 530, 600)
    result = importance_sampling(difference(CUT, Normal(450, 20)))
    assert abs(result.failure_probability - exact) < 3 * result.standard_error < 0.07 * exact


def test_a_flat_spot_stops_form_but_not_sampling():
    state = LimitState({"u": Normal(0, 1)}, lambda x: 9 - x["u"] ** 2)
    with pytest.raises(ConvergenceError, match="design point"):
        form(state)
    assert importance_sampling(state).failure_probability == pytest.approx(0.0027, rel=0.06)


def test_a_sample_with_no_failures_is_refused():
    state = LimitState({"u": Normal(0, 1)}, lambda x: (x["u"] - 4) ** 2 - 1e-14)
    with pytest.raises(ConvergenceError, match="too few failures"):
        importance_sampling(state, max_samples=5000)


def test_a_mode_hidden_behind_a_minimum_is_found():
    def margin(x):
        return np.minimum(8 - x["a"] ** 2 - x["b"], 6 - x["a"] / 5 - x["b"])

    state = LimitState({"a": Normal(0, 1), "b": Normal(0, 1)}, margin)
    exact, _ = integrate.quad(
        lambda a: stats.norm.pdf(a) * stats.norm.sf(min(8 - a * a, 6 - a / 5)), -9, 9
    )
    result, sampled = form(state), importance_sampling(state)
    assert (result.is_confirmed, result.failure_probability) == (
        False,
        pytest.approx(exact, rel=0.2),
    )
    assert abs(sampled.failure_probability - exact) < 3 * sampled.standard_error
    assert form(difference(Normal(500, 40), Normal(300, 30))).is_confirmed

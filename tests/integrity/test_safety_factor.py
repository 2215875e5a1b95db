import numpy as np
import pytest
from scipy import stats

from integrity import Defect, History, InputError, Pipe, Strength, assess
from integrity.units import pressure_unit, temperature_unit
from tests import naive
from tests.synthetic import pressures

PIPE = Pipe(1420, 20)
NORMAL = Strength.from_moments(570, 20)
CUT = Strength.from_moments(570.9, 19.3, skewness=0.148, min_mpa=530, max_mpa=600)


def codes(result):
    return {warning.code for warning in result.warnings}


def test_constant_pressure_gives_the_strength_law_over_barlows_stress():
    result = assess(History([14.0] * 200), NORMAL, PIPE)
    for quantile in result.safety_factor.quantiles:
        expected = stats.norm.ppf(quantile.probability, 570, 20) / 497
        assert quantile.value == pytest.approx(expected, rel=1e-6)
    assert result.reliability_index == pytest.approx((570 - 497) / 20)


def test_quantiles_agree_with_the_naive_estimator():
    stresses = 35.5 * 1.3 * pressures(365)
    result = assess(History(pressures(365)), CUT, PIPE, Defect(concentration_factor=1.3))
    pdf, h = naive.gram_charlier_pdf(570.9, 19.3, 0.148, 0, 530, 600), naive.bandwidth(stresses)
    for quantile in result.safety_factor.quantiles:
        level = naive.ratio_cdf(pdf, 530, 600, stresses, h, quantile.value)
        assert level == pytest.approx(quantile.probability, rel=3e-3)


def test_failure_probability_of_a_normal_strength_is_a_sum_of_normal_tails():
    stresses = 60 * pressures(365)
    spread = np.hypot(20, naive.bandwidth(stresses))
    exact = stats.norm.cdf((stresses - 570) / spread).mean()
    result = assess(History(stress_mpa=stresses), NORMAL)
    assert exact < 1e-9
    assert result.failure_probability == pytest.approx(exact, rel=0.01, abs=0)


def test_generator_tends_to_the_integral():
    history = History(pressures(20_000))
    exact, drawn = (assess(history, CUT, PIPE, method=m) for m in ("integral", "generator"))
    for left, right in zip(*(r.safety_factor.quantiles for r in (exact, drawn)), strict=True):
        assert right.value == pytest.approx(left.value, rel=0.004)


def test_restrained_pipe_is_governed_by_the_combined_stress():
    result = assess(History([6.0] * 5, [40.0] * 5), NORMAL, Pipe(1420, 20, -25))
    hoop, axial = 213, 0.3 * 213 - 206_000 * 1.2e-5 * 65
    assert result.stress.max_mpa == pytest.approx(np.sqrt(hoop**2 - hoop * axial + axial**2))
    assert result.hoop_stress.max_mpa == pytest.approx(hoop)


def test_shutdowns_and_gaps_are_counted_and_left_out():
    clean = assess(History(pressures(365)), CUT, PIPE)
    result = assess(History([0, 0.1, np.nan, *pressures(365)]), CUT, PIPE)
    assert (result.readings.used, result.readings.idle, result.readings.missing) == (365, 2, 1)
    assert result.safety_factor.quantiles == clean.safety_factor.quantiles
    assert codes(result) - codes(clean) == {"idle_readings"}


def test_one_surge_past_yield_is_kept():
    result = assess(History([*pressures(399), 20.0]), CUT, PIPE)
    assert result.failure_probability == pytest.approx(1 / 400, rel=1e-3)


def test_warns_when_the_cut_law_understates_failure():
    result = assess(History(stress_mpa=65 * pressures(365)), CUT)
    assert "failure_probability_understated" in codes(result)


def test_clean_data_draws_no_warning():
    assert assess(History(pressures(365)), NORMAL, PIPE).warnings == []


@pytest.mark.parametrize(
    ("model", "factor"), [("modified_b31g", 1.30913), ("b31g", 1.23407), ("dnv", 1.28976)]
)
def test_concentration_factors(model, factor):
    assert Defect(10, 300, model).concentration_in(PIPE) == pytest.approx(factor, rel=1e-5)


@pytest.mark.parametrize(
    ("spelling", "mpa"),
    [("psig", 0.689476), ("bara", 9.898675), ("кгс/см²", 9.80665), ("kPa (g)", 0.1)],
)
def test_a_hundred_of_each_pressure_unit(spelling, mpa):
    assert pressure_unit(spelling).convert(100) == pytest.approx(mpa, rel=1e-6)


def test_kelvin():
    assert temperature_unit("K").convert(300) == pytest.approx(26.85)


def test_a_refusal_names_the_field():
    with pytest.raises(InputError, match="index 1") as refusal:
        assess(History([6, 9999]), NORMAL, PIPE)
    assert refusal.value.field == "history.pressure"

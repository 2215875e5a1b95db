import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import integrate, stats

from kde import (
    Empirical,
    GramCharlier,
    KernelDensity,
    Lognormal,
    Normal,
    Ratio,
    curve_of,
    fit_density,
)
from kde.ratio_table import RatioTable
from tests import naive
from tests.histories import SHAPES, shaped
from tests.synthetic import pressures

PAPER = (570.9, 19.3, 0.148, 0.0209, 530, 600)
CLIPPED = (570.9, 19.3, 0.9, 0.0209, 490, 660)
STRESSES = 46.5 * pressures(365)
LAWS = [
    Normal(400, 30),
    Lognormal(400, 30),
    GramCharlier(*PAPER),
    GramCharlier(*CLIPPED),
    KernelDensity.of(STRESSES, 3),
    KernelDensity.of([0.2, 0.5, 2], 0.4, lower=0),
    Ratio(GramCharlier(*PAPER), KernelDensity.of(STRESSES, 3)),
    Ratio(Normal(400, 30), Empirical.of([200, 200, 300])),
]
samples = st.lists(st.floats(-1e3, 1e3).map(lambda v: round(v, 4)), min_size=2, max_size=60)


@pytest.mark.parametrize("law", LAWS, ids=lambda law: type(law).__name__)
class TestEveryLaw:
    @given(probability=st.floats(1e-6, 1 - 1e-6))
    def test_ppf_inverts_cdf(self, law, probability):
        assert law.cdf(law.ppf(probability)) == pytest.approx(probability, rel=1e-3)

    def test_curve_has_unit_area_and_a_rising_cdf(self, law):
        curve = curve_of(law)
        assert np.trapezoid(curve.pdf, curve.x) == pytest.approx(1, abs=5e-3)
        assert (np.diff(curve.cdf) >= 0).all()

    def test_draws_follow_the_law(self, law):
        assert stats.kstest(law.rvs(400, seed=1), law.cdf).pvalue > 0.01


@given(samples, st.floats(0.5, 200))
@example([735.75, -346.5, -780.5], 0.5)
def test_kernel_density_agrees_with_the_plain_sum(values, h):
    x = np.linspace(min(values) - 3 * h, max(values) + 3 * h, 300)
    law, exact = KernelDensity.of(values, h), naive.kernel_pdf(np.array(values), h, x)
    assert law.pdf(x) == pytest.approx(exact, abs=2e-3 * exact.max())
    assert law.sf(x) == pytest.approx(naive.kernel_sf(np.array(values), h, x), abs=1e-4)


@given(samples)
def test_a_fitted_cdf_never_falls(values):
    law, _ = fit_density(values)
    assert (np.diff(law.cdf(np.linspace(-2e3, 2e3, 2000))) >= -1e-12).all()


def test_a_vast_gap_between_kernels_holds_no_mass():
    law = KernelDensity.of([0, 1e12], 1)
    assert law.cdf(np.linspace(10, 1e12 - 10, 500)) == pytest.approx(0.5, abs=1e-6)


def test_kernel_tail_keeps_its_relative_accuracy():
    x = STRESSES.max() + 3 * np.arange(1.0, 12)
    exact = naive.kernel_sf(STRESSES, 3, x)
    assert KernelDensity.of(STRESSES, 3).sf(x) == pytest.approx(exact, rel=5e-3, abs=0)


@pytest.mark.parametrize(("shape", "is_clipped"), [(PAPER, False), (CLIPPED, True)])
def test_gram_charlier_is_the_normalised_series(shape, is_clipped):
    law, pdf = GramCharlier(*shape), naive.gram_charlier_pdf(*shape)
    x = np.linspace(*shape[-2:], 50)
    assert law.is_clipped == is_clipped
    assert law.pdf(x) == pytest.approx(pdf(x), abs=1e-9)
    assert law.cdf(560) == pytest.approx(integrate.quad(pdf, shape[-2], 560)[0], rel=1e-6)


@pytest.mark.parametrize("probability", [1e-12, 1e-6, 0.005, 0.5, 0.99])
def test_ratio_of_lognormals_is_lognormal(probability):
    top, bottom = Lognormal(570, 20), Lognormal(300, 25)
    spread = np.hypot(top.log_std, bottom.log_std)
    k = np.exp(top.log_mean - bottom.log_mean + spread * stats.norm.ppf(probability))
    assert Ratio(top, bottom).cdf(k) == pytest.approx(probability, rel=1e-4, abs=0)
    assert Ratio(top, bottom).ppf(probability) == pytest.approx(k, rel=1e-5)


@pytest.mark.parametrize("k", [1.47, 1.5, 1.6, 1.9])
def test_ratio_agrees_with_the_plain_integral_far_into_the_tail(k):
    exact = naive.ratio_cdf(naive.gram_charlier_pdf(*PAPER), 530, 600, STRESSES, 3, k)
    law = Ratio(GramCharlier(*PAPER), KernelDensity.of(STRESSES, 3))
    assert law.cdf(k) == pytest.approx(exact, rel=5e-3, abs=0)


@pytest.mark.parametrize("name", SHAPES)
def test_a_ratio_table_agrees_with_the_integral(name):
    values = 60 * shaped(name, 3000)
    top, (bottom, _) = GramCharlier(*PAPER), fit_density(values[values > 20], lower=0)
    levels = [1e-4, 0.005, 0.05, 0.5, 0.9]
    assert RatioTable.of(top, bottom, 0.034).ppf(levels) == pytest.approx(
        Ratio(top, bottom).ppf(levels), 1e-4
    )


def test_many_kernels_agree_with_the_plain_sum():
    values = shaped("levels", 5000)
    x = np.linspace(values.min() - 0.03, values.max() + 0.05, 400)
    assert KernelDensity.of(values, 0.005).sf(x) == pytest.approx(
        naive.kernel_sf(values, 0.005, x), rel=5e-3, abs=0
    )

import numpy as np
import pytest
from scipy import integrate, stats

from integrity import Defect, History, Pipe, Strength, assess
from integrity.corrosion import Listing, MetalLoss, Profile, Sizing, assess_burst, forecast, rank
from integrity.history import Readings
from integrity.reliability import Gumbel, Uniform, Weibull
from integrity.reliability.variables import from_normal
from kde import Lognormal, Normal
from tests import naive
from tests.synthetic import pressures

X52 = Pipe(762, 9.525, smys_mpa=358.527, smts_mpa=459.88, maop_mpa=6)
PIPE = Pipe(610, 9.5, grade="X60", maop_mpa=7.5)
STEEL = Strength.from_moments(455, 16, "lognormal")
INPUTS = {
    "sizing": Sizing(0.1, 0.8),
    "depth_growth_mm_per_year": Lognormal(0.15, 0.06),
    "peak_pressure_mpa": Normal(7.2, 0.15),
    "model_error": Lognormal(1.3, 0.19),
    "years": 20,
}


def listing(depths, lengths, walls=np.nan):
    blank = np.full(len(depths), np.nan)
    return Listing(
        blank, np.array(depths, float), np.array(lengths, float), np.full_like(blank, walls), blank
    )


@pytest.mark.parametrize(
    ("size", "expected"),
    [
        ((3.81, 203.2), [8.15308, 8.40672, 9.19894, 9.21947, 7.47403]),
        ((5.5, 800), [4.16635, 5.91595, 5.51843, 5.12694, 4.6918]),
    ],
)
def test_five_burst_models(size, expected):
    (defect,) = assess_burst(X52, [MetalLoss(*size)]).defects
    assert list(vars(defect.burst_pressure_mpa).values())[:5] == pytest.approx(expected, rel=1e-5)
    assert defect.erf.modified_b31g == pytest.approx(6 / (0.72 * expected[1]), rel=1e-5)
    assert defect.is_urgent == (0.72 * expected[1] < 6)


def test_a_defect_out_of_range_is_urgent_and_does_not_sink_the_list():
    deep, through, fine = assess_burst(X52, [MetalLoss(d, 20) for d in (7.9, 12, 1)]).defects
    assert (deep.out_of_range, deep.is_urgent) == (["modified_b31g", "b31g", "pcorrc"], True)
    assert set(vars(through.burst_pressure_mpa).values()) == {None}
    assert not fine.is_urgent


def test_effective_area_finds_the_flat_bottomed_part_of_a_profile():
    profile = Profile([0, 400, 400.01, 600, 600.01, 900], [0, 0, 4, 4, 0, 0])
    (defect,) = assess_burst(X52, [MetalLoss(profile=profile)]).defects
    exact = naive.modified_b31g(762, 9.525, 358.527, 4 / 0.85, 200)
    assert defect.burst_pressure_mpa.effective_area == pytest.approx(exact, rel=1e-4)
    assert defect.effective_span_mm == pytest.approx([400, 600], abs=0.02)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"depth_growth_mm_per_year": 0.2, "model_error": 0.75},
        {"depth_growth_mm_per_year": Normal(0.1, 0.1), "sizing": Sizing(0)},
        {"depth_growth_mm_per_year": Weibull(0.2, 0.1), "peak_pressure_mpa": Gumbel(11, 0.8)},
        {"depth_growth_mm_per_year": Uniform(0.2, 0.01), "model_error": Normal(1, 0.25)},
        {"sizing": Sizing(0.02, 0.9), "model_error": 1.0, "peak_pressure_mpa": 13.0},
    ],
)
@pytest.mark.slow
def test_forecast_agrees_with_plain_monte_carlo(changes):
    inputs, size = INPUTS | changes, 400_000
    laws = [
        inputs[name] for name in ("depth_growth_mm_per_year", "peak_pressure_mpa", "model_error")
    ]
    normal = np.random.default_rng(0).normal(size=(5, size))
    draws = dict(
        zip(
            ["growth", "pressure", "error", "strength"],
            map(from_normal, [*laws, STEEL.law], normal),
            strict=False,
        )
    )
    draws["sizing"] = inputs["sizing"].std_of_wall * normal[4]
    years = forecast(PIPE, Defect(3.3, 120), strength=STEEL, **inputs).years[::5]
    simulated = naive.forecast_failures(610, 9.5, 3.3, 120, draws, range(0, 21, 5))
    for year, (leaks, bursts) in zip(years, simulated, strict=True):
        ours = year.leak_probability, year.burst_probability, year.failure_probability
        for value, failed in zip(ours, (leaks, bursts, leaks | bursts), strict=True):
            assert value == pytest.approx(
                failed.mean(), abs=0.005 * value + 4 * (value / size) ** 0.5 + 1e-12
            )


def test_forecast_far_in_the_tail():
    years = forecast(PIPE, Defect(3.3, 120), strength=STEEL, **INPUTS).years
    expected = {0: 6.4333e-09, 5: 2.83065e-05, 10: 0.00515499, 20: 0.161834}
    assert {t: years[t].failure_probability for t in expected} == pytest.approx(
        expected, rel=0.01, abs=0
    )


def test_burst_tail_and_highest_pressure_against_a_closed_form():
    error, steel = Lognormal(1.3, 0.19), Strength.from_moments(455, 0.01)
    inputs = INPUTS | {
        "sizing": Sizing(0),
        "depth_growth_mm_per_year": 0.0,
        "peak_pressure_mpa": 7.0,
    }
    result = forecast(PIPE, Defect(3.3, 120), strength=steel, safety_class="high", **inputs)
    law = stats.lognorm(
        error.log_std, scale=np.exp(error.log_mean) * naive.modified_b31g(610, 9.5, 455, 3.3, 120)
    )
    assert law.cdf(7) < 1e-9
    assert result.years[9].burst_probability == pytest.approx(law.cdf(7), rel=0.01, abs=0)
    assert result.max_pressure_mpa == pytest.approx(law.ppf(1e-5), rel=1e-3)
    assert result.first_year_past_target is None


def test_with_nothing_random_a_defect_leaks_in_the_year_it_reaches_80_percent():
    inputs = INPUTS | {"sizing": Sizing(0), "depth_growth_mm_per_year": 0.5, "model_error": 3.0}
    result = forecast(PIPE, Defect(3.6, 20), strength=STEEL, **inputs)
    assert result.first_year_past_target == 8
    assert result.years[8].max_pressure_mpa is None


def test_every_default_is_listed():
    defaults = forecast(PIPE, Defect(3, 50), years=3).defaults
    assert defaults.keys() == INPUTS.keys() - {"years"} | {"strength", "target_probability"}
    assert defaults["peak_pressure_mpa"] == 7.5


@pytest.mark.parametrize("at_year", [0, 7, 20])
def test_a_listing_agrees_with_the_one_defect_forecast(at_year):
    depths, lengths, walls = [1, 3.3, 6, 7.4, 4], [30, 120, 900, 15, 200], [9.5, 9.5, 9.5, 9.5, 12]
    ranking = rank(PIPE, STEEL, listing(depths, lengths, walls), at_year=at_year, **INPUTS)
    for i, wall in enumerate(walls):
        alone = forecast(Pipe(610, wall), Defect(depths[i], lengths[i]), strength=STEEL, **INPUTS)
        expected = alone.years[at_year].annual_failure_probability
        assert ranking.columns["annual_failure_probability"][i] == pytest.approx(
            expected, rel=0.02, abs=1e-13
        )
    assert ranking.order[0] == 2


def test_line_probability_with_a_shared_pressure_against_its_integral():
    inputs = INPUTS | {"sizing": Sizing(0), "peak_pressure_mpa": Normal(14, 1)}
    (year, *_) = rank(
        PIPE, Strength.from_moments(455, 0.01), listing([3.3] * 40, [120] * 40), **inputs
    ).summary.line
    burst = naive.modified_b31g(610, 9.5, 455, 3.3, 120)

    def any_fails(p):
        return stats.norm.pdf(p, 14, 1) * (1 - inputs["model_error"].sf(p / burst) ** 40)

    assert year.lower < year.failure_probability < year.upper
    assert year.failure_probability == pytest.approx(integrate.quad(any_fails, 8, 20)[0], rel=0.03)


@pytest.mark.parametrize("tie_in", [None, -20])
def test_each_defects_safety_factor_is_that_of_its_own_assessment(tie_in):
    pipe, days = Pipe(610, 9.5, tie_in, grade="X60"), np.arange(365.0)
    history = Readings(days * 86_400e6, pressures(365), 20 + 10 * np.cos(days / 58))
    depths, lengths, walls = [1, 3.3, 7], [30, 120, 900], [9.5, 11, 9.5]
    ranking = rank(pipe, STEEL, listing(depths, lengths, walls), history)
    assert 1 <= ranking.summary.peak_pressure_mpa["min"] / history.pressure_mpa.max() <= 1.01
    for i, wall in enumerate(walls):
        loads = History(history.pressure_mpa, history.temperature_c)
        alone = assess(
            loads,
            STEEL,
            Pipe(610, wall, tie_in),
            Defect(depths[i], lengths[i]),
            probabilities=[0.05],
        )
        expected = alone.safety_factor.quantiles[0].value
        assert ranking.columns["safety_factor_quantile"][i] == pytest.approx(expected, rel=0.01)

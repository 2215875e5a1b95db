"""Credit for a pressure that was held, and the default model error, against plain sampling."""

import numpy as np
import pytest

from integrity import Defect, Pipe, Strength
from integrity.corrosion import forecast
from integrity.corrosion.conditions import Sizing
from kde import Lognormal, Normal
from tests import naive

PIPE, STEEL = Pipe(610, 9.5, grade="X60"), Strength.from_moments(455, 16, "lognormal")
LAWS = {
    "sizing": Normal(0, Sizing().std_of_wall),
    "growth": Lognormal(0.2, 0.1),
    "strength": STEEL.law,
    "error": Lognormal(1.1, 0.2),
    "pressure": Normal(9, 0.3),
}


@pytest.mark.parametrize("held", [8.5, 10])
@pytest.mark.slow
def test_only_the_pipes_that_held_the_pressure_are_left(held):
    normals = np.random.default_rng(0).normal(size=(5, 1_000_000))
    draws = {
        name: law.from_normal(row) for (name, law), row in zip(LAWS.items(), normals, strict=True)
    }
    _, burst_in_test = next(
        naive.forecast_failures(610, 9.5, 4, 200, draws | {"pressure": held}, [0])
    )
    years = forecast(
        PIPE,
        Defect(4, 200),
        strength=STEEL,
        depth_growth_mm_per_year=LAWS["growth"],
        peak_pressure_mpa=LAWS["pressure"],
        model_error=LAWS["error"],
        survived_pressure_mpa=held,
    ).years
    for year in (5, 10, 20):
        leaks, bursts = next(naive.forecast_failures(610, 9.5, 4, 200, draws, [year]))
        expected = (leaks | bursts)[~burst_in_test].mean()
        assert years[year].failure_probability == pytest.approx(expected, rel=0.05)


def test_sound_pipe_at_its_design_pressure_has_not_burst():
    design_mpa = 0.72 * 2 * 9.5 * 415 / 610
    found = forecast(PIPE, Defect(0.5, 30), strength=STEEL, peak_pressure_mpa=design_mpa)
    assert found.years[0].failure_probability < 1e-8

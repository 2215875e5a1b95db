"""A forecast's probability of passing 80% of the wall, under its new name and its released one."""

import pytest

from integrity import Defect, Pipe
from integrity.corrosion import forecast
from integrity.corrosion.forecast import ForecastYear
from service.examples import example_request


def test_the_probability_of_passing_80_percent_follows_from_the_tools_tolerance():
    # Half the wall is gone, and 2% more goes each year. Eight calls in ten are within ±10%.
    pipe = Pipe(600, 10, grade="X52", maop_mpa=5)
    years = forecast(pipe, Defect(5, 100), depth_growth_mm_per_year=0.2).years
    found = [years[year].past_80_percent_probability for year in (10, 15, 20)]
    assert found == pytest.approx([0.1, 0.5, 0.9], rel=1e-6)


def test_the_released_constructor_keeps_its_positional_arguments():
    year = ForecastYear(3, 0.2, 0.1, 0.25, 0.05, 6.0)
    assert (year.leak_probability, year.past_80_percent_probability) == (0.2, 0.2)
    assert (year.burst_probability, year.max_pressure_mpa) == (0.1, 6.0)


def test_a_reply_carries_both_names(post):
    years = post("forecasts", example_request("forecast"))["years"]
    assert years[-1]["leak_probability"] > 0
    assert all(year["past_80_percent_probability"] == year["leak_probability"] for year in years)

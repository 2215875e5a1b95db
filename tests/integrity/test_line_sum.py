"""The line's probability against simulation and closed forms."""

import numpy as np
import pytest
from scipy.stats import norm

from integrity.inspection.forecast.line_sum import FailureCurves, LineSum


def line_years(failure, burst=None, arrivals=0.0, is_peak_assumed=False):
    burst = 0 * failure if burst is None else burst
    line, count = LineSum(np.empty(0), is_peak_assumed), len(failure)
    curves = FailureCurves(burst, failure, failure - burst, burst)
    terms = line.terms(curves, [], np.ones(count, bool), np.full(count, arrivals))
    return line.years(terms)


def test_a_shared_bias_of_the_tool_is_as_simulated():
    rng = np.random.default_rng(0)
    calls, error, bias = rng.uniform(0.5, 0.66, 200), 0.078, 0.03
    own = rng.normal(0, np.sqrt(error**2 - bias**2), (20_000, calls.size))
    is_past = (calls + rng.normal(0, bias, (20_000, 1)) + own > 0.8).any(axis=1)
    (year,) = line_years(norm.sf(0.8, calls, error)[:, None])
    assert year.failure_probability == pytest.approx(is_past.mean(), abs=0.02)
    assert year.upper > is_past.mean() + 0.1


def test_each_years_new_defects_add_their_own_chance():
    # Half a defect a year appears, and fails with 10% after a year and 30% after two.
    years = line_years(np.array([[0, 0.1, 0.3, 0.3]]), arrivals=0.5)
    new = [0, 0, 1 - 0.9**0.5, 1 - (0.9 * 0.7) ** 0.5]
    assert [each.new_defects_probability for each in years] == pytest.approx(new)
    assert years[3].failure_probability == pytest.approx(1 - 0.7 * (1 - new[3]))


def test_a_line_that_has_just_carried_a_tool_has_not_burst():
    failure, burst = np.array([[0.21, 0.3]]), np.array([[0.2, 0.25]])
    first, second = line_years(failure, burst, is_peak_assumed=True)
    assert (first.failure_probability, first.rupture_probability) == (pytest.approx(0.01), 0)
    assert second.failure_probability == pytest.approx(0.3)

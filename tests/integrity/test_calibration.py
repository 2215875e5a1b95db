"""Synthetic runs whose true depths are known, dug at their deepest calls."""

from datetime import date

import numpy as np
import pytest
from statsmodels.stats.proportion import proportion_confint

from integrity.inspection.runs.listing import Listing
from integrity.inspection.runs.run import ToolRun
from integrity.inspection.sizing.measurements import Measurement, certainty_bounds
from integrity.inspection.sizing.sizes import RunSizes
from tests.runs import PIPE

POPULATIONS = {
    "gamma": lambda rng: rng.gamma(3, 0.06, 1500),
    "lognormal": lambda rng: rng.lognormal(-1.6, 0.45, 1500),
    "uniform": lambda rng: rng.uniform(0.1, 0.5, 600),
}


def dug_run(seed, population, bias, scatter, digs=30):
    """The errors of the corrected depths of what was not dug, and their deviations."""
    rng = np.random.default_rng(seed)
    true = np.minimum(POPULATIONS[population](rng), 0.95)
    calls = np.minimum(true + bias + rng.normal(0, scatter, true.size), 0.99).round(2)
    true, calls = true[calls >= 0.1], calls[calls >= 0.1]
    blank = np.full(calls.size, np.nan)
    run = ToolRun.of(Listing(calls, blank, np.full(calls.size, 30.0), blank, blank))
    found = true + rng.normal(0, 0.02, true.size)
    measurements = [
        Measurement(date(2020, 1, 1), i + 1, found[i], None, 0.02, None, None)
        for i in np.argsort(-calls)[:digs].tolist()
    ]
    sizes = RunSizes(PIPE, run, None, measurements)
    mean, std = sizes.corrections.applied(calls, sizes.stated_std)
    return (mean - true)[~sizes.is_measured], std[~sizes.is_measured]


@pytest.mark.slow
@pytest.mark.parametrize("population", POPULATIONS)
@pytest.mark.parametrize(("bias", "scatter"), [(0, 0.078), (-0.1, 0.06), (0.08, 0.1)])
def test_corrected_depths_are_unbiased_and_their_ranges_hold(population, bias, scatter):
    runs = [dug_run(seed, population, bias, scatter) for seed in range(12)]
    errors, stds = (np.concatenate(part) for part in zip(*runs, strict=True))
    # A law of depths that ends at a sharp edge is the hardest for a smooth model.
    most_bias, least_held = (0.025, 0.72) if population == "uniform" else (0.01, 0.75)
    assert abs(errors.mean()) < most_bias
    assert least_held <= np.mean(np.abs(errors) <= 1.2816 * stds) <= 0.88


def test_the_correction_comes_by_degrees():
    misses = [-dug_run(1, "uniform", -0.15, 0.04, digs)[0].mean() for digs in (0, 1, 5, 30)]
    assert misses == sorted(misses, reverse=True)
    assert misses[1] > 0.7 * misses[0] > 4 * abs(misses[3])


@pytest.mark.parametrize(("within", "count"), [(15, 25), (17, 27), (0, 3), (40, 40)])
def test_the_bounds_agree_with_statsmodels(within, count):
    peer = proportion_confint(within, count, 0.1, "agresti_coull")
    assert certainty_bounds(np.array(within), np.array(count)) == pytest.approx(peer, abs=1e-4)

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kde import select_bandwidth
from tests import naive
from tests.synthetic import pressures

SHAPES = {
    "normal": lambda rng, n: rng.normal(size=n),
    "uniform": lambda rng, n: rng.random(n),
    "skewed": lambda rng, n: rng.gamma(3, size=n),
    "two_modes": lambda rng, n: rng.normal(size=n) + 9 * (rng.random(n) < 0.3),
    "spike": lambda rng, n: rng.normal(size=n) * np.where(rng.random(n) < 0.5, 1, 0.02),
    "comb": lambda rng, n: rng.integers(0, 25, n) + rng.normal(0, 0.05, n),
    "blurred_comb": lambda rng, n: rng.integers(0, 40, n) + rng.normal(0, 0.18, n),
}


@pytest.mark.parametrize("size", [40, 365, 900])
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.slow
def test_finds_the_highest_maximum_of_the_exact_criterion(shape, size):
    values = SHAPES[shape](np.random.default_rng(size), size)
    found = select_bandwidth(values)
    if found.isolated:
        gaps = np.abs(np.subtract.outer(values, values)) + np.diag(np.full(size, np.inf))
        values = values[np.argsort(gaps.min(axis=1))[: -found.isolated]]
    assert found.value == pytest.approx(naive.bandwidth(values, steps=40), rel=0.005)


@given(st.integers(0, 10_000), st.floats(1e-6, 1e6), st.floats(-100, 100))
def test_follows_a_change_of_unit(seed, scale, shift):
    values = pressures(200, seed)
    moved = select_bandwidth((values + shift) * scale).value
    assert moved == pytest.approx(scale * select_bandwidth(values).value, rel=1e-3)


@given(st.integers(0, 10_000))
def test_ignores_the_order_of_readings(seed):
    values = pressures(200, seed)
    shuffled = np.random.default_rng(seed).permutation(values)
    assert select_bandwidth(shuffled) == select_bandwidth(values)


def test_rounded_values_hold_it_at_half_their_step():
    found = select_bandwidth(pressures(2000).round(1))
    assert found.at_tie_floor
    assert found.value == pytest.approx(0.05)


def test_a_held_value_counts_once():
    values = pressures(200)
    found = select_bandwidth(np.repeat(values, 6))
    assert found.held == 1000
    assert found.value == pytest.approx(naive.bandwidth(values), rel=0.005)


def test_an_isolated_value_has_no_say():
    values = pressures(200)
    found = select_bandwidth([*values, 15])
    assert found.isolated == 1
    assert found.value == pytest.approx(naive.bandwidth(values), rel=0.005)


def test_nine_distinct_values_are_left_unsmoothed():
    assert select_bandwidth(np.arange(90) % 9).value == 0


@pytest.mark.parametrize("values", [[], [1, np.nan], [[1, 2], [3, 4]]])
def test_refuses_what_is_not_a_sample(values):
    with pytest.raises(ValueError, match="sample"):
        select_bandwidth(values)

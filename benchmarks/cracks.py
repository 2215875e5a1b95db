"""Crack growth under a year of one-minute readings, repeated to failure."""

import time

import numpy as np

from benchmarks.measure import at_most, faster, seconds, within
from integrity import Pipe
from integrity.life import Crack, Loads, crack_growth_life
from tests import naive
from tests.synthetic import autocorrelated

YEAR = 525_600


def history(size):
    return 5 + 0.9 * autocorrelated(size, 0.98, np.random.default_rng(0))


def life_years(pressures):
    loads = Loads.of_history(pressures, 365.25)
    return crack_growth_life(Pipe(720, 12.5), Crack(2.0, 30.0), loads, 110.0).life_years


def run():
    year, tenth = history(YEAR), history(YEAR // 10)
    start = time.perf_counter()
    exact = naive.blocks_to_failure(year.tolist(), 0.002, 0.015, 0.0125, 0.72, 110)
    peer, ours = time.perf_counter() - start, seconds(lambda: life_years(year), least=3)
    yield faster(
        f"Crack growth over {exact:.0f} years, with counting", ours, "cycle by cycle", peer, 100
    )
    yield within("Its life", abs(life_years(year) / exact - 1), "cycle by cycle", 0.01)
    yield at_most(
        "The same, 525,600 readings",
        ours,
        "a tenth of them",
        seconds(lambda: life_years(tenth)),
        12,
    )

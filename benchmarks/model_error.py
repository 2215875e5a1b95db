"""Fits the burst models' error by depth, and checks it leaving out one source at a time.

python -m benchmarks.model_error TESTS.csv, with the columns source, outside_diameter_mm,
wall_thickness_mm, yield_mpa, length_mm, depth_mm and burst_mpa.
"""

import sys

import numpy as np
from scipy import optimize, stats

from integrity.corrosion import models
from integrity.corrosion.model_error import DepthError

# Sources differ by this much at middle depths, and the one with real corrosion is the lowest.
SOURCE_MARGIN = 0.12


def fitted(depths, logs):
    def cost(p):
        return -stats.norm.logpdf(logs, *DepthError(*p).log_moments(depths)).sum()

    bounds = [(-1, 1), (-0.3, 1), (0.06, 1)]
    middle, deepest, std = optimize.minimize(cost, [0.3, 0, 0.3], bounds=bounds).x.round(2).tolist()
    return DepthError(round(middle - SOURCE_MARGIN, 2), deepest, std)


if __name__ == "__main__":
    tests = np.genfromtxt(sys.argv[1], delimiter=",", names=True, dtype=None, encoding="utf-8")
    wall, diameter = tests["wall_thickness_mm"], tests["outside_diameter_mm"]
    x, z = tests["depth_mm"] / wall, tests["length_mm"] ** 2 / (diameter * wall)
    for model in ("modified_b31g", "b31g"):
        logs = np.log(
            tests["burst_mpa"] / models.b31g(model, diameter / wall, tests["yield_mpa"], x, z)
        )
        print(model, fitted(x, logs))
        for source in np.unique(tests["source"]):
            own = tests["source"] == source
            mean, std = fitted(x[~own], logs[~own]).log_moments(x[own])
            scores = (logs[own] - mean) / std
            print(
                f"  {source}: {own.sum()} tests, {(scores < -1.645).sum()} under the 5% point, "
                f"lowest {scores.min():+.1f} deviations"
            )

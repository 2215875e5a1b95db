"""A survey of mixed elements, and a notch's life to failure."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from service.examples import example_request

SHARES = np.array([0.8, 0.86, 0.74, 0.9, 0.82, 0.7, 0.88, 0.78, 0.84, 0.76, 0.92, 0.72])
WALL = {
    "pipe": {"outside_diameter_mm": 273, "wall_thickness_mm": 10, "smys_mpa": 245, "smts_mpa": 420},
    "pressure_mpa": 4,
    "age_years": 10,
    "fluid": "flammable_liquid",
    "category": "II",
}


def wall_life(post, nominals, status=200, **more):
    readings = {"thickness_readings_mm": (SHARES * nominals).tolist()}
    return post("remaining-life/wall", WALL | readings | more, status)


def test_one_nominal_for_all_is_the_pipes_own(post):
    assert wall_life(post, 10, nominal_thickness_mm=[10] * 12) == wall_life(post, 10)


def test_thicker_spools_and_bends_share_a_survey(post):
    nominals = np.array([10, 10, 14] * 4)
    radii = [None, 1, None] * 4
    found = wall_life(
        post, nominals, nominal_thickness_mm=nominals.tolist(), bend_radii_diameters=radii
    )
    straight = wall_life(post, 10)["design_thickness_mm"]
    allowable = 1 - straight * np.array([1, 1.3, 1] * 4) / nominals
    wear, scatter = 1 - SHARES.mean(), math.sqrt(SHARES.var(ddof=1) - 0.05**2)

    def lasting(years):  # eqs. 8.9 and 8.12
        growth = 1 + years / 10
        spread = math.sqrt(0.05**2 + allowable.var(ddof=1) + (scatter * growth) ** 2)
        return stats.norm.cdf((allowable.mean() - wear * growth) / spread)

    life = optimize.brentq(lambda years: lasting(years) / lasting(0) - 0.95, 0, 100)
    assert found["gamma_life_estimate_years"] == pytest.approx(life)
    bend = wall_life(post, 10, bend_radius_diameters=1)
    name = "life_by_minimum_thickness_years"
    assert (found["nominal_thickness_mm"], found[name]) == (10, pytest.approx(bend[name]))


def test_a_nominal_is_needed_for_each_reading(post):
    assert (
        "nominal_thickness_mm" in wall_life(post, 10, 422, nominal_thickness_mm=[10] * 5)["detail"]
    )


@pytest.mark.parametrize("route", ["crack-resistance", "crack-growth"])
def test_a_notchs_whole_life_is_the_sum_of_its_two_stages(post, route):
    cracked = example_request("crack-resistance")
    specimen, steel = cracked.pop("specimen"), cracked.pop("steel")
    cracked.pop("crack_depth_mm", None)
    cracked["pipe"] |= {"smys_mpa": steel["yield_mpa"], "smts_mpa": steel["tensile_mpa"]}
    scratch = {"kind": "scratch", "depth_mm": 1.5, "root_radius_mm": 0.1}
    notch = cracked | {"steel": steel, "notch": scratch}
    if route == "crack-resistance":
        given, rest = {"specimen": specimen}, {"steel": steel, "crack_depth_mm": 1.5}
    else:
        length = 20 * cracked["pipe"]["wall_thickness_mm"]
        given, rest = (
            {"toughness_mpa_sqrt_m": 90},
            {"crack": {"depth_mm": 1.5, "length_mm": length}},
        )
    start = post("remaining-life/notch", notch)
    growth = post(f"remaining-life/{route}", cracked | given | rest)
    whole = post("remaining-life/notch", notch | given)
    assert (start["total_cycles"], whole["cycles"]) == (None, start["cycles"])
    assert whole["total_cycles"] == pytest.approx(start["cycles"] + growth["cycles"])

"""Numbers that could err on the unsafe side, against closed forms."""

import math

import pytest
from scipy import integrate, stats

from service.examples import example_request

SMALL_PIPE = {"outside_diameter_mm": 168.3, "wall_thickness_mm": 4.8}
CRACKED = {
    "pipe": SMALL_PIPE | {"smys_mpa": 241, "smts_mpa": 414},
    "crack": {"depth_mm": 3.3, "length_mm": 80},
    "toughness_mpa_sqrt_m": 200,
    "max_pressure_mpa": 9.8,
    "min_pressure_mpa": 8,
    "cycles_per_year": 100,
}
CYCLED = {
    "pipe": {"outside_diameter_mm": 720, "wall_thickness_mm": 10},
    "max_pressure_mpa": 6,
    "cycles_per_year": 5000,
}


def codes(reply):
    return [warning["code"] for warning in reply["warnings"]]


def test_a_crack_ends_where_its_ligament_collapses(post):
    assert post("remaining-life/crack-growth", CRACKED)["life_years"] == 0
    reply = post(
        "remaining-life/crack-growth", CRACKED | {"crack": {"depth_mm": 1, "length_mm": 80}}
    )
    depth, length = reply["growth"]["depth_mm"][-1] / 4.8, reply["growth"]["length_mm"][-1]
    folias = math.sqrt(1 + 0.8 * length**2 / (168.3 * 4.8))
    ligament = 9.8 * 168.3 / 9.6 * (1 - depth / folias) / (1 - depth)
    assert (reply["governing"], ligament) == ("collapse", pytest.approx(241 + 68.95, rel=1e-3))


def test_collapse_that_cannot_be_checked_draws_a_warning(post):
    assert "collapse_unchecked" in codes(
        post("remaining-life/crack-growth", CRACKED | {"pipe": SMALL_PIPE})
    )


def test_a_cracked_pipe_is_weaker_than_a_sound_one(post):
    reply = post("remaining-life/crack-resistance", example_request("crack-resistance"))
    assert reply["limiting_pressure_mpa"] < 2 * 12 * 440 / (219 - 12)
    assert reply["working"]["standard_limiting_pressure_mpa"] == pytest.approx(73, rel=0.01)


@pytest.mark.parametrize(
    ("low", "design_cycles"), [(0, 10**12.164 / 216**3), (5, 10**15.606 / 36**5)]
)
def test_a_weld_class_gives_the_published_design_curve(post, low, design_cycles):
    request = CYCLED | {"min_pressure_mpa": low, "weld_class": "D", "required_reliability": 0.97725}
    reply = post("remaining-life/fatigue", request)
    assert reply["life_at_reliability_years"] == pytest.approx(design_cycles / 5000, rel=0.005)


def test_a_weld_under_the_endurance_limit_is_sent_to_the_weld_curves(post):
    weld = {"kind": "weld", "width_mm": 20, "height_mm": 2, "toe_radius_mm": 1}
    steel = {
        "yield_mpa": 380,
        "tensile_mpa": 520,
        "uniform_reduction": 0.12,
        "reduction_of_area": 0.6,
    }
    found = codes(post("remaining-life/notch", CYCLED | {"notch": weld, "steel": steel}))
    assert "use_weld_curve" in found
    assert "no_damage" not in found


@pytest.mark.parametrize(("offset", "limit"), [(0.05, 300), (0, 240)])
def test_both_sides_of_a_parabola_count(post, offset, limit):
    variables = {"offset": {"mean": offset, "std": 1}, "pressure": {"mean": 6, "std": 0.3}}
    runs = [
        point["values"] for point in post("quadrature/plan", {"variables": variables})["points"]
    ]
    outputs = [30 * run["pressure"] + 10 * run["offset"] ** 2 for run in runs]
    reply = post("quadrature/results", {"variables": variables, "outputs": outputs, "limit": limit})
    exact, _ = integrate.quad(
        lambda x: stats.norm.pdf(x, offset) * stats.norm.sf(limit - 10 * x * x, 180, 9), -9, 9
    )
    assert reply["failure_probability"] == pytest.approx(exact, rel=0.04)

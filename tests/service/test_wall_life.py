"""Examples 1, 2, 3 and 6 of OST 153-39.4-010-2002, and the branches that they do not reach."""

import numpy as np
import pytest

from service.examples import example_request

EXAMPLE = example_request("wall")
TABLE = np.array(EXAMPLE["thickness_readings_mm"])


def readings(mean, std):
    return (mean + std * (TABLE - TABLE.mean()) / TABLE.std(ddof=1)).tolist()


@pytest.fixture
def wall(post):
    return lambda status=200, **changes: post("remaining-life/wall", EXAMPLE | changes, status)


def test_example_1_fails_the_check_that_the_standard_says_it_passes(wall):
    reply = wall()
    assert reply["design_thickness_mm"] == pytest.approx(6.26, abs=0.005)
    assert reply["rejection_thickness_mm"] == pytest.approx(1.2 * 10 * 273 / (2 * (201.6 + 12)))
    assert (reply["fit_for_service"], reply["life_years"], reply["governing"]) == (
        False,
        0,
        "minimum_thickness",
    )


def test_example_2_from_its_printed_mean_and_deviation(wall):
    reply = wall(thickness_readings_mm=readings(8.065, 0.7113), rejection_thickness_mm=5.2)
    assert reply["minimum_probable_thickness_mm"] == pytest.approx(6.6424)
    assert reply["life_by_minimum_thickness_years"] == pytest.approx(5.14, abs=0.02)


def test_examples_3_and_6_from_their_printed_figures(wall):
    reply = wall(thickness_readings_mm=readings(8.065, 0.702))
    assert reply["working"]["wear_upper_bound"]["mean"] == pytest.approx(0.2067, abs=1e-4)
    assert reply["working"]["gamma_quantile"] == pytest.approx(1.52, abs=0.005)
    assert 1 + reply["gamma_life_years"] / 12 == pytest.approx(1.18, abs=0.005)
    assert reply["life_by_failures_years"] == pytest.approx(2.45, abs=0.01)


@pytest.mark.parametrize(
    ("changes", "rejection", "design"),
    [
        ({"fluid": "inert_liquid"}, 3276 / (2 * (225 + 12)), 6.2597),
        ({"bend_radius_diameters": 1.5}, 1.15 * 7.66854, 1.15 * 6.2597),
        ({"hydrogen_sulfide": "medium"}, 7.66854, 3139.5 / (2 * (150 + 6.9))),
        (
            {"fluid": "flammable_gas", "category": "I"},
            3276 / (2 * 173.28),
            3003 / (2 * (252 / 1.55 + 6.6)),
        ),
    ],
)
def test_other_services(wall, changes, rejection, design):
    reply = wall(**changes)
    assert (reply["rejection_thickness_mm"], reply["design_thickness_mm"]) == pytest.approx(
        (rejection, design), rel=1e-4
    )


@pytest.mark.parametrize("fluid", ["flammable_liquid", "inert_liquid"])
def test_at_the_rejection_thickness_the_allowable_pressure_is_the_working_one(wall, fluid):
    thickness = wall(fluid=fluid)["rejection_thickness_mm"]
    assert wall(fluid=fluid, thickness_readings_mm=[thickness] * 10)[
        "allowable_pressure_mpa"
    ] == pytest.approx(10)


def test_the_wear_exponent_is_fitted_and_used(wall):
    surveys = [
        {"age_years": age, "thickness_readings_mm": [10 - age**2 / 144] * 10} for age in (4, 8)
    ]
    fitted, linear = (
        wall(thickness_readings_mm=[9] * 10, earlier_surveys=s) for s in (surveys, [])
    )
    assert fitted["working"]["wear"]["exponent"] == pytest.approx(2)
    assert (1 + fitted["gamma_life_years"] / 12) ** 2 == pytest.approx(
        1 + linear["gamma_life_years"] / 12
    )


def test_degrading_steel_against_the_linear_closed_form(wall):
    reply = wall(thickness_readings_mm=[9] * 10, degradation_per_year=0.01)
    exact = (0.37403 - 0.1 - 1.64485 * 0.05) / (0.1 / 12 + 0.01 * 0.37403)
    assert reply["gamma_life_years"] == pytest.approx(exact, rel=1e-4)


def test_no_wear_sets_no_limit(wall):
    reply = wall(thickness_readings_mm=[10] * 12)
    assert (reply["life_years"], reply["fit_for_service"], reply["warnings"][0]["code"]) == (
        None,
        True,
        "no_wear",
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"thickness_readings_mm": [8] * 9}, "10 or more"),
        ({"thickness_readings_mm": [9.8] * 20 + [7]}, "three times the mean"),
        ({"thickness_readings_mm": [0.31] * 10}, "unit"),
        ({"pressure_mpa": 40}, "purpose_factor"),
        ({"failures": {"count": 120, "elements": 200}}, "half the elements"),
        ({"thickness_readings_mm": None, "corrosion_rate_mm_per_year": 0.5}, "Eq. 10.3"),
    ],
)
def test_conditions_of_use(wall, changes, words):
    assert words in wall(422, **changes)["detail"]

import numpy as np
import pytest
from scipy import stats

from integrity import Pipe
from integrity.life import Dent, Pit, Scratch, Weld
from integrity.life.surface_crack import newman_raju
from kde import Lognormal
from service.examples import example_request
from tests import naive
from tests.synthetic import readings

NOTCH, FATIGUE = example_request("notch"), example_request("fatigue")
PIPE = {"outside_diameter_mm": 720, "wall_thickness_mm": 12.5}
CYCLES = {"pipe": PIPE, "max_pressure_mpa": 5, "min_pressure_mpa": 2, "cycles_per_year": 500}
FIXED = {"crack": {"depth_mm": 2, "geometry_factor": 1.12}, "toughness_mpa_sqrt_m": 150}
GROWTH = "remaining-life/crack-growth"


def paris_cycles(start_mm, end_mm, stress_range=86.4):
    span = (start_mm / 1000) ** -0.5 - (end_mm / 1000) ** -0.5
    return 2 * span / (1.65e-11 * (1.12 * stress_range * np.pi**0.5) ** 3)


def test_example_4_with_its_printed_strains(post):
    reply = post("remaining-life/notch", NOTCH)
    assert reply["working"]["max_hoop_stress_mpa"] == pytest.approx(38.05, abs=0.01)
    assert reply["concentration_factor"] == pytest.approx(4.17, abs=0.005)
    assert reply["cycles"] == pytest.approx(344.5, rel=0.005)
    assert reply["hard_cycles"] == pytest.approx(
        (0.323 / 4 / (0.008203 - 222.76 / 206e3)) ** 2, 1e-3
    )


def test_example_4s_own_stress_is_elastic_and_starts_no_crack(post):
    reply = post("remaining-life/notch", NOTCH | {"notch_strain": None})
    assert reply["working"]["strain_amplitude"] == pytest.approx((158.7 - 6.34) / 2 / 206e3, 2e-3)
    assert reply["life_years"] is None


def test_past_yield_the_strain_keeps_neubers_product(post):
    changes = {"notch_strain": None, "notch": {"concentration_factor": 4}, "max_pressure_mpa": 12}
    working = post("remaining-life/notch", NOTCH | changes)["working"]
    strain = working["mean_strain"] + working["strain_amplitude"]
    stress = 395 * (strain * 206e3 / 395) ** -np.log(1 - 0.1248)
    assert stress * strain == pytest.approx((4 * working["max_hoop_stress_mpa"]) ** 2 / 206e3)


@pytest.mark.parametrize(
    ("notch", "factor"),
    [
        (Pit(2, 10), 1 + 3.57 * 0.2 * 0.928 / 0.86),
        (Scratch(2, width_mm=4, length_mm=20), 1 + 3.57 * 0.5 * 1.024 / 0.83),
        (Scratch(6, width_mm=12), 1 + 2 * 2.5 * 2.5),
        (Dent(10, 100), 1 + 2.1 + 0.475 - 0.2 * 4.25),
        (
            Weld(20, 2, 1, offset_mm=1, depth_mm=0.4, root_radius_mm=0.1),
            (1 + 2.05**-0.5) * 1.3 * 2.16,
        ),
        (Weld(20, 2, 1e12, ovality=0.01), 1 + 6 * (250 * 0.01 / 2) / 10),
    ],
)
def test_concentration_factors_worked_by_hand(notch, factor):
    assert notch.factor(Pipe(500, 10), 0) == pytest.approx(factor, rel=1e-5)


def test_example_5(post):
    reply = post("remaining-life/crack-resistance", example_request("crack-resistance"))
    printed = {
        "toughness_mpa_sqrt_m": 73.476,
        "allowable_depth_mm": 2.706,
        "critical_depth_mm": 8.766,
    }
    assert {name: reply[name] for name in printed} == pytest.approx(printed, rel=2e-3)
    working = reply["working"]
    # Scans of the standard show 671.570070: a 9 read as a 5, as in its 263.934426.
    assert (
        working["intact_burst_stress_mpa"],
        working["toughness_safety_factor"],
    ) == pytest.approx((671.97007, 5.1186), 1e-4)
    # The standard's own K of 10.383 does not follow from its formula, and cycles go as 1/K².
    assert reply["cycles"] * (
        working["stress_intensity_mpa_sqrt_m"] / 10.383
    ) ** 2 == pytest.approx(6316, 2e-3)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([-2, 1, -3, 5, -1, 3, -4, 4, -2], [(3, 0.5), (4, 1.5), (6, 0.5), (8, 1), (9, 0.5)]),
        ([0, 0, 4, None, 4, 2, 0], [(4, 1)]),
        ([1, 3], [(2, 0.5)]),
        ([5, 5, 5], []),
        ([5], []),
    ],
)
def test_rainflow(post, values, expected):
    assert [
        (c["range"], c["count"]) for c in post("cycles", {"values": values})["cycles"]
    ] == expected


@pytest.mark.parametrize(
    ("changes", "cycles", "governing"),
    [
        ({}, paris_cycles(2, 10), "depth"),
        (
            {"crack": FIXED["crack"] | {"orientation": "circumferential"}},
            paris_cycles(2, 10, 43.2),
            "depth",
        ),
        (
            {"toughness_mpa_sqrt_m": 20},
            paris_cycles(2, 1000 / np.pi * (20 / 161.28) ** 2),
            "toughness",
        ),
        ({"toughness_mpa_sqrt_m": 10}, 0, "toughness"),
        ({"crack": FIXED["crack"] | {"depth_mm": 11}}, 0, "depth"),
    ],
)
def test_paris_closed_form(post, changes, cycles, governing):
    reply = post(GROWTH, CYCLES | FIXED | changes)
    assert (reply["cycles"], reply["governing"]) == (pytest.approx(cycles, rel=1e-4), governing)


@pytest.mark.parametrize("toughness", [150, 45])
def test_growth_in_both_directions_against_a_loop_over_cycles(post, toughness):
    block = [9, 0, 7, 3, 8, 5, 9]
    history = {"pressure": block[:-1], "duration_days": 365.25}
    request = {"crack": {"depth_mm": 3, "length_mm": 20}, "toughness_mpa_sqrt_m": toughness}
    exact = naive.blocks_to_failure(block, 0.003, 0.01, 0.0125, 0.72, toughness)
    reply = post(GROWTH, request | {"pipe": PIPE, "history": history})
    assert reply["life_years"] == pytest.approx(exact, rel=1e-3)
    assert "sparse_readings" in [warning["code"] for warning in reply["warnings"]]


def test_both_branches_of_the_intensity_meet_at_a_half_circle():
    long, deep = (newman_raju(np.array(4.0), np.array(c), 10) for c in (4.0001, 3.9999))
    assert long == pytest.approx(deep, rel=1e-3)


def test_reliability_over_time_for_both_modes_against_its_integral(post):
    c, toughness = Lognormal(1.65e-11, 6e-12), stats.norm(30, 3.5)
    uncertain = {
        "paris": {"c": vars(c) | {"law": "lognormal"}, "m": 3},
        "toughness_mpa_sqrt_m": {"mean": 30, "std": 3.5},
    }
    reply = post(GROWTH, CYCLES | FIXED | uncertain | {"years": 500, "required_reliability": 0.999})
    values = np.linspace(5, 55, 200_001)
    cycles = paris_cycles(2, np.clip(1000 / np.pi * (values / 161.28) ** 2, 2, 10))

    def failed_by(year):
        return np.trapezoid(
            toughness.pdf(values) * c.sf(1.65e-11 * cycles / (500 * year + 1e-9)), values
        )

    for year in (0, 60, 150, 500):
        assert reply["years"][year]["failure_probability"] == pytest.approx(
            failed_by(year), rel=0.05, abs=0
        )
    assert failed_by(reply["life_at_reliability_years"]) == pytest.approx(1e-3, rel=0.05)


def test_a_segments_readings_are_loads_and_its_outage_is_not_counted(stored):
    stored.put("/v1/segments/a", json={"pipe": PIPE, "strength": {"mean": 450, "std": 15}})
    for first in (0, 20_000):
        stored.post("/v1/segments/a/readings", json=readings([0, 3] * 100, first, "h"))
    reply = stored.post(f"/v1/{GROWTH}", json=FIXED | {"segment_id": "a"}).json
    assert reply["life_years"] == pytest.approx(paris_cycles(2, 10) / (12 * 365.25), rel=1e-4)


def test_a_flat_history_sets_no_limit_and_a_short_one_is_refused(post):
    def request(*pressures):
        return FIXED | {"pipe": PIPE, "history": {"pressure": pressures, "duration_days": 1}}

    assert post(GROWTH, request(5, 5, 5))["life_years"] is None
    assert "history.pressure: Cycles need" in post(GROWTH, request(5, None, 4), 422)["detail"]
    assert "Check the unit" in post(GROWTH, request(50, 20, 60), 422)["detail"]


def test_fatigue_is_the_weakest_of_many_specimens(post):
    reply = post("remaining-life/fatigue", FATIGUE)
    one = stats.weibull_min(2.5, scale=4e12 / 216**3 / 900 / np.log(2) ** 0.4)
    assert reply["years"][20]["reliability"] == pytest.approx(one.sf(20) ** 100)
    assert one.sf(reply["life_at_reliability_years"]) ** 100 == pytest.approx(0.99)


def test_a_curve_is_recovered_from_specimens_with_run_outs(post):
    stresses = np.repeat([150, 200, 300], 300)
    lives = 4e12 / stresses**3 * np.tile(-np.log2(1 - (np.arange(300) + 0.5) / 300), 3) ** 0.4
    specimens = [
        {"stress_range_mpa": int(s), "cycles": min(n, 1.2e6), "is_runout": bool(n > 1.2e6)}
        for s, n in zip(stresses, lives, strict=True)
    ]
    curve = post("remaining-life/fatigue", FATIGUE | {"curve": None, "specimens": specimens})[
        "curve"
    ]
    assert curve == pytest.approx({"c": 4e12, "m": 3, "weibull_shape": 2.5}, rel=0.01)

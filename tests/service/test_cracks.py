"""Cracks by CorLAS, alone and in the register."""

import math
from datetime import date

import numpy as np
import pytest
from scipy import optimize

from integrity.history import iso
from integrity.units import DAY_US
from service.store.queries.segments import now_us
from tests.lines import PIPE, SLIGHT, StoredLine, ago

PSI, FOOT_POUND = 0.006894757, 1.355818
STEEL = PIPE | {"smts_mpa": 517}
CRACK = "20,Crack,25,80,,12:00,,"


def corlas_psi(diameter, wall, depth, length, sy, su, charpy, area_share=1):
    """Written out in inches, psi and ft·lb, with a bracketing solver."""
    n = -0.00546 + 0.556 * sy / su - 0.547 * (sy / su) ** 2
    f3 = (3.85 * (1 - n) / math.sqrt(n) + math.pi * n) * (1 + n)
    q = min(depth / length, 0.5)
    shape = 1.2581 - 0.20589 * q - 11.493 * q**2 + 29.586 * q**3 - 23.584 * q**4
    free = 2 * wall / math.pi / depth * math.tan(math.pi * depth / 2 / wall) * (1 - 2 * q) + 2 * q

    def surplus(s):
        plastic = (0.005 - sy / 30e6) * (s / sy) ** (1 / n)
        return (
            shape * free * depth * (math.pi * s**2 / 30e6 + f3 * plastic * s) - 12 * charpy / 0.124
        )

    stress = min((sy + su) / 2, optimize.brentq(surplus, 1, 3 * su))
    z, area = length**2 / diameter / wall, area_share * depth / wall
    bulging = math.sqrt(1 + 0.6275 * z - 0.003375 * z**2) if z <= 50 else 0.032 * z + 3.3
    return 2 * wall / diameter * stress * (1 - area) / (1 - area / bulging)


def failure_mpa(depth_mm, length_mm, charpy_j, area_share=1):
    sizes = (size / 25.4 for size in (610, 9.5, depth_mm, length_mm))
    return PSI * corlas_psi(*sizes, 414 / PSI, 517 / PSI, charpy_j / FOOT_POUND, area_share)


def test_two_cracks_of_the_ntsbs_marshall_docket(post):
    pipe = {
        "outside_diameter_mm": 762,
        "wall_thickness_mm": 6.4008,
        "smys_mpa": 358.53,
        "smts_mpa": 455.05,
    }
    cracks = [{"depth_mm": 25.4 * depth, "length_mm": 1310.64} for depth in (0.091, 0.178)]
    found = post("crack-pressures", {"pipe": pipe, "charpy_j": 27.116, "cracks": cracks})["cracks"]
    assert [each["failure_pressure_mpa"] / PSI for each in found] == pytest.approx(
        [649, 287], 0.005
    )


@pytest.mark.parametrize("charpy_j", [2, 17.6, 200])
def test_it_agrees_with_the_formulas_written_out(post, charpy_j):
    sizes = [
        (d, length, s) for d in (0.1, 3, 7.5) for length in (2, 90, 2000) for s in (1, math.pi / 4)
    ]
    cracks = [
        {"depth_mm": d, "length_mm": length, "shape": "rectangle" if s == 1 else "ellipse"}
        for d, length, s in sizes
    ]
    found = post("crack-pressures", {"pipe": STEEL, "charpy_j": charpy_j, "cracks": cracks})[
        "cracks"
    ]
    expected = [failure_mpa(d, length, charpy_j, share) for d, length, share in sizes]
    assert [each["failure_pressure_mpa"] for each in found] == pytest.approx(expected, 0.003)


def test_too_deep_is_flagged_and_through_the_wall_refused(post):
    def send(depth, status=200):
        return post(
            "crack-pressures",
            {"pipe": STEEL, "cracks": [{"depth_mm": depth, "length_mm": 50}]},
            status,
        )

    found = send(9)
    assert (found["cracks"][0]["failure_pressure_mpa"], found["cracks"][0]["is_urgent"]) == (
        None,
        True,
    )
    assert [w["code"] for w in found["warnings"]] == ["default_toughness", "out_of_range"]
    assert "cracks.0.depth_mm" in send(9.5, 422)["detail"]


@pytest.fixture
def cycled(client):
    """It swings between 1 and 7 MPa twelve times a day."""
    line = StoredLine(client, pipe=STEEL, charpy_j=30)
    line.send("DELETE", "/readings?from=2000-01-01")
    start = now_us() // DAY_US * DAY_US - 20 * DAY_US
    readings = [
        {"time": iso(start + n * DAY_US / 24), "pressure": 1 + 6 * (n % 2)} for n in range(480)
    ]
    line.send("POST", "/readings", json={"readings": readings})
    return line


def test_a_listed_crack_is_due_at_half_its_life(cycled, post):
    run = cycled.inspect(0, "20,Crack,12,40,,12:00,,", *SLIGHT)
    found = cycled.at(20)
    assert found["standing"] == "due"
    assert found["safe_pressure_mpa"] == pytest.approx(0.72 * failure_mpa(1.14, 40, 30), 0.003)
    loads = {"max_pressure_mpa": 7, "min_pressure_mpa": 1, "cycles_per_year": 12 * 365.25}
    crack = {"depth_mm": 0.22 * 9.5, "length_mm": 40}
    grown = post(
        "remaining-life/crack-growth",
        {"pipe": STEEL, "crack": crack, "toughness_mpa_sqrt_m": 500} | loads,
    )["growth"]
    half_life = np.interp(4.75, grown["depth_mm"], grown["years"]) / 2
    years = (date.fromisoformat(found["due_date"]) - ago(0)).days / 365.25
    assert 0.94 * half_life < years <= 1.01 * half_life
    (dig,) = cycled.get(f"{run}/digs")["digs"]
    assert (dig["due_date"], dig["safe_pressure_mpa"]) == (found["due_date"], 7.5)


def test_an_overdue_crack_lowers_the_limit_as_it_grows(cycled):
    cycled.inspect(1500, CRACK, *SLIGHT)
    assert "overdue_dig" in cycled.codes
    assert cycled.status["pressure_limit_mpa"] < 0.8 * 0.72 * failure_mpa(2.375, 80, 30)


def test_a_long_crack_is_urgent_and_sets_the_limit(line):
    line.define(pipe=STEEL)
    line.inspect(0, "20,Crack,40,600,,12:00,,", *SLIGHT)
    status = line.status
    assert status["state"] == "act"
    assert status["pressure_limit_mpa"] == pytest.approx(
        0.72 * failure_mpa(3.8, 600, 13 * FOOT_POUND), 0.003
    )
    assert "default_toughness" in [warning["code"] for warning in status["warnings"]]


@pytest.mark.parametrize(
    ("rows", "why"),
    [
        (["20,Circumferential crack,25,80,,12:00,,"], "around the pipe"),
        (["20,Crack,25,5,90,12:00,,"], "around the pipe"),
        ([CRACK + "in ERW seam"], "brittle"),
        (["20,Crack,25,80,,6:00,,", "19.95,Dent,1,200,100,6:00,,"], "dent"),
        (["20,SCC,25,80,,12:00,,"], "corrosion"),
        ([CRACK, "20.09,Crack,25,80,,12:00,,"], "beside"),
        ([CRACK, "20.02,Metal loss,30,40,40,12:00,,"], "beside"),
    ],
)
def test_outside_the_model_it_needs_review(line, rows, why):
    line.inspect(0, *rows, *SLIGHT)
    (found,) = line.anomalies("kind=crack&to_m=20.01")
    assert (found["standing"], found["safe_pressure_mpa"]) == ("needs_review", None)
    assert why in found["reason"]


def test_a_tough_seam_is_rated_and_nothing_is_without_cycles(line):
    line.define(seam_charpy_j=40)
    line.inspect(0, CRACK + "in seam", *SLIGHT)
    assert line.at(20)["standing"] == "monitor"
    line.send("DELETE", "/readings?from=2000-01-01")
    assert line.at(20)["standing"] == "needs_review"

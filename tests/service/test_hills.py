"""The pressure where the defect is."""

import re

import pytest

from tests.lines import PIPE, StoredLine, safe_mpa

HEADER = "Distance [m],Feature,Depth [%],Length [mm],Elevation [m]"
OIL = {"density_kg_m3": 850, "gauge_elevation_m": 300}
PER_METRE = 850 * 9.80665 / 1e6
HILL, VALLEY = "100,Metal loss,40,250,400", "5000,Metal loss,40,250,100"


def codes(reply):
    return [warning["code"] for warning in reply["warnings"]]


def test_a_valley_is_urgent_and_sets_the_limit_at_the_gauge(line):
    run = line.inspect(0, HILL, VALLEY, header=HEADER)
    assert line.at(5000)["standing"] != "urgent"
    assert "liquid_unknown" in codes(line.status)
    assert "flat" in line.status["pressure_limit_note"]
    line.define(liquid=OIL)
    limit = pytest.approx(safe_mpa(0.4, 250) - 200 * PER_METRE)
    valley, hill = line.get(f"{run}/defects")["defects"]
    assert (valley["is_urgent"], hill["is_urgent"]) == (True, False)
    assert hill["pressure_offset_mpa"] == pytest.approx(-100 * PER_METRE)
    assert valley["erf"]["modified_b31g"] == pytest.approx(
        (7.5 + 200 * PER_METRE) / safe_mpa(0.4, 250)
    )
    assert line.status["pressure_limit_mpa"] == line.at(5000)["safe_pressure_mpa"] == limit
    assert line.get(f"{run}/digs")["digs"][0]["safe_pressure_mpa"] == limit
    for page in line.get("/report"), line.client.get(f"/segments/line{run}"):
        assert "what each anomaly can bear" in page.text


@pytest.mark.parametrize("height", [100, 400])
def test_a_defect_off_the_gauge_is_as_a_flat_one_under_that_pressure(client, height):
    """The peer is a flat line whose readings and MAOP are higher by the offset."""
    offset, found = (300 - height) * PER_METRE, []
    for name, added, more in ("hilly", 0, {"liquid": OIL}), ("flat", offset, {}):
        line = StoredLine(client, name, pipe=PIPE | {"maop_mpa": 7.5 + added}, **more)
        line.send("DELETE", "/readings?from=2000-01-01")
        line.post([6.5 + added + 0.01 * (n * 7 % 19) for n in range(120)], days_ago=1)
        run = line.inspect(0, f"100,Metal loss,45,400,{height}", header=HEADER)
        query = f"peak_pressure_mpa={7 + added}&at_year=5"
        defect = line.get(f"{run}/defects?{query}")["defects"][0]
        names = ("failure_probability", "rupture_probability", "safety_factor_quantile")
        found.append([*(defect[name] for name in names), line.status["safety_factor_quantile"]])
    assert found[0] == pytest.approx(found[1], rel=0.01)


def test_elevations_are_filled_in_and_one_with_no_place_is_at_the_lowest(line):
    line.define(liquid=OIL)
    rows = (
        "0,Girth weld,,,300",
        "250,Metal loss,20,20,",
        "1000,Girth weld,,,100",
        ",Metal loss,9,9,",
    )
    line.inspect(0, *rows, header=HEADER)
    offsets = {each["row"]: each["pressure_offset_mpa"] for each in line.anomalies()}
    assert offsets == pytest.approx({3: 50 * PER_METRE, 5: 200 * PER_METRE})


def test_a_run_with_no_elevations_takes_an_earlier_ones_or_says_so(line):
    line.define(liquid=OIL)
    line.inspect(0, "100,Metal loss,40,250,", "5000,Metal loss,40,250,", header=HEADER)
    assert "elevations_missing" in codes(line.status)
    line.inspect(900, HILL, VALLEY, header=HEADER)
    assert line.at(5000)["pressure_offset_mpa"] == pytest.approx(200 * PER_METRE)


def test_a_bare_elevation_beside_kilometres_is_in_metres(line):
    line.inspect(
        0, "5,Metal loss,40,250,100", header="Distance [km],Type,Depth [%],Length [mm],Elevation"
    )
    assert line.at(5000)["elevation_m"] == 100


def test_a_valley_that_would_yield_sound_pipe_is_never_ok(line):
    line.define(liquid=OIL | {"gauge_elevation_m": 900})
    line.inspect(0, "0,Metal loss,10,10,900", "900,Girth weld,,,100", header=HEADER)
    assert "valley_overstressed" in line.codes


def test_impossible_inputs_are_refused_by_name(line):
    for name, more in {
        "density_kg_m3": {"liquid": OIL | {"density_kg_m3": 0.85}},
        "charpy_j": {"charpy_j": -1},
    }.items():
        assert name in line.send("PUT", "", 422, json={"pipe": PIPE} | more)["detail"]


def test_the_edit_page_keeps_the_liquid_and_the_rules(line):
    assumed = {"criteria": "49cfr192", "class_location": 2, "high_consequence_area": False}
    assumed["stretches"] = [{"from_m": 0, "to_m": 9, "class_location": 3}]
    line.define(liquid=OIL, charpy_j=30, assumptions=assumed, pipe=PIPE | {"installed_year": 1980})
    before = line.get("")
    page = line.client.get("/segments/line/edit").text
    form = dict(re.findall(r'<input type="\w+" id="([\w.]+)"[^>]* value="([^"]+)"', page))
    chosen = r'(?s)<select id="([\w.]+)"(?:(?!</select>).)*?value="([^"]+)" selected'
    assert (
        line.client.post(
            "/segments/line/edit", data=form | dict(re.findall(chosen, page))
        ).status_code
        == 303
    )
    assert line.get("") == before


def test_a_hydrotest_over_a_hill(post):
    test = {
        "pipe": {
            "outside_diameter_mm": 1020,
            "wall_thickness_mm": 12,
            "smys_mpa": 360,
            "maop_mpa": 5.5,
        }
    }
    for rise, warned in (150, []), (200, ["top_not_proved"]):
        found = post("hydrotest", test | {"rise_m": rise})
        assert found["top_pressure_mpa"] == pytest.approx(
            2 * 342 * 11.2 / 997.6 - rise * 9.80665e-3
        )
        assert codes(found) == warned
    assert "rise_m" in post("hydrotest", test | {"rise_m": 900}, 422)["detail"]

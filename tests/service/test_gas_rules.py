"""49 CFR 192, by class location and area, and from the day of discovery."""

from datetime import timedelta

import pytest
from scipy import optimize

from tests.lines import SLIGHT, ago, safe_mpa

DENT = "500,Dent,7,100,80,12:00,,"


def failing_at(times_maop, place=100):
    depth = optimize.brentq(lambda x: safe_mpa(x, 900) / 0.72 - times_maop * 7.5, 0, 0.8)
    return f"{place},Metal loss,{100 * depth:.2f},900,50,6:00,External,"


def rules(line, run, query=""):
    found = line.get(f"{run}/defects?{query}")["defects"]
    return {each["distance_m"]: each["rule"] for each in found if each["rule"]}


def test_failure_pressure_by_class_and_stretch(line):
    town = {"from_m": 250, "to_m": 350, "class_location": 3}
    line.define(assumptions={"criteria": "49cfr192", "class_location": 1, "stretches": [town]})
    rows = failing_at(1.09, 50), failing_at(1.38), failing_at(1.49, 200), failing_at(1.49, 300)
    run = line.inspect(0, *rows, failing_at(1.51, 320))
    found = rules(line, run)
    assert {
        place: next(n for n in ("1.1", "1.39", "1.50") if n in rule)
        for place, rule in found.items()
    } == {
        50: "1.1",
        100: "1.39",
        300: "1.50",
    }
    assert 200 in rules(line, run, "class_location=3")


@pytest.mark.parametrize(
    ("assumed", "days"),
    [
        ({}, 365),
        ({"high_consequence_area": False}, 730),
        (
            {
                "high_consequence_area": False,
                "stretches": [{"from_m": 0, "to_m": 500.05, "high_consequence_area": True}],
            },
            365,
        ),
        ({"discovery_date": str(ago(160))}, 40 + 365),
        ({"discovery_date": str(ago(0))}, 180 + 365),
        ({"discovery_date": str(ago(300))}, 365),
    ],
)
def test_a_deep_top_dent_has_one_year_or_two(line, assumed, days):
    line.define(assumptions={"criteria": "49cfr192"} | assumed)
    line.inspect(200, DENT, *SLIGHT)
    assert line.at(500)["due_date"] == str(ago(200) + timedelta(days))


def test_discovery_counts_for_liquids_too_but_never_puts_off_what_is_urgent(line):
    line.define(assumptions={"criteria": "49cfr195", "discovery_date": str(ago(10))})
    run = line.inspect(100, DENT, "700,Dent,4,100,80,12:00,,", *SLIGHT)
    assert [line.at(place)["due_date"] for place in (500, 700)] == [str(ago(100)), str(ago(-50))]
    assert "not a finding of compliance" in str(line.get(f"{run}/digs")["warnings"])


def test_a_users_own_set_of_that_name_goes_first(stored):
    own = {"title": "Ours", "rules": [{"name": "any", "within_days": 9, "feature": "dent"}]}
    assert "192.933" in stored.get("/v1/criteria/49cfr192").json["title"]
    assert stored.put("/v1/criteria/49cfr192", json=own).status_code == 201
    assert stored.get("/v1/criteria/49cfr192").json["title"] == "Ours"

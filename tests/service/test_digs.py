"""From listings to digs: clusters, repairs, rules and comparisons, on both databases."""

import csv
import io

import openpyxl
import pytest

from service.examples import example_request
from tests import naive
from tests.runs import Line, Tool

A = "/v1/segments/a"
RUN = f"{A}/inspections/2025-01-01"
HEADER = "Distance [m],Feature,Depth [%],Length [mm],Width [mm],O'clock,Surface,Comment\n"
PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "smys_mpa": 415, "smts_mpa": 520}


@pytest.fixture
def line(stored):
    segment = {"pipe": PIPE | {"maop_mpa": 7.5}, "strength": {"mean": 455, "std": 16}}
    assert stored.put(A, json=segment).status_code == 200
    return stored


def upload(client, rows, path=RUN, header=HEADER):
    content = rows if isinstance(rows, bytes) else header + "\n".join(rows)
    reply = client.put(path, data=content, content_type="text/csv")
    assert reply.status_code == 201, reply.text


def repair(client, kind, from_m, to_m, **more):
    body = {"kind": kind, "date": "2025-02-01", "from_m": from_m, "to_m": to_m} | more
    reply = client.put(f"{A}/repairs/{kind}-{from_m:.0f}", json=body)
    assert reply.status_code == 201, reply.text


def by_row(client, query=""):
    return {d["row"]: d for d in client.get(f"{RUN}/defects?{query}").json["defects"]}


def codes(reply):
    return {warning["code"] for warning in reply["warnings"]}


@pytest.mark.parametrize(
    ("rule", "depth_mm"), [("6t", 0.5 * 9.5), ("dnv", 0.5 * 9.5 * 200 / 240), ("1in_6t", None)]
)
def test_neighbours_40_mm_apart_join_by_the_rule(line, rule, depth_mm):
    upload(
        line,
        [
            f"{at},Metal loss,50,100,60,{clock},,"
            for at, clock in ((10, "6:00"), (10.14, "6:00"), (10.07, "12:00"))
        ],
    )
    found = by_row(line, f"interaction={rule}")
    assert found[4]["cluster"] is None
    if depth_mm is None:
        assert found[2]["cluster"] is None
        return
    expected = naive.modified_b31g(610, 9.5, 415, depth_mm, 240)
    assert found[2]["cluster"] == pytest.approx(
        {"defect_count": 2, "length_mm": 240, "burst_pressure_mpa": expected}
    )


@pytest.mark.parametrize(
    ("kind", "depth", "surface", "is_repaired", "is_warned"),
    [
        ("steel_sleeve", 85, "Internal", True, False),
        ("replacement", 85, "External", True, False),
        ("composite", 75, "External", True, False),
        ("composite", 85, "External", False, True),
        ("composite", 75, "Internal", False, True),
        ("recoat", 85, "External", False, True),
    ],
)
@pytest.mark.slow
def test_a_repair_counts_only_where_it_restores_strength(
    line, kind, depth, surface, is_repaired, is_warned
):
    upload(
        line, [f"20.3,Metal loss,{depth},50,30,6:00,{surface},", "90,Metal loss,10,20,20,6:00,,"]
    )
    repair(line, kind, 20, 21)
    page = line.get(f"{RUN}/defects").json
    assert [d["row"] for d in page["defects"]] == ([3, 2] if is_repaired else [2, 3])
    assert (page["line"][0]["failure_probability"] < 1e-8) == is_repaired
    assert ("repair_does_not_cover" in codes(page)) == is_warned
    assert line.get(f"{RUN}/digs?years=1").json["total"] == (not is_repaired)
    assert line.delete(f"{A}/repairs/{kind}-20").status_code == 204
    assert line.get(f"{RUN}/digs?years=1").json["digs"][0]["rows"] == [2]


def test_a_recoat_stops_only_external_growth(line):
    upload(
        line,
        [
            f"{at},Metal loss,30,50,30,6:00,{side},"
            for at, side in ((20.2, "External"), (20.7, "Internal"))
        ],
    )
    repair(line, "recoat", 20, 21)
    rates = [by_row(line)[row]["growth_mm_per_year"]["mean"] for row in (2, 3)]
    assert rates == pytest.approx([0, 0.08])


def test_a_repair_follows_the_pipe_when_the_odometer_moves(line):
    pipe = Line()
    upload(line, pipe.csv(Tool()), f"{A}/inspections/2018-01-01")
    repair(line, "steel_sleeve", 1000, 1090, date="2018-06-01")
    upload(line, pipe.csv(Tool(7, offset_m=300)))
    defects = line.get(f"{RUN}/defects?from_m=900&to_m=1500&limit=1000").json["defects"]
    assert any(d["is_repaired"] for d in defects)
    assert all(d["is_repaired"] == (1300 < d["distance_m"] < 1390) for d in defects)


def test_a_dig_takes_what_is_near_and_says_where_it_is(line):
    welds = [f"{at},Girth weld,,,,,," for at in (0, 12, 24, 36)]
    losses = [
        f"{at},Metal loss,{depth},100,40,6:00,,=1+1"
        for at, depth in ((14, 85), (15, 82), (14.5, 5), (30, 84))
    ]
    upload(line, welds + losses)
    page = line.get(f"{RUN}/digs?years=1").json
    first = page["digs"][0]
    assert [dig["rows"] for dig in page["digs"]] == [[6, 7], [9]]
    assert (first["other_rows"], first["due_date"]) == ([8], "2025-01-01")
    assert (first["from_weld_m"], first["to_next_weld_m"]) == pytest.approx((2, 8.9))
    rows = list(
        csv.DictReader(
            io.StringIO(line.get(f"{RUN}/digs?years=1&format=csv").text.lstrip("\ufeff"))
        )
    )
    assert [row["due_date"] for row in rows] == ["2025-01-01"] * 2
    sheet = openpyxl.load_workbook(
        io.BytesIO(line.get(f"{RUN}/digs?years=1&format=xlsx").data)
    ).worksheets[0]
    assert sheet.max_row == 3
    assert "'=1+1" in line.get(f"{RUN}/defects?format=csv").text


def test_rules_give_dents_their_deadlines(line):
    header = "Distance [m],Feature,Depth [%],Dent depth [%],Length [mm],O'clock\n"
    dents = [(100, 7, "12:00"), (200, 4, "1:00"), (300, 7, "6:00"), (400, 4, "6:00")]
    upload(
        line,
        [
            "10,Metal loss,10,,20,6:00",
            *(f"{at},Dent,,{depth},200,{clock}" for at, depth, clock in dents),
        ],
        header=header,
    )
    page = line.get(f"{RUN}/digs?years=1&criteria=49cfr195").json
    found = [(dig["from_m"], dig["due_date"]) for dig in page["digs"]]
    assert found == [(100, "2025-01-01"), (200, "2025-03-02"), (300, "2025-06-30")]
    assert "criteria_incomplete" in codes(page)
    assert line.put("/v1/criteria/own", json=example_request("criteria")).status_code == 201
    own = line.get(f"{RUN}/digs?years=1&criteria=own").json["digs"]
    assert [(dig["from_m"], dig["due_date"]) for dig in own] == [
        (100, "2025-06-30"),
        (200, "2025-06-30"),
    ]
    assert line.get(f"{RUN}/digs?criteria=other").status_code == 422


@pytest.mark.slow
def test_three_runs_give_a_backtest_and_a_ranking_sees_no_later_run(line):
    pipe = Line(rate=0.1)
    for year, path in (0, f"{A}/inspections/2011-01-01"), (7, f"{A}/inspections/2018-01-01"):
        upload(line, pipe.csv(Tool(year)), path)
    before = line.get(f"{path}/defects").json
    upload(line, pipe.csv(Tool(14)))
    after = line.get(f"{path}/defects").json
    assert (after["defects"], after["line"]) == (before["defects"], before["line"])
    assert codes(after) - codes(before) == {"not_the_latest"}
    assert "new_defects" in codes(before)
    compared = line.get(f"{RUN}/comparison?limit=5").json
    assert (compared["earlier_date"], len(compared["matches"])) == ("2018-01-01", 5)
    assert compared["growth_mm_per_year"]["mean"] == pytest.approx(0.1, abs=0.03)
    assert 0.72 <= compared["backtest"]["share_within"] <= 0.95
    given = line.get(f"{RUN}/defects?depth_growth_mm_per_year=0.5").json
    assert given["defects"][0]["growth_mm_per_year"]["mean"] == pytest.approx(0.5)

import csv
import io

import pytest

from integrity import Pipe
from service.app import create_app
from service.examples import example_request
from service.files.columns.meaning import FRACTION
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from service.problems import RefusalError
from tests.synthetic import listing_csv, pressures, readings

A = "/v1/segments/a"
RUN = f"{A}/inspections/2024-05-06"
PIPE = Pipe(610, 8, grade="X60")
LAYOUTS = {
    "us": (
        'J. len [ft],Wt [in],to u/s w. [ft],"Log Dist.\n[ft]",Event,"Depth\n[%]",Depth [in],'
        "Dent depth [%],Depth tolerance [%],Length [in],Effective Length [in],B31G Pburst [PSI]\n"
        "40,0.5,,0,GirthWeld,,,,,,,\n,,-3,100,metal loss,20,0.1,,10,2,1.5,1900\n"
        ",,-4,150,Dent,,,2.5,,9,,\n40,0.25,,190,GirthWeld,,,,,,,\n,,-9,200,cluster,40,0.1,,10,4,3,1700"
    ),
    "russian": (
        "Журнал выявленных особенностей\n\nДистанция, м;Расстояние до шва, м;Тип особенности;"
        "Толщина стенки, мм;Остаточная толщина, мм;Глубина, мм;Длина, мм;Длина трубы, м\n"
        "30,48;1;Потеря металла;12,7;10,16;2,54;50,8;11\n45;2;Вмятина;;;9;200;11\n"
        "60,96;3;Коррозия;6,35;3,81;2,54;101,6;11"
    ),
    "two_kind_columns": (
        "Distance,Feature type,Feature identification,t,Peak depth,Mean depth,Length\n"
        "km,,,mm,%,%,mm\n0.03048,Anomaly,Corrosion,12.7,20%,9%,50.8\n0.05,Weld,,6.35,,,\n"
        "0.06096,Anomaly,Metal loss-manufacturing,0,>40,9%,101.6"
    ),
}


def read(text, **options):
    return read_listing(text.encode(), ListingOptions(**options), PIPE)


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_vendors_layout_gives_the_same_defects(name):
    found = read(LAYOUTS[name]).features
    assert found.distance_m == pytest.approx([30.48, 60.96])
    assert found.listing.walls(PIPE) == pytest.approx([12.7, 6.35])
    assert found.listing.depths(PIPE) == pytest.approx([2.54, 2.54])
    assert found.listing.length_mm == pytest.approx([50.8, 101.6])


@pytest.mark.parametrize(
    ("depths", "row", "parameter"),
    [
        ("dent depth %", "metal loss,20", "depth_column"),
        ("depth", "metal loss,20", "depth_unit"),
        ("depth mm", "metal loss,20", "depth_unit"),
        ("depth %", "metal loss,0.2", "depth_unit"),
        ("depth %,depth mm", "metal loss,20,5", "depth_column"),
        ("depth %,wall in", "metal loss,20,8", "wall_unit"),
        ("depth %", "XZ-1,20", "metal_loss_kinds"),
    ],
)
def test_a_doubtful_depth_is_never_taken(depths, row, parameter):
    with pytest.raises(RefusalError) as refusal:
        read(f"distance m,length mm,event,{depths}\n1,50,{row}")
    assert refusal.value.problem.errors[0].field == parameter


def test_parameters_settle_a_strange_listing():
    text = "distance m,length mm,event,tiefe\n1,50,XZ-1,0.25"
    found = read(text, depth_column="tiefe", depth_unit=FRACTION, metal_loss_kinds=["xz-1"])
    assert found.features.listing.depths(PIPE).tolist() == [2]


def test_rows_that_go_unassessed_are_reported():
    rows = ["1,Area Start Sleeve,,", "2,pit,20,9", "3,Area End Sleeve,,", "4,pit,,9", "5,pit,30,9"]
    found = read(
        "\n".join(["distance m,event,depth %,length mm", *rows, "6,Dent with metal loss,3,90"])
    )
    assert found.features.is_sleeved.tolist() == [True, False]
    assert [(row.row, row.reason) for row in found.skips.listed] == [(5, "no_depth")]
    assert [warning.code for warning in found.warnings] == [
        "unassessed_rows",
        "other_anomalies",
        "wall_assumed",
        "grade_assumed",
    ]


@pytest.fixture
def inspected(stored):
    stored.put(A, json=example_request("segment"))
    assert stored.put(RUN, data=listing_csv(30) + b"99,=cluster,90,5\n").status_code == 201
    return stored


def test_defects_come_worst_first_in_pages_and_stretches(inspected):
    first = inspected.get(f"{RUN}/defects?limit=20").json
    defects = first["defects"] + inspected.get(first["next"]).json["defects"]
    assert [d["rank"] for d in defects] == list(range(1, 32))
    assert (defects[0]["distance_m"], defects[0]["is_urgent"], defects[0]["repair_year"]) == (
        99,
        True,
        2024,
    )
    years = [d["repair_year"] or 9999 for d in defects]
    assert years == sorted(years)
    stretch = inspected.get(f"{RUN}/defects?from_m=3&to_m=5").json["defects"]
    assert sorted(d["distance_m"] for d in stretch) == [3, 4, 5]


def test_csv_keeps_the_vendors_text_as_text(inspected):
    rows = list(csv.DictReader(io.StringIO(inspected.get(f"{RUN}/defects?format=csv").text)))
    assert (len(rows), rows[0]["kind"], rows[0]["burst_pressure_mpa.dnv"]) == (31, "'=cluster", "")


def test_no_worker_recomputes_a_page_until_something_changes(inspected, database, monkeypatch):
    assert inspected.get(f"{RUN}/defects").json["peak_pressure_mpa"] == 7.5
    with monkeypatch.context() as patch:
        patch.setattr("integrity.inspection.forecast.line_forecast.GrowingDefects", None)
        other_worker = create_app(database).test_client()
        assert other_worker.get(f"{RUN}/defects?offset=30").json["defects"][0]["rank"] == 31
    inspected.post(f"{A}/readings", json=readings([*pressures(99), 9.0]))
    assert 9 <= other_worker.get(f"{RUN}/defects").json["peak_pressure_mpa"]["min"] <= 9 * 1.01


def test_inspections_are_replaced_listed_and_deleted(inspected):
    clean = b"distance m,event,depth %,length mm\n1,Weld,,\n"
    assert inspected.put(RUN, data=clean).status_code == 200
    (listed,) = inspected.get(f"{A}/inspections").json["inspections"]
    assert (listed["defect_count"], listed["other_features"]) == (0, {"Weld": 1})
    assert inspected.get(f"{RUN}/defects").json["line"][-1]["upper"] == 0
    assert inspected.delete(RUN).status_code == 204
    assert inspected.get(f"{RUN}/defects").status_code == 404

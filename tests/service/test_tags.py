"""One batch for many segments."""

import pytest

from tests.synthetic import SEGMENT

ONE, TWO = "2025-01-13T06:00:00Z", "2025-01-13T07:00:00Z"
TAGS = {
    "a": {"pressure": "PT-1", "temperature": "TT-1"},
    "b": {"pressure": "PT-1"},
    "c": {"pressure": "PT-10"},
}
VALUES = [
    ("PT-1", ONE, 61),
    ("PT-1", TWO, 62),
    ("TT-1", ONE, 15),
    ("PT-10", TWO, 50),
    ("FT-9", ONE, 3),
]
UNITS = {"P": "bar", "T": "degC", "F": "m3/h"}
FILES = {
    "long": "Tag,Timestamp,Value,Unit,Quality\n"
    + "".join(f"{tag},{time},{value},{UNITS[tag[0]]},Good\n" for tag, time, value in VALUES)
    + f"PT-10,{ONE},99,bar,Bad",
    "wide": f"Time;PT-1 [bar];TT-1 [°C];PT-10 (kPa);FT-9\n{ONE};61,0;15;;3\n{TWO};62,0;;5000;4",
    "wide with flags": (
        "Time,PT-1,PT-1 Quality,TT-1,PT-10,PT-10 "
        f"Quality,FT-9\n,bar,,°C,bar,,\n{ONE},61,Good,15,99,Bad,3\n{TWO},62,Good,,50,Good,3"
    ),
}


@pytest.fixture
def fleet(stored):
    for name, tags in TAGS.items():
        assert (
            stored.put(f"/v1/segments/{name}", json=SEGMENT | {"tags": tags}).json["tags"] == tags
        )
    return stored


def post(client, values, query=""):
    items = [{"tag": tag, "time": time, "value": value} for tag, time, value in values]
    return client.post(f"/v1/readings{query}", json={"pressure_unit": "bar", "readings": items})


def contents(client):
    pages = {name: client.get(f"/v1/segments/{name}/readings").json["readings"] for name in TAGS}
    return {
        name: [(round(r["pressure_mpa"], 9), r["temperature_c"]) for r in page]
        for name, page in pages.items()
    }


EXPECTED = {"a": [(6.1, 15), (6.2, 15)], "b": [(6.1, None), (6.2, None)], "c": [(5, None)]}


@pytest.mark.parametrize("form", ["json", *FILES])
@pytest.mark.slow
def test_values_reach_the_segments_of_their_tags(fleet, form):
    def send():
        return (
            post(fleet, VALUES)
            if form == "json"
            else fleet.post("/v1/readings", data=FILES[form], content_type="text/csv")
        ).json

    receipt = send()
    assert (receipt.get("stored"), receipt.get("unknown_tags")) == (4, ["FT-9"]), receipt
    assert contents(fleet) == EXPECTED
    assert (send()["stored"], send()["duplicates"]) == (0, 4)


@pytest.mark.parametrize("order", [1, -1])
def test_values_may_come_one_by_one_in_any_order(fleet, order):
    for value in VALUES[::order]:
        assert post(fleet, [value]).status_code == 200
    assert contents(fleet) == EXPECTED


@pytest.mark.parametrize(
    ("value", "status"),
    [(("PT-10", TWO, 51), 409), (("PT-1", ONE, 60), 409), (("PT-1", "soon", 60), 422)],
)
def test_a_batch_is_stored_whole_or_not_at_all(fleet, value, status):
    post(fleet, [("PT-10", TWO, 50)])
    assert post(fleet, [*VALUES[:3], value]).status_code == status
    assert post(fleet, VALUES, "?dry_run=true").json["stored"] == 3
    assert contents(fleet) == {"a": [], "b": [], "c": [(5, None)]}


def test_one_error_code_is_skipped_and_a_wrong_unit_refused(fleet):
    assert post(fleet, [*VALUES, ("PT-10", ONE, 9999)]).json["skipped_by_reason"] == {
        "unknown_tag": 1,
        "impossible_value": 1,
    }
    assert (
        post(fleet, [("PT-1", ONE, 6100), ("PT-10", ONE, 5000)]).json["errors"][0]["field"]
        == "pressure_unit"
    )


def test_a_tag_measures_one_thing(fleet):
    assert (
        fleet.put("/v1/segments/d", json=SEGMENT | {"tags": {"pressure": "TT-1"}}).status_code
        == 422
    )
    assert fleet.get("/v1/segments/d").status_code == 404

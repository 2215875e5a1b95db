import hashlib
import io

import pytest

from tests.synthetic import listing_csv, readings

A = "/v1/segments/a"
RUN = f"{A}/inspections/2025-01-01"
COUPONS = b"yield MPa\n561\n572\n548\n590\n566\n"


def table(**by_day):
    rows = (f"2025-01-0{day[1]},{value}" for day, value in by_day.items())
    return "\n".join(["time,p MPa", *rows]).encode()


def listed(client):
    return [row["pressure_mpa"] for row in client.get(f"{A}/readings").json["readings"]]


def test_a_dry_run_stores_nothing(stored):
    before = stored.get(A).json
    preview = stored.post(f"{A}/readings?dry_run=true", data=table(d1=6, d2=7)).json["preview"]
    assert preview["rows"][0] == {
        "time": "2025-01-01T00:00:00Z",
        "pressure_mpa": 6,
        "temperature_c": None,
    }
    assert (preview["lowest"]["pressure_mpa"], preview["highest"]["pressure_mpa"]) == (6, 7)
    assert stored.put(f"{A}/coupons?dry_run=true", data=COUPONS).json["stored"] == 5
    assert stored.put(f"{RUN}?dry_run=true", data=listing_csv(3)).json["defect_count"] == 3
    assert (stored.get(A).json, stored.get(RUN).status_code) == (before, 404)
    assert stored.get(f"{A}/uploads").json["total"] == 0


def test_an_upload_is_recorded_once_and_comes_back_byte_for_byte(stored):
    content = table(d1=6)
    for _ in range(2):
        form = {"file": (io.BytesIO(content), "журнал.csv")}
        assert stored.post(f"{A}/readings?timezone=UTC", data=form).json["upload"] == 1
    (upload,) = stored.get(f"{A}/uploads").json["uploads"]
    assert (upload["name"], upload["sha256"]) == ("журнал.csv", hashlib.sha256(content).hexdigest())
    assert (upload["parameters"]["timezone"], upload["file"]["units"]) == (
        "UTC",
        {"pressure": "MPa"},
    )
    assert stored.get(f"{A}/uploads/1/file").data == content


def test_undo_restores_what_was_replaced_in_the_right_order(stored):
    stored.post(f"{A}/readings", json=readings([5, 5]))
    stored.post(f"{A}/readings?on_conflict=replace", data=table(d1=5, d2=6, d3=6))
    stored.post(f"{A}/readings", data=table(d3=6, d4=7))
    refused = stored.delete(f"{A}/uploads/1")
    assert (refused.status_code, "upload 2 also holds" in refused.text) == (409, True)
    assert (stored.delete(f"{A}/uploads/2").status_code, listed(stored)) == (204, [5, 6, 6])
    assert (stored.delete(f"{A}/uploads/1").status_code, listed(stored)) == (204, [5, 5])
    assert (stored.delete(f"{A}/uploads/1").status_code, stored.get(A).json["reading_count"]) == (
        404,
        2,
    )
    assert stored.post(f"{A}/readings", data=table(d5=6)).json["upload"] == 3


@pytest.mark.parametrize("value", [6, 7])
def test_a_reading_posted_later_is_not_undone_with_the_file(stored, value):
    stored.post(f"{A}/readings", data=table(d1=6))
    stored.post(f"{A}/readings?on_conflict=replace", json=readings([value]))
    assert (stored.delete(f"{A}/uploads/1").status_code, listed(stored)) == (409, [value])


def test_coupons_and_inspections_are_restored(stored):
    before = stored.get(A).json
    stored.put(f"{A}/coupons", data=COUPONS)
    stored.put(RUN, data=listing_csv(3))
    first = stored.get(RUN).json
    assert stored.put(RUN, data=listing_csv(9)).json["warnings"][0]["code"] == "inspection_replaced"
    assert [stored.delete(f"{A}/uploads/{n}").status_code for n in (2, 3, 1)] == [409, 204, 204]
    assert (stored.get(A).json, stored.get(RUN).json) == (before, first)
    stored.delete(f"{A}/uploads/2")
    assert stored.get(RUN).status_code == 404

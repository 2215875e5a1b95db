"""Editing a segment: ETags, merge patches, sending a reply back, and the form."""

import pytest

from service.examples import example_request
from service.store.queries import segments
from tests.edit_form import EditForm

A = "/v1/segments/a"
PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "grade": "X70", "maop_mpa": 8}
LINE = {"pipe": PIPE}
FULL = {
    "name": 'Main "A" & B\nline',
    "pipe": PIPE | {"tie_in_temperature_c": 0.1, "design_factor": 0.6, "installed_year": 1980},
    "strength": {"mean": 520, "std": 17, "law": "lognormal"},
    "defect": {"depth_mm": 3, "length_mm": 100, "model": "dnv"},
    "tags": {"pressure": "PT", "pressure_unit": "bar"},
    "limits": {"silent_hours": 5},
    "liquid": {"density_kg_m3": 850, "gauge_elevation_m": 0},
    "charpy_j": 30,
    "assumptions": {
        "class_location": 2,
        "high_consequence_area": False,
        "target_probability": 1e-5,
        "depth_growth_mm_per_year": 0.2,
        "depth_growth_std_mm_per_year": 0.1,
        "stretches": [{"from_m": 0, "to_m": 9, "class_location": 3}],
    },
}
SAMPLES = [501, 512, 498, 530, 506, 519]
COUPONS = "\n".join(["Yield strength [MPa]", *map(str, SAMPLES)])
READINGS = "Time,Pressure [MPa]\n2025-01-13T06:00:00Z,5\n2025-01-13T07:00:00Z,6"


def assumed(smys_mpa):
    return {"normative_mpa": smys_mpa, "cov": 0.035, "law": "lognormal"}


@pytest.fixture
def api(client):
    assert client.put(A, json=LINE).status_code == 201
    return client


@pytest.fixture
def history(api, app_database):
    """Fetch what any change to the segment would alter."""

    def fetch():
        with app_database.reading() as connection:
            segment = segments.find(connection, "a")
        return segment, api.get(f"{A}/events").json["total"]

    return fetch


def test_the_etag_follows_the_definition_alone(stored):
    first = stored.put(A, json=LINE).headers["ETag"]
    assert stored.post(f"{A}/readings", data=READINGS).json["stored"] == 2
    assert stored.get(A).headers["ETag"] == first
    second = stored.patch(A, json={"name": "Main"}, headers={"If-Match": first}).headers["ETag"]
    assert first != second == stored.get(A).headers["ETag"]
    stored.put(f"{A}/coupons", data=COUPONS)
    assert stored.get(A).headers["ETag"] != second


@pytest.mark.parametrize(
    ("method", "path", "body"),
    [
        ("PUT", A, {"json": FULL}),
        ("PATCH", A, {"json": {"name": "Main"}}),
        ("DELETE", A, {}),
        ("PUT", f"{A}/coupons", {"data": COUPONS}),
    ],
)
@pytest.mark.parametrize("matching", ["{}", '"older", {}', "*"])
def test_if_match(api, history, method, path, body, matching):
    def send(header):
        return api.open(path, method=method, headers={"If-Match": header}, **body).status_code

    etag, before = api.get(A).headers["ETag"], history()
    assert {send(other) for other in ('"older"', f"W/{etag}", '"*"', "")} == {412}
    assert history() == before
    assert send(matching.format(etag)) in (200, 204)


def test_a_missing_segment_is_not_created_by_a_patch_or_a_condition(client):
    assert client.put(A, json=LINE, headers={"If-Match": "*"}).status_code == 412
    assert client.patch(A, json=LINE).status_code == 404
    assert client.get(A).status_code == 404


def test_a_patch_merges_objects_replaces_lists_and_removes_nulls(api):
    expected = api.put(A, json=FULL).json
    patch = {"pipe": {"maop_mpa": 6}, "defect": None, "tags": {"pressure_unit": None}}
    patch["assumptions"] = {"stretches": []}
    reply = api.patch(A, json=patch, content_type="application/merge-patch+json")
    expected["pipe"]["maop_mpa"], expected["assumptions"]["stretches"] = 6, []
    assert reply.json == api.get(A).json == expected | {"defect": None, "tags": {"pressure": "PT"}}


@pytest.mark.parametrize(
    ("patch", "field"),
    [
        ([], ""),
        ({"id": "b"}, "id"),
        ({"colour": 1}, "colour"),
        ({"pipe": None}, "pipe"),
        ({"pipe": {"maop": None}}, "pipe.maop"),
        ({"pipe": {"grade": None}}, "strength"),
        ({"strength": 5}, "strength"),
        ({"assumptions": {"criteria": "absent"}}, "assumptions.criteria"),
        ({"tags": {"pressure": "PT", "temperature": "PT "}}, "tags.temperature"),
    ],
)
def test_a_bad_patch_is_refused_by_name(api, history, patch, field):
    before, reply = history(), api.patch(A, json=patch)
    assert (reply.status_code, reply.json["errors"][0]["field"]) == (422, field)
    assert history() == before


def test_another_kind_of_patch_is_refused(api):
    assert api.patch(A, data="[]", content_type="application/json-patch+json").status_code == 415


@pytest.mark.parametrize("definition", [LINE, FULL, LINE | {"tags": {}, "name": None}])
def test_a_reply_can_be_sent_back(api, history, definition):
    api.put(A, json=definition)
    api.post(f"{A}/readings", data=READINGS)
    got, before = api.get(A), history()
    for reply in api.put(A, json=got.json), api.patch(A, json=got.json), api.patch(A, json={}):
        assert (reply.json, reply.headers["ETag"]) == (got.json, got.headers["ETag"])
    assert history() == before
    assert api.put("/v1/segments/b", json=got.json).json["errors"][0]["field"] == "id"
    assert api.get("/v1/segments/b").status_code == 404
    assert "Unknown field" in api.put(A, json=got.json | {"readings": 2}).json["detail"]


@pytest.mark.parametrize("way", ["patch", "put back", "patch back", "form"])
def test_an_assumed_strength_follows_the_grade(api, history, way):
    weaker = api.put("/v1/segments/b", json={"pipe": PIPE | {"grade": "X52"}}).json["strength"]
    body, form = api.get(A).json | {"pipe": PIPE | {"grade": "X52"}}, EditForm(api)
    assert weaker["normative_mpa"] < 365 < body["strength"]["normative_mpa"]
    send = {
        "patch": lambda: api.patch(A, json={"pipe": {"grade": "X52"}}).status_code,
        "put back": lambda: api.put(A, json=body).status_code,
        "patch back": lambda: api.patch(A, json=body).status_code,
        "form": lambda: form.save({"pipe.grade": "X52"}),
    }[way]
    assert send() < 400
    assert api.get(A).json["strength"] == weaker
    once = history()
    assert send() < 400
    assert history() == once


def test_a_given_strength_stays_and_an_assumed_one_gives_way(api):
    def strength(patch):
        return api.patch(A, json=patch).json["strength"]

    assert strength({"pipe": {"smys_mpa": 470}}) == assumed(470)
    assert strength({"strength": {"mean": 520, "std": 17}}) == {"mean": 520, "std": 17}
    assert strength({"pipe": {"smys_mpa": 460}}) == {"mean": 520, "std": 17}
    assert strength({"strength": None}) == assumed(460)
    assert strength({"strength": {"normative_mpa": 400}}) == assumed(400)
    assert strength({"pipe": {"smys_mpa": 480}}) == assumed(400)


def test_a_repeated_write_adds_no_event(api, history):
    rules = example_request("criteria")
    tagged = {"readings": [{"tag": "PT", "time": "2025-02-01T00:00:00Z", "value": 50}]}
    for method, path, body in [
        ("PUT", "/v1/criteria/own", {"json": rules}),
        ("PUT", A, {"json": FULL}),
        ("PATCH", A, {"json": {"assumptions": {"criteria": "own"}, "liquid": None}}),
        ("PUT", "/v1/criteria/own", {"json": rules | {"title": "New"}}),
        ("PUT", f"{A}/coupons", {"data": COUPONS}),
        ("POST", f"{A}/readings", {"data": READINGS}),
        ("POST", f"{A}/readings?on_conflict=replace", {"data": READINGS.replace(",6", ",7")}),
        ("POST", "/v1/readings", {"json": tagged}),
        ("DELETE", f"{A}/readings?from=2025-01-20", {}),
        ("POST", "/intake", {"data": {"tag": "TT", "segment": "a", "unit": "°C"}}),
    ]:
        assert api.open(path, method=method, **body).status_code < 400
        once = history()
        assert api.open(path, method=method, **body).status_code < 400
        assert history() == once, path


@pytest.mark.parametrize("units", ["si", "us", "bar", "kgf"])
@pytest.mark.parametrize("definition", [LINE, FULL, example_request("segment")])
def test_the_form_leaves_alone_what_was_not_changed(api, history, units, definition):
    expected, before = api.put(A, json=definition).json, history()
    form = EditForm(api, units=units)
    assert form.save({}) == 303
    assert form.save({"pipe.maop_mpa": form.values["pipe.maop_mpa"].split()[0]}) == 303
    assert history() == before
    assert form.save({"name": "Other"}) == 303
    assert api.get(A).json == expected | {"name": "Other"}


def test_every_field_of_the_form_can_be_changed(api):
    api.put(A, json=FULL | {"seam_charpy_j": 20})
    for name in EditForm(api).values:
        if not (name.startswith("seen.") or name in ("units", "sure")):
            before, form = api.get(A).json, EditForm(api)
            status = form.save({name: "" if form.values[name] else "9"})
            assert status == 422 or api.get(A).json != before, name


def test_a_form_left_open_keeps_later_edits(api):
    form = EditForm(api)
    expected = api.patch(A, json={"pipe": {"maop_mpa": 6}, "tags": {"pressure": "PT"}}).json
    assert form.save({"pipe.wall_thickness_mm": "9", "tags.temperature": "TT"}) == 303
    expected["pipe"]["wall_thickness_mm"], expected["tags"]["temperature"] = 9, "TT"
    assert api.get(A).json == expected


def test_the_form_refuses_to_overwrite_and_keeps_what_was_typed(api):
    form = EditForm(api)
    theirs = api.patch(A, json={"pipe": {"maop_mpa": 6}, "charpy_j": 30}).json
    assert form.save({"pipe.maop_mpa": "seven"}) == 422
    assert form.save({"pipe.maop_mpa": "7", "name": "Main"}) == 409
    assert "It is now 6 MPa." in form.text
    assert [form.values[n] for n in ("pipe.maop_mpa", "name", "charpy_j")] == ["7", "Main", "30"]
    assert api.get(A).json == theirs
    assert form.save({}) == 303
    assert api.get(A).json == theirs | {"name": "Main", "pipe": PIPE | {"maop_mpa": 7}}


def test_a_typed_strength_does_not_replace_coupons_unseen(api):
    form = EditForm(api)
    api.put(f"{A}/coupons", data=COUPONS)
    assert form.save({"strength.mean": "520", "strength.std": "17"}) == 409
    assert form.save({}) == 303
    assert api.get(A).json["strength"] == {"mean": 520, "std": 17}


def test_emptying_a_typed_strength_brings_back_the_coupons_or_the_grade(api):
    def type_and_empty():
        assert EditForm(api).save({"strength.mean": "520", "strength.std": "17"}) == 303
        assert api.get(A).json["strength"] == {"mean": 520, "std": 17}
        assert EditForm(api).save({"strength.mean": "", "strength.std": ""}) == 303
        return api.get(A).json["strength"]

    of_the_grade = api.get(A).json["strength"]
    number = api.put(f"{A}/coupons?law=normal", data=COUPONS).json["upload"]
    assert type_and_empty() == {"samples": SAMPLES, "law": "normal"}
    assert api.delete(f"{A}/uploads/{number}").status_code == 204
    assert type_and_empty() == of_the_grade


def test_the_form_removes_what_its_changes_put_out_of_date(api):
    api.put(A, json=FULL | {"pipe": PIPE | {"smys_mpa": 490}})
    emptied = ["defect.depth_mm", "defect.length_mm", "assumptions.depth_growth_mm_per_year"]
    emptied += ["liquid.density_kg_m3", "liquid.gauge_elevation_m"]
    typed = {"pipe.grade": "X52", "assumptions.safety_class": "high"}
    assert EditForm(api).save(dict.fromkeys(emptied, "") | typed) == 303
    found = api.get(A).json
    assert (found["pipe"], found["defect"], found["liquid"]) == (
        PIPE | {"grade": "X52"},
        None,
        None,
    )
    kept = {"class_location", "high_consequence_area", "stretches", "safety_class"}
    assert found["assumptions"].keys() == kept

"""Anomalies and digs as GeoJSON and KML."""

import html
from xml.etree import ElementTree

import pytest

from tests.lines import DEEP

HEADER = "Distance [m],Feature,Depth [%],Length [mm],Latitude,Longitude,Comment"
ROWS = (
    "90,Girth weld,,,52.1,-113.4,",
    "100,Metal loss,85,300,,,<b>&x</b>",
    "110,Girth weld,,,52.3,-113.6,",
    "9000,<i>\x01Odd</i>,90,300,,,",
)


def test_geojson_has_longitude_first_and_keeps_what_has_no_place(line):
    run = line.inspect(0, *ROWS, header=HEADER)
    for route in f"{run}/digs", "/anomalies":
        found = line.get(f"{route}?format=geojson")
        shapes = [feature["geometry"] for feature in found["features"]]
        assert shapes[0] == {"type": "Point", "coordinates": pytest.approx([-113.5, 52.2])}
    assert (shapes[1], found["features"][0]["properties"]["comment"]) == (None, "<b>&x</b>")
    assert "1 of these have no coordinates" in found["notes"][0]
    assert "The route and its digs" in line.client.get(f"/segments/line{run}").text


def test_kml_keeps_a_users_text_as_text(line):
    line.inspect(0, *ROWS, header=HEADER)
    root = ElementTree.fromstring(line.get("/anomalies?format=kml").data)
    assert root.findtext(".//{*}coordinates") == "-113.50000000,52.20000000"
    shown = root.findall(".//{*}Placemark/{*}description")[1].text
    assert "<" not in shown
    assert "Odd</i>" in html.unescape(shown)


def test_no_map_without_degrees(line):
    run = line.inspect(0, DEEP)
    assert "no latitude" in line.get(f"{run}/digs?format=kml", 422)["detail"]
    line.inspect(0, "100,Metal loss,85,300,5773000,335600,", header=HEADER)
    assert "not in decimal degrees" in line.get("/anomalies?format=geojson", 422)["detail"]

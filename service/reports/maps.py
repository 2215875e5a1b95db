"""Anomalies and digs as GeoJSON (RFC 7946) and as KML, for a GIS or a crew's phone."""

import html
import re
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from integrity.digs.digs import Dig
from integrity.register.register import Anomaly
from service.display import units
from service.json_io import dump_json
from service.operations.register.assessed_line import AssessedLine
from service.problems import refusal
from service.reports.tables import anomaly_columns, dig_columns

MAP_TYPES = {"geojson": "application/geo+json", "kml": "application/vnd.google-earth.kml+xml"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
Point = tuple[float, float] | None


def dig_map(line: AssessedLine, digs: Sequence[Dig], form: str, label: str) -> bytes:
    """Write digs as points on a map, in the `form` "geojson" or "kml"."""
    names = [f"Dig {dig.dig}, due {dig.due_date}" for dig in digs]
    return _map(line, digs, names, dig_columns(digs), form, label)


def anomaly_map(line: AssessedLine, anomalies: Sequence[Anomaly], form: str, label: str) -> bytes:
    """Write anomalies as points on a map, in the `form` "geojson" or "kml"."""
    names = [f"{each.id}: {each.standing.replace('_', ' ')}" for each in anomalies]
    return _map(line, anomalies, names, anomaly_columns(anomalies), form, label)


def _map(
    line: AssessedLine,
    items: Sequence[Dig | Anomaly],
    names: list[str],
    columns: dict[str, list[Any]],
    form: str,
    label: str,
) -> bytes:
    """Write items as GeoJSON or KML. One with no coordinates is kept, with no geometry."""
    _check_coordinates(line)
    points: list[Point] = [
        None
        if each.longitude_deg is None or each.latitude_deg is None
        else (each.longitude_deg - 360 * (each.longitude_deg > 180), each.latitude_deg)
        for each in items
    ]
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    notes = [units().worded(warning.message) for warning in line.warnings]
    if unplaced := points.count(None):
        notes.insert(0, f"{unplaced:,} of these have no coordinates, and do not show on a map.")
    features = list(zip(names, points, rows, strict=True))
    return (_kml if form == "kml" else _geojson)(features, label, notes)


def _check_coordinates(line: AssessedLine) -> None:
    for run in line.register.survey.runs:
        details, route = run.rows.table.details, run.rows.run.route
        sums = (part.latitude_deg + part.longitude_deg for part in (details, route))
        if any(np.isfinite(each).any() for each in sums):
            return
    said = [each.message for each in line.warnings if each.code == "coordinates_not_degrees"]
    missing = "The listing has no latitude and longitude. Upload it with them, in WGS 84 degrees."
    raise refusal("format", said[0] if said else missing)


def _geojson(
    features: list[tuple[str, Point, dict[str, Any]]], label: str, notes: list[str]
) -> bytes:
    listed = [
        {
            "type": "Feature",
            "geometry": point and {"type": "Point", "coordinates": point},
            "properties": {"name": name} | row,
        }
        for name, point, row in features
    ]
    return dump_json(
        {"type": "FeatureCollection", "name": label, "notes": notes, "features": listed}
    )


def _kml(features: list[tuple[str, Point, dict[str, Any]]], label: str, notes: list[str]) -> bytes:
    """Write features as KML placemarks.

    Viewers read a description as HTML, so it is escaped for that as well as for XML.
    """
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", label)
    _add(document, "description", html.escape(" ".join(notes)))
    # By default a balloon would show the data too, and as HTML.
    balloon = SubElement(SubElement(document, "Style", id="plain"), "BalloonStyle")
    _add(balloon, "text", "<b>$[name]</b><p>$[description]</p>")
    for name, point, row in features:
        mark = SubElement(document, "Placemark")
        _add(mark, "name", name)
        _add(mark, "description", html.escape(row["reason"]))
        _add(mark, "styleUrl", "#plain")
        data = SubElement(mark, "ExtendedData")
        for key, value in row.items():
            if value is not None:
                _add(SubElement(data, "Data", name=key), "value", str(value))
        if point:
            _add(SubElement(mark, "Point"), "coordinates", "{:.8f},{:.8f}".format(*point))
    content: bytes = tostring(root, "utf-8", xml_declaration=True)
    return content


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = _NOT_IN_XML.sub("", text)

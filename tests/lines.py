"""A small synthetic line, with listings written row by row."""

from datetime import date, timedelta

import numpy as np

from tests.synthetic import recent_readings

PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "smys_mpa": 414, "maop_mpa": 7.5}
HEADER = "Distance [m],Feature,Depth [%],Length [mm],Width [mm],O'clock,Surface,Comment"
SLIGHT = ("900,Metal loss,10,20,20,6:00,External,", "1900,Metal loss,11,20,20,6:00,External,")
DEEP = "100,Metal loss,85,300,50,6:00,External,"
CALIPER = ("0,Girth weld,,,,,,", "50,Dent,1,100,50,6:00,,", "2000,Girth weld,,,,,,")
LAUNCHER = "0,Valve,,,,,,"


def ago(days):
    return date.today() - timedelta(days)


def safe_mpa(depth, length_mm, wall_mm=9.5):
    """Modified B31G, written out, at a design factor of 0.72."""
    z = length_mm**2 / (610 * wall_mm)
    bulging = np.sqrt(1 + 0.6275 * z - 0.003375 * z**2) if z <= 50 else 0.032 * z + 3.3
    share = (1 - 0.85 * depth) / (1 - 0.85 * depth / bulging)
    return 0.72 * 2 * wall_mm / 610 * (414 + 68.95) * share


class StoredLine:
    """A segment that runs near 5 MPa."""

    def __init__(self, client, name="line", **definition):
        self.client = client
        self.path = f"/v1/segments/{name}"
        client.delete(self.path)
        self.define(**definition)
        self.post(5 + 0.2 * np.sin(2.4 * np.arange(120)), days_ago=1)

    def send(self, method, route, status=None, **request):
        reply = self.client.open(self.path + route, method=method, **request)
        assert reply.status_code == status if status else reply.status_code < 300, reply.text
        return reply.json if reply.is_json else reply

    def get(self, route, status=None):
        return self.send("GET", route, status)

    def define(self, **definition):
        self.send("PUT", "", json={"pipe": PIPE} | definition)

    def post(self, values, days_ago=0):
        self.send("POST", "/readings", json=recent_readings(values, days_ago))

    def inspect(self, days_ago, *rows, header=HEADER, query=""):
        """Stores a listing, and gives the route of its inspection."""
        route = f"/inspections/{ago(days_ago)}"
        self.receipt = self.send("PUT", route + query, data="\n".join([header, *rows]).encode())
        return route

    def repair(self, kind, from_m, to_m, days_ago=1):
        repair = {"kind": kind, "date": str(ago(days_ago)), "from_m": from_m, "to_m": to_m}
        self.send("PUT", f"/repairs/at-{from_m}", json=repair)

    @property
    def status(self):
        return self.get("/status")

    @property
    def codes(self):
        return [reason["code"] for reason in self.status["reasons"]]

    def anomalies(self, query=""):
        return self.get(f"/anomalies?{query}")["anomalies"]

    def at(self, distance_m):
        (found,) = self.anomalies(f"from_m={distance_m}&to_m={distance_m + 0.01}")
        return found

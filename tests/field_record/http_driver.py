"""Driving the HTTP API, through Flask's test client or against a real server."""

import json
from datetime import date

import numpy as np

from tests.field_record.history import Shown, View
from tests.synthetic import recent_readings


class HttpDriver:
    """`send` takes a method, a path, a body and its type, and returns a status and a body."""

    def __init__(self, send, segment_id):
        self.today = date.today()
        self.send, self.path = send, f"/v1/segments/{segment_id}"
        self.is_defined = False
        self.dig_ids = []

    def call(self, method, route, body=None, allowed=()):
        kind = "text/csv" if isinstance(body, bytes) else "application/json"
        content = json.dumps(body).encode() if isinstance(body, dict) else body
        status, reply = self.send(method, self.path + route, content, kind)
        if status in allowed:
            return None
        assert status < 300, f"{method} {self.path}{route}: {status} {reply}"
        return json.loads(reply or "{}")

    def define(self, document):
        self.call("PUT", "", document)
        if not self.is_defined:
            self.call("POST", "/readings", recent_readings(5 + 0.2 * np.sin(2.4 * np.arange(60))))
        self.is_defined = True

    def upload(self, day, content):
        return self.call("PUT", f"/inspections/{day}", content)["upload"]

    def undo(self, day, number):
        self.call("DELETE", f"/uploads/{number}")

    def delete(self, day):
        self.call("DELETE", f"/inspections/{day}")

    def repair(self, repair_id, kind, from_m, to_m, day, inspected):
        days = {"date": str(day), "inspection_date": str(inspected)}
        repair = {"kind": kind, "from_m": from_m, "to_m": to_m} | days
        self.call("PUT", f"/repairs/{repair_id}", repair)

    def measure(self, day, row, size):
        self.call(
            "PUT", f"/inspections/{day}/measurements", {"measurements": [size | {"row": row}]}
        )

    def delete_measurement(self, day, row):
        route = f"/inspections/{day}/measurements/{row}"
        return self.call("DELETE", route, allowed=[404]) is not None

    def review(self, day, row, decision, note):
        self.call("PUT", f"/inspections/{day}/reviews/{row}", {"decision": decision, "note": note})

    def acknowledge(self):
        self.call("POST", "/acknowledgements", {"note": "The change was right."})

    def view(self):
        status = self.call("GET", "/status")
        codes = {each["code"] for each in status["reasons"] + status["warnings"]}
        assert not codes & {"cannot_compute", "cannot_rank"}, status["reasons"]
        anomalies = list(map(_shown, self.call("GET", "/anomalies?limit=1000")["anomalies"]))
        return View(status["state"], codes, anomalies, *self._digs(anomalies))

    def _digs(self, anomalies):
        listed, flaws = {}, {each.id: each.name for each in anomalies}
        if stored := self.call("GET", "/inspections")["inspections"]:
            for dig in self.call("GET", f"/inspections/{stored[0]['date']}/digs")["digs"]:
                listed[dig["id"]] = {flaws[each] for each in dig["anomalies"]}
        self.dig_ids += [each for each in listed if each not in self.dig_ids]
        followed = {
            dig_id: {each["comment"] for each in self.call("GET", f"/digs/{dig_id}")["anomalies"]}
            for dig_id in self.dig_ids
        }
        return listed, followed


def _shown(found):
    return Shown(
        found["comment"],
        found["id"],
        date.fromisoformat(found["inspection_date"]),
        found["row"],
        found["standing"],
        found["due_date"] and date.fromisoformat(found["due_date"]),
        found["review_note"],
        found["measured_depth_of_wall"],
        found["rated_depth_of_wall"],
    )

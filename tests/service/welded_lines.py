"""A synthetic line with girth welds, by which its listings can be lined up."""

import numpy as np

from tests.lines import StoredLine, ago

_RANDOM = np.random.default_rng(1)
WELDS_M = np.append(0, np.cumsum(_RANDOM.uniform(8, 13, 40))).round(2)
END_M = float(WELDS_M[-1])
_SLIGHT = [
    (weld + 3, f"Metal loss,{10 + n % 5},{15 + n},20,{1 + n % 12}:00,External,slight {n}")
    for n, weld in enumerate(WELDS_M[20:-1])
]


def pit(distance_m, percent, length_mm, name):
    return distance_m, f"Metal loss,{percent},{length_mm},50,6:00,External,{name}"


def rows(*features, shift_m=0, is_reversed=False):
    """List the welds, some slight pits beyond 200 m and these features, on some odometer."""
    every = [*((weld, "Girth weld,,,,,,") for weld in WELDS_M), *_SLIGHT, *features]
    placed = [(shift_m + (END_M - at if is_reversed else at), text) for at, text in every]
    return [f"{at:.2f},{text}" for at, text in sorted(placed)]


def remeasured(listed):
    """Size the slight pits a little differently, as a real later run would."""
    cells = [row.split(",") for row in listed]
    for n, row in enumerate(cells):
        if row[-1].startswith("slight"):
            row[2], row[3] = str(int(row[2]) + n % 3), str(int(row[3]) + 2)
    return [",".join(row) for row in cells]


class WeldedLine(StoredLine):
    """Its anomalies are named by their comments."""

    @property
    def page(self):
        return self.path.removeprefix("/v1")

    @property
    def state(self):
        return self.status["state"]

    @property
    def event_count(self):
        return self.get("/events")["total"]

    def named(self, name):
        (found,) = [each for each in self.anomalies("limit=500") if each["comment"] == name]
        return found

    def _run_and_row(self, name):
        found = self.named(name)
        return f"/inspections/{found['inspection_date']}", found["row"]

    def measure(self, name, **sizes):
        run, row = self._run_and_row(name)
        return self.send(
            "PUT", f"{run}/measurements", json={"measurements": [{"row": row} | sizes]}
        )

    def review(self, name, decision, **more):
        run, row = self._run_and_row(name)
        review = {"decision": decision, "note": "Synthetic"} | more
        return self.send("PUT", f"{run}/reviews/{row}", json=review)

    def change(self, **pipe):
        self.send("PATCH", "", json={"pipe": pipe})

    def undo(self):
        self.send("DELETE", f"/uploads/{self.get('/uploads')['uploads'][0]['upload']}")

    def digs(self, days_ago, query=""):
        return self.get(f"/inspections/{ago(days_ago)}/digs?{query}")["digs"]

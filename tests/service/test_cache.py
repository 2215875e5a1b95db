"""Kept results save work, take the room that they say, and never change an answer."""

import threading
import time
from dataclasses import dataclass

import numpy as np
import pytest

from integrity.inspection.forecast import line_forecast
from service.app import create_app
from service.operations.cache import Key, ResultCache
from tests.lines import SLIGHT, StoredLine, ago
from tests.runs import Line, Tool

MB = 2**20


@dataclass(frozen=True)
class Named(Key):
    name: str = ""


def megabytes(count):
    return np.zeros(count * MB, np.uint8)


def test_a_running_calculation_is_shared():
    cache, calls, found = ResultCache(), [], []

    def compute():
        calls.append(1)
        time.sleep(0.2)
        return "result"

    threads = [
        threading.Thread(target=lambda: found.append(cache.get(Named("a", 1), compute)))
        for _ in range(5)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (calls, found) == ([1], ["result"] * 5)


def test_a_new_version_takes_the_place_of_the_old():
    cache = ResultCache()
    for version in range(20):
        assert cache.get(Named("a", version), lambda v=version: (v, megabytes(2)))[0] == version
    assert cache.size_bytes == pytest.approx(2 * MB, rel=0.01)


def test_a_view_counts_as_the_array_that_it_holds_and_a_shared_array_once():
    cache, whole = ResultCache(), megabytes(8)
    cache.get(Named("a", 1, "one"), lambda: whole[:10])
    cache.get(Named("a", 1, "other"), lambda: {"nested": [whole]})
    assert cache.size_bytes == pytest.approx(8 * MB, rel=0.01)


def test_the_least_used_goes_when_the_budget_is_spent():
    cache = ResultCache(5 * MB)
    for segment in "abac":
        cache.get(Named(segment, 1), lambda: megabytes(2))
    assert [cache.latest(Named(each, 1)) is not None for each in "abc"] == [True, False, True]


@pytest.fixture
def forecast_rows(monkeypatch):
    """The number of defects in each batch that is forecast."""
    counts, original = [], line_forecast.GrowingDefects

    def counting(*arguments):
        counts.append(arguments[-1].size)
        return original(*arguments)

    monkeypatch.setattr(line_forecast, "GrowingDefects", counting)
    return counts


def test_follow_up_work_forecasts_only_what_it_touches(stored, database, forecast_rows):
    line, truth = StoredLine(stored), Line(joints=150, defects=300)
    for days, year in (2600, 0), (40, 7):
        line.send("PUT", f"/inspections/{ago(days)}", data=truth.csv(Tool(year)))
    run = f"/inspections/{ago(40)}"
    first, second, third = line.get(f"{run}/defects")["defects"][:3]
    forecast_rows.clear()
    line.send("PUT", f"{run}/reviews/{first['row']}", json={"decision": "accept", "note": "Seen."})
    line.repair("steel_sleeve", second["distance_m"] - 0.05, second["distance_m"] + 0.3)
    line.repair("recoat", third["distance_m"] - 0.05, third["distance_m"] + 0.3)
    line.post([5.2005])
    kept = line.get(f"{run}/defects")
    assert 3 <= sum(forecast_rows) <= 10

    with database.writing() as connection:
        connection.exec_driver_sql("DELETE FROM rankings")
    assert create_app(database).test_client().get(f"{line.path}{run}/defects").json == kept
    assert sum(forecast_rows) > kept["defect_count"]


def test_a_ranking_names_only_the_credit_that_it_took(line):
    run = line.inspect(30, "100,Metal loss,50,200,50,6:00,External,", *SLIGHT)
    tested, capped = (
        line.get(f"{run}/defects?peak_pressure_mpa=7&survived_pressure_mpa={held}")
        for held in (9.4, 7)
    )
    assert tested["defects"] == capped["defects"]
    assert tested["survived_pressure_mpa"] == 7
    assert "survived_pressure_capped" in [warning["code"] for warning in tested["warnings"]]
    assert tested["escape_probability"] == tested["leak_probability"] > 0

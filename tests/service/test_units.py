"""Units as people type and read them. Expected values are from the units' definitions."""

import csv
import io
import json

import pytest
from click.testing import CliRunner

from integrity import InputError
from integrity.messages import pressure, say, size, stress
from service.cli import main
from service.display import SYSTEMS, shown_in
from service.examples import example_request
from service.schemas.typed import as_typed, typed_number
from service.store.packing import dump_stored, load_stored
from tests.synthetic import readings, readings_csv

PSI = 0.45359237 * 9.80665 / 25.4**2
PIPE = ["--diameter", "24in", "--wall", "0.344in", "--grade", "X65"]


def run(*arguments, text=None):
    return CliRunner().invoke(main, [str(part) for part in arguments], text)


@pytest.mark.parametrize(
    ("system", "field", "text", "expected"),
    [
        ("si", "pipe.outside_diameter_mm", "24 in", 609.6),
        ("si", "pipe.outside_diameter_mm", '24"', 609.6),
        ("us", "pipe.outside_diameter_mm", "24", 609.6),
        ("us", "pipe.wall_thickness_mm", "8,7mm", 8.7),
        ("us", "pipe.maop_mpa", "1025", 1025 * PSI),
        ("us", "strength.mean", "65", 65_000 * PSI),
        ("si", "strength.mean", "65000 psi", 65_000 * PSI),
        ("bar", "pipe.maop_mpa", "70", 7),
        ("bar", "strength.mean", "450", 450),
        ("kgf", "pipe.maop_mpa", "55", 55 * 0.0980665),
        ("si", "pipe.maop_mpa", "55 kgf/cm2", 55 * 0.0980665),
        ("us", "pipe.tie_in_temperature_c", "-40", -40),
        ("si", "pipe.tie_in_temperature_c", "212 °F", 100),
        ("us", "from_m", "100", 30.48),
        ("us", "depth_growth_mm_per_year", "10", 0.254),
        ("si", "defect.depth_mm", "0.12 mm", 0.12),
    ],
)
def test_a_typed_number(system, field, text, expected):
    with shown_in(system):
        assert typed_number(field, text) == pytest.approx(expected, rel=1e-7)
        shown = as_typed(field, expected)
    assert typed_number(field, shown) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("system", "field", "text", "message"),
    [
        ("si", "pipe.outside_diameter_mm", "24", "'24 in'"),
        ("si", "defect.depth_mm", "0.12", "'0.12 in'"),
        ("si", "strength.mean", "65", "'65 ksi'"),
        ("us", "strength.mean", "450", "'450 MPa'"),
        ("us", "strength.mean", "65000", "'65000 psi'"),
        ("bar", "pipe.maop_mpa", "1,025", "two ways"),
        ("si", "pipe.maop_mpa", "7 mm", "not a unit of pressure"),
        ("si", "pipe.wall_thickness_mm", "nan", "not a number"),
    ],
)
def test_a_doubtful_number_is_questioned(system, field, text, message):
    with shown_in(system), pytest.raises(InputError, match=message):
        typed_number(field, text)


def test_a_users_own_words_keep_their_units():
    message = say("{} was read; {} is gone.", "'Depth 5 mm'", size(25.4))
    assert SYSTEMS["us"].worded(message) == "'Depth 5 mm' was read; 1.000 in is gone."


def test_a_low_stress_is_not_shown_as_a_pressure():
    message = "Stress " + say("{} at {}", stress(8), pressure(8))
    assert SYSTEMS["bar"].worded(message) == "Stress 8 MPa at 80.0 bar"
    kept = load_stored(dump_stored({"message": message}))["message"]
    assert SYSTEMS["us"].worded(kept) == "Stress 1.2 ksi at 1,160 psi"


def test_an_export_names_its_units_and_reads_back(stored):
    path = "/v1/segments/a/readings"
    stored.post(path, json=readings([1000 * PSI]))
    exported = stored.get(f"{path}?format=csv&units=us").text
    assert float(next(csv.DictReader(io.StringIO(exported)))["pressure_psi"]) == 1000
    stored.delete(f"{path}?from=1990-01-01")
    assert stored.post(path, data=exported, content_type="text/csv").status_code == 200
    assert stored.get(path).json["readings"][0]["pressure_mpa"] == pytest.approx(1000 * PSI)
    assert stored.get(f"{path}?units=us").status_code == 422


def test_flags_and_a_grade_are_enough():
    result = run("assess", *PIPE, "--readings", "-", "--json", text="P psig\n" + "1000\n" * 50)
    reply = json.loads(result.stdout)
    assert reply["stress"]["max_mpa"] == pytest.approx(1000 * PSI * 24 / (2 * 0.344))
    assert reply["strength"]["mean_mpa"] == pytest.approx(450 / (1 - 1.64 * 0.035), rel=1e-3)
    assert "assumed_strength" in [warning["code"] for warning in reply["warnings"]]


def test_a_summary_names_its_pipe_and_a_flag_overrides_the_request():
    request = json.dumps(example_request("assessment"))
    assert "Pipe: 1,420.0 × 20.0 mm" in run("assess", "-", text=request).stdout
    assert "× 25.4 mm" in run("assess", "-", "--wall", "1in", text=request).stdout


def test_a_missing_field_is_named_by_its_flag():
    result = run("rank", "-", *PIPE, text="Distance m,Depth %,Length mm\n1,30,50\n")
    assert (result.exit_code, "Its flag is --maop." in result.stderr) == (1, True)


def test_run_takes_its_loads_from_a_file(tmp_path):
    (log := tmp_path / "log.csv").write_bytes(readings_csv(500))
    request = {
        "pipe": {"outside_diameter_mm": 1000, "wall_thickness_mm": 10},
        "weld_class": "F",
        "max_pressure_mpa": 20,
        "min_pressure_mpa": 0,
        "cycles_per_year": 10,
    }
    command = ["run", "remaining-life/fatigue", "-", "--readings", log]
    with_own = run(*command, text=json.dumps(request))
    bare = run(*command, text=json.dumps({"pipe": request["pipe"], "weld_class": "F"}))
    assert (with_own.exit_code, with_own.stdout) == (0, bare.stdout)


def test_a_segment_is_not_created_twice(tmp_path, monkeypatch):
    monkeypatch.setenv("PIPEMARGIN_DATABASE_URL", f"sqlite:///{tmp_path}/db")
    assert [run("segments", "create", "a", *PIPE).exit_code for _ in range(2)] == [0, 1]
    assert "a: UNKNOWN" in run("segments", "status", "a").stdout
    assert run("segments", "list").stdout == "unknown  a\n"


def test_a_unit_in_the_title_and_again_under_it(stored):
    listing = "Distance [m],Depth [%],Length [mm]\nm,%,mm\n70.5,30,50\n"
    path = "/v1/segments/a/inspections/2025-01-01?dry_run=true"
    row = stored.put(path, data=listing, content_type="text/csv").json["preview"]["rows"][0]
    assert (row["distance_m"], row["length_mm"]) == (70.5, 50)


def test_a_comma_parts_thousands_in_us_units():
    with shown_in("us"):
        assert typed_number("pipe.maop_mpa", "1,160") == pytest.approx(1160 * 0.006894757)

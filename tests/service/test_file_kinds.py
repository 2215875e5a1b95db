"""Exports that could be quietly misread."""

import gzip
import io

import openpyxl
import pytest

from integrity import Pipe
from integrity.units import pressure_unit, temperature_unit
from service.files.coupons.reader import CouponOptions, read_coupons
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from service.files.readings.batch import sift
from service.files.readings.reader import ReadingOptions, read_readings
from service.problems import RefusalError
from tests.service.test_files import CHICAGO, FILES, TIMES, read
from tests.workbooks import zipped

ONE, TWO = "2025-01-13 06:00", "2025-01-14 18:30"
PIPE = Pipe(610, 10, grade="X60")
KINDS = {
    "tags with units": (
        f"Tag,Time,Value,Unit\nA,{ONE},61.005,bar\nB,{ONE},9,degC\nA,{TWO},72.5,bar\nB,{TWO},8,degC"
    ),
    "units in cells": f"Time,Line\n{ONE},6100.5 kPa\n{TWO},7.25 MPa",
    "static beside differential": f"Time,SP (bar),DP (mbar)\n{ONE},61.005,20\n{TWO},72.5,21",
    "a time for each tag": (
        f"t1,Temp C,,Pressure MPa\n"
        f"2024-01-01 00:00,5,{ONE},6.1005\n"
        f"2024-01-02 "
        f"00:00,6,{TWO},7.25\n2024-01-03 00:00,6,,"
    ),
    "an alarm": f"Time,p MPa,Status\n{ONE},6.1005,Normal\n{TWO},7.25,High",
    "flags": f"Time,p MPa,Good\n{ONE},6.1005,True\n2025-01-14 00:00,9,False\n{TWO},7.25,True",
    "UA codes": (
        f"Time,p MPa,Status code\n{ONE},6.1005,0\n2025-01-14 00:00,9,0x80000000\n{TWO},7.25,0"
    ),
    "DA codes": f"Time,p MPa,Quality\n{ONE},6.1005,192.0\n2025-01-14 00:00,9,0\n{TWO},7.25,216",
    "hour and minute": (
        "Year,Month,Day,Hour,Minute,p hPa\n2025,1,13,6,0,61005\n2025,1,14,18,30,72500"
    ),
    "French": "Date;Pression (bar)\n13 janv. 2025 06:00;61,005\n14 janvier 2025 18:30;72,5",
    "Spanish": (
        "Fecha;Presión (bar)\n13/01/2025 6:00:00 a. m.;61,005\n14/01/2025 6:30:00 p. m.;72,5"
    ),
    "a zone's letters": "Time,p MPa\n2025-01-13 07:00 CET,6.1005\n2025-01-14 21:30 MSK,7.25",
    "Chinese": f"时间,出站压力(MPa)\n{ONE},6.1005\n{TWO},7.25".encode("gbk"),
    "a logger": (
        '"TOA5","Site","1"\n"TIMESTAMP","RECORD","Out_Avg"\n"TS","RN","bar"\n"","","Avg"\n'
        f"{ONE},0,61.005\n{TWO},1,72.5"
    ),
    "a header behind #": f"# site 7\n# time,pressure MPa\n{ONE},6.1005\n{TWO},7.25",
    "gzip": gzip.compress(FILES["clean"].encode()),
    "zip": zipped({"export.csv": FILES["clean"]}),
}


def questions(reader, *arguments):
    with pytest.raises(RefusalError) as refusal:
        reader(*arguments)
    return {fault.field: fault.choices for fault in refusal.value.problem.errors}


def listing(text, **options):
    content = text if isinstance(text, bytes) else text.encode()
    return read_listing(content, ListingOptions(**options), PIPE)


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_gives_the_clean_files_readings(name):
    assert read(KINDS[name]) == (TIMES, pytest.approx([6.1005, 7.25]))


@pytest.mark.parametrize("heading", ["Name", "Whatever"])
def test_two_tags_are_asked_about_and_then_joined(heading):
    rows = [f"PT101,2025-01-13 0{h}:00:00,6{h}\nTT101,2025-01-13 0{h}:00:02,1{h}" for h in range(4)]
    content = "\n".join([f"{heading},Time,Value", *rows]).encode()
    asked = questions(read, content)
    assert (asked["pressure_tag"], "pressure_unit" in asked) == (["PT101"], True)
    units = {"pressure_unit": pressure_unit("bar"), "temperature_unit": temperature_unit("C")}
    options = ReadingOptions(pressure_tag="PT101", temperature_tag="TT101", **units)
    raw = read_readings(content, options, 40)
    found = sift(raw, 40).readings
    assert (found.pressure_mpa, raw.skips.count) == (pytest.approx([6, 6.1, 6.2, 6.3]), 0)
    assert found.temperature_c.tolist() == [10, 11, 12, 13]


def test_a_lone_temperature_tag_is_no_pressure():
    content = f"Tag,Time,Value\nTT101,{ONE},12\nTT101,{TWO},13"
    assert "pressure_tag" in questions(lambda: read(content, pressure_unit=pressure_unit("bar")))


def test_series_with_no_names_are_not_blamed_on_the_time_zone():
    rows = [f"2025-01-13 0{h}:00,{value}" for h in range(4) for value in (6, 1)]
    assert questions(read, "\n".join(["Time,p MPa", *rows])) == {"tag_column": None}


def test_an_abbreviation_of_several_zones_is_asked_about():
    content = "Time,p MPa\n2025-01-13 00:00 CST,6"
    assert "US/Central" in questions(read, content)["timezone"]
    assert read(content, timezone=CHICAGO)[0] == TIMES[:1]


def test_skipping_the_highest_readings_draws_a_warning():
    raw = read_readings(KINDS["flags"].encode(), ReadingOptions(), 40)
    sift(raw, 40)
    assert "9 MPa in row 3" in next(w.message for w in raw.warnings if w.code == "highest_skipped")


@pytest.mark.parametrize(
    ("content", "name"),
    [(b"PAR1\x15\x04", "Parquet"), (b'<?xml version="1.0"?><a/>', "XML"), (b"%PDF-1.7", "PDF")],
)
def test_other_formats_are_named(content, name):
    with pytest.raises(RefusalError, match=name):
        read(content)


@pytest.mark.parametrize(
    "text",
    [
        "Heat,Y.S. (MPa),Ult. Strength (MPa)\nSpec min,360,460\nA1,401,520\nA2,415,530\nA3,396,510",
        "Tavba,Kluz (MPa),Pevnost (MPa)\nA1,401,520\nA2,415,530\nA3,396,510\nPrůměr,404,520",
        "Test,Strength "
        "(MPa)\nYield,401\nTensile,520\nYield,415\nTensile,530\nYield,396\nTensile,510",
    ],
)
def test_coupons_are_yield_strengths_and_nothing_else(text):
    assert read_coupons(text.encode(), CouponOptions()).samples_mpa == [401, 415, 396]


def test_percent_cells_on_the_visible_sheet():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for sheet, depths in (book.active, [0.11]), (book.create_sheet("Final"), [0.78, "<10%", 0.005]):
        sheet.append(["Distance [m]", "Feature", "Depth", "Length [mm]"])
        for depth in depths:
            sheet.append([1, "Metal loss", depth, 50])
            sheet.cell(sheet.max_row, 3).number_format = "0.0%"
    book.active = 1
    book.worksheets[0].sheet_state = "hidden"
    book.save(content)
    assert listing(content.getvalue()).features.listing.depth_of_wall == pytest.approx(
        [0.78, 0.1, 0.005]
    )


def test_every_open_question_comes_in_one_reply():
    text = (
        "Item,wheel,dist_US_weld,depth,length,Dikte\n"
        "1,497.75,9.28,25,1.76,7.1\n2,649.04,30.47,10,3.75,7.1"
    )
    asked = questions(listing, text)
    assert asked.keys() == {
        "distance_unit",
        "depth_unit",
        "length_unit",
        "wall_column",
        "wall_unit",
    }


def test_a_forum_listing_with_all_that_a_crew_needs():
    header = (
        "Log distance [m],Feature type,Feature identification,Joint number,Reference t [mm],Grade,"
        "Length [mm],Width [mm],d (peak) [%],Clock position,Surface loc.,Notes,Speed"
    )
    text = f"""{header}
    0,WELD,,10,7,X42,,,,,,,2
    5,ANOM,CORR,,,,300,80,50,3:30,EXT,near a road,2
    6,ANOM,DENP,,,,200,90,2.5,11:00,,,2
    12,WELD,,20,8,Gr B,,,,,,,2
    13,REPA,WSLB,,,,,,,,,,2
    13.5,ANOM,MIAN,,,,30,25,15,6:00,INT,,2
    14,REPA,WSLE,,,,,,,,,,2"""
    found = listing(text)
    run, details = found.features, found.features.details
    assert (run.listing.wall_thickness_mm.tolist(), run.listing.smys_mpa.tolist()) == (
        [7, 8],
        [290, 245],
    )
    assert (details.joint, details.surface) == (["10", "20"], ["external", "internal"])
    assert (details.from_weld_m.tolist(), details.clock_deg.tolist()) == ([5, 1.5], [105, 180])
    assert [(mark.kind, mark.from_m) for mark in run.marks] == [("steel_sleeve", 13)]
    others = run.others
    assert (others.kinds[0], others.rows.distance_m[0], others.dent_depth_of_diameter[0]) == (
        "dent",
        6,
        0.025,
    )
    assert (run.is_sleeved.tolist(), found.file.unused_columns) == ([False, True], ["Speed"])

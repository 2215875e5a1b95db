import io
import zipfile
from datetime import datetime, time
from zoneinfo import ZoneInfo

import openpyxl
import pytest

from integrity.history import iso
from integrity.units import pressure_unit
from service.files.columns.numbers import rough_numbers
from service.files.coupons.reader import CouponOptions, read_coupons
from service.files.readings.batch import sift
from service.files.readings.reader import ReadingOptions, read_readings
from service.problems import RefusalError
from tests.workbooks import workbook

TIMES = ["2025-01-13T06:00:00Z", "2025-01-14T18:30:00Z"]
CHICAGO = ZoneInfo("America/Chicago")


def read(content, **options):
    raw = read_readings(
        content if isinstance(content, bytes) else content.encode(), ReadingOptions(**options), 40
    )
    found = sift(raw, 40).readings
    return [iso(t) for t in found.time_us], found.pressure_mpa.tolist()


SHEET = [["Log"], [], [None, "Time", "P, kPa"]] + [
    [None, datetime.fromisoformat(t[:-1]), p] for t, p in zip(TIMES, (6100.5, 7250), strict=True)
]
RUSSIAN = "Отчёт\r\n\r\nДАТА;Время;Давление, МПа\r\n13.01.2025;6:00;6,1005\r\n14.01.2025;18:30;7,25"
FILES = {
    "clean": "time,pressure MPa\n2025-01-13T06:00:00Z,6.1005\n2025-01-14T18:30:00Z,7.25\n",
    **{name: RUSSIAN.encode(name) for name in ("cp1251", "utf-8-sig", "utf-16", "utf-16-le")},
    "ukrainian": "Час\tТиск (бар)\n13.01.25 06:00\t61,005\n14.01.25 18:30\t72,5".encode("cp1251"),
    "cp1252": "Time;Pressure bar;Temp °C\n13/01/2025 6:00;61.005;4\n14/01/2025 18:30;72.5;5".encode(
        "cp1252"
    ),
    "us": 'Timestamp,Pressure (kPa)\n1/13/2025 6:00:00 AM,"6,100.5"\n1/14/2025 6:30:00 PM,"7,250"',
    "spaced": "time;pressure kPa\n13-Jan-25 06:00;6\u00a0100,5\n14-Jan-25 18:30;7 250",
    "unit_row": "Made,2025-02-01\n\n,Day,P\n,,MPa\n,45670.25, 6.1005 \n,,\n,45671.770833,7.25",
    "unnamed_time": ",P1 [MPa]\n2025/01/13 06:00:00.000,6.1005\n2025/01/14 18:30:00.000,7.25",
    "offsets": "time,p_mpa\n2025-01-14T21:30:00+03:00,7.25\n2025-01-13T00:00:00-0600,6.1005",
    "zone_in_header": "Time (UTC+3),p MPa\n2025-01-13 09:00,6.1005\n2025-01-14 21:30,7.25",
    "unix": "sep=;\nts;PressureMPa\n1736748000;6.1005\n1736879400000;7.25",
    "long_form": "Tag,Time,Value,UOM\nA,45670.25,61.005,bar\nA,2025-01-14 18:30,72.5,bar",
    "repeated_header": "time,p MPa\n2025-01-13 06:00,6.1005\ntime,p MPa\n2025-01-14 18:30,7.25",
    "xlsx": workbook(Notes=[["Read me"]], Data=SHEET),
    "xlsx_two_columns": workbook(
        Data=[
            ["Date", "Time", "Pressure MPa"],
            [datetime(2025, 1, 13), time(6), 6.1005],
            [datetime(2025, 1, 14), time(18, 30), "7,25"],
        ]
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_each_form_gives_the_clean_files_readings(name):
    assert read(FILES[name]) == (TIMES, pytest.approx([6.1005, 7.25]))


@pytest.mark.parametrize(
    ("content", "parameter", "answer", "pressure"),
    [
        ("time,P1 MPa,P2 MPa\n2025-01-01,6,7", "pressure_column", "p2 mpa", 7),
        ("time,pressure\n2025-01-01,61", "pressure_unit", pressure_unit("bar"), 6.1),
        ("time,pressure (x100 kPa)\n2025-01-01,61", "pressure_unit", pressure_unit("bar"), 6.1),
        ("time,p MPa,temp\n2025-01-01,6,50", "temperature_unit", None, None),
        ("time,p MPa,T1 °C,T2 °C\n2025-01-01,6,5,6", "temperature_column", "none", 6),
        ("start time,end time,p MPa\n2025-01-01,2025-01-02,6", "time_column", "2", 6),
        ("date,p MPa\n01/02/2025,6", "date_order", "dmy", 6),
        ("date,p MPa\n25/01/13,6", "date_order", "ymd", 6),
        ("date,p MPa\n13/01/2025,6\n01/14/2025,6", "date_order", None, None),
        ("time;p kPa\n2025-01-01;6,100", "decimal", ".", 6.1),
        ("time,p MPa,quality\n2025-01-01,6,0", "good_quality", ["0"], 6),
        (workbook(One=SHEET, Two=SHEET), "sheet", "Two", 6.1005),
        (b"time,p MPa,note\n2025-01-01,6,\x81", "encoding", "cp866", 6),
        ("time,p MPa\n2025-11-02 01:00,6\n2025-11-02 01:00,7", "timezone", CHICAGO, 6),
    ],
    ids=lambda value: value if isinstance(value, str) and "," not in value else "",
)
def test_an_ambiguous_file_names_the_parameter_that_settles_it(
    content, parameter, answer, pressure
):
    with pytest.raises(RefusalError) as refusal:
        read(content)
    assert refusal.value.problem.errors[0].field == parameter
    if answer:
        assert read(content, **{parameter: answer})[1][0] == pytest.approx(pressure)


def test_a_mark_is_decimal_where_thousands_would_be_impossible():
    assert read("time;p MPa\n2025-01-01;6,105")[1] == [6.105]


@pytest.mark.parametrize("step", [1, -1])
def test_the_hour_that_comes_twice_is_settled_by_row_order(step):
    clocks = ["00:30", "01:00", "01:30", "01:00", "01:30", "02:00"]
    rows = [f"2025-11-02 {clock},{i + 1}" for i, clock in enumerate(clocks)]
    times, pressures = read("\n".join(["time,p MPa", *rows[::step]]), timezone=CHICAGO)
    assert [t[11:16] for t in times] == ["05:30", "06:00", "06:30", "07:00", "07:30", "08:00"]
    assert pressures == [1, 2, 3, 4, 5, 6]


def oversized(cell):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active[cell] = 1
    book.save(content)
    return content.getvalue()


def packed_zeros():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(257 * 2**20))
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: "", "no rows"),
        (lambda: "time,p MPa\n2025-01-01,6,5", "more cells"),
        (lambda: 'time,p MPa\n2025-01-01,"6\n2025-01-02,7\n', "stray quote"),
        (lambda: "time,p MPa\n2025-03-09 02:30,6", "never was"),
        (lambda: "tag,time,p MPa\nA,2025-01-01,6\nB,2025-01-02,7", "several tags"),
        (lambda: "time,p MPa\n2025-01-01,6 to 7", "not plain numbers"),
        (lambda: "time,p MPa\n1,6\n2,7", "Most times"),
        (lambda: FILES["xlsx"][:-99], "damaged"),
        (lambda: oversized("XFD1048576"), "over the limit"),
        (packed_zeros, "over the limit"),
    ],
)
def test_files_that_cannot_be_trusted_are_refused(content, words):
    with pytest.raises(RefusalError, match=words):
        read(content(), timezone=CHICAGO)


@pytest.mark.parametrize(
    "text",
    [
        "name,nomYield_MPa,Fy_MPa,Fu_MPa\na,550,572.3,700\nb,550,563,690\nMean,550,567.65,695",
        "Предел текучести, МПа\n572,3\n563",
        "№;σв, МПа;σт, МПа\n1;700;572,3\n2;690;563\n3;690;",
        "Yield strength (N/mm²)\n572.3\n563\n",
    ],
)
def test_coupons_are_the_measured_yield_strengths(text):
    assert read_coupons(text.encode(), CouponOptions()).samples_mpa == [572.3, 563]


def test_a_header_that_speaks_of_local_time_draws_a_warning():
    raw = read_readings(b"Local time,p MPa\n2025-01-01 06:00,6", ReadingOptions(), 40)
    assert [warning.code for warning in raw.warnings] == ["timezone_assumed"]


@pytest.mark.parametrize("cell", ["1,200.5", "1.200,5", "1 200,5", "1'200.5", "1200,5", "< 1200.5"])
def test_a_column_of_grouped_numbers_is_a_column_of_numbers(cell):
    assert rough_numbers([cell, "n/a", "12:30", "2026-01-01", "01.02.2026"]).tolist() == [1200.5]

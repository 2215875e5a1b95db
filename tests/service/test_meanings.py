"""Every choice of the reader can be seen, corrected, remembered and checked."""

import io
import zipfile

import openpyxl
import pytest

from integrity import Pipe
from service.files.coupons.reader import CouponOptions, read_coupons
from service.files.listings.options import ListingOptions
from service.files.listings.reader import listing_in, listing_table, read_listing
from service.files.readings.quality import good_rows
from service.problems import RefusalError
from tests.lines import PIPE, SLIGHT, StoredLine, safe_mpa

BASE = "Distance [m],Feature,Depth [%],Length [mm]"


def read(*lines, **options):
    return read_listing("\n".join(lines).encode(), ListingOptions(**options), Pipe(**PIPE))


@pytest.mark.parametrize(
    "lines",
    [
        ["里程 (m),特征类型,深度 (%),长度 (mm),壁厚 (mm),内/外", "10,金属损失,30,40,8,内"],
        [
            "Progresiva [m];Tipo;Profundidad [%];Longitud [mm];Espesor [mm];Superficie",
            "10;Corrosión;30;40;8;Interior",
        ],
        ["Расст. [м];Тип;Глубина [%];Длина [мм];ТС [мм];Положение", "10;коррозия;30;40;8;ВНТ"],
        [
            f'{BASE},WT [mm],"Field [kA/m] if magnetic, else measured WT [mm]",Side',
            "10,Pit,30,40,8,9.1,Int",
        ],
        [f"{BASE},WT [mm],Wall [mm],Side", "10,Pit,30,40,8,8,Int"],
        ['Distance [m],Feature,"Depth, % WT/ OD",Length [mm],WT [mm],Side', "10,Pit,30,40,8,Int"],
    ],
)
def test_a_listing_needs_no_question(lines):
    run = read(*lines).features
    found = (
        run.distance_m,
        run.listing.depth_of_wall,
        run.listing.length_mm,
        run.listing.wall_thickness_mm,
    )
    assert [each[0] for each in found] == pytest.approx([10, 0.3, 40, 8])
    assert run.details.surface == ["internal"]


def test_rivals_that_differ_are_asked_about():
    with pytest.raises(RefusalError, match="wall_column"):
        read(f"{BASE},WT [mm],Wall [mm]", "10,Pit,30,40,8,9")


def test_any_meaning_can_be_set_or_turned_off():
    lines = f"{BASE},Depth + Tolerance [%],Depth Tolerance [%],Band", "10,Pit,14,30,29,15,25"

    def tolerance(**options):
        return str(read(*lines, **options).features.details.depth_tolerance_of_wall[0])

    assert [
        tolerance(),
        tolerance(tolerance_column="Band"),
        tolerance(tolerance_column="none"),
    ] == ["0.15", "0.25", "nan"]


def test_longitud_is_a_coordinate_beside_latitud():
    run = read(
        "distancia [m],tipo,profundidad [%],largo [mm],latitud,longitud",
        "1,Corrosión,14,19,4.5,-73.2",
    ).features
    assert (run.listing.length_mm[0], run.details.longitude_deg[0]) == (19, -73.2)


def test_a_cluster_listed_at_its_middle_is_no_longer_than_its_pits(line):
    pits = [f"{100 + 0.04 * n:.2f},Metal loss,40,10,12,6:00,," for n in range(7)]
    run = line.inspect(30, *pits, "100.12,Cluster,45,250,12,6:00,,")
    assert line.get(f"{run}/defects")["defects"][0]["cluster"]["length_mm"] == pytest.approx(250)


def test_two_runs_in_one_file_are_told_apart():
    lines = [
        f"{BASE},ILI year",
        *(f"{at},Pit,{year - 2000},30,{year}" for at in (5, 50, 90) for year in (2021, 2024)),
    ]
    with pytest.raises(RefusalError, match="ILI year"):
        read(*lines)
    assert read(*lines, run="2024").features.listing.depth_of_wall.tolist() == [0.24] * 3
    assert len(read(*lines, run_column="none").features) == 6


@pytest.mark.parametrize(
    ("wall", "scale", "cause"),
    [
        (9.5, 1, None),
        (7, 1, "the wall: about 7"),
        (9.5, 0.8, "the grade"),
        (9.5, 10, "the unit"),
    ],
)
def test_the_vendors_pressures_check_the_reading(wall, scale, cause):
    sizes = [(0.2 + 0.04 * n, 60 + 20 * n) for n in range(10)]
    rows = [
        f"{n},Pit,{100 * d:.0f},{length},{scale * safe_mpa(d, length, wall) / 0.72:.3f}"
        for n, (d, length) in enumerate(sizes)
    ]
    table = listing_table(
        "\n".join([f"{BASE},MB31G burst [MPa]", *rows]).encode(), ListingOptions()
    )
    listing_in(table, ListingOptions(), Pipe(**PIPE))
    said = [each.message for each in table.warnings if each.code == "vendor_disagrees"]
    assert [cause in message for message in said] == [True] if cause else not said
    assert bool(table.checks) == (cause is None)


def test_the_preview_shows_every_column_and_word_and_each_can_be_changed(line):
    rows = "5,Thing,40,30,20,6:00,,", *SLIGHT
    line.inspect(30, *rows, query="?dry_run=true&width_column=none")
    preview = line.receipt["preview"]
    assert [(c["meaning"], c["samples"][0]) for c in preview["columns"][3:5]] == [
        ("length", "30"),
        (None, "20"),
    ]
    assert [tuple(kind.values()) for kind in preview["kinds"]] == [
        ("Metal loss", "metal_loss", 2),
        ("Thing", "unknown", 1),
    ]
    line.inspect(30, *rows, query="?kinds=Thing:crack")
    assert line.at(5)["kind"] == "crack"


def test_answers_are_remembered_only_when_asked_and_can_be_shared_and_forgotten(stored):
    first, second = StoredLine(stored, "first"), StoredLine(stored, "second")
    content = "Time,P\n2020-01-0{}T00:00Z,50\n2020-01-09T00:00Z,40".format
    first.send("POST", "/readings?pressure_unit=bar", data=content(1))
    first.send("POST", "/readings", 422, data=content(2))
    first.send("POST", "/readings?pressure_unit=bar&remember=true", data=content(2))
    preview = first.send("POST", "/readings?dry_run=true", data=content(3))
    assert "pressure_unit=bar" in preview["warnings"][0]["message"]
    assert preview["preview"]["highest"] == {"time": "2020-01-03T00:00:00Z", "pressure_mpa": 5}
    second.send("POST", "/readings", 422, data=content(3))
    (own,) = stored.get("/v1/layouts").json["layouts"]
    shared = stored.post(f"/v1/layouts/{own['id']}/share").json
    assert second.send("POST", "/readings", data=content(3))["stored"] == 2
    assert stored.delete(f"/v1/layouts/{shared['id']}").status_code == 204
    second.send("POST", "/readings", 422, data=content(4))


def test_a_weak_coupon_stays_and_a_requirement_goes():
    rows = [
        "No,Yield [MPa],Remark",
        "Needed,360,",
        "1,450,",
        "2,460,",
        "3,380,below spec",
        "4,372,not accepted",
        "5,455,",
    ]
    coupons = read_coupons("\n".join(rows).encode(), CouponOptions())
    assert coupons.samples_mpa == [450, 460, 380, 372, 455]
    assert "row 2 (specification: 'Needed')" in coupons.warnings[0].message


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ([192, 216], [0, 24, 64]),
        ([262336], [262144, 262168]),
        ([0, 1152], [0x80000000]),
        ([0, 133], [1, 16]),
        ([192], [500, 516, 1000]),
    ],
    ids=["OPC DA", "OPC HDA", "OPC UA", "Wonderware", "Ignition"],
)
def test_quality_codes(good, bad):
    assert good_rows(list(map(str, good + bad)), None).tolist() == [True] * len(good) + [
        False
    ] * len(bad)


def test_tags_keep_their_own_units_and_their_own_repeated_hour(stored):
    lines = [StoredLine(stored, name, tags={"pressure": name}) for name in ("PT1", "PT2")]
    clock = "01:30", "02:00", "02:30", "02:00", "02:30", "03:00"
    rows = [
        f"{tag},2019-10-27 {time},{5 + n},{unit}"
        for tag, unit in (("PT1", "bar"), ("PT2", ""))
        for n, time in enumerate(clock)
    ]
    content = "\n".join(["Tag,Time,Value,Unit", *rows])
    assert "PT2" in stored.post("/v1/readings?timezone=Europe/Berlin", data=content).json["detail"]
    assert (
        stored.post("/v1/readings?timezone=Europe/Berlin&pressure_unit=MPa", data=content).json[
            "stored"
        ]
        == 12
    )
    fourth = [line.get("/readings")["readings"][3] for line in lines]
    assert [(each["time"], each["pressure_mpa"]) for each in fourth] == [
        ("2019-10-27T01:00:00Z", p) for p in (0.8, 8)
    ]


def test_a_workbook_with_odd_zip_times_is_read():
    book, plain, odd = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(BASE.split(","))
    book.active.append([10, "Pit", 30, 40])
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(odd, "w") as copy:
        for member in source.infolist():
            content = source.read(member)
            member.extra = b"UT\x09\x00\x07" + bytes(8)  # promises three times, and gives two
            copy.writestr(member, content)
    assert len(read_listing(odd.getvalue(), ListingOptions(), Pipe(**PIPE)).features) == 1

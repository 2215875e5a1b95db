"""Listings on which a record could slip onto a neighbour, each as small as can show it."""

from datetime import date

from tests.field_record.pure_driver import PureDriver
from tests.field_record.vendor import Call, Listing, Odometer
from tests.lines import DEEP, SLIGHT

FIRST, SECOND = date(2023, 6, 1), date(2024, 6, 1)
TRUE = Odometer(start_m=0, scale=1, wander_m=0)
WELDS = tuple(11 * n + (n * n % 7) / 3 for n in range(50))
DEFINITION = {
    "pipe": {
        "outside_diameter_mm": 610,
        "wall_thickness_mm": 9.5,
        "smys_mpa": 414,
        "maop_mpa": 7.5,
    },
    "assumptions": {"depth_growth_mm_per_year": 0.01},
}


def pit(name, at_m, depth=0.2, clock_deg=180, length_mm=20):
    return Call(name, "Metal loss", at_m, clock_deg, length_mm, depth)


def new_line():
    driver = PureDriver()
    driver.define(DEFINITION)
    return driver


def store(driver, day, odometer, calls, welds=()):
    driver.upload(day, Listing(day, odometer, tuple(calls), welds).content())
    return driver.view()


def ids(view):
    return sorted((each.name, each.id) for each in view.anomalies)


def test_a_short_listing_is_followed_through_its_drift():
    def calls(depth):
        near = [pit("a", 30, depth, 30), pit("b", 33, depth, 140), pit("c", 40, depth, 250)]
        return [*near, pit("d", 520, depth), pit("e", 520.6, depth)]

    line = new_line()
    before = store(line, FIRST, TRUE, calls(0.2))
    assert ids(store(line, SECOND, Odometer(20, 1.0012, 0), calls(0.22))) == ids(before)


def test_one_chance_meeting_does_not_show_that_odometers_agree():
    def calls(depth):
        others = [pit("d", 300, depth, 30), pit("e", 370, depth, 300), pit("f", 410, depth, 90)]
        twins = [pit("b", 200, depth), pit("c", 200.25, depth)]
        return [pit("long", 114, depth, length_mm=300), *twins, *others]

    line = new_line()
    store(line, FIRST, TRUE, calls(0.2))
    line.repair("sleeve", "steel_sleeve", 199.5, 201, FIRST, FIRST)
    view = store(line, SECOND, Odometer(86, 1, 0), calls(0.22))
    assert {each.name for each in view.anomalies if each.standing == "repaired"} == {"b", "c"}


def test_neighbours_keep_their_order_where_the_alignment_is_a_little_out():
    others = [pit(f"p{n}", 20 + 17 * n) for n in range(5)]
    line = new_line()
    before = store(line, FIRST, TRUE, [*others, pit("a", 300), pit("b", 300.17)], WELDS)
    later = [*others, pit("a", 299.9, 0.22), pit("b", 300.07, 0.22)]
    assert ids(store(line, SECOND, TRUE, later, WELDS)) == ids(before)


def test_welds_outweigh_one_dent_that_a_caliper_sizes_alike():
    dent = Call("dent", "Dent", 20, 180, 200, 0.01)
    line = new_line()
    store(line, FIRST, TRUE, [dent, pit("a", 500)], WELDS)
    store(line, FIRST, Odometer(10, 1.002, 0), [dent], WELDS)
    line.repair("sleeve", "steel_sleeve", 510.8, 511.2, FIRST, FIRST)  # 10 + 1.002 × 500
    assert [each.standing for each in line.view().of("a")] == ["repaired"]


def test_records_keep_their_places_once_every_listing_is_deleted():
    calls = [pit("a", 100, 0.3), pit("b", 130, 0.85, length_mm=300), pit("c", 400, 0.15)]
    line = new_line()
    store(line, FIRST, Odometer(30, 1, 0), calls)
    line.repair("sleeve", "steel_sleeve", 129, 131, FIRST, FIRST)
    line.measure(FIRST, 2, {"depth_of_wall": 0.3})
    store(line, FIRST, TRUE, calls)
    line.measure(FIRST, 3, {"depth_of_wall": 0.5})
    line.delete(FIRST)
    standings = {each.name: each.standing for each in line.view().anomalies}
    assert standings == {"a": "repaired", "b": "urgent"}


def test_short_listings_that_fit_in_two_ways_are_not_linked():
    line = new_line()
    store(line, FIRST, Odometer(300, 1, 0), [pit("a", 100), pit("b", 103)])
    line.measure(FIRST, 2, {"depth_of_wall": 0.3})
    view = store(line, SECOND, TRUE, [pit("a", 100, 0.22), pit("b", 103, 0.22), pit("c", 400)])
    assert [each.name for each in view.anomalies if each.measured_depth] == ["a"]
    assert "runs_not_linked" in view.codes


def test_an_acceptance_on_a_deleted_listing_does_not_override_a_later_order():
    def calls(depth):
        return [pit("a", 100, depth), pit("b", 230, depth), pit("c", 400, depth)]

    line = new_line()
    store(line, FIRST, TRUE, calls(0.2), WELDS)
    line.review(FIRST, 2, "accept", "Slight")
    store(line, SECOND, TRUE, calls(0.22), WELDS)
    line.review(SECOND, 2, "dig", "To check the tool")
    line.delete(FIRST)
    view = store(line, date(2025, 6, 1), TRUE, calls(0.24), WELDS)
    assert [each.standing for each in view.of("a")] == ["urgent"]


def test_a_stretch_is_not_carried_over_odometers_that_nothing_shows_to_agree():
    line = new_line()
    store(line, FIRST, TRUE, [pit("a", 100)])
    stretches = [{"from_m": 90, "to_m": 110, "class_location": 3}]
    line.define(DEFINITION | {"assumptions": {"class_location": 1, "stretches": stretches}})
    view = store(line, SECOND, Odometer(30, 1, 0), [pit("a", 100, 0.22)])
    assert {each.class_location for each in view.anomalies} == {3}
    assert "stretch_not_placed" in view.codes


def test_a_copy_is_rated_with_the_measurements_of_its_original():
    calls = [pit("a", 100, 0.5), pit("b", 230, 0.3), pit("c", 400, 0.4)]
    line = new_line()
    store(line, FIRST, TRUE, calls)
    line.measure(FIRST, 2, {"depth_of_wall": 0.35})
    before = {each.name: each.rated_depth for each in line.view().anomalies}
    after = {each.name: each.rated_depth for each in store(line, SECOND, TRUE, calls).anomalies}
    assert after == before
    assert after["a"] == 0.35


def test_an_order_on_an_earlier_report_overrides_an_older_acceptance():
    line = new_line()
    store(line, FIRST, TRUE, [pit("a", 100)], WELDS)
    store(line, SECOND, TRUE, [pit("a", 100, 0.22)], WELDS)
    line.review(SECOND, 2, "accept", "Slight")
    line.review(FIRST, 2, "dig", "To check the tool")
    assert [each.standing for each in line.view().of("a")] == ["urgent"]


def test_with_no_listing_left_a_repair_is_on_the_odometer_that_is_shown(line):
    route = line.inspect(100, DEEP, *SLIGHT)
    line.send("PUT", f"{route}/reviews/2", json={"decision": "dig", "note": "Deep"})
    moved = (f"{int(at) + 30},{rest}" for at, rest in (r.split(",", 1) for r in (DEEP, *SLIGHT)))
    line.inspect(100, *moved)
    line.send("DELETE", route)
    (kept,) = line.anomalies()
    line.repair("steel_sleeve", kept["distance_m"] - 1, kept["distance_m"] + 1)
    assert [each["standing"] for each in line.anomalies()] == ["repaired"]


def test_a_copy_of_an_old_run_does_not_cut_off_an_acceptance():
    def calls(depth):
        return [pit("a", 100, depth), pit("b", 230, depth), pit("c", 400, depth)]

    line = new_line()
    store(line, FIRST, TRUE, calls(0.2), WELDS)
    line.review(FIRST, 2, "accept", "Slight")
    store(line, SECOND, TRUE, calls(0.22), WELDS)
    store(line, date(2024, 9, 1), TRUE, calls(0.2), WELDS)
    view = store(line, date(2025, 6, 1), TRUE, calls(0.24), WELDS)
    assert [each.standing for each in view.of("a")] == ["accepted"]

"""Single pages in Chromium."""

import pytest
from playwright.sync_api import expect

from service.examples import example_request
from tests.browser.actions import KEY, check_layout, click, drop, printed_pages
from tests.live import Server, eventually
from tests.synthetic import SEGMENT, listing_csv, pressures, readings, stamps

MARKUP = '<img src=x onerror="document.title=1">'
SIGNED = {"headers": {"Authorization": f"Bearer {KEY}"}}


@pytest.fixture(scope="module")
def server():
    with Server(PIPEMARGIN_API_KEY=KEY) as server:
        server.json("PUT", "/v1/segments/a", example_request("segment"), **SIGNED)
        server.json("PUT", "/v1/segments/b", SEGMENT | {"name": MARKUP}, **SIGNED)
        for name, scale in ("a", 1), ("b", 1.5):
            server.json(
                "POST", f"/v1/segments/{name}/readings", readings(scale * pressures(365)), **SIGNED
            )
        server.json(
            "PUT", "/v1/segments/a/inspections/2025-06-01", listing_csv(900), "text/csv", **SIGNED
        )
        yield server


def test_one_click_runs_the_example(page, server):
    click(page, "Assess", "link")
    check_layout(page, "assess")
    page.get_by_role("link", name="Run the example").click()
    reply = server.json("POST", "/v1/assessments", example_request("assessment"), **SIGNED)
    expect(page.locator(".lead")).to_contain_text(
        f"{reply['predictive']['quantiles'][2]['value']:.2f}"
    )
    expect(page.get_by_role("img")).to_have_count(3)
    check_layout(page, "example")


def test_errors_and_questions_keep_what_was_typed_and_dropped(page):
    page.goto("/assess")
    rows = map("{},1,{:.3f}".format, stamps(200), 110 * pressures(200) / 6.5)
    drop(page, "Drop a CSV", "\n".join(["time,Inlet pressure bar,Outlet pressure bar", *rows]))
    page.get_by_label("Or paste the coupons").fill("561 572,5 548 590 566 579 583")
    page.get_by_label("Outside diameter").fill("1420")
    page.get_by_label("Wall, mm").fill("twenty")
    page.get_by_label("Confidence intervals").select_option("90%")
    page.get_by_label("Wall, mm").press("Enter")
    expect(page.get_by_label("Wall, mm")).to_have_accessible_description(
        "'twenty' is not a number."
    )
    check_layout(page, "error")
    page.get_by_label("Wall, mm").fill("16")
    page.get_by_label("Wall, mm").press("Enter")
    for answer in ("MPa", "Outlet pressure bar"):
        page.get_by_role("radio", name=answer, exact=True).check()
    check_layout(page, "question")
    click(page, "Continue")
    expect(page.locator(".verdict")).to_be_focused()
    expect(page.locator(".lead")).to_contain_text("below the threshold")
    check_layout(page, "intervals")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the report").click()
    assert "561, 572.5, 548" in download.value.path().read_text()


def test_segments_come_worst_first_and_names_stay_text(page, server):
    eventually(lambda: b"not_checked" not in server.send("GET", "/v1/fleet", **SIGNED)[1])
    click(page, "Fleet", "link")
    expect(page.locator("tbody th").first).to_have_text(MARKUP)
    check_layout(page, "segments")
    page.get_by_role("link", name=MARKUP).first.click()
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(page.get_by_role("img")).to_have_count(4)
    check_layout(page, "segment")
    page.get_by_role("link", name="Report").click()
    expect(page.get_by_text(MARKUP)).to_be_visible()
    check_layout(page, "report")


def test_a_segment_is_added_and_fed_from_the_page(page):
    page.goto("/segments")
    page.get_by_text("Add a segment").click()
    typed = {
        "Outside diameter": "610",
        "Wall, mm": "9,5",
        "Mean yield": "450",
        "Std deviation": "15",
    }
    for label, text in typed.items():
        page.get_by_label(label).fill(text)
    page.get_by_label("Id", exact=True).fill("new")
    page.get_by_role("button", name="Add the segment").click()
    page.wait_for_url("/segments/new")
    drop(page, "Drop a CSV", "date;pressure MPa\n01/02/2025;6,1\n02/02/2025;6,3\n03/02/2025;Bad")
    click(page, "Preview")
    page.get_by_role("radio", name="dmy").check()
    page.get_by_role("button", name="Continue").click()
    click(page, "Store")
    expect(page.get_by_role("status")).to_contain_text("Skipped 1: row 4 (not a number).")


def test_an_inspection_pages_through_its_defects(page):
    page.goto("/segments/a/inspections/2025-06-01?depth_growth_mm_per_year=0.2")
    first = page.locator("#defects tbody th").all_inner_texts()
    click(page, "Next")
    expect(page.get_by_role("button", name="Previous")).to_be_visible()
    assert len({*first, *page.locator("#defects tbody th").all_inner_texts()}) == 50
    expect(page.get_by_label("Growth")).to_have_value("0.2")


def test_overhaul(page):
    page.goto("/overhaul")
    page.get_by_role("button", name="Assess the lift").click()
    expect(page.locator(".lead")).to_contain_text("203 MPa")
    check_layout(page, "overhaul")
    with page.expect_download() as download:
        click(page, "Download the report")
    page.goto("about:blank")
    page.set_content(download.value.path().read_text())
    expect(page.get_by_text("Approved by")).to_be_visible()
    assert printed_pages(page, "overhaul-report") <= 2


def test_swagger_ui_renders_under_the_policy(page):
    page.goto("/docs")
    page.get_by_text("Assess the safety factor").click()
    expect(page.get_by_role("button", name="Try it out")).to_be_visible()


def test_signing_out_closes_the_pages(page):
    page.get_by_role("button", name="Sign out").click()
    page.wait_for_url("/sign-in")
    page.goto("/segments")
    expect(page.get_by_label("API key")).to_be_visible()
    check_layout(page, "sign-in")

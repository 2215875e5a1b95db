"""From three synthetic files to a dig sheet and a repair, in US units."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from service.operations.demonstration import listing_file, readings_file
from tests.browser.actions import KEY, check_layout, click, drop, fill, printed_pages
from tests.live import Server

NOW = datetime.now(UTC)
LATER = (NOW - timedelta(30)).date()
EARLIER = LATER - timedelta(7 * 365)
SI_AMOUNT = re.compile(r"\b(MPa|mm|°C)\b|\d m\b")


@pytest.fixture
def server():
    with Server(PIPEMARGIN_API_KEY=KEY) as server:
        yield server


def look(page, name):
    assert not SI_AMOUNT.search(page.locator("main").inner_text())
    check_layout(page, name)


def preview(page, text, name, kind="Readings", day=None):
    drop(page, "Drop a CSV", text, name)
    page.get_by_label("It holds").select_option(kind)
    if day:
        page.get_by_label("Inspection date").fill(str(day))
    click(page, "Preview")
    expect(page.get_by_role("status")).to_contain_text("Ready to store")


def store(page, button="Store"):
    click(page, button)
    expect(page.get_by_role("status")).to_contain_text("Stored")


def add_segment(page):
    click(page, "US", "link")
    look(page, "first-visit")
    fill(page, {"Id": "main", "Outside diameter, in": "610", "Wall, in": "0.344", "Grade": "X65"})
    click(page, "Add the segment")
    expect(page.get_by_role("alert")).to_contain_text("Did you mean '610 mm'?")
    fill(page, {"Outside diameter, in": "24", "MAOP, psi": "1025"})
    expect(page.get_by_text("55% of SMYS")).to_be_visible()  # 1025 × 24 / (2 × 0.344 × 65,000)
    check_layout(page, "add-segment")
    click(page, "Add the segment")
    expect(page.locator(".lead")).to_contain_text("Upload the pressure history.")


def upload_files(page):
    preview(page, readings_file(NOW).decode(), "readings.csv")
    look(page, "preview")
    store(page)
    expect(page.locator(".lead").first).to_contain_text("Nothing needs doing.")
    preview(page, readings_file(NOW, 1300).decode(), "another-line.csv")
    store(page, "Replace and store")
    expect(page.locator(".state").first).to_have_text("Act")
    click(page, "Undo another-line.csv")
    click(page, "Store it")
    expect(page.locator(".state").first).to_have_text("OK")
    for day in EARLIER, LATER:
        preview(page, listing_file(day == LATER).decode(), f"{day}.csv", "An inspection", day)
        store(page)
    expect(page.locator(".state").first).to_have_text("Act")
    look(page, "segment-with-digs")


def print_documents(page):
    click(page, "Report", "link")
    expect(page.get_by_text("readings.csv")).to_be_visible()
    look(page, "segment-report")
    assert printed_pages(page, "segment-report") <= 5
    page.go_back()
    click(page, "Digs", "link")
    expect(page.get_by_text("Depth against earlier depth")).to_be_visible()
    look(page, "inspection")
    digs = page.get_by_role("link", name=re.compile(r"^Dig\s\d")).count()
    click(page, "Dig sheets", "link")
    expect(page.get_by_text("Synthetic marker").first).to_be_visible()
    look(page, "dig-sheets")
    assert printed_pages(page, "dig-sheets") == digs + 1  # and one of notes
    page.go_back()
    return digs


def repair_the_first_dig(page, digs):
    page.get_by_role("link", name=re.compile(r"^Dig\s1$")).click()
    expect(page.get_by_text("The joint, unrolled")).to_be_visible()
    look(page, "dig")
    page.get_by_role("link", name=re.compile(r"^Row\s\d")).first.click()
    expect(page.get_by_text("Leak against rupture")).to_be_visible()
    look(page, "defect")
    page.go_back()
    page.get_by_label("Kind").select_option("Steel sleeve")
    fill(page, {"Done on": str(NOW.date())})
    click(page, "Record")
    expect(page.get_by_text("Check this before it is stored")).to_be_visible()
    look(page, "confirm")
    click(page, "Store it")
    expect(page.locator(".lead")).to_contain_text("is done")
    look(page, "closed-dig")
    page.locator("main").get_by_role("link", name=str(LATER)).first.click()
    expect(page.get_by_text("Recorded repairs")).to_be_visible()
    expect(page.get_by_role("link", name=re.compile(r"^Dig\s\d"))).to_have_count(digs - 1)


def undo_the_listings(page):
    page.goto("/segments/main")
    click(page, f"Undo {LATER}.csv")  # the earlier run shows the same dangers, so nothing is asked
    expect(page.get_by_role("button", name=f"Undo {LATER}.csv")).to_have_count(0)
    click(page, f"Undo {EARLIER}.csv")
    expect(page.get_by_text("Check this before it is stored")).to_be_visible()
    look(page, "confirm-undo")
    click(page, "Store it")
    expect(page.locator(".state").first).to_have_text("Watch")
    look(page, "segment-to-confirm")
    fill(page, {"Why these anomalies need no action": "The files were of another line."})
    click(page, "Confirm the change")
    expect(page.get_by_text("Was that change right?")).to_have_count(0)


def find_lives(page):
    page.goto("/segments/main/life")
    walls = "0.31 0.30 0.32 0.29 0.31 0.30 0.305 0.315 0.3 0.31"
    fill(page, {"Ten or more wall measurements, in": walls, "Age, years": "20"})
    page.get_by_label("Fluid").select_option(index=1)
    page.get_by_label("Category").select_option(index=1)
    click(page, "Find the life by wall thinning")
    expect(page.get_by_text("Least wall allowed")).to_be_visible()
    look(page, "wall-life")
    page.get_by_label("Weld class").select_option("F")
    click(page, "Find the life by fatigue")
    expect(page.get_by_text("Median life")).to_be_visible()
    look(page, "fatigue")
    fill(page, {"Crack depth, in": "0.08", "Crack length, in": "2", "Toughness, ksi√in": "90"})
    click(page, "Find the life by crack growth")
    expect(page.get_by_text("Until the crack is critical")).to_be_visible()
    look(page, "crack-growth")


def edit_and_delete(page):
    page.goto("/segments/main/edit")
    expect(page.get_by_label("Wall, in")).to_have_value("0.344 in")
    fill(page, {"Name": "Main line"})
    look(page, "edit")
    click(page, "Save")
    expect(page.get_by_role("heading", level=1)).to_have_text("Main line")
    click(page, "Edit", "link")
    page.get_by_text("Delete this segment").click()
    fill(page, {"Type main": "main"})
    click(page, "Delete for good")
    expect(page.get_by_text("No segments yet.")).to_be_visible()


@pytest.mark.parametrize("width", [1200, 375])
def test_the_whole_path(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    add_segment(page)
    upload_files(page)
    repair_the_first_dig(page, print_documents(page))
    find_lives(page)
    undo_the_listings(page)
    edit_and_delete(page)


def test_one_click_loads_the_demonstration(page):
    click(page, "US", "link")
    click(page, "Load a synthetic demonstration")
    expect(page.locator("tbody th").first).to_have_text("Synthetic: river crossing")
    look(page, "fleet")

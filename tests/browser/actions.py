"""What the browser tests do often. Set SCREENSHOTS to a folder to keep a picture of each view."""

import os
from pathlib import Path

KEY = "a-long-enough-key-for-the-browser"


def check_layout(page, name):
    before = page.viewport_size
    for width in (375, 1200):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("() => document.documentElement.scrollWidth") <= width
        if folder := os.environ.get("SCREENSHOTS"):
            page.screenshot(path=Path(folder, f"{name}-{width}.png"), full_page=True)
    page.set_viewport_size(before)


def drop(page, label, text, name="export.csv"):
    file = {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
    page.get_by_label(label).set_input_files(file)


def fill(page, texts):
    for label, text in texts.items():
        page.get_by_label(label, exact=True).fill(text)


def click(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def printed_pages(page, name):
    """How many pages of US Letter it prints on. A4 is longer."""
    folder = os.environ.get("SCREENSHOTS")
    pdf = page.pdf(
        format="Letter", print_background=True, path=folder and Path(folder, f"{name}.pdf")
    )
    return pdf.count(b"/Type /Page\n")

"""The Python reference is built from the docstrings, and those of released functions are whole."""

import inspect
import re

import pytest

from docs.build_reference import (
    PACKAGES,
    REFERENCE,
    entries_of,
    public_names,
    reference,
    sections_of,
)
from tests.promises import surface

FUNCTIONS = {name: thing for _, name, thing in public_names() if inspect.isfunction(thing)}


def test_the_page_is_up_to_date():
    is_current = REFERENCE.read_text(encoding="utf-8") == reference()
    assert is_current, "Run `python -m docs.build_reference`."


def test_the_page_covers_every_released_package():
    assert set(PACKAGES) == set(surface.PACKAGES)


def test_every_link_in_the_contents_has_one_heading():
    page = reference()
    headings = re.findall(r"^### (.*)", page, re.MULTILINE)
    anchors = [re.sub(r"[`.]", "", heading).lower().replace(" ", "-") for heading in headings]
    assert len(set(anchors)) == len(anchors)
    assert set(re.findall(r"\]\(#(.*?)\)", page)) <= set(anchors)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_released_function_has_the_four_sections_and_describes_each_parameter(name):
    sections = sections_of(FUNCTIONS[name])
    needed = ("Parameters", "Returns", "References", "Examples")
    assert [heading for heading in needed if not sections.get(heading)] == []
    assert ">>> " in sections["Examples"]
    described = [
        parameter
        for head, meaning in entries_of(sections["Parameters"])
        for parameter in head.partition(" : ")[0].split(", ")
        if meaning
    ]
    assert described == list(inspect.signature(FUNCTIONS[name]).parameters)

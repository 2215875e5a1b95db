"""Matplotlib figures as inline SVG. Matplotlib is imported when the first one is drawn."""

import io
import threading
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

from markupsafe import Markup

INK, MUTED, BLUE, ORANGE, RED = "#1c2733", "#66727f", "#1f6fb2", "#c56a00", "#b3261e"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "pipemargin",
    "font.size": 10.5,
    "text.color": INK,
    "axes.edgecolor": MUTED,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e4e8ec",
    "legend.frameon": False,
    "date.converter": "concise",
}
_LOCK = threading.Lock()  # Matplotlib's settings are global


def figure(description: str, draw: Callable[[Any], object]) -> Markup:
    """Draw a Matplotlib figure by calling `draw` with its axes, and return it as inline SVG.

    Only numbers and our own words ever go into a figure.
    """
    with _LOCK:
        import matplotlib
        import numpy as np
        from matplotlib.figure import Figure

        with matplotlib.rc_context(_STYLE), np.errstate(all="ignore"):
            sheet, text = Figure((5.4, 3.2), layout="constrained"), io.StringIO()
            draw(axes := sheet.add_subplot())
            if axes.get_legend_handles_labels()[0]:
                sheet.legend(loc="outside upper left", ncols=3, columnspacing=1, handlelength=1.2)
            sheet.savefig(text, format="svg", transparent=True)
    return _inline(text.getvalue(), description)


def _inline(document: str, description: str) -> Markup:
    """Turn an SVG file into inline markup, its styles made attributes.

    The content security policy allows attributes, but no inline styles.
    """
    root = ElementTree.fromstring(document)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element[:] = [child for child in element if not child.tag.endswith(("style", "metadata"))]
        rules = (rule.partition(":") for rule in element.attrib.pop("style", "").split(";"))
        named = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
        element.attrib = named | {name.strip(): value.strip() for name, _, value in rules if value}
        element.attrib.pop("font-family", None)
        if element.tag == "g":
            element.attrib.pop("id", None)
    root.attrib = {"viewBox": root.attrib["viewBox"], "role": "img", "aria-label": description}
    return Markup(ElementTree.tostring(root, encoding="unicode"))

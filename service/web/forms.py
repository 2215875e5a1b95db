"""What was typed into a form, and what is wrong with it."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from flask import request
from marshmallow import Schema

from service.problems import REFUSALS, Fault, problem_of, strict_arithmetic
from service.schemas.typed import as_typed, split_unit, typed_number

_TEXT_FIELDS = (
    "label",
    "name",
    "method",
    "pipe.grade",
    "defect.model",
    "strength.law",
    "tags.pressure",
    "tags.temperature",
    "tags.pressure_unit",
    "tags.temperature_unit",
    "fluid",
    "category",
    "weld_class",
    "crack.orientation",
    "kind",
    "date",
    "note",
    "inspection_date",
    "assumptions.criteria",
    "assumptions.safety_class",
    "assumptions.interaction",
    "assumptions.discovery_date",
)
# Where to show a fault that names no field of the form.
_PLACES = {
    "history": "readings",
    "history.duration_days": "duration_days",
    "strength.samples": "coupons",
    "strength": "strength.mean",
    "pipe": "pipe.outside_diameter_mm",
    "lift": "lift.heights_m",
}


class Form:
    """The texts of a submitted HTML form, and the faults found in them.

    Fields are named by their dotted paths in the API, so that its faults find them.
    """

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        self.values = {name: text for name, text in (values or {}).items() if name and text.strip()}
        self.faults: list[Fault] = []
        self.status = 200
        self.file_parameters: set[str] = set()

    @contextmanager
    def checked(self) -> Iterator[None]:
        """Catch a refusal inside the block, and keep its faults and status for the page."""
        try:
            with strict_arithmetic():
                yield
        except REFUSALS as error:
            problem = problem_of(error)
            self.faults, self.status = problem.errors or [Fault("", problem.detail)], problem.status

    def place_of(self, fault: Fault) -> str:
        """Return the name of the form's field beside which a fault is shown."""
        path = re.sub(r"\.\d+(\.\w+)?$", "", fault.field)
        return _PLACES.get(path) or ("readings" if path.startswith("history.") else path)

    def errors(self, name: str) -> list[str]:
        """List the messages to show beside the named field."""
        return [fault.message for fault in self.faults if self.place_of(fault) == name]

    @property
    def questions(self) -> list[Fault]:
        """List the faults that ask how to read a file, such as which column is which."""
        return [fault for fault in self.faults if fault.field in self.file_parameters]

    @property
    def answers(self) -> dict[str, str]:
        """Return the parameters on how to read a file that are settled, to send again."""
        settled = (
            self.file_parameters - {question.field for question in self.questions} - {"remember"}
        )
        return {name: text for name, text in self.values.items() if name in settled}

    def parameters(self, schema: Schema) -> list[tuple[str, list[str]]]:
        """Return the form's values that a query schema takes, and note those as a file's."""
        self.file_parameters |= schema.fields.keys()
        return [(name, [text]) for name, text in self.values.items() if name in schema.fields]

    def document(self, *names: str) -> dict[str, Any]:
        """Build the API request that the fields under these top-level names spell, in SI."""
        document: dict[str, Any] = {"pipe": {}}  # so that each empty field is named
        for path, text in self.values.items():
            parent, _, name = path.partition(".")
            if parent in names and (
                name
                or parent not in ("pipe", "defect", "strength", "lift", "assumptions", "liquid")
            ):
                value = value_of(path, text.strip())
                if not name:
                    document[parent] = value
                elif isinstance(part := document.setdefault(parent, {}), dict):
                    part[name] = value
        if document.get("defect", {}).keys() == {"model"}:
            del document["defect"]
        return document

    def table(self, name: str, heading: str = "") -> bytes | None:
        """Return a dropped file's bytes, or else what was pasted. Bare numbers get `heading`."""
        if (file := request.files.get(name)) and file.filename:
            content: bytes = file.read()
            return content
        text = self.values.get(f"{name}_text", "").strip()
        if (
            text
            and not re.search(r"[^\d\s.,;+-]", text)
            and not re.search(r"\d-\d|\.\d+\.", text[:99])
        ):
            lines = text.splitlines()
            cells = lines if len(lines) > 1 else _items(text)
            text = "\n".join([heading, *(cell.strip().rstrip(",;") for cell in cells)])
        return text.encode() or None


def _items(text: str) -> list[str]:
    """Split a typed list of numbers into its items.

    A comma between digits is a decimal mark, unless the text has points or many of them.
    """
    is_list = "." in text or re.search(r",\d*,", text)
    return [item for item in re.split(r"[\s;,]+" if is_list else r",?[\s;]+", text) if item]


def value_of(path: str, text: str) -> Any:
    """Read a field's text as the value that the API takes at its path, in SI."""
    if path in _TEXT_FIELDS:
        return text
    if path == "assumptions.high_consequence_area":
        return text == "True"
    if path in ("lift.heights_m", "lift.spacings_m"):
        return [
            _uncertain(path, item) for item in _listed(re.sub(r"\s*(±|\+/?-|–|-)\s*", r"\1", text))
        ]
    if path == "thickness_readings_mm":
        return [typed_number(path, item) for item in _listed(text)]
    return _uncertain(path, text) if path.startswith("lift.") else typed_number(path, text)


def _uncertain(path: str, text: str) -> Any:
    for mark, names in (r"±|\+/?-", ("mean", "std")), (r"(?<=\d)\s*[–-]", ("min", "max")):
        if len(parts := re.split(mark, text)) == 2:
            pairs = zip(names, _with_last_unit(parts), strict=True)
            return {name: typed_number(path, part) for name, part in pairs}
    return typed_number(path, text)


def _listed(text: str) -> list[str]:
    return _with_last_unit(_items(re.sub(r"(?<=\d)\s+(?=[^\W\d])", "", text)))


def _with_last_unit(items: list[str]) -> list[str]:
    """Give the last item's unit to those that have none: in "20-25 ft" it holds for both."""
    unit = split_unit(items[-1])[1] if items else ""
    return [item if split_unit(item)[1] else item.strip() + unit for item in items]


def fields_of(document: Mapping[str, Any]) -> dict[str, str]:
    """Flatten a request's plain values into a form's fields, in the units on display."""
    flat = dict(document)
    for parent, part in document.items():
        if isinstance(part, Mapping):
            flat |= {f"{parent}.{name}": value for name, value in part.items()}
    return {
        path: as_typed(path, value)
        for path, value in flat.items()
        if isinstance(value, str | int | float)
    }

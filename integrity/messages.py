"""Sentences that carry their quantities, so that each reader can have them in their own units."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import Formatter
from typing import Literal, Self

QuantityKind = Literal["pressure", "stress", "size", "distance", "temperature", "rate"]
_SI_NAMES = {
    "pressure": "MPa",
    "stress": "MPa",
    "size": "mm",
    "distance": "m",
    "temperature": "°C",
    "rate": "mm a year",
}


@dataclass(frozen=True)
class Quantity:
    """A number in a message, with its kind, so that it can be shown in the reader's units.

    The value is in SI, and `form` is the format that it is written in there.
    """

    kind: QuantityKind
    value: float
    form: str = ".4g"

    def __str__(self) -> str:
        return f"{self.value:{self.form}} {_SI_NAMES[self.kind]}"


class Message(str):
    """A string in SI units that keeps its quantities in `parts`, to be shown in other units.

    The parts survive `+`, but not an f-string.
    """

    parts: tuple[str | Quantity, ...]

    def __new__(cls, *parts: str | Quantity) -> Self:
        message = super().__new__(cls, "".join(map(str, parts)))
        message.parts = tuple(
            piece
            for part in parts
            for piece in (part.parts if isinstance(part, Message) else [part])
        )
        return message

    def __add__(self, other: str) -> "Message":
        return Message(self, other)

    def __radd__(self, other: str) -> "Message":
        return Message(other, self)


def say(template: str, *values: object) -> str:
    """Fill each pair of braces in a template with a value, keeping quantities convertible.

    Users' text goes in as a value, never into the template.

    >>> say("It holds {} at {:.0%}.", pressure(6.8954), 0.3)
    'It holds 6.895 MPa at 30%.'
    """
    parts: list[str | Quantity] = []
    unused = iter(values)
    for text, field, form, _ in Formatter().parse(template):
        parts.append(text)
        if field is not None:
            value = next(unused)
            is_kept = isinstance(value, Quantity | Message)
            parts.append(value if is_kept else format(value, form or ""))  # type: ignore[arg-type]
    return Message(*parts)


def joined(sentences: Iterable[str], separator: str = " ") -> str:
    """Join sentences as `str.join` does, but keep their quantities and skip empty ones."""
    parts = [part for sentence in sentences if sentence for part in (separator, sentence)]
    return Message(*parts[1:])


def pressure(mpa: float, form: str = ".4g") -> Quantity:
    """Mark a value in MPa as a pressure, for a message to show in the reader's unit."""
    return Quantity("pressure", float(mpa), form)


def stress(mpa: float, form: str = ".4g") -> Quantity:
    """Mark a value in MPa as a stress or strength, for a message to show in the reader's unit."""
    return Quantity("stress", float(mpa), form)


def size(mm: float, form: str = "g") -> Quantity:
    """Mark a value in mm as a wall or defect size, for a message to show in the reader's unit."""
    return Quantity("size", float(mm), form)


def distance(m: float, form: str = ",.1f") -> Quantity:
    """Mark a value in metres as a distance, for a message to show in the reader's unit."""
    return Quantity("distance", float(m), form)


def temperature(celsius: float, form: str = ".0f") -> Quantity:
    """Mark a value in °C as a temperature, for a message to show in the reader's unit."""
    return Quantity("temperature", float(celsius), form)


def rate(mm_per_year: float, form: str = ".2g") -> Quantity:
    """Mark a value in mm a year as a growth rate, for a message to show in the reader's unit."""
    return Quantity("rate", float(mm_per_year), form)

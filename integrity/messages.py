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
    """A value in SI, with the format that it is written in there."""

    kind: QuantityKind
    value: float
    form: str = ".4g"

    def __str__(self) -> str:
        return f"{self.value:{self.form}} {_SI_NAMES[self.kind]}"


class Message(str):
    """A sentence in SI that keeps its `parts`. They survive `+`, but not an f-string."""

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
    """The template with a value in each pair of braces. Users' text goes in as a value.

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
    """`str.join` for messages. Empty ones are left out."""
    parts = [part for sentence in sentences if sentence for part in (separator, sentence)]
    return Message(*parts[1:])


def pressure(mpa: float, form: str = ".4g") -> Quantity:
    return Quantity("pressure", float(mpa), form)


def stress(mpa: float, form: str = ".4g") -> Quantity:
    return Quantity("stress", float(mpa), form)


def size(mm: float, form: str = "g") -> Quantity:
    return Quantity("size", float(mm), form)


def distance(m: float, form: str = ",.1f") -> Quantity:
    return Quantity("distance", float(m), form)


def temperature(celsius: float, form: str = ".0f") -> Quantity:
    return Quantity("temperature", float(celsius), form)


def rate(mm_per_year: float, form: str = ".2g") -> Quantity:
    return Quantity("rate", float(mm_per_year), form)

"""The two ways a calculation speaks up: a refusal, and a warning beside a result."""

from dataclasses import dataclass
from typing import Annotated


class InputError(ValueError):
    """An input that cannot give a trustworthy result. `field` is its dotted path."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.field = field
        self.message = message


def require(condition: object, field: str, message: str) -> None:
    if not condition:
        raise InputError(field, message)


@dataclass(frozen=True)
class Caution:
    """Something to know before relying on a result."""

    code: Annotated[str, "Stable: safe for programs to test."]
    message: str


def counted(count: int, noun: str, plural: str = "") -> str:
    """The number with its noun.

    >>> counted(1, "reading"), counted(1200, "reading")
    ('1 reading', '1,200 readings')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"

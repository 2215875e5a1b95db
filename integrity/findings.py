"""The two ways a calculation speaks up: a refusal, and a warning beside a result."""

from dataclasses import dataclass
from typing import Annotated


class InputError(ValueError):
    """The refusal of an input that cannot give a trustworthy result.

    `field` is the input's dotted path, and `message` says how to mend it.
    """

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.field = field
        self.message = message


def require(condition: object, field: str, message: str) -> None:
    """Raise an `InputError` with this field and message unless the condition holds."""
    if not condition:
        raise InputError(field, message)


@dataclass(frozen=True)
class Caution:
    """A warning that comes with a result: something to know before relying on it."""

    code: Annotated[str, "Stable: safe for programs to test."]
    message: str


def counted(count: int, noun: str, plural: str = "") -> str:
    """Write a count with its noun, in the singular or the plural.

    >>> counted(1, "reading"), counted(1200, "reading")
    ('1 reading', '1,200 readings')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"

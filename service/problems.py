"""Refusals, as RFC 9457 problem documents."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from http import HTTPStatus
from itertools import islice
from typing import Annotated, Any

import numpy as np
from marshmallow import ValidationError

from integrity import InputError
from integrity.messages import joined

PROBLEM_TYPE = "application/problem+json"
_MAX_FAULTS = 20


@dataclass(frozen=True)
class Fault:
    """One thing to mend."""

    field: Annotated[str, "A dotted path into the body, or the name of a parameter."]
    message: str
    choices: Annotated[list[str] | None, "Values that would settle it, where they are few."] = None


@dataclass(frozen=True)
class Problem:
    """Why a request was refused (RFC 9457)."""

    type: str
    title: str
    status: int
    detail: str
    errors: list[Fault]


class RefusalError(Exception):
    """A refusal of a request, which carries its HTTP status and problem document."""

    def __init__(self, status: int, detail: str, faults: list[Fault] | None = None) -> None:
        super().__init__(detail)
        title = HTTPStatus(status).phrase
        self.problem = Problem("about:blank", title, status, detail, faults or [])


def refusal(
    field: str, message: str, *, choices: list[str] | None = None, status: int = 422
) -> RefusalError:
    """Build the error that refuses one field, with any values that would settle it."""
    return refusal_of([Fault(field, message, choices)], status)


REFUSALS = (RefusalError, InputError, ValidationError, ArithmeticError)


def problem_of(error: Exception) -> Problem:
    """Convert any of the errors in `REFUSALS` to its problem document."""
    if isinstance(error, RefusalError):
        return error.problem
    if isinstance(error, InputError):
        return refusal(error.field, error.message).problem
    if isinstance(error, ValidationError):
        return refusal_of(list(islice(_faults(error.messages, ""), _MAX_FAULTS)), 422).problem
    detail = (
        f"No trustworthy number follows from these inputs ({error}). Check their sizes and units."
    )
    return RefusalError(422, detail).problem


def shortened(value: object, length: int = 60) -> str:
    """Return a user's value as text, cut to a length fit for a message."""
    text = str(value)
    return text if len(text) <= length else text[:length] + "…"


def refusal_of(faults: list[Fault], status: int) -> RefusalError:
    """Build one error that refuses several fields, and names them all in its detail."""
    parts = (
        (f"{fault.field}: " if fault.field else "")
        + fault.message
        + (f" Choose from: {', '.join(map(repr, fault.choices))}." if fault.choices else "")
        for fault in faults
    )
    return RefusalError(status, joined(parts), faults)


def _faults(messages: Any, path: str) -> Iterator[Fault]:
    if isinstance(messages, Mapping):
        for key, inner in messages.items():
            step = "" if key in ("_schema", "") else shortened(key)
            yield from _faults(inner, ".".join(filter(None, [path, step])))
    elif isinstance(messages, list):
        for inner in messages:
            yield from _faults(inner, path)
    else:
        yield Fault(path, messages if isinstance(messages, str) else str(messages))


def strict_arithmetic() -> np.errstate:
    """Return a context in which NumPy raises on overflow, NaN and division by zero.

    Each then becomes a refusal, never a number in a reply.
    """
    return np.errstate(over="raise", invalid="raise", divide="raise")

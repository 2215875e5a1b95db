"""Stored documents as the dataclasses that they were made from."""

import dataclasses
import types
from collections.abc import Callable
from datetime import date, datetime
from functools import cache
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

Result = TypeVar("Result")


def typed(kind: type[Result], document: Any) -> Result:
    """Rebuild the dataclass `kind` from stored JSON, with its dates and nested dataclasses.

    Members that `kind` lacks are left out, and those that the document lacks take defaults.
    """
    result: Result = _reader(kind)(document)  # type: ignore[arg-type]
    return result


@cache
def _reader(hint: Any) -> Callable[[Any], Any]:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (Union, types.UnionType):
        present = _reader(next(each for each in arguments if each is not type(None)))
        return lambda value: None if value is None else present(value)
    if origin is list:
        item = _reader(arguments[0])
        return lambda values: [item(value) for value in values]
    if origin is tuple:
        return tuple
    if hint in (date, datetime):
        return hint.fromisoformat  # type: ignore[no-any-return]
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        members = {name: _reader(each) for name, each in get_type_hints(hint).items()}
        return lambda document: hint(
            **{name: members[name](value) for name, value in document.items() if name in members}
        )
    return lambda value: value

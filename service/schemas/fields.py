"""Strict marshmallow fields. Their bounds and descriptions reach the OpenAPI document."""

import difflib
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, get_args

import numpy as np
from marshmallow import Schema, ValidationError, fields, post_load, pre_load, validate

from integrity import InputError
from integrity.units import PRESSURE_UNIT_NAMES, Unit, pressure_unit, temperature_unit
from kde.arrays import Array
from service.limits import MAX_SEED
from service.problems import shortened

Field = fields.Field[Any]
REQUIRED: Any = object()
LARGEST = 1e30


class RequestSchema(Schema):
    """The base of all request schemas, which refuses unknown fields and builds an object.

    A null in an optional field counts as leaving it out.
    """

    error_messages: ClassVar[dict[str, str]] = {"type": "Must be a JSON object."}  # type: ignore[misc]

    builds: ClassVar[Callable[..., Any]] = dict

    def build(self, data: dict[str, Any]) -> Any:
        """Turn the validated fields into what `load` returns: by default `builds(**data)`."""
        return type(self).builds(**data)

    @pre_load
    def _refuse_unknown(self, data: Any, **_: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        known = {field.data_key or name: field for name, field in self.load_fields.items()}
        if unknown := [key for key in data if key not in known][:5]:
            raise ValidationError({key: [unknown_message(key, list(known))] for key in unknown})
        # Clients that write every field send null for the optional ones they do not use.
        return {k: v for k, v in data.items() if v is not None or known[k].required}

    @post_load
    def _build(self, data: dict[str, Any], **_: Any) -> Any:
        try:
            return self.build(data)
        except InputError as error:
            raise ValidationError({error.field: [error.message]}) from error


def unknown_message(key: str, known: list[str]) -> str:
    """Word the refusal of an unknown field, suggesting the nearest known name."""
    near = [name for name in known if name.startswith(f"{key}_")]
    if near := near or difflib.get_close_matches(key[:60], known, n=1):
        return f"Unknown field. Did you mean {near[0]}?"
    return f"Unknown field. Known here: {', '.join(known) or 'none'}."


class Number(fields.Float):
    """A field for a JSON number, which refuses text and booleans."""

    def _validated(self, value: Any) -> float:
        if type(value) not in (int, float):
            raise ValidationError(f"Must be a number, not {_kind(value)}.")
        return float(value)


class WholeNumber(fields.Integer):
    """A field for a whole JSON number, which refuses fractions, text and booleans."""

    def _validated(self, value: Any) -> int:
        if type(value) not in (int, float) or value != int(value):
            raise ValidationError(f"Must be a whole number, not {_kind(value)}.")
        return int(value)


class Flag(fields.Boolean):
    """A field that takes only JSON's true and false."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> bool:
        if not isinstance(value, bool):
            raise ValidationError("Must be true or false.")
        return value


class BoundedList(fields.List[Any]):
    """A list field that checks its length first, so that an overlong list is refused at once."""

    def __init__(self, item: Field, least: int, most: int, **options: Any) -> None:
        super().__init__(item, validate=validate.Length(least, most), **options)
        self.least, self.most = least, most

    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> Any:
        if not isinstance(value, list):
            raise ValidationError(f"Must be a list, not {_kind(value)}.")
        if not self.least <= len(value) <= self.most:
            raise ValidationError(
                f"Has {len(value):,} items; from {self.least:,} to {self.most:,} are allowed."
            )
        return self._items(value, *args, **kwargs)

    def _items(self, value: list[Any], *args: Any, **kwargs: Any) -> Any:
        return super()._deserialize(value, *args, **kwargs)


class NumberList(BoundedList):
    """A field that loads a list of numbers as one NumPy array.

    Checking item by item would take seconds for a long history.
    """

    def _items(self, value: list[Any], *_: Any, **__: Any) -> Array:
        allowed = {int, float, type(None)} if self.inner.allow_none else {int, float}
        if not set(map(type, value)) <= allowed:
            index = next(i for i, item in enumerate(value) if type(item) not in allowed)
            raise ValidationError({index: [f"Must be a number, not {_kind(value[index])}."]})
        array = np.array(value, dtype=np.float64)
        bounds = self.inner.validators[0]
        assert isinstance(bounds, validate.Range)
        if (is_outside := (array < bounds.min) | (array > bounds.max)).any():
            message = f"Must be between {bounds.min:g} and {bounds.max:g}."
            raise ValidationError({int(is_outside.argmax()): [message]})
        return array


class UnitName(fields.String):
    """A field that loads a unit's spelling, such as "psig", as a `Unit`."""

    def __init__(self, find: Callable[[str], Unit | None], names: str, **options: Any) -> None:
        super().__init__(**options)
        self.find, self.names = find, names

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        if not (isinstance(value, str) and (unit := self.find(value[:40]))):
            raise ValidationError(f"Unknown unit {shortened(value)!r}. Use {self.names}.")
        return unit


def _kind(value: Any) -> str:
    if isinstance(value, str):
        return f"the text {shortened(value, 20)!r}"
    names = {list: "a list", dict: "an object", type(None): "null"}
    return names.get(type(value)) or str(value).lower()


def options(description: str, default: Any, **metadata: Any) -> dict[str, Any]:
    """Build a marshmallow field's keyword arguments from its description and default.

    `default` is REQUIRED, None for an optional field, or the value to assume.
    """
    settings: dict[str, Any] = {"metadata": {"description": description, **metadata}}
    if default is REQUIRED:
        settings |= {"required": True, "error_messages": {"required": f"Missing. {description}"}}
    elif default is not None:
        settings["load_default"] = default
    return settings


def between(low: float, high: float) -> validate.Range:
    """Make a validator of an inclusive range, whose message states both ends."""
    return validate.Range(low, high, error=f"Must be between {low:.12g} and {high:.12g}.")


def number(description: str, low: float, high: float, default: Any = REQUIRED) -> Field:
    """Make a field for a number from `low` to `high`."""
    return Number(validate=between(low, high), **options(description, default))


def integer(description: str, low: int, high: int, default: Any = REQUIRED) -> Field:
    """Make a field for a whole number from `low` to `high`."""
    return WholeNumber(validate=between(low, high), **options(description, default))


def flag(description: str, default: Any = REQUIRED) -> Field:
    """Make a field for true or false."""
    return Flag(**options(description, default))


def text(description: str, default: Any = REQUIRED, longest: int = 200) -> Field:
    """Make a field for a text of up to `longest` characters, with no NUL."""
    checks = [
        validate.Length(max=longest),
        validate.Regexp(r"^[^\x00]*$", error="Must not hold a NUL character."),
    ]
    return fields.String(validate=checks, **options(description, default))


def choice(description: str, literal: Any, default: Any = REQUIRED) -> Field:
    """Make a field for one of the strings in a `Literal` type or a tuple."""
    allowed = validate.OneOf(get_args(literal) or literal)
    return fields.String(validate=allowed, **options(description, default))


def nested(description: str, schema: type[Schema], default: Any = REQUIRED) -> Field:
    """Make a field for a JSON object that `schema` loads."""
    return fields.Nested(schema, **options(description, default))


def items(description: str, item: Field, least: int, most: int, default: Any = REQUIRED) -> Field:
    """Make a field for a list of `least` to `most` values, each loaded by the field `item`."""
    return BoundedList(item, least, most, **options(description, default))


def objects(
    description: str, schema: type[Schema], least: int, most: int, default: Any = REQUIRED
) -> Field:
    """Make a field for a list of `least` to `most` JSON objects, each loaded by `schema`."""
    return items(description, fields.Nested(schema), least, most, default)


def series(
    description: str,
    most: int,
    default: Any = REQUIRED,
    *,
    gaps: bool = False,
    within: tuple[float, float] = (-LARGEST, LARGEST),
    least: int = 1,
) -> Field:
    """Make a field that loads a list of numbers as an array. With `gaps`, null is NaN."""
    item = Number(allow_none=gaps, validate=between(*within))
    return NumberList(item, least, most, **options(description, default))


def pressure_unit_name(description: str) -> Field:
    """Make an optional field for a unit of pressure, gauge or absolute."""
    names = f"{PRESSURE_UNIT_NAMES}, or a gauge or absolute spelling such as psig or bara"
    described = options(f"{description} {names}.", None, examples=["MPa", "barg", "psia"])
    return UnitName(pressure_unit, names, **described)


def temperature_unit_name(description: str) -> Field:
    """Make an optional field for a unit of temperature: C, F or K."""
    described = options(f"{description} C, F or K.", None, examples=["C", "F", "K"])
    return UnitName(temperature_unit, "C, F or K", **described)


def seed() -> Field:
    """Make the field for the seed of random draws, which is 0 by default."""
    return integer("Fixes the random draws: the same seed gives the same reply.", 0, MAX_SEED, 0)


def converted(values: Any, unit: Unit | None) -> Any:
    """Convert values from `unit` to MPa or °C. With no unit, they are in those already."""
    return unit.convert(values) if unit and values is not None else values


def taken(data: dict[str, Any], *names: str) -> dict[str, Any]:
    """Remove the named fields from `data`, and return those that were there."""
    return {name: data.pop(name) for name in names if name in data}


class CalculationSchema(RequestSchema):
    """The base of calculations' requests, which adds the `label` that a reply repeats."""

    label = text("Your own note on this request. The reply repeats it.", None, longest=500)

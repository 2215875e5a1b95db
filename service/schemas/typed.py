"""Numbers as a person types them, with a unit or in their own system's."""

import re

from integrity.findings import InputError
from integrity.units import Unit, length_unit, pressure_unit, temperature_unit
from service.display import SYSTEMS, kind_of, units
from service.files.columns.numbers import number_or_nan
from service.problems import shortened

# In SI. Outside these, a number with no unit was probably meant in another.
_USUAL = {
    "pipe.outside_diameter_mm": (45, 2500),
    "pipe.wall_thickness_mm": (2, 80),
    "pipe.maop_mpa": (0.2, 40),
    "pipe.pressure_ceiling_mpa": (0.2, 50),
    "pipe.smys_mpa": (150, 1200),
    "strength.mean": (150, 1200),
    "defect.depth_mm": (0.6, 60),
    "crack.depth_mm": (0.3, 60),
}


def split_unit(text: str) -> tuple[str, str]:
    """Split a typed text such as "24 in" into its number and its unit, which may be empty."""
    parts = re.fullmatch(r"(.*?\d\.?)\s*([^\d\s.,±–+-][^\d]*2?)", text.strip()[:100])
    return (parts[1], parts[2].strip()) if parts else (text.strip(), "")


def typed_number(field: str, text: str) -> float:
    """Parse a typed number, and convert it to the unit that ends the field's name.

    With no unit typed it is in the units on display, and an unusual size is refused.

    >>> round(typed_number("pipe.outside_diameter_mm", "24 in"), 6)
    609.6
    """
    kind = kind_of(field)
    digits, spelling = split_unit(text) if kind else (text.strip(), "")
    is_us = spelling.casefold() in ("psi", "psig", "ft") or (not spelling and units().key == "us")
    if is_us and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        digits = digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            field, f"{text!r} reads two ways. Use a point, and no thousands separator."
        )
    if not abs(number := number_or_nan(digits.replace(",", ".").replace("−", "-"))) < 1e300:
        raise InputError(field, f"{shortened(text, 20)!r} is not a number.")
    if kind is None:
        return number
    if not (unit := _unit(kind, spelling) if spelling else units().units[kind][0]):
        raise InputError(field, f"{shortened(spelling, 20)!r} is not a unit of {kind}.")
    value = float(f"{number * unit.scale + unit.offset:.12g}")
    low, high = _USUAL.get(field, (value, value))
    if value and not spelling and not low <= value <= high:
        others = [system.units[kind][0] for system in SYSTEMS.values()] + [
            SYSTEMS["us"].units["pressure"][0]
        ] * (kind == "stress")
        likely = next((other.name for other in others if low <= number * other.scale <= high), None)
        guess = f"Did you mean '{digits} {likely}'? " if likely else ""
        raise InputError(
            field,
            f"'{digits} {unit.name}' would be unusual. {guess}Type the unit after the number to "
            "confirm it.",
        )
    return value


def _unit(kind: str, spelling: str) -> Unit | None:
    for system in SYSTEMS.values():
        if system.name(kind).casefold() == spelling.casefold():
            return system.units[kind][0]
    if kind in ("size", "distance", "rate"):
        length = length_unit(
            re.sub(r"/(y|yr|year|a)$", "", spelling) if kind == "rate" else spelling
        )
        return length and Unit(length.name, length.scale / (1000 if kind == "distance" else 1))
    return {
        "pressure": pressure_unit,
        "stress": pressure_unit,
        "temperature": temperature_unit,
    }.get(kind, lambda _: None)(spelling)


def as_typed(field: str, value: object) -> str:
    """Format a field's value for a form, in the units on display.

    It names its unit, so that it reads back the same in any system.
    """
    kind = kind_of(field)
    return f"{units().of(value, kind):.8g} {units().name(kind)}" if kind else str(value)

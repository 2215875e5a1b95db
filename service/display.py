"""The units that a person reads and types. Calculations and the API's fields stay in SI."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from integrity.messages import Message, Quantity
from integrity.units import PSI_MPA, Unit

_KIP_KN = 4.4482216152605
# For each kind of quantity: its unit, and the decimals to show.
_SI = {
    "size": (Unit("mm", 1), 1),
    "distance": (Unit("m", 1), 2),
    "pressure": (Unit("MPa", 1), 2),
    "stress": (Unit("MPa", 1), 0),
    "temperature": (Unit("°C", 1), 1),
    "rate": (Unit("mm/y", 1), 3),
    "force": (Unit("kN", 1), 1),
    "weight": (Unit("kN/m", 1), 2),
    "moment": (Unit("kN·m", 1), 0),
    "toughness": (Unit("MPa√m", 1), 0),
}
_US = {
    "size": (Unit("in", 25.4), 3),
    "distance": (Unit("ft", 0.3048), 1),
    "pressure": (Unit("psi", PSI_MPA), 0),
    "stress": (Unit("ksi", 1000 * PSI_MPA), 1),
    "temperature": (Unit("°F", 5 / 9, -160 / 9), 0),
    "rate": (Unit("mpy", 0.0254), 1),
    "force": (Unit("kip", _KIP_KN), 1),
    "weight": (Unit("lbf/ft", _KIP_KN / 304.8), 0),
    "moment": (Unit("kip·ft", _KIP_KN * 0.3048), 0),
    "toughness": (Unit("ksi√in", 1000 * PSI_MPA * 0.0254**0.5), 0),
}
_SUFFIXES = {
    "_mm_per_year": "rate",
    "_kn_per_m": "weight",
    "_mpa_sqrt_m": "toughness",
    "_mm": "size",
    "_m": "distance",
    "_mpa": "pressure",
    "_c": "temperature",
}


def kind_of(field: str) -> str | None:
    """Return the kind of quantity in a field, from the unit that ends its name.

    >>> [kind_of(name) for name in ("pipe.smys_mpa", "erf", "burst_pressure_mpa.b31g")]
    ['stress', None, 'pressure']
    """
    if re.search(r"(sm[yt]s|yield)_mpa|^strength\.(mean|std|min|max)$", field):
        return "stress"
    return next(
        (kind for end, kind in _SUFFIXES.items() if re.search(rf"{end}(\.|$)", field)), None
    )


@dataclass(frozen=True, eq=False)
class UnitSystem:
    """A system of display units: a unit and a count of decimals for each kind of quantity."""

    key: str
    title: str
    units: Mapping[str, tuple[Unit, int]]

    def name(self, kind: str) -> str:
        """Return the symbol of the unit for a kind of quantity, such as "psi"."""
        return self.units[kind][0].name

    def of(self, value: Any, kind: str) -> Any:
        """Convert a number or an array from SI to this system."""
        unit = self.units[kind][0]
        return (value - unit.offset) / unit.scale

    def number(self, value: float | None, kind: str) -> str:
        """Format an SI value in this system, without its unit. A missing one is a dash."""
        return (
            "–"
            if value is None or math.isnan(value)
            else f"{self.of(value, kind):,.{self.units[kind][1]}f}"
        )

    def amount(self, value: float | None, kind: str) -> str:
        """Format an SI value in this system, followed by its unit."""
        return "–" if value is None else f"{self.number(value, kind)} {self.name(kind)}"

    def limit(self, mpa: float | None, with_unit: bool = True) -> str:
        """Format a pressure that must not be passed, rounding it down."""
        if mpa is not None:
            unit, decimals = self.units["pressure"]
            step = unit.scale / 10**decimals
            mpa = math.floor(mpa / step + 1e-6) * step
        return self.amount(mpa, "pressure") if with_unit else self.number(mpa, "pressure")

    def worded(self, message: str) -> str:
        """Return a message's text with its quantities in this system.

        >>> SYSTEMS["us"].worded(Message("It holds ", Quantity("pressure", 6.895), "."))
        'It holds 1,000 psi.'
        """
        if not isinstance(message, Message):
            return message
        return "".join(
            self.amount(part.value, part.kind)
            if isinstance(part, Quantity) and self.units[part.kind] != _SI[part.kind]
            else str(part)
            for part in message.parts
        )

    def columns(self, columns: Mapping[str, list[Any]]) -> dict[str, list[Any]]:
        """Convert a table for export. A converted column's name ends in its new unit."""
        found = {}
        for name, cells in columns.items():
            kind = kind_of(name)
            if kind and self.units[kind] != _SI[kind]:
                ending = re.sub(r"\W+", "_", self.name(kind).replace("²", "2")).strip("_").lower()
                renamed = re.sub(rf"({'|'.join(_SUFFIXES)})(?=\.|$)", f"_{ending}", name)
                found[renamed] = [
                    None if cell is None else round(self.of(cell, kind), 6) for cell in cells
                ]
            else:
                found[name] = list(map(self.worded, cells)) if name in ("reason", "text") else cells
        return found


SYSTEMS = {
    system.key: system
    for system in (
        UnitSystem("si", "SI", _SI),
        UnitSystem("us", "US", _US),
        UnitSystem("bar", "bar", _SI | {"pressure": (Unit("bar", 0.1), 1)}),
        UnitSystem("kgf", "kgf/cm²", _SI | {"pressure": (Unit("kgf/cm²", 0.0980665), 1)}),
    )
}
_CURRENT = ContextVar("units", default=SYSTEMS["si"])


def units() -> UnitSystem:
    """Return the system of units of the page, document or command at hand."""
    return _CURRENT.get()


@contextmanager
def shown_in(key: str | None) -> Iterator[None]:
    """Make `units()` return the system with this key inside the block. The default is SI."""
    token = _CURRENT.set(SYSTEMS.get(key or "", SYSTEMS["si"]))
    try:
        yield
    finally:
        _CURRENT.reset(token)

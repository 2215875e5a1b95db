"""Units of measured series. Everything inside is gauge MPa, mm and °C."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from kde.arrays import Array, floats

DAY_US = 86_400_000_000
DAYS_PER_YEAR = 365.25
ATMOSPHERE_MPA = 0.101325
PSI_MPA = 0.006894757293168361


@dataclass(frozen=True)
class Unit:
    """A unit of measure, with the scale and offset that convert it to gauge MPa, mm or °C."""

    name: str
    scale: float
    offset: float = 0.0

    def convert(self, values: ArrayLike) -> Array:
        """Convert values in this unit to gauge MPa, mm or °C."""
        with np.errstate(over="ignore"):
            return floats(values) * self.scale + self.offset


_PRESSURE_SPELLINGS = {
    Unit("MPa", 1.0): "mpa мпа 兆帕 n/mm2 н/мм2",
    Unit("kPa", 1e-3): "kpa кпа",
    Unit("Pa", 1e-6): "pa па",
    Unit("hPa", 1e-4): "hpa гпа",
    Unit("mbar", 1e-4): "mbar millibar millibars мбар",
    Unit("bar", 0.1): "bar bars бар",
    Unit("psi", PSI_MPA): "psi lbf/in2 lb/in2",
    Unit("ksi", 1000 * PSI_MPA): "ksi",
    Unit("kgf/cm2", 0.0980665): "kgf/cm2 kg/cm2 кгс/см2 кг/см2",
    Unit("kgf/mm2", 9.80665): "kgf/mm2 кгс/мм2",
    Unit("atm", ATMOSPHERE_MPA): "atm атм",
}
_GAUGE = ("", "g", "ü", "gauge", "gage", "изб", "надл")
_ABSOLUTE = ("a", "abs", "absolute", "абс")
_PRESSURES = {
    spelling + suffix: (
        unit if suffix in _GAUGE else Unit(f"{unit.name}(a)", unit.scale, -ATMOSPHERE_MPA)
    )
    for unit, spellings in _PRESSURE_SPELLINGS.items()
    for spelling in spellings.split()
    for suffix in _GAUGE + _ABSOLUTE
}
_TEMPERATURE_SPELLINGS = {
    Unit("C", 1.0): "c с celsius цельсия",
    Unit("F", 5 / 9, -160 / 9): "f fahrenheit",
    Unit("K", 1.0, -273.15): "k к kelvin",
}
_TEMPERATURES = {
    prefix + spelling: unit
    for unit, spellings in _TEMPERATURE_SPELLINGS.items()
    for spelling in spellings.split()
    for prefix in ("", "deg", "degree", "degrees", "град", "o", "о")
}
_LENGTH_SPELLINGS = {
    Unit("mm", 1.0): "mm мм millimetres millimeters",
    Unit("cm", 10.0): "cm см",
    Unit("m", 1e3): "m м metres meters",
    Unit("km", 1e6): "km км",
    Unit("mil", 0.0254): "mil mils",
    Unit("in", 25.4): 'in inch inches "',
    Unit("ft", 304.8): "ft feet foot",
    Unit("mi", 1_609_344.0): "mi mile miles",
}
_LENGTHS = {word: unit for unit, words in _LENGTH_SPELLINGS.items() for word in words.split()}
PRESSURE_UNIT_NAMES = ", ".join(unit.name for unit in _PRESSURE_SPELLINGS)
_SYMBOLS = str.maketrans({"²": "2", "℃": "c", "℉": "f"})


def _key(spelling: str) -> str:
    return re.sub(r"[\s().,_^°º˚\[\]-]", "", spelling.casefold().translate(_SYMBOLS))


def pressure_unit(spelling: str) -> Unit | None:
    """Look up a unit of pressure or stress by its spelling; None if it is unknown.

    >>> pressure_unit("bara").convert([11.01325]).round(9).tolist()
    [1.0]
    """
    return _PRESSURES.get(_key(spelling))


def temperature_unit(spelling: str) -> Unit | None:
    """Look up a unit of temperature by its spelling; None if it is unknown.

    >>> temperature_unit("°F").convert([212]).round(9).tolist()
    [100.0]
    """
    return _TEMPERATURES.get(_key(spelling))


def length_unit(spelling: str) -> Unit | None:
    """Look up a unit of length by its spelling; None if it is unknown."""
    return _LENGTHS.get(_key(spelling))

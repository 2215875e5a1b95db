"""A series of readings, and what makes one impossible."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from integrity.findings import InputError, counted, require
from integrity.units import ATMOSPHERE_MPA
from kde.arrays import Array, Mask, floats

IDLE_SHARE = 0.05
IMPOSSIBLE_STRENGTH_MULTIPLE = 3
TEMPERATURE_RANGE_C = (-200.0, 600.0)
VACUUM_MPA = -ATMOSPHERE_MPA * (1 + 1e-9)


@dataclass(frozen=True, eq=False)
class History:
    """Readings in time order: pressures with optional temperatures, or stresses. NaN is a gap."""

    pressure_mpa: ArrayLike | None = None
    temperature_c: ArrayLike | None = None
    stress_mpa: ArrayLike | None = None

    def __post_init__(self) -> None:
        require(
            (self.pressure_mpa is None) != (self.stress_mpa is None),
            "pressure",
            "Give either pressure or stress_mpa.",
        )
        require(self.loads.ndim == 1, self.load_name, "Must be a list of numbers.")
        if self.pressure_mpa is not None:
            refuse_readings(self.loads < VACUUM_MPA, self.loads, "pressure", "MPa", "below vacuum")
        if self.temperature_c is None:
            return
        require(self.stress_mpa is None, "temperature", "Goes with pressure, not with stress_mpa.")
        temperature = floats(self.temperature_c)
        require(
            temperature.shape == self.loads.shape,
            "temperature",
            f"Has {temperature.size:,} values, but pressure has {self.loads.size:,}. "
            "Put null where a reading is missing.",
        )
        low, high = TEMPERATURE_RANGE_C
        reason = f"outside {low:g} to {high:g} °C"
        refuse_readings(
            impossible_temperatures(temperature), temperature, "temperature", "°C", reason
        )

    @property
    def loads(self) -> Array:
        """The pressures or the stresses, whichever were given."""
        return np.asarray(self.pressure_mpa if self.stress_mpa is None else self.stress_mpa, float)

    @property
    def load_name(self) -> str:
        return "pressure" if self.stress_mpa is None else "stress_mpa"


def impossible_temperatures(temperature_c: Array) -> Mask:
    return (temperature_c < TEMPERATURE_RANGE_C[0]) | (temperature_c > TEMPERATURE_RANGE_C[1])


def refuse_readings(impossible: Mask, values: Array, field: str, unit: str, reason: str) -> None:
    """Refuse a series that holds impossible readings, naming the first."""
    if not impossible.any():
        return
    first = int(impossible.argmax())
    raise InputError(
        field,
        f"{counted(int(impossible.sum()), 'reading')} of {values.size:,} cannot be real. The "
        f"first, at index {first}, is {values[first]:.6g} {unit}: {reason}. Check the unit, and "
        "put null in place of error codes such as 9999.",
    )

"""A series of readings, and what makes one impossible."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.findings import Caution, InputError, counted, require
from integrity.messages import Quantity, QuantityKind, say
from integrity.units import ATMOSPHERE_MPA, DAY_US
from kde.arrays import Array, Indices, Mask, floats

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
FOREVER_US = 2**62
IDLE_SHARE = 0.05
IMPOSSIBLE_STRENGTH_MULTIPLE = 3
TEMPERATURE_RANGE_C = (-200.0, 600.0)
VACUUM_MPA = -ATMOSPHERE_MPA * (1 + 1e-9)


@dataclass(frozen=True, eq=False)
class History:
    """Readings in time order: pressures with optional temperatures, or stresses. NaN is a gap.

    With `time_us`, each reading counts for as long as it stood; `weights` say so directly.
    `duration_days` is the time that readings with no times cover.
    """

    pressure_mpa: ArrayLike | None = None
    temperature_c: ArrayLike | None = None
    stress_mpa: ArrayLike | None = None
    weights: ArrayLike | None = None
    duration_days: float | None = None
    time_us: Array | None = None

    def __post_init__(self) -> None:
        require(
            (self.pressure_mpa is None) != (self.stress_mpa is None),
            "pressure",
            "Give either pressure or stress_mpa.",
        )
        require(self.loads.ndim == 1, self.load_name, "Must be a list of numbers.")
        if self.pressure_mpa is not None:
            refuse_readings(
                self.loads < VACUUM_MPA, self.loads, "pressure", "pressure", "below vacuum"
            )
        if self.weights is not None:
            weights = floats(self.weights)
            require(weights.shape == self.loads.shape, "weights", "Give one for each reading.")
            is_usable = np.isfinite(weights).all() and weights.min() >= 0 and weights.any()
            require(is_usable, "weights", "None may be negative, and not all zero.")
        if self.time_us is not None:
            is_ordered = (
                self.time_us.shape == self.loads.shape and (np.diff(self.time_us) > 0).all()
            )
            require(is_ordered, "time_us", "Give one for each reading, each after the one before.")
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
        reason = say("outside {} to {}", messages.temperature(low), messages.temperature(high))
        refuse_readings(
            impossible_temperatures(temperature), temperature, "temperature", "temperature", reason
        )

    @property
    def loads(self) -> Array:
        """The pressures or the stresses, whichever were given."""
        return np.asarray(self.pressure_mpa if self.stress_mpa is None else self.stress_mpa, float)

    def place_of(self, index: int) -> str:
        """Where a user finds this reading."""
        return f"at index {index}" if self.time_us is None else f"at {iso(self.time_us[index])}"

    @property
    def load_kind(self) -> QuantityKind:
        return "pressure" if self.stress_mpa is None else "stress"

    @property
    def load_name(self) -> str:
        return "pressure" if self.stress_mpa is None else "stress_mpa"


@dataclass(frozen=True, eq=False)
class Readings:
    """Readings with their times, in microseconds since 1970 UTC. A temperature may be NaN."""

    time_us: Array
    pressure_mpa: Array
    temperature_c: Array

    def __getitem__(self, rows: Mask | Indices | slice) -> "Readings":
        return Readings(self.time_us[rows], self.pressure_mpa[rows], self.temperature_c[rows])

    def __len__(self) -> int:
        return self.time_us.size

    def untimed(self) -> "Readings":
        """For readings that only have an order."""
        return Readings(np.full(len(self), np.nan), self.pressure_mpa, self.temperature_c)

    def history(self) -> History:
        has_temperatures = not np.isnan(self.temperature_c).all()
        temperatures = self.temperature_c if has_temperatures else None
        times = self.time_us if (np.diff(self.time_us) > 0).all() else None
        return History(self.pressure_mpa, temperatures, time_us=times)

    def covered_days(self) -> float:
        """Return the days that the readings cover, less outages. It needs three readings or more.

        A gap over five times the usual one (the 90th percentile) is an outage, and counts as one
        usual gap. So does the time after the last reading.
        """
        from integrity.loads.lengths import covered_days, gaps_between  # they import this module
        from integrity.loads.weighting import Weighting

        return covered_days(gaps_between(self), Weighting())

    def spacing_warnings(self) -> list[Caution]:
        """Warn if the readings are so unevenly spaced that counting each once would mislead.

        It is kept for earlier releases: `assess` weighs each reading by its time.
        """
        from integrity.compat import spacing_warnings  # it imports this module

        return spacing_warnings(self)


def differ(first: Readings, second: Readings) -> Mask:
    """Beyond the rounding of a change of unit. A missing temperature contradicts none."""
    pressures = np.abs(first.pressure_mpa - second.pressure_mpa)
    temperatures = np.abs(first.temperature_c - second.temperature_c)
    return np.asarray((pressures > 1e-9) | (temperatures > 1e-9))


def impossible_temperatures(temperature_c: Array) -> Mask:
    return (temperature_c < TEMPERATURE_RANGE_C[0]) | (temperature_c > TEMPERATURE_RANGE_C[1])


def refuse_readings(
    impossible: Mask, values: Array, field: str, kind: QuantityKind, reason: str
) -> None:
    """Refuse a series that holds impossible readings, naming the first."""
    if not impossible.any():
        return
    first = int(impossible.argmax())
    raise InputError(
        field,
        say(
            "{} of {:,} cannot be real. The first, at index {}, is {}: {}. Check the unit, and "
            "put null in place of error codes such as 9999.",
            counted(int(impossible.sum()), "reading"),
            values.size,
            first,
            Quantity(kind, float(values[first]), ".6g"),
            reason,
        ),
    )


def moment(microseconds: float) -> datetime:
    return EPOCH + timedelta(microseconds=int(microseconds))


def iso(time: float) -> str:
    return moment(time).isoformat().replace("+00:00", "Z")


def midnight_us(day: date) -> int:
    return (day - EPOCH.date()).days * DAY_US


@dataclass(frozen=True)
class Period:
    """From `start`, inclusive, to `end`, exclusive, in microseconds."""

    start: int = -FOREVER_US
    end: int = FOREVER_US

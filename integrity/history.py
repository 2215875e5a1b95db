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
    """A pipe's loads in time order: pressures with optional temperatures, or stresses.

    Pressures are gauge, and NaN marks a missing reading.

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
        """Return the pressures or the stresses, whichever were given, in MPa."""
        return np.asarray(self.pressure_mpa if self.stress_mpa is None else self.stress_mpa, float)

    def place_of(self, index: int) -> str:
        """Say where a user finds a reading: "at" its time, or with no times "at index" so many."""
        return f"at index {index}" if self.time_us is None else f"at {iso(self.time_us[index])}"

    @property
    def load_kind(self) -> QuantityKind:
        """Tell whether the loads are pressures or stresses, for the units of messages."""
        return "pressure" if self.stress_mpa is None else "stress"

    @property
    def load_name(self) -> str:
        """Return the name of the API field that holds the loads, for error messages."""
        return "pressure" if self.stress_mpa is None else "stress_mpa"


@dataclass(frozen=True, eq=False)
class Readings:
    """Timed pressure and temperature readings, as three arrays of one length.

    Times are in microseconds since 1970 UTC. A missing temperature is NaN.
    """

    time_us: Array
    pressure_mpa: Array
    temperature_c: Array

    def __getitem__(self, rows: Mask | Indices | slice) -> "Readings":
        return Readings(self.time_us[rows], self.pressure_mpa[rows], self.temperature_c[rows])

    def __len__(self) -> int:
        return self.time_us.size

    def untimed(self) -> "Readings":
        """Return a copy whose times are all NaN, for readings that only have an order."""
        return Readings(np.full(len(self), np.nan), self.pressure_mpa, self.temperature_c)

    def history(self) -> History:
        """Convert the readings to a `History`, keeping their times if those rise throughout."""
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
    """Mark the rows at which two sets of readings disagree in pressure or temperature.

    The rounding of a change of unit is no difference, and a missing temperature contradicts none.
    """
    pressures = np.abs(first.pressure_mpa - second.pressure_mpa)
    temperatures = np.abs(first.temperature_c - second.temperature_c)
    return np.asarray((pressures > 1e-9) | (temperatures > 1e-9))


def impossible_temperatures(temperature_c: Array) -> Mask:
    """Mark the temperatures outside `TEMPERATURE_RANGE_C`, which no pipeline can have."""
    return (temperature_c < TEMPERATURE_RANGE_C[0]) | (temperature_c > TEMPERATURE_RANGE_C[1])


def refuse_readings(
    impossible: Mask, values: Array, field: str, kind: QuantityKind, reason: str
) -> None:
    """Raise an `InputError` if any reading is marked impossible, naming the first."""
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
    """Convert microseconds since 1970 to a datetime in UTC."""
    return EPOCH + timedelta(microseconds=int(microseconds))


def iso(time: float) -> str:
    """Write microseconds since 1970 as an ISO 8601 time in UTC, ending in Z."""
    return moment(time).isoformat().replace("+00:00", "Z")


def midnight_us(day: date) -> int:
    """Return the start of a day in UTC, in microseconds since 1970."""
    return (day - EPOCH.date()).days * DAY_US


@dataclass(frozen=True)
class Period:
    """A span of time from `start`, inclusive, to `end`, exclusive; by default all time.

    Both are in microseconds since 1970.
    """

    start: int = -FOREVER_US
    end: int = FOREVER_US

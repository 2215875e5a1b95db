"""A record of failures, from plain uptimes or from a dated log."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from integrity.findings import require
from integrity.units import DAY_US
from kde.arrays import Array, floats


@dataclass(frozen=True)
class Failure:
    """One failure in a dated log. Its time is in microseconds since 1970 UTC."""

    time_us: float
    repair_hours: float | None = None
    cause: str = "unknown"


@dataclass(frozen=True, eq=False)
class FailureLog:
    """A line's record of failures: the days that it ran before each, and the hours of repair.

    Each uptime ends in a failure; `running_days` have passed since the last with none. Build one
    with `of_uptimes` or `of_dates`.
    """

    uptimes_days: Array
    repair_hours: Array
    running_days: float
    calendar_days: Array
    """When each failure came, from the start of the record."""
    dated: Sequence[Failure] = ()
    up_spans_us: tuple[Array, Array] | None = None

    def __post_init__(self) -> None:
        require(
            self.exposure_days > 0,
            "",
            "The record covers no time. Give running_days, or from and to.",
        )

    @property
    def exposure_days(self) -> float:
        """Return the whole time in operation, without the repairs."""
        return float(self.uptimes_days.sum()) + self.running_days

    @classmethod
    def of_uptimes(
        cls, uptimes_days: ArrayLike, repair_hours: ArrayLike = (), running_days: float = 0.0
    ) -> "FailureLog":
        """Build the record from the days run before each failure, and any hours of repair."""
        uptimes, repairs = floats(uptimes_days), floats(repair_hours)
        # A record that opens with a failure has one repair more than it has uptimes.
        is_matched = repairs.size in (0, uptimes.size, uptimes.size + 1)
        require(is_matched, "repair_hours", f"Give one for each of the {uptimes.size:,} uptimes.")
        before = np.append(0, repairs / 24)[-uptimes.size - 1 : -1] if repairs.size else 0
        return cls(uptimes, repairs, running_days, np.cumsum(uptimes + before))

    @classmethod
    def of_dates(
        cls, failures: Sequence[Failure], start_us: float | None = None, end_us: float | None = None
    ) -> "FailureLog":
        """Build the record from dated failures between two times, in microseconds since 1970.

        With no start the first failure only starts the clock; with no end the last stops it.
        """
        dated = sorted(failures, key=lambda failure: failure.time_us)
        require(dated or None not in (start_us, end_us), "from", "An empty log needs from and to.")
        times = floats([failure.time_us for failure in dated])
        start, end = (
            times[0] if start_us is None else start_us,
            times[-1] if end_us is None else end_us,
        )
        require(
            ((times >= start) & (times <= end)).all(), "failures", "Some lie outside from and to."
        )
        repairs = np.array([failure.repair_hours for failure in dated], dtype=float)
        restored = np.maximum.accumulate(
            np.append(start, times + np.nan_to_num(repairs) * DAY_US / 24)
        )
        stopped = np.maximum(np.append(times, end), restored)
        spans = (stopped - restored) / DAY_US
        first = 1 if start_us is None else 0
        uptimes, known = spans[first:-1], repairs[~np.isnan(repairs)]
        return cls(
            uptimes, known, float(spans[-1]), (times - start) / DAY_US, dated, (restored, stopped)
        )

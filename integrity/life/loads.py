"""The pressure cycles of one year."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike

from integrity import messages
from integrity.findings import Caution, require
from integrity.history import IMPOSSIBLE_STRENGTH_MULTIPLE, History, Readings
from integrity.life.cycles import extract, without_gaps
from integrity.loads.lengths import covered_days, gaps_between, outage_days
from integrity.loads.weighting import Weighting
from integrity.messages import say
from integrity.pipe import Pipe
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, floats

_LONGEST_INTERVAL_HOURS = 1.0
_SHORT_HISTORY_DAYS = 90
_STRONGEST_PIPE_MPA = 1000


@dataclass(frozen=True)
class LoadSummary:
    """A summary of the pressure cycles from which the life was computed."""

    cycles_per_year: float
    max_pressure_mpa: float
    greatest_range_mpa: float
    duration_days: Annotated[float | None, "Of the history, less its gaps."]


@dataclass(frozen=True, eq=False)
class Loads:
    """A year's pressure cycles: each kind's range and peak, and how often it comes.

    Build one with `constant`, `of_history` or `of_readings`.
    """

    ranges_mpa: Array
    peaks_mpa: Array
    per_year: Array
    max_pressure_mpa: float
    duration_days: float | None = None
    warnings: tuple[Caution, ...] = ()

    @classmethod
    def constant(
        cls, max_pressure_mpa: float, min_pressure_mpa: float, cycles_per_year: float
    ) -> "Loads":
        """Build the loads of equal cycles between two pressures."""
        require(min_pressure_mpa <= max_pressure_mpa, "min_pressure_mpa", "Is above the maximum.")
        swing = max_pressure_mpa - min_pressure_mpa
        return cls(
            floats([swing]), floats([max_pressure_mpa]), floats([cycles_per_year]), max_pressure_mpa
        )

    @classmethod
    def of_history(
        cls, pressure_mpa: ArrayLike, duration_days: float, *cautions: Caution
    ) -> "Loads":
        """Count the cycles of evenly spaced pressures by rainflow, and scale them to a year.

        The history is taken to repeat, so it is counted from peak round to peak. Shutdowns count,
        and NaN values are left out of the duration.
        """
        pressures = History(pressure_mpa).loads
        series, warnings = without_gaps(pressures, "pressure")
        require(series.size >= 3, "pressure", "Cycles need at least three readings.")
        days, top = duration_days * series.size / pressures.size, int(series.argmax())
        closed = np.maximum(np.concatenate([series[top:], series[: top + 1]]), 0)
        ranges, means, counts = extract(closed)
        if (hours := 24 * days / series.size) > 1.001 * _LONGEST_INTERVAL_HOURS:
            message = (
                f"Readings are {hours:.3g} hours apart. Faster cycles are not seen, so the life is "
                "too long. Use readings an hour apart at most."
            )
            warnings.append(Caution("sparse_readings", message))
        if days < _SHORT_HISTORY_DAYS:
            message = f"{days:.3g} days stand for the whole life, and may hold no shutdown."
            warnings.append(Caution("short_history", message))
        per_year = counts * DAYS_PER_YEAR / days
        return cls(
            ranges, means + ranges / 2, per_year, float(closed[0]), days, (*cautions, *warnings)
        )

    @classmethod
    def of_readings(cls, readings: Readings) -> "Loads":
        """Count the cycles of timed readings, and scale them to a year.

        Outages are left out of the duration, as in `Readings.covered_days`, with a `gaps` warning.
        """
        gaps = gaps_between(readings)
        days, lost = covered_days(gaps, Weighting()), outage_days(gaps, Weighting())
        cautions = []
        if lost > 0:
            message = (
                f"{lost:.3g} days with no readings were left out. The line is taken to have "
                "cycled then as it did while it was logged."
            )
            cautions.append(Caution("gaps", message))
        return cls.of_history(readings.pressure_mpa, days, *cautions)

    def check_against(self, pipe: Pipe, yield_mpa: float | None = None) -> None:
        """Raise an `InputError` if the highest pressure is too high to be real in this pipe."""
        strength = yield_mpa or pipe.smys_mpa
        ceiling = IMPOSSIBLE_STRENGTH_MULTIPLE * strength if strength else _STRONGEST_PIPE_MPA
        stress = self.max_pressure_mpa * pipe.hoop_stress_per_mpa
        require(
            stress <= ceiling,
            "max_pressure_mpa" if self.duration_days is None else "history.pressure",
            say(
                "{} cannot be real: its hoop stress is {}. Check the unit, and put null in place "
                "of error codes such as 9999.",
                messages.pressure(self.max_pressure_mpa, ".6g"),
                messages.stress(stress),
            ),
        )

    def summary(self) -> LoadSummary:
        """Describe the cycles for a reply: their number a year, highest pressure and range."""
        greatest = float(self.ranges_mpa.max(initial=0))
        return LoadSummary(
            float(self.per_year.sum()), self.max_pressure_mpa, greatest, self.duration_days
        )

    def cycles_in(self, years: float) -> float:
        """Return the number of cycles, of all kinds, in so many years."""
        return years * float(self.per_year.sum()) if years < np.inf else np.inf

    def cautions(self, life_years: float) -> list[Caution]:
        """Return the loads' own warnings, and `no_damage` if the life is infinite."""
        if life_years != np.inf:
            return list(self.warnings)
        message = "These cycles do no damage, so this mechanism sets no limit."
        return [Caution("no_damage", message), *self.warnings]
